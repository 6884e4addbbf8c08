"""Subjects, types, materials, formats, languages and themes."""

import re

from ....base.text import fold_words
from ....ontology import iccd
from ....ontology.minerva import BY_CLASS
from ....ontology.namespaces import DCTERMS, RDF
from ..classes import NAMES_A_PLACE, class_of, is_place, kind_of
from ..linking import SourceLinker
from ..mapped_value import MappedValue
from ..normalise.languages import Language, language
from ..normalise.media import media_type
from ..normalise.packing import split_packed
from ..themes import theme_named, themes_of
from ..treatments import IRI_ONLY, ParsedValue
from .subject_places import link_subject_places
from .texts import map_text, propose_dimensions

_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
_CLASSIFICATIONS = ("ddc", "lcc", "udc", "nlm")
_NO_TYPE = re.compile(r"other|altro|none|unknown|misc|info:eu-repo/.*", re.I)
_LIKE_MEDIA_TYPE = re.compile(r"[a-z]+/[a-z]+[-.+]\S+")
# ISO's codes for "undetermined", "no text", "several" and "not coded".
_NO_LANGUAGE = ("und", "zxx", "mul", "mis")
_MOST_LANGUAGES = 20


def map_subject(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    decoded, properties = parsed.decoded, parsed.treatment.link_properties
    if decoded.scheme == "language":
        # OLAC: the language that the resource is about.
        found = language(decoded.code or decoded.text)
        if found:
            _link_language(mapped, parsed, linker, found)
            mapped.search_by(found.labels.values())
            return
    if decoded.scheme in _CLASSIFICATIONS:
        return
    topic = link_subject_places(mapped, parsed, linker)
    if not topic:
        return
    if not linker.link_term(mapped, parsed, "subject", properties, topic):
        _keep_unlinked(mapped, parsed)


def map_type(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    decoded = parsed.decoded
    record_class, is_only_its_name = class_of(decoded)
    if record_class:
        _add_class(mapped, record_class, linker)
    if is_place(decoded):
        mapped.propose("kind", NAMES_A_PLACE, "place")

    says_nothing = not decoded.code and _NO_TYPE.fullmatch(decoded.text)
    if is_only_its_name or says_nothing or decoded.group == iccd.SHEET:
        return
    linked = linker.link_term(mapped, parsed, "type", parsed.treatment.link_properties)
    if not linked and not record_class:
        _keep_unlinked(mapped, parsed)


def map_material(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    map_text(mapped, parsed, linker)
    if _add_media_types(mapped, parsed.decoded.text, linker):
        return
    if not linker.link_term(mapped, parsed, "material", parsed.treatment.link_properties):
        mapped.report("unlinked", parsed.treatment.property, parsed.decoded.text)


def map_format(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    """Simple DC has only dc:format for the medium, beside sizes and media types."""
    map_text(mapped, parsed, linker)
    text = parsed.decoded.text
    if _add_media_types(mapped, text, linker) or _LIKE_MEDIA_TYPE.fullmatch(text):
        return
    if any(map(str.isdigit, text)):
        propose_dimensions(mapped, text)
    elif not parsed.treatment.keeps_own_text:
        linker.link_term(mapped, parsed, "material", [DCTERMS + "medium"])


def map_language(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    decoded = parsed.decoded
    languages = [language(decoded.code) or language(decoded.text)]
    if languages == [None]:
        names = decoded.text.replace("/", ",").split(",")
        languages = [language(name) for name in names[:_MOST_LANGUAGES]]
    for found in languages:
        if found:
            _link_language(mapped, parsed, linker, found)
    if None in languages and fold_words(decoded.text) not in _NO_LANGUAGE:
        mapped.report("unlinked", parsed.treatment.property, decoded.text)


def map_theme(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    theme = theme_named(parsed.decoded.code or parsed.decoded.text)
    if theme:
        linker.add_themes(mapped, [theme])
    else:
        mapped.report("unlinked", parsed.treatment.property, parsed.decoded.text)


def _add_class(mapped: MappedValue, record_class: str, linker: SourceLinker) -> None:
    mapped.add_iri(RDF + "type", record_class)
    mapped.add_iri(DCTERMS + "type", record_class)
    linker.label_from_profile(mapped, record_class)
    mapped.indexed.append(("types", [record_class]))
    rank, kind = kind_of(record_class)
    mapped.propose("kind", rank, kind)
    linker.add_themes(mapped, themes_of([record_class]))
    if record_class in BY_CLASS:
        mapped.propose("entity", 0, BY_CLASS[record_class].slug)


def _add_media_types(mapped: MappedValue, text: str, linker: SourceLinker) -> bool:
    """Returns whether the text names any."""
    found = False
    for piece in split_packed(text):
        name = media_type(piece)
        if name:
            mapped.add_iri(DCTERMS + "format", _MEDIA_TYPES + name)
            linker.label(mapped, _MEDIA_TYPES + name, {"": name})
            found = True
    return found


def _link_language(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker, found: Language) -> None:
    mapped.link_to(parsed.treatment.link_properties, found.uri)
    linker.label(mapped, found.uri, found.labels)


def _keep_unlinked(mapped: MappedValue, parsed: ParsedValue) -> None:
    value, decoded, treatment, _ = parsed
    mapped.report("unlinked", treatment.property, decoded.text)
    if treatment.link_properties[0] not in IRI_ONLY:
        mapped.add_text(treatment.property, decoded.text, value.lang)
