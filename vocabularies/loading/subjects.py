"""The facts about one thing, whatever dialect they came in, as one SKOS form."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import groupby
from operator import itemgetter
from urllib.parse import unquote

from ...ontology.namespaces import AAT, EUROVOC, ICONCLASS
from ..edition_format import ALTERNATIVE, HIDDEN, KEYWORD, PREFERRED
from ..known import vocabulary_of
from .facts import INVALID, Fact, Facts, Repairs, Row

GUIDES = ("Facet", "Hierarchy", "GuideTerm")
_STATED_ROLES = (*GUIDES, "person", "organisation", "collection")
MAPPINGS = {
    Fact.EXACT_MATCH: "exactMatch",
    Fact.CLOSE_MATCH: "closeMatch",
    Fact.BROAD_MATCH: "broadMatch",
    Fact.NARROW_MATCH: "narrowMatch",
    Fact.RELATED_MATCH: "relatedMatch",
}
_GETTY_PARENTS = (Fact.GETTY_BROADER, Fact.ALL_GETTY_BROADER)
_PARENTS = (Fact.BROADER, *_GETTY_PARENTS)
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
_ICONCLASS_NOTATION = re.compile(re.escape(ICONCLASS) + r"\d")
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
        if fact not in self.facts:
            return []
        return list(dict.fromkeys([value for value, _ in self.facts[fact]]))

    def first(self, *facts: Fact) -> str:
        """A value of the first of `facts` that has any, in English if possible."""
        for fact in facts:
            if fact in self.facts:
                for value, lang in self.facts[fact]:
                    if lang.startswith("en"):
                        return value
                value, _ = self.facts[fact][0]
                return value
        return ""


def subjects(facts: Facts) -> Iterator[Subject]:
    """In the order of their URIs."""
    for uri, rows in groupby(facts.resolved(), itemgetter(0)):
        if uri.startswith(INVALID) or not uri:
            facts.repairs.note(
                "things left out because they have no absolute IRI", repr(uri.removeprefix(INVALID))
            )
            continue
        subject = _gathered(uri, rows, facts.repairs)
        subject.role = _role(subject)
        _settle_iconclass(subject, facts.repairs)
        subject.labels = _labels(subject)
        subject.parents = _parents(subject)
        subject.life = _life(subject)
        yield subject
    for _ in range(facts.unnamed_concepts()):
        facts.repairs.note("concepts left out because they have no IRI", "a blank node of type skos:Concept")


def _settle_iconclass(subject: Subject, repairs: Repairs) -> None:
    """Only ICONCLASS's concepts have keywords. Elsewhere, the property that it uses means something else."""
    is_notation = _ICONCLASS_NOTATION.match(subject.uri)
    if is_notation and subject.role == "concept":
        notation = _plain(unquote(subject.uri.removeprefix(ICONCLASS)))
        subject.facts.setdefault(Fact.NOTATION, [(notation, "")])
        return
    keywords = subject.facts.pop(Fact.KEYWORD, None)
    if keywords and is_notation and not subject.role:
        repairs.note("unknown notations whose keywords were left out", subject.uri)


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
    if not text.isprintable():
        text = _BLANKS.sub(" ", text)
    return text.strip()


def _role(subject: Subject) -> str:
    types = subject.values(Fact.TYPE)
    if "scheme" in types:
        return "scheme"
    if "obsolete" in types or _is_retired(subject):
        return "obsolete"
    for role in _STATED_ROLES:
        if role in types:
            return role
    if _is_eurovoc_domain(subject):
        return "collection"
    if "concept" in types or _looks_like_concept(subject):
        return _concept_role(subject)
    if "dataset" in types:
        return "dataset"
    return ""


def _is_retired(subject: Subject) -> bool:
    return Fact.REPLACED_BY in subject.facts or subject.first(Fact.DEPRECATED) in ("true", "1")


def _is_eurovoc_domain(subject: Subject) -> bool:
    return Fact.DOMAIN_OF in subject.facts or EUROVOC + "domains" in subject.values(Fact.IN_SCHEME)


def _looks_like_concept(subject: Subject) -> bool:
    labelled = Fact.PREFERRED in subject.facts or Fact.GETTY_NAME in subject.facts
    return labelled and not _OF_CONCEPTS.isdisjoint(subject.facts)


def _concept_role(subject: Subject) -> str:
    """An export to plain SKOS loses Getty's types, but the IRI and the label still show them."""
    if subject.uri.startswith(AAT):
        label = subject.first(Fact.GETTY_NAME, Fact.PREFERRED)
        for role, form in _GUIDE_LABELS.items():
            if form.fullmatch(label):
                return role
    if _is_in_list_of_names(subject):
        return "person"
    return "concept"


def _is_in_list_of_names(subject: Subject) -> bool:
    known = vocabulary_of(subject.uri)
    return known is not None and known.matcher == "persons"


def _labels(subject: Subject) -> list[tuple[str, str, int]]:
    """At most one preferred label in a language, and no label twice. Sorted by kind, language and text."""
    kinds = _label_kinds(subject)
    if subject.role and PREFERRED not in kinds.values():
        for stand_in in (Fact.TITLE, Fact.ALTERNATIVE, Fact.NOTATION):
            if stand_in in subject.facts:
                kinds[subject.facts[stand_in][0]] = PREFERRED
                break
    labels = [(text, lang, kind) for (text, lang), kind in kinds.items()]
    return sorted(labels, key=itemgetter(2, 1, 0))


def _label_kinds(subject: Subject) -> dict[tuple[str, str], int]:
    """By text and language. A preferred label that has a rival before it becomes an alternative one."""
    kinds: dict[tuple[str, str], int] = {}
    has_preferred: set[str] = set()
    # A term has a preferred form in each language, but an artist has one name.
    one_name = Fact.GETTY_NAME in subject.facts and _is_in_list_of_names(subject)
    for fact, kind in _LABEL_KINDS.items():
        for text, lang in subject.facts.get(fact, ()):
            if kind != PREFERRED:
                kinds.setdefault((text, lang), kind)
            elif lang in has_preferred or (one_name and has_preferred):
                kinds.setdefault((text, lang), ALTERNATIVE)
            else:
                kinds[text, lang] = PREFERRED
                has_preferred.add(lang)
    return kinds


def _parents(subject: Subject) -> list[str]:
    # Getty's full dumps add skos:broader links that jump over guide terms.
    facts = _GETTY_PARENTS if Fact.ALL_GETTY_BROADER in subject.facts else _PARENTS
    return sorted({parent for fact in facts for parent, _ in subject.facts.get(fact, ())})


def _life(subject: Subject) -> tuple[int | None, int | None]:
    if Fact.BIRTH_YEAR in subject.facts or Fact.DEATH_YEAR in subject.facts:
        return _year(subject.first(Fact.BIRTH_YEAR)), _year(subject.first(Fact.DEATH_YEAR))
    if Fact.FOCUS in subject.facts:
        return _life_in_biography(subject)
    return None, None


def _life_in_biography(subject: Subject) -> tuple[int | None, int | None]:
    """Getty gives the living a year of death, and "contemporary" firms a start, to make searches work."""
    born, died = _year(subject.first(Fact.BORN)), _year(subject.first(Fact.DIED))
    biography = subject.first(Fact.BIOGRAPHY)
    estimated = died is not None and str(abs(died)) not in biography
    if estimated and _NO_DEATH_KNOWN.search(biography) and not _DEATH_KNOWN.search(biography):
        died = None
    if born is not None and str(born) not in biography and "contemporary" in biography:
        born = None
    return born, died


def _year(text: str) -> int | None:
    found = _YEAR.match(text)
    if found and -9999 < int(found[0]) <= datetime.now(UTC).year:
        return int(found[0])
    return None
