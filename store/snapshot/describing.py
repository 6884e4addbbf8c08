"""What a snapshot says about one thing."""

from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import islice

from pyoxigraph import Literal, NamedNode, Store, Triple

from ...ontology.namespaces import FOAF, ORDITO, SKOS, VCARD

PREF_LABEL = NamedNode(SKOS + "prefLabel")
_LOCAL_NODE = NamedNode(ORDITO + "localNode")
_CONCEPT = NamedNode(ORDITO + "concept")
# What these point to makes no sense alone, so it is described with its owner.
_PARTS = {NamedNode(VCARD + "hasAddress"), NamedNode(FOAF + "focus")}
_CACHED_LABELS = 50_000


@dataclass
class Described:
    thing: NamedNode
    # About the thing, its document and its parts.
    triples: list[Triple] = field(default_factory=list)
    incoming: list[Triple] = field(default_factory=list)
    # Whether more things link to it than `incoming` shows.
    more_incoming: bool = False


class Describer:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._label_triples = lru_cache(maxsize=_CACHED_LABELS)(partial(_label_triples, store))

    def knows(self, thing: NamedNode) -> bool:
        """Whether it is the subject or the object of any triple."""
        if self.has_triples(thing):
            return True
        return next(self._store.quads_for_pattern(None, None, thing), None) is not None

    def has_triples(self, thing: NamedNode) -> bool:
        return next(self._store.quads_for_pattern(thing, None, None), None) is not None

    def about(self, thing: NamedNode, limit: int | None = None) -> list[Triple]:
        return [quad.triple for quad in islice(self._store.quads_for_pattern(thing, None, None), limit)]

    def describe(
        self, thing: NamedNode, own: list[Triple], document: NamedNode | None, most_incoming: int
    ) -> Described:
        """`own` is what `about` gave for the thing."""
        found = Described(thing, list(own))
        if document:
            found.triples += self.about(document)
        described = {thing, document}
        for triple in own:
            if triple.predicate not in _PARTS:
                continue
            part = triple.object
            if isinstance(part, NamedNode) and part not in described:
                found.triples += self.about(part)
                described.add(part)
        if most_incoming:
            quads = self._store.quads_for_pattern(None, None, thing)
            incoming = [quad.triple for quad in islice(quads, most_incoming)]
            found.incoming = [triple for triple in incoming if triple.subject not in described]
            found.more_incoming = next(quads, None) is not None
        return found

    def labels_around(self, found: Described) -> list[Triple]:
        """The labels of what a description points to, and of what points to it."""
        described = {triple.subject for triple in found.triples}
        others = [triple.object for triple in found.triples] + [triple.subject for triple in found.incoming]
        things = dict.fromkeys(
            node for node in others if isinstance(node, NamedNode) and node not in described
        )
        return [label for thing in things for label in self._label_triples(thing)]

    def labels(self, thing: NamedNode) -> dict[str, str]:
        """Preferred labels by language; "" is the key for no language."""
        texts = (triple.object for triple in self._label_triples(thing))
        return {text.language or "": text.value for text in texts if isinstance(text, Literal)}

    def authority(self, local: NamedNode) -> str | None:
        """What a local name or place is now linked to, if its links all agree."""
        concepts = set()
        for link in self._store.quads_for_pattern(None, _LOCAL_NODE, local):
            for quad in self._store.quads_for_pattern(link.subject, _CONCEPT, None):
                if isinstance(quad.object, NamedNode):
                    concepts.add(quad.object.value)
        return concepts.pop() if len(concepts) == 1 else None


def _label_triples(store: Store, thing: NamedNode) -> list[Triple]:
    return [quad.triple for quad in store.quads_for_pattern(thing, PREF_LABEL, None)]
