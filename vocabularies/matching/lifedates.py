"""Life dates as cataloguers write them beside a name."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...base.text import fold

_YEAR = r"(?<!\d)(\d{3,4})(?!\d|th|st|nd|rd)"
# "1437/38" and "1461/1464" are one uncertain year; "1568/ 1625" is a life.
_YEARS = re.compile(_YEAR + r"(s\b)?(?:\s?(/|-|\bor\b|\bo\b)\s?(\d{1,2})(?![\d/.-]?\d))?")
_FULL_DATE = re.compile(r"\b\d\d?[./]\d\d?[./](\d{4})\b|\b(\d{4})([-/.])\d\d\3\d\d\b")
_ACTIVE = re.compile(
    r"\b(?:activ[eao]|act|acti[fv]e?|attiv[oaie]|att|fl|flor|floruit|flourished|notizie|not|doc|documentat[oa]"
    r"|documented|operante|operos[oa]|tatig|werkzaam|exhibited|exh|working|recorded|mentioned)\b"
)
_BORN = re.compile(r"\b(?:born|b|n|nat[oa]|nee?|geb|geboren|est|established|founded|fondat[oa])\b|\*")
_DIED = re.compile(r"\b(?:died|d|m|mort[oae]?|gest|gestorben|ob)\b\.?\s*(?:[a-z.]+,?\s+){0,3}$|[†+]\s*$")
_VAGUE = re.compile(r"\b(?:ca?|circa|about|um|vers|ante|post|before|after|prima|dopo|entro|by)\b|\?")
_BC = re.compile(r"\b(?:b\.?\s?c\b|bce\b|a\.\s?c\b|v\.\s?chr)")
_AD = re.compile(r"\b(?:a\.?\s?d\b|c\.?e\b|d\.\s?c\b|n\.\s?chr)")
_CENTURY = re.compile(r"\b(?:sec|secc|secol[oi]|century|centuries|cent|siecle|jh|jahrhundert)\b")
_ORDINAL = re.compile(r"\b(?:(\d\d?)(?:st|nd|rd|th|e)?|(x{0,2}(?:ix|iv|v?i{0,3})))\b")
_ROMAN = {"i": 1, "v": 5, "x": 10}
_SAME_EVENT = 12  # years closer than this are two guesses at one event, not a life


class Life(NamedTuple):
    born: int | None = None
    died: int | None = None
    # Years in which the person is known to have been at work.
    active: tuple[int, int] | None = None
    # "ca.", "ante", "1437/38": the years are estimates.
    vague: bool = False

    def __bool__(self) -> bool:
        return self.born is not None or self.died is not None or self.active is not None

    def __str__(self) -> str:
        """One spelling for all the ways of writing the same dates; `parse_life` reads it back."""
        if self.born is None and self.died is None:
            return f"fl. {_span(*self.active)}" if self.active else ""
        return _span(self.born, self.died)


def _span(start: int | None, end: int | None) -> str:
    years = (start,) if start == end else (start, end)
    return "-".join("" if year is None else f"{-year} BC" if year < 0 else str(year) for year in years)


@lru_cache(maxsize=4096)
def parse_life(text: str) -> Life:
    text = re.sub("[‐-―−]", "-", fold(text[:300]))
    text = _FULL_DATE.sub(lambda date: date[1] or date[2], text)
    marker = _ACTIVE.search(text)
    lived, worked = (text[: marker.start()], text[marker.end() :]) if marker else (text, "")
    if marker and not _YEARS.search(worked) and not _CENTURY.search(worked):
        lived, worked = text, ""  # "1880-1950, active in France"
    life = _birth_and_death(lived)
    if life.born is not None and life.died is not None:
        return life
    years = _years(worked)
    if not years:
        return life._replace(active=life.active or _centuries(worked or lived))
    first, last = years[0], years[-1]
    if _DIED.search(worked[: last.start]):
        life = life._replace(died=last.year)
    return life._replace(active=(min(first.year, last.year), max(first.year, last.last)))


class _Year(NamedTuple):
    year: int
    last: int
    start: int
    end: int


def _years(text: str) -> list[_Year]:
    found = []
    before_christ = _BC.search(text)
    for match in _YEARS.finditer(text):
        year = last = int(match[1])
        if year > 2100:
            continue
        if match[2]:
            last = year + (99 if year % 100 == 0 and year < 1900 else 9)
        elif match[4]:
            step = 10 ** len(match[4])
            last = year - year % step + int(match[4])
            last += step if last < year else 0
        if before_christ and (match.start() < before_christ.start() or not _AD.search(text)):
            year = last = -year
        if match[3] == "-" and last - year >= _SAME_EVENT:  # "1853-90"
            found += [_Year(year, year, *match.span()), _Year(last, last, *match.span())]
        else:
            found.append(_Year(year, last, *match.span()))
    return found


def _birth_and_death(text: str) -> Life:
    years = _years(text)
    if not years:
        return Life()
    first = years[0]
    later = [year for year in years if year.year - first.year >= _SAME_EVENT]
    vague = bool(_VAGUE.search(text)) or len(years) > 2 or any(y.year != y.last for y in years)
    if later:
        return Life(first.year, later[0].year, None, vague)
    before, after = text[: first.start], text[years[-1].end :]
    vague = vague or len(years) > 1
    if _DIED.search(before) or re.search(r"[-/]\s*(?:[a-z]+\.?\s*)?$", before):
        return Life(None, first.year, None, vague)
    if _BORN.search(before) or re.match(r"\s*(?:[a-z]+\.?\s*)?\??\s*[-/]", after):
        return Life(first.year, None, None, vague)
    return Life(None, None, (min(y.year for y in years), max(y.last for y in years)), vague)


def _centuries(text: str) -> tuple[int, int] | None:
    if not _CENTURY.search(text):
        return None
    numbers = [int(arabic) if arabic else _roman(roman) for arabic, roman in _ORDINAL.findall(text)]
    numbers = [number for number in numbers if 0 < number <= 21]
    if not numbers:
        return None
    if _BC.search(text):
        return -100 * max(numbers), -100 * min(numbers) + 99
    return 100 * min(numbers) - 99, 100 * max(numbers)


def _roman(numeral: str) -> int:
    values = [_ROMAN[letter] for letter in numeral]
    return sum(-v if v < after else v for v, after in zip(values, [*values[1:], 0], strict=False))
