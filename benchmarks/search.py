"""Search with all facets over HTTP, beside the same counts from the site's own SPARQL endpoint.

    python -m benchmarks.search --site DIR

No search is made twice, so none is answered from the server's memory of counts.
"""

import argparse
import random
import statistics
import time
from pathlib import Path

import requests

from tests.portal import equivalents
from tests.serving import serving

Parameters = list[tuple[str, str]]
# A search, its seconds and its answer.
Made = tuple[Parameters, float, dict]
_FACETS = ("who", "what", "where", "provider", "types", "languages", "themes")


def search(session: requests.Session, url: str, parameters: Parameters) -> tuple[float, dict]:
    start = time.perf_counter()
    response = session.get(url + "/api/search", params=parameters, timeout=120)
    elapsed = time.perf_counter() - start
    response.raise_for_status()
    return elapsed, response.json()


def narrowed(parameters: Parameters, answer: dict, chance: random.Random) -> Parameters:
    """One click on a facet. People click near the top of a list, which keeps the searches broad."""
    offered = [name for name in (*_FACETS, "when") if answer["facets"][name]]
    facet = chance.choice(offered)
    values = sorted(answer["facets"][facet], key=lambda one: -one["count"])
    value = chance.choice(values[:7])["value"]
    if facet != "when":
        return list(dict.fromkeys([*parameters, (facet, value)]))
    years = [(name, year) for name, year in zip(("from", "to"), value.split("/"), strict=True) if year]
    return [pair for pair in parameters if pair[0] not in ("from", "to")] + years


def visits(session: requests.Session, url: str, number: int, seconds: float) -> list[Made]:
    """Each visit starts from a facet or from words of a title, and then takes two more facets."""
    chance, deadline = random.Random(1), time.monotonic() + seconds
    done = {(): search(session, url, [])}
    titles = [one["title"] for one in done[()][1]["results"]]
    while len(done) < number and time.monotonic() < deadline:
        words = [word for word in chance.choice(titles).split() if word.isalpha()]
        parameters = narrowed([], done[()][1], chance)
        if words and chance.random() < 0.5:
            parameters = [("q", " ".join(chance.sample(words, min(len(words), chance.choice((1, 1, 2))))))]
        for _ in range(3):
            if (key := tuple(parameters)) not in done:
                done[key] = search(session, url, parameters)
            if not (answer := done[key][1])["total"]:
                break
            titles += (one["title"] for one in answer["results"])
            parameters = narrowed(parameters, answer, chance)
    return [(list(parameters), *result) for parameters, result in done.items()]


def by_sparql(
    session: requests.Session, url: str, base_url: str, parameters: Parameters, answer: dict
) -> tuple[float, bool]:
    """The time, and whether every query finished. The counts must agree."""
    queries = {facet: equivalents.counts(facet, parameters, base_url, 30) for facet in _FACETS}
    queries["when"] = equivalents.spans(parameters, base_url)
    start = time.perf_counter()
    for facet, query in queries.items():
        response = session.post(
            url + "/sparql", data={"query": query}, headers={"Accept": "application/json"}, timeout=600
        )
        if response.status_code in (503, 504):
            return time.perf_counter() - start, False
        response.raise_for_status()
        counts = [int(row["n"]["value"]) for row in response.json()["results"]["bindings"]]
        ours = [one["count"] for one in answer["facets"][facet]]
        assert sum(counts) == answer["total"] if facet == "when" else counts == ours, (
            facet,
            parameters,
            counts,
            ours,
        )
    return time.perf_counter() - start, True


def compare(session: requests.Session, url: str, base_url: str, made: list[Made], seconds: float) -> None:
    """Only searches by facets, since SPARQL has no equal of the portal's text search."""
    comparable = [one for one in made if "q" not in dict(one[0])]
    random.Random(1).shuffle(comparable)
    ratios, unfinished, deadline = [], 0, time.monotonic() + seconds
    for parameters, elapsed, answer in comparable[:20]:
        if time.monotonic() < deadline:
            slow, finished = by_sparql(session, url, base_url, parameters, answer)
            ratios.append(slow / elapsed)
            unfinished += not finished
            theirs = f"{'' if finished else 'over '}{slow * 1000:,.0f} ms"
            print(f"{answer['total']:>10,} records in {elapsed * 1000:4.0f} ms; by SPARQL {theirs}")
    ratio = f"{'at least ' if unfinished else ''}{statistics.geometric_mean(ratios):.0f}"
    print(f"{ratio} times faster than SPARQL (target 20), as the geometric mean of {len(ratios)} searches")
    print(f"SPARQL reached its time limit in {unfinished}; in the others, every count agreed")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", type=Path, required=True)
    parser.add_argument("--searches", type=int, default=300)
    parser.add_argument(
        "--seconds", type=int, default=300, help="Each of the two parts starts nothing after this."
    )
    parser.add_argument("--timeout", type=int, default=30, help="Seconds for one SPARQL query.")
    arguments = parser.parse_args()
    with (
        serving(arguments.site, "--workers", 1, "--timeout", arguments.timeout) as url,
        requests.Session() as session,
    ):
        base_url = session.get(url + "/openapi.json", timeout=60).json()["servers"][0]["url"]
        # Opens the vocabularies and reads the index from the disk.
        search(session, url, [("kind", "object")])
        made = visits(session, url, arguments.searches, arguments.seconds)
        times = [elapsed * 1000 for _, elapsed, _ in made]
        median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        print(f"{made[0][2]['total']:,} records, {len(made)} different searches with all facets")
        print(f"median {median:.0f} ms, p95 {p95:.0f} ms (target 150), slowest {max(times):.0f} ms")
        compare(session, url, base_url, made, arguments.seconds)


if __name__ == "__main__":
    main()
