"""Reads agents and places back from their nodes, which are all that the ledger keeps of them."""

import re
from collections import defaultdict
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode, RdfFormat, parse

from ...base.text import words
from ...ontology.namespaces import ORDITO, SKOS
from ...ontology.quads import HOME, iri

AGENTS, LOCAL_PLACES, KNOWN_PLACES = "/id/agent/", "/id/place/", "/id/geo/"
# How the nodes of agents and places begin, and those of links.
NAMED_STARTS = tuple(f"<{HOME}{start}".encode() for start in (AGENTS, LOCAL_PLACES, KNOWN_PLACES))
_LINK_START = f"<{HOME}/id/link/".encode()
_LOCAL_NODE = iri(ORDITO + "localNode").encode()
# Stands in for the base URL while a node is parsed.
_SCHEME = "site:"
_LIFE_DATES = re.compile(r" \([^()]*\d[^()]*\)$")


@dataclass(frozen=True)
class NamedThing:
    """For a name that is linked to a vocabulary, `path` is the URI that it would have had unlinked."""

    path: str
    labels: tuple[str, ...]
    born: str = ""
    died: str = ""
    outside_id: str = ""
    # For a known place: the URI that it would have had as a local one.
    local_path: str = ""

    @property
    def is_agent(self) -> bool:
        return self.path.startswith(AGENTS)

    @property
    def name(self) -> str:
        """Without an agent's life dates."""
        return _LIFE_DATES.sub("", self.labels[0]) if self.is_agent else self.labels[0]

    def name_words(self) -> list[str]:
        return sorted(words(self.name))


def described_thing(node: bytes) -> NamedThing | None:
    """The agent or place that the node describes, if it does."""
    if not node.startswith(NAMED_STARTS):
        return None
    path, objects = _read(node)
    if SKOS + "prefLabel" not in objects:
        return None
    return NamedThing(
        path=path,
        labels=tuple(objects[SKOS + "prefLabel"]),
        born="".join(objects[ORDITO + "birthYear"]),
        died="".join(objects[ORDITO + "deathYear"]),
        outside_id="".join(objects[SKOS + "exactMatch"]),
    )


def linked_thing(node: bytes) -> NamedThing | None:
    """The name or place that the node is the link of, if it is."""
    if not node.startswith(_LINK_START) or _LOCAL_NODE not in node:
        return None
    _, objects = _read(node)
    local, concept = "".join(objects[ORDITO + "localNode"]), "".join(objects[ORDITO + "concept"])
    labels = tuple(objects[ORDITO + "value"])
    if concept.startswith(KNOWN_PLACES):
        return NamedThing(concept, labels, local_path=local)
    return NamedThing(local, labels)


def _read(node: bytes) -> tuple[str, defaultdict[str, list[str]]]:
    """The subject, and the objects by predicate. Our own IRIs come as paths."""
    subject = ""
    objects = defaultdict(list)
    for quad in parse(node.replace(HOME.encode(), _SCHEME.encode()), RdfFormat.N_QUADS, lenient=True):
        term = quad.object
        if not subject and isinstance(quad.subject, NamedNode):
            subject = quad.subject.value.removeprefix(_SCHEME)
        if isinstance(term, NamedNode):
            objects[quad.predicate.value].append(term.value.removeprefix(_SCHEME))
        elif isinstance(term, Literal):
            objects[quad.predicate.value].append(term.value)
    return subject, objects
