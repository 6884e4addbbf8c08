"""Which place of the gazetteer a value names or lies in, whether it is text, a code or an address."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...base.text import fold_words
from ...ontology import iccd
from ...ontology.decoding import Decoded, address
from ...vocabularies.model import Link
from .normalise.gazetteer import Place, gazetteer
from .normalise.namesakes import outstanding, settle
from .normalise.nested_names import nested_place
from .normalise.places import enclosing_place, name_parts, place_by_code, place_by_name
from .normalise.world import place_abroad, place_by_geonames_id, places_named

# ICCD's fields for the province, the region and the state.
_AREA_FIELDS = {"PVCP", "PVCR", "PVCS"}
SCORE_BY_NAME = 0.95
_LONGEST_LONE_NAME = 100
_WELL_KNOWN_COMUNE = 50_000
_GEONAMES = re.compile(r"https?://(?:www\.|sws\.)?geonames\.org/(\d{1,10})(?:/.*)?")


class _Whereabouts(NamedTuple):
    town: str
    province: str
    region: str
    country: str

    def areas(self) -> list[str]:
        """The names of what is around the town, narrowest first."""
        names = []
        if self.province:
            names.append(f"provincia di {self.province}")
        if self.region:
            names.append(f"regione {self.region}")
        if self.country:
            names.append(self.country)
        return names


def place_name(decoded: Decoded) -> str:
    if decoded.group != iccd.BUILDING:
        return " ".join((decoded.parts.get("name") or decoded.text).split())
    if not decoded.parts:
        return decoded.text
    # The name of the collection (LDCM), else of the building (LDCN), else of the complex (LDCC).
    return iccd.subfield(decoded.parts, "MNC") or decoded.text


def is_place_name(name: str) -> bool:
    """Whether the name is surely a place's, though not of one that we can point to."""
    folded = fold_words(name)
    return folded in gazetteer().states or len(gazetteer().named(folded)) > 1


def known_place(decoded: Decoded) -> tuple[Place, Link] | None:
    """By a code, an address, or a name with the places around it. `settle_name` is for a name alone."""
    if number := _GEONAMES.fullmatch(decoded.code or decoded.text):
        place = place_by_geonames_id(int(number[1]))
        if place:
            return _with_evidence(place, "identifier", 1.0)
    if decoded.scheme == "istat" or "code" in decoded.parts:
        return _by_istat_code(decoded)
    if decoded.scheme.startswith("iso3166"):
        given = decoded.code or decoded.text
        place = gazetteer().place(gazetteer().country_codes.get(given.lower(), ""))
        if not place and "-" in given:
            place = place_abroad(given.upper())
        return _with_evidence(place, "country-code", 1.0)
    return _with_evidence(_by_name(decoded), "gazetteer", SCORE_BY_NAME)


def lone_name(decoded: Decoded) -> str:
    """The folded name, if the value is one name with nothing to say where it is; otherwise ""."""
    if (
        decoded.group
        or decoded.scheme.startswith(("istat", "iso3166"))
        or decoded.parts.keys() - {"name", "value"}
    ):
        return ""
    name = place_name(decoded)
    if len(name) > _LONGEST_LONE_NAME or _GEONAMES.fullmatch(decoded.code):
        return ""
    parts = name_parts(name)
    return parts[0] if len(parts) == 1 and places_named(parts[0]) else ""


def settle_name(name: str, record: Collection[Place], source: Collection[Place]) -> Place | None:
    """`name` is from `lone_name`."""
    named = places_named(name)
    settled = settle(named, record, source)
    # By itself, "NE" or "Re" is an abbreviation more often than a town.
    if settled and (len(name) > 2 or settled.kind == "country"):
        return settled
    italian = place_by_name(name)
    if italian is None or not italian.is_town:
        return italian if outstanding(named) in (None, italian) else None
    return italian if _has_no_rival(italian, named, [*record, *source]) else None


def shared_area(name: str, areas: Collection[Place]) -> Place | None:
    """The record's or the source's own state, if it has towns of that name and none is famous."""
    named = places_named(name)
    if outstanding(named):
        return None
    states = {area for area in areas if area.kind != "country"}
    holding = [state for state in states if any(place.lies_in(state) for place in named)]
    return holding[0] if len(holding) == 1 else None


def _has_no_rival(comune: Place, named: Sequence[Place], areas: Collection[Place]) -> bool:
    abroad = [place for place in named if place.kind in ("town", "subdivision")]
    if any(place.is_town and place.population > comune.population for place in abroad):
        return False
    if any(comune.lies_in(area) for area in areas):
        return True
    # On a site about another country, a small comune's name is more likely some village there.
    return not areas or comune.population >= _WELL_KNOWN_COMUNE


def narrowest_around(name: str, around: Place | None) -> Place | None:
    """What `place_around` gave, or a place inside it that the name also gives."""
    nested = nested_place(name)
    if nested and (around is None or nested.place.lies_in(around)):
        return nested.place
    return around


def place_around(decoded: Decoded) -> Place | None:
    """In Italy, or a country. It is part of a local place's URI, so it must not become narrower."""
    whereabouts = _whereabouts(decoded)
    if whereabouts is None:
        return enclosing_place(place_name(decoded))
    for area in whereabouts.areas():
        place = place_by_name(area)
        if place:
            return place
    return None


def _by_istat_code(decoded: Decoded) -> tuple[Place, Link] | None:
    code = decoded.code or decoded.text
    name = "" if code == decoded.text else decoded.text
    place = place_by_code(code, name)
    if place:
        return _with_evidence(place, "istat-code", 1.0)
    if "name" in decoded.parts:
        place = place_by_name(decoded.parts["name"], country="Italia")
    return _with_evidence(place, "gazetteer", SCORE_BY_NAME)


def _by_name(decoded: Decoded) -> Place | None:
    whereabouts = _whereabouts(decoded)
    if whereabouts is None:
        return _by_full_name(place_name(decoded))
    town, province, region, country = whereabouts
    if town:
        in_italy = place_by_name(town, province=province, region=region, country=country)
        return in_italy or _abroad(", ".join(filter(None, (town, region, country))))
    # With any other field, the value means somewhere inside the area and not the area itself.
    given = {name for name, text in decoded.parts.items() if text}
    if given and given <= _AREA_FIELDS:
        return place_by_name(whereabouts.areas()[0])
    return None


def _by_full_name(name: str) -> Place | None:
    return place_by_name(name) or _abroad(name)


def _abroad(name: str) -> Place | None:
    nested = nested_place(name)
    return nested.place if nested and nested.is_exact else None


def _with_evidence(place: Place | None, method: str, score: float) -> tuple[Place, Link] | None:
    if place is None:
        return None
    return place, Link(place.path, "", method, score)


def _whereabouts(decoded: Decoded) -> _Whereabouts | None:
    """From ICCD's fields or from a postal address. None for any other value."""
    parts = decoded.parts
    if decoded.group == iccd.TOWN and parts:
        return _Whereabouts(*(parts.get(name, "") for name in ("PVCC", "PVCP", "PVCR", "PVCS")))
    if decoded.group or not parts or not address(parts):
        return None
    town = parts.get("city") or parts.get("locality", "")
    country = parts.get("country") or parts.get("country-name", "")
    if town and "region" in parts and "province" not in parts:
        # vCard's region is as often the province.
        return _Whereabouts(f"{town}, {parts['region']}", "", "", country)
    return _Whereabouts(town, parts.get("province", ""), parts.get("region", ""), country)
