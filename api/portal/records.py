"""The page of a record, and the pages of its long lists of related records."""

from collections.abc import Iterable
from typing import Any, NamedTuple
from urllib.parse import urlencode

from pyoxigraph import NamedNode, Triple
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import DCTERMS, FOAF, ORDITO, compact, expand
from ...ontology.profile import profile
from ...ontology.quads import safe_iri
from ...store.search.documents import Published
from ...store.search.selection import Selection
from ...store.snapshot.describing import Described
from ..web.errors import HttpError
from ..web.pages import render
from .bookmarks import saved_ids
from .cards import Card, card, cards_of, kind_of, live_records, summary_of, title_of
from .citing import Citation
from .discovery import meta_tags, structured_data
from .fields import Fields, property_label
from .labels import Labeller, PageLink
from .paging import pager
from .refining import drop_needless_notes
from .state import page_of, search_href

_RELATED = 8
_RELATED_A_PAGE = 100
_EXPLORED = 12
_LICENCES = {
    "creativecommons.org/publicdomain/zero": "CC0",
    "creativecommons.org/publicdomain/mark": "Public Domain Mark",
}


class Related(NamedTuple):
    label: str
    cards: list[Card]
    more: str = ""

    @property
    def is_short(self) -> bool:
        return len(self.cards) <= 2


def record_context(labeller: Labeller, record: Published, found: Described) -> dict[str, Any]:
    targets = _by_property(labeller, found.thing, found.triples)
    title, lang = title_of(labeller, record)
    summary, summary_lang = summary_of(labeller, record)
    fields = Fields(labeller, record, targets)
    citation = Citation.of(labeller, record)
    source = labeller.snapshot.manifest.settings.sources.get(record.source)
    related = _related(labeller, record.path, targets, found.incoming)
    return {
        "record": record,
        "card": card(labeller, record),
        "heading": PageLink(title, lang=labeller.foreign(lang)),
        "kind": kind_of(labeller, record),
        "summary": PageLink(summary, lang=labeller.foreign(summary_lang)),
        "fields": fields.listed({"title": title, "description": summary}),
        "evidence": fields.evidence,
        "explore": _explore(labeller, record, targets),
        "source": labeller.source(record.source),
        "rights": [rights_link(one) for one in targets.get(DCTERMS + "rights", [])],
        "licence": rights_link(source.licence) if source and source.licence else None,
        "related": related or _alike(labeller, record),
        "saved": record.id in saved_ids(labeller.request),
        "citation": citation.text(),
        "meta": meta_tags(citation, record),
        "structured": structured_data(labeller, citation, record, summary),
    }


def schema_org(request: Request, record: Published) -> dict[str, Any]:
    labeller = Labeller(request)
    summary, _ = summary_of(labeller, record)
    return structured_data(labeller, Citation.of(labeller, record), record, summary)


def related_page(request: Request) -> Response:
    labeller = Labeller(request)
    page = page_of(request, _RELATED_A_PAGE, None)
    path = request.query_params.get("of", "")
    property = safe_iri(expand(request.query_params.get("by", "")))
    if not property or not (owners := live_records(labeller, [path])):
        raise HttpError(404, "There is no such list of related records.")
    everything = labeller.search.remembered(
        ("related", path, property), lambda: len(labeller.objects(path, property))
    )
    start = (page - 1) * _RELATED_A_PAGE
    paths = labeller.objects(path, property, start + _RELATED_A_PAGE)[start:]
    context = {
        "owner": PageLink(title_of(labeller, owners[0])[0], labeller.page(path)),
        "heading": property_label(labeller, property),
        "cards": [card(labeller, record) for record in live_records(labeller, paths)],
        "start": start + 1,
        "pager": pager(request, page, everything, _RELATED_A_PAGE),
    }
    return render(request, "related.html", context)


def rights_link(address: str) -> PageLink:
    """A licence or a rights statement, by its short name."""
    if not address.startswith(("http://", "https://")):
        return PageLink(address)
    plain = address.partition("://")[2].removeprefix("www.").rstrip("/")
    parts = plain.split("/")
    if plain.startswith("creativecommons.org/licenses/"):
        return PageLink(" ".join(("CC", *parts[2:5])).upper(), address)
    if plain.startswith("rightsstatements.org/vocab/"):
        return PageLink(f"RightsStatements.org: {parts[2]}", address)
    return PageLink(
        next((name for start, name in _LICENCES.items() if plain.startswith(start)), plain), address
    )


def _by_property(labeller: Labeller, thing: NamedNode, triples: Iterable[Triple]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for triple in triples:
        if triple.subject == thing and isinstance(triple.object, NamedNode):
            found.setdefault(triple.predicate.value, []).append(labeller.snapshot.path(triple.object.value))
    return found


def _related(
    labeller: Labeller, path: str, targets: dict[str, list[str]], incoming: list[Triple]
) -> list[Related]:
    groups = [_related_by(labeller, path, property, things) for property, things in sorted(targets.items())]
    mentions = _first_cards(labeller, _mentioning(labeller, incoming))
    groups.append(Related(labeller.translate("Mentioned by"), mentions))
    return [group for group in groups if group and group.cards]


def _related_by(labeller: Labeller, path: str, property: str, things: list[str]) -> Related | None:
    paths = [thing for thing in things if thing.startswith("/id/record/")]
    if not paths:
        return None
    more = ""
    if len(paths) > _RELATED:
        more = labeller.href("/related?" + urlencode({"of": path, "by": compact(property)}, safe=":/"))
    return Related(property_label(labeller, property), _first_cards(labeller, paths), more)


def _mentioning(labeller: Labeller, incoming: list[Triple]) -> list[str]:
    """What points to the record. A relation that has an inverse is already among the record's own."""
    paths = []
    for triple in incoming:
        property = triple.predicate.value
        if property == FOAF + "primaryTopic" or profile().inverse(property):
            continue
        if isinstance(triple.subject, NamedNode):
            paths.append(labeller.snapshot.path(triple.subject.value))
    return list(dict.fromkeys(paths))


def _first_cards(labeller: Labeller, paths: list[str]) -> list[Card]:
    return [card(labeller, record) for record in live_records(labeller, paths[:_RELATED])]


def _alike(labeller: Labeller, record: Published) -> list[Related]:
    """For a record that names no other: more with its first name, concept or place."""
    entry = record.entry
    for facet, values in (("who", entry.who), ("what", entry.what), ("where", entry.where)):
        if not values:
            continue
        selection = Selection.of(facet, values[0])
        cards = [other for other in cards_of(labeller, selection, 5) if other.id != record.id]
        if cards:
            label = labeller.translate("More: {name}", name=labeller.label(values[0])[0])
            return [Related(label, cards[:4], search_href(labeller.request, selection))]
    return []


def _explore(
    labeller: Labeller, record: Published, targets: dict[str, list[str]]
) -> dict[str, list[PageLink]]:
    def under(*properties: str) -> list[str]:
        return [
            one
            for property in properties
            for one in targets.get(property, ())
            if one not in record.entry.types
        ]

    things = {
        "Who": record.entry.who,
        "What": under(DCTERMS + "type", DCTERMS + "subject", DCTERMS + "medium", ORDITO + "period"),
        "Where": under(DCTERMS + "spatial"),
        "Themes": record.entry.themes,
    }
    links = {
        name: [labeller.link(one) for one in list(dict.fromkeys(found))[:_EXPLORED]]
        for name, found in things.items()
    }
    return {labeller.translate(name): drop_needless_notes(found) for name, found in links.items() if found}
