"""Finding the records in a JSON file, and reading them one at a time."""

import json
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any

import ijson  # type: ignore[import-untyped, unused-ignore]

from ....base.errors import InputError
from ....base.text import name_key
from ....ontology.private_columns import row_mark
from ....ontology.record import SetAside
from .delimited import MAX_ROW_CHARACTERS, TextFile
from .workbook import cell_text

MAX_DEPTH = 50
MAX_PATHS = 5000
MAX_RECORD_PARTS = 1_000_000

_LISTS = ("items", "records", "results", "data", "docs", "hits", "rows", "features", "objects", "entries")
_STARTS = ("start_map", "start_array")
_ENDS = ("end_map", "end_array")

# A record with its line or its number, or one that is broken.
JsonItem = tuple[int, dict[str, Any]] | SetAside


class _Utf8Stream:
    """The parser takes only UTF-8, without a byte-order mark."""

    def __init__(self, stream: IO[str]) -> None:
        self._stream = stream

    def read(self, size: int) -> bytes:
        return self._stream.read(size).lstrip("\ufeff").encode(errors="replace")


def _open(text: TextFile) -> IO[str]:
    return text.path.open(encoding=text.encoding.name, errors=text.encoding.errors)


@contextmanager
def _parsing(text: TextFile) -> Iterator[_Utf8Stream]:
    try:
        with _open(text) as stream:
            yield _Utf8Stream(stream)
    except (ijson.JSONError, UnicodeError, ArithmeticError, ValueError) as error:
        # The parser's further lines quote the file, which may be private.
        cause = str(error).partition("\n")[0].rstrip(".")[:80]
        raise InputError(
            f"{text.where} is not valid JSON, or is cut short ({cause}). Export it again."
        ) from None


def has_lines(text: TextFile) -> bool:
    """Whether it is JSON Lines: of its first lines, which may be broken, most are whole objects."""
    with _open(text) as stream:
        lines = (line.lstrip("\ufeff") for line in iter(lambda: stream.readline(MAX_ROW_CHARACTERS), ""))
        first = list(islice(filter(str.strip, lines), 5))
    if len(first) < 2 or first[0].lstrip().startswith("[") or first[0].rstrip().endswith(("[", "{")):
        return False
    return sum(_line_object(line) is not None for line in first) * 2 >= len(first)


def line_objects(text: TextFile) -> Iterator[JsonItem]:
    for number, line in enumerate(text.lines(), 1):
        if not line.strip():
            continue
        found = _line_object(line)
        if found is None:
            reason = "the line is not one whole JSON object. Mend it, or export the file again."
            yield SetAside(f"{text.where}, line {number}", reason, line.encode(errors="replace"))
        else:
            yield number, found


def _line_object(line: str) -> dict[str, Any] | None:
    try:
        # Numbers stay as they are written: 1956.10 may be an inventory number. NaN is pandas' empty cell.
        found = json.loads(line, parse_float=str, parse_int=str, parse_constant=lambda _: None)
    except (ValueError, RecursionError):
        return None
    return found if isinstance(found, dict) else None


def objects_at(text: TextFile, prefix: str) -> Iterator[JsonItem]:
    """`prefix` is in ijson's notation: empty for the whole, `data.item` for the items of `data`."""
    with _parsing(text) as stream:
        for number, found in enumerate(ijson.items(stream, prefix, multiple_values=True), 1):
            if isinstance(found, dict):
                yield number, found
            elif found is not None:
                reason = "the item is not a JSON object. Remove it, or export the file again."
                yield SetAside(f"{text.where}, item {number}", reason, repr(found).encode(errors="replace"))


class JsonOutline:
    """The paths of a JSON document, from one pass that keeps no values."""

    def __init__(self, text: TextFile) -> None:
        self._where = text.where
        # By the prefix of a list's items, or "" for what is in no list: the paths of the values there.
        self._paths: dict[str, set[str]] = defaultdict(set)
        self._objects: Counter[str] = Counter()
        self._all_parts = self._path_count = 0
        self._is_list = self._is_private = False
        self.fault: InputError | None = None
        try:
            with _parsing(text) as stream:
                self._follow(ijson.parse(stream, multiple_values=True))
        except _PastLimitError as error:
            raise InputError(
                f"{text.where} has {error}, the limit for JSON. Export its records as a list of objects."
            ) from None
        except InputError as fault:
            self.fault = fault

    def _follow(self, events: Iterator[tuple[str, str, Any]]) -> None:
        depth = 0
        for prefix, event, value in events:
            self._all_parts += 1
            if event == "start_array":
                self._is_list = self._is_list or not depth
                self._follow_list(events, f"{prefix}.item" if depth else "item", depth)
            elif event == "start_map":
                depth += 1
                _check_depth(depth)
            elif event == "end_map":
                depth -= 1
            elif event != "map_key":
                self._add_path("", prefix)
                self._is_private = self._is_private or bool(row_mark(prefix, json_text(value)))

    def _follow_list(self, events: Iterator[tuple[str, str, Any]], items: str, outer_depth: int) -> None:
        depth = parts = 0
        known = self._paths[items]
        for prefix, event, _ in events:
            parts += 1
            if parts > MAX_RECORD_PARTS:
                raise _PastLimitError(f"a record of more than {MAX_RECORD_PARTS:,} parts")
            if event in _STARTS:
                self._objects[items] += not depth and event == "start_map"
                depth += 1
                _check_depth(outer_depth + depth)
            elif event in _ENDS:
                depth -= 1
                if depth < 0:
                    return
            elif prefix not in known and event != "map_key":
                self._add_path(items, prefix)
            if not depth:
                self._all_parts += parts
                parts = 0

    def _add_path(self, items: str, path: str) -> None:
        if path not in self._paths[items]:
            self._paths[items].add(path)
            self._path_count += 1
        if self._path_count + len(self._paths) > MAX_PATHS:
            raise _PastLimitError(f"more than {MAX_PATHS:,} different paths")

    def prefix_of_records(self, is_title: Callable[[str], bool], is_key: Callable[[str], bool]) -> str:
        """The likeliest list of records; empty if the document is itself one record."""
        if self._is_list:
            return "item"
        likely = self._likely_lists(is_title, is_key)
        # The parts of a private whole stay with it.
        if likely and not self._is_private:
            return likely[0]
        if self._all_parts > MAX_RECORD_PARTS:
            raise InputError(
                f"{self._where} would be one record of more than {MAX_RECORD_PARTS:,} parts, the limit. "
                "Give the path of its list of records as `within` in a mapping."
            )
        return ""

    def _likely_lists(self, is_title: Callable[[str], bool], is_key: Callable[[str], bool]) -> list[str]:
        lists = [items for items, _ in (+self._objects).most_common()]
        titled = [items for items in lists if any(map(is_title, self._own_paths(items)))]
        has_key = any(map(is_key, self._paths[""]))
        if any(map(is_title, self._paths[""])):
            # A catalogue has a title too, but no identifier.
            return [] if has_key else list(filter(_has_usual_name, titled))
        likely = [*filter(_has_usual_name, titled), *titled, *filter(_has_usual_name, lists)]
        return likely if has_key else likely + lists

    def prefix_within(self, path: str) -> str:
        if not self._objects[f"{path}.item"] and not self.fault:
            lists = ", ".join(items.removesuffix(".item") for items, count in self._objects.items() if count)
            raise InputError(
                f'{self._where} has no list of objects at "{path}". Correct `within` in the mapping. '
                f"Its lists are: {lists or 'none'}."
            )
        return f"{path}.item"

    def _own_paths(self, items: str) -> list[str]:
        return [path.removeprefix(items + ".").replace(".item", "") for path in self._paths[items]]


class _PastLimitError(Exception):
    pass


def _has_usual_name(items: str) -> bool:
    return name_key(items.split(".")[-2]) in _LISTS


def _check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise _PastLimitError(f"more than {MAX_DEPTH} levels")


def json_text(value: object) -> str:
    if value is None or isinstance(value, bool):
        return cell_text(value)
    return str(value)
