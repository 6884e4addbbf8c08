"""JSON objects as the rows of a table. The file is read twice: for its columns, then for its rows."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ....base.errors import InputError
from ....base.text import name_key
from ....ontology.namespaces import DC
from ....ontology.private_columns import PRIVATE_PART, WRAPPER, may_mark, row_mark
from ....ontology.record import Notice, ReadResult, Record, SetAside, private_record
from ..reader import NoRecordsError
from .cells import BETWEEN_ITEMS
from .columns import identifying_rank
from .delimited import Row, TextFile
from .everyday_names import any_target_of
from .json_objects import (
    MAX_DEPTH,
    MAX_PATHS,
    JsonItem,
    JsonOutline,
    has_lines,
    json_text,
    line_objects,
    objects_at,
)
from .layout import TITLE
from .mapping import Mapping, read_mapping
from .records import table_records
from .row_mapper import RowMapper
from .rows import Table, listed

# The mark of a whole record from a file that the first release passed over.
NEW_FORMAT = "new format: JSON"

_Items = Callable[[], Iterator[JsonItem]]


def json_records(
    path: Path, where: str, mapping: Path | None, hold_new_columns: bool = False
) -> Iterator[ReadResult]:
    rules = read_mapping(mapping)
    table, faults = json_table(path, where, rules)
    absent = [name for name in rules.named_columns() if not table.find(name)]
    mapper = RowMapper(table, _without(absent, rules))
    if not _describes_things(mapper):
        if faults:
            raise InputError(f"{where} is not valid JSON, or is cut short. Export it again.")
        raise NoRecordsError(
            f"{where} is JSON, but none of its keys ({listed(table.header)}) is named like a title. "
            "If it holds records, say what the keys hold with --mapping."
        )
    for result in table_records(table, mapper):
        if hold_new_columns and isinstance(result, Record):
            yield replace(result, values=(private_record(NEW_FORMAT), *result.values))
        else:
            yield result
    yield from faults
    if hold_new_columns:
        message = f'JSON was not read before, so its records are withheld until "{NEW_FORMAT}" is released.'
        yield Notice("new columns", where, message)
    if absent:
        yield Notice("absent keys", where, f"no record has {listed(absent)}, which the mapping names.")


def json_table(path: Path, where: str, rules: Mapping) -> tuple[Table, list[SetAside]]:
    """The table, and what could not be read."""
    text = TextFile.open(path, where, rules.encoding)
    items, is_cut = _find_items(text, rules)
    columns: dict[str, None] = {}
    faults = []
    try:
        for item in items():
            if isinstance(item, SetAside):
                faults.append(item)
                continue
            columns.update(dict.fromkeys(_cells(item[1])))
            if len(columns) > MAX_PATHS:
                break
    except InputError as error:
        if not columns or not is_cut:
            raise
        faults.append(SetAside(f"{where}, after the last whole record", str(error), b""))
    if len(columns) > MAX_PATHS:
        raise InputError(
            f"{where} has more than {MAX_PATHS:,} different paths, the limit. Export fewer keys."
        )
    table = Table(where, list(columns), partial(_rows, items, list(columns), is_cut))
    if text.encoding.doubt:
        advice = "If accents look wrong, save the file as UTF-8."
        table.notices.append(Notice("encoding", where, f"{text.encoding.doubt}. {advice}"))
    return table, faults


def _find_items(text: TextFile, rules: Mapping) -> tuple[_Items, bool]:
    """A way to read the records, and whether the document breaks off."""
    if text.where.lower().endswith((".jsonl", ".ndjson")) or has_lines(text):
        return partial(line_objects, text), False
    titles = {name_key(name) for name, to in rules.columns.items() if any(rule.to == TITLE for rule in to)}
    keys = set(map(name_key, rules.identifier))

    def is_title(path: str) -> bool:
        target = any_target_of(path)
        return name_key(path) in titles or bool(target and target.property == TITLE)

    def is_key(path: str) -> bool:
        return name_key(path) in keys or identifying_rank(WRAPPER.sub("", path)) is not None

    outline = JsonOutline(text)
    prefix = (
        outline.prefix_within(rules.within) if rules.within else outline.prefix_of_records(is_title, is_key)
    )
    return partial(objects_at, text, prefix), bool(outline.fault)


def _rows(items: _Items, columns: list[str], is_cut: bool) -> Iterator[Row]:
    # The first reading has reported the faults.
    expected = (InputError,) if is_cut else ()
    with suppress(*expected):
        for item in items():
            if not isinstance(item, SetAside):
                cells = _cells(item[1])
                yield item[0], [cells.get(column, "") for column in columns]


def _without(absent: list[str], rules: Mapping) -> Mapping:
    """JSON leaves out the keys that have no value, so a file need not have all that the mapping names."""
    columns = {name: to for name, to in rules.columns.items() if name not in absent}
    joined = []
    for rule in rules.joined:
        if present := tuple(name for name in rule.columns if name not in absent):
            joined.append(rule.model_copy(update={"columns": present}))
    return rules.model_copy(update={"columns": columns, "joined": tuple(joined)})


def _describes_things(mapper: RowMapper) -> bool:
    """Settings and lists of users have an id, a type or a description too."""
    properties = mapper.properties() - {DC + "identifier"}
    return TITLE in properties or len(properties) >= 3 or mapper.follows_mapping


def _cells(record: dict[str, Any]) -> dict[str, str]:
    if record.get("type") == "Feature" and "geometry" in record:
        # GeoJSON's word for a record, not the thing's type.
        record = {key: value for key, value in record.items() if key != "type"}
    return _flattened(record, "", 0)


def _flattened(value: object, path: str, depth: int) -> dict[str, str]:
    if depth > MAX_DEPTH:
        raise InputError(f"A JSON record has more than {MAX_DEPTH} levels, the limit. Export it flatter.")
    if isinstance(value, dict):
        return _object_cells(value, path, depth)
    if isinstance(value, list):
        return _list_cells(value, path, depth)
    return {path: _cell_text(value)}


def _cell_text(value: object) -> str:
    text = json_text(value).replace(BETWEEN_ITEMS, "").strip()
    if text.startswith("data:") and ";base64," in text[:100]:
        return "(embedded data)"
    # JSON can spell half of a character, which nothing can store.
    return text if text.isascii() else text.encode(errors="replace").decode()


def _object_cells(members: dict[str, Any], path: str, depth: int) -> dict[str, str]:
    cells: dict[str, str] = {}
    for key, member in members.items():
        name = _cell_text(key) or "_"
        for column, text in _flattened(member, f"{path}.{name}" if path else name, depth + 1).items():
            # {"a.b": 1, "a": {"b": 2}} has one path twice.
            cells[column] = cells[column] + BETWEEN_ITEMS + text if cells.get(column) else text
    is_part = bool(path) and bool(WRAPPER.sub("", path + "."))
    if is_part and any(row_mark(key, json_text(members[key])) for key in filter(may_mark, members)):
        return {column + PRIVATE_PART: text for column, text in cells.items()}
    return cells


def _list_cells(items: list[Any], path: str, depth: int) -> dict[str, str]:
    """Each column has a place for every item, so that a surname stays beside its forename."""
    parts = [_flattened(item, path, depth + 1) for item in items]
    cells = {}
    for column in dict.fromkeys(column for part in parts for column in part):
        cells[column] = BETWEEN_ITEMS.join(part.get(column, "") for part in parts).rstrip(BETWEEN_ITEMS)
    return cells or {path: ""}
