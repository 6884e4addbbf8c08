"""The one way to keep a cell of CSV or TSV from running as a formula in a spreadsheet."""

import re
from collections.abc import Iterable

_SIGNS = "=+@＝＋－＠-"
_FORMULA = re.compile(rf"\s*[{_SIGNS}]|[\t\r]")
# A spreadsheet that expects semicolons or tabs ignores our quotes, and starts a cell there.
_FORMULA_INSIDE = re.compile(rf'(?<=[;\t\r\n])(?="?[{_SIGNS}])')


def inert(text: str) -> str:
    """The text, with an apostrophe before a formula at its start, and a space before one further in."""
    text = _FORMULA_INSIDE.sub(" ", text)
    if _FORMULA.match(text):
        return "'" + text
    return text


def inert_row(cells: Iterable[str | int | None]) -> list[str | int | None]:
    """Numbers are left alone, so that a year before Christ stays a number."""
    return [inert(cell) if isinstance(cell, str) else cell for cell in cells]
