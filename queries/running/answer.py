"""A whole result. None of it is passed on before all of it has arrived."""

import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import IO

from ...base.errors import SiteError
from ...ontology.syntaxes import Format
from .formats import BY_SUFFIX
from .messages import QueryOutcome

_MOST_IN_MEMORY = 4 << 20
BLOCK = 1 << 18


@dataclass(slots=True)
class Answer:
    """The result is `body`; or, if it is large, in the nameless file `spool`, which `close` removes."""

    form: str
    format: Format
    size: int
    body: bytes = b""
    spool: IO[bytes] | None = None
    volatile: bool = False
    notes: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()

    def blocks(self) -> Iterator[bytes]:
        if self.spool is None:
            yield from (self.body[start : start + BLOCK] for start in range(0, self.size, BLOCK))
            return
        self.spool.seek(0)
        while block := self.spool.read(BLOCK):
            yield block

    def read(self) -> bytes:
        return b"".join(self.blocks())

    def close(self) -> None:
        if self.spool:
            self.spool.close()

    def __enter__(self) -> "Answer":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    __del__ = close


class Spool:
    """Collects the pieces of a result."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []
        self._file: IO[bytes] | None = None
        self._size = 0

    def add(self, piece: bytes) -> None:
        self._pieces.append(piece)
        self._size += len(piece)
        if self._size <= _MOST_IN_MEMORY:
            return
        try:
            self._file = self._file or tempfile.TemporaryFile()  # noqa: SIM115
            self._file.writelines(self._pieces)
            self._file.flush()
        except OSError as error:
            raise SiteError(
                f"Cannot hold a large result in the folder for temporary files: {error}. "
                "Free some space, or name another folder in TMPDIR."
            ) from error
        self._pieces.clear()

    def finish(self, outcome: QueryOutcome) -> Answer:
        if outcome.error:
            raise outcome.error
        self.add(outcome.rest)
        file, self._file = self._file, None
        format, body = BY_SUFFIX[outcome.format], b"".join(self._pieces)
        return Answer(
            outcome.form, format, self._size, body, file, outcome.volatile, outcome.notes, outcome.hints
        )

    def discard(self) -> None:
        self._pieces.clear()
        if self._file:
            with suppress(OSError):
                self._file.close()
