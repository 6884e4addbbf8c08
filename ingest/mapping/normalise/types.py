"""The DCMI Type of a dc:type value."""

import re
from functools import lru_cache

from ....base.text import fold_words
from ....ontology.namespaces import DCMITYPE

_MAX_LENGTH = 200
_PREFIX = re.compile(
    r"(?:https?://(?:www\.)?(?:purl\.org/dc/dcmitype/|dublincore\.org/\S*[/#]|purl\.org/eprint/type/)"
    r"|info:eu-repo/semantics/|dcmitype:|dctype:|dcmi:|doc-type:)",
    re.IGNORECASE,
)
# Only words that settle the type: a "painting" or a "model" may be the object or a picture of it.
_WORDS = {
    "Collection": "collezione, collezioni, raccolta, fondo, fondo archivistico, fonds",
    "Dataset": "data, dati, database, banca dati, base di dati, insieme di dati, research data",
    "Event": "evento, eventi, exhibition, mostra, festival",
    "Image": "immagine, immagini",
    "InteractiveResource": "risorsa interattiva, website, sito web, learning object",
    "MovingImage": "immagine in movimento, immagini in movimento, video, film, filmato, motion picture, "
    "video recording, videoregistrazione, audiovisivo, animation",
    "PhysicalObject": "oggetto fisico, three dimensional object, oggetto tridimensionale",
    "Service": "servizio",
    "Software": "computer program, programma per elaboratore",
    "Sound": "suono, audio, sound recording, audio recording, registrazione sonora, documento sonoro, "
    "sonoro, sound recording musical, sound recording nonmusical",
    "StillImage": "immagine fissa, immagine statica, photograph, photo, fotografia, fotografie, foto, "
    "postcard, cartolina, cartoline, mappe, map, mappa, carta geografica, cartographic",
    "Text": "testo, testi, testo a stampa, book, libro, libri, monograph, monografia, article, articolo, "
    "journal article, articolo in rivista, articolo su rivista, manuscript, manoscritto, manoscritti, "
    "thesis, tesi, dissertation, tesi di laurea, tesi di dottorato, doctoral thesis, master thesis, "
    "masters thesis, bachelor thesis, student thesis, book part, book chapter, book section, book item, "
    "capitolo di libro, review, book review, recensione, conference object, conference paper, "
    "conference item, conference proceedings, atti di convegno, lecture, working paper, preprint, "
    "report, technical report, research report, rapporto tecnico, annotation, "
    "contribution to periodical, patent, brevetto, technical documentation, periodical, periodico, "
    "journal, rivista, newspaper, giornale, letter, lettera, correspondence, pamphlet, opuscolo, theses, "
    "essay, saggio, diary, diaries, diario, transcript, newsletter",
}
# Spaces are dropped, so that "Still Image" and "doctoralThesis" need no entries of their own.
_TYPES = {
    word.replace(" ", ""): DCMITYPE + name
    for name, words in _WORDS.items()
    for word in (name.lower(), *words.split(","))
}


def dcmi_type(text: str) -> str | None:
    """The IRI for a DCMI Type's URI or name, or for a usual Italian or English word for one."""
    return _dcmi_type(text) if len(text) <= _MAX_LENGTH else None


@lru_cache(maxsize=4096)
def _dcmi_type(text: str) -> str | None:
    text = text.strip()
    prefix = _PREFIX.match(text)
    name = text[prefix.end() :] if prefix else text
    word = fold_words(name).replace(" ", "")
    return _TYPES.get(word) or _TYPES.get(word.removesuffix("s"))
