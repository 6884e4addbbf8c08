"""The page of anything that the graph describes: a record, a source, a person, a place or a concept."""

from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, Triple
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import FOAF, ORDITO, RDF, SKOS
from ...ontology.syntaxes import RDF_FORMATS
from ...store.search.facets import OPEN_ENDED, facets
from ...store.search.selection import Selection, count, query_for
from ...store.snapshot.describing import Described
from ..web.context import page_path
from .cards import cards_of, live_records
from .editorial import article_context
from .fields import MOST_VALUES, ShownField, property_label
from .names import Labeller, PageLink, is_web_address, level_of, vocabulary_name
from .pages import content_of, render
from .places import place_context
from .records import Related, record_context, rights_link
from .refining import Refiner, distinct, telling
from .sources import source_context
from .state import search_href

_MOST_CHILDREN = 5000
_CHILDREN_SHOWN = 80
_ROLES = {
    "who": "Works and contributions",
    "what": "Records about it",
    "where": "Records from this place",
    "themes": "Records on this theme",
    "types": "Records of this type",
    "languages": "Records in this language",
}
# The page gives these in its own way.
_PRESENTED = {
    SKOS + "broader",
    SKOS + "narrower",
    FOAF + "focus",
    RDF + "type",
    SKOS + "inScheme",
    SKOS + "hiddenLabel",
}


def resource_page(request: Request, found: Described, headers: Mapping[str, str]) -> Response:
    names = Labeller(request)
    thing = names.snapshot.path(found.thing.value)
    source = thing.removeprefix("/id/source/")
    if records := live_records(names, [thing]):
        template, context = "record.html", record_context(names, records[0], found)
        if article := content_of(request).articles.get(thing):
            template, context = "article.html", context | article_context(names, thing, article)
    elif source in names.snapshot.manifest.settings.sources:
        template, context = "source.html", source_context(names, source)
    else:
        template, context = "thing.html", _thing_context(names, thing, found)
    return render(request, template, context | _data_links(names, found.thing), headers=headers)


def _data_links(names: Labeller, thing: NamedNode) -> dict[str, Any]:
    route = page_path(names.snapshot, thing.value)
    joint = "&format=" if "?" in route else "."
    query = f"SELECT ?property ?value\nWHERE {{\n  {thing} ?property ?value\n}}\nLIMIT 1000"
    return {
        "uri": thing.value,
        "canonical": names.snapshot.iri(route),
        "formats": [(format, names.href(route + joint + format.suffix)) for format in RDF_FORMATS],
        "editor": names.href(f"/sparql?query={quote(query, safe='')}&edit=1"),
    }


def _thing_context(names: Labeller, thing: str, found: Described) -> dict[str, Any]:
    concept, say = names.concept(thing), names.say
    counts = {
        facet: number for facet in _ROLES if (number := count(names.search, Selection.of(facet, thing)))
    }
    is_place = "where" in counts or thing.startswith(("/id/geo/", "/id/place/"))
    is_agent = thing.startswith("/id/agent/") or bool(concept and concept.kind in ("person", "organisation"))
    kind = (
        level_of(thing)
        if is_place
        else "Person or body"
        if is_agent
        else "Concept"
        if counts or concept
        else "Resource"
    )
    edition = names.snapshot.vocabularies.editions[concept.vocabulary] if concept else None
    presented = _PRESENTED if kind != "Resource" else set()
    return {
        "heading": names.link(thing),
        "kind": " · ".join(filter(None, (say(kind), vocabulary_name(concept.vocabulary) if concept else ""))),
        "lead": " · ".join(filter(None, (say.years(concept.born, concept.died), concept.note)))
        if concept
        else "",
        "trail": [names.link(one) for one in names.lineage(thing)],
        "parents": [names.link(one) for one in names.parents(thing)],
        "children": [] if is_place else _children(names, thing),
        "place": place_context(names, thing, counts.get("where", 0)) if is_place else None,
        "sections": [(_section(names, facet, thing), number) for facet, number in counts.items()],
        "company": _company(names, next(iter(counts)), thing) if counts and not is_place else {},
        "fields": _statements(
            names, (one for one in found.triples if one.predicate.value not in presented), False
        ),
        "incoming": _statements(names, _unshown(names, found.incoming, presented, bool(counts)), True),
        "more_incoming": found.more_incoming and not counts,
        "outside": thing if is_web_address(thing) and not thing.startswith(ORDITO) else "",
        "credit": (edition.attribution or edition.title, rights_link(edition.licence)) if edition else None,
    }


def _section(names: Labeller, facet: str, thing: str) -> Related:
    selection = Selection.of(facet, thing)
    return Related(
        names.say(_ROLES[facet]), cards_of(names, selection, 8), search_href(names.request, selection)
    )


def _children(names: Labeller, thing: str) -> list[PageLink]:
    """Narrower concepts, first those with the most records."""
    children = names.subjects(SKOS + "broader", thing, _MOST_CHILDREN)
    query = query_for(names.search, Selection.of("what", thing))
    counter = names.search.counter
    counts = dict(counter.remembered(("children", thing), lambda: counter.of(query, "what", children)))
    shown = list(dict.fromkeys((*counts, *sorted(children))))[:_CHILDREN_SHOWN]
    return distinct([names.link(child, counts.get(child)) for child in shown])


def _company(names: Labeller, facet: str, thing: str) -> dict[str, list[PageLink]]:
    """What else its records have, as a way to narrow them."""
    selection = Selection.of(facet, thing)
    refiner, found = Refiner(names, selection), facets(names.search, selection)
    near = {thing, *names.ancestors(thing)}
    values = {name: [pair for pair in found.values[name] if pair[0] not in near] for name in OPEN_ENDED}
    groups = {
        "Who": refiner.links("who", values["who"][:6]),
        "What": refiner.links("what", telling(names, values["what"], 6)),
        "Where": refiner.links(
            "where", [pair for pair in values["where"] if level_of(pair[0]) == "Comune"][:6]
        ),
    }
    return {names.say(name): links for name, links in groups.items() if links}


def _unshown(names: Labeller, incoming: list[Triple], presented: set[str], has_records: bool) -> list[Triple]:
    hidden = tuple(names.snapshot.iri(path) for path in ("/id/link/", "/id/record/")[: 1 + has_records])
    return [
        triple
        for triple in incoming
        if triple.predicate.value not in presented - {SKOS + "inScheme"}
        and isinstance(triple.subject, NamedNode)
        and not triple.subject.value.startswith(hidden)
    ]


def _statements(names: Labeller, triples: Iterable[Triple], inward: bool) -> list[ShownField]:
    grouped: dict[str, dict[object, None]] = {}
    for triple in triples:
        grouped.setdefault(triple.predicate.value, {})[triple.subject if inward else triple.object] = None
    fields = []
    for property, terms in sorted(grouped.items(), key=lambda pair: _rank(pair[0])):
        links = [
            _term(names, term) for term in list(terms)[:MOST_VALUES] if isinstance(term, Literal | NamedNode)
        ]
        values: list[tuple[PageLink, list[PageLink]]] = [
            (link, []) for link in sorted(links, key=lambda one: (one.lang, one.label))
        ]
        fields.append(ShownField(property_label(names, property), values, max(len(terms) - MOST_VALUES, 0)))
    return [field for field in fields if field.values]


def _rank(property: str) -> tuple[bool, bool, str]:
    return property != SKOS + "prefLabel", not property.startswith(SKOS), property


def _term(names: Labeller, term: Literal | NamedNode) -> PageLink:
    if isinstance(term, Literal):
        return PageLink(term.value, lang=names.foreign(term.language or ""), note=term.language or "")
    link = names.link(names.snapshot.path(term.value))._replace(note="")
    if names.snapshot.describer.has_triples(term):
        return link
    return link._replace(href=term.value if is_web_address(term.value) else "")
