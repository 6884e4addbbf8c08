"""The ontology as a page. A term of ours has its name as its anchor, so that its IRI leads to it."""

from collections.abc import Container, Mapping
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Triple
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import ORDITO, OWL, RDF, RDFS, SKOS, compact
from ...ontology.profile import profile
from ...ontology.syntaxes import RDF_FORMATS
from ..web.context import href
from ..web.language import Translator, language_of
from ..web.pages import render
from .labels import PageLink

_RELATIONS = {
    RDFS + "subClassOf": "Kind of",
    RDFS + "subPropertyOf": "Refines",
    RDFS + "range": "Range",
    OWL + "inverseOf": "Inverse",
    SKOS + "broader": "Broader",
}


class OntologyTerm(NamedTuple):
    name: str
    anchor: str
    label: str
    comment: PageLink
    relations: list[tuple[str, PageLink]]


def ontology_page(request: Request, triples: list[Triple], headers: Mapping[str, str]) -> Response:
    translator = Translator(language_of(request))
    comments = _comments(triples)
    sections: dict[str, list[OntologyTerm]] = {"Classes": [], "Properties": [], "Terms": []}
    for term in sorted(comments, key=compact):
        label, _ = translator.choose(profile().labels(term))
        comment, lang = translator.choose(comments[term])
        relations = _relations(term, comments, translator)
        shown = OntologyTerm(compact(term), _anchor(term), label, PageLink(comment, lang=lang), relations)
        sections[_section_of(term)].append(shown)
    formats = [(format, href(request, f"/ns.{format.suffix}")) for format in RDF_FORMATS]
    return render(request, "ontology.html", {"sections": sections, "formats": formats}, headers=headers)


def _comments(triples: list[Triple]) -> dict[str, dict[str, str]]:
    """For each term that has a label and a prefix, its comments by language."""
    comments: dict[str, dict[str, str]] = {}
    for triple in triples:
        if isinstance(triple.subject, NamedNode) and profile().labels(triple.subject.value):
            texts = comments.setdefault(triple.subject.value, {})
            if triple.predicate.value == RDFS + "comment" and isinstance(triple.object, Literal):
                texts[triple.object.language or ""] = triple.object.value
    return {term: texts for term, texts in comments.items() if compact(term) != term}


def _relations(term: str, on_the_page: Container[str], translator: Translator) -> list[tuple[str, PageLink]]:
    relations = []
    for property, name in _RELATIONS.items():
        for other in profile().objects(term, property):
            address = "#" + _anchor(other) if other in on_the_page else ""
            relations.append((translator(name), PageLink(compact(other), address)))
    return relations


def _section_of(term: str) -> str:
    if term in profile().properties:
        return "Properties"
    if any(kind.endswith("Class") for kind in profile().objects(term, RDF + "type")):
        return "Classes"
    return "Terms"


def _anchor(term: str) -> str:
    return term.removeprefix(ORDITO) if term.startswith(ORDITO) else compact(term)
