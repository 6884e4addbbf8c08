"""What is known of a snapshot's graph without opening DuckDB."""

from __future__ import annotations

from collections.abc import Iterable
from math import sqrt
from typing import TYPE_CHECKING

from ...store.columns.summary import GraphSummary, PropertySummary
from ...store.columns.terms import TermType
from ..planner.catalogue import catalogue_of
from ..syntax.tree import Path, Triple, is_iri
from .constants import is_constant

if TYPE_CHECKING:
    from ...store.snapshot.reading import Snapshot

# Oxigraph counts this many matches of a constant in about a millisecond.
_MOST_COUNTED = 1000
_MOST_WALKED = 200


class GraphFacts:
    """Terms are spelled as in the tree: `<iri>`."""

    def __init__(self, snapshot: Snapshot, summary: GraphSummary) -> None:
        self._catalogue = catalogue_of(snapshot)
        self.nodes = summary.nodes
        self.graphs = tuple(f"<{graph}>" for graph in snapshot.statistics.graphs)
        self.properties = {f"<{iri}>": found for iri, found in summary.properties.items()}
        self.node_types = frozenset({TermType.IRI, TermType.BLANK} if summary.blanks else {TermType.IRI})
        self._any_property = summary.of_any_property()

    def summary(self, predicate: str) -> PropertySummary:
        if is_constant(predicate):
            return self.properties.get(predicate, PropertySummary())
        return self._any_property

    def share_in(self, graphs: Iterable[str], predicate: str) -> float:
        """How much of a property is in some graphs."""
        inside = sum(self._catalogue.total(predicate, graph) for graph in graphs)
        return inside / max(1, self._catalogue.total(predicate))

    def reach(self, triple: Triple) -> float:
        """An estimate of the things from which a repeated path leads to its object."""
        path = triple.predicate
        while isinstance(path, Path):
            path = path.parts[-1]
        if not is_iri(triple.object):
            return self.summary(path).crowd
        found = self._catalogue.reach(triple.object, path, False, _MOST_WALKED)
        return found if found < _MOST_WALKED else sqrt(found * self.summary(path).triples)

    def matches(self, triple: Triple) -> float:
        """An estimate for a pattern without a path."""
        assert isinstance(triple.predicate, str)
        subject = triple.subject if is_constant(triple.subject) else "?s"
        target = triple.object if is_constant(triple.object) else "?o"
        pattern = Triple(subject, triple.predicate, target)
        known = self._catalogue.known(pattern)
        if known is not None:
            return known
        counted = self._catalogue.count(pattern, _MOST_COUNTED)
        if counted < _MOST_COUNTED:
            return counted
        summary = self.summary(triple.predicate)
        return max(summary.crowd, sqrt(counted * summary.triples))
