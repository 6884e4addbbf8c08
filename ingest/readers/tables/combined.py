"""Columns that make one value between them: a latitude with its longitude, a first date with its last."""

import re
from collections.abc import Callable
from typing import NamedTuple

from ....base.text import name_key
from ....ontology.namespaces import DCTERMS
from ....ontology.private_columns import WRAPPER
from .cells import BETWEEN_ITEMS, whole_number
from .everyday_names import name_words

_LATITUDES = ("latitude", "latitudine", "lat", "decimallatitude", "geolat", "coordinateslat")
_LONGITUDES = (
    *("longitude", "longitudine", "lon", "long", "lng"),
    *("decimallongitude", "geolong", "geolon", "coordinateslon", "coordinateslng"),
)
_POINTS = ("coordinates", "coordinate", "coordinategeografiche", "latlon", "latlong", "latlng", "geopoint")
# Not a bare "BeginDate" and "EndDate", which in museums' exports are the artist's life.
_RANGES = (
    ("datestart", "dateend"),
    ("datefrom", "dateto"),
    ("yearfrom", "yearto"),
    ("earliestdate", "latestdate"),
    ("objectbegindate", "objectenddate"),
    ("beginisodate", "endisodate"),
    ("eventstartdates", "eventenddates"),
    ("productiondatestart", "productiondateend"),
    ("datainizio", "datafine"),
    ("annoda", "annoa"),
)
_ADLIB_RANGE = ("ds", "de")
_DEGREES = re.compile(r"([-+]?\d{1,3}(?:[.,]\d+)?) ?°? ?([NSEWO]?)")
_BETWEEN_DEGREES = re.compile(r"; ?|, |(?<=\d) +(?=[-\d])")
_ADLIB_DATE = re.compile(r"(\d{4})\.\d{4}")


class Combination(NamedTuple):
    indexes: tuple[int, ...]
    # From the cells; empty if they make no sense.
    text: Callable[..., str]
    property: str = DCTERMS + "spatial"
    scheme: str = DCTERMS + "Point"


def combinations(names: list[str], free: list[int], *, has_date: bool, by_tag: bool) -> list[Combination]:
    columns = {name_key(WRAPPER.sub("", names[index])): index for index in free}
    found = _points(names, columns)
    if not has_date:
        for first, last in (*_RANGES, _ADLIB_RANGE) if by_tag else _RANGES:
            if first in columns and last in columns:
                return [
                    *found,
                    Combination((columns[first], columns[last]), _date_range, DCTERMS + "created", ""),
                ]
    return found


def _points(names: list[str], columns: dict[str, int]) -> list[Combination]:
    north = [columns[key] for key in _LATITUDES if key in columns]
    east = [columns[key] for key in _LONGITUDES if key in columns]
    if north and east:
        return [Combination((north[0], east[0]), _point)]
    for key, index in columns.items():
        if key == "geometrycoordinates":
            return [Combination((index,), _geojson_point)]
        if key in _POINTS or name_words(names[index])[-1:] == ["geo"]:
            return [Combination((index,), _point_in_one_cell)]
    return []


def _point(latitude: str, longitude: str) -> str:
    north, east = _degrees(latitude, 90), _degrees(longitude, 180)
    # Databases write 0, 0 for a place that nobody entered.
    if north is None or east is None or north == east == 0:
        return ""
    return f"north={north}; east={east}"


def _point_in_one_cell(text: str) -> str:
    text = text.strip("()").replace("\\,", ",")
    parts = _BETWEEN_DEGREES.split(text)
    if len(parts) == 1 and "." in text:
        parts = text.split(",")
    return _point(*parts) if len(parts) == 2 else ""


def _geojson_point(text: str) -> str:
    """GeoJSON puts the longitude first."""
    parts = text.split(BETWEEN_ITEMS)
    return _point(parts[1], parts[0]) if len(parts) in (2, 3) else ""


def _degrees(text: str, most: int) -> float | None:
    found = _DEGREES.fullmatch(text.strip())
    if not found:
        return None
    degrees = float(found[1].replace(",", "."))
    if found[2] in ("S", "W", "O"):
        degrees = -abs(degrees)
    return degrees if abs(degrees) <= most else None


def _date_range(first: str, last: str) -> str:
    if any(sign in first + last for sign in ("|", BETWEEN_ITEMS)):
        return ""
    dates = [_ADLIB_DATE.sub(r"\1", whole_number(date)) for date in (first, last) if date]
    return "/".join(dict.fromkeys(dates))
