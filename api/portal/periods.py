"""The When facet: periods, and a histogram of centuries, decades or years."""

from typing import NamedTuple

from ...store.search.counting import Years
from ..web.language import Translator

# The divisions that Italian schools teach.
PERIODS: dict[str, tuple[int | None, int | None]] = {
    "Prehistory and protohistory": (None, -801),
    "Antiquity": (-800, 475),
    "Middle Ages": (476, 1491),
    "Early modern period": (1492, 1788),
    "Contemporary period": (1789, None),
}
_MOST_BARS = 30


class Span(NamedTuple):
    label: str
    first: int | None
    last: int | None
    records: int


def periods(years: Years, first: int | None, last: int | None, translator: Translator) -> list[Span]:
    """Those with records that lie within the chosen years."""
    spans = (Span(translator(name), *bounds, years.between(*bounds)) for name, bounds in PERIODS.items())
    return [span for span in spans if span.records and _narrows(span, first, last)]


def _narrows(span: Span, first: int | None, last: int | None) -> bool:
    starts_inside = first is None or (span.first is not None and span.first >= first)
    ends_inside = last is None or (span.last is not None and span.last <= last)
    return starts_inside and ends_inside and (span.first, span.last) != (first, last)


def _bar_width(years: int) -> int:
    if years > 150:
        return 100
    if years > 15:
        return 10
    return 1


def histogram(years: Years, first: int | None, last: int | None, translator: Translator) -> list[Span]:
    """Bars of equal width within the chosen years. What lies far from the rest shares a bar at either end."""
    if not years.dated:
        return []
    earliest, latest = _clipped(years.span(), first, last)
    low, high = _clipped(years.span(years.dated // 500), first, last)
    width = _bar_width(high - low)
    starts = range(low // width * width, high + 1, width)[-_MOST_BARS:]
    if not starts:
        return []
    bounds: list[tuple[int | None, int | None]] = [
        _clipped((one, one + width - 1), first, last) for one in starts
    ]
    if earliest < starts[0]:
        bounds.insert(0, (first, starts[0] - 1))
    if latest >= starts[-1] + width:
        bounds.append((starts[-1] + width, last))
    return [Span(span_name(*span, translator), *span, years.between(*span)) for span in bounds]


def span_name(first: int | None, last: int | None, translator: Translator) -> str:
    if first is not None and first % 100 == 0 and last == first + 99:
        return translator.century_of(first)
    named = (translator(name) for name, bounds in PERIODS.items() if bounds == (first, last))
    return next(named, "") or translator.years(first, last)


def _clipped(span: tuple[int, int], first: int | None, last: int | None) -> tuple[int, int]:
    start, end = span
    if first is not None:
        start = max(start, first)
    if last is not None:
        end = min(end, last)
    return start, end
