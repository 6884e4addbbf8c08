"""Runs the searches of a query, and writes their hits into it as VALUES."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from ...ontology.namespaces import XSD
from ..guard import TooLarge
from ..syntax.editing import FreshVariables, edit_inside, fix_columns, name_blanks
from ..syntax.tree import (
    UNDEF,
    Block,
    Element,
    Exists,
    Filter,
    Group,
    Node,
    Path,
    Query,
    Select,
    Triple,
    Values,
    is_iri,
    is_variable,
    walk,
)
from .arguments import HIGHEST_LIMIT, TEXT_QUERY, TextSearch, misuse, read_searches

if TYPE_CHECKING:
    from ...store.snapshot.reading import Snapshot

DEFAULT_LIMIT = 10_000
_MOST_SEARCHES = 20


def with_hits(query: Query, snapshot: Snapshot | None, has_dataset: bool) -> tuple[Query, list[str]]:
    """The query without `text:query`, and notes. With no snapshot the searches are only checked."""
    rewriter = _Rewriter(query, snapshot, has_dataset)
    select = edit_inside(query.select, lambda node: rewriter.rewrite(node, None))
    if not rewriter.notes:
        return query, []
    # Hits stand in braces of their own, across which a blank node cannot be shared.
    rewritten = replace(query, select=select)
    rewritten = fix_columns(rewritten) or rewritten
    return replace(rewritten, select=name_blanks(rewritten.select, rewriter.names)), rewriter.notes


class _Rewriter:
    def __init__(self, query: Query, snapshot: Snapshot | None, has_dataset: bool) -> None:
        self._snapshot = snapshot
        self._has_dataset = has_dataset
        self._searches = 0
        self.names = FreshVariables(walk(query.select, *query.template))
        self.notes: list[str] = []

    def rewrite(self, node: Node, graph: str | None) -> Node | None:
        """`graph` is the name of the GRAPH block that the node is in."""
        if isinstance(node, Path) and TEXT_QUERY in walk(node):
            raise misuse("it cannot be part of a property path")
        if isinstance(node, Block) and node.name:
            if node.keyword != "GRAPH":
                return node  # What is inside SERVICE is for the other endpoint.
            return edit_inside(node, lambda inner: self.rewrite(inner, node.name))
        if not isinstance(node, Group):
            return None
        elements: list[Element] = []
        for element in read_searches(edit_inside(node, lambda inner: self.rewrite(inner, graph))):
            elements += self._hits(element, graph) if isinstance(element, TextSearch) else [element]
        return Group(tuple(elements))

    def _hits(self, search: TextSearch, graph: str | None) -> list[Element]:
        self._searches += 1
        if self._searches > _MOST_SEARCHES:
            raise TooLarge(f"A query may use text:query {_MOST_SEARCHES} times. Join the words with OR.")
        thing = search.outputs[0]
        if thing.startswith("_:"):
            raise misuse("what is found needs a variable, not a blank node")
        if self._snapshot is None:
            return []
        hits = _matches(search, self._snapshot)
        self.notes.append(f"text:query found {len(hits):,} for {search.words!r}.")
        values = _table(search, hits, graph, self._snapshot)
        # As a subquery it is joined by hashing; bare, Oxigraph might read it through for every row.
        table = Select(Group((values,)))
        if not self._has_dataset:
            return [table]
        described = Exists(Group((Triple(thing, self.names.new(), self.names.new()),)))
        return [Group((table, Filter(described)))]


def _matches(search: TextSearch, snapshot: Snapshot) -> list[tuple[str, float]]:
    """A limit that the user did not write never cuts the hits short: too many is an error."""
    thing = search.outputs[0]
    most = HIGHEST_LIMIT if is_iri(thing) else DEFAULT_LIMIT
    limit = most + 1 if search.limit is None else search.limit
    scores: dict[str, float] = {}
    for property in search.properties or (None,):
        for iri, score in snapshot.search.matches(search.words, property, limit, search.lang):
            scores[iri] = max(score, scores.get(iri, score))
    if is_iri(thing) and search.limit is None and thing[1:-1] in scores:
        return [(thing[1:-1], scores[thing[1:-1]])]
    if search.limit is None and len(scores) > most:
        raise TooLarge(
            f"text:query finds more than {most:,} things for {search.words[:80]!r}. Narrow the search, or "
            f'say how many of the best you want, up to {HIGHEST_LIMIT:,}: text:query ("words" 1000).'
        )
    best = sorted(scores.items(), key=lambda hit: (-hit[1], hit[0]))[:limit]
    return [hit for hit in best if not is_iri(thing) or hit[0] == thing[1:-1]]


def _table(
    search: TextSearch, hits: Sequence[tuple[str, float]], graph: str | None, snapshot: Snapshot
) -> Values:
    from .literals import LiteralFinder  # Loads the profile, which a plain search does without.

    finder = LiteralFinder(search, snapshot) if len(search.outputs) > 2 else None
    wanted_graph = f"<{search.graph}>" if search.graph else None
    needs_graph = graph or wanted_graph or len(search.outputs) > 3
    variables = tuple(dict.fromkeys(term for term in (*search.outputs, graph) if term and is_variable(term)))
    rows = []
    for iri, score in hits:
        quad = finder.best(iri) if finder else None
        home = str(quad.graph_name) if quad else _graph_of(iri, snapshot) if needs_graph else UNDEF
        if any(name and is_iri(name) and name != home for name in (graph, wanted_graph)):
            continue
        literal, property = (finder.shown(quad), str(quad.predicate)) if finder and quad else (UNDEF, UNDEF)
        found = (f"<{iri}>", f'"{score:.6g}"^^<{XSD}float>', literal, home, property)
        row = {graph: home} | dict(zip(search.outputs, found, strict=False))
        rows.append(tuple([row[variable] for variable in variables]))
    return Values(variables, tuple(rows))


def _graph_of(iri: str, snapshot: Snapshot) -> str:
    quad = next(snapshot.store.quads_for_pattern(NamedNode(iri), None, None), None)
    return str(quad.graph_name) if quad else UNDEF
