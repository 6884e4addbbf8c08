"""The home page, and the ways in: Who, What, When, Where and the themes."""

from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import ORDITO, SKOS
from ...ontology.profile import profile
from ...store.search.counting import Counts
from ...store.search.facet_counts import commonest, facet_counts
from ...store.search.selection import Selection, count
from ...vocabularies.known import label_of
from ..web.pages import render
from .cards import cards_of
from .editorial import teasers
from .labels import Labeller, PageLink
from .maps import Map
from .meanings import things_named
from .paging import pager, values_to_count
from .places import ITALY, places_by_level, regions_map, world_map
from .refining import Refiner, drop_needless_notes, most_specific
from .state import page_of, search_href

_ALL = Selection()
_NAMES_A_PAGE = 90
_ON_THE_HOME_PAGE = 5
_CONCEPTS_A_VOCABULARY = 18


def home_page(request: Request) -> Response:
    labeller = Labeller(request)
    refiner = Refiner(labeller, _ALL)
    found = facet_counts(labeller.search, _ALL)
    places = places_by_level(labeller)
    regions, countries = places.get("Region", []), places.get("Country", [])
    drawn: Map | None
    if regions and countries[0][0] == ITALY:
        main_places = regions
        drawn = regions_map(labeller, regions)
    else:
        main_places = countries or found.values["where"]
        drawn = world_map(labeller, countries[:12])
    stories = teasers(labeller, 4)
    context = {
        "total": found.total,
        "sources": len(found.values["provider"]),
        "ways_in": {
            "who": refiner.links("who", found.values["who"][:_ON_THE_HOME_PAGE]),
            "what": refiner.links("what", most_specific(labeller, found.values["what"], _ON_THE_HOME_PAGE)),
            "when": _fullest_bars(refiner.when(found)["bars"]),
            "where": refiner.links("where", main_places[:_ON_THE_HOME_PAGE]),
        },
        "map": drawn,
        "themes": [theme for theme in _themes(labeller) if theme.records],
        "stories": stories,
        "cards": [] if stories else cards_of(labeller, _ALL, 4, "added"),
    }
    return render(request, "home.html", context)


def _fullest_bars(bars: list[PageLink]) -> list[PageLink]:
    """Those of the histogram with the most records, in order of time."""
    filled = [bar for bar in bars if bar.records]
    fullest = sorted(filled, key=lambda bar: -(bar.records or 0))[:_ON_THE_HOME_PAGE]
    return drop_needless_notes([bar for bar in filled if bar in fullest])


def who_page(request: Request) -> Response:
    labeller = Labeller(request)
    page = page_of(request, _NAMES_A_PAGE)
    if sought := request.query_params.get("name", "").strip()[:200]:
        named = list(things_named(labeller, sought, "who", 1000))[:_NAMES_A_PAGE]
        counts = [(one, count(labeller.search, Selection.of("who", one))) for one in named]
    else:
        counts = commonest(labeller.search, _ALL, "who", values_to_count(page, _NAMES_A_PAGE))
    shown = counts[(page - 1) * _NAMES_A_PAGE : page * _NAMES_A_PAGE]
    context = {
        "sought": sought,
        "values": [labeller.link(value, records) for value, records in shown],
        "pager": pager(request, page, len(counts), _NAMES_A_PAGE),
    }
    return render(request, "who.html", context)


def what_page(request: Request) -> Response:
    labeller = Labeller(request)
    types = Refiner(labeller, _ALL).links("types", facet_counts(labeller.search, _ALL).values["types"])
    sections = labeller.search.remembered(("vocabularies", labeller.lang), lambda: _vocabularies(labeller))
    return render(request, "what.html", {"types": types, "vocabularies": sections})


def when_page(request: Request) -> Response:
    labeller = Labeller(request)
    found = facet_counts(labeller.search, _ALL)
    context = {"when": Refiner(labeller, _ALL).when(found), "undated": found.total - found.years.dated}
    return render(request, "when.html", context)


def themes_page(request: Request) -> Response:
    return render(request, "themes.html", {"themes": _themes(Labeller(request))})


def _themes(labeller: Labeller) -> list[PageLink]:
    counts = dict(facet_counts(labeller.search, _ALL).values["themes"])
    return [
        labeller.link(
            theme, counts.get(theme, 0), search_href(labeller.request, Selection.of("themes", theme))
        )
        for theme in profile().subjects(SKOS + "inScheme", ORDITO + "themes")
    ]


def _vocabularies(labeller: Labeller) -> dict[str, tuple[list[PageLink], list[PageLink]]]:
    """By a vocabulary's title: its most used concepts, and the tops of its trees."""
    grouped: dict[str, Counts] = {}
    for value, records in commonest(labeller.search, _ALL, "what", 3000):
        grouped.setdefault(_vocabulary_of(labeller, value), []).append((value, records))
    others = grouped.pop("", [])
    sections = {}
    for name, counts in grouped.items():
        title = labeller.snapshot.vocabularies.editions[name].title or label_of(name)
        sections[title] = _most_used_and_tops(labeller, counts)
    if others:
        sections[labeller.translate("Other terms")] = _most_used_and_tops(labeller, others)
    return sections


def _vocabulary_of(labeller: Labeller, value: str) -> str:
    if concept := labeller.concept(value):
        return concept.vocabulary
    for name, edition in labeller.snapshot.vocabularies.editions.items():
        if value.startswith(edition.namespaces):
            return name
    return ""


def _most_used_and_tops(labeller: Labeller, counts: Counts) -> tuple[list[PageLink], list[PageLink]]:
    def links(shown: Counts) -> list[PageLink]:
        return drop_needless_notes([labeller.link(value, records) for value, records in shown])

    most_used = most_specific(labeller, counts[:300], _CONCEPTS_A_VOCABULARY)
    tops = [pair for pair in counts if not labeller.parents(pair[0]) and pair not in most_used]
    return links(most_used), links(tops[:_CONCEPTS_A_VOCABULARY])
