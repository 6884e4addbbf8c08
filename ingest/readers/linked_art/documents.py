"""Finding the objects of a file, in whatever wrapper they were exported."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import orjson

from ....base.archives.streams import Input
from ....ontology.record import Notice, ReadResult, Record, SetAside
from ..graphs.json_documents import id_of, json_documents, type_of
from ..reader import NoRecordsError
from .objects import object_values

_OBJECTS = ("HumanMadeObject", "ManMadeObject", "DigitalObject")
_LISTS = ("", "OrderedCollection", "OrderedCollectionPage")
# From an object to its production, a part of that, its maker, their birth and its time span.
_DEPTH = 6
_EMBEDDED_KEYS = {
    "type", "_label", "label", "identified_by", "classified_as", "equivalent", "exact_match", "born",
    "died", "timespan", "carried_out_by", "took_place_at", "technique", "begin_of_the_begin",
    "end_of_the_end", "represents", "about", "access_point",
}  # fmt: skip


def read_linked_art(source: Input) -> Iterator[ReadResult]:
    found = False
    others: Counter[str] = Counter()
    for document in json_documents(source):
        results = (
            [document] if isinstance(document, SetAside | Notice) else _records(document.content, others)
        )
        for result in results:
            found = True
            yield result
    kinds = ", ".join(f"{count} {kind}" for kind, count in others.most_common(5))
    if not found:
        raise NoRecordsError(
            f"{source.where} is Linked Art, but has no object ({kinds}). Give the objects' files."
        )
    if others:
        yield Notice("not-objects", source.where, f"Only objects become records, and not these: {kinds}.")


def _records(content: Any, others: Counter[str]) -> Iterator[Record]:
    """What is not an object is counted in `others`."""
    nodes = list(_top_nodes(content))
    described = {id_of(node): node for node in nodes if id_of(node) and type_of(node) not in _OBJECTS}
    for node in nodes:
        if type_of(node) in _OBJECTS:
            whole = _embedded(node, described, _DEPTH) if described else node
            yield Record(id_of(node), object_values(whole), original=orjson.dumps(whole))
        else:
            others[type_of(node)] += 1


def _top_nodes(content: Any) -> Iterator[dict[str, Any]]:
    waiting = [content]
    while waiting:
        item = waiting.pop()
        if isinstance(item, list):
            waiting += reversed(item)
        elif isinstance(item, dict) and type_of(item) not in _LISTS:
            yield item
        elif isinstance(item, dict):
            waiting += reversed([inner for key, inner in item.items() if key != "@context"])


def _embedded(content: Any, described: dict[str, dict[str, Any]], depth: int) -> Any:
    """With what the same document says elsewhere of the makers and other things that it refers to."""
    if not depth or not isinstance(content, list | dict):
        return content
    if isinstance(content, list):
        return [_embedded(item, described, depth) for item in content]
    whole = dict(content)
    for key, item in described.get(id_of(content), {}).items():
        if key in _EMBEDDED_KEYS:
            whole.setdefault(key, item)
    return {key: _embedded(item, described, depth - 1) for key, item in whole.items()}
