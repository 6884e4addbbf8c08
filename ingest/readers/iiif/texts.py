"""A manifest's texts in their languages, and its `metadata`, whose labels are read as headers are."""

import re
from collections.abc import Iterator
from typing import Any

from ....base.locations import is_web
from ....base.text import name_key
from ....ontology.namespaces import DC, ORDITO, RDFS, expand
from ....ontology.profile import profile
from ....ontology.record import Value
from ..graphs.authorities import is_authority
from ..graphs.json_documents import id_of, listed, objects_in
from ..graphs.markup import lines_and_links
from ..graphs.values import MOST_UNMAPPED
from ..tables.columns import Target, target_of

# What viewers show, beyond the names of columns.
_LABELS = {
    name_key(label): Target(expand(property))
    for property, labels in {
        "dc:title": "titre, titel, título, title in original language",
        "dc:creator": "author(s), creator(s), maker, auteur, créateur, autor, verfasser, urheber, "
        "vervaardiger",
        "dc:contributor": "contributeur, beteiligte, colaborador",
        "dc:publisher": "éditeur, verlag, verleger, uitgever, editorial",
        "dc:date": "datum, datierung, datering, fecha, jahr, publication/creation, date statement",
        "dcterms:created": "date of origin, date of creation, entstehungszeit, date de création",
        "dcterms:issued": "erscheinungsjahr, date d'édition, date de publication",
        "dc:description": "beschreibung, beschrijving, descripción, note, notes",
        "dc:subject": "sujet, schlagwort, schlagwörter, onderwerp, tema, topic, topics, additional subjects",
        "dc:type": "type of item, type/technique, genre, typ, objekttyp",
        "dc:language": "langue, sprache, taal, idioma, text language",
        "dc:identifier": "shelfmark, shelf mark, call number, callnr, segnatura, cote, signatur, signatura, "
        "identifiant, identificatie, permalink",
        "dcterms:extent": "physical description, umfang, afmetingen, dimensiones",
        "dcterms:spatial": "lieu, ort, entstehungsort, plaats, lugar",
        "dc:rights": "droits, rechte, rechten, derechos",
        "ordito:heldBy": "held by, holding institution, institution, repository, istituto di conservazione",
    }.items()
    for label in labels.split(", ")
}
_NO_LANGUAGE = ("none", "@none", "und")
_LICENCE = re.compile(r"creativecommons\.org/|rightsstatements\.org/")
# Who scanned a thing need not be who holds it.
_SCANNED = re.compile("digiti[sz]ed", re.IGNORECASE)


def _strings(content: Any) -> Iterator[tuple[str, str]]:
    """Each text with its language, from version 3's map or version 2's strings and value objects."""
    for item in listed(content):
        if not isinstance(item, dict):
            yield from _scalars(item, "")
        elif "@value" in item:
            yield from _scalars(item["@value"], str(item.get("@language") or ""))
        else:
            for lang, texts in item.items():
                yield from _scalars(texts, lang)


def _scalars(content: Any, lang: str) -> Iterator[tuple[str, str]]:
    is_language = lang not in _NO_LANGUAGE and not lang.startswith("@")
    for text in listed(content):
        if isinstance(text, str | int | float):
            yield str(text), lang if is_language else ""


def text_values(property: str, content: Any, origin: str) -> Iterator[Value]:
    for given, lang in _strings(content):
        lines, links = lines_and_links(given)
        links = list(filter(is_web, links))
        code = links[0] if len(lines) == len(links) == 1 and is_authority(links[0]) else ""
        for text in filter(None, _texts(property, lines, links)):
            yield Value(property, text, "" if is_web(text) else lang, code=code, origin=origin)


def _texts(property: str, lines: list[str], links: list[str]) -> list[str]:
    """In prose a line break is a line break. Elsewhere it parts two values."""
    element = profile().element(property)
    if element == DC + "title":
        return [" ".join(lines)]
    if element == DC + "description":
        return ["\n".join(lines)]
    if element == DC + "rights":
        return ["\n".join(lines), *filter(_LICENCE.search, links)]
    if profile().range(property) == RDFS + "Resource":
        return links or lines
    return lines


def metadata_values(content: dict[str, Any]) -> Iterator[Value]:
    unmapped: list[Value] = []
    for pair in objects_in(content, "metadata"):
        labels = [label.text for label in text_values("", pair.get("label"), "")]
        label, target = _target(labels)
        values = list(text_values(target.property, pair.get("value"), f"metadata/{label}"))
        if target.property == ORDITO + "heldBy" and any(_SCANNED.search(value.text) for value in values):
            unmapped += [value._replace(property="") for value in values]
        elif target.property:
            yield from (
                value._replace(lang=value.lang or target.lang, scheme=target.scheme) for value in values
            )
        else:
            unmapped += values
    yield from unmapped[:MOST_UNMAPPED]


def _target(labels: list[str]) -> tuple[str, Target]:
    """By the first of the label's languages in which it is known."""
    for label in labels:
        target = _LABELS.get(name_key(label)) or target_of(label)
        if target and target.property:
            return label, target
    return labels[0] if labels else "", Target()


def rights_values(content: dict[str, Any]) -> Iterator[Value]:
    for key in ("rights", "license"):
        for licence in objects_in(content, key):
            yield from text_values(DC + "rights", id_of(licence), key)
    yield from text_values(DC + "rights", content.get("attribution"), "attribution")
    for statement in objects_in(content, "requiredStatement"):
        yield from text_values(DC + "rights", statement.get("value"), "requiredStatement")
