"""JSON-LD, with no context fetched: schema.org's is known, and any other gives way to the usual prefixes."""

import re
from collections.abc import Iterator
from typing import Any

import orjson
from pyoxigraph import RdfFormat, parse

from ....base.archives.streams import Input
from ....ontology.namespaces import ORE, PREFIXES, SCHEMA
from ....ontology.record import Notice, SetAside
from ..graphs.json_documents import json_documents
from ..graphs.statements import SourceGraph
from .quads import BASE, triples_of

_SCHEMA_ORG = re.compile(r"https?://(?:www\.)?schema\.org(?:/.*)?")
_USUAL_CONTEXT = {**{name: iri for name, iri in PREFIXES.items() if name != "text"}, "ore": ORE}
_SCHEMA_CONTEXT = {
    **{name: PREFIXES[name] for name in ("dc", "dct", "dcterms", "foaf", "owl", "rdfs", "schema", "skos")},
    "@vocab": SCHEMA,
    "id": "@id",
    "type": "@type",
}
_MOST_NAMED = 10


def load_json_ld(source: Input, graph: SourceGraph) -> Iterator[Notice | SetAside]:
    unknown: set[str] = set()
    for document in json_documents(source):
        if isinstance(document, SetAside | Notice):
            yield document
            continue
        where, content, is_part = document
        faults: list[SyntaxError] = []
        try:
            data = orjson.dumps(_with_known_contexts(content, unknown))
        except (RecursionError, orjson.JSONEncodeError):
            yield SetAside(where, "It is nested too deeply. Flatten it.", b"")
            continue
        quads = parse(data, RdfFormat.JSON_LD, base_iri=BASE, lenient=True, rename_blank_nodes=not is_part)
        graph.add(triples_of(quads, faults))
        if faults:
            reason = f"It is not valid JSON-LD, so it was read only in part: {faults[0].msg}. Mend it."
            yield SetAside(where, reason, orjson.dumps(content))
    for address in sorted(unknown)[:_MOST_NAMED]:
        message = (
            f"The context {address} is not fetched, so terms that only it defines were not read. "
            "Put the context itself in the file."
        )
        yield Notice("remote-context", source.where, message)


def _with_known_contexts(content: Any, unknown: set[str]) -> Any:
    if isinstance(content, list):
        return [_with_known_contexts(item, unknown) for item in content]
    if not isinstance(content, dict):
        return content
    found = {}
    for key, item in content.items():
        if key == "@context":
            contexts = item if isinstance(item, list) else [item]
            found[key] = [_known_context(context, unknown) for context in contexts]
        elif key == "@import" and isinstance(item, str):
            found = _known_context(item, unknown) | found
        else:
            found[key] = _with_known_contexts(item, unknown)
    return found


def _known_context(context: Any, unknown: set[str]) -> Any:
    if not isinstance(context, str):
        return _with_known_contexts(context, unknown)
    if _SCHEMA_ORG.fullmatch(context):
        return _SCHEMA_CONTEXT
    unknown.add(context)
    return _USUAL_CONTEXT
