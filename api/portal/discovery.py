"""What a record's page tells search engines and reference managers."""

from collections.abc import Iterator
from typing import Any

from ...exports.dumbdown import dumb_down
from ...ontology.namespaces import DCTERMS, PICO, SCHEMA
from ...store.search.documents import Published
from ...store.search.highlighting import shorten
from .citing import Citation
from .labels import Labeller

_SCHEMA_TYPES = {
    PICO + "PhysicalPerson": "Person",
    PICO + "CorporateBody": "Organization",
    "StillImage": "ImageObject",
    "MovingImage": "VideoObject",
    "Sound": "AudioObject",
    "Dataset": "Dataset",
    "Collection": "Collection",
    "Software": "SoftwareApplication",
}
_BY_KIND = {"person": "Person", "event": "Event", "place": "Place", "object": "CreativeWork"}
_MOST_TAGS = 200
_MOST_LINKS = 30


def meta_tags(citation: Citation, record: Published) -> list[tuple[str, str, str]]:
    """(name, content, language)"""
    values = dumb_down(record.entry.values[:_MOST_TAGS])
    tags = [(f"DC.{element}", shorten(text, 2000), lang) for element, text, lang in values]
    tags.append(("DC.identifier", citation.uri, ""))
    if "Text" in citation.types and record.entry.title:
        identifiers = [text for element, text, _ in values if element == "identifier"]
        tags += [
            (f"citation_{name}", text, "") for name, text in _scholar_tags(citation, identifiers) if text
        ]
    return tags


def _scholar_tags(citation: Citation, identifiers: list[str]) -> Iterator[tuple[str, str]]:
    """What Google Scholar and reference managers read about a text."""
    yield "title", citation.title
    for name in citation.creators:
        yield "author", name
    yield "publication_date", str(citation.year or "")
    yield "publisher", citation.publisher
    for text in filter(_is_doi, identifiers):
        yield "doi", "10." + text.partition("10.")[2]
    for text in identifiers:
        if text.startswith("http") and text.lower().endswith(".pdf"):
            yield "pdf_url", text


def structured_data(
    labeller: Labeller, citation: Citation, record: Published, summary: str
) -> dict[str, Any]:
    entry = record.entry
    kind = next((_SCHEMA_TYPES[one] for one in citation.types if one in _SCHEMA_TYPES), _BY_KIND[entry.kind])
    if entry.entity == "institution":
        kind = "Organization"
    first, last = _iso_year(entry.year_from), _iso_year(entry.year_to)

    def things(property: str) -> list[dict[str, str]]:
        found = labeller.objects(record.path, DCTERMS + property, _MOST_LINKS)
        return [{"@id": labeller.snapshot.iri(one), "name": labeller.label(one)[0]} for one in found]

    details: dict[str, dict[str, Any]] = {
        "Person": {"birthDate": first, "deathDate": last},
        "Organization": {"location": things("spatial")},
        "Event": {"startDate": first, "endDate": last, "location": things("spatial")},
        "Place": {},
    }
    data = {
        "@context": SCHEMA.rstrip("/"),
        "@type": kind,
        "@id": citation.uri,
        "name": citation.title,
        "description": shorten(summary, 1000),
        "image": entry.image,
        "url": entry.page,
    }
    work = {
        "creator": things("creator") or citation.creators,
        "dateCreated": first,
        "about": things("subject"),
        "material": things("medium"),
        "spatial": things("spatial"),
        "license": labeller.objects(record.path, DCTERMS + "rights", 1),
    }
    return {key: value for key, value in (data | details.get(kind, work)).items() if value}


def _is_doi(text: str) -> bool:
    return "/" in text and (text.lower().startswith(("10.", "doi:", "info:doi/")) or "doi.org/10." in text)


def _iso_year(year: int | None) -> str | None:
    if year is None:
        return None
    return f"-{-year:04}" if year < 0 else f"{year:04}"
