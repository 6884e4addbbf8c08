"""ORDER BY: one order for all terms.

Oxigraph compares two literals by value if it can, and otherwise by their text. So 9 < 10 < "1100 ca." < 9,
and a sort that meets such a circle gives a wrong order or aborts the process.
"""

from dataclasses import replace

from ..syntax.tree import Expression, Select, is_variable
from .sorts import TermSort, is_uniform, sort_of
from .templates import expression

# A number stays itself, and anything else becomes a text whose first character puts it in its place:
# a space comes before the text of every number, and | } ~ come after it. The commonest cases are tried first.
_KEY = """COALESCE(
    CONCAT("~", ?term),
    ?term * 1,
    IF(isIRI(?term), CONCAT(" ", STR(?term)), ?error),
    CONCAT("|", ?instant, IF(TZ(?term) = "", "", " ")),
    CONCAT("|", ?period),
    CONCAT("}", STR(YEAR(?end) + 5000000000000), STRBEFORE(SUBSTR(STR(?end), 5), "Z")),
    CONCAT("~", STR(?term)),
    ?term)"""
# With so much added, all years are positive and of one length.
_DATE = "CONCAT(STR(YEAR(?date) + 5000000000000), SUBSTR(STR(?date), 5))"
_IN_UTC = 'ADJUST(xsd:dateTime(?term), "PT0S"^^xsd:dayTimeDuration)'
# Durations are compared by where they end. Oxigraph subtracts them reliably, but may fail to add them.
_END = '"2000-01-01T00:00:00Z"^^xsd:dateTime - ("PT0S"^^xsd:duration - ?term)'


def with_total_order(select: Select) -> Select:
    order_by = []
    for ordering in select.order_by:
        order_by += [replace(ordering, expression=key) for key in _keys(ordering.expression, select)]
    return replace(select, order_by=tuple(order_by))


def _keys(term: Expression, select: Select) -> list[Expression]:
    """A computed key is also quicker: Oxigraph fetches a stored text from disk at each comparison."""
    sort = sort_of(term, select)
    if sort is TermSort.NODE and is_variable(term):
        # A blank node has no STR, and so comes first, as it should.
        return [expression('CONCAT(" ", STR(?term))', term=term), term]
    if is_uniform(sort):
        return [term]
    in_utc = expression(_DATE, date=expression(_IN_UTC, term=term))
    instant = expression('STRBEFORE(?text, "Z")', text=in_utc)
    period = expression(_DATE, date=term)
    return [
        expression(_KEY, term=term, instant=instant, period=period, end=expression(_END, term=term)),
        term,
    ]
