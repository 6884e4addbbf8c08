"""Rows to records, by a mapping and by the columns' own names."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from itertools import chain, compress

from ....base.text import name_key
from ....ontology.profile import profile
from ....ontology.record import Notice, ReadResult, Record, SetAside, Value
from ..identifiers import identified
from .columns import Target, identifying_rank, is_inventory_number, target_of
from .mapping import Mapping
from .merging import RowMerger
from .privacy import RowPrivacy
from .rows import Table, listed

# Between the names of joined columns, in a value's origin.
JOINED_BY = " + "

# DSpace puts this between the values of one cell.
_PACKED = "||"
_TOTAL = re.compile(r"(?:grand )?total[esi]?:?", re.IGNORECASE)
_NO_IDENTIFIER = frozenset({"na", "nd", "sn", "none", "null", "unknown"})


class RowMapper:
    """A mapping, bound to one table's columns."""

    def __init__(self, table: Table, mapping: Mapping) -> None:
        self._names = table.names()
        self._joined = [(rule, list(map(table.column, rule.columns))) for rule in mapping.joined]
        self._key = list(map(table.column, mapping.identifier))
        self.merging = bool(mapping.merge_rows)
        self._constants = mapping.constant_values()
        # By column. Those that the mapping does not mention go by their own names.
        self._targets = self._mapped_targets(table, mapping)
        unmentioned = [index for index in range(len(self._names)) if index not in self._targets]
        self._unmapped: set[int] = set()
        for index in unmentioned:
            target = target_of(self._names[index])
            self._targets[index] = [(target or Target())._replace(separator=_PACKED)]
            if not target and index not in self._key:
                self._unmapped.add(index)
        self._identifying = self._identifying_columns(unmentioned)
        self._inventory_numbers: Counter[str] = Counter()
        self.unmapped: Counter[str] = Counter()
        self.shared_numbers: list[str] = []

    def _mapped_targets(self, table: Table, mapping: Mapping) -> dict[int, list[Target]]:
        targets = {index: [Target()] for _, indexes in self._joined for index in indexes}
        for name, rules in mapping.columns.items():
            # A column that is only left out need not be there.
            is_published = any(rule.to for rule in rules)
            indexes = table.columns(name) if is_published else table.find(name)
            for index in indexes:
                targets[index] = [rule.target() for rule in rules] or [Target()]
        return targets

    def _identifying_columns(self, indexes: list[int]) -> list[int]:
        """Those that may hold a row's identifier, the most trusted first."""
        ranked = []
        for index in indexes:
            rank = identifying_rank(self._names[index])
            if rank is not None:
                ranked.append((rank, index))
        return [index for _, index in sorted(ranked)]

    def maps_nothing(self) -> bool:
        targets = chain.from_iterable(self._targets.values())
        return not self._joined and not any(target.property for target in targets)

    def own_properties(self) -> set[str]:
        """The mapping's properties from outside the profile, which a rule may name in a column's place."""
        properties = {target.property for target in chain.from_iterable(self._targets.values())}
        properties.update(rule.to for rule, _ in self._joined)
        return {iri for iri in properties if iri and iri not in profile().properties}

    def record(self, cells: list[str]) -> Record:
        values = []
        for rule, indexes in self._joined:
            if filled := [index for index in indexes if cells[index]]:
                text = rule.between.join(cells[index] for index in filled)
                values += _values(rule.target(), text, JOINED_BY.join(self._names[index] for index in filled))
        for index in compress(range(len(self._names)), cells):
            for target in self._targets[index]:
                values += _values(target, cells[index], self._names[index])
            if index in self._unmapped:
                self.unmapped[self._names[index]] += 1
        return Record(self._identifier(cells), (*values, *self._constants))

    def _identifier(self, cells: list[str]) -> str:
        if self._key:
            return _joined_key([cells[index] for index in self._key])
        for index in self._identifying:
            if not _identifies(cells[index]):
                continue
            if is_inventory_number(self._names[index]) and not self.merging:
                return self._made_unique(cells[index])
            return cells[index]
        return ""

    def _made_unique(self, number: str) -> str:
        """The parts of a set share an inventory number, and nobody said that it was the key."""
        self._inventory_numbers[number] += 1
        count = self._inventory_numbers[number]
        if count == 2:
            self.shared_numbers.append(number)
        return number if count == 1 else f"{number} ({count})"


def _joined_key(parts: list[str]) -> str:
    if not any(parts):
        return ""
    if len(parts) == 1:
        return parts[0]
    return "/".join(part.replace("%", "%25").replace("/", "%2F") for part in parts)


def table_records(table: Table, mapper: RowMapper) -> Iterator[ReadResult]:
    with closing(RowMerger()) as merger:
        yield from _row_records(table, mapper, merger)
    if mapper.shared_numbers:
        message = (
            f"rows share these inventory numbers: {listed(mapper.shared_numbers)}. Each row is a record, "
            "but its URI depends on their order. Give each row its own number."
        )
        yield Notice("identifier", table.where, message)
    if mapper.unmapped:
        yield unmapped_notice(table.where, list(mapper.unmapped), "To publish one, name it in a mapping.")


def _row_records(table: Table, mapper: RowMapper, merger: RowMerger) -> Iterator[ReadResult]:
    privacy = RowPrivacy(table, mapper.own_properties())
    for row in sound_rows(table):
        if not isinstance(row, tuple):
            yield row
            continue
        _, cells = row
        record = mapper.record(cells)
        values = (*record.values, *privacy.values(cells))
        if not record.identifier:
            # Identified here, since the table's name must not count as the record's content.
            keyed, *notices = identified(record, table.where)
            yield Record(keyed.identifier, values)
            yield from notices
        elif mapper.merging:
            merger.add(record.identifier, values)
        else:
            yield Record(record.identifier, values)
    yield from merger.records()
    yield from privacy.notices()


def unmapped_notice(where: str, names: list[str], remedy: str) -> Notice:
    message = f"these columns map to no element, and are kept but not published: {listed(names)}. {remedy}"
    return Notice("unmapped", where, message)


def sound_rows(table: Table) -> Iterator[tuple[int, list[str]] | SetAside | Notice]:
    """The table's rows, but for those whose cells may have slipped into the wrong columns."""
    yield from table.notices
    width = len(table.names())
    for line, cells in table:
        where = f"{table.where}, {'line' if table.text else 'row'} {line}"
        misquoted = table.text.misquoted.get(line) if table.text else None
        if kind := _not_a_record(cells, table, line):
            yield Notice("row", where, f"the row was skipped: it {kind}.")
        elif misquoted is not None and misquoted != width:
            reason = "a quotation mark is not closed, or the file is cut short. Mend the row and save again."
            yield SetAside(where, reason, _as_csv(cells))
        elif len(cells) > width:
            reason = (
                f"the row has {len(cells)} cells under {width} column names. Name the extra column, "
                "or put quotation marks around the value that holds the separator."
            )
            yield SetAside(where, reason, _as_csv(cells))
        else:
            if misquoted is not None:
                yield Notice("quotes", where, "a quotation mark that does not pair up was kept as text.")
            yield line, cells


def _not_a_record(cells: list[str], table: Table, line: int) -> str:
    """Why the row is no record; empty if it is one."""
    if len(cells) > 1 and cells == table.header:
        return "repeats the column names"
    # A short cut for most rows: they start with a letter or digit, and not as "Total" or "Grand total" do.
    initial = next(filter(None, cells))[0]
    if initial not in "TtGg" and initial.isalnum():
        return ""
    filled = list(filter(None, cells))
    if not any(map(str.isalnum, "".join(filled))):
        return "has no letters or digits"
    if _is_total(filled):
        return "is a total"
    if line == table.header_line + 1 and not cells[0] and all(map(_is_bracketed, filled)):
        return "gives the columns' units"
    return ""


def _is_total(filled: list[str]) -> bool:
    label, *figures = filled
    return bool(figures and _TOTAL.fullmatch(label)) and not any(map(str.isalpha, "".join(figures)))


def _is_bracketed(cell: str) -> bool:
    return cell[0] + cell[-1] in ("()", "[]")


def _values(target: Target, text: str, origin: str) -> list[Value]:
    iri, lang, scheme, separator = target
    if not (iri and separator and separator in text):
        return [Value(iri, text, lang, scheme, "", origin)]
    parts = filter(None, map(str.strip, text.split(separator)))
    # A cell of nothing but separators must still show that its column is there.
    return [Value(iri, part, lang, scheme, "", origin) for part in parts] or [Value("", "", origin=origin)]


def _identifies(text: str) -> bool:
    """Not a placeholder, such as "n/a" or DSpace's "+", which many rows would share."""
    return any(map(str.isalnum, text)) and (len(text) > 9 or name_key(text) not in _NO_IDENTIFIER)


def _as_csv(cells: list[str]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerow(cells)
    return text.getvalue().encode()
