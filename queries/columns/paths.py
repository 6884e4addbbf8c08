"""Property paths. Those of fixed length become patterns, and the others recursive queries."""

from collections.abc import Callable

from ...store.columns.terms import TermType
from ..syntax.tree import Call, Element, Filter, Group, Node, Operation, Path, Triple, Union, Values, walk
from .comparisons import same_term
from .constants import constant, is_constant
from .joins import having_match, join
from .relations import SqlRelation, SqlStatement, distinct, union
from .scans import ActiveGraph, Scans, listed
from .sql import negation
from .values import NODES, SqlValue

# A guess at how many things a walk reaches from each start.
_REACH = 5


def repeats(node: Node) -> bool:
    return any(isinstance(inner, Path) and inner.operator in "*+?" for inner in walk(node))


def spread_out(triple: Triple, statement: SqlStatement) -> list[Element]:
    """The same as patterns whose only paths are *, + and ?."""
    start, path, end = triple.subject, triple.predicate, triple.object
    if isinstance(path, str) or path.operator in "*+?":
        return [triple]
    if path.operator == "^":
        return spread_out(Triple(end, path.parts[0], start), statement)
    if path.operator == "|":
        return [Union(tuple(Group((Triple(start, part, end),)) for part in path.parts))]
    if path.operator == "!":
        return [_negated(start, path, end, statement)]
    return _sequence(start, path, end, statement)


def _sequence(start: str, path: Path, end: str, statement: SqlStatement) -> list[Element]:
    stops = [start, *[statement.variable() for _ in path.parts[1:]], end]
    steps = [Triple(stops[at], part, stops[at + 1]) for at, part in enumerate(path.parts)]
    return [element for step in steps for element in spread_out(step, statement)]


def _negated(start: str, path: Path, end: str, statement: SqlStatement) -> Union:
    forward = tuple(part for part in path.parts if isinstance(part, str))
    backward = tuple(part.parts[0] for part in path.parts if isinstance(part, Path))
    branches = []
    for subject, excluded, target in ((start, forward, end), (end, backward, start)):
        if excluded:
            property = statement.variable()
            test = Operation(("NOT IN",), (property, Call("", tuple(map(str, excluded)))))
            branches.append(Group((Triple(subject, property, target), Filter(test))))
    return Union(tuple(branches))


def _is_walked_backwards(start: str, end: str, bound: set[str]) -> bool:
    if is_constant(start):
        return False
    return is_constant(end) or (end in bound and start not in bound)


class PathWalk:
    """One pattern with *, + or ?. It is walked from a constant, or from a variable that is bound already."""

    def __init__(
        self,
        statement: SqlStatement,
        scans: Scans,
        graph: ActiveGraph,
        translate: Callable[[Group], SqlRelation],
    ) -> None:
        self._statement = statement
        self._scans = scans
        self._graph = graph
        self._translate = translate
        self._start, self._end = statement.variable(), statement.variable()
        self._in_graph = [graph.variable] if graph.variable else []

    def relation(self, triple: Triple, known: Callable[..., SqlRelation] | None) -> SqlRelation:
        """`known` gives the rows that the result will be joined to."""
        path = triple.predicate
        assert isinstance(path, Path)
        start, step, end = triple.subject, path.parts[0], triple.object
        bound = known().certain if known else set()
        if _is_walked_backwards(start, end, bound):
            start, step, end = end, Path("^", (step,)), start
        starts = self._starts(start, known if start in bound else None)
        steps = self._translate(Group((Triple(self._start, step, self._end),)))
        if path.operator == "?":
            steps = having_match(steps, starts(), None, negated=False) if starts else steps
            pairs = distinct(steps, [self._start, self._end, *self._in_graph])
        else:
            pairs = self._closure(steps, starts)
        if path.operator != "+":
            pairs.keep(negation(same_term(pairs.variables[self._start], pairs.variables[self._end])))
            pairs = union([self._staying(starts, anywhere=is_constant(start)), pairs])
        return self._named(pairs, start, end)

    def _starts(
        self, start: str, known: Callable[..., SqlRelation] | None
    ) -> Callable[..., SqlRelation] | None:
        if is_constant(start):
            return self._scans.values(Values((self._start,), ((start,),))).shared()
        if known is None:
            return None
        rows = known([start])
        rows.variables = {self._start: rows.variables[start]}
        rows.spread = {self._start: rows.values_of(start)}
        return distinct(rows, [self._start]).shared()

    def _closure(self, steps: SqlRelation, starts: Callable[..., SqlRelation] | None) -> SqlRelation:
        edges = steps.shared()
        first, further = edges(), edges()
        if starts:
            first = having_match(first, starts(), None, negated=False)
        name = self._recursion(first, further)
        pairs = SqlRelation(self._statement, name, (starts().rows if starts else steps.rows) * _REACH)
        for variable in self._in_graph:
            pairs.adopt({variable: self._scans.name(f"{name}.graph")})
        ends = {self._start: f"{name}.start", self._end: f"{name}.reached"}
        pairs.adopt(
            {end: listed(id, steps.variables[end].types | {TermType.IRI}) for end, id in ends.items()}
        )
        for end in ends:
            if not steps.variables[end].types <= NODES:
                # The text of a literal is not among the nodes, but the steps have it.
                pairs = join(distinct(edges(), [end]), pairs)
        return pairs

    def _recursion(self, first: SqlRelation, further: SqlRelation) -> str:
        """Defines a table of the first steps and of all that follow from them, and gives its name."""
        name = self._statement.name("walk")
        firsts, nexts = first.exported(), further.exported()
        beginning = f"{firsts[self._start].id} AS start, {firsts[self._end].id} AS reached"
        onward = f"w.start, {nexts[self._end].id}"
        match = f"{nexts[self._start].id} = w.reached"
        if graph := self._graph.variable:
            beginning += f", {firsts[graph].id} AS graph"
            onward += ", w.graph"
            match += f" AND {nexts[graph].id} = w.graph"
        # UNION drops a pair that it has had, so a cycle ends.
        self._statement.definitions[name] = (
            f"(SELECT {beginning} FROM {first.table} "
            f"UNION SELECT {onward} FROM {name} w JOIN {further.table} ON {match})"
        )
        return name

    def _staying(self, starts: Callable[..., SqlRelation] | None, *, anywhere: bool) -> SqlRelation:
        """The paths of no length. A constant has one in any graph, but a variable only where it occurs."""
        if starts and anywhere:
            rows = join(starts(), self._scans.graphs(self._graph)) if self._in_graph else starts()
        elif starts and self._graph == ActiveGraph() and starts().variables[self._start].in_graph:
            rows = starts()
        else:
            rows = self._occurring(starts)
        rows.variables[self._end] = rows.variables[self._start]
        return rows

    def _occurring(self, starts: Callable[..., SqlRelation] | None) -> SqlRelation:
        property, other = self._statement.variable(), self._statement.variable()
        places = []
        for pattern in (Triple(self._start, property, other), Triple(other, property, self._start)):
            place = self._scans.triple(pattern, self._graph)
            places.append(having_match(place, starts(), None, negated=False) if starts else place)
        nodes = distinct(union(places), [self._start, *self._in_graph])
        return join(starts(), nodes) if starts else nodes

    def _named(self, pairs: SqlRelation, start: str, end: str) -> SqlRelation:
        """Puts the pattern's own terms in the place of the two ends."""
        first, last = pairs.variables.pop(self._start), pairs.variables.pop(self._end)
        if not is_constant(start):
            pairs.variables[start] = first
        wanted: SqlValue | None = constant(end) if is_constant(end) else pairs.variables.get(end)
        if wanted:
            pairs.keep(same_term(last, wanted), 0.1)
        else:
            pairs.variables[end] = last
        return pairs
