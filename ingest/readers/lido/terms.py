"""LIDO's concepts and places, and the authority's IRI for whatever carries identifiers."""

import re
from urllib.parse import quote

from ....base.locations import is_web
from ....ontology.authorities import authority_iri, best_authority
from ....ontology.namespaces import AAT, ICONCLASS
from ....ontology.record import Value
from .parts import Part

# By the word for the authority in `source` or `type`: the form of its ids, which a local key does not have.
_ID_FORMS = {
    "ulan": r"500\d{6}",
    "aat": r"300\d{6}",
    "tgn": r"\d{7}",
    "viaf": r"\d+",
    "gnd": r"\d[\dX-]+",
    "orcid": r"(?:\d{4}-){3}\d{3}[\dX]",
    "wikidata": r"Q\d+",
    "isni": r"\d{15}[\dX]",
}
_GETTY_PAGE = re.compile(r"https?://vocab\.getty\.edu/(?:page/)?")
_DUTCH_AAT = re.compile(r"https?://browser\.aat-ned\.nl/(?=300)")
_SPACE_OUTSIDE_BRACKETS = re.compile(r"\s(?![^()]{0,200}\))")
# The gazetteer and the authorities know names best in these.
_NAME_LANGUAGES = ("it", "en")


def authority(part: Part, id_name: str) -> str:
    """The best IRI among the part's identifiers, or "". LIDO 1.1 adds skos:Concept and owl:sameAs."""
    found = [concept.get("about") for concept in part.all("Concept")]
    found += [same.get("resource") or same.read() for same in part.all("sameAs")]
    found += [_iri(identifier) for identifier in part.all(id_name)]
    iris = [_DUTCH_AAT.sub(AAT, _GETTY_PAGE.sub("http://vocab.getty.edu/", iri)) for iri in found]
    addresses = list(filter(is_web, iris))
    # The vocabularies that a site can load come before any other.
    loadable = [iri for iri in addresses if iri.startswith((AAT, ICONCLASS))]
    return best_authority(loadable or addresses)


def _iri(identifier: Part) -> str:
    text = identifier.read()
    if not text or is_web(text):
        return text
    source = f"{identifier.get('source')} {identifier.get('type')}".lower()
    if "iconclass" in source:
        return ICONCLASS + quote(_SPACE_OUTSIDE_BRACKETS.sub("", text).strip(":"), safe="")
    if text.startswith("(DE-588)"):
        source = "gnd"
    number = re.split("[:)/]", text)[-1].replace(" ", "")
    if "geonames" in source and number.isdecimal():
        return f"https://sws.geonames.org/{number}/"
    for word, form in _ID_FORMS.items():
        if word in f"{source} {text.lower()}" and re.fullmatch(form, number):
            return authority_iri(number, word)
    return ""


def labels(concept: Part) -> list[Part]:
    """The concept's own terms, without alternatives and the broader terms that are added for searching."""
    terms = [term for term in concept.ranked("term") + concept.all("Concept/prefLabel") if term.read()]
    own = [term for term in terms if term.get("addedSearchTerm") != "yes"]
    preferred = [term for term in own if not term.is_alternative()]
    return preferred or own or terms[:1]


def wording(concept: Part) -> list[str]:
    """Every way in which a concept is given, for telling which one it is."""
    ids = concept.texts("conceptID") + [skos.get("about") for skos in concept.all("Concept")]
    return [text for text in (concept.read(), *(term.text for term in labels(concept)), *ids) if text]


def concept_values(concept: Part, property: str) -> list[Value]:
    """A value for each language."""
    code = authority(concept, "conceptID")
    terms = labels(concept)
    if code.startswith(ICONCLASS):
        terms = _meanings(concept, terms)
    if not terms and (concept.text or code):
        return [Value(property, concept.read() or code, code=code, origin=concept.name)]
    return [Value(property, term.text, term.lang, code=code, origin=concept.name) for term in terms]


def _meanings(concept: Part, terms: list[Part]) -> list[Part]:
    """Some give Iconclass's notation as the term, and its meaning as the first search term."""
    notations = concept.texts("conceptID")
    meanings = [term for term in concept.all("term") if term.text and term.text not in notations]
    return [term for term in terms if term.text not in notations] or meanings[:1] or terms


def name_of(part: Part, name_set: str) -> str:
    """One name for an actor, a body or a place."""
    names = [name for name in part.all(name_set + "/appellationValue") if name.read()]
    if not names:
        return ""
    return " ".join(min(names, key=_name_rank).text.split())


def _name_rank(name: Part) -> tuple[bool, bool, bool]:
    return name.is_alternative(), not name.is_preferred(), name.lang[:2].lower() not in _NAME_LANGUAGES


def place_value(place: Part, property: str, origin: str, display: str = "") -> list[Value]:
    """With the places that contain it, which tell namesakes apart."""
    names = [name_of(place, "namePlaceSet")]
    inner = place
    while outer := inner.all("partOfPlace"):
        inner = outer[0]
        names.append(name_of(inner, "namePlaceSet"))
    code = authority(place, "placeID")
    text = ", ".join(dict.fromkeys(filter(None, names))) or display or code
    return [Value(property, text, code=code, origin=origin)] if text else []


def place_set_values(place_set: Part, property: str) -> list[Value]:
    """For an eventPlace or a subjectPlace, which has a place, a text to display, or both."""
    place = next(iter(place_set.all("place")), place_set)
    return place_value(place, property, place_set.name, place_set.first("displayPlace"))
