"""Puts a record's description together from what each of its values becomes."""

from collections.abc import Mapping
from functools import lru_cache

from ...ontology.decoding import Decoded, address, decode
from ...ontology.keys import document_path, record_path
from ...ontology.namespaces import DCAT, DCTERMS, FOAF, ORDITO, RDF, SKOS, VCARD, VOID
from ...ontology.quads import iri, literal, typed
from ...ontology.record import Value
from ...store.entry import Entry
from ...store.settings import SourceSettings
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker
from ..normalise.languages import language_tag
from . import references, years
from .description import Description, Finding
from .links import Links
from .part import Additions, Part
from .places import Places
from .roles import role_of
from .source import source_path
from .themes import source_themes
from .values import ValueMapper
from .withholding import FOREVER, Rules
from .writer import Writer

_CACHED_VALUES = 20_000
# Longer texts are seldom repeated, and would make the cache large.
_LONGEST_CACHED = 1_000
_LONGEST_LABEL = 300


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
        self._value = lru_cache(_CACHED_VALUES)(self._map_value)
        self._name = lru_cache(_CACHED_VALUES)(self._map_name)
        self._building = lru_cache(_CACHED_VALUES)(self._map_building)
        self._always = Part()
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
        whole, entry = Part(), Entry()
        more = whole.additions()
        mapped = [
            self._value(one) if len(one.text) < _LONGEST_CACHED else self._map_value(one) for one in values
        ]
        _absorb(whole, more, [self._always, *mapped])
        self._add_years(whole, more, entry)
        # The first of the best offers wins.
        chosen = {what: text for what, _, text in reversed(sorted(more.offers, key=_rank))}
        span = None if entry.year_from is None or entry.year_to is None else (entry.year_from, entry.year_to)
        _absorb(whole, more, [self._name(name, span) for name in more.names])
        if more.buildings:
            _absorb(whole, more, [self._building(one, chosen.get("town", "")) for one in more.buildings])
        self._add_chosen(whole, more, entry, chosen, identifier)
        _fill(entry, whole, more)
        if embargo == FOREVER:
            more.findings.append(Finding("unreadable-embargo", "", ""))
        aliases = list(dict.fromkeys([references.alias(self._source, identifier), *more.aliases]))
        return Description(
            quads=self._quads(record_path(self._source, key), identifier, whole, more),
            nodes=list(dict.fromkeys(more.nodes)),
            entry=entry,
            aliases=aliases,
            mentions=[mention for mention in dict.fromkeys(more.mentions) if mention[1] not in aliases],
            findings=more.findings,
            embargo=embargo,
        )

    def _map_name(self, value: Value, span: years.Years | None) -> Part:
        return self._links.agent(role_of(value.property), value, decode(value), span)

    def _map_building(self, value: Value, town: str) -> Part:
        return self._places.building(role_of(value.property), value, decode(value), town)

    def _add_years(self, whole: Part, more: Additions, entry: Entry) -> None:
        if more.datings:
            entry.year_from, entry.year_to, statements = _dated(tuple(more.datings), self._writer.end)
            whole.statements += statements

    def _add_chosen(
        self, whole: Part, more: Additions, entry: Entry, chosen: dict[str, str], identifier: str
    ) -> None:
        """What a record has only one of: label, image, page, point."""
        writer = self._writer
        lang, _, title = chosen.get("title", " ").partition(" ")
        entry.title = title = _label(title)
        if title:
            labels = {lang: title}
            for what, rank, text in more.offers:
                if what == "title" and not rank and text[0] != " ":
                    lang, _, other = text.partition(" ")
                    labels.setdefault(lang, _label(other))
        else:
            labels = {"": _label(_substitute_title(whole) or identifier)}
        for lang, label in labels.items():
            writer.write(whole, SKOS + "prefLabel", label, lang)
        entry.kind, entry.entity = chosen.get("kind", "object"), chosen.get("entity", "")
        entry.image, entry.page = chosen.get("image", ""), chosen.get("page", "")
        if entry.image:
            writer.say(whole, FOAF + "depiction", iri(entry.image))
        if entry.page:
            writer.say(whole, ORDITO + "page", iri(entry.page))
        if "point" in chosen:
            whole.statements += chosen["point"].split("\n")

    def _quads(self, path: str, identifier: str, whole: Part, more: Additions) -> list[str]:
        subject, document, end = iri(path), iri(document_path(path)), self._writer.end
        quads = [subject + statement for statement in dict.fromkeys(whole.statements)]
        quads += (
            f"{document} <{RDF}type> <{DCAT}CatalogRecord> {end}",
            f"{document} <{FOAF}primaryTopic> {subject} {end}",
            f"{document} <{DCTERMS}identifier> {literal(identifier)} {end}",
            document + self._in_dataset,
        )
        if more.addresses:
            quads += _addresses(path, more.addresses, end)
        return quads


def _absorb(whole: Part, more: Additions, parts: list[Part]) -> None:
    for part in parts:
        whole.statements += part.statements
        whole.values += part.values
        whole.text += part.text
        if part.more:
            more.absorb(part.more)


def _rank(offer: tuple[str, int, str]) -> int:
    return offer[1]


@lru_cache(maxsize=16384)
def _dated(datings: tuple[years.Dating, ...], end: str) -> tuple[int | None, int | None, list[str]]:
    made = years.made(list(datings))
    found = (*made, *(years.about(list(datings)) or (None, None)))
    named = zip(("yearFrom", "yearTo", "aboutYearFrom", "aboutYearTo"), found, strict=True)
    return *made, [
        f" <{ORDITO}{name}> {typed(year, 'integer')} {end}" for name, year in named if year is not None
    ]


def _fill(entry: Entry, whole: Part, more: Additions) -> None:
    entry.values = tuple(whole.values)
    for name, text in dict.fromkeys(whole.text):
        entry.text.setdefault(name, []).append(text)
    for name, item in dict.fromkeys(more.facets):
        getattr(entry, name).append(item)


def _label(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_LABEL else text[:_LONGEST_LABEL].rsplit(" ", 1)[0] + "…"


def _substitute_title(whole: Part) -> str:
    given = dict(reversed(whole.text))
    return given.get("description") or given.get("subject", "")


def _addresses(path: str, given: list[Decoded], end: str) -> list[str]:
    quads = []
    distinct = dict.fromkeys(tuple(address(decoded.parts).items()) for decoded in given)
    for number, parts in enumerate(distinct, 1):
        node = iri(f"{path}#address" + (f"-{number}" if number > 1 else ""))
        quads += (
            f"{iri(path)} <{VCARD}hasAddress> {node} {end}",
            f"{node} <{RDF}type> <{VCARD}Address> {end}",
        )
        quads += (f"{node} <{VCARD}{name}> {literal(text)} {end}" for name, text in parts)
    return quads
