"""/.well-known/void: the site as VoID and DCAT. Every count was kept up at publication."""

from collections import Counter
from collections.abc import Mapping

from fastapi import APIRouter
from pyoxigraph import Literal
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.keys import key_for
from ...ontology.namespaces import ORDITO, PREFERRED_PREFIXES, split
from ...ontology.quads import SHARED_GRAPH, safe_iri, source_graph, vocabulary_graph
from ...store.settings import Settings
from ...store.snapshot.reading import Snapshot
from ...store.snapshot.statistics import GraphCounts
from ..dumps.routes import FORMATS, dump_path
from ..web.context import service_of, snapshot_of
from ..web.statements import Statements, instant

router = APIRouter(include_in_schema=False)

_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
_SD = "http://www.w3.org/ns/sparql-service-description#"
_SERVICES = {
    "/sparql": ("SPARQL", "https://www.w3.org/TR/sparql11-protocol/"),
    "/oai": ("OAI-PMH", "http://www.openarchives.org/OAI/2.0/openarchivesprotocol.htm"),
    "/feed": ("Changes", "https://w3id.org/ldes/specification"),
}


@router.get("/.well-known/void")
def void(request: Request) -> Response:
    description = _Description(snapshot_of(request))
    description.add_site(service_of(request).settings)
    description.add_vocabularies()
    description.add_sources()
    return description.response(request, {**PREFERRED_PREFIXES, "sd": _SD})


class _Description(Statements):
    def __init__(self, snapshot: Snapshot) -> None:
        super().__init__()
        self._snapshot = snapshot
        self._document = snapshot.iri("/.well-known/void")
        self._whole = self._document + "#dataset"
        self._counts = {snapshot.path(name): counts for name, counts in snapshot.statistics.graphs.items()}

    def add_site(self, settings: Settings) -> None:
        snapshot, whole, statistics = self._snapshot, self._whole, self._snapshot.statistics
        self.say(self._document, "rdf:type", "void:DatasetDescription", "dcat:Catalog")
        self.say(self._document, "foaf:primaryTopic", whole)
        for subject in (self._document, whole):
            self._credit(subject, settings.name, settings.description, settings.licence)
            self.say(subject, "dcterms:modified", instant(snapshot.manifest.live))
            self.say(subject, "dcterms:publisher", self._document + "#publisher")
        self._dataset(whole, "", statistics.predicates(), statistics.classes())
        self.say(whole, "foaf:homepage", snapshot.iri("/"))
        self.say(whole, "void:uriSpace", Literal(snapshot.iri("/id/")))
        self.say(whole, "void:uriLookupEndpoint", snapshot.iri("/resource?uri="))
        self.say(whole, "void:entities", sum(snapshot.manifest.records.values()))
        self.say(whole, "void:vocabulary", *sorted({_vocabulary(term) for term in statistics.predicates()}))
        self.say(self._document + "#publisher", "rdf:type", "foaf:Agent")
        self.say(self._document + "#publisher", "foaf:name", Literal(settings.name))
        if settings.email and (mailbox := safe_iri("mailto:" + settings.email)):
            self.say(self._document + "#publisher", "foaf:mbox", mailbox)
        for path, (title, standard) in _SERVICES.items():
            service = f"{self._document}#{path[1:]}"
            self.say(self._document, "dcat:service", service)
            self.say(service, "rdf:type", "dcat:DataService")
            self.say(service, "dcterms:title", Literal(title))
            self.say(service, "dcterms:conformsTo", standard)
            self.say(service, "dcat:endpointURL", snapshot.iri(path))
            self.say(service, "dcat:servesDataset", whole)
        shared = self._graph(self._document + "#shared", SHARED_GRAPH)
        self._credit(shared, "Places, languages and terms that the sources share", "", "")

    def add_vocabularies(self) -> None:
        for name, edition in self._snapshot.vocabularies.editions.items():
            dataset = self._graph(f"{self._document}#vocab-{name}", vocabulary_graph(name))
            self._credit(dataset, edition.title or name, "", edition.licence)
            self.say(dataset, "void:entities", edition.concept_count)
            self.say(dataset, "void:uriSpace", *map(Literal, edition.namespaces))
            for predicate, text in {
                "dcterms:rights": edition.attribution,
                "dcat:version": edition.version,
            }.items():
                if text:
                    self.say(dataset, predicate, Literal(text))

    def add_sources(self) -> None:
        manifest = self._snapshot.manifest
        for name, source in manifest.settings.sources.items():
            dataset = self._graph(self._snapshot.iri(f"/id/source/{name}"), source_graph(name))
            self._credit(dataset, source.title or name, source.description, source.licence)
            self.say(dataset, "void:entities", manifest.records.get(name, 0))
            for predicate, address in {
                "dcat:landingPage": source.homepage,
                "dcterms:source": manifest.origins.get(name, ""),
            }.items():
                if iri := safe_iri(address):
                    self.say(dataset, predicate, iri)
            self._linksets(dataset, self._counts.get(source_graph(name), GraphCounts()).links)

    def _graph(self, dataset: str, graph: str) -> str:
        counts = self._counts.get(graph, GraphCounts())
        self.say(self._whole, "void:subset", dataset)
        self._dataset(dataset, graph, counts.predicates, counts.classes)
        self.say(dataset, _SD + "name", self._snapshot.iri(graph))
        return dataset

    def _dataset(
        self, dataset: str, graph: str, predicates: Mapping[str, int], classes: Mapping[str, int]
    ) -> None:
        self.say(self._document, "dcat:dataset", dataset)
        self.say(dataset, "rdf:type", "void:Dataset", "dcat:Dataset")
        self.say(dataset, "void:sparqlEndpoint", self._snapshot.iri("/sparql"))
        self.say(dataset, "void:triples", sum(predicates.values()))
        self.say(dataset, "void:properties", len(predicates))
        self.say(dataset, "void:classes", len(classes))
        for kind, measure, counts in (("class", "entities", classes), ("property", "triples", predicates)):
            for term, count in sorted(counts.items()):
                partition = self._part(kind, dataset, term)
                self.say(dataset, f"void:{kind}Partition", partition)
                self.say(partition, f"void:{kind}", term)
                self.say(partition, f"void:{measure}", count)
        for format in FORMATS:
            file = self._snapshot.iri(dump_path(graph, format))
            distribution = file + "#distribution"
            self.say(dataset, "void:dataDump", file)
            self.say(dataset, "dcat:distribution", distribution)
            self.say(distribution, "rdf:type", "dcat:Distribution")
            self.say(distribution, "dcat:accessURL", file)
            self.say(distribution, "dcat:downloadURL", file)
            self.say(distribution, "dcat:mediaType", _MEDIA_TYPES + format.media_types[0])
            self.say(distribution, "dcat:compressFormat", _MEDIA_TYPES + "application/gzip")

    def _linksets(self, dataset: str, links: Mapping[str, int]) -> None:
        totals = Counter[tuple[str, str]]()
        for key, count in sorted(links.items()):
            predicate, namespace = key.split(" ")
            if not namespace.startswith((self._snapshot.iri("/id/"), ORDITO)):
                totals[predicate, self._target(namespace)] += count
        for (predicate, target), count in totals.items():
            linkset = self._part("links", dataset, target, predicate)
            self.say(dataset, "void:subset", linkset)
            self.say(linkset, "rdf:type", "void:Linkset")
            self.say(linkset, "void:subjectsTarget", dataset)
            self.say(linkset, "void:objectsTarget", target)
            self.say(linkset, "void:linkPredicate", predicate)
            self.say(linkset, "void:triples", count)

    def _target(self, namespace: str) -> str:
        for name, edition in self._snapshot.vocabularies.editions.items():
            if namespace.startswith(edition.namespaces):
                return f"{self._document}#vocab-{name}"
        target = self._part("authority", namespace)
        self.say(target, "rdf:type", "void:Dataset")
        self.say(target, "void:uriSpace", Literal(namespace))
        return target

    def _credit(self, subject: str, title: str, description: str, licence: str) -> None:
        self.say(subject, "dcterms:title", Literal(title))
        if description:
            self.say(subject, "dcterms:description", Literal(description))
        if licence:
            address = licence.startswith("http") and safe_iri(licence)
            self.say(subject, "dcterms:license", address or Literal(licence))

    def _part(self, kind: str, *names: str) -> str:
        return f"{self._document}#{kind}-{key_for(' '.join(names))}"


def _vocabulary(term: str) -> str:
    """VoID names a vocabulary without the # that ends its namespace."""
    return split(term)[0].removesuffix("#") or term
