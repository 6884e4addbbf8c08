"""Manifests and collections as records. What a collection only lists is not fetched."""

from collections.abc import Iterator
from typing import Any

import orjson

from ....base.archives.streams import Input
from ....base.locations import is_web
from ....ontology.namespaces import DC, DCTERMS, ORDITO
from ....ontology.record import Notice, ReadResult, Record, SetAside, Value
from ..graphs.json_documents import id_of, json_documents, objects_in, type_of
from ..reader import NoRecordsError
from .images import image_values
from .texts import metadata_values, rights_values, text_values

_MEMBERS = ("members", "collections", "manifests", "items")
_DATES = (DC + "date", DCTERMS + "created", DCTERMS + "issued")


def read_iiif(source: Input) -> Iterator[ReadResult]:
    found = False
    for document in json_documents(source):
        results = (
            [document]
            if isinstance(document, SetAside | Notice)
            else _results(document.content, document.where)
        )
        for result in results:
            found = True
            yield result
    if not found:
        raise NoRecordsError(
            f"{source.where} is a IIIF collection that lists no member. If it has pages, give those."
        )


def _results(content: Any, where: str) -> Iterator[ReadResult]:
    kind = type_of(content) if isinstance(content, dict) else ""
    if kind == "Collection":
        yield from _members(content, set(), where)
    elif kind == "Manifest":
        yield _record(content, [], where)
    else:
        yield SetAside(where, "It is neither a IIIF manifest nor a collection.", orjson.dumps(content))


def _members(collection: dict[str, Any], seen: set[str], where: str) -> Iterator[ReadResult]:
    """Version 2 may list a member twice, under `members` and under `manifests`."""
    is_record = id_of(collection) in seen
    whole = [Value(DCTERMS + "isPartOf", id_of(collection), origin="collection")]
    if not is_record:
        whole = list(text_values(DCTERMS + "isPartOf", collection.get("label"), "collection")) or whole
    position = 0
    for member in objects_in(collection, *_MEMBERS):
        if id_of(member) in seen:
            continue
        if id_of(member):
            seen.add(id_of(member))
        position += 1
        place = Value(ORDITO + "position", str(position), origin="collection")
        yield _record(member, [*whole, place], f"{where}, member {position}")
        if type_of(member) == "Collection":
            yield from _members(member, seen, where)


def _record(content: dict[str, Any], placing: list[Value], where: str) -> Record | SetAside:
    if type_of(content) == "Collection":
        content = {key: item for key, item in content.items() if key not in _MEMBERS}
    original = orjson.dumps(content)
    identifier = id_of(content)
    if not identifier and not content.get("label"):
        return SetAside(where, "It has neither an id nor a label.", original)
    values = list(text_values(DC + "title", content.get("label"), "label"))
    for key in ("summary", "description"):
        values += text_values(DC + "description", content.get(key), key)
    values += metadata_values(content)
    values += _fallbacks(content, {value.property for value in values})
    values += rights_values(content)
    values += _links(content)
    values += _relations(content)
    values += image_values(content)
    return Record(identifier, _once_each([*values, *placing]), original=original)


def _once_each(values: list[Value]) -> tuple[Value, ...]:
    """`metadata` often repeats the label and the summary."""
    first: dict[tuple[str, str, str], Value] = {}
    for value in values:
        first.setdefault((value.property or value.origin, value.text, value.lang), value)
    return tuple(value for value in first.values() if value.text)


def _fallbacks(content: dict[str, Any], stated: set[str]) -> Iterator[Value]:
    """navDate is only for sorting, and a provider may be a mere host, so `metadata` comes first."""
    date = content.get("navDate")
    if isinstance(date, str) and stated.isdisjoint(_DATES):
        yield Value(DC + "date", date.partition("T")[0], origin="navDate")
    if ORDITO + "heldBy" not in stated:
        for provider in objects_in(content, "provider")[:1]:
            # Further lines are its postal address.
            yield from list(text_values(ORDITO + "heldBy", provider.get("label"), "provider"))[:1]


def _links(content: dict[str, Any]) -> Iterator[Value]:
    if type_of(content) == "Collection":
        yield Value(DC + "type", "Collection", origin="type")
    elif is_web(id_of(content)):
        yield Value(ORDITO + "iiif", id_of(content), origin="id")
    for key in ("homepage", "related"):
        pages = [page for page in objects_in(content, key) if "html" in str(page.get("format", "html"))]
        for number, page in enumerate(filter(is_web, map(id_of, pages))):
            yield Value(DC + "relation" if number else ORDITO + "page", page, origin=key)


def _relations(content: dict[str, Any]) -> Iterator[Value]:
    for key in ("partOf", "within"):
        for whole in objects_in(content, key):
            labels = list(text_values(DCTERMS + "isPartOf", whole.get("label"), key))
            yield from labels or [Value(DCTERMS + "isPartOf", id_of(whole), origin=key)]
    for key in ("seeAlso", "rendering"):
        for other in objects_in(content, key)[:3]:
            yield Value("", id_of(other), origin=key)
