"""Where: places with their counts, on a map and in the equivalent list."""

from collections.abc import Mapping
from typing import Any

from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import GEO
from ...store.search.counting import Counts
from ...store.search.facets import commonest
from ...store.search.selection import Selection
from ..web.context import service_of
from . import maps
from .names import LEVELS, Labeller, PageLink, level_of
from .pages import render
from .state import search_href

ITALY = "/id/geo/it"
# More than all the countries, regions, provinces and comuni.
_EVERY_KNOWN = 10_000
_LISTED = {"Country": 250, "Region": 20, "Province": 20, "Comune": 60, "Other place": 30}
_PLURALS = {
    "Country": "Countries",
    "Region": "Regions",
    "Province": "Provinces",
    "Comune": "Comuni",
    "Other place": "Other places",
}
# How far a map reaches at least, in degrees. The outline is too rough for a closer look.
_REACH = {"Region": 1.5, "Province": 0.9, "Comune": 2.2}


def where_page(request: Request) -> Response:
    names = Labeller(request)
    found = atlas(names)
    regions, countries = found.get("Region", []), found.get("Country", [])
    context = {
        "map": regions_map(names, regions) if regions else None,
        "regions": _by_name(names, regions),
        "world": world_map(names, countries),
        "countries": _by_name(names, countries),
        "others": [names.link(*pair) for pair in found.get("Other place", [])[: _LISTED["Other place"]]],
    }
    return render(request, "where.html", context)


def atlas(names: Labeller, within: str = "") -> dict[str, Counts]:
    """By level, the places that have records, with how many."""

    def work() -> dict[str, Counts]:
        selection = Selection.of("where", within) if within else Selection()
        found: dict[str, Counts] = {}
        for prefix, size in ((LEVELS["Country"], _EVERY_KNOWN), (LEVELS["Other place"], 300)):
            for place, records in commonest(names.search, selection, "where", size, prefix):
                # A record may name other places too, outside this one.
                if not within or within in names.lineage(place):
                    found.setdefault(level_of(place), []).append((place, records))
        return found

    return names.search.counter.remembered(("atlas", within), work)


def regions_map(names: Labeller, regions: Counts) -> maps.Map:
    return _draw(names, _spots(names, regions), maps.ITALY)


def world_map(names: Labeller, countries: Counts) -> maps.Map | None:
    abroad = any(place != ITALY for place, _ in countries)
    return _draw(names, _spots(names, countries), maps.WORLD) if abroad else None


def place_context(names: Labeller, place: str, records: int) -> dict[str, Any]:
    inside = atlas(names, place)
    shown = ("Region",) if place == ITALY else tuple(LEVELS)
    groups = {}
    for level in (level for level in shown if level in inside):
        more = search_href(names.request, Selection.of("where", place), "/search/where", level=level)
        listed = _by_name(names, inside[level][: _LISTED[level]])
        groups[names.say(_PLURALS[level])] = (listed, more if len(inside[level]) > len(listed) else "")
    return {
        "groups": groups,
        "map": _place_map(names, place, records, inside),
        "is_one_spot": inside.keys() <= {"Other place"},
    }


def _place_map(names: Labeller, place: str, records: int, inside: Mapping[str, Counts]) -> maps.Map | None:
    if place == ITALY:
        return regions_map(names, inside.get("Region", []))
    spots = _spots(names, inside.get("Comune", [])[: _LISTED["Comune"]])
    # A place with no coordinates is shown by the nearest one around it that has some.
    for shown in (place, *reversed(names.lineage(place))):
        if own := _spots(names, [(shown, records)]):
            level = level_of(shown)
            if level in _REACH:
                return _draw(names, spots or own, maps.around([*spots, *own], _REACH[level]))
            return _draw(names, own, maps.ITALY if shown == ITALY else maps.WORLD)
    return None


def _by_name(names: Labeller, counts: Counts) -> list[PageLink]:
    return sorted(
        (names.link(*pair)._replace(note="") for pair in counts), key=lambda link: link.label.casefold()
    )


def _spots(names: Labeller, counts: Counts) -> list[maps.Spot]:
    spots = []
    for place, records in counts:
        try:
            longitude, latitude = (float(names.objects(place, GEO + axis)[0]) for axis in ("long", "lat"))
        except (IndexError, ValueError):
            continue
        if abs(longitude) <= 180 and abs(latitude) <= 90:
            spots.append(maps.Spot(names.link(place, records), longitude, latitude))
    return spots


def _draw(names: Labeller, spots: list[maps.Spot], bounds: maps.Bounds) -> maps.Map:
    return maps.draw(spots, bounds, service_of(names.request).settings.portal.tiles)
