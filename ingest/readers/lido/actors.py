"""LIDO's actors as names, with their life dates, roles and attributions."""

import re

from ....base.text import fold
from ....ontology.namespaces import DC
from ....ontology.record import Value
from ....ontology.relators import relator_code
from .parts import Part
from .terms import authority, name_of, wording

OWNERSHIP = "LIDO: owners and prices"
# Those who take part in a production without making the thing.
_PROPERTY_OF_ROLE = {"pat": DC + "contributor", "pbl": DC + "publisher", "dpc": DC + "subject"}
_RELATOR = re.compile(r"id\.loc\.gov/vocabulary/relators/([a-z]{3})\b")
_OWNERS = ("own", "fmo", "dnr", "sll", "col", "len", "dpt")
_YEAR = re.compile(r"(?!0000|9999)\d{4}(?!\d)")
_NOT_A_LIFE = re.compile("activ|flor|wirk|tatig|attiv")
# Folded qualifiers, and the English by which names are matched. The first that fits is taken.
_QUALIFIERS = {
    "formerly attributed": "former|reject|previous|verworpen|voorheen|ehem|fruher|abgeschrieben|gia |ancien",
    "workshop": "workshop|studio|werkstatt|atelier|werkplaats|bottega|taller|verkstad",
    "school": "school|schule|scuola|ecole|escuela|skola",
    "circle": "circle|umkreis|umfeld|omgeving|cerchia|ambito|entourage|circulo",
    "follower": "follower|pupil|nachfolge|schuler|navolger|seguace|allievo|suiveur|seguidor",
    "manner": "manner|style|imitat|art des|stil|manier",
    "after": r"after|cop[iy]|kopie|nach\b|naar|d'apres|efter",
    "attributed": r"attr|atrib|ascri|possibl|probab|zugeschr|zuschr|vermutl|wohl|toegeschr|mogelijk|tillskr",
}


def actor_values(holder: Part, property: str, origin: str) -> list[Value]:
    """`holder` has an <actor>, or only a text to display."""
    display = holder.first("displayActor")
    actors = holder.all("actor")
    if not actors:
        return [Value(property, display, origin=origin)] if display else []
    actor = actors[0]
    name = name_of(actor, "nameActorSet")
    code = authority(actor, "actorID")
    if name and not _YEAR.search(name) and (life := _life(actor)):
        name = f"{name}, {life}"
    text = name or display or code
    return [Value(property, text, code=code, origin=origin)] if text else []


def participants(event_actor: Part, property: str) -> list[Value]:
    """`property` is for those whose role does not call for another."""
    values = []
    for in_role in event_actor.all("actorInRole"):
        role = _role(in_role)
        if role in _OWNERS:
            event_actor.withhold(OWNERSHIP)
            return []
        qualifier = _qualifier(in_role)
        for value in actor_values(in_role, _PROPERTY_OF_ROLE.get(role, property), "eventActor"):
            text = f"{value.text} ({qualifier})" if qualifier else value.text
            values.append(value._replace(text=text, role=role))
    display = event_actor.first("displayActorInRole")
    if display and not values:
        values.append(Value(property, display, origin="eventActor"))
    return values


def _life(actor: Part) -> str:
    limits = actor.all("vitalDatesActor") + actor.all("vitalDatesActor/earliestDate")
    if any(_NOT_A_LIFE.search(fold(limit.get("type"))) for limit in limits):
        return ""
    born = _YEAR.match(actor.first("vitalDatesActor/earliestDate"))
    died = _YEAR.match(actor.first("vitalDatesActor/latestDate"))
    if born and died:
        return f"{born[0]}-{died[0]}"
    if born:
        return f"{born[0]}-"
    return f"d. {died[0]}" if died else ""


def _role(in_role: Part) -> str:
    texts = [text for role in in_role.all("roleActor") for text in wording(role)]
    for text in texts:
        if relator := _RELATOR.search(text):
            return relator[1]
    return next(filter(None, map(relator_code, texts)), "")


def _qualifier(in_role: Part) -> str:
    """Empty for a remark that casts no doubt, such as "mentioned on object"."""
    qualifiers = in_role.all("attributionQualifierActor")
    given = fold(" ".join(text for qualifier in qualifiers for text in wording(qualifier)))
    if not given:
        return ""
    for english, pattern in _QUALIFIERS.items():
        if re.search(rf"\b(?:{pattern})", given):
            return english
    return "attributed" if "?" in given else ""
