"""The Minerva inventory, with its totals by status, institution and region."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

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
from ..web.pages import render
from .labels import Labeller, PageLink, level_of
from .paging import pager
from .state import page_of, search_href

_A_PAGE = 100
# A thing, or "" for none, with its numbers.
Rows = list[tuple[str, list[int]]]


@dataclass(frozen=True)
class InventoryTotals:
    entities: dict[Entity, int]
    statuses: Rows
    institutions: Rows
    regions: Rows


def inventory_page(request: Request) -> Response:
    labeller = Labeller(request)
    page = page_of(request, _A_PAGE, None)
    totals = labeller.search.remembered("inventory", lambda: _totals(labeller))

    def named(rows: Rows) -> list[tuple[PageLink, list[int]]]:
        return [
            (labeller.link(thing) if thing else PageLink(labeller.translate("Not stated")), numbers)
            for thing, numbers in rows
        ]

    context = {
        "entities": [
            labeller.link(entity.iri, number, search_href(request, Selection.of("entity", entity.slug)))
            for entity, number in totals.entities.items()
        ],
        "statuses": named(totals.statuses),
        "institutions": named(totals.institutions[(page - 1) * _A_PAGE : page * _A_PAGE]),
        "regions": named(totals.regions),
        "pager": pager(request, page, len(totals.institutions), _A_PAGE),
    }
    return render(request, "inventory.html", context)


def _totals(labeller: Labeller) -> InventoryTotals:
    members = {entity: set(labeller.subjects(RDF + "type", entity.iri)) for entity in ENTITIES}

    def rows(groups: dict[str, set[str]], *columns: Entity) -> Rows:
        return [
            (key, [len(things & members[entity]) for entity in columns]) for key, things in groups.items()
        ]

    by_status = _by_status(labeller, members[PROJECT])
    holdings = {institution: _holdings(labeller, institution) for institution in members[INSTITUTION]}
    by_region = _by_region(labeller, holdings)
    return InventoryTotals(
        entities={entity: len(things) for entity, things in members.items()},
        statuses=rows(by_status, PROJECT, DIGITAL_COLLECTION),
        institutions=_ranked(rows(holdings, PROJECT, DIGITAL_COLLECTION, PHYSICAL_COLLECTION)),
        regions=_ranked(rows(by_region, INSTITUTION, PROJECT, DIGITAL_COLLECTION, PHYSICAL_COLLECTION)),
    )


def _by_status(labeller: Labeller, projects: Iterable[str]) -> dict[str, set[str]]:
    """The projects in each status, with the collections that they created."""
    statuses = profile().subjects(SKOS + "inScheme", ORDITO + "project-statuses")
    found: dict[str, set[str]] = {status: set() for status in statuses}
    for project in projects:
        stated = [status for status in labeller.objects(project, ORDITO + "status") if status in statuses]
        things = found.setdefault(stated[0] if stated else "", set())
        things.add(project)
        things.update(labeller.objects(project, ORDITO + "createdCollection"))
    return found


def _by_region(labeller: Labeller, holdings: dict[str, set[str]]) -> dict[str, set[str]]:
    found: dict[str, set[str]] = defaultdict(set)
    for institution, held in holdings.items():
        places = []
        for place in labeller.objects(institution, DCTERMS + "spatial"):
            places += [place, *labeller.lineage(place)]
        regions = {place for place in places if level_of(place) == "Region"}
        for region in regions or [""]:
            found[region] |= held
    return found


def _holdings(labeller: Labeller, institution: str) -> set[str]:
    """Itself, the projects in its charge, and the collections that it owns or holds."""
    properties = (ORDITO + "inChargeOf", ORDITO + "owns", CLD + "isLocationOf")
    return {institution, *(one for property in properties for one in labeller.objects(institution, property))}


def _ranked(rows: Rows) -> Rows:
    return sorted(rows, key=lambda row: (not row[0], -sum(row[1]), row[0]))
