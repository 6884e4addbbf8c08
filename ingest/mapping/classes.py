"""The class that a dc:type value names, and the kind of thing that makes the record."""

from functools import cache

from ...base.text import fold_words, name_key
from ...ontology import iccd
from ...ontology.decoding import Decoded
from ...ontology.minerva import BY_CLASS, INSTITUTION, PROJECT
from ...ontology.namespaces import DCMITYPE, PICO, RDF, RDFS, expand, split
from ...ontology.profile import profile
from .normalise.types import dcmi_type

# What decides whether a record is a person, a place, an event or an object: the strongest first.
HAS_LIFE_DATES, _HAS_TELLING_CLASS, NAMES_A_PLACE, _HAS_OTHER_CLASS = range(4)

_KINDS = {
    PICO + "PhysicalPerson": "person",
    PICO + "CorporateBody": "person",
    INSTITUTION.iri: "person",
    DCMITYPE + "Event": "event",
    PICO + "Project": "event",
    PROJECT.iri: "event",
}
# Types of thing that one goes to. Neither DCMI nor PICO has a class for them.
_PLACES = {
    "place", "location", "building", "buildings", "church", "churches", "castle", "castles", "palace",
    "palaces", "park", "parks", "garden", "gardens", "archaeological site", "archaeological sites",
    "luogo", "edificio", "chiesa", "basilica", "cattedrale", "abbazia", "castello", "palazzo", "villa",
    "parco", "giardino", "sito archeologico", "area archeologica", "anfiteatro", "tempio",
}  # fmt: skip
# ICCD's sheets for architecture, parks, archaeological sites, complexes and monuments, and historic centres.
_PLACE_SHEETS = ("A", "PG", "SI", "CA", "MA", "CNS")
# To an art historian these are drawings for a building, unless the encoding scheme says otherwise.
_AMBIGUOUS = ("progetto",)


def class_of(decoded: Decoded) -> tuple[str, bool]:
    """The class or "", and whether the value is only its name, which leaves no term to link."""
    given = expand(decoded.code or decoded.text)
    if given in BY_CLASS:
        return given, True
    name = split(given)[1] if given.startswith((PICO, DCMITYPE)) else decoded.text
    key = name_key(name)
    if key in _classes_by_name() and (key not in _AMBIGUOUS or "type" in decoded.scheme):
        return _classes_by_name()[key], True
    found = dcmi_type(decoded.text)
    if not found:
        return "", False
    # A word such as "photograph" is also a term. "info:eu-repo/semantics/article" is not.
    return found, ":" in decoded.text


def kind_of(record_class: str) -> tuple[int, str]:
    """The rank of the proposal, and the kind of record that the class proposes."""
    if record_class in _KINDS:
        return _HAS_TELLING_CLASS, _KINDS[record_class]
    return _HAS_OTHER_CLASS, "object"


def is_place(decoded: Decoded) -> bool:
    if decoded.group == iccd.SHEET:
        return decoded.parts.get(iccd.SHEET, decoded.text).upper() in _PLACE_SHEETS
    return fold_words(decoded.text) in _PLACES


@cache
def _classes_by_name() -> dict[str, str]:
    classes = {}
    for term in profile().subjects(RDF + "type", RDFS + "Class"):
        if term.startswith((PICO, DCMITYPE)):
            for name in (split(term)[1], *profile().labels(term).values()):
                classes[name_key(name)] = term
    return classes
