"""ORDER BY: sort few and narrow rows."""

from collections.abc import Sequence
from dataclasses import replace

from ..syntax.scope import mentioned
from ..syntax.tree import (
    Bind,
    Element,
    Ordering,
    Select,
    Triple,
    Values,
    is_iri,
    is_variable,
)
from .catalogue import Catalogue
from .context import Context
from .decorations import Decorated, split
from .legality import GroupParts

# A property on fewer things than this share is a way to select them, not a decoration.
_COMMON = 0.3


def sort_keys(select: Select) -> tuple[Ordering, ...] | None:
    """The keys in terms of the pattern's variables; None if one is computed in SELECT in a roundabout way."""
    computed = {m.variable: m.expression for m in select.projection or () if isinstance(m, Bind)}
    keys = tuple(
        replace(key, expression=computed.get(key.expression, key.expression))
        if isinstance(key.expression, str)
        else key
        for key in select.order_by
    )
    return None if mentioned(*keys) & computed.keys() else keys


def split_for_sorting(select: Select, keys: Sequence[Ordering], catalogue: Catalogue) -> Decorated:
    """What can wait until after the sort, when only the rows of one page will need it."""

    def may_wait(element: Element, rest: GroupParts) -> bool:
        if not isinstance(element, Triple):
            return True
        peers = [
            catalogue.total(other.predicate)
            for other in rest.joins
            if isinstance(other, Triple)
            and other.subject == element.subject
            and isinstance(other.predicate, str)
        ]
        return catalogue.total(str(element.predicate)) >= _COMMON * min(peers, default=0)

    return split(select.where, mentioned(*keys), may_wait)


def values_in_order(
    select: Select, keys: Sequence[Ordering], parts: Decorated, context: Context
) -> Values | None:
    """For a lone pattern sorted by an integer, its values in order: looking them up needs no sort."""
    core = parts.core
    if len(keys) != 1 or len(core.joins) != 1 or core.tail or not isinstance(triple := core.joins[0], Triple):
        return None
    if not (is_variable(triple.subject) and is_iri(triple.predicate) and is_variable(triple.object)):
        return None
    counts = (
        context.catalogue.integers(str(triple.predicate)) if keys[0].expression == triple.object else None
    )
    if counts is None:
        return None
    may_drop_rows = (
        core.filters or parts.filters or select.modifier or triple.graph or not context.whole_store
    )
    may_drop_rows = may_drop_rows or triple.subject == triple.object
    every_value = may_drop_rows or any(isinstance(element, Triple) for element in parts.decorations)
    wanted = select.offset + (select.limit or 0)
    rows = []
    for value in reversed(counts) if keys[0].descending else counts:
        rows.append((str(value),))
        wanted -= counts[value]
        if wanted <= 0 and not every_value:
            break
    return Values((triple.object,), tuple(rows))
