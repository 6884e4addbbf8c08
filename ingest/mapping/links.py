"""Names and terms, linked to the vocabularies with their evidence."""

import re
from collections.abc import Sequence

from ...ontology import iccd
from ...ontology.decoding import Decoded
from ...ontology.namespaces import DC, DCTERMS, ORDITO, PICO, SKOS
from ...ontology.profile import profile
from ...ontology.record import Value
from ...vocabularies.matching import Linker
from ...vocabularies.model import Concept, Field, Link, Match, Mention
from .addresses import web_address
from .nodes import generated_node, link_node, local_agent
from .part import MappedValue, new_part
from .references import own_record
from .roles import Role
from .themes import themes_of
from .writer import FACETS, Writer
from .years import Years

# Longer than any name or term: a note in the wrong field.
MAX_LENGTH = 500
_ATTRIBUTIONS = {"attributed": ORDITO + "attributedTo", "associated": ORDITO + "associatedArtist"}
_MAKERS = {DCTERMS + "creator", DCTERMS + "contributor"}
_SEARCHED_LANGUAGES = ("", "it", "en")
_MOST_VARIANTS = 12
_AUTHORITY = re.compile(
    r"https?://(?:www\.|sws\.)?(?:viaf\.org|wikidata\.org|id\.loc\.gov|orcid\.org|isni\.org|d-nb\.info|ror\.org"
    r"|geonames\.org|dbpedia\.org|vocab\.getty\.edu|data\.bnf\.fr|id\.worldcat\.org|id\.sbn\.it"
    r"|purl\.org/(?:coar|bncf|cld/cdtype)|w3id\.org/arco)/"
)
_SCHEME_NAME = re.compile("ulan|aat|iconclass|unesco|eurovoc")


class Links:
    def __init__(self, writer: Writer, linker: Linker, language: str) -> None:
        self._writer = writer
        self._linker = linker
        self._language = language

    def match(
        self, part: MappedValue, field: Field, value: Value, decoded: Decoded, years: Years | None = None
    ) -> Match:
        """Asks the linker, and keeps its doubts for the report and for review."""
        mention = self._mention(field, value, decoded, years)
        if len(mention.text) > MAX_LENGTH:
            return Match()
        match = self._linker.match(mention)
        if match.suggestions:
            self._writer.note(part, "suggestion", value.property, decoded.text, (mention, match))
        for warning in match.warnings:
            self._writer.note(part, "link-warning", value.property, decoded.text, warning)
        if not match.links and not match.warnings and (given := _authority(mention)):
            # The provider's own link, to an authority that we have no reader for: VIAF, Wikidata, LCSH.
            return match._replace(links=(Link(given, "", "identifier", 1.0),))
        return match

    def term(
        self, part: MappedValue, field: Field, pointers: Sequence[str], value: Value, decoded: Decoded
    ) -> bool:
        if self.profile_term(part, pointers, decoded.code):
            return True
        match = self.match(part, field, value, decoded)
        for link in match.links:
            self.publish(part, pointers, decoded.text, link)
        return bool(match.links)

    def profile_term(self, part: MappedValue, pointers: Sequence[str], term: str) -> bool:
        """Publishes a term of one of the profile's own schemes, such as Minerva's."""
        if not term or not profile().objects(term, SKOS + "prefLabel"):
            return False
        above = profile().objects(term, SKOS + "broader")
        for parent in above:
            above += (one for one in profile().objects(parent, SKOS + "broader") if one not in above)
        self._writer.point(part, pointers, term, above)
        self._writer.label_from_profile(part, term)
        self._writer.search_by(part, profile().labels(term).values())
        self.add_themes(part, themes_of([term, *above]))
        return True

    def agent(self, role: Role, value: Value, decoded: Decoded, years: Years | None) -> MappedValue:
        part, writer = new_part(), self._writer
        pointers = _with_role(role.pointers, decoded)
        maker = bool(_MAKERS.intersection(pointers))
        match = self.match(part, "agent", value, decoded, years)
        attribution = "attributed" if decoded.group == iccd.OTHER_ATTRIBUTION else match.attribution
        if attribution != "plain" and maker:
            pointers = (_ATTRIBUTIONS[attribution],)
        elif attribution == "associated" and role.property not in _ATTRIBUTIONS.values():
            # A publisher called "Scuola di Atene" is not an artist's school.
            match = Match(name=" ".join(decoded.text.split()))
        local, node = (
            local_agent(writer.source, match.name, match.dates, _other_id(decoded.code))
            if match.name
            else ("", "")
        )
        for link in match.links:
            self.publish(part, pointers, decoded.text, link, local)
        if local and not match.links:
            writer.point(part, pointers, local)
            part["nodes"].append(node)
            writer.note(part, "unlinked", value.property, decoded.text)
        return part

    def publish(
        self, part: MappedValue, pointers: Sequence[str], text: str, link: Link, local: str = ""
    ) -> None:
        writer = self._writer
        generated = self._linker.generated(link.concept)
        known = {concept.uri: concept for concept in generated}
        above = self._ancestors(link.concept, known)
        writer.point(part, pointers, link.concept, above)
        part["nodes"] += (
            link_node(writer.source, pointers[0], text, link, local),
            *map(generated_node, generated),
        )
        if concept := known.get(link.concept) or writer.vocabularies.concept(link.concept):
            variants = [text for text, lang in concept.variants if lang[:2] in _SEARCHED_LANGUAGES]
            writer.search_by(part, [*_labels(concept), *variants[:_MOST_VARIANTS]])
        if FACETS.get(pointers[-1]) != "who":
            parents = (known.get(uri) or writer.vocabularies.concept(uri) for uri in above)
            writer.search_by(part, (label for one in parents if one for label in _labels(one)), "broader")
            self.add_themes(part, themes_of([link.concept, *above]))

    def add_themes(self, part: MappedValue, themes: Sequence[str]) -> None:
        for theme in dict.fromkeys(themes):
            self._writer.point(part, [ORDITO + "theme"], theme)
            self._writer.label_from_profile(part, theme)

    def _ancestors(self, uri: str, generated: dict[str, Concept]) -> list[str]:
        parents = [parent for concept in generated.values() for parent in concept.broader]
        listed = (one for start in (uri, *parents) for one in self._writer.vocabularies.ancestors(start))
        return list(dict.fromkeys((*parents, *listed)))

    def _mention(self, field: Field, value: Value, decoded: Decoded, years: Years | None) -> Mention:
        text, dates = decoded.text, ""
        if decoded.group and decoded.parts:
            dates = iccd.life_dates(decoded.parts)
            if field == "type":
                text = iccd.subfield(decoded.parts, "D") or text
        scheme = decoded.scheme
        if scheme not in self._writer.vocabularies.editions:
            named = None if decoded.group else _SCHEME_NAME.search(value.scheme.lower())
            scheme = named[0] if named else "pico" if scheme == "thesaurus" else ""
        code = "" if decoded.scheme == "role" else decoded.code
        return Mention(
            text, field, value.lang.partition("-")[0] or self._language, scheme, code, dates, years
        )


def _labels(concept: Concept) -> list[str]:
    wanted = [text for lang, text in concept.labels.items() if lang[:2] in _SEARCHED_LANGUAGES]
    return wanted or list(concept.labels.values())[:1]


def _authority(mention: Mention) -> str | None:
    if _AUTHORITY.match(mention.text):
        return web_address(mention.text)
    # A name or a place keeps a node of its own, which can have a label.
    return None if mention.field in ("agent", "place") else _other_id(mention.code)


def _other_id(code: str) -> str | None:
    given = web_address(code)
    return None if not given or own_record(given) or profile().labels(given) else given


def _with_role(pointers: tuple[str, ...], decoded: Decoded) -> tuple[str, ...]:
    """Adds PICO's refinement for a role that OLAC gives as a code."""
    if (
        decoded.scheme == "role"
        and profile().element(refined := PICO + decoded.code.lower()) == DC + "contributor"
    ):
        return tuple(dict.fromkeys((refined, *pointers))) if DCTERMS + "contributor" in pointers else pointers
    return pointers
