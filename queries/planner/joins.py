"""Plans one group: the order of its joins, and lookup or hashing for each step."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import takewhile

from ..syntax.scope import certain, mentioned, possible
from ..syntax.tree import Bind, Block, Element, Exists, Filter, Group, Select, Triple, Union, Values, walk
from .context import Context, describe
from .estimates import FETCH, HASH, SCAN, Estimate, avoid_long_walks, of_triples, of_values
from .filters import reads_text
from .legality import GroupParts, body_takes_input, is_join, take_apart
from .narrowing import narrow, weigh
from .normal import normalise
from .pipeline import Pipeline, best_order, sealed

# How far constants are counted: for a whole answer, and for the first rows of one.
_COUNT_UP_TO = {False: 10_000, True: 1000}
# With fewer rows than this, lookups are cheap enough not to think about hashing.
_FEW_ROWS = 200
_UNKNOWN_ROWS = 10_000


class GroupPlanner:
    def __init__(self, context: Context, plan_subquery: Callable[[Select], Estimate]) -> None:
        self._context = context
        self._plan_subquery = plan_subquery

    def plan(self, group: Group, pipeline: Pipeline) -> Pipeline:
        """Adds a normalised group to an empty pipeline, whose inputs the group must be able to take."""
        parts = take_apart(group)
        patterns = best_order(pipeline, self._estimates(parts.joins, parts.filters, pipeline))
        waiting = _after_the_tests(patterns, parts)
        steps = [self._join(pattern, pipeline) for pattern in patterns[: len(patterns) - len(waiting)]]
        later = possible(*[pattern.element for pattern in waiting], *parts.tail) - pipeline.certain
        filters: list[Filter] = []
        for condition in parts.filters:
            test = condition.expression
            if isinstance(test, Exists) and later.isdisjoint(mentioned(test)):
                self._exists(test, pipeline, filters, is_last=not (waiting or parts.tail))
            else:
                filters.append(condition)
        minuses = list(takewhile(_is_minus, parts.tail))
        self.extend(minuses, pipeline)
        steps += [self._join(pattern, pipeline) for pattern in waiting]
        if len(steps) > 1:
            pipeline.notes.append("Joined in this order: " + "; ".join(steps) + ".")
        self.extend(parts.tail[len(minuses) :], pipeline)
        pipeline.elements += filters
        return pipeline

    def extend(self, elements: Sequence[Element], pipeline: Pipeline) -> None:
        """Adds elements in the order given."""
        for element in elements:
            if is_join(element):
                step = self._join(self._estimates([element], [], pipeline)[0], pipeline)
                pipeline.notes.append(f"Then joined {step}.")
            elif isinstance(element, Block):
                (self._optional if element.keyword == "OPTIONAL" else self._minus)(element.group, pipeline)
            else:
                pipeline.elements.append(element)
            if isinstance(element, Bind | Block):
                pipeline.started = True
                pipeline.possible |= possible(element)

    def _estimates(self, joins: Sequence[Element], filters: list[Filter], start: Pipeline) -> list[Estimate]:
        catalogue = self._context.catalogue
        others = [self._estimate(element, start) for element in joins if not isinstance(element, Triple)]
        enough = min([0 if start.certain else _COUNT_UP_TO[start.streaming], *[e.rows for e in others]])
        estimates = others + of_triples([e for e in joins if isinstance(e, Triple)], catalogue, enough)
        weigh(estimates, filters, set() if start.nested else narrow(estimates, filters, catalogue))
        if start.streaming and not start.nested:
            avoid_long_walks(estimates, catalogue)
        return estimates

    def _estimate(self, element: Element, start: Pipeline) -> Estimate:
        if isinstance(element, Values):
            return of_values(element)
        if isinstance(element, Select):
            return self._plan_subquery(element)
        if not isinstance(element, Group | Union):
            return Estimate(element, _UNKNOWN_ROWS, _UNKNOWN_ROWS, {})
        plans = [self.plan(branch, start.apart()) for branch in _branches(element)]
        spread = {v: max(plan.spread.get(v, 1) for plan in plans) for v in certain(element)}
        lookups = sum(isinstance(node, Triple) for node in walk(element))
        rows, cost = sum(plan.rows for plan in plans), sum(plan.cost for plan in plans)
        notes = [note for plan in plans for note in plan.notes]
        return Estimate(element, rows, cost, spread, lookups, (_together(plans),), notes)

    def _join(self, pattern: Estimate, pipeline: Pipeline) -> str:
        cost, rows, by_lookup = pipeline.price(pattern)
        element, step = pattern.element, describe(pattern.element)
        if by_lookup and isinstance(element, Group | Union):
            plans = [self.plan(branch, pipeline.branch()) for branch in _branches(element)]
            pipeline.look_up(_together(plans))
            pipeline.notes += [note for plan in plans for note in plan.notes]
        elif by_lookup:
            pipeline.look_up(element)
        else:
            step += " (by hashing)" if pipeline.elements else ""
            pipeline.join_whole(pattern)
            pipeline.notes += pattern.notes
        pipeline.account(pattern, cost, rows, by_lookup)
        return step

    def _optional(self, body: Group, pipeline: Pipeline) -> None:
        looked_up = self.plan(body, pipeline.branch()) if body_takes_input(body, pipeline.possible) else None
        # The filters of the body are the condition of the join, and must stay where they see both sides.
        conditions = [element for element in body.elements if isinstance(element, Filter)]
        patterns = Group(tuple(element for element in body.elements if not isinstance(element, Filter)))
        whole = self._instead_of(looked_up, patterns, pipeline, conditions)
        if whole:
            pipeline.elements.append(Block("OPTIONAL", Group((sealed(whole.elements), *conditions))))
            pipeline.notes += [*whole.notes, "Joined an OPTIONAL by hashing."]
            pipeline.cost += whole.cost
        elif looked_up:
            pipeline.look_up(Block("OPTIONAL", Group(tuple(looked_up.elements))))
            pipeline.notes += looked_up.notes
            pipeline.cost += pipeline.rows * looked_up.cost

    def _minus(self, body: Group, pipeline: Pipeline) -> None:
        looked_up = self.plan(body, pipeline.branch()) if _minus_is_not_exists(body, pipeline) else None
        if whole := self._instead_of(looked_up, body, pipeline):
            pipeline.elements.append(Block("MINUS", Group(tuple(whole.elements))))
            pipeline.notes += whole.notes
        elif looked_up:
            pipeline.look_up(Filter(Exists(Group(tuple(looked_up.elements)), negated=True)))
            pipeline.notes += [*looked_up.notes, "Tested MINUS row by row."]

    def _exists(self, test: Exists, pipeline: Pipeline, filters: list[Filter], is_last: bool) -> None:
        body = normalise(test.group, self._context.names)
        if not body_takes_input(body, pipeline.possible):
            filters.append(Filter(test))
            return
        looked_up = self.plan(body, pipeline.branch())
        # MINUS would count inputs as shared variables.
        as_minus = test.negated and not pipeline.streaming and _minus_is_not_exists(body, pipeline)
        if as_minus and (whole := self._instead_of(looked_up, body, pipeline)):
            pipeline.elements.append(Block("MINUS", Group(tuple(whole.elements))))
            pipeline.notes += [*whole.notes, "Tested NOT EXISTS by hashing."]
            return
        planned = Filter(replace(test, group=Group(tuple(looked_up.elements))))
        pipeline.notes += looked_up.notes
        if is_last or pipeline.nested or not pipeline.elements:
            filters.append(planned)
        else:
            pipeline.look_up(planned)

    def _instead_of(
        self, looked_up: Pipeline | None, body: Group, pipeline: Pipeline, conditions: Sequence[Filter] = ()
    ) -> Pipeline | None:
        """The body planned to run once, if it cannot be looked up or that would cost more."""
        if looked_up and (pipeline.streaming or pipeline.rows < _FEW_ROWS):
            return None
        whole = self.plan(body, pipeline.apart())
        if not looked_up:
            return whole
        # A hash table is keyed only by variables that both sides always bind.
        keyed = pipeline.certain & whole.certain
        by_hash = whole.cost + (whole.rows + pipeline.rows) * (HASH + SCAN)
        by_hash += whole.rows * FETCH * sum(map(reads_text, conditions))
        if not keyed or whole.rows > pipeline.room or by_hash >= pipeline.rows * looked_up.cost:
            return None
        pipeline.room -= whole.rows
        return whole


def _is_minus(element: Element) -> bool:
    return isinstance(element, Block) and element.keyword == "MINUS"


def _after_the_tests(patterns: Sequence[Estimate], parts: GroupParts) -> list[Estimate]:
    """The last patterns, as far as they only add values that no MINUS or EXISTS looks at."""
    tests = [
        *takewhile(_is_minus, parts.tail),
        *[f for f in parts.filters if isinstance(f.expression, Exists)],
    ]
    seen = mentioned(*tests)
    cut = len(patterns)
    while tests and cut > 1:
        new = patterns[cut - 1].possible - set().union(*[pattern.certain for pattern in patterns[: cut - 1]])
        if not new or new & seen:
            break
        cut -= 1
    return list(patterns[cut:])


def _minus_is_not_exists(body: Group, pipeline: Pipeline) -> bool:
    """They agree on plain triples and filters, if what is shared is always bound on both sides."""
    if not all(isinstance(element, Triple | Filter) for element in body.elements):
        return False
    shared = mentioned(body) & pipeline.possible
    return bool(shared) and shared <= pipeline.certain & certain(body)


def _branches(element: Group | Union) -> tuple[Group, ...]:
    return element.branches if isinstance(element, Union) else (element,)


def _together(plans: Sequence[Pipeline]) -> Group | Union:
    groups = tuple(Group(tuple(plan.elements)) for plan in plans)
    return groups[0] if len(groups) == 1 else Union(groups)
