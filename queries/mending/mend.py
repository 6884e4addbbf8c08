"""Applies each mending to the queries that need it. Any other query is handed back as it is."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from pyoxigraph import NamedNode, Store

from ..syntax.editing import FreshVariables, edit, edit_upwards, is_service, with_room_for_variables
from ..syntax.tree import Aggregate, Bind, Block, Call, Filter, Node, Query, Select, Triple, children, is_iri
from .aggregates import with_mended_aggregates
from .arithmetic import arithmetic_functions, mended_arithmetic, needs_arithmetic
from .graphs import for_each_graph, is_misread_graph
from .labels import LABEL, label
from .lookups import with_lookups
from .ordering import with_total_order
from .paths import PathMender
from .regexes import mended_replacement
from .scoping import with_sealed_optionals, without_idle_minus


def custom_functions(store: Store) -> dict[NamedNode, Callable[..., Any]]:
    """What Oxigraph needs to run a mended query."""
    return {**arithmetic_functions(), LABEL: partial(label, store)}


def local_nodes(query: Query) -> list[Node]:
    """Everything in the query but what another endpoint runs, and but its terms."""
    nodes: list[Node] = [query.select]
    for node in nodes:
        nodes += [child for child in children(node) if not isinstance(child, str) and not is_service(child)]
    return nodes


class QueryMender:
    """`store` is the one that will be asked, if that is known. `has_dataset`: only some of its graphs are."""

    def __init__(self, store: Store | None, has_dataset: bool) -> None:
        self._store = store
        self._has_dataset = has_dataset
        self.notes: list[str] = []

    def patterns(self, query: Query) -> Query:
        """Comes before the planner, which may then order the new patterns."""
        nodes = local_nodes(query)
        if _has_block(nodes, "MINUS"):
            query = self._changed(query, edit(query.select, without_idle_minus), "a MINUS")
        if self._has_affected_path(nodes):
            query, names = with_room_for_variables(query)
            select = edit(query.select, PathMender(names, self._occurs).change)
            query = self._changed(query, select, "a property path")
        if _has_nested_optional(nodes) and with_sealed_optionals(query.select) != query.select:
            query, _ = with_room_for_variables(query)
            query = self._changed(query, with_sealed_optionals(query.select), "what an OPTIONAL sees")
        if _has_block(nodes, "GRAPH") and any(map(is_misread_graph, local_nodes(query))):
            query = self._graphs(query)
        return query

    def lookups(self, query: Query) -> Query:
        """For a query that the planner has left alone."""
        nodes = local_nodes(query)
        if not any(isinstance(node, Bind) for node in nodes) or all(with_lookups(n) == n for n in nodes):
            return query
        query, _ = with_room_for_variables(query)
        return self._changed(query, edit_upwards(query.select, with_lookups), "a join on a computed value")

    def expressions(self, query: Query) -> Query:
        """Comes after the planner, whose rules look for plain aggregates and keys."""
        nodes = local_nodes(query)
        if any(isinstance(node, Select) and node.order_by for node in nodes):
            query = self._changed(query, _each_select(query, with_total_order), "the order of terms")
        if any(isinstance(node, Aggregate) and node.argument != "*" for node in nodes):
            query = self._changed(query, _each_select(query, with_mended_aggregates), "an aggregate")
        return self._calls(query, nodes)

    def _calls(self, query: Query, nodes: Sequence[Node]) -> Query:
        if any(map(needs_arithmetic, nodes)):
            select = edit(query.select, lambda node: node if is_service(node) else mended_arithmetic(node))
            query = self._changed(query, select, "arithmetic")
        if any(isinstance(node, Call) and mended_replacement(node) is not node for node in nodes):
            query = self._changed(query, edit_upwards(query.select, mended_replacement), "a replacement")
        return query

    def _changed(self, query: Query, select: Select, what: str) -> Query:
        if select == query.select:
            return query
        self.notes.append(f"Mended {what}.")
        return replace(query, select=select)

    def _has_affected_path(self, nodes: Sequence[Node]) -> bool:
        in_graph = _has_block(nodes, "GRAPH")
        paths = PathMender(FreshVariables(()), lambda term: not in_graph and self._occurs(term))
        triples = [node for node in nodes if isinstance(node, Triple)]
        return any(paths.is_affected(triple.subject, triple.predicate, triple.object) for triple in triples)

    def _occurs(self, term: str) -> bool:
        if self._store is None or self._has_dataset or not is_iri(term):
            return False
        node = NamedNode(term[1:-1])
        places = ((node, None, None), (None, None, node))
        return any(next(self._store.quads_for_pattern(*place), None) is not None for place in places)

    def _graphs(self, query: Query) -> Query:
        graphs = {iri for clause, iri in query.dataset if clause == "FROM NAMED"}
        if self._store is not None:
            graphs |= {str(graph) for graph in self._store.named_graphs()}
        elif not graphs:
            return query

        def change(node: Node) -> Node:
            if isinstance(node, Block) and is_misread_graph(node):
                return for_each_graph(node, sorted(graphs))
            return node

        query, _ = with_room_for_variables(query)
        return self._changed(query, edit_upwards(query.select, change), "a GRAPH block")


def _has_block(nodes: Sequence[Node], keyword: str) -> bool:
    return any(isinstance(node, Block) and node.keyword == keyword for node in nodes)


def _has_nested_optional(nodes: Sequence[Node]) -> bool:
    """Whether an OPTIONAL holds more than triples and filters."""
    bodies = [node.group for node in nodes if isinstance(node, Block) and node.keyword == "OPTIONAL"]
    return any(not isinstance(element, Triple | Filter) for body in bodies for element in body.elements)


def _each_select(query: Query, mend: Callable[[Select], Select]) -> Select:
    return edit_upwards(query.select, lambda node: mend(node) if isinstance(node, Select) else node)
