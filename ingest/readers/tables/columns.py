"""Names that map themselves: `dc.title[en]`, `dcterms:title`, `Title`, `Titolo`, `subject#2`."""

import re
from functools import lru_cache
from typing import NamedTuple

from ....base.text import name_key
from ....ontology.namespaces import DC, DCTERMS, EDM, ESE, PICO, expand, split
from ....ontology.profile import profile
from ....vocabularies.known import KNOWN_VOCABULARIES
from .header import LONGEST_NAME


class Target(NamedTuple):
    """What a column's cells become. With no property they are kept, but not published."""

    property: str = ""
    lang: str = ""
    scheme: str = ""
    separator: str = ""


# Beside Dublin Core's, the terms that need no prefix. "Contact" or "Object" could be anything.
_UNMISTAKABLE = (
    "pico:author pico:commissioner pico:editor pico:translator pico:performer pico:producer pico:printer "
    "pico:distributor pico:materialAndTechnique pico:preview edm:isShownAt edm:isShownBy"
)
_ALSO_CALLED = {
    "dc:title": "titolo, titoli, titles, o:title, schema:name",
    "dcterms:alternative": "alternative title, other title, titolo alternativo, altro titolo",
    "dc:creator": "creators, creatore, artist, artista, photographer, fotografo, schema:creator",
    "pico:author": "authors, autore, autori, autrice, schema:author",
    "pico:commissioner": "committente",
    "pico:editor": "curatore",
    "pico:translator": "traduttore",
    "dc:subject": "subjects, keyword, keywords, soggetto, soggetti, argomento, parole chiave",
    "dc:description": "descrizione, schema:description",
    "dcterms:abstract": "summary, riassunto",
    "dc:publisher": "publishers, editore",
    "dc:contributor": "contributors, contributore, collaboratore, collaboratori, "
    "autore di contributo subordinato",
    "dc:date": "dates, year, data, anno, datazione, cronologia",
    "dcterms:created": "date created, creation date, data di creazione",
    "dcterms:issued": "date issued, publication date, data di pubblicazione, anno di pubblicazione",
    "dcterms:modified": "date modified, data di modifica",
    "dcterms:available": "date available",
    "dcterms:valid": "date valid",
    "dc:type": "tipo, tipologia, resource type, object type",
    "dc:format": "formato",
    "dcterms:extent": "dimensions, dimensioni, misure",
    "dcterms:medium": "material, materials, materia, materiale",
    "pico:materialAndTechnique": "materia e tecnica",
    "dc:identifier": "identificativo, identificatore",
    "dc:source": "fonte",
    "dc:language": "languages, lingua, lingue",
    "dc:relation": "relazione",
    "dc:coverage": "copertura",
    "dcterms:spatial": "spatial coverage, place, place of origin, luogo, copertura spaziale",
    "dcterms:temporal": "temporal coverage, copertura temporale",
    "dc:rights": "rights statement, diritti",
    "dcterms:license": "licence, licenza",
    "dcterms:provenance": "provenienza",
    "pico:preview": "thumbnail, image_thumb, anteprima",
}
# Columns that identify a row, the most trusted first.
_KEYS = (
    "@id, o:id, objectid, id, record id, item id, "
    "identifier, identificativo, identificatore, schema:identifier"
)
_INVENTORY_NUMBERS = (
    "accession number, inventory number, object number, reference code, "
    "numero di inventario, numero inventario, n. inventario, inventario"
)
_IDENTIFYING = f"{_KEYS}, {_INVENTORY_NUMBERS}".split(", ")
_SCHEME_NAMES = [
    *(known.encoding_scheme for known in KNOWN_VOCABULARIES.values() if known.encoding_scheme),
    *("TGN", "LCSH", "MeSH", "DDC", "LCC", "UDC", "ISBN", "ISSN", "DOI", "URI", "ISTAT", "W3CDTF", "IMT"),
]
_SCHEMES = {name_key(name): name for name in _SCHEME_NAMES} | {"url": "URI", "mimetype": "IMT"}

_PROPERTIES = {name_key(split(term)[1]): term for term in map(expand, _UNMISTAKABLE.split())} | {
    name_key(split(term)[1]): term
    for space in (DCTERMS, DC)
    for term in profile().properties
    if term.startswith(space)
}
_NAMES = (
    {name: Target(iri) for name, iri in _PROPERTIES.items()}
    | {
        name_key(name): Target(expand(term))
        for term, names in _ALSO_CALLED.items()
        for name in names.split(", ")
    }
    | {name_key(name): Target(DC + "identifier") for name in _IDENTIFYING}
    | {
        name: Target(DC + "identifier", scheme=_SCHEMES[name])
        for name in ("isbn", "issn", "doi", "uri", "url")
    }
)
_RANKS = {name.replace(" ", ""): rank for rank, name in enumerate(_IDENTIFYING)}
_QUALIFIED = {
    "date.accessioned": DCTERMS + "dateSubmitted",
    "date.copyright": DCTERMS + "dateCopyrighted",
    "date.submitted": DCTERMS + "dateSubmitted",
    "identifier.citation": DCTERMS + "bibliographicCitation",
    "relation.ispartofseries": DCTERMS + "isPartOf",
    "rights.holder": DCTERMS + "rightsHolder",
    # DSpace's audit trail, with depositors' e-mail addresses. DSpace itself does not show it.
    "description.provenance": "",
}
_PREFIX = re.compile(r"(dublin ?core|dcterms|dct|dcq|dc|pico|edm|ese) ?[.:_ -] ?", re.IGNORECASE)
_LANGUAGE = re.compile(r"(?:\[|\(|@|_)([a-z]{2,3}(?:[-_][a-z]{2})?|\*|)[])]?$", re.IGNORECASE)
_REPEAT = re.compile(r"[ #_.]?[\[(]?\d{1,2}[])]?$")
_SCHEME = re.compile(r"(.+?)[ _-]?[(\[ _-](\w+)[])]?")
# Without brackets or @, only these are taken for languages: `title_id` is not Indonesian.
_PLAIN_LANGUAGES = frozenset({"it", "en", "fr", "de", "es", "la", "pt", "nl", "ita", "eng"})


@lru_cache(maxsize=8192)
def target_of(name: str) -> Target | None:
    """The element that a column's name stands for, if it stands for one."""
    name = name.strip().rstrip("*: ")
    if not name or len(name) > LONGEST_NAME:
        return None
    if "://" in name:
        return Target(name) if split(name)[0] in (DC, DCTERMS, PICO, EDM, ESE) else None
    name, lang = without_language(_REPEAT.sub("", name))
    target = _named(name)
    if not target and (found := _SCHEME.fullmatch(name)) and name_key(found[2]) in _SCHEMES:
        target = _named(found[1])
        target = target and target._replace(scheme=_SCHEMES[name_key(found[2])])
    return target and target._replace(lang=lang)


def identifying_rank(name: str) -> int | None:
    """Lower for a column more likely to hold each row's own identifier; None if it holds none."""
    name = _PREFIX.sub("", name.lower(), count=1).replace("identifier.uri", "identifier")
    rank = _RANKS.get(name.replace(" ", ""))
    return rank if rank is not None else _RANKS.get(name_key(name))


@lru_cache(maxsize=256)
def is_inventory_number(name: str) -> bool:
    return (identifying_rank(name) or 0) >= _RANKS["accessionnumber"]


def without_language(name: str) -> tuple[str, str]:
    """`Title [en]` as its name and its language."""
    found = _LANGUAGE.search(name)
    if not found or name_key(found[1]) in _SCHEMES:
        return name, ""
    if found[0][0] in "_(" and found[1].lower() not in _PLAIN_LANGUAGES:
        return name, ""
    return name[: found.start()].strip(), found[1].strip("*").replace("_", "-").lower()


def _named(name: str) -> Target | None:
    prefix = _PREFIX.match(name)
    if not prefix:
        return _NAMES.get(name_key(name))
    rest = name[prefix.end() :]
    if target := _NAMES.get(name_key(rest)):
        return target
    term = profile().canonical(expand(f"{prefix[1].lower()}:{rest}"))
    if term in profile().properties and rest.isalpha():
        return Target(term)
    return _qualified_element(rest)


def _qualified_element(name: str) -> Target | None:
    """DSpace's `date.issued` or `subject.lcsh`."""
    element, *qualifiers = map(name_key, re.split(r"[._:]", name))
    if not qualifiers or not _PROPERTIES.get(element, "").startswith(DC):
        return None
    if (special := _QUALIFIED.get(f"{element}.{qualifiers[0]}")) is not None:
        return Target(special) if special else None
    refinement = _PROPERTIES.get(qualifiers[0], DC)
    if not refinement.startswith(DC):
        return Target(refinement)
    return Target(DC + element, scheme=_SCHEMES.get(qualifiers[0], ""))
