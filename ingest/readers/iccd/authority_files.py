"""The authority records that come with a catalogue: authors (AUT) and bibliography (BIB)."""

from collections.abc import Iterator

from ....ontology.namespaces import DC, DCMITYPE, DCTERMS, PICO
from ....ontology.record import Value, private_record
from .access import access_profile
from .fields import Scheda, plain_value

# The others describe excavations, surveys, buildings and collections, and so say where things are.
AUTHORITY_FILES = ("AUT", "BIB", "DSC", "RCG", "CF", "CG")


def authority_values(sheet: Scheda, kind: str) -> Iterator[Value]:
    groups = [group for paragraph in sheet.children for group in paragraph.all(kind)]
    if access_profile(sheet) not in ("", "1"):
        yield private_record("ADSP of an authority record")
    for group in groups[:1]:
        # The abbreviation is unique only within the body that catalogues.
        if abbreviation := group.first(kind + "H"):
            identifier = "-".join(filter(None, (sheet.first("CD/ESC"), kind, abbreviation)))
            yield plain_value(DC + "identifier", identifier, kind + "H", lang="")
        if kind == "AUT":
            yield from _author(group)
        elif kind == "BIB":
            yield from _publication(group)
    if kind not in ("AUT", "BIB"):
        yield private_record("ICCD: authority records of places")


def _author(author: Scheda) -> Iterator[Value]:
    is_body = not author.first("AUTN") or author.first("AUTP") == "E"
    yield Value(
        DC + "type", PICO + ("CorporateBody" if is_body else "PhysicalPerson"), scheme=DCTERMS + "URI"
    )
    yield from author.values(DC + "title", "AUTN", "AUTB")
    yield from author.values(DCTERMS + "alternative", "AUTV")
    yield from author.values(DC + "description", "AUTA", "AUTQ")
    yield from author.values(PICO + "dateOfBirth", "AUTD")
    yield from author.values(PICO + "dateOfDeath", "AUTT")
    yield from author.values(PICO + "placeOfBirth", "AUTL")
    yield from author.values(PICO + "placeOfDeath", "AUTX")


def _publication(publication: Scheda) -> Iterator[Value]:
    yield Value(DC + "type", DCMITYPE + "Text", scheme=DCTERMS + "URI")
    yield from publication.values(DC + "type", "BIBF")
    # An article's title, then that of its book or journal. Version 4 has one full citation instead.
    titles = publication.values(DC + "title", "BIBT", "BIBG") or publication.values(DC + "title", "BIBM")
    for number, title in enumerate(titles):
        property = DCTERMS + "isPartOf" if number else DC + "title"
        yield title._replace(property=property, lang="")
    for author in publication.values(PICO + "author", "BIBA"):
        yield from (author._replace(text=name.strip(), role="aut") for name in author.text.split("/"))
    yield from publication.values(PICO + "editor", "BIBC")
    yield from publication.values(DC + "publisher", "BIBZ")
    yield from publication.values(DCTERMS + "issued", "BIBD")
