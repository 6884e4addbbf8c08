"""Which engine is quicker: Oxigraph pays by the row, and DuckDB by the property.

The costs are microseconds, roughly. The OFFSET of a SELECT plays no part,
so that all pages of a result come from one engine.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..syntax.aggregation import is_grouped
from ..syntax.scope import columns, mentioned, possible
from ..syntax.tree import (
    Bind,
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
    Union,
    Values,
    walk,
)
from .constants import is_constant
from .facts import GraphFacts
from .selectivity import is_unpredictable, share_kept

# In Oxigraph: finding a pattern's first match, reading the next, and fetching a term's text.
_SEEK, _NEXT, _FETCH = 12, 0.8, 4
# In DuckDB: any query, each pattern, each row that it reads, and each node if it has to name one.
_STATEMENT, _PATTERN, _READ, _NODE = 3000, 2000, 0.03, 0.03
# A pattern with any property mostly wants the text of its objects too.
_WITH_TEXT = 3
# Below this nothing is gained, and DuckDB need not even be loaded.
_QUICK = 8000
# The steps of a walk up a hierarchy.
_DEPTH = 6


def is_quick_on_oxigraph(query: Query, facts: GraphFacts) -> bool:
    select = query.select
    run = _Run(facts)
    run.group(select.where.elements + ((select.values,) if select.values else ()))
    nodes = list(walk(select))
    cost, on_columns = run.cost, _cost_in_duckdb(nodes, facts)
    if not is_grouped(select):
        cost += run.rows * _FETCH * len(select.order_by or columns(select))
        cost *= _share_read(query, nodes, run.rows)
        on_columns += facts.nodes * _NODE
    return cost < max(_QUICK, on_columns)


def _share_read(query: Query, nodes: Sequence[Node], rows: float) -> float:
    """Oxigraph stops when it has the rows that are wanted."""
    select = query.select
    wanted = 1 + select.offset if query.form == "ASK" else select.limit
    if wanted is None or select.order_by or _must_finish(nodes):
        return 1
    return min(1, wanted / max(1, rows))


def _must_finish(nodes: Sequence[Node]) -> bool:
    """Whether the first rows may take as long as all."""
    for node in nodes:
        if isinstance(node, Select) and (node.modifier or node is not nodes[0]):
            return True
        # Nothing says how often a search, or a comparison of two values, succeeds.
        if isinstance(node, Filter) and any(map(is_unpredictable, walk(node))):
            return True
    return False


def _cost_in_duckdb(nodes: Sequence[Node], facts: GraphFacts) -> float:
    cost = float(_STATEMENT)
    for node in nodes:
        if isinstance(node, Triple):
            for step in _steps(node):
                read = facts.summary(step).triples
                if is_constant(node.object) and isinstance(node.predicate, str) and is_constant(step):
                    read = min(read, 100_000)
                if not is_constant(step):
                    read *= _WITH_TEXT
                cost += _PATTERN + read * _READ
    return cost


def _steps(triple: Triple) -> list[str]:
    """A negated path reads every property."""
    if any(isinstance(node, Path) and node.operator == "!" for node in walk(triple.predicate)):
        return ["?any"]
    return [node for node in walk(triple.predicate) if isinstance(node, str)]


@dataclass
class _Run:
    """Follows Oxigraph as it looks up each pattern for each row so far, the most selective first."""

    facts: GraphFacts
    rows: float = 1
    bound: set[str] = field(default_factory=set)
    cost: float = 0

    def group(self, elements: Sequence[Element]) -> None:
        self.bound |= {e.variable for e in elements if isinstance(e, Bind) and not mentioned(e.expression)}
        joined = [element for element in elements if _is_joined(element)]
        while joined:
            runs = [self._beside(element) for element in joined]
            best = min(range(len(runs)), key=lambda at: runs[at].rows + runs[at].cost)
            self.rows = runs[best].rows
            self.cost += runs[best].cost
            self.bound |= runs[best].bound
            del joined[best]
        for element in elements:
            if not _is_joined(element):
                self._follow(element)

    def _follow(self, element: Element) -> None:
        if isinstance(element, Block):
            inner = self._beside(element.group)
            self.cost += inner.cost
            if element.keyword == "OPTIONAL":
                self.rows = max(self.rows, inner.rows)
            return
        self.cost += self.rows * _FETCH
        self.cost += sum(self._beside(node.group).cost for node in _outermost_exists(element))
        if isinstance(element, Filter):
            self.rows *= share_kept(element.expression)

    def _beside(self, element: Element) -> "_Run":
        """What it would cost to go on with an element."""
        run = _Run(self.facts, self.rows, set(self.bound))
        match element:
            case Triple():
                run._match(element)
            case Group(inner) | Block(_, Group(inner)):
                run.group(inner)
            case Union(branches):
                runs = [self._beside(branch) for branch in branches]
                run.rows, run.cost = sum(one.rows for one in runs), sum(one.cost for one in runs)
            case Values(variables, rows) if not self.bound.intersection(variables):
                run.rows *= len(rows)
            case Select():
                alone = _Run(self.facts)._beside(element.where)
                run.cost = alone.cost
                run.rows = max(run.rows, min(alone.rows, element.limit or alone.rows))
        run.bound |= possible(element)
        return run

    def _match(self, triple: Triple) -> None:
        steps = _steps(triple)
        each = sum(self._matches_of_step(triple, step) for step in steps)
        seeks: float = len(steps)
        operators = {node.operator for node in walk(triple.predicate) if isinstance(node, Path)}
        if operators & {"*", "+"}:
            from_subject = is_constant(triple.subject) or triple.subject in self.bound
            each = _DEPTH * max(1, each) if from_subject else max(each, self.facts.reach(triple))
            seeks += each
        self.cost += self.rows * (seeks * _SEEK + each * _NEXT)
        self.rows *= each
        self.bound |= {term for term in (triple.subject, triple.object) if not is_constant(term)}

    def _matches_of_step(self, triple: Triple, step: str) -> float:
        """For each row so far."""
        summary = self.facts.summary(step)
        if triple.subject in self.bound:
            if is_constant(triple.object) or triple.object in self.bound:
                return 0.5
            return summary.triples / max(1, summary.subjects)
        if triple.object in self.bound:
            return min(summary.crowd, summary.triples / max(1, self.rows))
        return self.facts.matches(Triple(triple.subject, step, triple.object))


def _is_joined(element: Element) -> bool:
    if isinstance(element, Block):
        return element.keyword == "GRAPH"
    return not isinstance(element, Filter | Bind)


def _outermost_exists(element: Element) -> list[Exists]:
    found = [node for node in walk(element) if isinstance(node, Exists)]
    inner = {id(node) for exists in found for node in walk(exists.group)}
    return [exists for exists in found if id(exists) not in inner]
