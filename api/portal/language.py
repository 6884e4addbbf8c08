"""Italian and English. Messages are written in English; each templates/it.toml translates them."""

import tomllib
from collections.abc import Mapping
from datetime import date
from functools import cache
from pathlib import Path

from babel.dates import format_date
from starlette.requests import Request

from ..web.context import service_of

LANGUAGES = {"it": "Italiano", "en": "English"}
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
        if (lang := name.partition("-")[0]) in LANGUAGES:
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
        self._messages = italian() if lang == "it" else {}

    def __call__(self, message: str, **values: object) -> str:
        text = self._messages.get(message, message)
        return text.format(**values) if values else text

    def plural(self, count: int, one: str, many: str, **values: object) -> str:
        return self(one if count == 1 else many, n=self.number(count), **values)

    def number(self, number: int) -> str:
        return f"{number:,}".replace(",", "." if self.lang == "it" else ",")

    def day(self, iso: str) -> str:
        try:
            return format_date(date.fromisoformat(iso[:10]), "long", "en_GB" if self.lang == "en" else "it")
        except ValueError:
            return iso

    def days(self, first: str, last: str) -> str:
        """What both days share is said once."""
        start, shared = self.day(first).split(), (first[:4] == last[:4]) + (first[:7] == last[:7])
        if last in ("", first):
            return self.day(first)
        return " ".join(start[: len(start) - shared]) + ("–" if shared == 2 else " – ") + self.day(last)

    def year(self, year: int) -> str:
        return self("{year} BC", year=-year) if year < 0 else str(year)

    def years(self, first: int | None, last: int | None) -> str:
        if first is None:
            return "" if last is None else self("until {year}", year=self.year(last))
        if last is None:
            return self("from {year}", year=self.year(first))
        if first == last:
            return self.year(first)
        return f"{-first if last < 0 else self.year(first)}–{self.year(last)}"

    def century(self, number: int) -> str:
        """Negative before Christ."""
        n = abs(number)
        ending = "th" if 10 < n % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(n % 10, "th")
        ordinal = _roman(n) if self.lang == "it" else f"{n}{ending}"
        return self("{nth} century BC", nth=ordinal) if number < 0 else self("{nth} century", nth=ordinal)

    def choose(self, labels: Mapping[str, str]) -> tuple[str, str]:
        """(text, its language): in ours, in none, in the other of the two, then in any."""
        if self.lang in labels:
            return labels[self.lang], self.lang
        for wanted in (self.lang, "", *LANGUAGES):
            for lang in sorted(labels):
                if lang.partition("-")[0] == wanted:
                    return labels[lang], lang
        return min(((text, lang) for lang, text in labels.items()), key=lambda one: one[1], default=("", ""))


def _roman(number: int) -> str:
    written = ""
    for letters, worth in _NUMERALS:
        times, number = divmod(number, worth)
        written += letters * times
    return written
