"""The ontology as a page. A term of ours has its name as its anchor, so that its IRI leads to it."""

from collections.abc import Mapping
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Triple
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import ORDITO, OWL, RDF, RDFS, SKOS, compact
from ...ontology.profile import profile
from ...ontology.syntaxes import RDF_FORMATS
from ..web.context import href
from .language import Translator, language_of
from .names import PageLink
from .pages import render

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
    say, known = Translator(language_of(request)), profile()
    comments: dict[str, dict[str, str]] = {}
    for triple in triples:
        if isinstance(triple.subject, NamedNode) and known.labels(term := triple.subject.value):
            texts = comments.setdefault(term, {})
            if triple.predicate.value == RDFS + "comment" and isinstance(triple.object, Literal):
                texts[triple.object.language or ""] = triple.object.value
    terms = [term for term in comments if compact(term) != term]
    sections: dict[str, list[OntologyTerm]] = {"Classes": [], "Properties": [], "Terms": []}
    for term in sorted(terms, key=compact):
        comment, lang = say.choose(comments[term])
        relations = [
            (say(name), PageLink(compact(other), "#" + _anchor(other) if other in terms else ""))
            for property, name in _RELATIONS.items()
            for other in known.objects(term, property)
        ]
        is_class = any(kind.endswith("Class") for kind in known.objects(term, RDF + "type"))
        sections["Properties" if term in known.properties else "Classes" if is_class else "Terms"].append(
            OntologyTerm(
                compact(term),
                _anchor(term),
                say.choose(known.labels(term))[0],
                PageLink(comment, lang=lang),
                relations,
            )
        )
    formats = [(format, href(request, f"/ns.{format.suffix}")) for format in RDF_FORMATS]
    return render(request, "ontology.html", {"sections": sections, "formats": formats}, headers=headers)


def _anchor(term: str) -> str:
    return term.removeprefix(ORDITO) if term.startswith(ORDITO) else compact(term)
