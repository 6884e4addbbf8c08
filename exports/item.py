"""A published record, with what its formats need from the rest of the snapshot."""

from collections import defaultdict
from functools import cached_property

from pyoxigraph import NamedNode, Triple

from ..ontology.record import Value
from ..store.search.documents import Published
from ..store.settings import SourceSettings
from ..store.snapshot.reading import Snapshot
from .edm_requirements import Assessment, assess

RECORDS = "/id/record/"


class Item:
    """The graph is read only when a format asks for it."""

    def __init__(self, snapshot: Snapshot, record: Published, *, online: bool = True) -> None:
        self.snapshot = snapshot
        self.record = record
        self.entry = record.entry
        self.uri = snapshot.iri(record.path)
        # False for a file that must make sense even if this site is never served.
        self.online = online

    @property
    def source(self) -> SourceSettings:
        return self.snapshot.manifest.settings.sources[self.record.source]

    @cached_property
    def values(self) -> list[Value]:
        """An article names records by their paths, which mean nothing away from this site."""
        values = []
        for value in self.entry.values:
            if value.text.startswith(RECORDS):
                value = value._replace(text=self.snapshot.iri(value.text))
            values.append(value)
        return values

    @cached_property
    def triples(self) -> list[Triple]:
        return self.snapshot.describer.about(NamedNode(self.uri))

    @cached_property
    def links(self) -> dict[str, list[str]]:
        """The IRIs that the record leads to, by predicate. Sorted, so that a rebuild changes nothing."""
        found = defaultdict(list)
        for triple in self.triples:
            target = triple.object
            if isinstance(target, NamedNode):
                found[triple.predicate.value].append(target.value)
        return {predicate: sorted(found[predicate]) for predicate in sorted(found)}

    @cached_property
    def edm(self) -> Assessment:
        return assess(self.values, self.entry.kind, self.links, self.source.edm, self.source.language)

    def authorities(self, predicate: str) -> list[str]:
        """What one predicate leads to outside the site. Quicker than `links`, which reads the text too."""
        quads = self.snapshot.store.quads_for_pattern(NamedNode(self.uri), NamedNode(predicate), None)
        targets = (quad.object.value for quad in quads if isinstance(quad.object, NamedNode))
        return sorted(iri for iri in targets if not iri.startswith(self.snapshot.iri("/id/")))

    def identifiers(self) -> list[str]:
        """Addresses for formats that have only dc:identifier: the provider's page, then ours."""
        addresses = []
        if self.entry.page:
            addresses.append(self.entry.page)
        if self.online:
            addresses.append(self.uri)
        return addresses
