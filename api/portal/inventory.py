"""The Minerva inventory, with its totals by status, institution and region."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from starlette.requests import Request
from starlette.responses import Response

from ...ontology.minerva import (
    DIGITAL_COLLECTION,
    ENTITIES,
    INSTITUTION,
    PHYSICAL_COLLECTION,
    PROJECT,
    Entity,
)
from ...ontology.namespaces import CLD, DCTERMS, ORDITO, RDF, SKOS
from ...ontology.profile import profile
from ...store.search.selection import Selection
from .names import Labeller, PageLink, level_of
from .pages import render
from .paging import pager
from .state import page_of, search_href

_A_PAGE = 100
_COUNTED = (INSTITUTION, PROJECT, DIGITAL_COLLECTION, PHYSICAL_COLLECTION)
# A thing, or "" for none, with its numbers.
Rows = list[tuple[str, list[int]]]


def inventory_page(request: Request) -> Response:
    names, page = Labeller(request), page_of(request, _A_PAGE, None)
    totals = names.search.counter.remembered("inventory", lambda: _totals(names))

    def named(rows: Rows) -> list[tuple[PageLink, list[int]]]:
        return [
            (names.link(thing) if thing else PageLink(names.say("Not stated")), numbers)
            for thing, numbers in rows
        ]

    context = {
        "entities": [
            names.link(entity.iri, number, search_href(request, Selection.of("entity", entity.slug)))
            for entity, number in totals["entities"].items()
        ],
        "statuses": named(totals["statuses"]),
        "institutions": named(totals["institutions"][(page - 1) * _A_PAGE : page * _A_PAGE]),
        "regions": named(totals["regions"]),
        "pager": pager(request, page, len(totals["institutions"]), _A_PAGE),
    }
    return render(request, "inventory.html", context)


def _totals(names: Labeller) -> dict[str, Any]:
    members = {entity: set(names.subjects(RDF + "type", entity.iri)) for entity in ENTITIES}

    def numbers(things: set[str], entities: Iterable[Entity]) -> list[int]:
        return [len(things & members[entity]) for entity in entities]

    by_status: dict[str, set[str]] = {
        one: set() for one in profile().subjects(SKOS + "inScheme", ORDITO + "project-statuses")
    }
    for project in members[PROJECT]:
        status = next((one for one in names.objects(project, ORDITO + "status") if one in by_status), "")
        by_status.setdefault(status, set()).update(
            (project, *names.objects(project, ORDITO + "createdCollection"))
        )
    holdings = {institution: _holdings(names, institution) for institution in members[INSTITUTION]}
    by_region: dict[str, set[str]] = defaultdict(set)
    for institution, held in holdings.items():
        places = names.objects(institution, DCTERMS + "spatial")
        regions = {
            one for place in places for one in (place, *names.lineage(place)) if level_of(one) == "Region"
        }
        for region in regions or [""]:
            by_region[region] |= held
    return {
        "entities": {entity: len(things) for entity, things in members.items()},
        "statuses": [(status, numbers(things, _COUNTED[1:3])) for status, things in by_status.items()],
        "institutions": _ranked([(one, numbers(held, _COUNTED[1:])) for one, held in holdings.items()]),
        "regions": _ranked([(one, numbers(held, _COUNTED)) for one, held in by_region.items()]),
    }


def _holdings(names: Labeller, institution: str) -> set[str]:
    """Itself, the projects in its charge, and the collections that it owns or holds."""
    properties = (ORDITO + "inChargeOf", ORDITO + "owns", CLD + "isLocationOf")
    return {institution, *(one for property in properties for one in names.objects(institution, property))}


def _ranked(rows: Rows) -> Rows:
    return sorted(rows, key=lambda row: (not row[0], -sum(row[1]), row[0]))
