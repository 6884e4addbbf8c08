"""Names that map themselves since the first release. columns.py has the released ones, and must not grow:
on an older source, a column that is recognised here waits for the operator's consent.
"""

import re
from functools import lru_cache

from ....base.text import name_key, words
from ....ontology.namespaces import DC, DCTERMS, EDM, FOAF, ORDITO, PICO, expand
from ....ontology.private_columns import WRAPPER
from .columns import Target, target_of, without_language
from .header import LONGEST_NAME

_EVERYDAY = {
    "dc:title": "object title, work title, titolo opera, titolo dell'opera, titolo proprio, denominazione, "
    "intitolazione",
    "dcterms:alternative": "subtitle, sottotitolo, alt titles, alternate title, other titles",
    "dc:creator": "artists, maker, makers, artist display name, primary maker, painter, sculptor, architect, "
    "artisti, artefice, pittore, scultore, architetto, soggetto produttore, eventActors",
    "dc:subject": "tags, tag, topic, topics, theme, themes, iconography, tema, temi, argomenti, iconografia, "
    "parola chiave, category, categories, categoria, subjectAccessPoints, nameAccessPoints",
    "dc:description": "short description, brief description, caption, descrizione breve, didascalia, "
    "scopeAndContent, ambito e contenuto",
    "dcterms:created": "object date, dated, display date, date made, production date, year made, century, "
    "secolo, data di esecuzione, data di realizzazione, anno di realizzazione, estremi cronologici, "
    "eventDates, creationDates",
    "dcterms:issued": "year published, publication year, date published, year of publication, anno edizione",
    "dcterms:temporal": "period, era, epoch, dynasty, epoca, periodo, periodo storico",
    "dc:type": "object name, object, classification, genre, item type, work type, "
    "artwork type, oggetto, definizione, genere, classificazione, tipo di oggetto, tipo oggetto, "
    "levelOfDescription, genreAccessPoints",
    "dcterms:medium": "materiali, supporto, support",
    "pico:materialAndTechnique": "technique, techniques, materials and techniques, material and technique, "
    "tecnica, tecniche, materia tecnica, materiale e tecnica, tecnica e materiali",
    "dcterms:extent": "measurements, size, misura, consistenza, extentAndMedium",
    "dcterms:spatial": "places, city, town, municipality, province, region, country, place made, "
    "production place, place of production, comune, città, località, provincia, regione, nazione, paese, "
    "luoghi, luogo di produzione, placeAccessPoints",
    "dcterms:isPartOf": "collection, collections, collection name, series, fonds, part of, parentId, "
    "collezione, raccolta, fondo, serie, fa parte di",
    "dc:rights": "copyright, copyright notice, diritti d'autore, reproductionConditions",
    "ordito:heldBy": "holder, holding institution, institution, repository, museum, museo, istituto, "
    "istituzione, ente conservatore, istituto conservatore, soggetto conservatore, conservato presso",
    "ordito:image": "image, images, picture, pictures, photo, photos, photograph, img, primary image, "
    "main image, full image, immagine, immagini, foto, fotografia, digitalObjectURI",
    "foaf:depiction": "thumb, thumbnails, image thumbnail, miniatura",
    "ordito:page": "link, permalink, web page, website, page url, web url, object url, record url, item url, "
    "link resource, collegamento, pagina web, sito web, link scheda, url scheda",
    "ordito:iiif": "iiif, iiif manifest, manifest",
}
# Columns that identify a row where no released one does, the most trusted first.
_KEY_NAMES = (
    "legacyId, priref, uuid, _id.$oid, id oggetto, id scheda, main reference number, accession no, "
    "inventory no, object no, catalogue number, inv, n. inv, num. inv, nr. inventario, "
    "num. inventario, codice identificativo"
)
NEW_KEYS = tuple(map(name_key, _KEY_NAMES.split(", ")))
_TARGETS = {
    name_key(name): Target(expand(term)) for term, names in _EVERYDAY.items() for name in names.split(", ")
} | dict.fromkeys(NEW_KEYS, Target(DC + "identifier"))

# The tags of Adlib's fields, which mean this only beside its key, priref.
_ADLIB_TAGS = {
    "TI": "dc:title",
    "VV": "dc:creator",
    "OB": "dc:type",
    "BE": "dc:description",
    "MA": "dcterms:medium",
    "TK": "pico:materialAndTechnique",
    "IN": "dc:identifier",
    "VP": "dcterms:spatial",
    "CL": "dcterms:isPartOf",
    "ip": "dc:subject",
}

ADDRESSES = frozenset(
    {
        ORDITO + "image",
        ORDITO + "page",
        ORDITO + "iiif",
        FOAF + "depiction",
        PICO + "preview",
        EDM + "hasView",
    }
)
# Things with a name, so that `artist_title` or `subjects.name` is the artist or the subject.
NAMED_THINGS = frozenset(
    {
        *(DC + name for name in ("creator", "contributor", "publisher", "subject", "type", "language")),
        *(PICO + name for name in ("author", "editor", "translator", "commissioner", "materialAndTechnique")),
        DCTERMS + "medium",
        DCTERMS + "spatial",
        ORDITO + "heldBy",
    }
)
_NAME_WORDS = ("name", "names", "title", "titles", "label", "labels", "term", "terms", "nome")
_ADDRESS_WORDS = ("url", "urls", "uri", "link", "src", "href")
_TEXT_STEPS = ("value", "text", "rendered", "display")
_LANGUAGE_STEP = re.compile(r"(?:it|en|fr|de|es|la|pt|nl)(?:[-_][A-Z]{2})?")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_NUMBERED = re.compile(r"[ #_]?\d{1,2}$")
# Omeka S writes a data type and a visibility after the term: `dcterms:subject @fr ^^literal §private`.
_OMEKA_NOTE = re.compile(r"\s*(?:\^\^|§)[^\s§]+")


@lru_cache(maxsize=8192)
def any_target_of(name: str) -> Target | None:
    """What a column's name stands for, by the released names or the newer ones."""
    if len(name) > LONGEST_NAME:
        return None
    bare = _OMEKA_NOTE.sub("", WRAPPER.sub("", name))
    return target_of(name) or _listed(bare) or _by_path(bare) or _by_words(bare)


def adlib_target(name: str) -> Target | None:
    tag, lang = without_language(name)
    return Target(expand(_ADLIB_TAGS[tag]), lang) if tag in _ADLIB_TAGS else None


def name_words(name: str) -> list[str]:
    return words(_CAMEL_HUMP.sub(" ", name))


def _listed(name: str) -> Target | None:
    if target := target_of(name):
        return target
    bare, lang = without_language(_NUMBERED.sub("", name))
    target = _TARGETS.get(name_key(bare))
    return target and target._replace(lang=lang)


def _by_path(name: str) -> Target | None:
    """`title.en`, `title.rendered`, `dcterms:title.@value`."""
    parent, _, step = name.rpartition(".")
    target = any_target_of(parent) if parent else None
    if not target:
        return None
    if _LANGUAGE_STEP.fullmatch(step):
        return target._replace(lang=step.replace("_", "-").lower())
    return target if name_key(step) in _TEXT_STEPS else None


def _by_words(name: str) -> Target | None:
    """`ImageURL`, `url immagine`, `artist_title`, `nome autore`, `date_display`."""
    parts = name_words(name)
    if len(parts) < 2:
        return None
    for word, rest in ((parts[-1], parts[:-1]), (parts[0], parts[1:])):
        target = _listed(" ".join(rest))
        if target and _may_follow(word, target.property):
            return target
    return None


def _may_follow(word: str, property: str) -> bool:
    if word == "display":
        return property in (DC + "date", DCTERMS + "medium", DCTERMS + "extent")
    if word in _ADDRESS_WORDS:
        return property in ADDRESSES
    return word in _NAME_WORDS and property in NAMED_THINGS
