"""Column names: comparing them, and finding the row that holds them."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .delimited import Row

LONGEST_NAME = 200


class Header(NamedTuple):
    line: int
    names: list[str]
    # Its cells, with the empty ones at the end.
    width: int
    # How many of the names the caller knows.
    known: int
    # The share of the rows below it that have as many cells.
    regularity: float
    # The share of all rows that lie above it.
    above: float
    # Whether one of those has several cells, and so may be more than a title.
    doubtful: bool


def find_header(sample: Sequence[Row], knows: Callable[[str], int]) -> Header | None:
    """The row with most known names; failing that, the first that is as wide as the table."""
    numbered = [(line, cells) for line, cells in sample if any(cells)]
    if not numbered:
        return None
    rows = [cells for _, cells in numbered]
    known = [_known_names(cells, knows) for cells in rows]
    best = _likeliest_row(rows, known)
    line, names = numbered[best]
    return Header(
        line=line,
        names=names[: extent(names)],
        width=len(names),
        known=known[best],
        regularity=_share_as_wide(rows[best + 1 :], len(names)),
        above=best / len(rows),
        doubtful=any(_filled(cells) > 1 for cells in rows[:best]),
    )


def _known_names(cells: list[str], knows: Callable[[str], int]) -> int:
    return sum(knows(cell) for cell in set(cells) if 0 < len(cell) <= LONGEST_NAME)


def _likeliest_row(rows: list[list[str]], known: list[int]) -> int:
    wide = _wide_rows(rows)
    # Far down the table, a cell that reads "Artist" is a value, unless its neighbours are names too.
    first_wide = wide[:2]
    latest = next((index for index in first_wide if known[index]), max(first_wide, default=len(rows)))
    candidates = [
        index for index, cells in enumerate(rows) if index <= latest or known[index] * 2 > _filled(cells)
    ]
    return max(candidates, key=lambda index: (known[index], index in wide, -index))


def _wide_rows(rows: list[list[str]]) -> list[int]:
    """The positions of the rows that reach the table's usual width and are more than half full."""
    usual = Counter(map(extent, reversed(rows))).most_common(1)[0][0]
    full = min(max(map(_filled, rows)), usual)
    return [index for index, cells in enumerate(rows) if extent(cells) >= usual and _filled(cells) * 2 > full]


def _share_as_wide(rows: list[list[str]], width: int) -> float:
    if not rows:
        return 1
    return sum(len(cells) == width for cells in rows) / len(rows)


def _filled(cells: list[str]) -> int:
    return sum(map(bool, cells))


def extent(cells: Sequence[str]) -> int:
    """The number of cells up to the last that holds anything."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return end
