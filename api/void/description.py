"""The site as VoID and DCAT. Every count was kept up at publication."""

from collections import Counter
from collections.abc import Mapping

from pyoxigraph import Literal

from ...ontology.keys import key_for
from ...ontology.namespaces import ORDITO, split
from ...ontology.quads import ONTOLOGY_GRAPH, SHARED_GRAPH, safe_iri, source_graph, vocabulary_graph
from ...store.settings import Settings
from ...store.snapshot.reading import Snapshot
from ...store.snapshot.statistics import GraphCounts
from .catalogue import CatalogueEntry, DataCatalogue

SD = "http://www.w3.org/ns/sparql-service-description#"
_SERVICES = {
    "/sparql": ("SPARQL", "https://www.w3.org/TR/sparql11-protocol/"),
    "/oai": ("OAI-PMH", "http://www.openarchives.org/OAI/2.0/openarchivesprotocol.htm"),
    "/feed": ("Changes", "https://w3id.org/ldes/specification"),
}


class SiteDescription(DataCatalogue):
    def __init__(self, snapshot: Snapshot, settings: Settings) -> None:
        super().__init__(snapshot, settings)
        self._site_dataset = self._document + "#dataset"
        self._counts = {snapshot.path(name): counts for name, counts in snapshot.statistics.graphs.items()}

    def add_site(self) -> None:
        snapshot, whole, statistics = self._snapshot, self._site_dataset, self._snapshot.statistics
        settings = self._settings
        description = (
            settings.description or f"The cultural heritage records of {settings.name}, as linked data."
        )
        self.add(self._document, "rdf:type", "void:DatasetDescription")
        self.add(self._document, "foaf:primaryTopic", whole)
        self.add_catalogue(description)
        self.add_entry(
            CatalogueEntry(whole, "", settings.name, description, settings.licence, self._publisher)
        )
        self._add_counts(whole, statistics.predicates(), statistics.classes())
        self.add(whole, "foaf:homepage", snapshot.iri("/"))
        self.add(whole, "void:uriSpace", Literal(snapshot.iri("/id/")))
        self.add(whole, "void:uriLookupEndpoint", snapshot.iri("/resource?uri="))
        self.add(whole, "void:entities", sum(snapshot.manifest.records.values()))
        self.add(whole, "void:vocabulary", *sorted({_vocabulary(term) for term in statistics.predicates()}))
        for path, (title, standard) in _SERVICES.items():
            service = f"{self._document}#{path[1:]}"
            self.add(self._document, "dcat:service", service)
            self.add(service, "rdf:type", "dcat:DataService")
            self.add(service, "dcterms:title", Literal(title))
            self.add(service, "dcterms:conformsTo", standard)
            self.add(service, "dcat:endpointURL", snapshot.iri(path))
            self.add(service, "dcat:servesDataset", whole)
        shared = CatalogueEntry(
            iri=self._document + "#shared",
            graph=SHARED_GRAPH,
            title="Places, languages and terms that the sources share",
            description=f"The places, languages and terms that the records of {settings.name} link to.",
            licence=settings.licence,
            holder=self._publisher,
        )
        self._add_graph(shared)
        if ONTOLOGY_GRAPH in self._counts:
            title, about = "The ontology", f"The classes and properties of the records of {settings.name}."
            dataset = self._document + "#ontology"
            self._add_graph(
                CatalogueEntry(dataset, ONTOLOGY_GRAPH, title, about, settings.licence, self._publisher)
            )

    def add_vocabularies(self) -> None:
        for name, edition in self._snapshot.vocabularies.editions.items():
            dataset = f"{self._document}#vocab-{name}"
            title = edition.title or name
            description = f"The concepts of {title}, as {self._settings.name} uses them to link its records."
            holder = f"{self._document}#vocabulary-holder-{name}"
            self.add_agent(holder, f"The publisher of {title}", "")
            graph = vocabulary_graph(name)
            self._add_graph(CatalogueEntry(dataset, graph, title, description, edition.licence, holder))
            self.add(dataset, "void:entities", edition.concept_count)
            self.add(dataset, "void:uriSpace", *map(Literal, edition.namespaces))
            if edition.attribution:
                self.add(dataset, "dcterms:rights", Literal(edition.attribution))
            if edition.version:
                self.add(dataset, "dcat:version", Literal(edition.version))

    def add_sources(self) -> None:
        manifest = self._snapshot.manifest
        for name, source in manifest.settings.sources.items():
            dataset = self._snapshot.iri(f"/id/source/{name}")
            title = source.title or name
            description = source.description or f"The records of {title}, as linked data."
            licence = source.licence or self._settings.licence
            holder = f"{self._document}#source-holder-{name}"
            self.add_agent(holder, title, self._settings.catalogue.holder_ids.get(name, ""))
            self._add_graph(CatalogueEntry(dataset, source_graph(name), title, description, licence, holder))
            self.add(dataset, "void:entities", manifest.records.get(name, 0))
            if homepage := safe_iri(source.homepage):
                self.add(dataset, "dcat:landingPage", homepage)
            if origin := safe_iri(manifest.origins.get(name, "")):
                self.add(dataset, "dcterms:source", origin)
            self._linksets(dataset, self._counts.get(source_graph(name), GraphCounts()).links)

    def _add_graph(self, entry: CatalogueEntry) -> None:
        counts = self._counts.get(entry.graph, GraphCounts())
        self.add(self._site_dataset, "void:subset", entry.iri)
        self.add_entry(entry)
        self._add_counts(entry.iri, counts.predicates, counts.classes)
        self.add(entry.iri, SD + "name", self._snapshot.iri(entry.graph))

    def _add_counts(self, dataset: str, predicates: Mapping[str, int], classes: Mapping[str, int]) -> None:
        self.add(dataset, "rdf:type", "void:Dataset")
        self.add(dataset, "void:sparqlEndpoint", self._snapshot.iri("/sparql"))
        self.add(dataset, "void:triples", sum(predicates.values()))
        self.add(dataset, "void:properties", len(predicates))
        self.add(dataset, "void:classes", len(classes))
        for kind, measure, counts in (("class", "entities", classes), ("property", "triples", predicates)):
            for term, count in sorted(counts.items()):
                partition = self._node_for(kind, dataset, term)
                self.add(dataset, f"void:{kind}Partition", partition)
                self.add(partition, f"void:{kind}", term)
                self.add(partition, f"void:{measure}", count)

    def _linksets(self, dataset: str, links: Mapping[str, int]) -> None:
        totals = Counter[tuple[str, str]]()
        for key, count in sorted(links.items()):
            predicate, namespace = key.split(" ")
            if not namespace.startswith((self._snapshot.iri("/id/"), ORDITO)):
                totals[predicate, self._target(namespace)] += count
        for (predicate, target), count in totals.items():
            linkset = self._node_for("links", dataset, target, predicate)
            self.add(dataset, "void:subset", linkset)
            self.add(linkset, "rdf:type", "void:Linkset")
            self.add(linkset, "void:subjectsTarget", dataset)
            self.add(linkset, "void:objectsTarget", target)
            self.add(linkset, "void:linkPredicate", predicate)
            self.add(linkset, "void:triples", count)

    def _target(self, namespace: str) -> str:
        for name, edition in self._snapshot.vocabularies.editions.items():
            if namespace.startswith(edition.namespaces):
                return f"{self._document}#vocab-{name}"
        target = self._node_for("authority", namespace)
        self.add(target, "rdf:type", "void:Dataset")
        self.add(target, "void:uriSpace", Literal(namespace))
        return target

    def _node_for(self, kind: str, *names: str) -> str:
        return f"{self._document}#{kind}-{key_for(' '.join(names))}"


def _vocabulary(term: str) -> str:
    """VoID names a vocabulary without the # that ends its namespace."""
    return split(term)[0].removesuffix("#") or term
