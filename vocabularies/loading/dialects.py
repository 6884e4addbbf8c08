"""How plain SKOS, SKOS-XL, Getty, EuroVoc and ISO 25964 each say the same few things."""

import re
from enum import Enum, auto
from functools import lru_cache

from ...ontology.namespaces import DC, DCAT, DCTERMS, FOAF, GVP, ORDITO, OWL, RDF, SCHEMA, SKOS, SKOSXL, VOID
from .facts import Fact

EUVOC = "http://publications.europa.eu/ontology/euvoc#"
_OLD_EUVOC = "http://eurovoc.europa.eu/schema#"
_ISO = "http://purl.org/iso25964/skos-thes#"
_CC = "http://creativecommons.org/ns#"
_SCHEMAS = (SCHEMA, "http://schema.org/")
# Such as gvp:ulan1102_student_of: all are kinds of skos:related.
_GETTY_RELATION = re.compile(re.escape(GVP) + r"(aat|ulan|tgn)\d{4}_")
# Countries' codes that are written for their languages, as in ICONCLASS. None is itself a language's code.
LANGUAGE_OF_COUNTRY = {"cn": "zh", "cz": "cs", "dk": "da", "gr": "el", "jp": "ja", "ua": "uk"}


class ObjectKind(Enum):
    """What the object of a statement is."""

    TEXT = auto()  # a literal, or a node that has one
    LITERAL = auto()
    IRI = auto()
    INVERSE = auto()  # an IRI, and the fact is about it
    EITHER = auto()  # a literal or an IRI
    CLASS = auto()
    STEP = auto()  # anything, said of a node on the way to a value


_SHAPES: dict[ObjectKind, dict[Fact, list[str]]] = {
    ObjectKind.CLASS: {Fact.TYPE: [RDF + "type"]},
    ObjectKind.TEXT: {
        Fact.GETTY_NAME: [GVP + "prefLabelGVP"],
        Fact.PREFERRED: [SKOS + "prefLabel", SKOSXL + "prefLabel"],
        Fact.ALTERNATIVE: [SKOS + "altLabel", SKOSXL + "altLabel"],
        Fact.HIDDEN: [SKOS + "hiddenLabel", SKOSXL + "hiddenLabel"],
        Fact.NOTATION: [SKOS + "notation"],
        Fact.SCOPE_NOTE: [SKOS + "scopeNote", EUVOC + "xlScopeNote"],
        Fact.DEFINITION: [SKOS + "definition", EUVOC + "xlDefinition"],
    },
    ObjectKind.LITERAL: {
        Fact.KEYWORD: [DC + "subject", DCTERMS + "subject"],
        Fact.DEPRECATED: [OWL + "deprecated"],
        Fact.TITLE: [DC + "title", DCTERMS + "title"],
        Fact.VERSION: [
            OWL + "versionInfo",
            DCTERMS + "hasVersion",
            DCAT + "version",
            "http://purl.org/pav/version",
        ],
        Fact.MODIFIED: [DCTERMS + "modified"],
        Fact.ISSUED: [DCTERMS + "issued"],
        Fact.BIRTH_YEAR: [ORDITO + "birthYear"],
        Fact.DEATH_YEAR: [ORDITO + "deathYear"],
        Fact.GLOSS: [schema + "disambiguatingDescription" for schema in _SCHEMAS],
    },
    ObjectKind.EITHER: {
        Fact.LICENCE: [DCTERMS + "license", _CC + "license"],
        Fact.RIGHTS: [DCTERMS + "rights", DC + "rights"],
        Fact.CREDIT: [DCTERMS + "rightsHolder", _CC + "attributionName"],
        Fact.PUBLISHER: [DCTERMS + "publisher", DC + "publisher", DCTERMS + "creator", DC + "creator"],
    },
    ObjectKind.IRI: {
        Fact.BROADER: [
            SKOS + "broader",
            *(f"{_ISO}broader{how}" for how in ("Generic", "Partitive", "Instantial")),
        ],
        Fact.GETTY_BROADER: [
            f"{GVP}broader{how}"
            for how in ("Preferred", "NonPreferred", "Generic", "Partitive", "Instantial")
        ],
        Fact.ALL_GETTY_BROADER: [GVP + "broader"],
        Fact.NARROWER: [SKOS + "narrower"],
        Fact.RELATED: [SKOS + "related"],
        Fact.IN_SCHEME: [SKOS + "inScheme"],
        Fact.TOP_OF: [SKOS + "topConceptOf"],
        Fact.MEMBER: [SKOS + "member", _ISO + "subGroup"],
        Fact.DOMAIN: [EUVOC + "domain", _OLD_EUVOC + "domain"],
        Fact.EXACT_MATCH: [SKOS + "exactMatch"],
        Fact.SAME_AS: [OWL + "sameAs"],
        Fact.CLOSE_MATCH: [SKOS + "closeMatch"],
        Fact.BROAD_MATCH: [SKOS + "broadMatch"],
        Fact.NARROW_MATCH: [SKOS + "narrowMatch"],
        Fact.RELATED_MATCH: [SKOS + "relatedMatch"],
        Fact.REPLACED_BY: [DCTERMS + "isReplacedBy"],
        Fact.FOCUS: [FOAF + "focus"],
    },
    ObjectKind.INVERSE: {Fact.TOP_OF: [SKOS + "hasTopConcept"], Fact.MEMBER: [_ISO + "superGroup"]},
    ObjectKind.STEP: {
        Fact.TEXT: [SKOSXL + "literalForm", RDF + "value"],
        Fact.PREFERRED_BIOGRAPHY: [GVP + "biographyPreferred"],
        Fact.BORN: [GVP + "estStart", ORDITO + "yearFrom", *(schema + "birthDate" for schema in _SCHEMAS)],
        Fact.DIED: [GVP + "estEnd", ORDITO + "yearTo", *(schema + "deathDate" for schema in _SCHEMAS)],
        Fact.BIOGRAPHY: [schema + "description" for schema in _SCHEMAS],
    },
}
_MEANINGS = {
    predicate: (shape, int(fact))
    for shape, facts in _SHAPES.items()
    for fact, predicates in facts.items()
    for predicate in predicates
}
# Facts that also say something about their object.
CONVERSES = {int(Fact.NARROWER): int(Fact.BROADER), int(Fact.DOMAIN): int(Fact.DOMAIN_OF)}

_CLASSES = {
    "concept": [SKOS + "Concept", GVP + "Concept", GVP + "Subject", _OLD_EUVOC + "ThesaurusConcept"],
    "person": [GVP + "PersonConcept", GVP + "UnknownPersonConcept"],
    "organisation": [GVP + "GroupConcept"],
    "GuideTerm": [GVP + "GuideTerm"],
    "Hierarchy": [GVP + "Hierarchy"],
    "Facet": [GVP + "Facet"],
    "obsolete": [GVP + "ObsoleteSubject"],
    "scheme": [SKOS + "ConceptScheme", EUVOC + "MicroThesaurus", _OLD_EUVOC + "MicroThesaurus"],
    "collection": [
        SKOS + "Collection",
        SKOS + "OrderedCollection",
        _ISO + "ConceptGroup",
        _ISO + "ThesaurusArray",
        EUVOC + "Domain",
        _OLD_EUVOC + "Domain",
    ],
    "dataset": [OWL + "Ontology", VOID + "Dataset", DCAT + "Dataset"],
}
CLASSES = {iri: name for name, iris in _CLASSES.items() for iri in iris}


@lru_cache(maxsize=4096)
def meaning(predicate: str) -> tuple[ObjectKind, int] | None:
    """None for a predicate that an edition does not keep."""
    if _GETTY_RELATION.match(predicate):
        return _MEANINGS[SKOS + "related"]
    return _MEANINGS.get(predicate)
