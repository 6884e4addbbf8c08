"""How many rows a pattern gives, and at what cost. The unit of cost is one index lookup."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import sqrt

from ..syntax.scope import certain, possible
from ..syntax.tree import Element, Path, Triple, Values, is_iri, is_variable, walk
from .catalogue import Catalogue

# Reading the next triple of a scan, and putting a row through a hash join.
SCAN = 0.045
HASH = 0.05
# Fetching the text of a term.
FETCH = 0.3
# The steps of a walk up a hierarchy.
_DEPTH = 8
_FIRST_CAP = 100
_LONG_WALK = 8000


@dataclass(slots=True)
class Estimate:
    """Of one pattern of a join, run with nothing bound."""

    element: Element
    rows: float
    cost: float
    # How many values each variable could take. Constants elsewhere in the pattern do not lower it.
    spread: dict[str, float]
    lookups: float = 1  # Its cost for each row that it is joined to by lookup.
    # The same pattern as it is written when run alone, if that differs.
    alone: tuple[Element, ...] = ()
    notes: list[str] = field(default_factory=list)
    certain: set[str] = field(init=False)
    possible: set[str] = field(init=False)

    def __post_init__(self) -> None:
        self.possible = possible(self.element)
        self.certain = self.possible if isinstance(self.element, Triple) else certain(self.element)


def of_values(values: Values) -> Estimate:
    rows = len(values.rows)
    return Estimate(values, rows, rows * SCAN, dict.fromkeys(values.variables, rows), rows * SCAN)


def of_triples(triples: Sequence[Triple], catalogue: Catalogue, enough: float) -> list[Estimate]:
    """Counts further and further, until the smallest pattern is known or `enough` rows are passed.

    So the probes read about as much as the best plan must, and a query about one thing stays cheap.
    """
    cap = _FIRST_CAP
    counts = [_count(triple, catalogue, cap) for triple in triples]
    while cap < min([enough, *[rows for rows, exact in counts if exact]]) and not all(e for _, e in counts):
        cap *= 10
        counts = [
            old if old[1] else _count(t, catalogue, cap) for t, old in zip(triples, counts, strict=True)
        ]
    return [_estimate(triple, rows, catalogue) for triple, (rows, _) in zip(triples, counts, strict=True)]


def avoid_long_walks(estimates: Sequence[Estimate], catalogue: Catalogue) -> None:
    """A walk gives no row until it ends, so a long one is a bad start when only the first rows are wanted."""
    if min([estimate.rows for estimate in estimates], default=0) < _FIRST_CAP:
        return
    for estimate in estimates:
        triple = estimate.element
        if isinstance(triple, Triple) and isinstance(path := triple.predicate, Path) and _repeats(path):
            estimate.cost += 0 if _count_path(triple, path, catalogue, _LONG_WALK)[1] else catalogue.triples


def _count(triple: Triple, catalogue: Catalogue, cap: int) -> tuple[float, bool]:
    """The rows, and whether a higher cap would leave that figure as it is."""
    if isinstance(triple.predicate, Path):
        return _count_path(triple, triple.predicate, catalogue, cap)
    if (known := catalogue.known(triple)) is not None:
        return known, True
    found = catalogue.count(triple, cap)
    if found < cap:
        return found, True
    return sqrt(cap * max(cap, catalogue.total(triple.predicate, triple.graph))), False


def _count_path(triple: Triple, path: Path, catalogue: Catalogue, cap: int) -> tuple[float, bool]:
    steps = _predicates(path)
    total = sum(catalogue.total(step) for step in steps)
    if is_variable(triple.subject) and is_variable(triple.object):
        return total * (_DEPTH if _repeats(path) else 1), True
    forward = not is_variable(triple.subject)
    start = triple.subject if forward else triple.object
    if path.operator in "*+" and isinstance(path.parts[0], str) and is_iri(start):
        cap //= 4  # A step of a walk costs several times a row of a scan.
        found = catalogue.reach(start, path.parts[0], forward, cap)
        return (found, True) if found < cap else (sqrt(cap * max(total, cap)), False)
    counts = [_count(Triple(triple.subject, step, triple.object), catalogue, cap) for step in steps]
    rows = sum(count for count, _ in counts) * (_DEPTH if _repeats(path) else 1)
    return rows + 1, all(exact for _, exact in counts)


def _estimate(triple: Triple, rows: float, catalogue: Catalogue) -> Estimate:
    path = triple.predicate
    shapes = [catalogue.shape(step) for step in _predicates(path)]
    spread = {triple.subject: sum(s.subjects for s in shapes), triple.object: sum(s.objects for s in shapes)}
    if isinstance(path, str):
        spread[path] = len(catalogue.predicates[None])
    if triple.graph:
        spread[triple.graph] = len(catalogue.predicates)
    spread = {term: max(values, 1) for term, values in spread.items() if is_variable(term)}
    if isinstance(path, str):
        return Estimate(triple, rows, 1 + rows * SCAN, spread)
    cost, lookups = len(shapes) + rows * 2 * SCAN, float(len(shapes))
    if _repeats(path):
        # With both ends bound Oxigraph walks from the subject, however far that goes.
        cost, lookups = (
            2 + rows * len(shapes),
            len(shapes) * (_DEPTH if is_variable(triple.subject) else rows),
        )
    if is_variable(triple.subject) and is_variable(triple.object) and _may_stay(path):
        cost += catalogue.triples  # Every node of the graph is a start.
    return Estimate(triple, rows, cost, spread, lookups)


def _predicates(path: Path | str) -> list[str]:
    return [path] if isinstance(path, str) else [node for node in walk(path) if isinstance(node, str)]


def _repeats(path: Path) -> bool:
    return any(isinstance(node, Path) and node.operator in "*+" for node in walk(path))


def _may_stay(path: Path) -> bool:
    return any(isinstance(node, Path) and node.operator in "*?" for node in walk(path))
