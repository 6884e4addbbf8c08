"""Finds each of ISTAT's comuni among the towns of GeoNames, which has no ISTAT codes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import orjson

from ....base.text import fold_words

Town = dict[str, Any]
Point = tuple[float, float] | tuple[None, None]

# GeoNames numbers the regions alphabetically; these are their ISTAT codes in that order.
_REGIONS = "13 17 18 15 08 06 12 07 03 11 14 01 16 20 19 09 04 10 02 05"
# The side, in degrees, of the squares in which a town's neighbours are sought.
_SQUARE = 0.12
_LAST_LATIN_LETTER = "\u024f"


class Comune(NamedTuple):
    code: str
    name: str
    # Folded, in each official language.
    names: list[str]
    region: str
    region_name: str
    province_name: str
    is_capital: bool
    abbreviation: str
    former_codes: list[str]


def towns_in(path: Path, country: str = "") -> Iterator[Town]:
    """The flat objects of a GeoNames file, a block at a time: whole, it would take hundreds of megabytes."""
    mark = f'"{country}"'.encode() if country else b""
    with path.open("rb") as file:
        rest = b""
        while more := file.read(1 << 20):
            block, _, rest = (rest + more).rpartition(b"},")
            if block and mark in block:
                towns = orjson.loads(b"{" + block.removeprefix(b"{") + b"}}").values()
                yield from (town for town in towns if country in ("", town["countrycode"]))
        yield from (
            town for town in orjson.loads(b"{" + rest).values() if country in ("", town["countrycode"])
        )


def town_of_each_comune(comuni: list[Comune], towns: Iterable[Town]) -> dict[str, Town]:
    """By region and name. A hamlet may have the name too, so the town must lie among its own province's."""
    candidates = _namesakes(comuni, towns)
    squares: dict[tuple[int, int], list[str]] = defaultdict(list)
    for code, found in candidates.items():
        if found:
            squares[_square(found[0])].append(code)
    matched = {}
    for comune in comuni:
        near = [town for town in candidates[comune.code] if _fits(comune.code, town, squares)]
        # A provincial capital goes by its English name in GeoNames, and is the largest of its name.
        named = [town for town in near if fold_words(town["name"]) in comune.names and not comune.is_capital]
        if near:
            matched[comune.code] = max(named or near, key=lambda town: town["population"])
    return matched


def _namesakes(comuni: list[Comune], towns: Iterable[Town]) -> dict[str, list[Town]]:
    regions = {f"{number:02}": code for number, code in enumerate(_REGIONS.split(), 1)}
    main, other = defaultdict(list), defaultdict(list)
    for town in towns:
        region = regions.get(town["admin1code"])
        main[region, fold_words(town["name"])].append(town)
        for name in (*town["alternatenames"], *town["name"].split("-")):
            if name <= _LAST_LATIN_LETTER:
                other[region, fold_words(name)].append(town)
    return {
        comune.code: [
            town
            for index in (main, other)
            for name in comune.names
            for town in index.get((comune.region, name), ())
        ]
        for comune in comuni
    }


def _square(town: Town) -> tuple[int, int]:
    return int(town["latitude"] / _SQUARE), int(town["longitude"] / _SQUARE)


def _fits(code: str, town: Town, squares: dict[tuple[int, int], list[str]]) -> bool:
    row, column = _square(town)
    around = product(range(row - 1, row + 2), range(column - 1, column + 2))
    neighbours = [other for square in around for other in squares.get(square, ()) if other != code]
    # Islands and very large comuni have too few neighbours to judge by.
    return len(neighbours) < 4 or any(other[:3] == code[:3] for other in neighbours)


def point(town: Town) -> Point:
    return (town["latitude"], town["longitude"]) if town else (None, None)


def middle(points: list[Point]) -> Point:
    """The town nearest to the median of them all, so that the point is on land and inside the area."""
    known = [point for point in points if point[0] is not None]
    if not known:
        return None, None
    north, east = median(point[0] for point in known), median(point[1] for point in known)
    return min(known, key=lambda point: abs(point[0] - north) + abs(point[1] - east))
