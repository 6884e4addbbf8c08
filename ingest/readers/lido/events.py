"""The events that made the thing give its maker, date, place and material. The others give nothing."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Literal

from ....base.text import fold_words
from ....ontology.namespaces import DC, DCTERMS
from ....ontology.record import Value
from .actors import participants
from .parts import Part
from .terms import concept_values, labels, place_set_values, wording

_OTHER_EVENT = "LIDO: events other than the making"
_Stage = Literal["production", "design", "publication"]
# Folded terms, and the ends of the identifiers in LIDO's terminology, CIDOC CRM and the AAT.
_NAMES: dict[_Stage, str] = {
    "production": """lido00007, lido00012, lido01096, e12, e12 production, e65, e65 creation, 300054713,
        production, creation, expression creation, work creation, making, manufacture, execution, create,
        made, created, produced, production of the exemplar, printing, minting,
        produzione, creazione, realizzazione, esecuzione, fabbricazione,
        herstellung, hergestellt, entstehung, ausfuhrung, produktion, schopfung, geistige schopfung,
        herstellung des exemplars, gemalt, gezeichnet, gedruckt, verfasst, pragung,
        vervaardiging, productie, creatie, fabrication, realisation, produccion, creacion, fabricacion,
        produccio, creacio, producao, criacao, producere, creare, tillverkning, produksjon, fremstilling,
        framstilling, valmistus, luominen, produkcja, wykonanie, powstanie, vyroba, vznik, keszites,
        izdelava, izrada, gamyba, valmistamine, παραγωγή, δημιουργία, κατασκευή, производство, создание,
        създаване""",
    "design": """lido00224, lido00032, lido01089, design, designing, planning, work conception,
        production of the printing plate, progettazione, ideazione, entwurf, entworfen, planung,
        herstellung der druckform, druckplatte hergestellt, ontwerp, conception, diseno, suunnittelu""",
    "publication": """lido00228, publication, publishing, pubblicazione, edizione, publikation,
        veroffentlichung, veroffentlicht, publicatie, publicacion""",
}
_STAGES = {fold_words(name): stage for stage, names in _NAMES.items() for name in names.split(",")}
_ASIDE = re.compile(r"\([^()]*\)")
_DCSV_SIGN = re.compile(r"([;=\\])")
_BEFORE_CHRIST = re.compile(r"-0*(\d+)")


def event_values(description: Part) -> Iterator[Value]:
    events = _events_by_stage(description)
    for event in events["production"] + events["design"]:
        for actor in event.ranked("eventActor"):
            yield from participants(actor, DC + "creator")
    # A cast may be centuries later than its design, which therefore counts only when nothing else is known.
    for read in (_made_when, _made_where, _made_of):
        values = [value for event in events["production"] for value in read(event)]
        yield from values or chain.from_iterable(map(read, events["design"]))
    for event in events["publication"]:
        yield from _publication(event)


def _events_by_stage(description: Part) -> dict[_Stage, list[Part]]:
    """Withholds the events of no stage."""
    events: dict[_Stage, list[Part]] = {"production": [], "design": [], "publication": []}
    for event_set in description.ranked("eventWrap/eventSet"):
        stages = [(_stage(event), event) for event in event_set.all("event")]
        if not stages or not all(stage for stage, _ in stages):
            event_set.withhold(_OTHER_EVENT)
        for stage, event in stages:
            if stage:
                events[stage].append(event)
    return events


def _stage(event: Part) -> _Stage | None:
    for event_type in event.all("eventType"):
        for text in wording(event_type):
            name = re.split("[/#]", text.rstrip("/"))[-1] if "://" in text else _ASIDE.sub("", text)
            if stage := _STAGES.get(fold_words(name.replace("_", " "))):
                return stage
    return None


def _publication(event: Part) -> Iterator[Value]:
    for actor in event.ranked("eventActor"):
        yield from participants(actor, DC + "publisher")
    for date in event.all("eventDate"):
        yield from date_values(date, DCTERMS + "issued")


def _made_when(event: Part) -> list[Value]:
    dates = [value for date in event.all("eventDate") for value in date_values(date, DCTERMS + "created")]
    if dates:
        return dates
    periods = [term for period in event.all("periodName") for term in labels(period)]
    return [Value(DCTERMS + "created", term.text, term.lang, origin="periodName") for term in periods]


def _made_where(event: Part) -> list[Value]:
    places = event.ranked("eventPlace")
    return [value for place in places for value in place_set_values(place, DCTERMS + "spatial")]


def _made_of(event: Part) -> list[Value]:
    return [value for materials in event.ranked("eventMaterialsTech") for value in material_values(materials)]


def material_values(materials: Part) -> Iterator[Value]:
    terms = materials.all("materialsTech/termMaterialsTech")
    values = [value for term in terms for value in concept_values(term, DCTERMS + "medium")]
    yield from values
    if values:
        yield from materials.values("displayMaterialsTech", DC + "format", "displayMaterialsTech")
        return
    for display in materials.values("displayMaterialsTech", DCTERMS + "medium", "displayMaterialsTech"):
        names = map(str.strip, display.text.split(";"))
        yield from (display._replace(text=name) for name in names if name)


def date_values(date: Part, property: str) -> list[Value]:
    """The cataloguer's words are shown, and the earliest and latest dates give the years."""
    start, end = _limit(date.first("date/earliestDate")), _limit(date.first("date/latestDate"))
    displays = date.values("displayDate", property, date.name)
    if not start and not end:
        return displays
    if not start or not end:
        # Providers give one limit alone both for a single year and for an open end.
        return displays or [Value(property, start or end, origin=date.name)]
    period = f"start={start}; end={end}"
    if displays and re.findall(r"\w+", displays[0].text) not in ([start], [start, end]):
        name = _DCSV_SIGN.sub(r"\\\1", displays[0].text)
        period = f"name={name}; {period}"
    return [Value(property, period, scheme=DCTERMS + "Period", origin=date.name)]


def _limit(text: str) -> str:
    """Without the time of day and the zeros or nines that stand for what is unknown."""
    if year := _BEFORE_CHRIST.match(text):
        return "-" + year[1]
    day = re.sub(r"T\d\d:.*", "", text).removesuffix("-00").removesuffix("-00")
    if not any(map(str.isdigit, day)) or not day.strip("0") or day.startswith("9999"):
        return ""
    return _DCSV_SIGN.sub(" ", day)
