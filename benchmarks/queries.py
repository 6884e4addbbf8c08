"""The mix of researchers' queries over HTTP: Ordito, with and without its planner, Oxigraph and Virtuoso.

    python -m benchmarks.queries --site DIR

The result cache is off, but in its own column. Each time is a median, after one run to warm up; the servers
take turns. "planner off" has the columns off too.
"""

import argparse
import json
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from statistics import geometric_mean, median
from urllib.parse import urlencode, urlsplit

from pyoxigraph import RdfFormat, parse

from benchmarks import peers
from ordito.base.files import link_or_copy
from ordito.ontology.namespaces import PREFIXES
from ordito.queries.syntax import parser
from ordito.queries.syntax.tree import Aggregate, Query, walk
from ordito.store.snapshot.current import Snapshots
from ordito.store.snapshot.reading import GRAPH, Snapshot
from tests.serving import serving

MIX = Path(__file__).parent / "mix"
ORDITO, UNPLANNED, CACHED = "Ordito", "planner off", "cache on"
OXIGRAPH, VIRTUOSO = "Oxigraph", "Virtuoso"
_SETTINGS = {ORDITO: "cache_mb = 0", UNPLANNED: "cache_mb = 0\nplanner = false\ncolumns = false", CACHED: ""}
GRAPH_FORMS = ("CONSTRUCT", "DESCRIBE")
# A server stops repeating a query once it has spent this many seconds on it.
PATIENCE = 5
# A generated corpus draws its artists at random. So those that the mix names give way to the site's own,
# by their rank in number of works, and the queries have answers at any size.
ARTISTS = {"ulan:500115312": 10, "ulan:500031075": 30, "ulan:500023578": 100}
_RANKING = """SELECT ?artist { ?work dcterms:creator ?artist } GROUP BY ?artist
HAVING STRSTARTS(STR(?artist), STR(ulan:)) ORDER BY DESC(COUNT(*)) ?artist LIMIT 100"""


def mix(snapshot: Snapshot) -> dict[str, str]:
    """Each query by name, with the prefixes that it uses declared, as other servers need."""
    texts = {file.stem: file.read_text(encoding="utf-8") for file in sorted(MIX.glob("*.rq"))}
    ranking = [
        row[0].value
        for row in snapshot.store.query(_RANKING, prefixes=PREFIXES, use_default_graph_as_union=True)
    ]
    for artist, rank in ARTISTS.items():
        if rank <= len(ranking):
            texts = {name: text.replace(artist, f"<{ranking[rank - 1]}>") for name, text in texts.items()}
    texts = {name: text.replace("<graph/", f"<{snapshot.iri('/graph/')}") for name, text in texts.items()}
    return {
        name: "".join(f"PREFIX {p}: <{iri}>\n" for p, iri in PREFIXES.items() if f"{p}:" in text) + text
        for name, text in texts.items()
    }


@dataclass
class Result:
    first: float = 0
    times: list[float] = field(default_factory=list)
    answer: object = None
    failure: str = ""

    @property
    def time(self) -> float:
        return median(self.times or [self.first])


class Client:
    def __init__(self, url: str, timeout: int) -> None:
        self._path = urlsplit(url).path
        self._connection = HTTPConnection(urlsplit(url).netloc, timeout=timeout + 5)

    def ask(self, text: str, query: Query, graphs: Sequence[str] = ()) -> tuple[float, bytes]:
        accept = "text/turtle" if query.form in GRAPH_FORMS else "application/sparql-results+json"
        fields = urlencode({"query": text, "default-graph-uri": graphs}, doseq=True)
        start = time.perf_counter()
        self._connection.request("GET", f"{self._path}?{fields}", headers={"Accept": accept})
        response = self._connection.getresponse()
        body = response.read()
        seconds = time.perf_counter() - start
        if response.status != 200:
            raise HTTPException(f"{response.status} {body[:200].decode(errors='replace')}")
        return seconds, body

    def connect(self) -> None:
        """Afresh, since a server may have closed the connection while the others had their turns."""
        self.close()
        self._connection.connect()

    def close(self) -> None:
        self._connection.close()


def answer_of(body: bytes, query: Query) -> object:
    """What all right answers share. Under a LIMIT that is the number of rows, and what they are sorted by."""
    if query.form in GRAPH_FORMS:
        return len({quad.triple for quad in parse(body, RdfFormat.TURTLE, lenient=True)})
    document = json.loads(body)
    if query.form == "ASK":
        return document["boolean"]
    columns = document["head"]["vars"]
    if query.select.limit is not None:
        columns = [name for name in columns if any(o.expression == "?" + name for o in query.select.order_by)]
    rows = [[_value(row.get(name, {})) for name in columns] for row in document["results"]["bindings"]]
    if any(isinstance(node, Aggregate) and node.name == "GROUP_CONCAT" for node in walk(query.select)):
        # The order within it is open.
        rows = [["".join(sorted(value)) for value in row] for row in rows]
    return sorted(rows)


def _value(term: dict[str, str]) -> str:
    is_number = term.get("datatype", "").endswith(("#integer", "#decimal", "#float", "#double"))
    return f"{float(term['value']):.6g}" if is_number and "." in term["value"] else term.get("value", "")


def measure(text: str, clients: dict[str, Client], graphs: Sequence[str], runs: int) -> dict[str, Result]:
    query = parser.parse(text, {})
    results = {name: Result() for name in clients}
    for run in range(runs + 1):
        for name, client in clients.items():
            result = results[name]
            if result.failure or result.first + sum(result.times) > PATIENCE:
                continue
            start = time.perf_counter()
            try:
                client.connect()
                seconds, body = client.ask(text, query)
                if run:
                    result.times.append(seconds)
                    continue
                result.first = seconds
                # Virtuoso has graphs of its own. Naming ours would slow it, so that is done only to check.
                if name == VIRTUOSO and graphs:
                    body = client.ask(text, query, graphs)[1]
                result.answer = answer_of(body, query)
            except (OSError, HTTPException, ValueError, SyntaxError) as error:
                result.failure, result.first = str(error) or "no answer", time.perf_counter() - start
    return results


@contextmanager
def servers(snapshot: Snapshot, scratch: Path, timeout: int) -> Iterator[dict[str, Client]]:
    with ExitStack() as stack:
        urls = {}
        for name, keys in _SETTINGS.items():
            replica = stack.enter_context(tempfile.TemporaryDirectory(dir=scratch))
            shutil.copytree(snapshot.folder, replica, copy_function=link_or_copy, dirs_exist_ok=True)
            settings = f'base_url = "{snapshot.base_url}"\n[sparql]\n{keys}\n'
            Path(replica, "ordito.toml").write_text(settings, encoding="utf-8")
            urls[name] = stack.enter_context(serving(replica, "--timeout", timeout)) + "/sparql"
        urls[OXIGRAPH] = (
            stack.enter_context(peers.oxigraph(snapshot.folder / GRAPH, timeout=timeout)) + "/query"
        )
        if peers.VIRTUOSO:
            urls[VIRTUOSO] = _loaded_virtuoso(snapshot, scratch, stack) + "/sparql"
        else:
            print("virtuoso-t is not installed, so it is left out.", file=sys.stderr)
        yield {name: stack.enter_context(closing(Client(url, timeout))) for name, url in urls.items()}


def _loaded_virtuoso(snapshot: Snapshot, scratch: Path, stack: ExitStack) -> str:
    folder = scratch / f"virtuoso-{snapshot.folder.name}"
    # Room for the whole database in memory, with plenty to spare.
    server = stack.enter_context(peers.virtuoso(folder, 500 + snapshot.statistics.triples // 5000))
    if not (loaded := folder / "loaded").exists():
        print("Loading Virtuoso…", file=sys.stderr)
        snapshot.store.dump(dump := folder / "site.nq", RdfFormat.N_QUADS)
        server.load(dump)
        dump.unlink()
        loaded.touch()
    return server.url


def row(name: str, results: dict[str, Result]) -> str:
    ours = results[ORDITO]
    size = len(ours.answer) if isinstance(ours.answer, list) else ours.answer
    times = [f"{r.time * 1000:,.1f}" + _remark(r, ours) for r in results.values()]
    ratios = [f"{r.time / ours.time:.2f}" for r in results.values() if r is not ours]
    return "| " + " | ".join([name, str(size), f"{ours.first * 1000:,.1f}", *times, *ratios]) + " |"


def _remark(result: Result, ours: Result) -> str:
    return " (failed)" if result.failure else " (differs)" if result.answer != ours.answer else ""


def summary(table: dict[str, dict[str, Result]], peer: str) -> str:
    """A query that a peer gave up on is left out, though that flatters the peer."""
    ratios = {
        name: r[peer].time / r[ORDITO].time for name, r in table.items() if not _remark(r[peer], r[ORDITO])
    }
    if not ratios:
        return f"- {peer}: no answer agrees."
    worst = min(ratios, key=ratios.__getitem__)
    first = geometric_mean(table[name][peer].first / table[name][ORDITO].first for name in ratios)
    return (
        f"- {peer} takes {geometric_mean(ratios.values()):.2f} times Ordito's time (geometric mean of the "
        f"{len(ratios)} queries that it answered alike), and {first:.2f} times on the first run; "
        f"the lowest ratio is {ratios[worst]:.2f}, on {worst}."
    )


def is_wrong(results: dict[str, Result]) -> bool:
    """Bare Oxigraph is itself wrong on some of the mix, so one other server that agrees is enough."""
    ours = results[ORDITO]
    others = [result for name, result in results.items() if name not in (ORDITO, CACHED)]
    answers = [result.answer for result in others if not result.failure]
    return bool(ours.failure) or (bool(answers) and ours.answer not in answers)


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--site", type=Path, required=True)
    options.add_argument("--runs", type=int, default=9)
    options.add_argument("--timeout", type=int, default=60, help="seconds for one query")
    options.add_argument("--scratch", type=Path, help="a folder that keeps Virtuoso's database between runs")
    options.add_argument("--without", action="append", default=[], choices=[UNPLANNED, CACHED])
    options.add_argument("names", nargs="*", help="only these queries")
    arguments = options.parse_args()
    snapshot = Snapshots(arguments.site).open()
    table = {}
    with ExitStack() as stack:
        scratch = arguments.scratch or Path(stack.enter_context(tempfile.TemporaryDirectory()))
        scratch.mkdir(parents=True, exist_ok=True)
        clients = stack.enter_context(servers(snapshot, scratch, arguments.timeout))
        clients = {name: client for name, client in clients.items() if name not in arguments.without}
        others = list(clients)[1:]
        heads = ["query", "rows", "Ordito, first run", *clients, *[f"{peer} ÷ Ordito" for peer in others]]
        print(f"{snapshot.statistics.triples:,} triples. Times in ms.\n")
        print("| " + " | ".join(heads) + " |\n|---" + "|--:" * (len(heads) - 1) + "|")
        for name, text in mix(snapshot).items():
            if name in arguments.names or not arguments.names:
                table[name] = measure(text, clients, list(snapshot.statistics.graphs), arguments.runs)
                print(row(name, table[name]), flush=True)
    print("", *[summary(table, peer) for peer in others], sep="\n")
    for name, results in table.items():
        for server, result in results.items():
            if result.failure:
                print(f"{server} failed on {name}: {result.failure}", file=sys.stderr)
    wrong = [name for name, results in table.items() if is_wrong(results)]
    if wrong:
        print(f"Ordito failed, or no other server confirms its answer: {', '.join(wrong)}", file=sys.stderr)
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
