"""A file's statements in their order, in memory for one record and on disk for a whole file."""

import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import orjson

from ....ontology.namespaces import RDF, split

TYPE = RDF + "type"
# Gives a node's name as the file wrote it, where xml:base or rdf:ID made something else of it.
AS_WRITTEN = "urn:ordito:as-written"
_MOST_NODES_KEPT = 300
_MOST_THINGS_KEPT = 50
_INVERSE = re.compile(r"[/#](?:is\w+Of|made)$")


class Thing(NamedTuple):
    """A literal, or a node: an IRI, a relative name such as "#rossi", or "_:" and a blank node's label."""

    text: str
    lang: str = ""
    is_node: bool = False


Triple = tuple[str, str, Thing]
Properties = dict[str, list[Thing]]


class SourceGraph:
    def __init__(self) -> None:
        self._nodes: dict[str, Properties] = defaultdict(dict)
        self._referrers: dict[str, list[tuple[str, str]]] = defaultdict(list)

    def add(self, triples: Iterable[Triple]) -> None:
        for subject, property, thing in triples:
            self._nodes[subject].setdefault(property, []).append(thing)
            if thing.is_node:
                self._referrers[thing.text].append((property, subject))

    def subjects(self) -> Iterator[str]:
        return iter(self._nodes)

    def about(self, node: str) -> Properties:
        return self._nodes.get(node, {})

    def referrers(self, node: str) -> Iterator[tuple[str, str]]:
        """Each property that leads to the node, with its subject."""
        return iter(self._referrers.get(node, ()))

    def referring(self, node: str, property: str) -> list[str]:
        return list(dict.fromkeys(subject for name, subject in self.referrers(node) if name == property))

    def things(self, node: str, *properties: str) -> list[Thing]:
        found = self.about(node)
        return [thing for property in properties for thing in found.get(property, ())]

    def texts(self, node: str, *properties: str) -> list[str]:
        return [thing.text for thing in self.things(node, *properties)]

    def first(self, node: str, *properties: str) -> str:
        return next(iter(self.texts(node, *properties)), "")

    def classes(self, node: str) -> set[str]:
        """By their local names, since every vocabulary has its own Person and Place."""
        return {split(name)[1] for name in self.texts(node, TYPE)}

    def identifier(self, node: str) -> str:
        """Empty for a blank node, whose label changes from one export to the next."""
        if AS_WRITTEN in self.about(node):
            return self.first(node, AS_WRITTEN)
        return "" if is_blank(node) else node

    def excerpt(self, roots: list[str], borders: Iterable[str]) -> bytes:
        """The roots and what they lead to, as JSON-LD. The properties in `borders` are not followed."""
        closed = set(borders)
        kept = {root: self.about(root) for root in roots}
        waiting = list(kept.values())
        # The list grows while it is read.
        for properties in waiting:
            followed = (things for name, things in properties.items() if name not in closed)
            for node, _, is_node in chain.from_iterable(followed):
                if is_node and len(kept) < _MOST_NODES_KEPT and node not in kept and self.about(node):
                    kept[node] = _own_facts(self.about(node))
                    waiting.append(kept[node])
        labels: dict[str, str] = {}
        return orjson.dumps([_node_object(node, properties, labels) for node, properties in kept.items()])


class GraphOnDisk(SourceGraph):
    """In a temporary database. Oxigraph's store would lose the order, which says who the first author is."""

    def __init__(self) -> None:
        self._database = sqlite3.connect("")
        self._database.executescript(
            "CREATE TABLE triples (subject, property, text, lang, is_node);"
            "CREATE INDEX forwards ON triples (subject);"
            "CREATE INDEX backwards ON triples (text) WHERE is_node;"
        )
        self._recent = lru_cache(maxsize=1024)(self._read)

    def close(self) -> None:
        self._database.close()

    def add(self, triples: Iterable[Triple]) -> None:
        rows = ((subject, property, *thing) for subject, property, thing in triples)
        self._database.executemany("INSERT INTO triples VALUES (?, ?, ?, ?, ?)", rows)
        self._recent.cache_clear()

    def subjects(self) -> Iterator[str]:
        rows = self._database.execute("SELECT subject FROM triples GROUP BY subject ORDER BY min(rowid)")
        return (subject for (subject,) in rows)

    def about(self, node: str) -> Properties:
        return self._recent(node)

    def referrers(self, node: str) -> Iterator[tuple[str, str]]:
        query = "SELECT property, subject FROM triples WHERE is_node AND text = ? ORDER BY rowid"
        return self._database.execute(query, (node,))

    def _read(self, node: str) -> Properties:
        query = "SELECT property, text, lang, is_node FROM triples WHERE subject = ? ORDER BY rowid"
        found: Properties = {}
        for property, text, lang, is_node in dict.fromkeys(self._database.execute(query, (node,))):
            found.setdefault(property, []).append(Thing(text, lang, bool(is_node)))
        return found


def is_blank(node: str) -> bool:
    return node.startswith("_:")


def _own_facts(properties: Properties) -> Properties:
    """Without an agent's list of works, which would bring the whole file into each record."""
    return {
        name: things[:_MOST_THINGS_KEPT] for name, things in properties.items() if not _INVERSE.search(name)
    }


def _node_object(node: str, properties: Properties, labels: dict[str, str]) -> dict[str, object]:
    found: dict[str, object] = {**_json_ld(Thing(node, is_node=True), labels)}
    for property, things in properties.items():
        found[property] = [_json_ld(thing, labels) for thing in things]
    return found


def _json_ld(thing: Thing, labels: dict[str, str]) -> dict[str, str]:
    """Blank nodes are numbered afresh, so that an unchanged record gives the same bytes."""
    if thing.is_node and is_blank(thing.text):
        return {"@id": labels.setdefault(thing.text, f"_:b{len(labels)}")}
    if thing.is_node:
        return {"@id": thing.text}
    if thing.lang:
        return {"@value": thing.text, "@language": thing.lang}
    return {"@value": thing.text}
