"""How right a site's links are, by a labelled sample, and how many of an earlier site's it keeps.

python -m benchmarks.real_links SITE --seed N [--sample FILE] [--labels FILE] [--earlier SITE]

--sample writes the links to judge. Put `right` or `wrong` in its column `label`, and give it as --labels.
Only the columns `key` and `label` are read, so a file of labels need hold no record's text.
"""

import argparse
import csv
import random
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import RdfFormat, parse

from ordito.ontology.namespaces import DCTERMS, ORDITO, SKOS, split
from ordito.sdk import Site
from ordito.store.site import SiteFolder
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.known import vocabulary_of

SAMPLE_SIZE = 100
_RECORD, _LINK, _KNOWN_PLACE = "/id/record/", "/id/link/", "/id/geo/"
_COLUMNS = ("key", "label", "vocabulary", "value", "field", "method", "title", "concept", "parents", "uri")


class SiteLink(NamedTuple):
    vocabulary: str
    value: str
    field: str
    uri: str
    method: str
    # Of one record that has it.
    title: str

    @property
    def key(self) -> str:
        return sha256("\n".join((self.value, self.field, self.uri)).encode()).hexdigest()[:16]


# For each subject, the objects of each predicate.
Graph = dict[str, dict[str, list[str]]]


def read_graph(site: Path) -> Graph:
    """The site's records and links."""
    graph: Graph = defaultdict(lambda: defaultdict(list))
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "site.nq"
        Site(site).export(file, *Site(site).source_names(), format="nq")
        for quad in parse(path=file, format=RdfFormat.N_QUADS):
            subject = getattr(quad.subject, "value", "")
            if _RECORD in subject or _LINK in subject:
                graph[subject][quad.predicate.value].append(getattr(quad.object, "value", ""))
    return graph


def distinct_links(graph: Graph) -> dict[str, SiteLink]:
    """Each value, field and concept once, however many records and sources have it."""
    titles = _Titles(graph)
    links: dict[str, SiteLink] = {}
    for subject, facts in sorted(graph.items()):
        if _LINK not in subject:
            continue
        value, field, uri, method = (
            facts[ORDITO + name][0] for name in ("value", "property", "concept", "method")
        )
        known = vocabulary_of(uri)
        if known or _KNOWN_PLACE in uri:
            title = titles.of(_source(subject, _LINK), value, uri)
            # A place's address begins with the site's own.
            uri = uri if known else uri[uri.index(_KNOWN_PLACE) :]
            link = SiteLink(known.name if known else "places", value, split(field)[1], uri, method, title)
            links.setdefault(link.key, link)
    return links


class _Titles:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._records: dict[tuple[str, str], set[str]] = defaultdict(set)
        for subject, facts in graph.items():
            if _RECORD in subject:
                for objects in facts.values():
                    for thing in objects:
                        self._records[_source(subject, _RECORD), thing].add(subject)

    def of(self, source: str, value: str, uri: str) -> str:
        linked = self._records[source, uri]
        records = linked & self._records[source, value] or linked
        return min(self._graph[min(records)][SKOS + "prefLabel"], default="") if records else ""


def _source(iri: str, kind: str) -> str:
    return iri.partition(kind)[2].partition("/")[0]


def by_vocabulary(links: Iterable[SiteLink]) -> dict[str, list[SiteLink]]:
    grouped = defaultdict(list)
    for link in sorted(links):
        grouped[link.vocabulary].append(link)
    return grouped


def draw(links: Iterable[SiteLink], seed: int) -> Iterator[SiteLink]:
    for group in by_vocabulary(links).values():
        yield from random.Random(seed).sample(group, min(SAMPLE_SIZE, len(group)))


def write_sample(file: Path, sample: list[SiteLink], site: Path) -> None:
    folder = SiteFolder(site)
    with folder.reading() as ledger:
        editions = folder.vocabulary_files(ledger)
    with (
        closing(Vocabularies(editions)) as vocabularies,
        file.open("w", encoding="utf-8", newline="") as output,
    ):
        writer = csv.writer(output, delimiter="\t")
        writer.writerow(_COLUMNS)
        for link in sample:
            label, parents = _described(vocabularies, link.uri)
            value = " ".join(link.value.split())
            about = (value, link.field, link.method, link.title, label, parents, link.uri)
            writer.writerow((link.key, "", link.vocabulary, *about))


def _described(vocabularies: Vocabularies, uri: str) -> tuple[str, str]:
    concept = vocabularies.concept(uri)
    if not concept:
        return "", ""
    label = concept.label("en")
    if concept.kind in ("person", "organisation"):
        label += f" ({concept.kind}, {concept.born or '?'}-{concept.died or '?'})"
    parents = filter(None, map(vocabularies.concept, concept.broader))
    return label, "; ".join(parent.label("en") for parent in parents)


def read_labels(files: list[Path]) -> dict[str, bool]:
    labels = {}
    for file in files:
        with file.open(encoding="utf-8", newline="") as rows:
            for row in csv.DictReader(rows, delimiter="\t"):
                if row["label"] not in ("right", "wrong", ""):
                    raise SystemExit(f"{file}: the label of {row['key']} must be right, wrong or empty.")
                if row["label"]:
                    labels[row["key"]] = row["label"] == "right"
    return labels


def print_precision(links: dict[str, SiteLink], sample: list[SiteLink], labels: dict[str, bool]) -> None:
    sizes = Counter(link.vocabulary for link in links.values())
    print("| vocabulary | distinct links | drawn | labelled | precision |\n|---|--:|--:|--:|--:|")
    for name, drawn in by_vocabulary(sample).items():
        verdicts = [labels[link.key] for link in drawn if link.key in labels]
        print(f"| {name} | {sizes[name]:,} | {len(drawn)} | {len(verdicts)} | {_share(verdicts)} |")


def print_kept(
    links: dict[str, SiteLink], earlier: list[SiteLink], seed: int, labels: dict[str, bool]
) -> None:
    print("\n| vocabulary | earlier links | kept | drawn and right | kept |\n|---|--:|--:|--:|--:|")
    drawn = set(draw(earlier, seed))
    for name, group in {**by_vocabulary(earlier), "all": earlier}.items():
        kept = [link.key in links for link in group]
        right = [link.key in links for link in group if link in drawn and labels.get(link.key)]
        print(f"| {name} | {len(group):,} | {_share(kept)} | {len(right)} | {_share(right)} |")


def known_places(graph: Graph) -> list[bool]:
    """For each place that a record is said to show or come from, whether the gazetteers have it."""
    records = [facts for subject, facts in graph.items() if _RECORD in subject]
    return [_KNOWN_PLACE in place for facts in records for place in facts.get(DCTERMS + "spatial", ())]


def _share(verdicts: list[bool]) -> str:
    return f"{sum(verdicts) / len(verdicts):.3f}" if verdicts else "-"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("site", type=Path)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--sample", type=Path, help="write the drawn links here, to be labelled")
    parser.add_argument("--labels", type=Path, nargs="+", default=[], help="labelled samples, of either site")
    parser.add_argument(
        "--earlier", type=Path, help="a site of the same records, published by an earlier version"
    )
    parser.add_argument("--earlier-seed", type=int, help="of that site's sample; by default --seed")
    arguments = parser.parse_args()

    graph = read_graph(arguments.site)
    links, labels = distinct_links(graph), read_labels(arguments.labels)
    sample = list(draw(links.values(), arguments.seed))
    if arguments.sample:
        write_sample(arguments.sample, sample, arguments.site)
    print_precision(links, sample, labels)
    places = known_places(graph)
    print(f"\nOf {len(places):,} place values, {_share(places)} lead to a known place.")
    if arguments.earlier:
        earlier = distinct_links(read_graph(arguments.earlier))
        print_kept(links, list(earlier.values()), arguments.earlier_seed or arguments.seed, labels)


if __name__ == "__main__":
    main()
