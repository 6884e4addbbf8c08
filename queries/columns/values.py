"""What a variable or an expression holds in each row: the types that it can have, and SQL for its parts.

A part is asked for only when it is needed, and only then becomes a column of the subqueries below.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TypeAlias

from ...ontology.namespaces import XSD
from ...store.columns.terms import DATATYPES, LITERAL, TermType
from . import lexical
from .sql import EMPTY, FALSE, GIVE_UP, NULL, TRUE, NotTranslated, case, is_set, strict

Types: TypeAlias = frozenset[TermType]

NODES = frozenset({TermType.BLANK, TermType.IRI})
STRINGS = frozenset({TermType.STRING, TermType.TAGGED})
NUMBERS = frozenset({TermType.INTEGER, TermType.DECIMAL, TermType.FLOAT, TermType.DOUBLE})
LITERALS = frozenset(TermType) - NODES
# An expression repeats its operands, so a deep one can grow exponentially.
_LONGEST_SQL = 100_000


class TermPart(Enum):
    """ID, TYPE and TEXT are NULL just where the value is unbound. LANG and DATATYPE mean nothing there."""

    ID = "id"
    TYPE = "type"
    TEXT = "text"
    LANG = "lang"
    DATATYPE = "datatype"
    # Each of these is NULL unless the value has that type.
    INTEGER = "integer"
    DECIMAL = "decimal"
    FLOAT = "float"
    DOUBLE = "double"
    BOOLEAN = "boolean"


NATIVE = {type: TermPart[type.name] for type in (*sorted(NUMBERS), TermType.BOOLEAN)}
_TYPE_OF = {part: type for type, part in NATIVE.items()}


@dataclass(frozen=True, slots=True)
class SqlValue:
    types: Types
    read: Callable[[TermPart], str]
    # It is bound in every row.
    certain: bool = False
    # Its id is at hand, and need not be computed from its text.
    has_id: bool = False
    # It is a subject or an object somewhere in the snapshot.
    in_graph: bool = False
    # If only its id is at hand, the table that has its text.
    listed_in: str = ""

    def part(self, part: TermPart) -> str:
        sql = self._known(part) or self.read(part)
        if len(sql) > _LONGEST_SQL:
            raise NotTranslated("has an expression that is too long")
        return sql

    def _known(self, part: TermPart) -> str | None:
        """What follows from the types alone."""
        if part is TermPart.LANG and TermType.TAGGED not in self.types:
            return EMPTY
        if part is TermPart.DATATYPE and TermType.OTHER not in self.types:
            return self._datatype_by_type()
        if not self.types or (part in _TYPE_OF and _TYPE_OF[part] not in self.types):
            return NULL
        if part is TermPart.TYPE and self.only_type:
            return case((self.bound, str(self.only_type.value)))
        return None

    def _datatype_by_type(self) -> str:
        if self.only_type in DATATYPES:
            return f"'{DATATYPES[self.only_type]}'"
        branches = [(self.is_a({type}), f"'{iri}'") for type, iri in DATATYPES.items() if type in self.types]
        return case(*branches, otherwise=EMPTY)

    @property
    def only_type(self) -> TermType | None:
        return next(iter(self.types)) if len(self.types) == 1 else None

    @property
    def id(self) -> str:
        return self.part(TermPart.ID)

    @property
    def text(self) -> str:
        return self.part(TermPart.TEXT)

    @property
    def lang(self) -> str:
        return self.part(TermPart.LANG)

    @property
    def bound(self) -> str:
        if not self.types:
            return FALSE
        if self.certain:
            return TRUE
        if self.only_type in NATIVE:
            return is_set(self.part(NATIVE[self.only_type]))
        if self.has_id:
            return is_set(self.id)
        return is_set(self.text if self.only_type or self.types == STRINGS else self.part(TermPart.TYPE))

    def is_a(self, types: Iterable[TermType]) -> str:
        """NULL where it is unbound."""
        shared = self.types.intersection(types)
        if shared == self.types or not shared:
            return case((self.bound, TRUE if shared else FALSE))
        return f"({self.part(TermPart.TYPE)} IN ({', '.join(str(type.value) for type in sorted(shared))}))"

    def text_if(self, types: Types) -> str:
        if not self.types & types:
            return NULL
        return self.text if self.types <= types else case((self.is_a(types), self.text))

    def identity(self) -> list[str]:
        """Columns that are alike in two rows just if both have the same term, or none."""
        if not self.types:
            return []
        if self.only_type in NATIVE:
            return [self.part(NATIVE[self.only_type])]
        if self.has_id:
            return [self.id]
        columns = [self.text]
        if not self.only_type and self.types != STRINGS:
            columns.append(self.part(TermPart.TYPE))
        if TermType.TAGGED in self.types:
            columns.append(case((self.bound, self.lang)))
        if TermType.OTHER in self.types:
            columns.append(case((self.bound, self.part(TermPart.DATATYPE))))
        return columns


UNBOUND = SqlValue(frozenset(), lambda _: NULL)


def computed(type: TermType, sql: str, *, certain: bool = False) -> SqlValue:
    """From a number or a boolean in SQL's own type, or else from a text."""
    if sql == NULL:
        return UNBOUND

    def read(part: TermPart) -> str:
        if part is TermPart.ID:
            return _id_from_text(value)
        return lexical.text_of(type, sql) if part is TermPart.TEXT else sql

    value = SqlValue(frozenset({type}), read, certain)
    return value


def string(text: str, lang: str = EMPTY, *, certain: bool = False) -> SqlValue:
    if text == NULL or lang == EMPTY:
        return computed(TermType.STRING, text, certain=certain)

    def read(part: TermPart) -> str:
        if part is TermPart.ID:
            return _id_from_text(value)
        if part is TermPart.TYPE:
            type = case((f"{lang} = ''", str(TermType.STRING.value)), otherwise=str(TermType.TAGGED.value))
            return case((value.bound, type))
        return lang if part is TermPart.LANG else text

    value = SqlValue(STRINGS, read, certain)
    return value


def _id_from_text(value: SqlValue) -> str:
    kind = LITERAL if value.types <= LITERALS else min(value.types).value
    template = "md5_number_lower('{}' || {} || '^' || {} || '^' || {})"
    return strict(template, str(kind), value.lang, value.part(TermPart.DATATYPE), value.text)


def stored(types: Types, column: Callable[[str], str], *, certain: bool = True) -> SqlValue:
    """From the columns that an object has in `quads`."""

    def read(part: TermPart) -> str:
        if part is TermPart.ID:
            return column("o")
        if part is TermPart.INTEGER:
            return column("n")
        if part in _TYPE_OF:
            type = _TYPE_OF[part]
            return lexical.value_of(type, value.text_if(frozenset({type})))
        return column(part.value)

    value = SqlValue(types, read, certain, has_id=True)
    return value


def either(options: Sequence[SqlValue], read: Callable[[TermPart], str], *, certain: bool) -> SqlValue:
    """A value that in each row is one of the options."""
    options = [option for option in options if option.types]
    tables = {option.listed_in for option in options}
    return SqlValue(
        frozenset().union(*[option.types for option in options]),
        read,
        certain,
        has_id=all(option.has_id for option in options),
        in_graph=all(option.in_graph for option in options),
        listed_in=tables.pop() if len(tables) == 1 else "",
    )


def choice(*branches: tuple[str, SqlValue], certain: bool = False) -> SqlValue:
    """The value of the first branch whose condition is true."""
    kept = []
    for condition, value in branches:
        if condition not in (FALSE, NULL):
            kept.append((condition, value))
        if condition == TRUE:
            break
    if kept and kept[0][0] == TRUE:
        return kept[0][1]

    def read(part: TermPart) -> str:
        return case(*[(condition, value.part(part)) for condition, value in kept])

    return either([value for _, value in kept], read, certain=certain)


def first_bound(values: Sequence[SqlValue]) -> SqlValue:
    return choice(*[(value.bound, value) for value in values], certain=any(v.certain for v in values))


def plain_day(value: SqlValue) -> str:
    """The text of an xsd:date with no time zone, which sorts as its day does. NULL for anything else."""
    text = value.text_if(frozenset({TermType.OTHER}))
    valid = "strlen({0}) = 10 AND try_cast({0} AS DATE)::VARCHAR = {0}"
    template = f"CASE WHEN {{1}} = '{XSD}date' AND {valid} THEN {{0}} END"
    return strict(template, text, value.part(TermPart.DATATYPE))


def modelled(value: SqlValue) -> SqlValue:
    """For operations that depend on what a literal means, which is not known of the type OTHER."""
    if TermType.OTHER not in value.types:
        return value
    if value.only_type:
        raise NotTranslated("computes with a datatype that the columns do not know")
    is_other = value.is_a({TermType.OTHER})

    def read(part: TermPart) -> str:
        sql = value.part(part)
        return case((is_other, GIVE_UP), otherwise="NULL::BIGINT" if sql == NULL else sql)

    # It may be a number or a date, so what is done with those must not be left out as impossible.
    types = value.types - {TermType.OTHER} | {TermType.INTEGER, TermType.MOMENT}
    return SqlValue(types, read, value.certain)
