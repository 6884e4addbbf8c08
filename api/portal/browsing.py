"""The home page, and the ways in: Who, What, When, Where and the themes."""

from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import ORDITO, SKOS
from ...ontology.profile import profile
from ...store.search.facets import commonest, facets
from ...store.search.selection import Selection, count
from .cards import cards_of
from .editorial import teasers
from .meanings import things_named
from .names import Labeller, PageLink, vocabulary_name
from .pages import render
from .paging import pager, reach
from .places import ITALY, atlas, regions_map, world_map
from .refining import Refiner, distinct, telling
from .state import page_of, search_href

_ALL = Selection()
_NAMES_A_PAGE = 90
_AT_THE_DOOR = 5
_A_VOCABULARY = 18


def home_page(request: Request) -> Response:
    names = Labeller(request)
    found, refiner = facets(names.search, _ALL), Refiner(names, _ALL)
    places = atlas(names)
    regions, countries = places.get("Region", []), places.get("Country", [])
    is_italian = bool(regions) and countries[0][0] == ITALY
    centuries = [bar for bar in refiner.when(found)["bars"] if bar.records]
    fullest = sorted(centuries, key=lambda bar: -(bar.records or 0))[:_AT_THE_DOOR]
    doors = {
        "who": refiner.links("who", found.values["who"][:_AT_THE_DOOR]),
        "what": refiner.links("what", telling(names, found.values["what"], _AT_THE_DOOR)),
        "when": distinct([bar for bar in centuries if bar in fullest]),
        "where": refiner.links(
            "where", (regions if is_italian else countries or found.values["where"])[:_AT_THE_DOOR]
        ),
    }
    context = {
        "total": found.total,
        "sources": len(found.values["provider"]),
        "doors": doors,
        "map": regions_map(names, regions) if is_italian else world_map(names, countries[:12]),
        "themes": [theme for theme in _themes(names) if theme.records],
        "stories": teasers(names, 4),
        "cards": cards_of(names, _ALL, 4, "added") if not teasers(names, 1) else [],
    }
    return render(request, "home.html", context)


def who_page(request: Request) -> Response:
    names, page = Labeller(request), page_of(request, _NAMES_A_PAGE)
    if sought := request.query_params.get("name", "").strip()[:200]:
        named = list(things_named(names, sought, "who", 1000))[:_NAMES_A_PAGE]
        counts = [(one, count(names.search, Selection.of("who", one))) for one in named]
    else:
        counts = commonest(names.search, _ALL, "who", reach(page, _NAMES_A_PAGE))
    shown = counts[(page - 1) * _NAMES_A_PAGE : page * _NAMES_A_PAGE]
    context = {
        "sought": sought,
        "values": [names.link(value, records) for value, records in shown],
        "pager": pager(request, page, len(counts), _NAMES_A_PAGE),
    }
    return render(request, "who.html", context)


def what_page(request: Request) -> Response:
    names = Labeller(request)
    types = Refiner(names, _ALL).links("types", facets(names.search, _ALL).values["types"])
    sections = names.search.counter.remembered(("vocabularies", names.say.lang), lambda: _vocabularies(names))
    return render(request, "what.html", {"types": types, "vocabularies": sections})


def when_page(request: Request) -> Response:
    names = Labeller(request)
    found = facets(names.search, _ALL)
    context = {"when": Refiner(names, _ALL).when(found), "undated": found.total - found.years.dated}
    return render(request, "when.html", context)


def themes_page(request: Request) -> Response:
    return render(request, "themes.html", {"themes": _themes(Labeller(request))})


def _themes(names: Labeller) -> list[PageLink]:
    counts = dict(facets(names.search, _ALL).values["themes"])
    return [
        names.link(theme, counts.get(theme, 0), search_href(names.request, Selection.of("themes", theme)))
        for theme in profile().subjects(SKOS + "inScheme", ORDITO + "themes")
    ]


def _vocabularies(names: Labeller) -> dict[str, tuple[list[PageLink], list[PageLink]]]:
    """Title to the most used concepts, and to the tops of its trees."""
    editions = names.snapshot.vocabularies.editions
    grouped: dict[str, list[tuple[str, int]]] = {}
    for value, records in commonest(names.search, _ALL, "what", 3000):
        owners = (name for name, edition in editions.items() if value.startswith(edition.namespaces))
        concept = names.concept(value)
        grouped.setdefault(concept.vocabulary if concept else next(owners, ""), []).append((value, records))
    sections = {}
    for name, counts in sorted(grouped.items(), key=lambda pair: not pair[0]):
        title = editions[name].title or vocabulary_name(name) if name else names.say("Other terms")
        used = telling(names, counts[:300], _A_VOCABULARY)
        tops = [pair for pair in counts if not names.parents(pair[0]) and pair not in used][:_A_VOCABULARY]
        most, first = (distinct([names.link(*pair) for pair in pairs]) for pairs in (used, tops))
        sections[title] = (most, first)
    return sections
