"""A mapping and the columns' own names, bound to one table."""

from collections import Counter
from itertools import chain, compress, zip_longest

from ....base.text import name_key
from ....ontology.keys import FORMER_IDENTIFIER
from ....ontology.namespaces import DC, ORDITO
from ....ontology.profile import profile
from ....ontology.record import Record, Value
from .cells import BETWEEN_ITEMS, JOINED_BY, PACKED, CellReader, copy_for_rules, plain_values
from .columns import Target, target_of
from .combined import combinations
from .keys import ATOM_KEY, RowKeys, key_columns, released_key_columns
from .layout import DATES, is_adlib, new_targets
from .mapping import Joined, Mapping
from .rows import Table

# Followed by the column's name, the mark of a value that waits for the operator's consent.
NEW_COLUMN = "new column: "


class RowMapper:
    """With `hold_new_columns`, the source is older than the names in everyday_names.py.

    What those names give is then marked private, and rows keep the identifiers that they had.
    """

    def __init__(self, table: Table, mapping: Mapping, hold_new_columns: bool = False) -> None:
        self._names = names = table.names()
        self._holding = hold_new_columns
        self._joined = [(rule, list(map(table.column, rule.columns))) for rule in mapping.joined]
        self._constants = mapping.constant_values()
        self._chosen_key = list(map(table.column, mapping.identifier))

        mapped = self._mapped_targets(table, mapping)
        # The columns that the mapping does not mention go by their own names.
        unmentioned = [index for index in range(len(names)) if index not in mapped]
        self._released_targets = mapped | {index: [_by_released_name(names[index])] for index in unmentioned}
        self._readers = {
            index: [CellReader(names[index], target, by_name=index not in mapped) for target in targets]
            for index, targets in self._released_targets.items()
        }
        self._released_properties = self.properties()
        self.follows_mapping = bool(self._joined) or any(
            target.property for target in chain.from_iterable(mapped.values())
        )
        self._unmapped = {index for index in unmentioned if not target_of(names[index])}
        self._choose_keys(mapping, unmentioned)
        self._unmapped -= set(self._chosen_key)
        self._recognise_new_columns()

        self.unmapped: Counter[str] = Counter()
        # The marks that were given to values of new columns.
        self.held: set[str] = set()
        # By parent: how many parts it has had, and the last one's identifier.
        self._parts: dict[str, tuple[int, str]] = {}

    def _mapped_targets(self, table: Table, mapping: Mapping) -> dict[int, list[Target]]:
        targets = {index: [Target()] for _, indexes in self._joined for index in indexes}
        for name, rules in mapping.columns.items():
            # A column that is only left out need not be there.
            is_published = any(rule.to for rule in rules)
            indexes = table.columns(name) if is_published else table.find(name)
            for index in indexes:
                targets[index] = [rule.target() for rule in rules] or [Target()]
        return targets

    def _choose_keys(self, mapping: Mapping, unmentioned: list[int]) -> None:
        self.merging = bool(mapping.merge_rows)
        released = released_key_columns(self._names, unmentioned)
        self._former_keys = RowKeys(self._chosen_key, released, merging=self.merging, corrects=False)
        self._key_columns = released if self._holding else key_columns(self._names, unmentioned)
        # AtoM gives each translation a row of its own.
        has_translations = {ATOM_KEY, "culture"} <= set(map(name_key, self._names))
        if has_translations and mapping.merge_rows is None and not self._holding:
            self.merging = True
        self._keys = RowKeys(self._chosen_key, self._key_columns, merging=self.merging, corrects=True)

    def _new_targets(self) -> dict[int, list[Target]]:
        names = self._names
        found = new_targets(names, sorted(self._unmapped), self._released_properties)
        for index in self._unmapped.intersection(column.position for column in self._key_columns):
            found.setdefault(index, [Target(DC + "identifier")])
        if self._holding and self._key_columns and ATOM_KEY in map(name_key, names):
            # The rows keep another key, so a parent's number could name the wrong record.
            found = {index: found[index] for index in found if name_key(names[index]) != "parentid"}
        return found

    def _recognise_new_columns(self) -> None:
        names = self._names
        by_tag = is_adlib(names)
        found = self._new_targets()
        for index, targets in found.items():
            self._readers[index] = [
                CellReader(
                    names[index],
                    target._replace(separator=PACKED),
                    by_name=True,
                    is_new=True,
                    mark=self._mark(names[index]),
                    comma_lists=by_tag,
                )
                for target in targets
            ]
        self._parent = next((index for index in found if name_key(names[index]) == "parentid"), None)
        self._unmapped -= set(found)
        has_date = not self.properties().isdisjoint(DATES)
        self._combinations = combinations(names, sorted(self._unmapped), has_date=has_date, by_tag=by_tag)

    def _mark(self, origin: str) -> str:
        return NEW_COLUMN + origin if self._holding else ""

    @property
    def shared_numbers(self) -> list[str]:
        return self._keys.shared_numbers

    def properties(self) -> set[str]:
        """All that the columns map to."""
        properties = {reader.target.property for reader in chain.from_iterable(self._readers.values())}
        properties.update(rule.to for rule, _ in self._joined)
        return properties - {""}

    def properties_of(self, index: int) -> list[str]:
        """What one column maps to, alone or with another."""
        combined = [one.property for one in self._combinations if index in one.indexes]
        return combined or [
            reader.target.property for reader in self._readers[index] if reader.target.property
        ]

    def own_properties(self) -> set[str]:
        """The mapping's properties from outside the profile, which a rule may name in a column's place."""
        return {iri for iri in self.properties() if iri not in profile().properties}

    def maps_nothing(self) -> bool:
        """One everyday word, such as "Comune" in a list of donors, does not make a table of records."""
        if self._joined or self._released_properties:
            return False
        new = self.properties()
        return self._holding or (DC + "title" not in new and len(new - {DC + "identifier"}) < 3)

    def record(self, cells: list[str]) -> Record:
        values = self._cell_values(cells)
        identifier = self._keys.of(cells)
        if self._parent is not None and cells[self._parent]:
            values.append(self._position(self._names[self._parent], cells[self._parent], identifier))
        if self._holding:
            self.held.update(value.private for value in values if value.private)
            former = self._former_keys.of(cells)
            if former != identifier:
                values.append(Value("", former, scheme=FORMER_IDENTIFIER))
        return Record(identifier, (*values, *self._constants))

    def _cell_values(self, cells: list[str]) -> list[Value]:
        values = []
        for rule, indexes in self._joined:
            for text, origin in self._joined_texts(rule, indexes, cells):
                values += CellReader(origin, rule.target()).values(text)
        combined, used = self._combined_values(cells)
        for index in compress(range(len(self._names)), cells):
            if index in used:
                values.append(copy_for_rules(cells[index], self._names[index]))
                continue
            for reader in self._readers[index]:
                values += reader.values(cells[index])
            if index in self._unmapped:
                self.unmapped[self._names[index]] += 1
        return values + combined

    def keyed_by(self, record: Record, cells: list[str]) -> Record:
        """The record from whose values a row without an identifier gets one."""
        if not self._holding:
            return record
        values = []
        for rule, indexes in self._joined:
            for text, origin in self._joined_texts(rule, indexes, cells):
                values += plain_values(rule.target(), text, origin)
        for index in compress(range(len(self._names)), cells):
            for target in self._released_targets[index]:
                values += plain_values(target, cells[index], self._names[index])
        return Record("", (*values, *self._constants))

    def _joined_texts(self, rule: Joined, indexes: list[int], cells: list[str]) -> list[tuple[str, str]]:
        """Each text with its origin. Lists are joined item by item."""
        texts = []
        for items in zip_longest(*(cells[index].split(BETWEEN_ITEMS) for index in indexes)):
            if any(items):
                origin = JOINED_BY.join(self._names[index] for index in compress(indexes, items))
                texts.append((rule.between.join(filter(None, items)), origin))
        return texts

    def _combined_values(self, cells: list[str]) -> tuple[list[Value], list[int]]:
        """The values, and the columns that went into them."""
        values: list[Value] = []
        used: list[int] = []
        for combination in self._combinations:
            texts = [cells[index] for index in combination.indexes]
            text = combination.text(*texts) if any(texts) else ""
            if text:
                origin = JOINED_BY.join(self._names[index] for index in combination.indexes)
                value = Value(combination.property, text, scheme=combination.scheme, origin=origin)
                values.append(value._replace(private=self._mark(origin)))
                used += combination.indexes
        return values, used

    def _position(self, origin: str, parent: str, identifier: str) -> Value:
        """Parts stand in the order of their rows."""
        count, last = self._parts.get(parent, (0, ""))
        if not identifier or identifier != last:
            count += 1
        self._parts[parent] = count, identifier
        return Value(ORDITO + "position", str(count), origin=origin, private=self._mark(origin))


def _by_released_name(name: str) -> Target:
    return (target_of(name) or Target())._replace(separator=PACKED)
