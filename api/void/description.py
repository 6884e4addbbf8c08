"""The site as VoID and DCAT. Every count was kept up at publication."""

from collections import Counter
from collections.abc import Mapping

from pyoxigraph import Literal

from ...ontology.keys import key_for
from ...ontology.namespaces import ORDITO, split
from ...ontology.quads import SHARED_GRAPH, safe_iri, source_graph, vocabulary_graph
from ...store.settings import Settings
from ...store.snapshot.reading import Snapshot
from ...store.snapshot.statistics import GraphCounts
from ..dumps.files import FORMATS, dump_path
from ..web.statements import Statements, instant

_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
SD = "http://www.w3.org/ns/sparql-service-description#"
_SERVICES = {
    "/sparql": ("SPARQL", "https://www.w3.org/TR/sparql11-protocol/"),
    "/oai": ("OAI-PMH", "http://www.openarchives.org/OAI/2.0/openarchivesprotocol.htm"),
    "/feed": ("Changes", "https://w3id.org/ldes/specification"),
}


class SiteDescription(Statements):
    def __init__(self, snapshot: Snapshot) -> None:
        super().__init__()
        self._snapshot = snapshot
        self._document = snapshot.iri("/.well-known/void")
        self._site_dataset = self._document + "#dataset"
        self._counts = {snapshot.path(name): counts for name, counts in snapshot.statistics.graphs.items()}

    def add_site(self, settings: Settings) -> None:
        snapshot, whole, statistics = self._snapshot, self._site_dataset, self._snapshot.statistics
        self.add(self._document, "rdf:type", "void:DatasetDescription", "dcat:Catalog")
        self.add(self._document, "foaf:primaryTopic", whole)
        for subject in (self._document, whole):
            self._title_and_licence(subject, settings.name, settings.description, settings.licence)
            self.add(subject, "dcterms:modified", instant(snapshot.manifest.live))
            self.add(subject, "dcterms:publisher", self._document + "#publisher")
        self._dataset(whole, "", statistics.predicates(), statistics.classes())
        self.add(whole, "foaf:homepage", snapshot.iri("/"))
        self.add(whole, "void:uriSpace", Literal(snapshot.iri("/id/")))
        self.add(whole, "void:uriLookupEndpoint", snapshot.iri("/resource?uri="))
        self.add(whole, "void:entities", sum(snapshot.manifest.records.values()))
        self.add(whole, "void:vocabulary", *sorted({_vocabulary(term) for term in statistics.predicates()}))
        self.add(self._document + "#publisher", "rdf:type", "foaf:Agent")
        self.add(self._document + "#publisher", "foaf:name", Literal(settings.name))
        if settings.email and (mailbox := safe_iri("mailto:" + settings.email)):
            self.add(self._document + "#publisher", "foaf:mbox", mailbox)
        for path, (title, standard) in _SERVICES.items():
            service = f"{self._document}#{path[1:]}"
            self.add(self._document, "dcat:service", service)
            self.add(service, "rdf:type", "dcat:DataService")
            self.add(service, "dcterms:title", Literal(title))
            self.add(service, "dcterms:conformsTo", standard)
            self.add(service, "dcat:endpointURL", snapshot.iri(path))
            self.add(service, "dcat:servesDataset", whole)
        shared = self._graph(self._document + "#shared", SHARED_GRAPH)
        self._title_and_licence(shared, "Places, languages and terms that the sources share", "", "")

    def add_vocabularies(self) -> None:
        for name, edition in self._snapshot.vocabularies.editions.items():
            dataset = self._graph(f"{self._document}#vocab-{name}", vocabulary_graph(name))
            self._title_and_licence(dataset, edition.title or name, "", edition.licence)
            self.add(dataset, "void:entities", edition.concept_count)
            self.add(dataset, "void:uriSpace", *map(Literal, edition.namespaces))
            if edition.attribution:
                self.add(dataset, "dcterms:rights", Literal(edition.attribution))
            if edition.version:
                self.add(dataset, "dcat:version", Literal(edition.version))

    def add_sources(self) -> None:
        manifest = self._snapshot.manifest
        for name, source in manifest.settings.sources.items():
            dataset = self._graph(self._snapshot.iri(f"/id/source/{name}"), source_graph(name))
            self._title_and_licence(dataset, source.title or name, source.description, source.licence)
            self.add(dataset, "void:entities", manifest.records.get(name, 0))
            if homepage := safe_iri(source.homepage):
                self.add(dataset, "dcat:landingPage", homepage)
            if origin := safe_iri(manifest.origins.get(name, "")):
                self.add(dataset, "dcterms:source", origin)
            self._linksets(dataset, self._counts.get(source_graph(name), GraphCounts()).links)

    def _graph(self, dataset: str, graph: str) -> str:
        counts = self._counts.get(graph, GraphCounts())
        self.add(self._site_dataset, "void:subset", dataset)
        self._dataset(dataset, graph, counts.predicates, counts.classes)
        self.add(dataset, SD + "name", self._snapshot.iri(graph))
        return dataset

    def _dataset(
        self, dataset: str, graph: str, predicates: Mapping[str, int], classes: Mapping[str, int]
    ) -> None:
        self.add(self._document, "dcat:dataset", dataset)
        self.add(dataset, "rdf:type", "void:Dataset", "dcat:Dataset")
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
        for format in FORMATS:
            file = self._snapshot.iri(dump_path(graph, format))
            distribution = file + "#distribution"
            self.add(dataset, "void:dataDump", file)
            self.add(dataset, "dcat:distribution", distribution)
            self.add(distribution, "rdf:type", "dcat:Distribution")
            self.add(distribution, "dcat:accessURL", file)
            self.add(distribution, "dcat:downloadURL", file)
            self.add(distribution, "dcat:mediaType", _MEDIA_TYPES + format.media_types[0])
            self.add(distribution, "dcat:compressFormat", _MEDIA_TYPES + "application/gzip")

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

    def _title_and_licence(self, subject: str, title: str, description: str, licence: str) -> None:
        self.add(subject, "dcterms:title", Literal(title))
        if description:
            self.add(subject, "dcterms:description", Literal(description))
        if licence:
            address = licence.startswith("http") and safe_iri(licence)
            self.add(subject, "dcterms:license", address or Literal(licence))

    def _node_for(self, kind: str, *names: str) -> str:
        return f"{self._document}#{kind}-{key_for(' '.join(names))}"


def _vocabulary(term: str) -> str:
    """VoID names a vocabulary without the # that ends its namespace."""
    return split(term)[0].removesuffix("#") or term
