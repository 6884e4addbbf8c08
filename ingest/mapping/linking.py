"""Links one source's values to the vocabularies and to the profile's own terms, with the evidence."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import cast

from ...ontology import iccd
from ...ontology.namespaces import ORDITO, SKOS
from ...ontology.profile import profile
from ...ontology.record import Value
from ...store.settings import SourceSettings
from ...vocabularies.editions import Vocabularies
from ...vocabularies.known import KNOWN_VOCABULARIES
from ...vocabularies.matching import Linker
from ...vocabularies.matching.senses import LONE_WORD, Support
from ...vocabularies.model import Concept, Field, Link, Match, Mention
from .addresses import web_address
from .context import RecordContext, SourceContext
from .habits import Habits, habits
from .mapped_value import FACET_OF_PROPERTY, MappedValue
from .nodes import generated_node, link_node, profile_nodes, shared_node
from .normalise.languages import language_tag
from .references import own_record
from .themes import themes_of
from .treatments import ParsedValue
from .years import Years

# Anything longer is a note in the wrong field.
LONGEST_NAME = 500
_SEARCHED_LANGUAGES = ("", "it", "en")
_MOST_VARIANTS = 12
_AUTHORITY = re.compile(
    r"https?://(?:www\.|sws\.)?(?:viaf\.org|wikidata\.org|id\.loc\.gov|orcid\.org|isni\.org|d-nb\.info|ror\.org"
    r"|geonames\.org|dbpedia\.org|vocab\.getty\.edu|data\.bnf\.fr|id\.worldcat\.org|id\.sbn\.it"
    r"|purl\.org/(?:coar|bncf|cld/cdtype)|w3id\.org/arco)/"
)
_BY_ENCODING_SCHEME = {
    known.encoding_scheme.lower(): known.name
    for known in KNOWN_VOCABULARIES.values()
    if known.encoding_scheme
}


class SourceLinker:
    def __init__(
        self,
        source: str,
        settings: SourceSettings,
        vocabularies: Vocabularies,
        decisions: Mapping[tuple[str, str], str],
        context: SourceContext,
    ) -> None:
        self.source = source
        self._vocabularies = vocabularies
        self._linker = Linker(vocabularies, settings.vocabularies, decisions)
        self._language = language_tag(settings.language).partition("-")[0]
        # The areas that the source is mostly about.
        self.home = context.home(self._language)
        self._support = Support(context.language, context.vocabularies, context.peoples)
        # What a value with no language of its own is taken to be in, unless its record says otherwise.
        self.usual_language = self._language or context.language
        self.asks_records_language = not self._language

    def habits(self, values: Iterable[Value]) -> Habits:
        return habits(values, self._linker)

    def names_a_people(self, text: str) -> bool:
        """In a source that is about peoples, "Delaware" is one."""
        return self._support.peoples and self._linker.senses.names_a_people(text)

    def topics_wanted(self, mapped: MappedValue) -> set[str]:
        """The concepts that would bear out the value's doubtful words, if the record were about them."""
        wanted: set[str] = set()
        for finding in mapped.findings:
            if finding.kind == "match":
                _, match = cast("tuple[Mention, Match]", finding.detail)
                for link in match.suggestions:
                    if link.method == LONE_WORD:
                        wanted.update(self._linker.senses.neighbourhood(link.concept))
        return wanted

    def link_term(
        self,
        mapped: MappedValue,
        parsed: ParsedValue,
        field: Field,
        properties: Sequence[str],
        part: str = "",
    ) -> bool:
        """Returns whether a link was made. `part` is what to look up, if that is not the whole text."""
        if self.link_profile_term(mapped, parsed.decoded.code, properties):
            return True
        links = self.match(mapped, parsed, field, part=part).links
        for link in links:
            self.add_link(mapped, properties, parsed.decoded.text, link)
        return bool(links)

    def link_profile_term(self, mapped: MappedValue, term: str, properties: Sequence[str]) -> bool:
        """Links `term` if it is in one of the profile's own schemes, such as Minerva's."""
        if not term or not profile().objects(term, SKOS + "prefLabel"):
            return False
        ancestors = _ancestors_in_profile(term)
        mapped.link_to(properties, term, ancestors)
        self.label_from_profile(mapped, term)
        mapped.search_by(profile().labels(term).values())
        self.add_themes(mapped, themes_of([term, *ancestors]))
        return True

    def match(
        self,
        mapped: MappedValue,
        parsed: ParsedValue,
        field: Field,
        years: Years | None = None,
        part: str = "",
    ) -> Match:
        """Asks the vocabularies, and keeps their answer for the report and for review."""
        mention = self._mention(parsed, field, years)
        if part and part != parsed.decoded.text:
            mention = mention._replace(text=part)
        if len(mention.text) > LONGEST_NAME:
            return Match()
        match = self._linker.match(mention, self._support_in(parsed.context))
        property, text = parsed.value.property, parsed.decoded.text
        mapped.report("match", property, text, (mention, match))
        if match.suggestions:
            mapped.report("suggestion", property, text, (mention, match))
        for warning in match.warnings:
            mapped.report("link-warning", property, text, warning)
        if match.links or match.warnings:
            return match
        authority = _provider_link(mention)
        if authority:
            return match._replace(links=(Link(authority, "", "identifier", 1.0),))
        return match

    def add_link(
        self, mapped: MappedValue, properties: Sequence[str], text: str, link: Link, local_path: str = ""
    ) -> None:
        """`local_path` is the URI that a name or a place would have had without the link."""
        # Concepts that no file lists, such as an ICONCLASS notation with a name in it.
        generated = {concept.uri: concept for concept in self._linker.generated(link.concept)}
        ancestors = self._ancestors(link.concept, generated.values())
        mapped.link_to(properties, link.concept, ancestors)
        mapped.nodes.append(link_node(self.source, properties[0], text, link, local_path))
        mapped.nodes += map(generated_node, generated.values())

        for concept in self._concepts([link.concept], generated):
            mapped.search_by(_searched_labels(concept) + _searched_variants(concept))
        # What stands above a person is a heading such as "Artists", which says nothing of the record.
        if FACET_OF_PROPERTY.get(properties[-1]) != "who":
            for concept in self._concepts(ancestors, generated):
                mapped.search_by_broader(_searched_labels(concept))
            self.add_themes(mapped, themes_of([link.concept, *ancestors]))

    def add_themes(self, mapped: MappedValue, themes: Sequence[str]) -> None:
        for theme in dict.fromkeys(themes):
            mapped.link_to([ORDITO + "theme"], theme)
            self.label_from_profile(mapped, theme)

    def label(self, mapped: MappedValue, thing: str, labels: Mapping[str, str]) -> None:
        """Names a thing that is not ours, unless a loaded vocabulary does: no triple is in two graphs."""
        if not self._vocabularies.concept(thing):
            mapped.nodes.append(shared_node(thing, labels))

    def label_from_profile(self, mapped: MappedValue, term: str) -> None:
        if not self._vocabularies.concept(term):
            mapped.nodes += profile_nodes(term)

    def _support_in(self, record: RecordContext | None) -> Support:
        if not record:
            return self._support
        language = record.language or self._support.language
        return self._support._replace(language=language, picture=record.is_picture, topics=record.topics)

    def _concepts(self, uris: Iterable[str], generated: Mapping[str, Concept]) -> list[Concept]:
        found = (generated.get(uri) or self._vocabularies.concept(uri) for uri in uris)
        return [concept for concept in found if concept]

    def _ancestors(self, uri: str, generated: Iterable[Concept]) -> list[str]:
        parents = [parent for concept in generated for parent in concept.broader]
        ancestors = list(parents)
        for start in (uri, *parents):
            ancestors += self._vocabularies.ancestors(start)
        return list(dict.fromkeys(ancestors))

    def _mention(self, parsed: ParsedValue, field: Field, years: Years | None) -> Mention:
        decoded = parsed.decoded
        text, life_dates = decoded.text, ""
        if decoded.group and decoded.parts:
            life_dates = iccd.life_dates(decoded.parts)
            if field == "type":
                # The definition alone (OGTD), without the fields that qualify it.
                text = iccd.subfield(decoded.parts, "D") or text
        lang = parsed.value.lang.partition("-")[0] or self._language
        code = "" if decoded.scheme == "role" else decoded.code
        return Mention(text, field, lang, self._named_vocabulary(parsed), code, life_dates, years)

    def _named_vocabulary(self, parsed: ParsedValue) -> str:
        """The vocabulary that the value's encoding scheme names, or ""."""
        scheme = parsed.decoded.scheme
        if scheme in self._vocabularies.editions:
            return scheme
        # ICCD has a field called AAT, which is not Getty's.
        if not parsed.decoded.group:
            for encoding_scheme, vocabulary in _BY_ENCODING_SCHEME.items():
                if encoding_scheme in parsed.value.scheme.lower():
                    return vocabulary
        return "pico" if scheme == "thesaurus" else ""


def outside_id(code: str) -> str | None:
    """The code as an IRI, if it names something that neither this site nor the profile describes."""
    address = web_address(code)
    if not address or own_record(address) or profile().labels(address):
        return None
    return address


def _provider_link(mention: Mention) -> str | None:
    """The provider's own link to an authority that is not loaded: VIAF, Wikidata, LCSH."""
    if _AUTHORITY.match(mention.text):
        return web_address(mention.text)
    if mention.field in ("agent", "place"):
        # These keep a node of their own, which can have a label.
        return None
    return outside_id(mention.code)


def _ancestors_in_profile(term: str) -> list[str]:
    ancestors = profile().objects(term, SKOS + "broader")
    # The list grows while it is read, so this reaches the top.
    for ancestor in ancestors:
        for parent in profile().objects(ancestor, SKOS + "broader"):
            if parent not in ancestors:
                ancestors.append(parent)
    return ancestors


def _searched_labels(concept: Concept) -> list[str]:
    wanted = [text for lang, text in concept.labels.items() if lang[:2] in _SEARCHED_LANGUAGES]
    return wanted or list(concept.labels.values())[:1]


def _searched_variants(concept: Concept) -> list[str]:
    wanted = [text for text, lang in concept.variants if lang[:2] in _SEARCHED_LANGUAGES]
    return wanted[:_MOST_VARIANTS]
