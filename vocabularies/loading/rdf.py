"""RDF statements as facts."""

import re
from functools import lru_cache
from typing import Any
from urllib.parse import unquote

from pyoxigraph import BlankNode, Literal, NamedNode

from ...ontology.quads import safe_iri
from ..matching.identifiers import find_identifier
from .dialects import CLASSES, CONVERSES, LANGUAGE_OF_COUNTRY, ObjectKind, meaning
from .documents import VocabularyDocument
from .facts import INVALID, Fact, Facts
from .iconclass import notation_iri
from .subjects import MAPPINGS
from .syntaxes import NotRdfError, statements

_ICONCLASS_IRI = re.compile(r"https?://(?:www\.)?iconclass\.org/([0-9][^/#]*)")
_GETTY_PAGE = re.compile(r"https?://vocab\.getty\.edu/page/(\w+/\d+)/?")
# Getty's addresses that stand for a concept, but are never a concept's own IRI.
_GETTY_STAND_IN = re.compile(r"getty\.edu/(page/|vow/|ulan/\d+-agent)")
_MAPPING_FACTS = {*MAPPINGS, Fact.SAME_AS}


def read(document: VocabularyDocument, facts: Facts) -> None:
    try:
        for quad in statements(document, facts.repairs):
            facts.tick()
            known = meaning(quad.predicate.value)
            if not known:
                continue
            shape, fact = known
            subject, term = _node(quad.subject), quad.object
            if type(term) is Literal:
                _add_literal(facts, subject, shape, fact, term)
            else:
                _add_node(facts, subject, shape, fact, term)
    except NotRdfError:
        if document.named:
            raise
        facts.repairs.note("files skipped because they are not RDF", document.place)


def _add_literal(facts: Facts, subject: str, shape: ObjectKind, fact: int, literal: Literal) -> None:
    if shape is ObjectKind.IRI or shape is ObjectKind.INVERSE:
        # An IRI written as text is a common slip; `subjects` reports what is not one.
        _add_link(facts, subject, shape, fact, _iri(literal.value.strip()))
    elif shape is not ObjectKind.CLASS:
        written = literal.language or ""
        lang = _language(written)
        if lang is None:
            facts.repairs.note("invalid language tags left off", f"{written!r} on {subject}")
            lang = ""
        rows = facts.nodes if shape is ObjectKind.STEP else facts.direct
        rows.append((subject, fact, literal.value, lang))


def _add_node(facts: Facts, subject: str, shape: ObjectKind, fact: int, term: Any) -> None:
    if shape is ObjectKind.CLASS:
        # A quoted triple has no value.
        name = CLASSES.get(getattr(term, "value", ""))
        if name:
            facts.direct.append((subject, fact, name, ""))
    elif shape is ObjectKind.TEXT:
        facts.pointers.append((subject, fact, _node(term), ""))
    elif shape is ObjectKind.STEP:
        facts.nodes.append((subject, fact, _node(term), ""))
    elif shape is not ObjectKind.LITERAL:
        _add_link(facts, subject, shape, fact, _node(term))


def _add_link(facts: Facts, subject: str, shape: ObjectKind, fact: int, target: str) -> None:
    if fact in _MAPPING_FACTS:
        _add_mapping(facts, subject, fact, target)
        return
    if shape is ObjectKind.INVERSE:
        subject, target = target, subject
    facts.direct.append((subject, fact, target, ""))
    if converse := CONVERSES.get(fact):
        facts.direct.append((target, converse, subject, ""))


def _add_mapping(facts: Facts, subject: str, fact: int, target: str) -> None:
    if fact == Fact.SAME_AS:
        # Files also say it of languages, labels and publishers.
        if not find_identifier(subject) and not find_identifier(target):
            return
        fact = int(Fact.EXACT_MATCH)
    if _GETTY_STAND_IN.search(subject):
        subject = _concept_iri(subject)
    facts.direct.append((subject, fact, _concept_iri(target), ""))


def _concept_iri(address: str) -> str:
    """The concept that a web page is about, or else the address as it is."""
    identifier = find_identifier(address.removeprefix(INVALID))
    if identifier:
        return identifier.uri
    page = _GETTY_PAGE.fullmatch(address)
    if page:
        return "http://vocab.getty.edu/" + page[1]
    return address


def _node(term: Any) -> str:
    if type(term) is NamedNode:
        return _iri(term.value)
    if type(term) is BlankNode:
        return f"_:{term.value}"
    return "_:quoted"


@lru_cache(maxsize=256)
def _iri(text: str) -> str:
    """One spelling for each IRI, before the facts are sorted. What cannot be an IRI starts with INVALID."""
    if found := _ICONCLASS_IRI.fullmatch(text):
        return notation_iri(unquote(found[1]))
    try:
        NamedNode(text)
    except ValueError:
        return safe_iri(text) or INVALID + text
    return text


@lru_cache(maxsize=1024)
def _language(tag: str) -> str | None:
    """The tag in its standard spelling; None if it is not a language tag."""
    if not tag:
        return ""
    tag = tag.strip(" .").replace("_", "-").lower()
    try:
        return Literal("", language=LANGUAGE_OF_COUNTRY.get(tag, tag)).language
    except ValueError:
        return None
