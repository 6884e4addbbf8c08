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

    def count(self, graph: str, lines: bytes, sign: int) -> None:
        """Takes account of N-Triples or N-Quads lines that were added (1) or removed (-1)."""
        counts = self.graphs.setdefault(graph, GraphCounts())
        for found, times in Counter(_LINE.findall(b"\n" + lines)).items():
            predicate, _, target = found.decode().partition("> <")
            _add(counts.predicates, predicate, sign * times)
            if target and predicate == _TYPE:
                _add(counts.classes, target, sign * times)
            elif target:
                _add(counts.links, f"{predicate} {target}", sign * times)
        if not counts.predicates:
            del self.graphs[graph]


def _add(counts: dict[str, int], key: str, change: int) -> None:
    if total := counts.get(key, 0) + change:
        counts[key] = total
    else:
        del counts[key]
