"""Minerva's terminologies and contact details: a typed value as a concept or a URI."""

import re
from functools import cache

from ....base.text import name_key
from ....ontology import dcsv
from ....ontology.dates import year_range
from ....ontology.namespaces import ORDITO, SKOS, VCARD
from ....ontology.profile import profile
from ....ontology.record import Value

_TELEPHONES = (VCARD + "hasTelephone", ORDITO + "fax")
_NUMBER = re.compile(r"\+?[\d ()./-]{5,30}")
_EMAIL = re.compile(r"[^\s@:]+@[^\s@]+")
_CONJUNCTIONS = re.compile(r"\b(?:and|e)\b", re.IGNORECASE)
_CENTURY_FIRST = re.compile(r"sec(?:olo|\.)? ?([IVX]+)\b", re.IGNORECASE)


def concepts(terminology: str) -> list[str]:
    return profile().subjects(SKOS + "inScheme", ORDITO + terminology)


def concept_of(terminology: str, text: str) -> str:
    """The IRI of the term, in either language and whatever its case, punctuation or English plural."""
    return _index(terminology).get(_key(text), "") if terminology else ""


def recognised(value: Value, terminology: str) -> Value:
    """The value with its concept, if it is a term, and as a URI, if it is a contact."""
    concept = concept_of(terminology, value.text)
    text = _contact(value.property, value.text)
    first, last = (profile().objects(concept, ORDITO + name) for name in ("yearFrom", "yearTo"))
    if first and last and not year_range(text):
        # "Bronze Age" has its years only from the terminology.
        period = dcsv.write({"name": text, "start": first[0], "end": last[0]})
        return value._replace(text=period, scheme="Period", code=concept)
    return value._replace(text=text, code=value.code or concept)


def _contact(property: str, text: str) -> str:
    """A number as a tel: URI and an e-mail address as a mailto: one. Anything else stays as it is."""
    if property in _TELEPHONES and _NUMBER.fullmatch(text):
        return "tel:" + re.sub(r"[^\d+]+", "-", text.replace("(0)", "")).strip("-").replace("+-", "+")
    return "mailto:" + text if property == VCARD + "hasEmail" and _EMAIL.fullmatch(text) else text


@cache
def _index(terminology: str) -> dict[str, str]:
    return {
        _key(label): concept
        for concept in concepts(terminology)
        for kind in ("altLabel", "prefLabel")
        for label in profile().objects(concept, SKOS + kind)
    }


def _key(text: str) -> str:
    return name_key(_CONJUNCTIONS.sub("", _CENTURY_FIRST.sub(r"\1 secolo", text))).removesuffix("s")
