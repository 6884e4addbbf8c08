"""A search as its URL holds it."""

import re
from urllib.parse import urlencode

from starlette.requests import Request

from ...ontology.namespaces import compact, expand
from ...store.search.facets import FACETS, FacetKind
from ...store.search.schema import ELEMENTS
from ...store.search.second_tries import with_second_try
from ...store.search.selection import ORDERS, Selection
from ...store.snapshot.reading import Snapshot
from ..web.context import href, snapshot_of
from ..web.errors import HttpError

MOST_CONDITIONS = 30
# Ranking must keep every result before the page in hand.
MOST_RESULTS = 10_000
_YEAR = re.compile(r"([-−]?)(\d{1,9})\s*(a\.? ?c\.?|b\.?c\.?e?\.?)?", re.I)


def typed_text(request: Request) -> str:
    return request.query_params.get("q", "").strip()


def selection_of(request: Request) -> Selection:
    """If the words as typed find nothing, it has their correction, or asks for only some of them."""
    fields, values = _conditions(request)
    first, last = _year(request, "from"), _year(request, "to")
    if first is not None and last is not None and first > last:
        first, last = last, first
    image = request.query_params.get("image", "").lower() not in ("", "0", "false", "no", "off")
    typed = Selection(typed_text(request), tuple(fields), tuple(values), first, last, image)
    return with_second_try(snapshot_of(request).search, typed)


def _conditions(request: Request) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
    """The words asked for in single elements, and the values asked for in facets."""
    fields, values = [], []
    for name, given in dict.fromkeys(request.query_params.multi_items()):
        text = given.strip()
        if not text:
            continue
        if name in ELEMENTS:
            fields.append((name, text))
        elif name in FACETS:
            values.append((name, _read_value(snapshot_of(request), name, text)))
    if len(fields) + len(values) > MOST_CONDITIONS:
        raise HttpError(400, f"A search can have at most {MOST_CONDITIONS} conditions. Remove some.")
    return fields, values


def _read_value(snapshot: Snapshot, facet: str, text: str) -> str:
    if FACETS[facet].kind is FacetKind.TEXT:
        return text
    return snapshot.path(expand(text))


def _write_value(facet: str, value: str) -> str:
    if FACETS[facet].kind is FacetKind.TEXT:
        return value
    return compact(value)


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
    for facet, value in selection.values:
        pairs.append((facet, _write_value(facet, value)))
    if selection.first is not None:
        pairs.append(("from", str(selection.first)))
    if selection.last is not None:
        pairs.append(("to", str(selection.last)))
    if selection.image:
        pairs.append(("image", "1"))
    return [(name, text) for name, text in pairs if text]


def search_href(request: Request, selection: Selection, route: str = "/search", **more: str) -> str:
    pairs = [*parameters(selection), *((name, text) for name, text in more.items() if text)]
    return href(request, route) + ("?" + urlencode(pairs, safe=":/") if pairs else "")


def _year(request: Request, name: str) -> int | None:
    given = request.query_params.get(name, "").strip()
    if not given:
        return None
    found = _YEAR.fullmatch(given)
    if not found:
        raise HttpError(400, "Give years as whole numbers, such as 1610, or -550 for 550 BC.")
    minus, digits, before_christ = found.groups()
    return -int(digits) if minus or before_christ else int(digits)
