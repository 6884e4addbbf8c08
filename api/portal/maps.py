"""A map as SVG shapes, in Web Mercator so that tiles fit under it when the settings name some."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ...store.search.highlighting import shorten
from .labels import PageLink

# West, south, east and north.
Bounds = tuple[float, float, float, float]
Box = tuple[float, float, float, float]
ITALY: Bounds = (6.2, 36.2, 19.0, 47.3)
WORLD: Bounds = (-168.0, -56.0, 180.0, 72.0)
# Width and height.
_SIZES = {WORLD: (1100, 560), ITALY: (600, 700)}
_USUAL_SIZE = (600, 560)
# The size of the labels in portal.css, and how wide a letter is on average.
_TEXT, _LETTER = 15, 7.9
_MARGIN = 6


class Spot(NamedTuple):
    link: PageLink
    longitude: float
    latitude: float


class Marker(NamedTuple):
    link: PageLink
    x: float
    y: float
    radius: float
    # (text, x, y, the end of it that x gives), if there is room for it.
    label: tuple[str, float, float, str] | None


class Map(NamedTuple):
    width: int
    height: int
    # SVG path by class.
    shapes: dict[str, str]
    # (address, x, y, size)
    tiles: list[tuple[str, float, float, float]]
    markers: list[Marker]


class _View:
    def __init__(self, bounds: Bounds, width: int, height: int) -> None:
        (left, bottom), (right, top) = _mercator(*bounds[:2]), _mercator(*bounds[2:])
        self.width, self.height = width, height
        self.scale = min(width / (right - left), height / (bottom - top))
        self.left = (left + right) / 2 * self.scale - width / 2
        self.top = (top + bottom) / 2 * self.scale - height / 2

    def at(self, longitude: float, latitude: float) -> tuple[float, float]:
        x, y = _mercator(longitude, latitude)
        return round(x * self.scale - self.left, 1), round(y * self.scale - self.top, 1)

    def tiles(self, template: str) -> list[tuple[str, float, float, float]]:
        zoom = min(max(round(math.log2(self.scale / 256)), 0), 18)
        size = self.scale / 2**zoom
        columns, rows = (
            range(max(int(start // size), 0), min(int((start + length) // size) + 1, 2**zoom))
            for start, length in ((self.left, self.width), (self.top, self.height))
        )
        address = template.replace("{z}", str(zoom))
        return [
            (
                address.replace("{x}", str(x)).replace("{y}", str(y)),
                x * size - self.left,
                y * size - self.top,
                size,
            )
            for x, y in product(columns, rows)
        ]


def draw(spots: Sequence[Spot], bounds: Bounds, tiles: str) -> Map:
    """`spots` go from the most records to the fewest."""
    width, height = _SIZES.get(bounds, _USUAL_SIZE)
    view = _View(bounds, width, height)
    markers = _markers(spots, view)
    if tiles:
        return Map(width, height, {}, view.tiles(tiles), markers)
    # The world has an outline of its own. All the others are of Italy.
    kinds = ["world"] if bounds == WORLD else [kind for kind in outlines() if kind != "world"]
    return Map(width, height, {kind: _svg_path(kind, view) for kind in kinds}, [], markers)


def _svg_path(kind: str, view: _View) -> str:
    closing = "" if kind == "river" else "Z"
    path = ""
    for ring in outlines()[kind]:
        points = (view.at(longitude, latitude) for longitude, latitude in ring)
        path += "M" + "L".join(f"{x} {y}" for x, y in points) + closing
    return path


def around(spots: Sequence[Spot], least: float) -> Bounds:
    """Bounds with a margin, at least `least` degrees from the middle to each side."""
    across, up = [spot.longitude for spot in spots], [spot.latitude for spot in spots]
    x = (min(across) + max(across)) / 2
    y = (min(up) + max(up)) / 2
    wide, high = max((max(across) - x) * 1.35, least), max((max(up) - y) * 1.25, least * 0.7)
    return x - wide, y - high, x + wide, y + high


def _markers(spots: Sequence[Spot], view: _View) -> list[Marker]:
    most = max((spot.link.records or 1 for spot in spots), default=1)
    largest = min(9 + 2 * math.sqrt(most), 22)
    dots = []
    for spot in spots:
        x, y = view.at(spot.longitude, spot.latitude)
        radius = max(largest * math.sqrt((spot.link.records or 1) / most), 5)
        dots.append(Marker(spot.link, x, y, round(radius, 1), None))
    # A label may cover one of the many small dots, but none of the main ones.
    taken = [
        (dot.x - dot.radius, dot.y - dot.radius, dot.x + dot.radius, dot.y + dot.radius) for dot in dots[:24]
    ]
    return [_with_label(dot, view, taken) for dot in dots]


def _with_label(dot: Marker, view: _View, taken: list[Box]) -> Marker:
    """Puts the label in the first free box beside the dot, if there is one, and adds that to `taken`."""
    text = shorten(dot.link.label, 24)
    for box in _beside(dot.x, dot.y, dot.radius + 3, len(text) * _LETTER):
        left, top, right, bottom = box
        inside = min(left, top, view.width - right, view.height - bottom) >= _MARGIN
        if inside and not any(_overlap(box, other) for other in taken):
            taken.append(box)
            ends = {"start": left, "middle": (left + right) / 2, "end": right}
            anchor = min(ends, key=lambda end: abs(ends[end] - dot.x))
            return dot._replace(label=(text, round(ends[anchor], 1), round(bottom - 3, 1), anchor))
    return dot


def _beside(x: float, y: float, gap: float, width: float) -> list[Box]:
    level = y - _TEXT / 2
    corners = [(x + gap, level), (x - gap - width, level)]
    corners += product((x - width / 2, x - gap, x + gap - width), (y + gap, y - gap - _TEXT))
    return [(left, top, left + width, top + _TEXT) for left, top in corners]


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def _mercator(longitude: float, latitude: float) -> tuple[float, float]:
    """From (0, 0) at the north-west of the world to (1, 1)."""
    angle = math.radians(min(max(latitude, -85), 85))
    return (longitude + 180) / 360, (1 - math.asinh(math.tan(angle)) / math.pi) / 2


@cache
def outlines() -> dict[str, list[list[tuple[float, float]]]]:
    found: dict[str, list[list[tuple[float, float]]]] = {}
    lines = Path(__file__).with_name("outlines.txt").read_text(encoding="utf-8").splitlines()
    for ring in " ".join(line.partition("#")[0] for line in lines).split("=")[1:]:
        kind, *points = ring.split()
        found.setdefault(kind, []).append(
            [(float(x), float(y)) for x, y in (one.split(",") for one in points)]
        )
    return found
