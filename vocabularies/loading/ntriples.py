"""N-Triples and N-Quads, in which a bad line can be skipped because each line stands alone."""

from collections.abc import Iterator
from typing import Any
from uuid import uuid4

from pyoxigraph import BlankNode, Quad, RdfFormat, parse

from ...base.errors import InputError
from .decoding import whole_lines
from .facts import Repairs

_MOST_BAD_LINES = 100


class LineReader:
    """Parses many lines at once, and one at a time only where that fails."""

    def __init__(self, place: str, repairs: Repairs) -> None:
        self._place, self._repairs = place, repairs
        self._bad_lines = 0
        self._first_fault = ""
        # A blank node's name holds throughout its own file, and in no other.
        self._blank_prefix = uuid4().hex

    def statements(self, blocks: Iterator[str]) -> Iterator[Quad]:
        good_lines, first_line = 0, 1
        for text in whole_lines(self._place, blocks):
            line_count = text.count("\n")
            quads = _all_or_none(text, line_count)
            if quads is None:
                quads = self._line_by_line(text, first_line)
            if "_:" in text:
                quads = [Quad(*map(self._renamed, quad.triple)) for quad in quads]
            yield from quads
            good_lines += len(quads)
            first_line += line_count
        if self._bad_lines > good_lines:
            raise self._refusal("most of its lines are bad")

    def _line_by_line(self, text: str, first_line: int) -> list[Quad]:
        quads = []
        for number, line in enumerate(text.split("\n"), first_line):
            try:
                quads += _parsed(line)
            except SyntaxError as error:
                fault = f"line {number} ({error.msg.split(': ', 1)[-1][:150]})"
                if number == first_line + text.count("\n"):
                    raise InputError(
                        f"{self._place} is truncated or not RDF: it ends within {fault}. Download it again."
                    ) from error
                self._skip(fault)
        return quads

    def _skip(self, fault: str) -> None:
        self._bad_lines += 1
        self._first_fault = self._first_fault or fault
        if self._bad_lines > _MOST_BAD_LINES:
            raise self._refusal(f"over {_MOST_BAD_LINES} lines are bad")
        self._repairs.note("lines skipped that are not N-Triples", f"{self._place}, {fault}")

    def _refusal(self, cause: str) -> InputError:
        return InputError(
            f"{self._place} is not valid N-Triples: {cause}, the first being {self._first_fault}. "
            "Mend it or download it again."
        )

    def _renamed(self, term: Any) -> Any:
        if type(term) is BlankNode:
            return BlankNode(self._blank_prefix + term.value.encode().hex())
        return term


def _all_or_none(text: str, line_count: int) -> list[Quad] | None:
    try:
        quads = _parsed(text)
    except SyntaxError:
        return None
    if len(quads) == line_count:
        return quads
    # An IRI that is not closed can swallow the next line without an error.
    stated = [line for line in text.split("\n") if line.strip() and not line.lstrip().startswith("#")]
    if len(quads) == len(stated):
        return quads
    return None


def _parsed(text: str) -> list[Quad]:
    # Lenient: the IRIs that are kept are checked, and mended, later.
    return list(parse(text, RdfFormat.N_QUADS, lenient=True))
