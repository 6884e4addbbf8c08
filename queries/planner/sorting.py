"""ORDER BY: sort few and narrow rows, by keys that are cheap to compare."""

from collections.abc import Sequence
from dataclasses import replace

from ..syntax.scope import mentioned
from ..syntax.tree import (
    Bind,
    Call,
    Element,
    Expression,
    Group,
    Ordering,
    Select,
    Triple,
    Values,
    is_iri,
    is_variable,
    walk,
)
from .catalogue import Catalogue
from .context import Context
from .decorations import Decorated, split
from .legality import GroupParts

# A suffix that sorts before any other character, and that no stored text has.
_END = '"\\u0000"'
_ANY_IRI = "<urn:x:iri>"
_WORTH_KEYS = 50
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


def cheap_keys(select: Select, rows: float, context: Context) -> tuple[Ordering, ...]:
    """Oxigraph fetches a stored text from disk at each comparison, but keeps a computed one in memory.

    So computed copies stand for the first key that is text or an IRI.
    """
    keys = select.order_by
    for at, key in enumerate(keys if rows >= _WORTH_KEYS else ()):
        # Grouping frees the pattern's other variables to name something else.
        if select.group_by and key.expression not in select.group_by:
            continue
        if copies := _copies(key.expression, select.where, context.catalogue):
            context.notes.append(f"Sorted by a copy of {key.expression} held in memory.")
            return (*keys[:at], *[replace(key, expression=copy) for copy in copies], *keys[at + 1 :])
    return keys


def _copies(variable: Expression, where: Group, catalogue: Catalogue) -> tuple[Expression, ...]:
    """Keys that give the same order. A sample tells what a property holds, so they allow for any term."""
    if not is_variable(variable):
        return ()
    spelling = Call("CONCAT", (Call("STR", (variable,)), _END))
    for triple in where.elements:
        if isinstance(triple, Triple) and triple.subject == variable and isinstance(triple.predicate, str):
            # An IRI; or a blank node, which has no STR and so comes first, as it should.
            return spelling, variable
    holds = {
        catalogue.shape(str(node.predicate)).holds
        for node in walk(where)
        if isinstance(node, Triple) and node.object == variable and is_iri(node.predicate)
    }
    if "text" in holds:
        return Call("COALESCE", (Call("CONCAT", (variable, _END)), variable)), variable
    if "iri" in holds:
        # The first key puts all IRIs in their place among other terms, and the second orders them.
        test = Call("isIRI", (variable,))
        return Call("IF", (test, _ANY_IRI, variable)), Call("IF", (test, spelling, "false"))
    return ()
