"""The page of anything that the graph describes: a record, a source, a person, a place or a concept."""

from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, Triple
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import FOAF, ORDITO, RDF, SKOS
from ...ontology.syntaxes import RDF_FORMATS
from ...store.search.counting import Counts
from ...store.search.facet_counts import facet_counts
from ...store.search.facets import FACETS, Facet, FacetKind
from ...store.search.selection import Selection, count, query_for
from ...store.snapshot.describing import Described
from ...vocabularies.known import label_of
from ...vocabularies.model import Concept
from ..web.context import in_format, page_path
from ..web.pages import content_of, render
from .cards import cards_of, live_records
from .editorial import article_context
from .fields import MOST_VALUES, ShownField, property_label
from .labels import Labeller, PageLink, dotted, is_web_address, level_of
from .places import place_context
from .records import Related, record_context, rights_link
from .refining import Refiner, drop_needless_notes, most_specific
from .sources import source_context
from .state import search_href

_MOST_CHILDREN = 5000
_CHILDREN_SHOWN = 80
_VALUES_SHOWN = 6
# The page gives these in its own way.
_SHOWN_IN_OTHER_WAYS = {
    SKOS + "broader",
    SKOS + "narrower",
    FOAF + "focus",
    RDF + "type",
    SKOS + "inScheme",
    SKOS + "hiddenLabel",
}


def resource_page(request: Request, found: Described, headers: Mapping[str, str]) -> Response:
    labeller = Labeller(request)
    thing = labeller.snapshot.path(found.thing.value)
    source = thing.removeprefix("/id/source/")
    if records := live_records(labeller, [thing]):
        template = "record.html"
        context = record_context(labeller, records[0], found)
        if article := content_of(request).articles.get(thing):
            template, context = "article.html", context | article_context(labeller, thing, article)
    elif source in labeller.snapshot.manifest.settings.sources:
        template = "source.html"
        context = source_context(labeller, source)
    else:
        template = "thing.html"
        context = _thing_context(labeller, thing, found)
    return render(request, template, context | _data_links(labeller, found.thing), headers=headers)


def _data_links(labeller: Labeller, thing: NamedNode) -> dict[str, Any]:
    route = page_path(labeller.snapshot, thing.value)
    query = f"SELECT ?property ?value\nWHERE {{\n  {thing} ?property ?value\n}}\nLIMIT 1000"
    return {
        "uri": thing.value,
        "canonical": labeller.snapshot.iri(route),
        "formats": [(format, labeller.href(in_format(route, format))) for format in RDF_FORMATS],
        "editor": labeller.href(f"/sparql?query={quote(query, safe='')}&edit=1"),
    }


def _thing_context(labeller: Labeller, thing: str, found: Described) -> dict[str, Any]:
    concept = labeller.concept(thing)
    counts = _records_by_facet(labeller, thing)
    is_place = "where" in counts or thing.startswith(("/id/geo/", "/id/place/"))
    kind = level_of(thing) if is_place else _kind(thing, concept, has_records=bool(counts))
    presented = set() if kind == "Resource" else _SHOWN_IN_OTHER_WAYS
    return {
        "heading": labeller.link(thing),
        "outside": _outside_address(thing),
        "trail": [labeller.link(ancestor) for ancestor in labeller.lineage(thing)],
        "parents": [labeller.link(parent) for parent in labeller.parents(thing)],
        "sections": [(_section(labeller, facet, thing), number) for facet, number in counts.items()],
        **_vocabulary_context(labeller, concept, labeller.translate(kind)),
        **_narrowing_context(labeller, thing, counts, is_place),
        **_triples_context(labeller, found, presented, has_records=bool(counts)),
    }


def _records_by_facet(labeller: Labeller, thing: str) -> dict[str, int]:
    """How many records have the thing in each facet, where any do."""
    counts = {}
    for name, facet in labeller.search.facets.items():
        if facet.records_heading:
            counts[name] = count(labeller.search, Selection.of(name, thing))
    return {name: number for name, number in counts.items() if number}


def _kind(thing: str, concept: Concept | None, *, has_records: bool) -> str:
    if thing.startswith("/id/agent/") or (concept and concept.kind in ("person", "organisation")):
        return "Person or body"
    if has_records or concept:
        return "Concept"
    return "Resource"


def _outside_address(thing: str) -> str:
    return thing if is_web_address(thing) and not thing.startswith(ORDITO) else ""


def _vocabulary_context(labeller: Labeller, concept: Concept | None, kind: str) -> dict[str, Any]:
    if not concept:
        return {"kind": kind, "lead": "", "credit": None}
    edition = labeller.snapshot.vocabularies.editions[concept.vocabulary]
    return {
        "kind": dotted(kind, label_of(concept.vocabulary)),
        "lead": dotted(labeller.translator.years(concept.born, concept.died), concept.note),
        "credit": (edition.attribution or edition.title, rights_link(edition.licence)),
    }


def _narrowing_context(
    labeller: Labeller, thing: str, counts: dict[str, int], is_place: bool
) -> dict[str, Any]:
    """The ways on to fewer records: the places inside a place, or narrower concepts and other facets."""
    if is_place:
        return {
            "place": place_context(labeller, thing, counts.get("where", 0)),
            "children": [],
            "values_in_records": {},
        }
    values = _values_in_its_records(labeller, next(iter(counts)), thing) if counts else {}
    return {"place": None, "children": _children(labeller, thing), "values_in_records": values}


def _triples_context(
    labeller: Labeller, found: Described, presented: set[str], *, has_records: bool
) -> dict[str, Any]:
    """The triples that the page does not already present in another way."""
    own = [triple for triple in found.triples if triple.predicate.value not in presented]
    hidden_subjects = [labeller.snapshot.iri("/id/link/")]
    if has_records:
        hidden_subjects.append(labeller.snapshot.iri("/id/record/"))
    # A scheme's page does list the concepts that are in it.
    hidden_properties = presented - {SKOS + "inScheme"}
    incoming = [
        triple
        for triple in found.incoming
        if triple.predicate.value not in hidden_properties
        and isinstance(triple.subject, NamedNode)
        and not triple.subject.value.startswith(tuple(hidden_subjects))
    ]
    return {
        "fields": _statements(labeller, own, inward=False),
        "incoming": _statements(labeller, incoming, inward=True),
        "more_incoming": found.more_incoming and not has_records,
    }


def _section(labeller: Labeller, facet: str, thing: str) -> Related:
    selection = Selection.of(facet, thing)
    heading = FACETS[facet].records_heading or FACETS[facet].heading
    cards = cards_of(labeller, selection, 8)
    return Related(heading.in_language(labeller.lang), cards, search_href(labeller.request, selection))


def _children(labeller: Labeller, thing: str) -> list[PageLink]:
    """Narrower concepts, first those with the most records."""
    children = labeller.subjects(SKOS + "broader", thing, _MOST_CHILDREN)
    query = query_for(labeller.search, Selection.of("what", thing))
    counter = labeller.search.counter
    counts = dict(
        labeller.search.remembered(("children", thing), lambda: counter.of(query, "what", children))
    )
    shown = list(dict.fromkeys((*counts, *sorted(children))))[:_CHILDREN_SHOWN]
    return drop_needless_notes([labeller.link(child, counts.get(child)) for child in shown])


def _values_in_its_records(labeller: Labeller, facet: str, thing: str) -> dict[str, list[PageLink]]:
    """What else its records have, under each facet's heading."""
    selection = Selection.of(facet, thing)
    refiner = Refiner(labeller, selection)
    found = facet_counts(labeller.search, selection)
    implied = {thing, *labeller.ancestors(thing)}
    groups = {}
    for name, other in labeller.search.facets.items():
        if other.has_named_things:
            counts = [(value, records) for value, records in found.values[name] if value not in implied]
            groups[labeller.heading(name)] = refiner.links(name, _worth_showing(labeller, other, counts))
    return {heading: links for heading, links in groups.items() if links}


def _worth_showing(labeller: Labeller, facet: Facet, counts: Counts) -> Counts:
    if facet.kind is FacetKind.CONCEPT:
        return most_specific(labeller, counts, _VALUES_SHOWN)
    if facet.kind is FacetKind.PLACE:
        counts = [(place, records) for place, records in counts if level_of(place) in ("Comune", "Town")]
    return counts[:_VALUES_SHOWN]


def _statements(labeller: Labeller, triples: Iterable[Triple], inward: bool) -> list[ShownField]:
    grouped: dict[str, dict[object, None]] = {}
    for triple in triples:
        grouped.setdefault(triple.predicate.value, {})[triple.subject if inward else triple.object] = None
    fields = []
    for property, terms in sorted(grouped.items(), key=lambda pair: _rank(pair[0])):
        links = [
            _term(labeller, term)
            for term in list(terms)[:MOST_VALUES]
            if isinstance(term, Literal | NamedNode)
        ]
        values: list[tuple[PageLink, list[PageLink]]] = [
            (link, []) for link in sorted(links, key=lambda one: (one.lang, one.label))
        ]
        fields.append(
            ShownField(property_label(labeller, property), values, max(len(terms) - MOST_VALUES, 0))
        )
    return [field for field in fields if field.values]


def _rank(property: str) -> tuple[bool, bool, str]:
    return property != SKOS + "prefLabel", not property.startswith(SKOS), property


def _term(labeller: Labeller, term: Literal | NamedNode) -> PageLink:
    if isinstance(term, Literal):
        return PageLink(term.value, lang=labeller.foreign(term.language or ""), note=term.language or "")
    link = labeller.link(labeller.snapshot.path(term.value))._replace(note="")
    if labeller.snapshot.describer.has_triples(term):
        return link
    return link._replace(href=term.value if is_web_address(term.value) else "")
