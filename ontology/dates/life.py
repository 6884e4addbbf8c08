"""Life dates as cataloguers write them beside a name: which of the dates is a birth, a death or a floruit."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from .scanner import DateScanner
from .terms import LAST_YEAR, DateTerm, YearRange, with_ending
from .words import BEFORE_CHRIST, ORDINALS, UNIT, plain

_ACTIVE = re.compile(
    r"\b(?:activ[eao]|act|acti[fv]e?|attiv[oaie]|att|fl|flor|floruit|flourished|notizie|not|doc|documentat[oa]"
    r"|documented|operante|operos[oa]|tatig|werkzaam|exhibited|exh|working|recorded|mentioned)\b"
)
_BORN = re.compile(r"\b(?:born|b|n|nat[oa]|nee?|geb|geboren|est|established|founded|fondat[oa])\b|\*")
_DIED = re.compile(r"\b(?:died|d|m|mort[oae]?|gest|gestorben|ob)\b\.?\s*(?:[a-z.]+,?\s+){0,3}$|[†+]\s*$")
_VAGUE = re.compile(r"\b(?:ca?|circa|about|um|vers|ante|post|before|after|prima|dopo|entro|by)\b|\?")
# "?-1571" and "1947-": the dash stands for the year that is not given.
_DASH_BEFORE = re.compile(r"[-/]\s*(?:[a-z]+\.?\s*)?$")
_DASH_AFTER = re.compile(r"\s*(?:[a-z]+\.?\s*)?\??\s*[-/]")
# Beside a name, "b1947" is no shelf mark, and "n. 1947" is "nato" and not "numero".
_MISSING_SPACE = re.compile(r"(?<=[a-z])(?=\d{3})")
_NATO = re.compile(r"\bn(?=\.? ?\d)")
_MORE_DIGITS = re.compile(r"[/.-]\d")
# One or two whole years among words: "American, born 1946", "1500 ca./ 1559".
_WHOLE_YEAR = r"(1\d{3}|20\d\d)(?![\w'])"
_WHOLE_YEARS = re.compile(rf"\D*{_WHOLE_YEAR}(?:\D+{_WHOLE_YEAR})?\D*")
# Years closer than this are two guesses at one event, not a life.
_SAME_EVENT = 12
_LONGEST_TEXT = 300


class Life(NamedTuple):
    born: int | None = None
    died: int | None = None
    # Years in which the person is known to have been at work.
    active: YearRange | None = None
    # "ca.", "ante", "1437/38": the years are estimates.
    vague: bool = False
    # `active` was given as centuries.
    in_centuries: bool = False

    def __bool__(self) -> bool:
        return self.born is not None or self.died is not None or self.active is not None

    def __str__(self) -> str:
        """One spelling for all the ways of writing the same dates; `parse_life` reads it back."""
        if self.born is not None or self.died is not None:
            return _write_span(self.born, self.died)
        return f"fl. {_write_span(*self.active)}" if self.active else ""

    @property
    def key(self) -> str:
        """The spelling that local agents' URIs and curators' decisions hold, which can never change.

        It differs from `str` only in counting a century from its year 1: "sec. XVII" is "fl. 1601-1700".
        """
        if not (self.active and self.in_centuries):
            return str(self)
        first, last = self.active
        if first > 1:
            first += 1
        if last > 0:
            last += 1
        return str(self._replace(active=(first, last)))


def _write_span(start: int | None, end: int | None) -> str:
    if start == end:
        return _write_year(start)
    return f"{_write_year(start)}-{_write_year(end)}"


def _write_year(year: int | None) -> str:
    if year is None:
        return ""
    return f"{-year} BC" if year < 0 else str(year)


class _LifeYear(NamedTuple):
    """A year that may be uncertain, as "1437/38" is, and where it stands in the text."""

    first: int
    last: int
    start: int
    end: int


@lru_cache(maxsize=4096)
def parse_life(text: str) -> Life:
    if not text:
        return Life()
    text = plain(text[:_LONGEST_TEXT]).replace("–", "-")
    text = _NATO.sub("nato", _MISSING_SPACE.sub(" ", text))
    marker = _ACTIVE.search(text)
    if marker:
        lived, worked = text[: marker.start()], text[marker.end() :]
        # Without a date, as in "1880-1950, active in France", the marker means nothing.
        if _years(worked) or _centuries(worked):
            return _with_floruit(_birth_and_death(lived), worked)
    return _with_centuries(_birth_and_death(text), text)


def _birth_and_death(text: str) -> Life:
    years = _years(text)
    if not years:
        return Life()
    first = years[0].first
    vague = bool(_VAGUE.search(text)) or any(year.first != year.last for year in years)
    for year in years:
        if year.first - first >= _SAME_EVENT:
            return Life(first, year.first, vague=vague or len(years) > 2)
    return _one_event(text, years)._replace(vague=vague or len(years) > 1)


def _one_event(text: str, years: list[_LifeYear]) -> Life:
    """The words around the years say whether they date a death, a birth, or only some work."""
    before, after = text[: years[0].start], text[years[-1].end :]
    if _DIED.search(before) or _DASH_BEFORE.search(before):
        return Life(died=years[0].first)
    if _BORN.search(before) or _DASH_AFTER.match(after):
        return Life(born=years[0].first)
    return Life(active=(min(year.first for year in years), max(year.last for year in years)))


def _with_floruit(life: Life, worked: str) -> Life:
    if life.born is not None and life.died is not None:
        return life
    years = _years(worked)
    if not years:
        return _with_centuries(life, worked)
    opening, closing = years[0], years[-1]
    if _DIED.search(worked[: closing.start]):  # "active by 1353, died 1410"
        life = life._replace(died=closing.first)
    return life._replace(active=(min(opening.first, closing.first), max(opening.first, closing.last)))


def _with_centuries(life: Life, text: str) -> Life:
    if life.active or None not in (life.born, life.died):
        return life
    centuries = _centuries(text)
    return life._replace(active=centuries, in_centuries=True) if centuries else life


def _centuries(text: str) -> YearRange | None:
    """A life outlasts a part of a century, so "sec. XVI, fine" counts as all of it."""
    if not UNIT.search(text):
        return None
    scanner = DateScanner(text)
    years: list[int] = []
    for term in _century_terms(scanner):
        era = "bc" if _is_bc(term, scanner) else ""
        years += replace(term, part=None, era=era).years()
    return (min(years), max(years)) if years else None


def _years(text: str) -> list[_LifeYear]:
    # Most lives have only whole years. Scanning those too makes matching a quarter slower.
    whole = _WHOLE_YEARS.fullmatch(text)
    if not whole or BEFORE_CHRIST.search(text):
        return _scanned_years(DateScanner(text))
    found = []
    for group in (1, 2):
        if whole[group]:
            year = int(whole[group])
            found.append(_LifeYear(year, year, *whole.span(group)))
    return found


def _scanned_years(scanner: DateScanner) -> list[_LifeYear]:
    found: list[_LifeYear] = []
    terms = scanner.terms
    for term, following in zip(terms, [*terms[1:], None], strict=False):
        if not _is_year(term):
            continue
        ending = following if following and _is_ending(following, term, scanner.text) else None
        first, last = term.number, _last_year(term, ending)
        if _is_bc(term, scanner):
            first = last = -first
        place = term.start, (ending or term).end
        if ending and ending.joiner == "-" and last - first >= _SAME_EVENT:  # "1853-90"
            found += [_LifeYear(first, first, *place), _LifeYear(last, last, *place)]
        else:
            found.append(_LifeYear(first, last, *place))
    return found


def _century_terms(scanner: DateScanner) -> list[DateTerm]:
    """Beside a century in numerals, an ordinal in words ("quarto") is only a part of it."""
    centuries = [term for term in scanner.terms if _is_century(term)]
    numerals = [term for term in centuries if scanner.text[term.start : term.end] not in ORDINALS]
    return numerals or centuries


def _is_century(term: DateTerm) -> bool:
    # A term that no token gave is the century that the scanner assumes for "anni Trenta".
    return bool(term.kind) and term.ordinal and term.length == 100 and 0 < term.number <= 21


def _is_year(term: DateTerm) -> bool:
    """A year with digits left out, as in "1920-19..", says only that it is not known."""
    in_digits = term.kind in ("number", "run", "ymd", "dmy") and not term.ordinal
    return in_digits and term.digits in (3, 4) and term.number <= LAST_YEAR


def _is_ending(term: DateTerm, year: DateTerm, text: str) -> bool:
    """Whether the term is the 38 of "1437/38"."""
    is_short = term.kind in ("number", "run") and not term.ordinal and term.digits <= 2
    is_joined = term.joiner in ("/", "-", "or", "o") and text[year.end : term.start].strip() == term.joiner
    return is_short and is_joined and not _MORE_DIGITS.match(text, term.end)


def _last_year(term: DateTerm, ending: DateTerm | None) -> int:
    if term.kind == "run":
        # Of a person, "1900s" is a decade.
        return term.number + (9 if term.number >= 1900 else term.length - 1)
    if not ending:
        return term.number
    last = with_ending(term.number, ending)
    if last < term.number:  # "1498/02"
        last += 10**ending.digits
    return last


def _is_bc(term: DateTerm, scanner: DateScanner) -> bool:
    """One "BC" serves a whole life, unless the life goes on into "AD"."""
    if "bc" not in scanner.kinds:
        return False
    if "ad" not in scanner.kinds:
        return True
    return any(other.era == "bc" and other.start >= term.start for other in scanner.terms)
