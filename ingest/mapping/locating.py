"""Which place of the gazetteer a value names or lies in, whether it is text, a code or an address."""

from typing import NamedTuple

from ...base.text import fold_words
from ...ontology import iccd
from ...ontology.decoding import Decoded, address
from ...vocabularies.model import Link
from .normalise.gazetteer import Place, gazetteer
from .normalise.places import enclosing_place, place_by_code, place_by_name

# ICCD's fields for the province, the region and the state.
_AREA_FIELDS = {"PVCP", "PVCR", "PVCS"}
_SCORE_BY_NAME = 0.95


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
    if decoded.scheme == "istat" or "code" in decoded.parts:
        return _by_istat_code(decoded)
    if decoded.scheme.startswith("iso3166"):
        code = gazetteer().country_codes.get((decoded.code or decoded.text).lower(), "")
        return _with_evidence(gazetteer().place(code), "country-code", 1.0)
    return _with_evidence(_by_name(decoded), "gazetteer", _SCORE_BY_NAME)


def place_around(decoded: Decoded) -> Place | None:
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
    return _with_evidence(place, "gazetteer", _SCORE_BY_NAME)


def _by_name(decoded: Decoded) -> Place | None:
    whereabouts = _whereabouts(decoded)
    if whereabouts is None:
        return place_by_name(place_name(decoded))
    town, province, region, country = whereabouts
    if town:
        return place_by_name(town, province=province, region=region, country=country)
    # With any other field, the value means somewhere inside the area and not the area itself.
    given = {name for name, text in decoded.parts.items() if text}
    if given and given <= _AREA_FIELDS:
        return place_by_name(whereabouts.areas()[0])
    return None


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
