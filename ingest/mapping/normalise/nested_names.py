"""A place that is named with those around it: "London, England" or "United States--Ohio--Parma"."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from .gazetteer import Place, gazetteer
from .namesakes import outstanding, without_doubles
from .places import name_parts
from .world import abbreviated, is_well_known, place_abroad, places_named

_LONGEST = 300
_MOST_PARTS = 8
# Between a state and its town. No table here has them.
_COUNTY = re.compile(r".+ (?:county|co|parish)")
_STATE = re.compile(r"state of (.+)|(.+) state")
_POSTAL_COUNTRIES = ("US", "CA")


class NestedPlace(NamedTuple):
    place: Place
    # How many of the parts it accounts for, and whether that is all. If not, what is named lies inside it.
    parts: int
    is_exact: bool


@lru_cache(maxsize=16384)
def nested_place(text: str) -> NestedPlace | None:
    """The narrowest known place that a name of several parts leads to."""
    # A semicolon may join unrelated places.
    if len(text) > _LONGEST or ";" in text:
        return None
    parts = name_parts(" ".join(text.split()))
    if len(parts) == 2 and parts[1] == "state":
        return _state(parts[0])
    if not 2 <= len(parts) <= _MOST_PARTS or _may_be_italian(parts):
        return None
    readings = _readings(parts[::-1], text)
    # Because of "Lebanon, Boone County", commas put the widest first only if a second part bears it out.
    is_heading = "--" in text or " - " in text
    readings += [found for found in _readings(parts, text) if found.parts > 1 or is_heading]
    most = max((found.parts for found in readings), default=0)
    best = {found.place: found for found in readings if found.parts == most}
    place = _one_of(best)
    return best[place] if place else None


def _state(name: str) -> NestedPlace | None:
    """ "New York (State)"."""
    states = [place for place in places_named(name) if place.kind == "subdivision" and is_well_known(place)]
    return NestedPlace(states[0], 2, True) if len(states) == 1 else None


def _may_be_italian(parts: list[str]) -> bool:
    """ "Milan (MI)" is in Lombardy or in Michigan."""
    province = gazetteer().abbreviations.get(parts[-1])
    return bool(province and any(code.startswith(province) for code in gazetteer().named(parts[0])))


def _readings(widest_first: list[str], text: str) -> list[NestedPlace]:
    widest, *inner = widest_first
    readings = [_descend(area, inner) for area in _areas(widest, text)]
    # Two letters mean a state only if the town is in it.
    for area in _postal_areas(widest):
        found = _descend(area, inner)
        if found.parts > 1:
            readings.append(found)
    return readings


def _areas(name: str, text: str) -> list[Place]:
    """What the widest part may be."""
    state = abbreviated(name)
    if state and "." in text:
        return [state]
    named = places_named(name)
    areas = [place for place in named if place.kind in ("country", "region") or is_well_known(place)]
    return areas or list(filter(None, [outstanding(named)]))


def _postal_areas(name: str) -> list[Place]:
    if len(name) != 2:
        return []
    areas = [place_abroad(f"{country}-{name.upper()}") for country in _POSTAL_COUNTRIES]
    return [area for area in areas if area]


def _descend(area: Place, inner: list[str]) -> NestedPlace:
    place, used = area, 1
    for position, name in enumerate(inner, 2):
        if _COUNTY.fullmatch(name) and position <= len(inner):
            continue
        narrower = _inside(place, name, is_last=position > len(inner))
        if narrower is None:
            return NestedPlace(place, used, False)
        place, used = narrower, position
    return NestedPlace(place, used, True)


def _inside(area: Place, name: str, *, is_last: bool) -> Place | None:
    state = abbreviated(name)
    if state and state.parent == area:
        return state
    if found := _STATE.fullmatch(name):
        name = found[1] or found[2]
    for other_names in (False, True):
        named = places_named(name, other_names=other_names)
        inside = [place for place in named if place != area and place.lies_in(area)]
        # With more parts to come, "Madrid" is the province and not the city.
        areas = [place for place in inside if not place.is_town]
        if not is_last and len(areas) == 1:
            return areas[0]
        if inside:
            return _one_of(inside)
    return None


def _one_of(places: Iterable[Place]) -> Place | None:
    distinct = without_doubles(list(places))
    if len(distinct) == 1:
        return distinct[0]
    return outstanding(distinct)
