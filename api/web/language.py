"""Italian and English. Messages are written in English; each templates/it.toml translates them."""

import tomllib
from collections.abc import Mapping
from datetime import date
from functools import cache, lru_cache
from pathlib import Path

from babel import Locale
from babel.dates import format_date
from babel.numbers import format_decimal
from starlette.requests import Request

from .context import service_of

LANGUAGES = {"it": "Italiano", "en": "English"}
_LOCALES = {"it": Locale("it"), "en": Locale("en", "GB")}
# By CLDR's classes of ordinal numbers.
_ENGLISH_ORDINALS = {"one": "st", "two": "nd", "few": "rd", "other": "th"}
TEMPLATE_FOLDERS = sorted(Path(__file__).parent.parent.glob("*/templates"))
_NUMERALS = (
    ("C", 100),
    ("XC", 90),
    ("L", 50),
    ("XL", 40),
    ("X", 10),
    ("IX", 9),
    ("V", 5),
    ("IV", 4),
    ("I", 1),
)


def language_of(request: Request) -> str:
    """By the switch, then by what it last chose, then by the browser, then by the settings."""
    for chosen in (request.query_params.get("lang"), request.cookies.get("lang")):
        if chosen in LANGUAGES:
            return chosen
    return (
        accepted(request.headers.get("accept-language", "")) or service_of(request).settings.portal.language
    )


def accepted(header: str) -> str:
    liked: dict[str, float] = {}
    for item in header[:1000].lower().split(","):
        name, _, quality = item.replace(" ", "").partition(";q=")
        lang = name.partition("-")[0]
        if lang in LANGUAGES:
            try:
                liked[lang] = max(liked.get(lang, 0), float(quality or 1))
            except ValueError:
                continue
    return max((lang for lang in liked if liked[lang] > 0), key=liked.__getitem__, default="")


@cache
def italian() -> dict[str, str]:
    files = (file for folder in TEMPLATE_FOLDERS for file in folder.glob("it.toml"))
    return {key: text for file in files for key, text in tomllib.loads(file.read_text("utf-8")).items()}


class Translator:
    """`_` in templates: `_("Page {n}", n=2)`, `_.plural(3, "{n} record", "{n} records")`."""

    def __init__(self, lang: str) -> None:
        self.lang = lang
        self._locale = _LOCALES[lang]
        self._messages = italian() if lang == "it" else {}

    def __call__(self, message: str, **values: object) -> str:
        text = self._messages.get(message, message)
        return text.format(**values) if values else text

    def plural(self, count: int, one: str, many: str, **values: object) -> str:
        message = one if self._locale.plural_form(count) == "one" else many
        return self(message, n=self.number(count), **values)

    def number(self, number: int) -> str:
        return _formatted_number(number, self.lang)

    def day(self, iso: str) -> str:
        try:
            return format_date(date.fromisoformat(iso[:10]), "long", self._locale)
        except ValueError:
            return iso

    def days(self, first: str, last: str) -> str:
        """From two ISO dates. A year or a month that both share is written once."""
        if last in ("", first):
            return self.day(first)
        # Both languages write the day, the month and the year, in that order.
        start = self.day(first).split()
        same_year, same_month = first[:4] == last[:4], first[:7] == last[:7]
        if same_month:
            return " ".join(start[:-2]) + "–" + self.day(last)
        if same_year:
            start.pop()
        return " ".join(start) + " – " + self.day(last)

    def year(self, year: int) -> str:
        return self("{year} BC", year=-year) if year < 0 else str(year)

    def years(self, first: int | None, last: int | None) -> str:
        if first is None:
            return "" if last is None else self("until {year}", year=self.year(last))
        if last is None:
            return self("from {year}", year=self.year(first))
        if first == last:
            return self.year(first)
        if last < 0:  # "BC" is written once, at the end
            return f"{-first}–{self.year(last)}"
        return f"{self.year(first)}–{self.year(last)}"

    def century_of(self, year: int) -> str:
        if year < 0:
            return self.century(year // 100)
        return self.century(year // 100 + 1)

    def century(self, number: int) -> str:
        """Negative before Christ."""
        ordinal = self._ordinal(abs(number))
        if number < 0:
            return self("{nth} century BC", nth=ordinal)
        return self("{nth} century", nth=ordinal)

    def _ordinal(self, number: int) -> str:
        if self.lang == "it":
            return _roman(number)
        return f"{number}{_ENGLISH_ORDINALS[self._locale.ordinal_form(number)]}"

    def choose(self, labels: Mapping[str, str]) -> tuple[str, str]:
        """(text, its language): in ours, in none, in the other of the two, then in any."""
        if self.lang in labels:
            return labels[self.lang], self.lang
        for wanted in (self.lang, "", *LANGUAGES):
            for lang in sorted(labels):
                if lang.partition("-")[0] == wanted:
                    return labels[lang], lang
        return min(((text, lang) for lang, text in labels.items()), key=lambda one: one[1], default=("", ""))


# A page of results shows a hundred counts, and Babel takes some time over each.
@lru_cache(maxsize=8192)
def _formatted_number(number: int, lang: str) -> str:
    return format_decimal(number, locale=_LOCALES[lang])


def _roman(number: int) -> str:
    written = ""
    for letters, worth in _NUMERALS:
        times, number = divmod(number, worth)
        written += letters * times
    return written
