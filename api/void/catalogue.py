"""What DCAT-AP and DCAT-AP_IT make mandatory for a catalogue, its datasets and their distributions."""

from typing import NamedTuple

from pyoxigraph import Literal

from ...ontology.quads import safe_iri
from ...ontology.syntaxes import N_QUADS, N_TRIPLES
from ...store.settings import Settings
from ...store.snapshot.reading import Snapshot
from ..dumps.files import FORMATS, dump_path
from ..web.statements import Statements, instant

DCATAPIT = "http://dati.gov.it/onto/dcatapit#"
_AUTHORITY = "http://publications.europa.eu/resource/authority/"
_FILE_TYPES = {N_QUADS: "RDF_N_QUADS", N_TRIPLES: "RDF_N_TRIPLES"}
_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
# A distribution must have a licence, and only the operator can grant one.
_UNKNOWN_LICENCE = "https://w3id.org/italia/controlled-vocabulary/licences/C1_Unknown"


class CatalogueEntry(NamedTuple):
    iri: str
    # A graph's path, or "" for all of them.
    graph: str
    title: str
    description: str
    licence: str
    # The IRI of the agent that holds the rights.
    holder: str


class DataCatalogue(Statements):
    def __init__(self, snapshot: Snapshot, settings: Settings) -> None:
        super().__init__()
        self._snapshot = snapshot
        self._settings = settings
        self._document = snapshot.iri("/.well-known/void")
        self._publisher = self._document + "#publisher"

    def add_catalogue(self, description: str) -> None:
        settings = self._settings
        self.add(self._document, "rdf:type", "dcat:Catalog", DCATAPIT + "Catalog")
        self.add(self._document, "dcat:themeTaxonomy", _AUTHORITY + "data-theme")
        self._describe(self._document, settings.name, description, settings.licence)
        name = settings.catalogue.publisher or settings.name
        self.add_agent(self._publisher, name, settings.catalogue.publisher_id)
        if settings.email and (mailbox := safe_iri("mailto:" + settings.email)):
            self.add(self._publisher, "foaf:mbox", mailbox)

    def add_agent(self, agent: str, name: str, identifier: str) -> None:
        self.add(agent, "rdf:type", "foaf:Agent", DCATAPIT + "Agent")
        self.add(agent, "foaf:name", Literal(name))
        self.add(agent, "dcterms:identifier", Literal(identifier or agent))

    def add_entry(self, entry: CatalogueEntry) -> None:
        dataset = entry.iri
        catalogue = self._settings.catalogue
        self.add(self._document, "dcat:dataset", dataset)
        self.add(dataset, "rdf:type", "dcat:Dataset", DCATAPIT + "Dataset")
        self._describe(dataset, entry.title, entry.description, entry.licence)
        self.add(dataset, "dcterms:identifier", Literal(dataset))
        self.add(dataset, "dcterms:rightsHolder", entry.holder)
        self.add(dataset, "dcat:theme", f"{_AUTHORITY}data-theme/{catalogue.theme}")
        self.add(dataset, "dcterms:accrualPeriodicity", f"{_AUTHORITY}frequency/{catalogue.frequency}")
        self._add_distributions(entry)

    def _add_distributions(self, entry: CatalogueEntry) -> None:
        licence = _address_of(entry.licence) or _UNKNOWN_LICENCE
        self.add(licence, "rdf:type", "dcterms:LicenseDocument", DCATAPIT + "LicenseDocument")
        for format in FORMATS:
            file = self._snapshot.iri(dump_path(entry.graph, format))
            distribution = file + "#distribution"
            self.add(entry.iri, "void:dataDump", file)
            self.add(entry.iri, "dcat:distribution", distribution)
            self.add(distribution, "rdf:type", "dcat:Distribution", DCATAPIT + "Distribution")
            self.add(distribution, "dcat:accessURL", file)
            self.add(distribution, "dcat:downloadURL", file)
            self.add(distribution, "dcterms:license", licence)
            self.add(distribution, "dcterms:format", f"{_AUTHORITY}file-type/{_FILE_TYPES[format]}")
            self.add(distribution, "dcat:mediaType", _MEDIA_TYPES + format.media_types[0])
            self.add(distribution, "dcat:compressFormat", _MEDIA_TYPES + "application/gzip")

    def _describe(self, subject: str, title: str, description: str, licence: str) -> None:
        self.add(subject, "dcterms:title", Literal(title))
        self.add(subject, "dcterms:description", Literal(description))
        self.add(subject, "dcterms:publisher", self._publisher)
        self.add(subject, "dcterms:modified", instant(self._snapshot.manifest.live))
        if licence:
            self.add(subject, "dcterms:license", _address_of(licence) or Literal(licence))


def _address_of(licence: str) -> str | None:
    """None for a licence that is given in words."""
    if licence.startswith("http"):
        return safe_iri(licence)
    return None
