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
from .bookmarks import saved_ids
from .cards import Card, card, cards_of, kind_of, live_records, summary_of, title_of
from .citing import Citation
from .discovery import meta_tags, structured_data
from .fields import Fields, property_label
from .names import Labeller, PageLink
from .pages import render
from .paging import pager
from .refining import distinct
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


def record_context(names: Labeller, record: Published, found: Described) -> dict[str, Any]:
    pointed = _by_property(names, found.thing, found.triples)
    title, lang = title_of(names, record)
    summary, summary_lang = summary_of(names, record)
    fields = Fields(names, record, pointed)
    reference = Citation.of(names, record)
    source = names.snapshot.manifest.settings.sources.get(record.source)
    related = _related(names, record.path, pointed, found.incoming)
    return {
        "record": record,
        "card": card(names, record),
        "heading": PageLink(title, lang=names.foreign(lang)),
        "kind": kind_of(names, record),
        "summary": PageLink(summary, lang=names.foreign(summary_lang)),
        "fields": fields.listed({"title": title, "description": summary}),
        "evidence": fields.evidence,
        "explore": _explore(names, record, pointed),
        "source": names.source(record.source),
        "rights": [rights_link(one) for one in pointed.get(DCTERMS + "rights", [])],
        "licence": rights_link(source.licence) if source and source.licence else None,
        "related": related or _alike(names, record),
        "saved": record.id in saved_ids(names.request),
        "citation": reference.text(),
        "meta": meta_tags(reference, record),
        "structured": structured_data(names, reference, record, summary),
    }


def related_page(request: Request) -> Response:
    names, page = Labeller(request), page_of(request, _RELATED_A_PAGE, None)
    path, property = request.query_params.get("of", ""), safe_iri(expand(request.query_params.get("by", "")))
    if not property or not (owners := live_records(names, [path])):
        raise HttpError(404, "There is no such list of related records.")
    everything = names.search.counter.remembered(
        ("related", path, property), lambda: len(names.objects(path, property))
    )
    start = (page - 1) * _RELATED_A_PAGE
    paths = names.objects(path, property, start + _RELATED_A_PAGE)[start:]
    context = {
        "owner": PageLink(title_of(names, owners[0])[0], names.page(path)),
        "heading": property_label(names, property),
        "cards": [card(names, record) for record in live_records(names, paths)],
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


def _by_property(names: Labeller, thing: NamedNode, triples: Iterable[Triple]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for triple in triples:
        if triple.subject == thing and isinstance(triple.object, NamedNode):
            found.setdefault(triple.predicate.value, []).append(names.snapshot.path(triple.object.value))
    return found


def _related(
    names: Labeller, path: str, pointed: dict[str, list[str]], incoming: list[Triple]
) -> list[Related]:
    groups = []
    for property, targets in sorted(pointed.items()):
        if paths := [target for target in targets if target.startswith("/id/record/")]:
            cards = [card(names, record) for record in live_records(names, paths[:_RELATED])]
            more = names.href("/related?" + urlencode({"of": path, "by": compact(property)}, safe=":/"))
            groups.append(
                Related(property_label(names, property), cards, more if len(paths) > _RELATED else "")
            )
    # A relation with an inverse is among the record's own.
    others = (
        names.snapshot.path(triple.subject.value)
        for triple in incoming
        if isinstance(triple.subject, NamedNode)
        and triple.predicate.value != FOAF + "primaryTopic"
        and not profile().inverse(triple.predicate.value)
    )
    cards = [card(names, record) for record in live_records(names, list(dict.fromkeys(others))[:_RELATED])]
    return [group for group in (*groups, Related(names.say("Mentioned by"), cards)) if group.cards]


def _alike(names: Labeller, record: Published) -> list[Related]:
    """For a record that names no other: more with its first name, concept or place."""
    entry = record.entry
    for facet, values in (("who", entry.who), ("what", entry.what), ("where", entry.where)):
        for selection in (Selection.of(facet, value) for value in values[:1]):
            if cards := [one for one in cards_of(names, selection, 5) if one.id != record.id]:
                label = names.say("More: {name}", name=names.label(values[0])[0])
                return [Related(label, cards[:4], search_href(names.request, selection))]
    return []


def _explore(names: Labeller, record: Published, pointed: dict[str, list[str]]) -> dict[str, list[PageLink]]:
    def under(*properties: str) -> list[str]:
        return [
            one
            for property in properties
            for one in pointed.get(property, ())
            if one not in record.entry.types
        ]

    things = {
        "Who": record.entry.who,
        "What": under(DCTERMS + "type", DCTERMS + "subject", DCTERMS + "medium", ORDITO + "period"),
        "Where": under(DCTERMS + "spatial"),
        "Themes": record.entry.themes,
    }
    links = {
        name: [names.link(one) for one in list(dict.fromkeys(found))[:_EXPLORED]]
        for name, found in things.items()
    }
    return {names.say(name): distinct(found) for name, found in links.items() if found}
