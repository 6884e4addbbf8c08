"""The When facet: periods, and a histogram of centuries, decades or years."""

from typing import NamedTuple

from ...store.search.counting import Years
from .language import Translator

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


def periods(years: Years, first: int | None, last: int | None, say: Translator) -> list[Span]:
    """Those with records that lie within the chosen years."""
    spans = (Span(say(name), *bounds, years.between(*bounds)) for name, bounds in PERIODS.items())
    return [
        span
        for span in spans
        if span.records
        and (span.first, span.last) != (first, last)
        and (first is None or (span.first is not None and span.first >= first))
        and (last is None or (span.last is not None and span.last <= last))
    ]


def histogram(years: Years, first: int | None, last: int | None, say: Translator) -> list[Span]:
    """Bars of equal width within the chosen years. What lies far from the rest shares a bar at either end."""
    if not years.dated:
        return []
    earliest, latest = _clipped(years.span(), first, last)
    low, high = _clipped(years.span(years.dated // 500), first, last)
    width = 100 if high - low > 150 else 10 if high - low > 15 else 1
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
    return [Span(span_name(*span, say), *span, years.between(*span)) for span in bounds]


def span_name(first: int | None, last: int | None, say: Translator) -> str:
    if first is not None and first % 100 == 0 and last == first + 99:
        return say.century(first // 100 + (first >= 0))
    named = (say(name) for name, bounds in PERIODS.items() if bounds == (first, last))
    return next(named, "") or say.years(first, last)


def _clipped(span: tuple[int, int], first: int | None, last: int | None) -> tuple[int, int]:
    return span[0] if first is None else max(span[0], first), span[1] if last is None else min(span[1], last)
