"""A plan under construction, spelled so that Oxigraph runs it as written.

Oxigraph reorders plain joins by fixed guesses. It leaves `A LATERAL { B }` alone, and looks B up for each row
of A. It never looks up into a subquery, so two subqueries side by side are joined by hashing.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..syntax.editing import FreshVariables
from ..syntax.scope import columns
from ..syntax.tree import Aggregate, Bind, Block, Element, Group, Select, Values
from .estimates import HASH, SCAN, Estimate
from .legality import takes_input


@dataclass(slots=True)
class Pipeline:
    """Rows and cost are for one row of input."""

    certain: set[str] = field(default_factory=set)
    possible: set[str] = field(default_factory=set)
    spread: dict[str, float] = field(default_factory=dict)
    # The first rows are wanted soon, so nothing is read ahead into a hash table without need.
    streaming: bool = False
    # It is run once for each row of another pipeline, and sees that row's variables.
    nested: bool = False
    room: float = 0  # Rows that hash tables may still hold without endangering the worker's memory.
    rows: float = 1
    cost: float = 0
    started: bool = False
    elements: list[Element] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def branch(self) -> Pipeline:
        """The start of a pattern that is run for each row of this one."""
        return Pipeline(set(self.certain), set(self.possible), dict(self.spread), streaming=True, nested=True)

    def apart(self) -> Pipeline:
        """The start of a pattern that is run by itself, and joined to this one afterwards."""
        return Pipeline(streaming=self.nested, nested=self.nested, room=self.room / 2)

    def trial(self) -> Pipeline:
        """A copy of the figures, for trying an order."""
        trial = self.branch()
        trial.streaming, trial.started = self.streaming, self.started
        trial.rows, trial.room = self.rows, self.room
        return trial

    def price(self, pattern: Estimate) -> tuple[float, float, bool]:
        """The cost and the rows of joining a pattern next, and whether that is by lookup."""
        rows = self.rows * pattern.rows
        shared = pattern.certain & self.certain
        # Hashing is keyed only by what is always bound; for the rest it compares every pair of rows.
        loose = pattern.certain & self.possible
        if loose and not shared and takes_input(pattern.element, self.possible):
            return self._price_of_lookups(pattern, loose)
        for variable in sorted(shared):
            rows /= max(self.spread.get(variable, 1), pattern.spread.get(variable, 1), 1)
        if not shared and not self.started:
            return pattern.cost, rows, False
        by_hash = pattern.cost + (self.rows + pattern.rows + rows) * HASH
        if not shared or not takes_input(pattern.element, self.possible):
            return by_hash, rows, False
        by_lookup = self.rows * pattern.lookups + rows * SCAN
        if self.streaming or not self.started or by_lookup <= by_hash or self.held(pattern) > self.room:
            return by_lookup, rows, True
        return by_hash, rows, False

    def _price_of_lookups(self, pattern: Estimate, variables: set[str]) -> tuple[float, float, bool]:
        values = max(1, *[pattern.spread.get(variable, 1) for variable in variables])
        rows = self.rows * pattern.rows / values
        return self.rows * pattern.lookups + rows * SCAN, rows, True

    def held(self, pattern: Estimate) -> float:
        """The rows in memory during a hash join: those of the smaller side."""
        return min(self.rows, pattern.rows)

    def account(self, pattern: Estimate, cost: float, rows: float, by_lookup: bool) -> None:
        self.room -= 0 if by_lookup else self.held(pattern)
        self.cost += cost
        self.rows = rows
        self.started = True
        self.certain |= pattern.certain
        self.possible |= pattern.possible
        for variable, values in pattern.spread.items():
            self.spread[variable] = min(values, self.spread.get(variable, values))

    def look_up(self, element: Element) -> None:
        inner = element if isinstance(element, Group) else Group((element,))
        self.elements.append(Block("LATERAL", inner) if self.elements else element)

    def join_whole(self, pattern: Estimate) -> None:
        """Adds a pattern that is run once: as the start, or joined by hashing."""
        elements = pattern.alone or (pattern.element,)
        if not self.elements:
            self.elements = list(elements)
        elif self.rows <= pattern.rows:
            self.elements = [_held(sealed(self.elements)), sealed(elements)]
        else:
            self.elements = [_held(sealed(elements)), sealed(self.elements)]


def sealed(elements: Sequence[Element]) -> Select:
    """The elements as a subquery, which Oxigraph runs once and by itself."""
    if len(elements) == 1 and isinstance(elements[0], Select):
        return elements[0]
    return Select(Group(tuple(elements)))


def _held(side: Select) -> Select:
    """Oxigraph keeps in memory the side that it guesses is smaller, or else the first.

    It guesses that a count over nothing has no rows, though it has one. That in front makes a side smallest.
    """
    names = tuple(columns(side))
    if not names:
        return side
    one_row = Select(Group((Values((), ()),)), (Bind(Aggregate("COUNT", "*"), FreshVariables(names).new()),))
    return Select(Group((one_row, Block("LATERAL", Group((side,))))), names)


def best_order(start: Pipeline, patterns: Sequence[Estimate]) -> list[Estimate]:
    """Greedy from each of the most promising beginnings; the cheapest wins."""
    if len(patterns) < 2:
        return list(patterns)
    beginnings = sorted(patterns, key=lambda pattern: _merit(start, pattern))[:3]
    orders: list[tuple[float, list[Estimate]]] = []
    for first in beginnings:
        # No order can cost less than its first step.
        if not orders or start.price(first)[0] < min(cost for cost, _ in orders):
            orders.append(_greedy(start.trial(), first, patterns))
    return min(orders, key=lambda order: order[0])[1]


def _greedy(trial: Pipeline, pattern: Estimate, patterns: Sequence[Estimate]) -> tuple[float, list[Estimate]]:
    order = []
    waiting = list(patterns)
    while True:
        order.append(pattern)
        trial.account(pattern, *trial.price(pattern))
        waiting = [other for other in waiting if other is not pattern]
        if not waiting:
            return trial.cost, order
        # An estimate of next to no rows must not make a cross product look harmless.
        connected = [other for other in waiting if other.possible & trial.possible] or waiting
        pattern = min(connected, key=lambda other: _merit(trial, other))


def _merit(pipeline: Pipeline, pattern: Estimate) -> float:
    """Each row that a step leaves costs a lookup or so in the steps after it."""
    cost, rows, _ = pipeline.price(pattern)
    return cost + rows
