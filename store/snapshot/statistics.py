"""Exact counts of a snapshot's triples, kept up from each change and never recounted."""

import re
from collections import Counter

from pydantic import BaseModel, Field

from ...ontology.namespaces import DCTERMS, ORDITO, RDF

_TYPE = RDF + "type"
_LINKS = (
    f"{DCTERMS}(?:creator|contributor|publisher|subject|type|medium|spatial|temporal|language)"
    f"|{ORDITO}(?:attributedTo|associatedArtist)"
)
# A hot path: every line of a snapshot comes through here, so the lines are matched as text and not parsed.
# One pass gives each line's predicate, with its class or with the namespace that it links to.
_LINE = re.compile(f"\n[^ ]++ <({_TYPE}> <[^>]*+|(?:{_LINKS})> <http[^>]*[/#]|[^>]*+)".encode())


class GraphCounts(BaseModel):
    predicates: dict[str, int] = Field(default_factory=dict)
    classes: dict[str, int] = Field(default_factory=dict)
    # Keyed "predicate namespace": triples that point to an authority outside the site.
    links: dict[str, int] = Field(default_factory=dict)

    @property
    def triples(self) -> int:
        return sum(self.predicates.values())


class Statistics(BaseModel):
    """By graph IRI. No triple is in two graphs, so sums over graphs are exact for their union."""

    graphs: dict[str, GraphCounts] = Field(default_factory=dict)

    @property
    def triples(self) -> int:
        return sum(graph.triples for graph in self.graphs.values())

    def predicates(self) -> Counter[str]:
        return sum((Counter(graph.predicates) for graph in self.graphs.values()), Counter())

    def classes(self) -> Counter[str]:
        return sum((Counter(graph.classes) for graph in self.graphs.values()), Counter())

    def count(self, graph: str, lines: bytes, times: int = 1) -> None:
        """Takes account of N-Triples or N-Quads lines that were added."""
        counts = self.graphs.setdefault(graph, GraphCounts())
        for found, matches in Counter(_LINE.findall(b"\n" + lines)).items():
            predicate, _, target = found.decode().partition("> <")
            change = matches * times
            _add(counts.predicates, predicate, change)
            if target and predicate == _TYPE:
                _add(counts.classes, target, change)
            elif target:
                _add(counts.links, f"{predicate} {target}", change)
        if not counts.predicates:
            del self.graphs[graph]

    def subtract(self, graph: str, lines: bytes) -> None:
        """Takes account of lines that were removed."""
        self.count(graph, lines, times=-1)


def _add(counts: dict[str, int], key: str, change: int) -> None:
    counts[key] = counts.get(key, 0) + change
    if counts[key] == 0:
        del counts[key]
