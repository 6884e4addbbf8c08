"""Height, width and depth in millimetres, from "53 x 77 cm", "cm 53x77" or "altezza 53 cm"."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from ....base.text import fold

Dimension = Literal["height", "width", "depth"]

_LONGEST = 300
_MILLIMETRES: dict[str, int | Fraction] = {
    "mm": 1,
    "cm": 10,
    "cms": 10,
    "m": 1000,
    **dict.fromkeys(("in", "inch", "inches", '"'), Fraction("25.4")),
}
_NAMES: dict[str, Dimension] = {
    **dict.fromkeys(("height", "h", "altezza", "alt", "hohe", "hoogte", "hauteur", "alto"), "height"),
    **dict.fromkeys(("width", "w", "larghezza", "largh", "breite", "breedte", "largeur", "ancho"), "width"),
    **dict.fromkeys(("depth", "profondita", "prof", "tiefe", "diepte", "profondeur"), "depth"),
}
_NUMBER = r"(?<![\d.,/])\d{1,5}(?:[.,]\d{1,3})?(?: \d\d?/[1-9]\d?)?"
_UNIT = r"(?:(?:mm|cms?|m|inch(?:es)?|in)(?![a-wyz])|\")\.?"
_BY = r" ?[x×] ?"
_PRODUCT = re.compile(
    rf"(?:\b(?P<before>[cm]?m)\.? ?)?(?P<height>{_NUMBER})(?: ?{_UNIT})?{_BY}(?P<width>{_NUMBER})"
    rf"(?:(?: ?{_UNIT})?{_BY}(?P<depth>{_NUMBER}))?(?: ?(?P<after>{_UNIT}))?"
)
_NAMED = re.compile(
    rf"\b(?P<name>{'|'.join(_NAMES)})\b[.:]* ?(?:ca?\.? )?(?:(?P<before>[cm]?m)\.? ?)?(?P<number>{_NUMBER})"
    rf"(?! ?[x×] ?\d|\d)(?: ?(?P<after>{_UNIT}))?"
)
# Libraries give only a book's height: "351 p. ; 22 cm".
_BOOK = re.compile(r"; (?P<number>\d{1,3}(?:[.,]\d)?) ?cm\b")


@lru_cache(maxsize=4096)
def dimensions(text: str) -> tuple[tuple[Dimension, Fraction], ...]:
    """Catalogues give the height first. A number with no unit says nothing."""
    if len(text) > _LONGEST:
        return ()
    text = fold(text)
    return tuple((_named(text) or _product(text) or _book(text)).items())


def _named(text: str) -> dict[Dimension, Fraction]:
    found: dict[Dimension, Fraction] = {}
    for measure in _metric_first(list(_NAMED.finditer(text))):
        found.setdefault(_NAMES[measure["name"]], _number(measure["number"]) * _MILLIMETRES[_unit(measure)])
    return found


def _product(text: str) -> dict[Dimension, Fraction]:
    measures = _metric_first(list(_PRODUCT.finditer(text)))
    if not measures:
        return {}
    first = measures[0]
    names: tuple[Dimension, ...] = ("height", "width", "depth")
    return {name: _number(first[name]) * _MILLIMETRES[_unit(first)] for name in names if first[name]}


def _book(text: str) -> dict[Dimension, Fraction]:
    found = _BOOK.search(text)
    return {"height": _number(found["number"]) * _MILLIMETRES["cm"]} if found else {}


def _metric_first(measures: list[re.Match[str]]) -> list[re.Match[str]]:
    """Only those with a unit. Museums round their inches, and add the exact centimetres in brackets."""
    with_unit = [measure for measure in measures if _unit(measure)]
    return sorted(with_unit, key=lambda measure: _unit(measure) not in ("mm", "cm", "cms", "m"))


def _unit(measure: re.Match[str]) -> str:
    return (measure["after"] or measure["before"] or "").removesuffix(".")


def _number(text: str) -> Fraction:
    return sum(map(Fraction, text.replace(",", ".").split()), Fraction())
