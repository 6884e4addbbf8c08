"""The class that a dc:type value names, and the kind of thing that makes the record."""

from functools import cache

from ...base.text import fold_words
from ...ontology import iccd
from ...ontology.decoding import Decoded
from ...ontology.minerva import BY_CLASS, INSTITUTION, PROJECT
from ...ontology.namespaces import DCMITYPE, PICO, RDF, RDFS, expand, split
from ...ontology.profile import profile
from .normalise.types import dcmi_type

_KINDS = {
    PICO + "PhysicalPerson": "person",
    PICO + "CorporateBody": "person",
    INSTITUTION.iri: "person",
    DCMITYPE + "Event": "event",
    PICO + "Project": "event",
    PROJECT.iri: "event",
}
# Types of thing that one goes to. Neither DCMI nor PICO has a class for them.
_PLACES = frozenset(
    fold_words(word)
    for word in (
        *("place", "location", "building", "buildings", "church", "churches", "castle", "castles", "palace"),
        *("palaces", "park", "parks", "garden", "gardens", "archaeological site", "archaeological sites"),
        *("luogo", "edificio", "chiesa", "basilica", "cattedrale", "abbazia", "castello", "palazzo", "villa"),
        *("parco", "giardino", "sito archeologico", "area archeologica", "anfiteatro", "tempio"),
    )
)
# ICCD's sheets for architecture, parks, archaeological sites, complexes and monuments, and historic centres.
_PLACE_SHEETS = ("A", "PG", "SI", "CA", "MA", "CNS")
# To an art historian these are drawings for a building, unless the encoding scheme says otherwise.
_AMBIGUOUS = ("progetto",)


def class_of(decoded: Decoded) -> tuple[str, bool]:
    """The class or "", and whether the value is only its name, which leaves no term to link."""
    given = expand(decoded.code or decoded.text)
    if given in BY_CLASS:
        return given, True
    name = fold_words(split(given)[1] if given.startswith((PICO, DCMITYPE)) else decoded.text).replace(
        " ", ""
    )
    if name in _names() and (name not in _AMBIGUOUS or "type" in decoded.scheme):
        return _names()[name], True
    found = dcmi_type(decoded.text) or ""
    return found, bool(found) and ":" in decoded.text


def kind_of(found: str) -> tuple[int, str]:
    """Entry.kind, after its rank among a record's several classes."""
    return (1, _KINDS[found]) if found in _KINDS else (9, "object")


def is_place(decoded: Decoded) -> bool:
    return (
        decoded.text in _PLACE_SHEETS if decoded.group == iccd.SHEET else fold_words(decoded.text) in _PLACES
    )


@cache
def _names() -> dict[str, str]:
    classes = profile().subjects(RDF + "type", RDFS + "Class")
    return {
        fold_words(name).replace(" ", ""): term
        for term in classes
        if term.startswith((PICO, DCMITYPE))
        for name in (split(term)[1], *profile().labels(term).values())
    }
