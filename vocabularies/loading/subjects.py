"""The facts about one thing, whatever dialect they came in, as one SKOS form."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import groupby
from operator import itemgetter
from urllib.parse import unquote

from ...ontology.namespaces import AAT, EUROVOC, ICONCLASS, ULAN
from ..edition_format import ALTERNATIVE, HIDDEN, KEYWORD, PREFERRED
from .facts import INVALID, Fact, Facts, Repairs, Row

GUIDES = ("Facet", "Hierarchy", "GuideTerm")
MAPPINGS = {
    Fact.EXACT_MATCH: "exactMatch",
    Fact.CLOSE_MATCH: "closeMatch",
    Fact.BROAD_MATCH: "broadMatch",
    Fact.NARROW_MATCH: "narrowMatch",
    Fact.RELATED_MATCH: "relatedMatch",
}
_PARENTS = (Fact.BROADER, Fact.GETTY_BROADER, Fact.ALL_GETTY_BROADER)
# Only concepts have these, so they stand in for a missing or private type.
_OF_CONCEPTS = {*_PARENTS, Fact.NARROWER, Fact.RELATED, Fact.IN_SCHEME, Fact.TOP_OF, Fact.NOTATION}
_LINKS = {*_OF_CONCEPTS - {Fact.NOTATION}, *MAPPINGS, Fact.MEMBER, Fact.DOMAIN, Fact.REPLACED_BY, Fact.FOCUS}
_LABEL_KINDS = {
    Fact.GETTY_NAME: PREFERRED,
    Fact.PREFERRED: PREFERRED,
    Fact.ALTERNATIVE: ALTERNATIVE,
    Fact.HIDDEN: HIDDEN,
    Fact.KEYWORD: KEYWORD,
}
_GUIDE_LABELS = {
    "GuideTerm": re.compile("<.*>"),
    "Hierarchy": re.compile(r".* \(hierarchy name\)"),
    "Facet": re.compile("[A-Z].* Facet"),
}
# Line breaks come from indented files, and XML cannot carry the rest.
_BLANKS = re.compile("[\x00-\x20\x7f\ufffe\uffff]+")
# Composed, as in a typed query. Other text is left alone: NFC would reorder Arabic vowel marks.
_LOOSE_ACCENT = re.compile("[\u0300-\u036f]")
_YEAR = re.compile(r"-?[0-9]{1,5}(?![0-9])")
_NO_DEATH_KNOWN = re.compile(r"\b(born|b\.|contemporary|founded|established)", re.IGNORECASE)
_DEATH_KNOWN = re.compile(r"\b(died|d\.|dissolved|closed)|[0-9] ?[-–] ?(ca?\. ?)?[0-9]", re.IGNORECASE)


@dataclass(slots=True)
class Subject:
    uri: str
    # Value and language, sorted.
    facts: dict[int, list[tuple[str, str]]] = field(default_factory=dict)
    # "concept", "person", "organisation", one of GUIDES, "collection", "scheme", "obsolete", "dataset";
    # empty for a thing that is only mentioned.
    role: str = ""
    # Text, language and kind.
    labels: list[tuple[str, str, int]] = field(default_factory=list)
    parents: list[str] = field(default_factory=list)
    life: tuple[int | None, int | None] = (None, None)

    def values(self, fact: Fact) -> list[str]:
        return list(dict.fromkeys([value for value, _ in self.facts[fact]])) if fact in self.facts else []

    def first(self, *facts: Fact) -> str:
        """A value of the first of `facts` that has any, in English if possible."""
        for fact in facts:
            if found := self.facts.get(fact):
                if len(found) == 1:
                    return found[0][0]
                return next((value for value, lang in found if lang[:2] == "en"), found[0][0])
        return ""


def subjects(facts: Facts) -> Iterator[Subject]:
    """In the order of their URIs."""
    for uri, rows in groupby(facts.resolved(), itemgetter(0)):
        if uri.startswith(INVALID) or not uri:
            facts.repairs.note("things left out because they have no absolute IRI", repr(uri[1:]))
            continue
        subject = _gathered(uri, rows, facts.repairs)
        subject.role = _role(subject)
        if subject.role == "concept" and uri.startswith(ICONCLASS) and uri[len(ICONCLASS) :][:1].isdigit():
            subject.facts.setdefault(Fact.NOTATION, [(_plain(unquote(uri.removeprefix(ICONCLASS))), "")])
        else:
            subject.facts.pop(Fact.KEYWORD, None)
        subject.labels = _labels(subject)
        subject.parents = _parents(subject)
        if Fact.FOCUS in subject.facts:
            subject.life = _life(subject)
        yield subject
    for _ in range(facts.unnamed_concepts()):
        facts.repairs.note("concepts left out because they have no IRI", "a blank node of type skos:Concept")


def _gathered(uri: str, rows: Iterable[Row], repairs: Repairs) -> Subject:
    subject = Subject(uri)
    for _, fact, value, lang in rows:
        if fact not in _LINKS:
            value = _plain(value)
        elif value.startswith(INVALID):
            repairs.note("links left out because their target is not an IRI", f"{value[1:]!r} on {uri}")
            continue
        elif value == uri:
            continue
        if value and not value.startswith("_:"):
            subject.facts.setdefault(fact, []).append((value, lang))
    return subject


def _plain(text: str) -> str:
    if not text.isascii() and _LOOSE_ACCENT.search(text):
        text = unicodedata.normalize("NFC", text)
    return (text if text.isprintable() else _BLANKS.sub(" ", text)).strip()


def _role(subject: Subject) -> str:
    types, facts, uri = subject.values(Fact.TYPE), subject.facts, subject.uri
    if "scheme" in types:
        return "scheme"
    if "obsolete" in types or Fact.REPLACED_BY in facts or subject.first(Fact.DEPRECATED) in ("true", "1"):
        return "obsolete"
    for role in (*GUIDES, "person", "organisation", "collection"):
        if role in types:
            return role
    if Fact.DOMAIN_OF in facts or EUROVOC + "domains" in subject.values(Fact.IN_SCHEME):
        return "collection"
    labelled = Fact.PREFERRED in facts or Fact.GETTY_NAME in facts
    if "concept" not in types and not (labelled and not _OF_CONCEPTS.isdisjoint(facts)):
        return "dataset" if "dataset" in types else ""
    if uri.startswith(AAT):
        # An export to plain SKOS loses Getty's types, but the label still shows them.
        label = subject.first(Fact.GETTY_NAME, Fact.PREFERRED)
        return next((role for role, form in _GUIDE_LABELS.items() if form.fullmatch(label)), "concept")
    return "person" if uri.startswith(ULAN) else "concept"


def _labels(subject: Subject) -> list[tuple[str, str, int]]:
    """At most one preferred label in a language, and no label twice."""
    kinds: dict[tuple[str, str], int] = {}
    taken: set[str] = set()
    # A term has a preferred form in each language, but an artist has one name.
    one_name = Fact.GETTY_NAME in subject.facts and subject.uri.startswith(ULAN)
    for fact, kind in _LABEL_KINDS.items():
        for text, lang in subject.facts.get(fact, ()):
            if kind == PREFERRED and (lang in taken or (one_name and taken)):
                kinds.setdefault((text, lang), ALTERNATIVE)
            elif kinds.setdefault((text, lang), kind) == PREFERRED:
                taken.add(lang)
    if not taken:
        for fact in (Fact.TITLE, Fact.ALTERNATIVE, Fact.NOTATION):
            if fact in subject.facts and subject.role:
                kinds[subject.facts[fact][0]] = PREFERRED
                break
    return sorted([(*label, kind) for label, kind in kinds.items()], key=itemgetter(2, 1, 0))


def _parents(subject: Subject) -> list[str]:
    # Getty's full dumps add skos:broader links that jump over guide terms.
    facts = _PARENTS[1:] if Fact.ALL_GETTY_BROADER in subject.facts else _PARENTS
    return sorted({parent for fact in facts for parent, _ in subject.facts.get(fact, ())})


def _life(subject: Subject) -> tuple[int | None, int | None]:
    """Getty gives the living a year of death, and "contemporary" firms a start, to make searches work."""
    born, died = _year(subject.first(Fact.BORN)), _year(subject.first(Fact.DIED))
    told = subject.first(Fact.BIOGRAPHY)
    estimated = died is not None and str(abs(died)) not in told
    if estimated and _NO_DEATH_KNOWN.search(told) and not _DEATH_KNOWN.search(told):
        died = None
    if born is not None and str(born) not in told and "contemporary" in told:
        born = None
    return born, died


def _year(text: str) -> int | None:
    found = _YEAR.match(text)
    return year if found and -9999 < (year := int(found[0])) <= datetime.now(UTC).year else None
