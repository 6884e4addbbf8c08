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
    rows = [(line, cells) for line, cells in sample if any(cells)]
    if not rows:
        return None
    filled = [sum(map(bool, cells)) for _, cells in rows]
    extents = [extent(cells) for _, cells in rows]
    usual = Counter(reversed(extents)).most_common(1)[0][0]
    known = [sum(knows(cell) for cell in set(cells) if 0 < len(cell) <= LONGEST_NAME) for _, cells in rows]
    wide = [
        index
        for index in range(len(rows))
        if extents[index] >= usual and filled[index] * 2 > min(max(filled), usual)
    ]
    # Far down the table, a cell that reads "Artist" is a value, unless its neighbours are names too.
    latest = next((index for index in wide[:2] if known[index]), max(wide[:2], default=len(rows)))
    candidates = (index for index in range(len(rows)) if index <= latest or known[index] * 2 > filled[index])
    best = max(candidates, key=lambda index: (known[index], index in wide, -index))
    line, names = rows[best]
    below = [len(cells) == len(names) for _, cells in rows[best + 1 :]]
    return Header(
        line,
        names[: extents[best]],
        len(names),
        known[best],
        sum(below) / len(below) if below else 1,
        best / len(rows),
        max(filled[:best], default=0) > 1,
    )


def extent(cells: Sequence[str]) -> int:
    """The number of cells up to the last that holds anything."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return end
