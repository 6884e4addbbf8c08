"""From a graph pattern to a relation."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce

from ..syntax.scope import mentioned, possible
from ..syntax.tree import (
    Bind,
    Block,
    Element,
    Exists,
    Expression,
    Filter,
    Group,
    Path,
    Select,
    Triple,
    Union,
    Values,
    is_variable,
    walk,
)
from .constants import is_constant
from .existence import check_joinable
from .expressions import ExpressionTranslator, conjuncts
from .joins import Condition, having_match, join, join_connected, matching, minus, optional
from .paths import PathWalk, repeats, spread_out
from .relations import SqlRelation, SqlStatement, union
from .scans import ActiveGraph, Scans
from .selectivity import share_kept
from .sql import FALSE, NotTranslated, all_of, negation
from .values import SqlValue

Known = Callable[..., SqlRelation]


@dataclass(frozen=True)
class PatternTranslator:
    statement: SqlStatement
    scans: Scans
    graph: ActiveGraph
    named_graphs: tuple[str, ...]
    # Whether those are all that the snapshot has.
    all_named: bool
    subquery: Callable[[PatternTranslator, Select], SqlRelation]

    def group(self, group: Group, known: Known | None = None) -> SqlRelation:
        """`known` gives the rows that the result will be joined to, from which a path may start."""
        filters = _PendingFilters(self, group)
        waiting: list[Element] = []
        relation = None
        for element in group.elements:
            if isinstance(element, Triple):
                waiting += spread_out(element, self.statement)
            elif isinstance(element, Bind) or (isinstance(element, Block) and element.keyword != "GRAPH"):
                relation = self._extended(self._joined(relation, waiting, filters, known), element)
                waiting = []
            elif not isinstance(element, Filter):
                waiting.append(element)
        return filters.apply_all(self._joined(relation, waiting, filters, known))

    def expressions(self, relation: SqlRelation) -> ExpressionTranslator:
        return ExpressionTranslator(relation.variables, partial(self._exists, relation))

    def filtered(self, relation: SqlRelation, expression: Expression) -> SqlRelation:
        if isinstance(expression, Exists):
            check_joinable(expression.group, relation.variables)
            relation, inner, condition = self._beside(relation, expression.group)
            return having_match(relation, inner, condition, negated=expression.negated)
        relation.keep(self.expressions(relation).condition(expression), share_kept(expression))
        return relation.wrapped()

    def _joined(
        self,
        start: SqlRelation | None,
        elements: Sequence[Element],
        filters: _PendingFilters,
        known: Known | None,
    ) -> SqlRelation:
        walks = [element for element in elements if _needs_start(element)]
        pieces = [start] if start else []
        pieces += [self._element(element, None) for element in elements if element not in walks]
        pieces = join_connected([filters.apply_cheap(piece) for piece in pieces])
        while walks:
            pieces = join_connected(self._with_a_walk(pieces, walks, known))
        return filters.apply_ready(self._product(pieces))

    def _product(self, pieces: list[SqlRelation]) -> SqlRelation:
        """Inside GRAPH ?g, even a pattern that reads nothing is matched once for each graph."""
        if self.graph.variable and not any(self.graph.variable in piece.variables for piece in pieces):
            pieces = [*pieces, self.scans.graphs(self.graph)]
        if not pieces:
            return SqlRelation(self.statement)
        return reduce(join, sorted(pieces, key=lambda piece: piece.rows))

    def _with_a_walk(
        self, pieces: list[SqlRelation], walks: list[Element], known: Known | None
    ) -> list[SqlRelation]:
        """Adds one of the walks: if possible, one that can start from what a piece binds."""
        for piece in sorted(pieces, key=lambda piece: piece.rows):
            for element in walks:
                if piece.certain.intersection(node for node in walk(element) if isinstance(node, str)):
                    walks.remove(element)
                    rows = piece.shared()
                    return [*[p for p in pieces if p is not piece], rows(), self._element(element, rows)]
        return [*pieces, self._element(walks.pop(0), known)]

    def _element(self, element: Element, known: Known | None) -> SqlRelation:
        match element:
            case Triple(predicate=Path()):
                return PathWalk(self.statement, self.scans, self.graph, self.group).relation(element, known)
            case Triple():
                return self.scans.triple(element, self.graph)
            case Group():
                return self.group(element, known)
            case Union(branches):
                return union([self.group(branch, known) for branch in branches])
            case Values():
                return self.scans.values(element)
            case Select():
                return self.subquery(self, element)
        assert isinstance(element, Block)
        return self._in_graph(str(element.name), element.group, known)

    def _in_graph(self, name: str, group: Group, known: Known | None) -> SqlRelation:
        if is_variable(name):
            return self._in_each_graph(name, group, known)
        relation = replace(self, graph=ActiveGraph((name,))).group(group, known)
        if name not in self.named_graphs:
            relation.keep(FALSE, 0)
        return relation

    def _in_each_graph(self, variable: str, group: Group, known: Known | None) -> SqlRelation:
        if self.named_graphs and any(isinstance(node, Select) for node in walk(group)):
            # A subquery counts and limits each graph's rows by themselves.
            branches = [
                (Block("GRAPH", group, name), Values((variable,), ((name,),))) for name in self.named_graphs
            ]
            return union([self.group(Group(branch)) for branch in branches])
        # The pattern does not see the variable of its GRAPH, so another stands in for it.
        inside = self.statement.variable()
        graph = ActiveGraph(None if self.all_named else self.named_graphs, inside)
        relation = replace(self, graph=graph).group(group, known)
        name = {variable: relation.variables.pop(inside)}
        condition, relation.variables = matching(relation.variables, name)
        relation.keep(condition)
        relation.spread[variable] = len(self.named_graphs)
        return relation

    def _extended(self, relation: SqlRelation, element: Bind | Block) -> SqlRelation:
        if isinstance(element, Bind):
            relation.variables[element.variable] = self.expressions(relation).value(element.expression)
            return relation.wrapped()
        if element.keyword == "OPTIONAL":
            return optional(*self._beside(relation, element.group))
        if element.keyword == "MINUS":
            return minus(relation, self.group(element.group), self.graph.variable)
        raise NotTranslated(f"has {element.keyword}")

    def _beside(self, outer: SqlRelation, group: Group) -> tuple[SqlRelation, SqlRelation, Condition | None]:
        """The two sides of OPTIONAL or EXISTS, and the filters that look at both."""
        known = outer.shared() if _needs_start(group) else None
        inner, condition = self._inner(group, set(outer.variables), known)
        return known() if known else outer, inner, condition

    def _inner(
        self, group: Group, outer: set[str], known: Known | None
    ) -> tuple[SqlRelation, Condition | None]:
        patterns = tuple(element for element in group.elements if not isinstance(element, Filter))
        tests = _tests(group)
        own = [test for test in tests if not mentioned(test) & outer]
        inner = self.group(Group((*patterns, *map(Filter, own))), known)
        of_pairs = []
        for test in tests:
            if not mentioned(test) & outer <= inner.certain:
                of_pairs.append(test)
            elif test not in own:
                inner = self.filtered(inner, test)

        def condition(variables: dict[str, SqlValue]) -> str:
            return all_of(map(ExpressionTranslator(variables).condition, of_pairs))

        return inner, condition if of_pairs else None

    def _exists(self, outer: SqlRelation, exists: Exists) -> str:
        check_joinable(exists.group, outer.variables)
        inner, condition = self._inner(exists.group, set(outer.variables), None)
        keys = [name for name in inner.variables if name in outer.variables]
        if len(keys) == 1 and keys[0] in inner.certain & outer.certain and not condition:
            wanted, present = outer.variables[keys[0]], inner.exported()[keys[0]]
            found = f"({wanted.id} IN (SELECT {present.id} FROM {inner.table}))"
        else:
            match, variables = matching(outer.variables, inner.exported())
            if condition:
                match = all_of([match, condition(variables)])
            found = f"EXISTS (SELECT 1 FROM {inner.table} WHERE {match})"
        return negation(found) if exists.negated else found


class _PendingFilters:
    """A group's filters. Each is applied as soon as its variables have their final values."""

    def __init__(self, translator: PatternTranslator, group: Group) -> None:
        self._translator = translator
        tests = _tests(group)
        in_scope = possible(group) if tests else set()
        self._waiting = [(test, mentioned(test) & in_scope) for test in tests]

    def apply_cheap(self, relation: SqlRelation) -> SqlRelation:
        """An EXISTS waits until the joins have thinned the rows out."""
        certain = relation.certain
        return self._apply(
            relation, lambda test, needs: bool(needs) and needs <= certain and not _has_exists(test)
        )

    def apply_ready(self, relation: SqlRelation) -> SqlRelation:
        certain = relation.certain
        return self._apply(relation, lambda _, needs: needs <= certain)

    def apply_all(self, relation: SqlRelation) -> SqlRelation:
        return self._apply(relation, lambda *_: True)

    def _apply(self, relation: SqlRelation, is_due: Callable[[Expression, set[str]], bool]) -> SqlRelation:
        waiting, self._waiting = self._waiting, []
        for test, needs in waiting:
            if is_due(test, needs):
                relation = self._translator.filtered(relation, test)
            else:
                self._waiting.append((test, needs))
        return relation


def _tests(group: Group) -> list[Expression]:
    filters = [element for element in group.elements if isinstance(element, Filter)]
    return [test for filter in filters for test in conjuncts(filter.expression)]


def _has_exists(expression: Expression) -> bool:
    return any(isinstance(node, Exists) for node in walk(expression))


def _needs_start(element: Element) -> bool:
    """Whether it repeats a path between two variables, which is quicker if one of them is bound first."""
    if isinstance(element, Select):
        return False
    if isinstance(element, Triple):
        return repeats(element) and not (is_constant(element.subject) or is_constant(element.object))
    return repeats(element)
