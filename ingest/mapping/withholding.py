"""Applies a source's withholding rules, before anything else sees a record. In doubt, it withholds."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from fnmatch import translate
from functools import lru_cache

from ...base.errors import SettingsError
from ...ontology import iccd
from ...ontology.dates import year_range
from ...ontology.decoding import decode
from ...ontology.namespaces import DC, DCTERMS, PICO, PREFIXES, compact, expand, split
from ...ontology.profile import profile
from ...ontology.record import Value
from ...store.settings.withholding import Withholding
from .normalise.packing import split_packed

# The embargo of a record whose date cannot be read.
FOREVER = date.max.isoformat()
_DAY = re.compile(r"(?<!\d)(?:(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d\d?)[-/.](\d\d?)[-/.](\d{4}))(?!\d)")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
_TIME = re.compile(r"[T ]\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:?\d\d)?")


class Rules:
    def __init__(self, settings: Withholding) -> None:
        self._fields = {name: RuleTarget(name) for name in settings.fields}
        self._records = [(RuleTarget(name), _pattern(values)) for name, values in settings.records.items()]
        self._until = settings.embargo_until.isoformat() if settings.embargo_until else ""
        self._embargo = RuleTarget(settings.embargo_field) if settings.embargo_field.strip() else None
        terms = {field.term for field in self._fields.values() if field.term}
        self._withholds = lru_cache(maxsize=4096)(lambda name: not terms.isdisjoint(profile().lineage(name)))
        self.hides_terms = bool(terms)
        self.any = bool(self._fields or self._records or self._until or self._embargo)

    def withholds_any(self, properties: Iterable[str]) -> bool:
        """Whether one of these properties is withheld, itself or as a refinement."""
        return any(map(self._withholds, properties))

    def fields(self) -> list["RuleTarget"]:
        tested = [field for field, _ in self._records]
        return [*self._fields.values(), *tested, *filter(None, [self._embargo])]

    def withholds_record(self, values: tuple[Value, ...]) -> bool:
        return any(
            pattern.match(_plain(text))
            for field, pattern in self._records
            for value in values
            if field.holds(value)
            for text in (value.text, value.code, decode(value).text, *split_packed(value.text))
            if text.strip()
        )

    def embargo(self, values: tuple[Value, ...]) -> str:
        """The first day on which the record may be published, or ""."""
        given = (value.text for value in values if self._embargo and self._embargo.holds(value))
        return max([self._until, *(_end_of_embargo(text) for text in given if text.strip())])

    def published(self, values: tuple[Value, ...]) -> tuple[Value, ...]:
        fields = self._fields.values()
        return tuple(value for value in values if not any(field.holds(value) for field in fields))


class RuleTarget:
    """What a rule names: an element with its refinements, a column, a MARC tag or a group of ICCD's codes."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._plain = _plain(name)
        self.term = _term(name)
        # One of ICCD's fields or groups, wherever it stands in a value.
        self._code = re.compile(f"{name.upper()}[A-Z]?=") if re.fullmatch("[A-Za-z]{3,4}", name) else None
        self._holds = lru_cache(maxsize=4096)(self._decide)

    def holds(self, value: Value) -> bool:
        return self._holds(value.property, value.origin, value.scheme) or bool(
            self._code and self._code.search(value.text)
        )

    def _decide(self, property: str, origin: str, scheme: str) -> bool:
        # A value made from others has their elements in its origin.
        sources = [property, *(expand(name) for name in origin.split(" + ") if ":" in name)]
        if self.term and any(self.term in profile().lineage(profile().canonical(one)) for one in sources):
            return True
        names = [property, compact(property), split(property)[1]]
        if iccd.is_scheme(scheme):
            names.append(re.split("[/:]", scheme)[-1][:3])
        # A value joined from several columns has them all as its origin.
        if self._plain in map(_plain, names) or f" + {self._plain} + " in f" + {_plain(origin)} + ":
            return True
        # A MARC field is published whole, so a rule on one of its subfields withholds all of it.
        tag = re.match(r"(\d{3})(?:[ $_]{0,2}[a-z]*|\$\d)$", self._plain)
        return bool(tag and re.match(rf"{tag[1]}(?!\d)", origin))


def check_withholding(source: str, settings: Withholding, records: Iterable[tuple[Value, ...]]) -> None:
    """Refuses a rule that names neither a term of the profile nor anything in the source's records.

    One record cannot tell a misspelt column from an empty cell, so this looks through them all, and stops
    as soon as it has seen every name.
    """
    unseen = [field for field in Rules(settings).fields() if not field.term]
    names: set[str] = set()
    for values in records if unseen else ():
        unseen = [field for field in unseen if not any(map(field.holds, values))]
        if not unseen:
            return
        if len(names) < 1000:
            names.update(value.origin or compact(value.property) for value in values)
    if unseen and names:
        known = sorted(names | set(map(compact, profile().properties)))
        close = difflib.get_close_matches(unseen[0].name, known, n=1)
        advice = f" (did you mean {close[0]!r}?)" if close else ""
        raise SettingsError(
            f"[sources.{source}.withhold] names {unseen[0].name!r}, which is neither in the profile nor in "
            f"the source's records{advice}. The rule "
            "would hide nothing, so nothing is published. Correct or remove it in ordito.toml."
        )


def _term(name: str) -> str:
    """The profile's property for `dc:creator`, `dc.creator`, `Creator` or its IRI, or ""."""
    name = name.strip()
    prefix, local = (*re.split("[:.]", name, maxsplit=1), "")[:2]
    spellings = [expand(name), DC + name, PICO + name]
    if prefix.lower() in PREFIXES:
        spellings = [PREFIXES[prefix.lower()] + local]
    term = next((found for found in map(profile().canonical, spellings) if found in profile().properties), "")
    # dcterms:creator and dc:creator are one field, whichever the provider used.
    element = profile().element(term)
    return element if term == DCTERMS + split(element)[1] else term


def _plain(text: str) -> str:
    letters = (sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign))
    return " ".join("".join(letters).casefold().split())


def _pattern(values: tuple[str, ...]) -> re.Pattern[str]:
    # Only * is special.
    return re.compile("|".join(translate(re.sub(r"[\[?]", r"[\g<0>]", _plain(value))) for value in values))


def _end_of_embargo(text: str) -> str:
    """The latest day that the text can mean: 03/04/2030 ends on 3 April, and 2030 on 1 January 2031."""
    days = []
    for found in _DAY.finditer(text):
        first, second, third = (int(number) for number in found.groups() if number)
        readings = [(first, second, third)] if found[1] else [(third, second, first), (third, first, second)]
        valid = []
        for reading in readings:
            with suppress(ValueError):
                valid.append(date(*reading).isoformat())
        days.append(max(valid, default=FOREVER))
    rest = _TIME.sub("", _DAY.sub("", text))
    years = [int(year) for year in _YEAR.findall(rest)]
    if years:
        last = max([*years, *(year_range(rest) or ())])
        days.append(f"{last + 1:04}-01-01" if last < date.max.year else FOREVER)
    return max(days, default=FOREVER)
