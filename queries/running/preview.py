"""The first rows of a result, for people to read. A job asks for this with the HTML format."""

from itertools import islice
from typing import NamedTuple, TypeAlias

import orjson
from pyoxigraph import Literal, NamedNode, QueryBoolean, QuerySolutions, QueryTriples

Results: TypeAlias = QuerySolutions | QueryBoolean | QueryTriples

MOST_ROWS = 1000
# Laying out a cell costs the server about as much as this many characters.
_CELL = 200
_MOST_CHARACTERS = 4_000_000


class Cell(NamedTuple):
    text: str = ""
    is_iri: bool = False
    lang: str = ""


class Preview(NamedTuple):
    """The result of ASK has no columns, and one row with one cell."""

    columns: list[str]
    rows: list[list[Cell]]
    # Whether the result goes on after these rows.
    more: bool


def write_preview(results: Results) -> bytes:
    if isinstance(results, QueryBoolean):
        return orjson.dumps([[], [[["true" if results else "false"]]], False])
    if isinstance(results, QuerySolutions):
        columns = [variable.value for variable in results.variables]
    else:
        columns = ["subject", "predicate", "object"]
    rows: list[list[Cell]] = []
    room = _MOST_CHARACTERS
    for row in islice(results, MOST_ROWS + 1):
        cells = [_cell(term) for term in row]
        room -= sum(len(cell.text) + _CELL for cell in cells)
        if len(rows) == MOST_ROWS or room < 0:
            return orjson.dumps([columns, rows, True], default=tuple)
        rows.append(cells)
    return orjson.dumps([columns, rows, False], default=tuple)


def read_preview(data: bytes) -> Preview:
    columns, rows, more = orjson.loads(data)
    return Preview(columns, [[Cell(*cell) for cell in row] for row in rows], more)


def _cell(term: object) -> Cell:
    if isinstance(term, NamedNode):
        return Cell(term.value, is_iri=True)
    if isinstance(term, Literal):
        return Cell(term.value, lang=term.language or "")
    return Cell("" if term is None else str(term))
