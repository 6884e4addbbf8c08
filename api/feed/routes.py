"""/feed: the change log as a Linked Data Event Stream. The root leads to volumes, and a volume to pages."""

import re

from fastapi import APIRouter
from pyoxigraph import Literal
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import RDF, XSD
from ...store.snapshot.changes import Change
from ...store.snapshot.reading import Snapshot
from ..web.context import snapshot_of
from ..web.errors import HttpError
from ..web.statements import Statements, instant

router = APIRouter(include_in_schema=False)

# Changes in a page and in a volume. Caches keep both for good, so these numbers are permanent.
PAGE, VOLUME = 250, 50_000
_AS, _LDES, _TREE = (
    "https://www.w3.org/ns/activitystreams#",
    "https://w3id.org/ldes#",
    "https://w3id.org/tree#",
)
_PREFIXES = {"as": _AS, "ldes": _LDES, "tree": _TREE, "rdf": RDF, "xsd": XSD}
_RANGE = re.compile(r"([1-9][0-9]{0,14})-([1-9][0-9]{0,14})")
_FOR_GOOD = "public, max-age=31536000, immutable"


@router.get("/feed")
def root(request: Request) -> Response:
    snapshot, said = snapshot_of(request), Statements()
    stream, node = snapshot.iri("/feed#stream"), snapshot.iri("/feed")
    said.say(stream, "rdf:type", _LDES + "EventStream")
    said.say(stream, _TREE + "view", node)
    said.say(stream, _LDES + "timestampPath", _AS + "published")
    said.say(stream, _LDES + "versionOfPath", _AS + "object")
    for activity in ("Create", "Update", "Delete"):
        said.say(stream, f"{_LDES}version{activity}Path", "rdf:type")
        said.say(stream, f"{_LDES}version{activity}Object", _AS + activity)
    said.say(node, "rdf:type", _TREE + "Node")
    for first in range(1, snapshot.manifest.last_change + 1, VOLUME):
        ends = (first, min(first + VOLUME - 1, snapshot.manifest.last_change))
        _relate(said, snapshot, node, VOLUME, *(snapshot.changes.read(end, end)[0] for end in ends))
    return said.response(request, _PREFIXES)


@router.get("/feed/{span}")
def part(request: Request, span: str) -> Response:
    snapshot, said = snapshot_of(request), Statements()
    first, last = map(int, found.groups()) if (found := _RANGE.fullmatch(span)) else (0, 0)
    width, latest = last - first + 1, snapshot.manifest.last_change
    if width not in (PAGE, VOLUME) or last % width or first > latest:
        raise HttpError(404, f"The feed has no such page. Start from {snapshot.iri('/feed')}")
    node, changes = _node(snapshot, first, width), snapshot.changes.read(first, min(last, latest))
    said.say(node, "rdf:type", _TREE + "Node")
    if width == VOLUME:
        for start in range(0, len(changes), PAGE):
            _relate(said, snapshot, node, PAGE, changes[start], changes[start : start + PAGE][-1])
    else:
        for change in changes:
            member = f"{node}#{change.number}"
            said.say(snapshot.iri("/feed#stream"), _TREE + "member", member)
            said.say(member, "rdf:type", _AS + change.activity.title())
            said.say(member, _AS + "object", snapshot.iri(change.path))
            said.say(member, _AS + "published", instant(change.time))
    if last > latest:
        return said.response(request, _PREFIXES)
    said.say(node, _LDES + "immutable", Literal(True))
    return said.response(request, _PREFIXES, _FOR_GOOD)


def _node(snapshot: Snapshot, first: int, width: int) -> str:
    return snapshot.iri(f"/feed/{first}-{first + width - 1}")


def _relate(
    said: Statements, snapshot: Snapshot, parent: str, width: int, first: Change, last: Change
) -> None:
    """Bounds a child in time, so that a client can skip it. One that is not full has no upper bound yet."""
    bounds = {"GreaterThanOrEqualToRelation": first}
    if last.number % width == 0:
        bounds["LessThanOrEqualToRelation"] = last
    for kind, change in bounds.items():
        relation = f"{parent}#bound-{change.number}"
        said.say(parent, _TREE + "relation", relation)
        said.say(relation, "rdf:type", _TREE + kind)
        said.say(relation, _TREE + "node", _node(snapshot, first.number, width))
        said.say(relation, _TREE + "path", _AS + "published")
        said.say(relation, _TREE + "value", instant(change.time))
