"""What the planner knows of one snapshot: its exact counts, and small probes of its store.

Every figure depends only on the snapshot and the arguments, never on what was asked before, so all workers
make the same plan and the pages of one query fit together.
"""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from cachetools import LRUCache
from pyoxigraph import Literal, NamedNode, Store

from ...ontology.namespaces import XSD
from ...store.snapshot.statistics import Statistics
from ..syntax.tree import TYPE, Triple, is_iri, is_variable
from ..syntax.writer import write_element

if TYPE_CHECKING:
    from ...store.snapshot.reading import Snapshot

_SAMPLE_ROWS = 1000
_SAMPLE_SUBJECTS = 20
_MOST_PROBES_KEPT = 20_000
_MOST_VALUES = 10_000
_DIGITS = re.compile(r"-?[0-9]{1,18}")
_INTEGER = NamedNode(XSD + "integer")


@dataclass(frozen=True, slots=True)
class PredicateShape:
    """A predicate, as estimated from a sample."""

    subjects: float
    objects: float
    holds: str  # "integer", "text", "iri" or "other"


class Catalogue:
    """Terms are spelled as in the tree: `<iri>`."""

    def __init__(self, store: Store, statistics: Statistics) -> None:
        self._store = store
        self.triples = statistics.triples
        # By graph; under None, for their union.
        self.predicates: dict[str | None, Counter[str]] = {None: _spelled(statistics.predicates())}
        self.classes: dict[str | None, Counter[str]] = {None: _spelled(statistics.classes())}
        for graph, counts in statistics.graphs.items():
            self.predicates[f"<{graph}>"] = _spelled(counts.predicates)
            self.classes[f"<{graph}>"] = _spelled(counts.classes)
        self._shapes: dict[str, PredicateShape] = {}
        self._frequencies: dict[str, dict[str, int] | None] = {}
        self._integers: dict[str, dict[int, int] | None] = {}
        self._probes: LRUCache[tuple[object, ...], int] = LRUCache(_MOST_PROBES_KEPT)

    def total(self, predicate: str, graph: str | None = None) -> int:
        """The triples of a predicate, or of all if it is a variable."""
        counts = self.predicates.get(None if is_variable(graph) else graph, Counter())
        return counts.total() if is_variable(predicate) else counts[predicate]

    def known(self, triple: Triple) -> int | None:
        """The matches of a pattern, if the statistics have them."""
        if not isinstance(triple.predicate, str) or not is_variable(triple.subject):
            return None
        if is_variable(triple.object):
            return self.total(triple.predicate, triple.graph)
        if triple.predicate == TYPE and is_iri(triple.object):
            graph = None if is_variable(triple.graph) else triple.graph
            return self.classes.get(graph, Counter())[triple.object]
        return None

    def count(self, triple: Triple, cap: int) -> int:
        """The matches of a pattern without a path, counted no further than `cap`."""
        terms = (triple.subject, triple.predicate, triple.object, triple.graph)
        key = (cap, *[None if is_variable(term) else term for term in terms])
        if key not in self._probes:
            # Fresh variables, since a repeated one would filter rows and the scan would have no bound.
            names = zip(("subject", "predicate", "object", "graph"), terms, strict=True)
            fresh = replace(triple, **{name: f"?{name}" for name, term in names if is_variable(term)})
            query = f"SELECT (COUNT(*) AS ?n) {{ SELECT * {{ {write_element(fresh)} }} LIMIT {cap} }}"
            self._probes[key] = int(self._rows(query)[0][0].value)
        return self._probes[key]

    def reach(self, start: str, predicate: str, forward: bool, cap: int) -> int:
        """The nodes reached by repeating a step, up to `cap`. In Oxigraph no LIMIT stops such a walk."""
        key = (cap, start, predicate, forward)
        if key not in self._probes:
            self._probes[key] = self._walk(NamedNode(start[1:-1]), NamedNode(predicate[1:-1]), forward, cap)
        return self._probes[key]

    def _walk(self, start: NamedNode, step: NamedNode, forward: bool, cap: int) -> int:
        seen = {start}
        waiting = [start]
        for node in waiting:
            for quad in self._store.quads_for_pattern(
                node if forward else None, step, None if forward else node
            ):
                reached = quad.object if forward else quad.subject
                if isinstance(reached, NamedNode) and reached not in seen:
                    seen.add(reached)
                    waiting.append(reached)
                    if len(seen) >= cap:
                        return cap
        return len(seen)

    def shape(self, predicate: str) -> PredicateShape:
        if is_variable(predicate):
            return PredicateShape(self.triples / 10 + 1, self.triples / 3 + 1, "other")
        if not self.total(predicate):
            return PredicateShape(1, 1, "other")
        if predicate not in self._shapes:
            self._shapes[predicate] = self._sample(predicate)
        return self._shapes[predicate]

    def _sample(self, predicate: str) -> PredicateShape:
        rows, objects, value = self._rows(
            "SELECT (COUNT(*) AS ?n) (COUNT(DISTINCT ?o) AS ?d) (SAMPLE(?o) AS ?v) "
            f"{{ SELECT ?o {{ ?s {predicate} ?o }} LIMIT {_SAMPLE_ROWS} }}"
        )[0]
        values, subjects = self._rows(
            "SELECT (COUNT(*) AS ?n) (COUNT(DISTINCT ?s) AS ?d) { "
            f"{{ SELECT DISTINCT ?s {{ SELECT ?s {{ ?s {predicate} ?o }} LIMIT {_SAMPLE_SUBJECTS} }} }} "
            f"LATERAL {{ SELECT * {{ ?s {predicate} ?v }} LIMIT 100 }} }}"
        )[0]
        holds = "iri" if isinstance(value, NamedNode) else "other"
        if isinstance(value, Literal):
            is_text = value.language or value.datatype.value == XSD + "string"
            holds = "text" if is_text else "integer" if value.datatype == _INTEGER else "other"
        total = self.total(predicate)
        return PredicateShape(
            total * int(subjects.value) / int(values.value),
            total * int(objects.value) / int(rows.value),
            holds,
        )

    def frequencies(self, predicate: str) -> dict[str, int] | None:
        """Each value with its count, if they are few and all are IRIs or integers. One scan, then kept."""
        shape = self.shape(predicate)
        if shape.holds != "integer" and (shape.holds != "iri" or shape.objects > _MOST_VALUES):
            return None
        if predicate not in self._frequencies:
            query = f"SELECT ?o (COUNT(*) AS ?n) {{ ?s {predicate} ?o }} GROUP BY ?o LIMIT {_MOST_VALUES + 1}"
            counts = {_term(value): int(count.value) for value, count in self._rows(query)}
            self._frequencies[predicate] = None if "" in counts or len(counts) > _MOST_VALUES else counts
        return self._frequencies[predicate]

    def integers(self, predicate: str) -> dict[int, int] | None:
        """The same by number, ascending, if all the values are integers."""
        if self.shape(predicate).holds != "integer":
            return None
        if predicate not in self._integers:
            counts = self.frequencies(predicate) or {}
            numbers = {int(term): count for term, count in counts.items() if not is_iri(term)}
            self._integers[predicate] = (
                dict(sorted(numbers.items())) if 0 < len(counts) == len(numbers) else None
            )
        return self._integers[predicate]

    def only_on(self, predicate: str, kind: str) -> bool:
        """Whether every subject of a predicate is of a class. One pass over both, then kept."""
        key = (predicate, kind)
        if key not in self._probes:
            typed = f"{{ ?s a {kind} }}"
            # A sample refutes most such guesses at once.
            sample = (
                f"{{ SELECT ?s {{ ?s {predicate} ?o }} LIMIT {_SAMPLE_SUBJECTS} }} FILTER NOT EXISTS {typed}"
            )
            searches = (sample, f"?s {predicate} ?o MINUS {typed}")
            self._probes[key] = not any(
                self._rows(f"SELECT ?s {{ {search} }} LIMIT 1") for search in searches
            )
        return bool(self._probes[key])

    def _rows(self, query: str) -> list[Any]:
        solutions: Any = self._store.query(query, use_default_graph_as_union=True)
        return list(solutions)


_CATALOGUES: WeakKeyDictionary[Snapshot, Catalogue] = WeakKeyDictionary()


def catalogue_of(snapshot: Snapshot) -> Catalogue:
    if snapshot not in _CATALOGUES:
        _CATALOGUES[snapshot] = Catalogue(snapshot.store, snapshot.statistics)
    return _CATALOGUES[snapshot]


def _spelled(counts: dict[str, int]) -> Counter[str]:
    return Counter({f"<{iri}>": count for iri, count in sorted(counts.items())})


def _term(value: object) -> str:
    """An IRI or an integer as SPARQL, and otherwise nothing. A huge or ill-formed integer is only text."""
    if isinstance(value, NamedNode):
        return str(value)
    if isinstance(value, Literal) and value.datatype == _INTEGER and _DIGITS.fullmatch(value.value):
        return value.value
    return ""
