"""Applies a source's withholding rules, before anything else sees a record. In doubt, it withholds."""

import difflib
import re
from collections.abc import Iterable
from datetime import date
from fnmatch import translate
from functools import lru_cache
from itertools import combinations
from operator import attrgetter

from ...base.errors import SettingsError
from ...base.text import words
from ...ontology import iccd
from ...ontology.authorities import without_dspace_key, without_id
from ...ontology.dates import end_of_embargo
from ...ontology.decoding import decode
from ...ontology.keys import FORMER_IDENTIFIER
from ...ontology.namespaces import DC, DCTERMS, MARCREL, PICO, PREFIXES, compact, expand, split
from ...ontology.private_columns import PRIVATE_PART, column_mark, may_mark, row_mark
from ...ontology.profile import profile
from ...ontology.record import WHOLE_RECORD, Value
from ...ontology.relators import relator_named
from ...ontology.table_header import (
    column_key,
    comparable,
    enclosing_paths,
    has_empty_column,
    header_of,
    table_name,
)
from ...store.settings.withholding import Withholding
from .normalise.packing import split_packed
from .normalise.text import mend_text

# The embargo of a record whose date cannot be read.
FOREVER = date.max.isoformat()
# Between the names of joined columns, in a value's origin.
_JOINED = " + "
# "541", "541$a" or "541 a".
_MARC_FIELD = re.compile(r"(\d{3})(?:[ $_]{0,2}[a-z]*|\$\d)")
_ICCD_CODE = re.compile("[A-Za-z]{3,4}")
# Any bar counts, also where mapping would leave the value whole.
_BAR = re.compile(r"\|")
_MOST_NAMES = 1000
_PRIVATE = attrgetter("private")
_ORIGIN = attrgetter("origin")


class Rules:
    def __init__(self, settings: Withholding) -> None:
        self._fields = {name: RuleTarget(name) for name in settings.fields}
        self._records = [(RuleTarget(name), _pattern(values)) for name, values in settings.records.items()]
        self._until = settings.embargo_until.isoformat() if settings.embargo_until else ""
        self._embargo = RuleTarget(settings.embargo_field) if settings.embargo_field.strip() else None
        self._terms = {field.term for field in self._fields.values() if field.term}
        self._withholds = lru_cache(maxsize=4096)(self._is_withheld)
        self.hides_terms = bool(self._terms)
        self._has_rules = bool(self._fields or self._records or self._until or self._embargo)
        self._released = set(map(column_key, settings.release))
        self.columns = [field for field in self.fields() if not field.term]

    def apply_to(self, values: tuple[Value, ...]) -> bool:
        """False for most records, which then need none of the other tests."""
        return self._has_rules or any(map(_PRIVATE, values)) or any(map(may_mark, map(_ORIGIN, values)))

    def private_marks(self, values: tuple[Value, ...]) -> list[str]:
        """The provider's own marks that hold back this record, or some of its values."""
        return list(dict.fromkeys(filter(None, map(self._mark_in_force, values))))

    def _mark_in_force(self, value: Value) -> str:
        """A column's own mark is judged here, so that it holds for records stored before it was known."""
        for mark in (value.private, column_mark(value.origin)):
            if mark and self._holds_back(mark, value):
                return mark
        return ""

    def _holds_back(self, mark: str, value: Value) -> bool:
        if not value.property and value.scheme != WHOLE_RECORD:
            # It could not be published anyway, and the report must not quote it.
            return True
        return column_key(mark) not in self._released

    def _marks_record(self, value: Value) -> bool:
        if value.scheme == WHOLE_RECORD:
            return bool(self._mark_in_force(value))
        if not may_mark(value.origin):
            return False
        mark = row_mark(value.origin, mend_text(value.text))
        return bool(mark) and column_key(mark) not in self._released

    def missing_columns(self, values: tuple[Value, ...]) -> list["RuleTarget"]:
        """The columns that rules name and that the record's table lacks."""
        if not self.columns or not header_of(values):
            return []
        return _not_in(values, self.columns)

    def withholds_any(self, properties: Iterable[str]) -> bool:
        """Whether one of these properties is withheld, itself or as a refinement."""
        return any(map(self._withholds, properties))

    def _is_withheld(self, property: str) -> bool:
        return not self._terms.isdisjoint(profile().lineage(property))

    def fields(self) -> list["RuleTarget"]:
        """Everything that the rules name."""
        named = list(self._fields.values())
        named += [field for field, _ in self._records]
        if self._embargo:
            named.append(self._embargo)
        return named

    def withholds_record(self, values: tuple[Value, ...]) -> bool:
        if any(map(self._marks_record, values)) or self.missing_columns(values):
            return True
        for field, pattern in self._records:
            for value in filter(field.holds, values):
                if any(pattern.match(text) for text in _readings(value)):
                    return True
        return False

    def embargo(self, values: tuple[Value, ...]) -> str:
        """The first day on which the record may be published, or ""."""
        days = [self._until]
        if self._embargo:
            for value in filter(self._embargo.holds, values):
                if value.text.strip():
                    days.append(end_of_embargo(mend_text(value.text)).isoformat())
        return max(days)

    def published(self, values: tuple[Value, ...]) -> tuple[Value, ...]:
        fields = self._fields.values()
        public = [value for value in values if not self._mark_in_force(value)]
        public = [value for value in public if not any(field.holds(value) for field in fields)]
        if any(value.scheme == FORMER_IDENTIFIER for value in public):
            return _without_betraying_identifiers(public, set(values).difference(public))
        return tuple(public)


class RuleTarget:
    """What a rule names: an element with its refinements, a role, a column, a MARC tag or ICCD's codes."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.term = _term(name)
        self._key = column_key(name)
        self._marc_field = _MARC_FIELD.fullmatch(comparable(name))
        # One of ICCD's fields or groups, wherever it stands in a value.
        self._code = re.compile(f"{name.upper()}[A-Z]?=") if _ICCD_CODE.fullmatch(name) else None
        self._parts = [RuleTarget(part) for part in name.split(_JOINED)] if _JOINED in name else []
        self._holds = lru_cache(maxsize=4096)(self._decide)

    def holds(self, value: Value) -> bool:
        if self._holds(value.property, value.origin, value.scheme):
            return True
        if value.role and MARCREL + value.role == self.term:
            return True
        return bool(self._code and self._code.search(mend_text(value.text)))

    def is_column_of(self, values: tuple[Value, ...]) -> bool:
        """Whether the record has this, be it only as an empty cell."""
        header = header_of(values)
        if header and has_empty_column(header, self.name):
            return True
        if any(map(self.holds, values)):
            return True
        return bool(header and self._parts) and all(part.is_column_of(values) for part in self._parts)

    def _decide(self, property: str, origin: str, scheme: str) -> bool:
        if self._is_term_of(property, origin) or self._is_marc_tag_of(origin):
            return True
        names = [property, compact(property), split(property)[1], *_columns(origin)]
        if iccd.is_scheme(scheme):
            group = re.split("[/:]", scheme)[-1][:3]
            names.append(group)
        return self._key in map(column_key, [origin, *names])

    def _is_term_of(self, property: str, origin: str) -> bool:
        if not self.term:
            return False
        # A value made from others has their elements in its origin.
        properties = [property, *(expand(name) for name in origin.split(_JOINED) if ":" in name)]
        return any(self.term in profile().lineage(profile().canonical(one)) for one in properties)

    def _is_marc_tag_of(self, origin: str) -> bool:
        """A MARC field is published whole, so a rule on one of its subfields withholds all of it."""
        return bool(self._marc_field and re.match(rf"{self._marc_field[1]}(?!\d)", origin))


def check_withholding(source: str, settings: Withholding, records: Iterable[tuple[Value, ...]]) -> None:
    """Refuses a rule that names neither a term of the profile nor anything in the source's records.

    One record cannot tell a misspelt column from an empty cell, so this looks through them all, and stops
    as soon as it has seen every name.
    """
    unseen = Rules(settings).columns
    if not unseen:
        return
    names: set[str] = set()
    header = None
    for values in records:
        unseen = _not_in(values, unseen)
        if not unseen:
            return
        if len(names) < _MOST_NAMES:
            names.update(_names_in(values))
            header = header or header_of(values)
    if names:
        raise _unknown_name(source, unseen[0].name, names, header)


def is_withheld_text(text: str, given: tuple[Value, ...], published: tuple[Value, ...]) -> bool:
    """A record's identifier is always public, but if a withheld value repeats it, it must give no link."""
    repeating = {value for value in given if text in value.text}
    return bool(repeating) and not repeating.issubset(published)


def _without_betraying_identifiers(public: list[Value], withheld: set[Value]) -> tuple[Value, ...]:
    """A former identifier does not say which cells it was made of, so it goes if it has a withheld text."""
    secrets = [set(words(value.text)) for value in withheld if words(value.text)]

    def betrays(value: Value) -> bool:
        return value.scheme == FORMER_IDENTIFIER and any(map(set(words(value.text)).issuperset, secrets))

    return tuple(value for value in public if not betrays(value))


def _not_in(values: tuple[Value, ...], fields: list[RuleTarget]) -> list[RuleTarget]:
    return [field for field in fields if not field.is_column_of(values)]


def _names_in(values: tuple[Value, ...]) -> set[str]:
    return {value.origin or compact(value.property) for value in values} - {""}


def held_back_tables(source: str, settings: Withholding, records: Iterable[tuple[Value, ...]]) -> list[str]:
    """A message for each table that is withheld because it lacks a column that a rule names."""
    rules = Rules(settings)
    if not rules.columns:
        return []
    names: dict[tuple[str, str], set[str]] = {}
    for values in records:
        header = header_of(values)
        if header:
            for column in rules.missing_columns(values):
                names.setdefault((table_name(header), column.name), set()).update(_names_in(values))
    return [_missing_column(source, table, column, found) for (table, column), found in names.items()]


def _missing_column(source: str, table: str, column: str, names: set[str]) -> str:
    by_key = {column_key(name): name for name in sorted(names)}
    nearest = difflib.get_close_matches(column_key(column), by_key, n=1, cutoff=0)
    hint = f" (the nearest is {by_key[nearest[0]]!r})" if nearest else ""
    return (
        f"{table} is held back: it has no column {column!r}{hint}, which [sources.{source}.withhold] names. "
        f"Rename the column, or add it even if empty, and run `ordito harvest {source}`; "
        "or correct the rule in ordito.toml."
    )


def _unknown_name(source: str, name: str, names: set[str], header: Value | None) -> SettingsError:
    known = sorted(names | set(map(compact, profile().properties)))
    close = difflib.get_close_matches(name, known, n=1)
    advice = f" (did you mean {close[0]!r}?)" if close else ""
    if header:
        advice += f"; {table_name(header)} has no such column"
    return SettingsError(
        f"[sources.{source}.withhold] names {name!r}, which is neither in the profile nor in the source's "
        f"records{advice}. The rule would hide nothing, so the source is held back. Correct or remove it in "
        "ordito.toml."
    )


def _term(name: str) -> str:
    """The profile's property for `dc:creator`, `dc.creator`, `Creator` or its IRI; a role's; or ""."""
    name = name.strip()
    prefix, *local = re.split("[:.]", name, maxsplit=1)
    spellings = [expand(name), DC + name, PICO + name]
    if prefix.lower() == "marcrel":
        role = relator_named("".join(local))
        return MARCREL + role if role else ""
    if prefix.lower() in PREFIXES:
        spellings = [PREFIXES[prefix.lower()] + "".join(local)]
    term = next((found for found in map(profile().canonical, spellings) if found in profile().properties), "")
    # dcterms:creator and dc:creator are one field, whichever the provider used.
    element = profile().element(term)
    return element if term == DCTERMS + split(element)[1] else term


def _columns(origin: str) -> list[str]:
    """Each column that a value was joined from, and each run of them, such as "Nome + Cognome".

    A rule on `donor` also holds for the path `donor.name`.
    """
    names = comparable(origin.replace(PRIVATE_PART, "")).split(_JOINED)
    runs = combinations(range(len(names) + 1), 2)
    paths = [path for name in names for path in enclosing_paths(name)]
    return [*(_JOINED.join(names[start:end]) for start, end in runs), *paths]


def _readings(value: Value) -> set[str]:
    """The texts that a rule's values are compared with: all that mapping could make of it, in any field."""
    texts = {value.text, mend_text(value.text)}
    for take_apart in (split_packed, _BAR.split, without_dspace_key, without_id):
        texts |= {part.strip() for text in texts for part in take_apart(text)}
    for decoded in [decode(value._replace(text=text)) for text in texts]:
        texts |= {decoded.text, decoded.code}
    return {comparable(text) for text in texts if text.strip()}


def _pattern(values: tuple[str, ...]) -> re.Pattern[str]:
    """Matches any of the values, in which only * is special."""
    spellings = dict.fromkeys([*values, *map(mend_text, values)])
    globs = [comparable(text).replace("[", "[[]").replace("?", "[?]") for text in spellings]
    return re.compile("|".join(map(translate, globs)))
