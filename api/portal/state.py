"""A search as its URL holds it."""

import re
from urllib.parse import urlencode

from starlette.requests import Request

from ...ontology.namespaces import compact, expand
from ...store.search.schema import ELEMENTS, FACETS
from ...store.search.selection import ORDERS, Selection
from ..web.context import href, snapshot_of
from ..web.errors import HttpError

MOST_CONDITIONS = 30
# Ranking must keep every result before the page in hand.
MOST_RESULTS = 10_000
_NUMBER = re.compile(r"([-−]?)(\d{1,9})\s*(a\.? ?c\.?|b\.?c\.?e?\.?)?", re.I)


def selection_of(request: Request) -> Selection:
    snapshot = snapshot_of(request)
    given = [(name, text.strip()) for name, text in dict.fromkeys(request.query_params.multi_items())]
    fields = tuple((name, text) for name, text in given if text and name in ELEMENTS)
    values = tuple((name, snapshot.path(expand(text))) for name, text in given if text and name in FACETS)
    if len(fields) + len(values) > MOST_CONDITIONS:
        raise HttpError(400, f"A search can have at most {MOST_CONDITIONS} conditions. Remove some.")
    first, last = _year(request, "from"), _year(request, "to")
    if first is not None and last is not None and first > last:
        first, last = last, first
    image = request.query_params.get("image", "").lower() not in ("", "0", "false", "no", "off")
    return Selection(request.query_params.get("q", "").strip(), fields, values, first, last, image)


def order_of(request: Request) -> str:
    order = request.query_params.get("sort") or "relevance"
    if order not in ORDERS:
        raise HttpError(400, f"sort must be one of: {', '.join(ORDERS)}.")
    return order


def page_of(request: Request, size: int, most: int | None = MOST_RESULTS) -> int:
    given = request.query_params.get("page") or "1"
    if not re.fullmatch("[0-9]{1,9}", given) or not int(given):
        raise HttpError(400, "The page must be a whole number from 1.")
    if most and (int(given) - 1) * size >= most:
        raise HttpError(400, "Only the first 10,000 results can be paged through. Narrow the search.")
    return int(given)


def parameters(selection: Selection) -> list[tuple[str, str]]:
    pairs = [("q", selection.text), *selection.fields]
    pairs += ((facet, compact(value)) for facet, value in selection.values)
    pairs += (
        (name, str(year))
        for name, year in (("from", selection.first), ("to", selection.last))
        if year is not None
    )
    return [(name, text) for name, text in (*pairs, ("image", "1" * selection.image)) if text]


def search_href(request: Request, selection: Selection, route: str = "/search", **more: str) -> str:
    pairs = [*parameters(selection), *((name, text) for name, text in more.items() if text)]
    return href(request, route) + ("?" + urlencode(pairs, safe=":/") if pairs else "")


def _year(request: Request, name: str) -> int | None:
    if not (given := request.query_params.get(name, "").strip()):
        return None
    if not (found := _NUMBER.fullmatch(given)):
        raise HttpError(400, "Give years as whole numbers, such as 1610, or -550 for 550 BC.")
    return -int(found[2]) if found[1] or found[3] else int(found[2])
