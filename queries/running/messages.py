"""What passes between a worker and its parent.

The parent sends a Setup and gets an Outcome when the worker is ready. After that, each Job is answered by
any number of pieces of the result and then by an Outcome.
"""

import pickle
import struct
from typing import Any, NamedTuple

from ...base.errors import OrditoError
from ...store.settings.sparql import SparqlSettings

# Whether a piece of result follows, rather than a pickle; and its length.
HEAD = struct.Struct("!?I")


class Setup(NamedTuple):
    settings: SparqlSettings
    # A snapshot to open ahead of the first query.
    folder: str = ""


class QueryJob(NamedTuple):
    folder: str
    text: str
    # Suffixes of formats. Which applies is known only once the query is parsed; "" is none.
    table_format: str
    graph_format: str
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    explain: bool = False


class QueryOutcome(NamedTuple):
    error: OrditoError | None = None
    form: str = ""
    format: str = ""
    volatile: bool = False
    notes: tuple[str, ...] = ()
    # The end of the result, which for most queries is all of it.
    rest: bytes = b""
    # The worker holds too much memory to be given another query.
    spent: bool = False
    # Why the result is empty.
    hints: tuple[str, ...] = ()


def packed(message: Setup | QueryJob | QueryOutcome | bytes) -> bytes:
    is_piece = isinstance(message, bytes)
    data = message if isinstance(message, bytes) else pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    return HEAD.pack(is_piece, len(data)) + data


class Inbox:
    """Cuts a stream of bytes into messages."""

    def __init__(self) -> None:
        self._data = bytearray()

    def add(self, data: bytes) -> list[Any]:
        self._data += data
        messages = []
        while len(self._data) >= HEAD.size:
            is_piece, length = HEAD.unpack_from(self._data)
            end = HEAD.size + length
            if len(self._data) < end:
                break
            body = self._data[HEAD.size : end]
            del self._data[:end]
            messages.append(bytes(body) if is_piece else pickle.loads(body))
        return messages
