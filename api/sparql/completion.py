"""/sparql/complete: the classes and properties in use, and concepts by their labels."""

from collections import Counter
from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import BaseModel
from starlette.requests import Request

from ...base.text import fold
from ...ontology.namespaces import PREFIXES, TEXT, compact
from ...ontology.profile import profile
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
    return [
        Completion(iri=concept.uri, label=concept.label(lang), note=concept.note)
        for concept in snapshot.vocabularies.search(typed, name, limit=_MOST)
    ]
