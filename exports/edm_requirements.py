"""What Europeana requires of a record. The `edm` format and the quality report both go by these rules."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from ..ontology.edm import TYPES, accepted_rights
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
    # Why the record cannot be valid EDM, each with its remedy. Empty if it is.
    problems: list[str]


def assess(values: Sequence[Value], kind: str, links: Links, defaults: Defaults) -> Assessment:
    """`kind` is the entry's: object, person, place or event."""
    texts = _texts(values, links)
    media = _type(values, links, defaults.type)
    if media == "TEXT" and defaults.language and all(name != DC + "language" for name, _, _ in texts):
        texts.append((DC + "language", defaults.language, ""))
    given = {name for name, _, _ in texts}
    statements = sorted(url for url in links.get(DCTERMS + "rights", ()) if url.startswith(_STATEMENT_SITES))
    page, preview = _address(links, ORDITO + "page"), _address(links, FOAF + "depiction")
    file = _address(links, EDM + "isShownBy", ESE + "isShownBy", PICO + "object") or ("" if page else preview)
    rules = (
        (given & {DC + "title", DC + "description"}, "It has neither a title nor a description."),
        (
            given.intersection(_TOPICS) or any(map(links.get, _LINKED_TOPICS)),
            "It has no subject, type, place or period.",
        ),
        (media, "Nothing says whether it is a text, image, sound, video or 3D: set edm.type."),
        (media != "TEXT" or DC + "language" in given, "It is a text with no language: set edm.language."),
        (statements or defaults.rights, "It has no rights statement: set edm.rights."),
        (len(statements) < 2, "It has several rights statements."),
        # The source's statement never replaces a record's own, which may be stricter.
        (all(map(accepted_rights, statements)), "Europeana does not accept its rights statement."),
        (page or file or defaults.own_page, "It has no address of a page or file: set edm.own_page."),
    )
    problems = [problem for met, problem in rules if not met]
    if kind != "object":
        problems = ["It describes a person, body, place or event, and EDM is for objects."]
    rights = statements[0] if statements else defaults.rights
    return Assessment(texts, media, rights, page, file, preview, problems)


def _texts(values: Iterable[Value], links: Links) -> list[tuple[str, str, str]]:
    # PICO files a commissioner under dc:creator, which Europeana shows as the maker.
    moved = (
        value._replace(property=DC + "contributor") if value.property == PICO + "commissioner" else value
        for value in values
    )
    texts = [found[:3] for found in qualified_values(moved, REFINEMENTS)]
    if languages := sorted(links.get(DCTERMS + "language", ())):
        texts = [text for text in texts if text[0] != DC + "language"]
        texts += ((DC + "language", language.rpartition("/")[2], "") for language in languages)
    return list(dict.fromkeys(texts))


def _type(values: Iterable[Value], links: Links, default: str) -> str:
    stated = (
        value.text.strip().upper() for value in values if value.property in (EDM + "type", ESE + "type")
    )
    if found := next((name for name in stated if name in TYPES), ""):
        return found
    classes = links.get(RDF + "type", ())
    if implied := [media for name, media in _BY_CLASS.items() if DCMITYPE + name in classes]:
        return default if default in implied else implied[0]
    formats = " ".join(links.get(DCTERMS + "format", ()))
    return default or next((media for start, media in _BY_MEDIUM.items() if f"types/{start}" in formats), "")


def _address(links: Links, *predicates: str) -> str:
    found = (url for predicate in predicates for url in sorted(links.get(predicate, ())))
    return next((url for url in found if url.startswith(("http://", "https://"))), "")
