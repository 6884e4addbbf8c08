"""LIDO's descriptive metadata: what the thing is, who holds it, and what it shows."""

import re
from collections.abc import Iterator
from itertools import chain

from ....base.locations import is_web
from ....base.text import fold, fold_words
from ....ontology.namespaces import DC, DCTERMS, EDM, ORDITO
from ....ontology.record import Value
from .actors import OWNERSHIP, actor_values
from .events import date_values, event_values, material_values
from .parts import Part
from .terms import authority, concept_values, labels, name_of, place_set_values, place_value, wording

_PRIVATE_HOLDER = "LIDO: private holder"
_OTHER_REPOSITORY = "LIDO: former repositories"
_UNKNOWN_NOTE = "LIDO: note of unknown type"
# For the folded `type` or `label` of a note, a measurement or a classification. The ids are of "provenance".
_CONFIDENTIAL = re.compile(
    r"provenan|provenien|herkunft|herkomst|owner|besitz|eigent|eigena|propriet|acqui|erwerb|verwerv|ankauf"
    r"|purchase|donor|price|preis|prijs|prezzo|prix|valuation|\bvalue\b|valore|valeur|wert\b|waarde|\bstima"
    r"|insur|versicher|verzeker|\bcost|\bintern(?:al|e|o)?\b|confiden|vertraulich|privat"
    r"|300055863|300435438|lido01110"
)
# A type given by a number could mean anything, unless it is one of the AAT's for a description.
_OPAQUE_TYPE = re.compile(r"https?://.*(?<!\d)(?!300435416|300411780|300080091)\d{5,}/?")
_CURRENCY = re.compile(r"[€$£]|\b(?:eur|euro|usd|gbp|chf|dm|lire)\b")
_CURRENT = re.compile(r"current|present|aktuell|huidig|attual|actu[ae]l|lido00475|lido01017")
_PRIVATE = re.compile("privat|privee|particul")
_ALTERNATIVE_TITLE = re.compile("altern|former|other|series|variant|fruher|ehemal|weiter")
_DIMENSIONS = {
    "height": "height hohe hoogte altezza hauteur altura inaltime",
    "width": "width breite breedte larghezza largeur anchura latime",
    "depth": "depth tiefe diepte profondita profondeur profundidad",
    "length": "length lange lengte lunghezza longueur longitud lungime",
    "diameter": "diameter durchmesser diametro diametre diametru",
    "thickness": "thickness dicke dikte spessore epaisseur grosime",
    "weight": "weight gewicht peso poids greutate",
}
_IN_ENGLISH = {word: english for english, words in _DIMENSIONS.items() for word in words.split()}
# For the folded type of a relation. The first that fits is taken.
_RELATIONS = {
    "hasPart": r"has part|composed of|consists of|larger context|hat teil|heeft deel|comprende",
    "isPartOf": r"part of|teil von|deel van|parte di|partie de|lido00574",
    "isReferencedBy": r"documented in|referred to by|dokumentiert in|literatur|bibliogra",
}


def descriptive_values(description: Part) -> Iterator[Value]:
    for wrap in description.all("objectIdentificationWrap"):
        yield from _titles(wrap)
        yield from _identification(wrap)
    for wrap in description.all("objectClassificationWrap"):
        yield from _classes(wrap)
    yield from event_values(description)
    for subject_set in description.ranked("objectRelationWrap/subjectWrap/subjectSet"):
        values = [value for subject in subject_set.all("subject") for value in _subjects(subject)]
        yield from values or subject_set.values("displaySubject", DC + "subject", "displaySubject")
    for related in description.ranked("objectRelationWrap/relatedWorksWrap/relatedWorkSet"):
        yield from _related_works(related)


def _is_confidential(part: Part, *more: str) -> bool:
    """Withholds the part if its type, its label or one of these texts tells of owners or prices."""
    is_confidential = bool(_CONFIDENTIAL.search(fold(" ".join((part.get("type"), part.get("label"), *more)))))
    if is_confidential:
        part.withhold(OWNERSHIP)
    return is_confidential


def _ranked_titles(wrap: Part) -> list[tuple[bool, bool, Part]]:
    """The best first, each with whether it is an alternative and whether it lacks a mark of preference."""
    titles = []
    for title_set in wrap.ranked("titleWrap/titleSet"):
        is_other = title_set.is_alternative() or bool(_ALTERNATIVE_TITLE.search(fold(title_set.get("type"))))
        for title in title_set.all("appellationValue"):
            if title.read():
                is_preferred = title.is_preferred() or title_set.is_preferred()
                titles.append((is_other or title.is_alternative(), not is_preferred, title))
    return sorted(titles, key=lambda ranked: ranked[:2])


def _titles(wrap: Part) -> Iterator[Value]:
    """The best title of each language is the title, and the others are alternatives."""
    titles = _ranked_titles(wrap)
    best: dict[str, str] = {}
    for is_alternative, _, title in titles:
        if title.lang not in best and not (is_alternative and best):
            best[title.lang] = title.text
            yield Value(DC + "title", title.text, title.lang, origin="titleSet")
        elif title.text != best.get(title.lang):
            yield Value(DCTERMS + "alternative", title.text, title.lang, origin="titleSet")


def _identification(wrap: Part) -> Iterator[Value]:
    for note in wrap.ranked("objectDescriptionWrap/objectDescriptionSet"):
        if not _is_confidential(note, *(text.get("label") for text in note.children)):
            mark = _UNKNOWN_NOTE if _OPAQUE_TYPE.fullmatch(note.get("type")) else ""
            texts = note.values("descriptiveNoteValue", DC + "description", note.name)
            yield from (text._replace(private=mark) for text in texts)
    for repository in wrap.ranked("repositoryWrap/repositorySet"):
        yield from _repository(repository)
    for measurements in wrap.ranked("objectMeasurementsWrap/objectMeasurementsSet"):
        yield from _measurements(measurements)
    for materials in wrap.ranked("objectMaterialsTechWrap/objectMaterialsTechSet"):
        yield from material_values(materials)


def _repository(repository: Part) -> Iterator[Value]:
    kind = fold(repository.get("type"))
    if kind and not _CURRENT.search(kind):
        repository.withhold(_OTHER_REPOSITORY)
        return
    values = []
    for body in repository.all("repositoryName"):
        if name := name_of(body, "legalBodyName"):
            code = authority(body, "legalBodyID")
            values.append(Value(ORDITO + "heldBy", name, code=code, origin=body.name))
    for place in repository.all("repositoryLocation"):
        values += place_value(place, ORDITO + "keptIn", place.name)
    values += [Value(DC + "identifier", text, origin="workID") for text in repository.texts("workID")]
    if any(_PRIVATE.search(fold(value.text)) for value in values):
        repository.withhold(_PRIVATE_HOLDER)
        values = [value._replace(private=_PRIVATE_HOLDER) for value in values]
    yield from values


def _measurements(measurements: Part) -> list[Value]:
    kinds = chain.from_iterable(
        map(_names, measurements.all("objectMeasurements/measurementsSet/measurementType"))
    )
    if _is_confidential(measurements, *kinds, *(part.get("label") for part in measurements.children)):
        return []
    values = [value for group in measurements.all("objectMeasurements") for value in _sizes(group)]
    displays = measurements.values("displayObjectMeasurements", DCTERMS + "extent", "objectMeasurements")
    if any(_CURRENCY.search(fold(value.text)) for value in values + displays):
        return [value._replace(property="", private=OWNERSHIP) for value in values + displays]
    return values or displays


def _sizes(group: Part) -> Iterator[Value]:
    extents = [name for extent in group.all("extentMeasurements") for name in _names(extent)]
    for size in filter(None, map(_size, group.all("measurementsSet"))):
        text = f"{size} ({extents[0]})" if extents else size
        yield Value(DCTERMS + "extent", text, origin=group.name)


def _names(part: Part) -> list[str]:
    """Text in LIDO 1.0 may be a concept in 1.1."""
    return [part.read()] if part.text else [term.text for term in labels(part)]


def _size(size: Part) -> str:
    number = size.first("measurementValue")
    if not number:
        return ""
    kinds = [name for kind in size.all("measurementType") for name in _names(kind)]
    english = [_IN_ENGLISH[word] for word in map(fold_words, kinds) if word in _IN_ENGLISH]
    units = [name for unit in size.all("measurementUnit") for name in _names(unit)]
    return " ".join([*(english or kinds)[:1], number, *units[:1]])


def _classes(wrap: Part) -> Iterator[Value]:
    for work_type in wrap.ranked("objectWorkTypeWrap/objectWorkType"):
        yield from concept_values(work_type, DC + "type")
    for classification in wrap.ranked("classificationWrap/classification"):
        kind = classification.get("type").lower()
        if kind == "europeana:type":
            yield from (value._replace(lang="") for value in concept_values(classification, EDM + "type"))
        elif kind in ("language", "sprache", "lingua"):
            yield from concept_values(classification, DC + "language")
        elif kind != "europeana:project" and not _is_confidential(classification):
            yield from concept_values(classification, DC + "subject")


def _subjects(subject: Part) -> Iterator[Value]:
    for concept in subject.ranked("subjectConcept"):
        yield from concept_values(concept, DC + "subject")
    for actor in subject.ranked("subjectActor"):
        yield from actor_values(actor, DC + "subject", actor.name)
    for place in subject.ranked("subjectPlace"):
        yield from place_set_values(place, DCTERMS + "spatial")
    for date in subject.ranked("subjectDate"):
        yield from date_values(date, DCTERMS + "temporal")
    yield from subject.values("subjectEvent/event/eventName/appellationValue", DC + "subject", "subjectEvent")
    yield from subject.values("subjectObject/displayObject", DC + "subject", "subjectObject")


def _related_works(related: Part) -> Iterator[Value]:
    kinds = [text.replace("_", " ") for kind in related.all("relatedWorkRelType") for text in wording(kind)]
    kind = fold_words(" ".join(kinds))
    if _is_confidential(related, kind):
        return
    property = _relation(kind)
    for work in related.all("relatedWork"):
        target = _target(work, is_part_or_whole=property.endswith(("Part", "PartOf")))
        label = work.first("displayObject") or work.first("object/objectNote")
        if label or target:
            yield Value(property, label or target, code=target, origin="relatedWork")


def _relation(kind: str) -> str:
    for name, pattern in _RELATIONS.items():
        if re.search(pattern, kind):
            return DCTERMS + name
    return DC + "relation"


def _target(work: Part, *, is_part_or_whole: bool) -> str:
    """A part or a whole is usually a record of the same source, which its longest identifier finds best."""
    ids = work.texts("object/objectID")
    addresses = list(filter(is_web, ids + work.texts("object/objectWebResource")))
    if addresses and not (ids and is_part_or_whole):
        return addresses[0]
    return max(ids, key=len, default="")
