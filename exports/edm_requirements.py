"""What Europeana requires of a record. The `edm` format and the quality report both go by these rules."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

import langcodes

from ..ontology.edm import TYPES, accepted_rights, is_listed_port
from ..ontology.namespaces import DC, DCMITYPE, DCTERMS, EDM, ESE, FOAF, ORDITO, PICO, RDF
from ..ontology.record import Value
from .qualified import qualified_values

# The refinements that a ProvidedCHO may have. Any other is dumbed down.
REFINEMENTS = frozenset(
    DCTERMS + name
    for name in (
        *("alternative", "conformsTo", "created", "extent", "hasFormat", "hasPart", "hasVersion"),
        *("isFormatOf", "isPartOf", "isReferencedBy", "isReplacedBy", "isRequiredBy", "issued"),
        *("isVersionOf", "medium", "provenance", "references", "replaces", "requires", "spatial"),
        *("tableOfContents", "temporal"),
    )
)
# The properties whose language tags Europeana counts. Names, dates and identifiers are not among them.
IN_A_LANGUAGE = frozenset(
    [DC + name for name in ("coverage", "description", "format", "relation", "rights", "source")]
    + [DC + name for name in ("subject", "title", "type")]
    + [DCTERMS + name for name in ("alternative", "hasPart", "isPartOf", "isReferencedBy", "medium")]
    + [DCTERMS + name for name in ("provenance", "references", "spatial", "tableOfContents", "temporal")]
)
# An address, a media type, or a text without letters.
_NO_LANGUAGE = re.compile(r"\w+:\S+|[a-z]+/[\w.+-]+|[\W\d]*")
# A film is also an Image, so the narrower classes come first.
_BY_CLASS = {
    "MovingImage": "VIDEO",
    "Sound": "SOUND",
    "Text": "TEXT",
    "StillImage": "IMAGE",
    "Image": "IMAGE",
}
_BY_MEDIUM = {
    "video/": "VIDEO",
    "audio/": "SOUND",
    "model/": "3D",
    "application/pdf": "TEXT",
    "image/": "IMAGE",
}
_TYPE_PROPERTIES = (EDM + "type", ESE + "type")
_STATEMENT_SITES = ("http://creativecommons.org/", "http://rightsstatements.org/")
_TOPICS = (DC + "subject", DC + "type", DCTERMS + "spatial", DCTERMS + "temporal")
_LINKED_TOPICS = (DCTERMS + "subject", DCTERMS + "type", DCTERMS + "spatial")

# The IRIs that a record's own triples lead to, by predicate.
Links = Mapping[str, Sequence[str]]


class Defaults(Protocol):
    """A source's settings, for what its records leave unsaid."""

    @property
    def rights(self) -> str: ...
    @property
    def type(self) -> str: ...
    @property
    def language(self) -> str: ...
    @property
    def own_page(self) -> bool: ...


@dataclass(frozen=True, slots=True)
class Assessment:
    # (property, text, language), in EDM's own properties.
    texts: list[tuple[str, str, str]]
    type: str
    rights: str
    shown_at: str
    shown_by: str
    preview: str
    has_full_image: bool
    # Why the record cannot be valid EDM, each with its remedy. Empty if it is.
    problems: list[str]


def assess(
    values: Sequence[Value], kind: str, links: Links, defaults: Defaults, source_language: str = ""
) -> Assessment:
    """`kind` is the entry's: object, person, place or event. `source_language` is that of untagged text."""
    texts = _tagged(_texts(values, links), source_language)
    media = _stated_type(values) or _implied_type(links, defaults.type)
    if media == "TEXT" and defaults.language and DC + "language" not in _properties(texts):
        texts.append((DC + "language", defaults.language, ""))
    statements = _rights_of_the_file(values) or _rights_statements(links)
    # The source's statement never replaces a record's own, which may be stricter.
    rights = statements[0] if statements else defaults.rights
    page, file, preview = _addresses(links)
    if kind == "object":
        problems = _description_problems(_properties(texts), links, media)
        problems += _rights_problems(statements, defaults.rights)
        if not (page or file or defaults.own_page):
            problems.append("It has no address of a page or file: set edm.own_page.")
    else:
        problems = ["It describes a person, body, place or event, and EDM is for objects."]
    return Assessment(texts, media, rights, page, file, preview, bool(links.get(ORDITO + "image")), problems)


def _description_problems(properties: set[str], links: Links, media: str) -> list[str]:
    problems = []
    if properties.isdisjoint([DC + "title", DC + "description"]):
        problems.append("It has neither a title nor a description.")
    if properties.isdisjoint(_TOPICS) and not any(links.get(topic) for topic in _LINKED_TOPICS):
        problems.append("It has no subject, type, place or period.")
    if not media:
        problems.append("Nothing says whether it is a text, image, sound, video or 3D: set edm.type.")
    if media == "TEXT" and DC + "language" not in properties:
        problems.append("It is a text with no language: set edm.language.")
    return problems


def _rights_problems(statements: list[str], default: str) -> list[str]:
    problems = []
    if not statements and not default:
        problems.append("It has no rights statement: set edm.rights.")
    if len(statements) > 1:
        problems.append("It has several rights statements.")
    if not all(accepted_rights(statement) for statement in statements):
        problems.append("Europeana does not accept its rights statement.")
    for statement in statements or [default]:
        if not is_listed_port(accepted_rights(statement)):
            problems.append(f"Europeana does not list the licence {statement}: use version 4.0.")
    return problems


def _properties(texts: list[tuple[str, str, str]]) -> set[str]:
    return {property for property, _, _ in texts}


def _rights_of_the_file(values: Iterable[Value]) -> list[str]:
    """edm:rights is about the digital object, so it comes before any statement about the work."""
    stated = [value for value in values if value.property in (EDM + "rights", ESE + "rights")]
    return sorted({accepted_rights(value.code or value.text) for value in stated} - {""})


def _rights_statements(links: Links) -> list[str]:
    return sorted(url for url in links.get(DCTERMS + "rights", ()) if url.startswith(_STATEMENT_SITES))


def _texts(values: Iterable[Value], links: Links) -> list[tuple[str, str, str]]:
    qualified = qualified_values(map(_commissioner_as_contributor, values), REFINEMENTS)
    texts = [(value.property, value.text, value.lang) for value in qualified]
    languages = sorted(links.get(DCTERMS + "language", ()))
    if languages:
        # The codes at the end of the recognised languages' IRIs replace what the provider wrote.
        texts = [(property, text, lang) for property, text, lang in texts if property != DC + "language"]
        for language in languages:
            texts.append((DC + "language", language.rpartition("/")[2], ""))
    return list(dict.fromkeys(texts))


def _tagged(texts: list[tuple[str, str, str]], language: str) -> list[tuple[str, str, str]]:
    """Europeana hides a record with too few language tags."""
    if not language or not langcodes.tag_is_valid(language):
        return texts
    tag = langcodes.standardize_tag(language)
    tagged = []
    for property, text, lang in texts:
        if not lang and property in IN_A_LANGUAGE and not _NO_LANGUAGE.fullmatch(text):
            lang = tag
        tagged.append((property, text, lang))
    return list(dict.fromkeys(tagged))


def _commissioner_as_contributor(value: Value) -> Value:
    """PICO files a commissioner under dc:creator, which Europeana shows as the maker."""
    if value.property == PICO + "commissioner":
        return value._replace(property=DC + "contributor")
    return value


def _stated_type(values: Iterable[Value]) -> str:
    for value in values:
        if value.property in _TYPE_PROPERTIES:
            name = value.text.strip().upper()
            if name in TYPES:
                return name
    return ""


def _implied_type(links: Links, default: str) -> str:
    """By the record's DCMI classes; else the source's default; else by its media types."""
    classes = links.get(RDF + "type", ())
    implied = [media for name, media in _BY_CLASS.items() if DCMITYPE + name in classes]
    if implied and default not in implied:
        return implied[0]
    if default:
        return default
    formats = " ".join(links.get(DCTERMS + "format", ()))
    for start, media in _BY_MEDIUM.items():
        if f"types/{start}" in formats:
            return media
    return ""


def _addresses(links: Links) -> tuple[str, str, str]:
    """Of the provider's page, the file and the preview. A preview alone stands for the file too."""
    page = _address(links, ORDITO + "page")
    file = _address(links, EDM + "isShownBy", ESE + "isShownBy", PICO + "object", ORDITO + "image")
    preview = _address(links, FOAF + "depiction")
    if not page and not file:
        file = preview
    return page, file, preview


def _address(links: Links, *predicates: str) -> str:
    for predicate in predicates:
        for url in sorted(links.get(predicate, ())):
            if url.startswith(("http://", "https://")):
                return url
    return ""
