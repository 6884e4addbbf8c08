"""LIDO's descriptive metadata: what the thing is, who holds it, and what it shows."""

import re
from collections.abc import Iterator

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
# For the folded `type` or `label` of a note, a measurement or a classification. 300055863 is "provenance".
_CONFIDENTIAL = re.compile(
    r"provenan|provenien|herkunft|herkomst|owner|besitz|eigent|eigena|propriet|acqui|erwerb|verwerv|ankauf"
    r"|purchase|donor|price|preis|prijs|prezzo|prix|valuation|\bvalue\b|valore|valeur|wert\b|waarde|\bstima"
    r"|insur|versicher|verzeker|\bcost|\bintern(?:al|e|o)?\b|confiden|vertraulich|privat|300055863"
)
_CURRENCY = re.compile(r"[€$£]|\b(?:eur|euro|usd|gbp|chf|dm|lire)\b")
_CURRENT = re.compile(r"current|present|aktuell|huidig|attual|actu[ae]l|lido00475|lido01017|lido01018")
_PRIVATE = re.compile("privat|privee|particul")
_ALTERNATIVE_TITLE = re.compile("altern|former|other|series|variant|fruher|ehemal|weiter|30041722[67]")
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
    "isPartOf": r"part of|teil von|deel van|parte di|partie de",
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


def _titles(wrap: Part) -> Iterator[Value]:
    """The best title of each language is the title, and the others are alternatives."""
    titles = []
    for title_set in wrap.ranked("titleWrap/titleSet"):
        is_other = title_set.is_alternative() or bool(_ALTERNATIVE_TITLE.search(fold(title_set.get("type"))))
        for title in title_set.all("appellationValue"):
            if title.read():
                is_preferred = title.is_preferred() or title_set.is_preferred()
                titles.append((is_other or title.is_alternative(), not is_preferred, title))
    titles.sort(key=lambda ranked: ranked[:2])
    languages = set()
    for is_alternative, _, title in titles:
        if title.lang in languages or (is_alternative and languages):
            yield Value(DCTERMS + "alternative", title.text, title.lang, origin="titleSet")
        else:
            languages.add(title.lang)
            yield Value(DC + "title", title.text, title.lang, origin="titleSet")


def _identification(wrap: Part) -> Iterator[Value]:
    for note in wrap.ranked("objectDescriptionWrap/objectDescriptionSet"):
        if not _is_confidential(note, *(text.get("label") for text in note.children)):
            yield from note.values("descriptiveNoteValue", DC + "description", note.name)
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
    sizes = measurements.all("objectMeasurements/measurementsSet")
    kinds = [text for size in sizes for kind in size.all("measurementType") for text in _names(kind)]
    if _is_confidential(measurements, *kinds, *(part.get("label") for part in measurements.children)):
        return []
    values = []
    for group in measurements.all("objectMeasurements"):
        extents = [name for extent in group.all("extentMeasurements") for name in _names(extent)]
        for size in filter(None, map(_size, group.all("measurementsSet"))):
            text = f"{size} ({extents[0]})" if extents else size
            values.append(Value(DCTERMS + "extent", text, origin="objectMeasurements"))
    displays = measurements.values("displayObjectMeasurements", DCTERMS + "extent", "objectMeasurements")
    if any(_CURRENCY.search(fold(value.text)) for value in values + displays):
        return [value._replace(property="", private=OWNERSHIP) for value in values + displays]
    return values or displays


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
    names = [name for name, pattern in _RELATIONS.items() if re.search(pattern, kind)]
    property = DCTERMS + names[0] if names else DC + "relation"
    for work in related.all("relatedWork"):
        ids = work.texts("object/objectID") + work.texts("object/objectWebResource")
        target = next(filter(is_web, ids), ids[0] if ids else "")
        label = work.first("displayObject") or work.first("object/objectNote")
        if label or target:
            yield Value(property, label or target, code=target, origin="relatedWork")
