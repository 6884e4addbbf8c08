"""Puts a record's description together from what each of its values becomes."""

from collections.abc import Iterable, Iterator, Mapping

from ...ontology.keys import record_path
from ...ontology.namespaces import DCMITYPE, DCTERMS, FOAF, ORDITO, RDF, SKOS, VCARD
from ...ontology.quads import iri
from ...ontology.record import Value
from ...store.search.entry import Entry
from ...store.settings import SourceSettings
from ...vocabularies.editions import Vocabularies
from . import references
from .addresses import web_address
from .context import RecordContext, SourceContext, source_context
from .description import Description
from .kinds.agents import link_name
from .kinds.places import place_building
from .labels import best_title, labels_by_language
from .linking import SourceLinker
from .mapped_value import NUMBERS, MappedValue, Single
from .name_years import years_to_check
from .nodes import coordinates
from .pictures import pictures_from
from .record_quads import RecordQuads
from .surroundings import contexts_needed, is_picture, place_context
from .themes import source_themes
from .treatments import treatment_of
from .value_cache import MappedValueCache
from .values import map_value
from .withholding import FOREVER, Rules, is_withheld_text
from .years import ABOUT_PROPERTIES, DAY_PROPERTY, MADE_PROPERTIES, Sense, Years, settle_years

# A longer text is not cached, which bounds the cache in bytes too.
_LONGEST_CACHED = 2_000
_UNKNOWN_SOURCE = SourceContext()
_OF_PLACES = ("place", "coverage", "address")
_IS_TEXT = (RDF + "type", iri(DCMITYPE + "Text"))
_PAGE, _IMAGE, _FULL_IMAGE = ORDITO + "page", FOAF + "depiction", ORDITO + "image"
_PROPERTY_OF_PROPOSAL = {"page": _PAGE, "image": _IMAGE, "full image": _FULL_IMAGE}


class Mapper:
    """For one source. It keeps what it made of recent values, so use one for many records."""

    def __init__(
        self,
        source: str,
        settings: SourceSettings,
        vocabularies: Vocabularies,
        decisions: Mapping[tuple[str, str], str],
        context: SourceContext = _UNKNOWN_SOURCE,
    ) -> None:
        self._source = source
        self._rules = Rules(settings.withhold)
        self._quads = RecordQuads(source)
        self._linker = linker = SourceLinker(source, settings, vocabularies, decisions, context)

        self._values = MappedValueCache[Value](lambda value: map_value(value, linker))
        self._in_context = MappedValueCache[tuple[Value, RecordContext]](
            lambda key: map_value(key[0], linker, key[1])
        )
        self._names = MappedValueCache[tuple[Value, Years | None]](lambda key: link_name(*key, linker))
        self._buildings = MappedValueCache[tuple[Value, str]](lambda key: place_building(*key, linker))

        self._in_every_record = MappedValue()
        self._in_every_record.add_iri(RDF + "type", ORDITO + "Resource")
        linker.add_themes(self._in_every_record, source_themes(source, settings.themes))

    def describe(self, key: str, identifier: str, values: tuple[Value, ...]) -> Description | None:
        """None if the record is withheld."""
        embargo = ""
        may_link = True
        record = MappedValue()
        if self._rules.apply_to(values):
            if self._rules.withholds_record(values):
                return None
            embargo = self._rules.embargo(values)
            for mark in self._rules.private_marks(values):
                record.report("private", mark, "")
            published = self._rules.published(values)
            may_link = not is_withheld_text(identifier, values, published)
            values = published

        record.include([self._in_every_record, *self._map_values(values)])
        entry = self._complete(record, identifier, may_link=may_link)
        if embargo == FOREVER:
            record.report("unreadable-embargo", "", "")

        aliases = list(dict.fromkeys([references.alias(self._source, identifier), *record.aliases]))
        return Description(
            quads=self._quads.lines(record_path(self._source, key), identifier, record),
            nodes=list(dict.fromkeys(record.nodes)),
            entry=entry,
            aliases=aliases,
            mentions=self._quads.references(record, aliases),
            findings=record.findings,
            embargo=embargo,
        )

    def survey(self, sample: Iterable[tuple[Value, ...]]) -> SourceContext:
        """What a sample of the records tells about the source. Nothing withheld has a say in it."""
        surveyed = []
        for values in sample:
            if not self._rules.withholds_record(values):
                published = self._rules.published(values)
                telling = tuple(
                    value for value in published if treatment_of(value.property).kind in _OF_PLACES
                )
                surveyed.append((published, place_context(self._map_each(telling).values())))
        habits = self._linker.habits(value for values, _ in surveyed for value in values)
        return source_context(surveyed).model_copy(update=habits._asdict())

    def _map_values(self, values: tuple[Value, ...]) -> Iterable[MappedValue]:
        results = self._map_each(values)
        for value, context in contexts_needed(results, self._linker):
            results[value] = self._in_context[value, context]
            if self._is_withheld(results[value]):
                del results[value]
        return [results[value] for value in values if value in results]

    def _map_each(self, values: tuple[Value, ...]) -> dict[Value, MappedValue]:
        """Each value by itself, apart from those that would give a withheld property."""
        results = {}
        for value in values:
            if len(value.text) < _LONGEST_CACHED:
                mapped = self._values[value]
            else:
                mapped = map_value(value, self._linker)
            if not self._is_withheld(mapped):
                results[value] = mapped
        return results

    def _is_withheld(self, mapped: MappedValue) -> bool:
        return self._rules.hides_terms and self._rules.withholds_any(self._properties(mapped))

    def _properties(self, mapped: MappedValue) -> Iterator[str]:
        """All that a value would give, since a rule on dcterms:spatial must hide a place in dc:coverage."""
        statements = list(mapped.statements)
        for name in mapped.names:
            statements += self._names[name, None].statements
        for building in mapped.buildings:
            statements += self._buildings[building, ""].statements
        for predicate, _ in statements:
            yield predicate
        yield from _properties_settled_later(mapped)

    def _complete(self, record: MappedValue, identifier: str, *, may_link: bool) -> Entry:
        """Adds what depends on several values at once, and makes the record's entry in the search index."""
        years = settle_years(tuple(record.datings))
        record.statements += years.statements
        winners = record.winners()
        record.statements += [(ORDITO + name, winners[name]) for name in NUMBERS if name in winners]
        self._link_names(record, years.made)
        town = winners.get("town", "")
        record.include([self._buildings[building, town] for building in record.buildings])

        title = best_title(record)
        for lang, label in labels_by_language(record, title, identifier).items():
            record.add_text(SKOS + "prefLabel", label, lang)
        page = winners.get("page", "")
        if may_link and not page:
            page = self._page_in(identifier)
        if page:
            record.add_iri(_PAGE, page)
        image = self._add_pictures(record, winners, page)
        if record.points:
            record.statements += coordinates(*record.points[0])

        entry = Entry(
            title=title.text,
            kind=winners.get("kind", "object"),
            year_from=years.first,
            year_to=years.last,
            image=image,
            page=page,
            entity=winners.get("entity", ""),
            values=tuple(record.values),
        )
        _fill_lists(entry, record)
        _put_kept_in_last(entry, record)
        return entry

    def _link_names(self, record: MappedValue, made: Years | None) -> None:
        is_text = _IS_TEXT in record.statements
        linked = []
        for name in record.names:
            linked.append(self._names[name, years_to_check(name, made, is_text)])
        record.include(linked)

    def _add_pictures(self, record: MappedValue, winners: dict[Single, str], page: str) -> str:
        """Returns the image for lists of records."""
        image, full = winners.get("image", ""), winners.get("full image", "")
        if (image or page) and not self._rules.withholds_any([_IMAGE, _FULL_IMAGE]):
            derived = pictures_from(full or image, page, is_picture=is_picture(record))
            if image in ("", full):
                image = derived.thumbnail or image
            # What was found among the identifiers may be only one of the platform's smaller copies.
            if not any(predicate == _FULL_IMAGE for predicate, _ in record.statements):
                full = derived.full or full
        if image:
            record.add_iri(_IMAGE, image)
        if full:
            record.add_iri(_FULL_IMAGE, full)
        return image

    def _page_in(self, identifier: str) -> str:
        """The provider's identifier, if it is a web address."""
        if not identifier.startswith("http") or self._rules.withholds_any([_PAGE]):
            return ""
        url = web_address(identifier)
        if not url or references.own_record(url):
            return ""
        return url


def _properties_settled_later(mapped: MappedValue) -> Iterator[str]:
    for proposal in mapped.proposals:
        if proposal.single in _PROPERTY_OF_PROPOSAL:
            yield _PROPERTY_OF_PROPOSAL[proposal.single]
        elif proposal.single in NUMBERS:
            yield ORDITO + proposal.single
    for dating in mapped.datings:
        if dating.sense is Sense.ABOUT:
            yield from ABOUT_PROPERTIES
            yield DCTERMS + "temporal"
        else:
            yield from MADE_PROPERTIES
            yield DAY_PROPERTY
    if mapped.points or mapped.may_name_place:
        yield DCTERMS + "spatial"
    if mapped.addresses:
        yield VCARD + "hasAddress"


def _fill_lists(entry: Entry, record: MappedValue) -> None:
    for element, text in dict.fromkeys(record.text):
        entry.text.setdefault(element, []).append(text)
    lists: dict[str, list[str]] = {}
    for name, items in record.indexed:
        lists.setdefault(name, []).extend(items)
    for list_name, listed in lists.items():
        setattr(entry, list_name, list(dict.fromkeys(listed)))


def _put_kept_in_last(entry: Entry, record: MappedValue) -> None:
    """The portal names a record's first place, which should be the one it shows or comes from."""
    if record.kept_in:
        kept_in = set(record.kept_in)
        entry.where.sort(key=lambda place: place in kept_in)
