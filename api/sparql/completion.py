"""/sparql/complete: the classes and properties in use, and concepts, agents and places by their labels."""

from collections import Counter
from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import BaseModel
from pyoxigraph import NamedNode
from starlette.requests import Request

from ...base.text import fold
from ...ontology.namespaces import PREFIXES, TEXT, compact
from ...ontology.profile import profile
from ...store.search.suggesting import names, typed_words
from ...store.snapshot.reading import Snapshot
from ..web.context import snapshot_of

router = APIRouter(tags=["sparql"])

_MOST = 20


class Completion(BaseModel):
    iri: str
    label: str = ""
    note: str = ""


@router.get("/sparql/complete")
def complete(
    request: Request,
    q: Annotated[str, Query(max_length=200)],
    kind: Literal["concept", "class", "property"] = "concept",
    lang: Annotated[str, Query(max_length=20)] = "en",
) -> list[Completion]:
    """Terms for the editor. A prefix, as in `ulan:Caravag`, keeps to one namespace."""
    snapshot = snapshot_of(request)
    if kind == "concept":
        return _concepts(snapshot, q, lang)
    if kind == "class":
        return _terms(snapshot.statistics.classes(), q, lang)
    return _terms(snapshot.statistics.predicates() + Counter([TEXT + "query"]), q, lang)


def _terms(used: Counter[str], typed: str, lang: str) -> list[Completion]:
    """Those that start with what was typed come first, and then the most used."""
    typed = fold(typed)
    found = []
    for iri, _ in used.most_common():
        labels = profile().labels(iri)
        names = [fold(name) for name in (compact(iri), iri, *labels.values())]
        if any(typed in name for name in names):
            found.append((not names[0].startswith(typed), Completion(iri=iri, label=labels.get(lang, ""))))
    return [suggestion for _, suggestion in sorted(found, key=lambda entry: entry[0])[:_MOST]]


def _concepts(snapshot: Snapshot, typed: str, lang: str) -> list[Completion]:
    prefix, colon, words = typed.partition(":")
    name = None
    if colon and prefix in snapshot.vocabularies.editions:
        name, typed = prefix, words
    elif colon and prefix in PREFIXES:
        typed = words
    concepts = [
        Completion(iri=concept.uri, label=concept.label(lang), note=concept.note)
        for concept in snapshot.vocabularies.search(typed, name, limit=_MOST)
    ]
    if colon and (name or prefix in PREFIXES):
        return concepts
    # A large vocabulary always has something to offer, and must leave room for the site's own names.
    own = _agents_and_places(snapshot, typed, lang, max(_MOST - len(concepts), _MOST // 4))
    return concepts[: _MOST - len(own)] + own


def _agents_and_places(snapshot: Snapshot, typed: str, lang: str, most: int) -> list[Completion]:
    found = []
    for iri in names(snapshot.search, typed_words(typed), most):
        labels = snapshot.describer.labels(NamedNode(iri))
        label = labels.get(lang) or next(iter(labels.values()), "")
        found.append(Completion(iri=iri, label=label, note=snapshot.path(iri)))
    return found
