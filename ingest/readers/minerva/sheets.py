"""A Minerva inventory from a workbook with a sheet for each entity."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from ....base.text import fold, name_key
from ....ontology import dcsv
from ....ontology.minerva import ENTITIES, Entity
from ....ontology.namespaces import DC, VCARD
from ....ontology.record import Notice, ReadResult, Value
from ..tables.cells import JOINED_BY
from ..tables.columns import Target, target_of, without_language
from ..tables.records import sound_rows, unmapped_notice
from ..tables.rows import Table
from .attributes import ATTRIBUTES, Attribute
from .inventory import AGENT_ELEMENTS, InventoryEntry, qualified, records
from .terms import recognised

# The template's own sheets, which hold no records.
GUIDE_SHEETS = {"en": ("Read me", "Terms"), "it": ("Leggimi", "Termini")}

_OTHER_SHEET_NAMES = {
    "institution": "Istituzioni, Istituti, Enti",
    "project": "Progetti",
    "digital-collection": "Collezioni digitali",
    "physical-collection": "Collezioni fisiche",
    "service": "Servizi, Service / Product, Services / Products, Services and products, Servizi e prodotti",
}
_SHEETS = {
    name_key(name): entity
    for entity in ENTITIES
    for name in (
        entity.english,
        entity.english + "s",
        entity.italian,
        *_OTHER_SHEET_NAMES[entity.slug].split(", "),
    )
}
_NAMING = (DC + "identifier", DC + "title")
_BETWEEN_VALUES = re.compile(r"[;\n]")

# An entry, where it is, and one of its relations as typed.
Reference = tuple[InventoryEntry, str, Attribute, Value]


def is_attribute(name: str) -> bool:
    return any(name_key(name) in _columns(entity) for entity in ENTITIES)


def inventory_sheets(tables: list[Table]) -> list[tuple[Entity, Table]]:
    """The entities' sheets; none for an ordinary workbook that happens to have one called "Projects"."""
    named = [(_SHEETS[name_key(t.sheet)], t) for t in tables if name_key(t.sheet) in _SHEETS and not t.hidden]
    telling = any(
        name_key(name) in _columns(entity) and not target_of(name)
        for entity, table in named
        for name in table.header
    )
    return named if len(named) > 1 or (telling and len(named) == len(_record_sheets(tables))) else []


def inventory_records(sheets: list[tuple[Entity, Table]], tables: list[Table]) -> Iterator[ReadResult]:
    entries: list[InventoryEntry] = []
    references: list[Reference] = []
    for entity, table in sheets:
        yield from _read_sheet(entity, table, entries, references)
    yield from _resolve(entries, references)
    yield from records(entries)
    for table in _record_sheets(tables):
        if not any(table is read for _, read in sheets):
            yield Notice(
                "skipped", table.where, "the sheet was not read: it is hidden, or named for no entity."
            )


def _read_sheet(
    entity: Entity, table: Table, entries: list[InventoryEntry], references: list[Reference]
) -> Iterator[ReadResult]:
    """Adds the sheet's rows to `entries` and `references`, and gives what is wrong with them."""
    columns = [_column(entity, name) for name in table.names()]
    unmapped: dict[str, None] = {}
    for row in sound_rows(table):
        if not isinstance(row, tuple):
            yield row
            continue
        line, cells = row
        entry = InventoryEntry(entity, "")
        where = f"{table.where}, row {line}"
        for attribute, value in _fill(entry, columns, cells):
            references.append((entry, where, attribute, value))
        yield from _identify(entry, where)
        unmapped |= dict.fromkeys(value.origin for value in entry.values if not value.property)
        entries.append(entry)
    if unmapped:
        yield unmapped_notice(table.where, list(unmapped), "To publish one, give it the template's name.")


def _record_sheets(tables: list[Table]) -> list[Table]:
    guides = {name_key(name) for names in GUIDE_SHEETS.values() for name in names}
    return [table for table in tables if name_key(table.sheet) not in guides]


@cache
def _columns(entity: Entity) -> dict[str, Attribute]:
    return {name_key(name): attribute for attribute in ATTRIBUTES[entity] for name in attribute.names}


def _column(entity: Entity, name: str) -> tuple[Attribute, Value]:
    """The column's attribute, and a value without its text."""
    bare, lang = without_language(name)
    target = target_of(name) or Target()
    attribute = _columns(entity).get(name_key(bare)) or Attribute((), target.property)
    return attribute, Value(attribute.property, "", lang, "" if attribute.names else target.scheme, "", name)


def _fill(
    entry: InventoryEntry, columns: list[tuple[Attribute, Value]], cells: list[str]
) -> list[tuple[Attribute, Value]]:
    """Gives the entry its values, and returns its references to other entries."""
    references = []
    address: dict[str, Value] = {}
    for (attribute, blank), cell in zip(columns, cells, strict=False):
        parts = map(str.strip, _BETWEEN_VALUES.split(cell)) if attribute.repeats else [cell]
        for text in filter(None, parts):
            value = recognised(blank._replace(text=text), attribute.terminology)
            if attribute.address_part:
                address[attribute.address_part] = value
            elif attribute.refers_to:
                references.append((attribute, value))
            else:
                entry.values.append(value)
    if address:
        text = dcsv.write({key: value.text for key, value in address.items()})
        origin = JOINED_BY.join(value.origin for value in address.values())
        entry.values.append(Value(VCARD + "hasAddress", text, origin=origin))
    return references


def _identify(entry: InventoryEntry, where: str) -> Iterator[Notice]:
    given = next((value.text for value in entry.values if value.property == DC + "identifier"), "")
    name = given or next((title.text for title in entry.titles()), "")
    entry.identifier = qualified(entry.entity, name)
    if name and not given:
        message = "the row has no identifier, so its URI will change if its name does. Give it one."
        yield Notice("identifier", where, message, entry.identifier)


def _resolve(entries: list[InventoryEntry], references: list[Reference]) -> Iterator[Notice]:
    """A cell may give another row's identifier or its name."""
    index = _EntryIndex(entries)
    for entry, where, attribute, value in references:
        found = index.find(value.text, attribute.refers_to)
        if len(found) == 1:
            entry.links.append((value, found[0]))
            continue
        # It may be a body outside the inventory, or a record of another source.
        entry.values.append(value)
        element = AGENT_ELEMENTS.get(value.property)
        if element and not _is_code(value.text):
            entry.values.append(value._replace(property=element))
        problem = f"names {len(found)} rows; use the identifier" if found else "is in no row of this workbook"
        yield Notice("reference", where, f'{value.origin}: "{value.text}" {problem}.', entry.identifier)


class _EntryIndex:
    """Entries by their identifiers and names."""

    def __init__(self, entries: list[InventoryEntry]) -> None:
        self._named: dict[tuple[Entity, str, str], list[tuple[str, InventoryEntry]]] = defaultdict(list)
        for entry in entries:
            for value in entry.values:
                if entry.identifier and value.property in _NAMING:
                    self._named[entry.entity, value.property, _folded(value.text)].append((value.text, entry))

    def find(self, text: str, entities: tuple[Entity, ...]) -> list[InventoryEntry]:
        """Of names that differ only in their accents, the one that is spelt like `text`."""
        candidates = [
            self._named.get((entity, naming, _folded(text)), []) for naming in _NAMING for entity in entities
        ]
        same_spelling = [
            [(name, entry) for name, entry in group if name.casefold() == text.casefold()]
            for group in candidates
        ]
        best = next(filter(None, same_spelling + candidates), [])
        return list({entry.identifier: entry for _, entry in best}.values())


def _folded(text: str) -> str:
    return " ".join(fold(text).split())


def _is_code(text: str) -> bool:
    return " " not in text and not text.isalpha()
