"""What a record's page tells search engines and reference managers."""

from typing import Any

from ...exports.dumbdown import dumb_down
from ...ontology.namespaces import DCTERMS, PICO, SCHEMA
from ...store.search.documents import Published
from ...store.search.highlighting import shorten
from .citing import Citation
from .names import Labeller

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


def meta_tags(reference: Citation, record: Published) -> list[tuple[str, str, str]]:
    """(name, content, language)"""
    values = dumb_down(record.entry.values[:_MOST_TAGS])
    tags = [(f"DC.{element}", shorten(text, 2000), lang) for element, text, lang in values]
    tags.append(("DC.identifier", reference.uri, ""))
    if "Text" in reference.types and record.entry.title:
        numbers = [text for element, text, _ in values if element == "identifier"]
        scholar = [
            ("title", reference.title),
            *(("author", name) for name in reference.creators),
            ("publication_date", str(reference.year or "")),
            ("publisher", reference.publisher),
            *(("doi", "10." + text.partition("10.")[2]) for text in numbers if _is_doi(text)),
            *(
                ("pdf_url", text)
                for text in numbers
                if text.startswith("http") and text.lower().endswith(".pdf")
            ),
        ]
        tags += ((f"citation_{name}", text, "") for name, text in scholar if text)
    return tags


def structured_data(names: Labeller, reference: Citation, record: Published, summary: str) -> dict[str, Any]:
    entry = record.entry
    kind = next((_SCHEMA_TYPES[one] for one in reference.types if one in _SCHEMA_TYPES), _BY_KIND[entry.kind])
    kind = "Organization" if entry.entity == "institution" else kind
    first, last = (
        None if year is None else f"{year:0{4 + (year < 0)}}" for year in (entry.year_from, entry.year_to)
    )

    def things(property: str) -> list[dict[str, str]]:
        found = names.objects(record.path, DCTERMS + property, _MOST_LINKS)
        return [{"@id": names.snapshot.iri(one), "name": names.label(one)[0]} for one in found]

    details: dict[str, dict[str, Any]] = {
        "Person": {"birthDate": first, "deathDate": last},
        "Organization": {"location": things("spatial")},
        "Event": {"startDate": first, "endDate": last, "location": things("spatial")},
        "Place": {},
    }
    data = {
        "@context": SCHEMA.rstrip("/"),
        "@type": kind,
        "@id": reference.uri,
        "name": reference.title,
        "description": shorten(summary, 1000),
        "image": entry.image,
        "url": entry.page,
    }
    work = {
        "creator": things("creator") or reference.creators,
        "dateCreated": first,
        "about": things("subject"),
        "material": things("medium"),
        "spatial": things("spatial"),
        "license": names.objects(record.path, DCTERMS + "rights", 1),
    }
    return {key: value for key, value in (data | details.get(kind, work)).items() if value}


def _is_doi(text: str) -> bool:
    return "/" in text and (text.lower().startswith(("10.", "doi:", "info:doi/")) or "doi.org/10." in text)
