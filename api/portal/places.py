"""Where: places with their counts, on a map and in the equivalent list."""

from collections.abc import Mapping
from typing import Any

from starlette.requests import Request
from starlette.responses import Response

from ...base.text import fold
from ...ontology.namespaces import GEO
from ...store.search.counting import Counts
from ...store.search.facet_counts import commonest
from ...store.search.selection import Selection
from ..web.context import service_of
from ..web.pages import render
from . import maps
from .labels import LEVELS, Labeller, PageLink, level_of
from .state import search_href

ITALY = "/id/geo/it"
# More than the gazetteers have.
_ALL_KNOWN_PLACES = 200_000
_LISTED = {
    "Country": 250,
    "Region": 20,
    "Province": 20,
    "Comune": 60,
    "State or region": 60,
    "Town": 60,
    "Other place": 30,
}
_PLURALS = {
    "Country": "Countries",
    "Region": "Regions",
    "Province": "Provinces",
    "Comune": "Comuni",
    "State or region": "States and regions",
    "Town": "Towns",
    "Other place": "Other places",
}
# How far a map reaches at least, in degrees. The outline is too rough for a closer look.
_LEAST_DEGREES = {"Region": 1.5, "Province": 0.9, "Comune": 2.2}


def where_page(request: Request) -> Response:
    labeller = Labeller(request)
    found = places_by_level(labeller)
    regions, countries = found.get("Region", []), found.get("Country", [])
    context = {
        "map": regions_map(labeller, regions) if regions else None,
        "regions": _by_name(labeller, regions),
        "world": world_map(labeller, countries),
        "countries": _by_name(labeller, countries),
        "others": [labeller.link(*pair) for pair in found.get("Other place", [])[: _LISTED["Other place"]]],
    }
    return render(request, "where.html", context)


def places_by_level(labeller: Labeller, within: str = "") -> dict[str, Counts]:
    """By level, the places that have records, with how many."""

    def work() -> dict[str, Counts]:
        selection = Selection.of("where", within) if within else Selection()
        found: dict[str, Counts] = {}
        for prefix, size in ((LEVELS["Country"], _ALL_KNOWN_PLACES), (LEVELS["Other place"], 300)):
            for place, records in commonest(labeller.search, selection, "where", size, prefix):
                # A record may name other places too, outside this one.
                if not within or within in labeller.lineage(place):
                    found.setdefault(level_of(place), []).append((place, records))
        return found

    return labeller.search.remembered(("atlas", within), work)


def regions_map(labeller: Labeller, regions: Counts) -> maps.Map:
    return _draw(labeller, _spots(labeller, regions), maps.ITALY)


def world_map(labeller: Labeller, countries: Counts) -> maps.Map | None:
    abroad = any(place != ITALY for place, _ in countries)
    return _draw(labeller, _spots(labeller, countries), maps.WORLD) if abroad else None


def place_context(labeller: Labeller, place: str, records: int) -> dict[str, Any]:
    inside = places_by_level(labeller, place)
    shown = ("Region",) if place == ITALY else tuple(LEVELS)
    groups = {}
    for level in (level for level in shown if level in inside):
        more = search_href(labeller.request, Selection.of("where", place), "/search/where", level=level)
        listed = _by_name(labeller, inside[level][: _LISTED[level]])
        groups[labeller.translate(_PLURALS[level])] = (
            listed,
            more if len(inside[level]) > len(listed) else "",
        )
    return {
        "groups": groups,
        "map": _place_map(labeller, place, records, inside),
        "is_one_spot": inside.keys() <= {"Other place"},
    }


def _place_map(labeller: Labeller, place: str, records: int, inside: Mapping[str, Counts]) -> maps.Map | None:
    if place == ITALY:
        return regions_map(labeller, inside.get("Region", []))
    spots = _spots(labeller, inside.get("Comune", [])[: _LISTED["Comune"]])
    # A place with no coordinates is shown by the nearest one around it that has some.
    for shown in (place, *reversed(labeller.lineage(place))):
        if own := _spots(labeller, [(shown, records)]):
            level = level_of(shown)
            if level in _LEAST_DEGREES:
                return _draw(labeller, spots or own, maps.around([*spots, *own], _LEAST_DEGREES[level]))
            return _draw(labeller, own, maps.ITALY if shown == ITALY else maps.WORLD)
    return None


def _by_name(labeller: Labeller, counts: Counts) -> list[PageLink]:
    return sorted(
        (labeller.link(*pair)._replace(note="") for pair in counts), key=lambda link: fold(link.label)
    )


def _spots(labeller: Labeller, counts: Counts) -> list[maps.Spot]:
    spots = []
    for place, records in counts:
        try:
            longitude, latitude = (float(labeller.objects(place, GEO + axis)[0]) for axis in ("long", "lat"))
        except (IndexError, ValueError):
            continue
        if abs(longitude) <= 180 and abs(latitude) <= 90:
            spots.append(maps.Spot(labeller.link(place, records), longitude, latitude))
    return spots


def _draw(labeller: Labeller, spots: list[maps.Spot], bounds: maps.Bounds) -> maps.Map:
    return maps.draw(spots, bounds, service_of(labeller.request).settings.portal.tiles)
