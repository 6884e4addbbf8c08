"""Whether a result, as it was written, holds nothing."""

import csv
import io
from enum import Enum, auto
from itertools import islice

from pyoxigraph import QueryResultsFormat, QuerySolutions, parse, parse_query_results

from ...ontology.syntaxes import HTML, Format
from ..running.formats import CSV
from ..running.preview import read_preview

# An empty result is only its heading, so a longer one is not read at all.
LONGEST_EMPTY = 4096


class Emptiness(Enum):
    NOT_EMPTY = auto()
    NOTHING = auto()
    # One row of zeros and blanks, which is what aggregates make of nothing.
    ZEROS = auto()


def emptiness(body: bytes, format: Format, form: str) -> Emptiness:
    if format.rdf:
        has_triples = next(parse(body, format.rdf), None) is not None
        return Emptiness.NOT_EMPTY if has_triples else Emptiness.NOTHING
    if form == "ASK":
        return Emptiness.NOTHING if b"false" in body and b"true" not in body else Emptiness.NOT_EMPTY
    rows = _first_rows(body, format)
    if not rows:
        return Emptiness.NOTHING
    if len(rows) == 1 and set(rows[0]) <= {"0", ""}:
        return Emptiness.ZEROS
    return Emptiness.NOT_EMPTY


def _first_rows(body: bytes, format: Format) -> list[list[str]]:
    """Two are enough to tell."""
    if format is HTML:
        return [[cell.text for cell in row] for row in read_preview(body).rows[:2]]
    if format is CSV:
        return list(islice(csv.reader(io.StringIO(body.decode(), newline="")), 1, 3))
    results = parse_query_results(body, getattr(QueryResultsFormat, format.name))
    assert isinstance(results, QuerySolutions)
    return [[getattr(term, "value", "") for term in row] for row in islice(results, 2)]
