"""The documents of a JSON-LD file, one at a time: a single one, an array, JSON Lines, or a large @graph."""

import io
import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import orjson

from ....base.archives.streams import CHUNK, Input
from ....base.encodings.marks import wide_encoding
from ....base.encodings.markup import ascii_view, decode
from ....base.errors import InputError
from ....ontology.record import Notice, SetAside

# Each is parsed whole, which takes several times its size in memory.
MAX_DOCUMENT = 50_000_000
_LARGE_GRAPH = 2_000_000
_LINES = re.compile(rb"\s*\{[^\n]*\}[ \t\r]*\n\s*\S")
_SPACE = re.compile(r"[\s,]*")
_CONTEXT_KEY = re.compile(r'\{\s*"@context"\s*:\s*')
_GRAPH_KEY = re.compile(r'\s*,\s*"@graph"\s*:\s*\[')
# Takes line breaks inside strings, and the NaN that data frames write for nothing.
_DECODER = json.JSONDecoder(strict=False, parse_constant=lambda _: None)
_STRAY_BYTES = re.compile("[\ud800-\udfff]")


class JsonDocument(NamedTuple):
    where: str
    content: Any
    # Whether it is one node of a larger graph, and so shares its blank nodes with its neighbours.
    is_part: bool = False


def listed(content: Any) -> list[Any]:
    """JSON-LD writes a single value with or without its array."""
    if content is None:
        return []
    return content if isinstance(content, list) else [content]


def objects_in(content: Any, *keys: str) -> list[dict[str, Any]]:
    """The objects under the keys. A bare string stands for an object with that id."""
    if not isinstance(content, dict):
        return []
    items = [item for key in keys for item in listed(content.get(key))]
    return [{"id": item} if isinstance(item, str) else item for item in items if isinstance(item, str | dict)]


def id_of(content: dict[str, Any]) -> str:
    found = content.get("id") or content.get("@id")
    return found.strip() if isinstance(found, str) else ""


def type_of(content: dict[str, Any]) -> str:
    """Without its prefix: "Manifest" for "sc:Manifest"."""
    kinds = listed(content.get("type") or content.get("@type"))
    return str(kinds[0]).rpartition(":")[2] if kinds else ""


def json_documents(source: Input) -> Iterator[JsonDocument | SetAside | Notice]:
    encoding = wide_encoding(source.head) or "utf-8-sig"
    text = io.TextIOWrapper(io.BufferedReader(source, CHUNK), encoding, "surrogateescape")
    repairs: set[str] = set()
    if source.name.lower().endswith((".jsonl", ".ndjson")) or _LINES.match(ascii_view(source.head)):
        yield from _lines(text, source.where, repairs)
    else:
        yield from _JsonScanner(text, source.where, repairs).documents()
    if repairs:
        message = (
            f"It is not all UTF-8: {'; '.join(sorted(repairs)[:3])}. Check its accents, or save it as UTF-8."
        )
        yield Notice("encoding", source.where, message)


def _lines(text: io.TextIOBase, where: str, repairs: set[str]) -> Iterator[JsonDocument | SetAside]:
    for number, line in enumerate(iter(lambda: text.readline(MAX_DOCUMENT), ""), 1):
        place = f"{where}, line {number}"
        if len(line) >= MAX_DOCUMENT:
            raise _too_large(place)
        if not line.strip():
            continue
        try:
            yield JsonDocument(place, _content(line, repairs))
        except (ValueError, RecursionError) as error:
            reason = f"It is not valid JSON: {error}. Mend that line."
            yield SetAside(place, reason, line.encode("utf-8", "surrogateescape"))


def _content(text: str, repairs: set[str]) -> Any:
    """Parsed by orjson in the end, which ensures that it can be written again."""
    text = text.lstrip("\ufeff")
    if _STRAY_BYTES.search(text):
        text, repair = decode(text.encode("utf-8", "surrogateescape"), "utf-8")
        repairs.add(repair)
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError:
        return orjson.loads(json.dumps(_DECODER.decode(text)))


def _too_large(where: str) -> InputError:
    return InputError(
        f"{where} has a JSON document of more than {MAX_DOCUMENT:,} characters. "
        "Save its records as an array or as JSON Lines."
    )


class _JsonScanner:
    def __init__(self, text: io.TextIOBase, where: str, repairs: set[str]) -> None:
        self._text, self._where, self._repairs = text, where, repairs
        self._buffer = ""
        self._position = self._count = 0

    def documents(self) -> Iterator[JsonDocument | SetAside]:
        while self._more(_LARGE_GRAPH) and len(self._buffer) < _LARGE_GRAPH:
            pass
        if len(self._buffer) >= _LARGE_GRAPH and (context := self._enter_graph()):
            for where, node in self._items():
                yield JsonDocument(where, {"@context": context, "@graph": [node]}, is_part=True)
            return
        while character := self._peek():
            if character == "[":
                self._position += 1
                for where, item in self._items():
                    yield JsonDocument(where, item, isinstance(item, dict) and "@context" not in item)
            else:
                yield JsonDocument(*self._next())

    def _enter_graph(self) -> Any:
        """The context of a document that goes straight on to its @graph, or None."""
        self._peek()
        key = _CONTEXT_KEY.match(self._buffer, self._position)
        if not key:
            return None
        try:
            context, end = _DECODER.raw_decode(self._buffer, key.end())
        except (ValueError, RecursionError):
            return None
        graph = _GRAPH_KEY.match(self._buffer, end)
        if not graph or not context:
            return None
        self._position = graph.end()
        return context

    def _items(self) -> Iterator[tuple[str, Any]]:
        while self._peek() != "]":
            yield self._next()
        self._position += 1

    def _peek(self) -> str:
        """The next character that is neither a space nor a comma; empty at the end."""
        while True:
            space = _SPACE.match(self._buffer, self._position)
            self._position = space.end() if space else self._position
            if self._position < len(self._buffer) or not self._more(CHUNK):
                return self._buffer[self._position : self._position + 1]

    def _more(self, size: int) -> bool:
        more = self._text.read(size)
        self._buffer = self._buffer[self._position :] + more
        self._position = 0
        return bool(more)

    def _next(self) -> tuple[str, Any]:
        self._count += 1
        where = f"{self._where}, document {self._count}"
        try:
            end = self._end_of_value(where)
            content = _content(self._buffer[self._position : end], self._repairs)
        except (ValueError, RecursionError) as error:
            cause = getattr(error, "msg", error)
            message = (
                f"{where} is not valid JSON ({cause}), so the rest was not read. Mend it or get a new copy."
            )
            raise InputError(message) from error
        self._position = end
        return where, content

    def _end_of_value(self, where: str) -> int:
        while True:
            try:
                return _DECODER.raw_decode(self._buffer, self._position)[1]
            except json.JSONDecodeError as error:
                held = len(self._buffer) - self._position
                may_be_cut = error.msg.startswith("Unterminated") or len(self._buffer) - error.pos < 16
                if may_be_cut and held >= MAX_DOCUMENT:
                    raise _too_large(where) from error
                # Doubling keeps the time linear.
                if not may_be_cut or not self._more(max(CHUNK, min(held, MAX_DOCUMENT - held))):
                    raise
