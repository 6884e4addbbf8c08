"""Puts a record's description together from what each of its values becomes."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from operator import itemgetter
from typing import get_args

from ...ontology.decoding import Decoded, address, decode
from ...ontology.keys import document_path, record_path
from ...ontology.namespaces import DCAT, DCMITYPE, DCTERMS, FOAF, ORDITO, RDF, SKOS, VCARD, VOID
from ...ontology.quads import iri, literal, typed
from ...ontology.record import Value
from ...store.search.entry import Entry
from ...store.settings import SourceSettings
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker
from . import references, years
from .addresses import web_address
from .description import Description, Finding
from .links import Links
from .normalise.languages import language_tag
from .part import EntryList, MappedValue, MappedValueCache, merge, new_part
from .places import Places
from .roles import role_of
from .source import source_path
from .themes import source_themes
from .values import ValueMapper
from .withholding import FOREVER, Rules
from .writer import Writer

# A longer text is not cached, which bounds the cache in bytes too.
_LONGEST_CACHED = 2_000
_LONGEST_LABEL = 300
_ENTRY_LISTS = get_args(EntryList)
_YEAR = re.compile(r"\d{3}")
_RANK = itemgetter(1)
_MADE = (ORDITO + "yearFrom", ORDITO + "yearTo")
_ABOUT = (ORDITO + "aboutYearFrom", ORDITO + "aboutYearTo")
# For withholding, a point is a place and a plain dc:coverage with years is a period.
_OFFERED = {"page": [ORDITO + "page"], "image": [FOAF + "depiction"], "point": [DCTERMS + "spatial"]}


class Mapper:
    """For one source. It keeps what it made of recent values, so use one for many records."""

    def __init__(
        self,
        source: str,
        settings: SourceSettings,
        vocabularies: Vocabularies,
        decisions: Mapping[tuple[str, str], str],
    ) -> None:
        self._source = source
        self._rules = Rules(settings.withhold)
        self._writer = writer = Writer(source, vocabularies)
        linker = Linker(vocabularies, settings.vocabularies, decisions)
        self._links = Links(writer, linker, language_tag(settings.language).partition("-")[0])
        self._places = Places(writer, self._links)
        self._map_value = ValueMapper(writer, self._links, self._places).part
        self._values = MappedValueCache(self._map_value)
        self._names = MappedValueCache(self._map_name)
        self._buildings = MappedValueCache(self._map_building)
        self._always = new_part()
        writer.say(self._always, RDF + "type", iri(ORDITO + "Resource"))
        self._links.add_themes(self._always, source_themes(source, settings.themes))
        self._in_dataset = f" <{VOID}inDataset> {iri(source_path(source))} {writer.end}"

    def describe(self, key: str, identifier: str, values: tuple[Value, ...]) -> Description | None:
        """None if the record is withheld."""
        embargo = ""
        if self._rules.any:
            if self._rules.withholds_record(values):
                return None
            embargo, values = self._rules.embargo(values), self._rules.published(values)
        whole, cached = new_part(), self._values
        parts = [cached[one] if len(one.text) < _LONGEST_CACHED else self._map_value(one) for one in values]
        if self._rules.hides_terms:
            parts = [part for part in parts if not self._rules.withholds_any(self._properties(part))]
        merge(whole, [self._always, *parts])
        entry = self._complete(whole, identifier)
        if embargo == FOREVER:
            whole["findings"].append(Finding("unreadable-embargo", "", ""))
        aliases = dict.fromkeys([references.alias(self._source, identifier), *whole["aliases"]])
        said = set(whole["statements"]) if whole["mentions"] else ()
        return Description(
            quads=self._quads(record_path(self._source, key), identifier, whole),
            nodes=list(dict.fromkeys(whole["nodes"])),
            entry=entry,
            aliases=list(aliases),
            mentions=[
                mention._replace(otherwise="") if mention.otherwise in said else mention
                for mention in dict.fromkeys(whole["mentions"])
                if mention.alias not in aliases
            ],
            findings=whole["findings"],
            embargo=embargo,
        )

    def _properties(self, part: MappedValue) -> Iterator[str]:
        """All that a value would give, since a rule on dcterms:spatial must hide a place in dc:coverage."""
        later = [self._names[name, None] for name in part.get("names", ())]
        later += (self._buildings[building, ""] for building in part.get("buildings", ()))
        for one in (part, *later):
            yield from (statement[2 : statement.index(">")] for statement in one.get("statements", ()))
        for what, _, _ in part.get("offers", ()):
            yield from _OFFERED.get(what, ())
        for dating in part.get("datings", ()):
            yield from (*_ABOUT, DCTERMS + "temporal") if dating.sense is years.Sense.ABOUT else _MADE
        if part.get("addresses"):
            yield VCARD + "hasAddress"

    def _complete(self, whole: MappedValue, identifier: str) -> Entry:
        """Adds what depends on several values at once."""
        first, last, statements = _dated(tuple(whole["datings"]), self._writer.end)
        whole["statements"] += statements
        span = None if first is None or last is None else (first, last)
        # The first of the best offers wins.
        chosen = {what: text for what, _, text in sorted(whole["offers"], key=_RANK)[::-1]}
        is_text = DCMITYPE + "Text" in whole["types"]
        merge(
            whole,
            [self._names[name, span if _bounds_life(name, is_text) else None] for name in whole["names"]],
        )
        if "buildings" in whole:
            merge(whole, [self._buildings[one, chosen.get("town", "")] for one in whole["buildings"]])
        entry = Entry(
            title=self._add_labels(whole, chosen.get("title", ""), identifier),
            kind=chosen.get("kind", "object"),
            year_from=first,
            year_to=last,
            image=chosen.get("image", ""),
            page=chosen.get("page") or self._page_in(identifier),
            entity=chosen.get("entity", ""),
            values=tuple(whole["values"]),
        )
        if entry.image:
            self._writer.say(whole, FOAF + "depiction", iri(entry.image))
        if entry.page:
            self._writer.say(whole, ORDITO + "page", iri(entry.page))
        if "point" in chosen:
            whole["statements"] += chosen["point"].split("\n")
        _fill(entry, whole)
        return entry

    def _page_in(self, identifier: str) -> str:
        url = identifier.startswith("http") and web_address(identifier)
        if not url or references.own_record(url) or self._rules.withholds_any([ORDITO + "page"]):
            return ""
        return url

    def _map_name(self, key: tuple[Value, years.Years | None]) -> MappedValue:
        value, span = key
        return self._links.agent(role_of(value.property), value, decode(value), span)

    def _map_building(self, key: tuple[Value, str]) -> MappedValue:
        value, town = key
        return self._places.building(role_of(value.property), value, decode(value), town)

    def _add_labels(self, whole: MappedValue, chosen: str, identifier: str) -> str:
        """Gives the record a label in each language that has a main title, and returns the chosen title."""
        lang, _, title = chosen.partition(" ")
        title = _label(title)
        labels = {lang: title or _label(_substitute_title(whole) or identifier)}
        for what, rank, text in whole["offers"]:
            if what == "title" and not rank and text is not chosen and text[0] != " ":
                lang, _, other = text.partition(" ")
                labels.setdefault(lang, _label(other))
        for lang, label in labels.items():
            self._writer.write(whole, SKOS + "prefLabel", label, lang)
        return title

    def _quads(self, path: str, identifier: str, whole: MappedValue) -> list[str]:
        subject, document, end = iri(path), iri(document_path(path)), self._writer.end
        quads = [subject + statement for statement in dict.fromkeys(whole["statements"])]
        quads += (
            f"{document} <{RDF}type> <{DCAT}CatalogRecord> {end}",
            f"{document} <{FOAF}primaryTopic> {subject} {end}",
            f"{document} <{DCTERMS}identifier> {literal(identifier)} {end}",
            document + self._in_dataset,
        )
        if "addresses" in whole:
            quads += _addresses(path, whole["addresses"], end)
        return quads


@lru_cache(maxsize=16384)
def _dated(datings: tuple[years.Dating, ...], end: str) -> tuple[int | None, int | None, list[str]]:
    made = years.made(list(datings))
    found = (*made, *(years.about(list(datings)) or (None, None)))
    named = zip((*_MADE, *_ABOUT), found, strict=True)
    return *made, [f" <{name}> {typed(year, 'integer')} {end}" for name, year in named if year is not None]


def _fill(entry: Entry, whole: MappedValue) -> None:
    by_element = entry.text
    for name, text in dict.fromkeys(whole["text"]):
        if name in by_element:
            by_element[name].append(text)
        else:
            by_element[name] = [text]
    for name in _ENTRY_LISTS:
        if items := whole.get(name):
            setattr(entry, name, list(dict.fromkeys(items)))  # type: ignore[call-overload]


def _label(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_LABEL else text[:_LONGEST_LABEL].rsplit(" ", 1)[0] + "…"


def _substitute_title(whole: MappedValue) -> str:
    given = dict(reversed(whole["text"]))
    return given.get("description") or given.get("subject", "")


def _addresses(path: str, given: list[Decoded], end: str) -> list[str]:
    quads: list[str] = []
    distinct = dict.fromkeys(tuple(address(decoded.parts).items()) for decoded in given)
    for number, parts in enumerate(distinct, 1):
        node = iri(f"{path}#address" + (f"-{number}" if number > 1 else ""))
        quads += (
            f"{iri(path)} <{VCARD}hasAddress> {node} {end}",
            f"{node} <{RDF}type> <{VCARD}Address> {end}",
        )
        quads += (f"{node} <{VCARD}{name}> {literal(text)} {end}" for name, text in parts)
    return quads


def _bounds_life(name: Value, is_text: bool) -> bool:
    """Whether the record's date must fall in the person's life. Authors are printed long after their death,
    so for a text it counts only when the name has no life dates of its own to go by.
    """
    return role_of(name.property).dated and not (is_text and _YEAR.search(name.text))
