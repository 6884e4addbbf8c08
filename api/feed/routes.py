"""/feed: the change log as a Linked Data Event Stream. The root leads to volumes, and a volume to pages."""

import re

from fastapi import APIRouter
from pyoxigraph import Literal
from starlette.requests import Request
from starlette.responses import Response
from tantivy import Occur, Query

from ...ontology.namespaces import RDF, XSD
from ...store.search.reading import LIVE
from ...store.snapshot.changes import Change
from ...store.snapshot.reading import Snapshot
from ..web.changes import read_changes
from ..web.context import snapshot_of
from ..web.errors import HttpError
from ..web.statements import Statements, instant

router = APIRouter(include_in_schema=False)

# Changes in a page and in a volume. Followers remember their addresses, so these numbers are permanent.
PAGE, VOLUME = 250, 50_000
_AS = "https://www.w3.org/ns/activitystreams#"
_LDES = "https://w3id.org/ldes#"
_TREE = "https://w3id.org/tree#"
_PREFIXES = {"as": _AS, "ldes": _LDES, "tree": _TREE, "rdf": RDF, "xsd": XSD}
_RANGE = re.compile(r"([1-9][0-9]{0,14})-([1-9][0-9]{0,14})")


@router.get("/feed")
def root(request: Request) -> Response:
    snapshot = snapshot_of(request)
    statements = Statements()
    stream, node = snapshot.iri("/feed#stream"), snapshot.iri("/feed")
    statements.add(stream, "rdf:type", _LDES + "EventStream")
    statements.add(stream, _TREE + "view", node)
    statements.add(stream, _LDES + "timestampPath", _AS + "published")
    statements.add(stream, _LDES + "versionOfPath", _AS + "object")
    for activity in ("Create", "Update", "Delete"):
        statements.add(stream, f"{_LDES}version{activity}Path", "rdf:type")
        statements.add(stream, f"{_LDES}version{activity}Object", _AS + activity)
    statements.add(node, "rdf:type", _TREE + "Node")
    for first in range(1, snapshot.manifest.last_change + 1, VOLUME):
        last = min(first + VOLUME - 1, snapshot.manifest.last_change)
        (first_change,) = read_changes(snapshot, first, first)
        (last_change,) = read_changes(snapshot, last, last)
        _add_child(statements, snapshot, node, VOLUME, first_change, last_change)
    return statements.response(request, _PREFIXES)


@router.get("/feed/{span}")
def page_or_volume(request: Request, span: str) -> Response:
    snapshot = snapshot_of(request)
    statements = Statements()
    found = _RANGE.fullmatch(span)
    first, last = map(int, found.groups()) if found else (0, 0)
    width, latest = last - first + 1, snapshot.manifest.last_change
    if width not in (PAGE, VOLUME) or last % width or first > latest:
        raise HttpError(404, f"The feed has no such page. Start from {snapshot.iri('/feed')}")
    node = _node(snapshot, first, width)
    changes = read_changes(snapshot, first, last)
    statements.add(node, "rdf:type", _TREE + "Node")
    if width == VOLUME:
        for start in range(0, len(changes), PAGE):
            page = changes[start : start + PAGE]
            _add_child(statements, snapshot, node, PAGE, page[0], page[-1])
    else:
        for change in _without_withdrawn(snapshot, changes):
            member = f"{node}#{change.number}"
            statements.add(snapshot.iri("/feed#stream"), _TREE + "member", member)
            statements.add(member, "rdf:type", _AS + change.activity.title())
            statements.add(member, _AS + "object", snapshot.iri(change.path))
            statements.add(member, _AS + "published", instant(change.time))
    if last <= latest:
        # A follower need not come back. A cache must, since a withdrawal takes members away.
        statements.add(node, _LDES + "immutable", Literal(True))
    return statements.response(request, _PREFIXES)


def _without_withdrawn(snapshot: Snapshot, changes: list[Change]) -> list[Change]:
    """Of a record that is gone, only the deletion is left: followers need it to remove their copies."""
    index = snapshot.search.records
    named = Query.term_set_query(index.schema, "path", [change.path for change in changes])
    tombstones = Query.boolean_query([(Occur.Must, named), (Occur.MustNot, LIVE)])
    gone = {index.searcher.doc(address)["path"][0] for _, address in index.best(tombstones, len(changes))}
    return [change for change in changes if change.activity == "delete" or change.path not in gone]


def _node(snapshot: Snapshot, first: int, width: int) -> str:
    return snapshot.iri(f"/feed/{first}-{first + width - 1}")


def _add_child(
    statements: Statements, snapshot: Snapshot, parent: str, width: int, first: Change, last: Change
) -> None:
    """Bounds a child in time, so that a client can skip it. One that is not full has no upper bound yet."""
    bounds = {"GreaterThanOrEqualToRelation": first}
    if last.number % width == 0:
        bounds["LessThanOrEqualToRelation"] = last
    for kind, change in bounds.items():
        relation = f"{parent}#bound-{change.number}"
        statements.add(parent, _TREE + "relation", relation)
        statements.add(relation, "rdf:type", _TREE + kind)
        statements.add(relation, _TREE + "node", _node(snapshot, first.number, width))
        statements.add(relation, _TREE + "path", _AS + "published")
        statements.add(relation, _TREE + "value", instant(change.time))
