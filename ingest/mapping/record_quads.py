"""Writes out the quads that belong to one record alone: its own, its document's and its addresses'."""

from ...ontology.decoding import Decoded, address
from ...ontology.keys import document_path
from ...ontology.namespaces import DCAT, DCTERMS, FOAF, RDF, VCARD, VOID
from ...ontology.quads import iri, literal, source_graph
from .description import Reference
from .mapped_value import MappedValue
from .source import source_path


class RecordQuads:
    """For one source."""

    def __init__(self, source: str) -> None:
        self._dataset = iri(source_path(source))
        self._end = f"{iri(source_graph(source))} ."

    def lines(self, path: str, identifier: str, record: MappedValue) -> list[str]:
        subject, document, end = iri(path), iri(document_path(path)), self._end
        statements = dict.fromkeys(record.statements)
        lines = [f"{subject} <{predicate}> {term} {end}" for predicate, term in statements]
        lines += [
            f"{document} <{RDF}type> <{DCAT}CatalogRecord> {end}",
            f"{document} <{FOAF}primaryTopic> {subject} {end}",
            f"{document} <{DCTERMS}identifier> {literal(identifier)} {end}",
            f"{document} <{VOID}inDataset> {self._dataset} {end}",
        ]
        if record.addresses:
            lines += self._address_lines(path, record.addresses)
        return lines

    def references(self, record: MappedValue, own_aliases: list[str]) -> list[Reference]:
        """The record's relations, apart from those to itself."""
        if not record.relations:
            return []
        stated, own = set(record.statements), set(own_aliases)
        references = []
        for property, alias, fallback in dict.fromkeys(record.relations):
            if alias in own:
                continue
            line = ""
            if fallback and fallback not in stated:
                predicate, term = fallback
                line = f" <{predicate}> {term} {self._end}"
            references.append(Reference(property, alias, line))
        return references

    def _address_lines(self, path: str, addresses: list[Decoded]) -> list[str]:
        lines = []
        distinct = dict.fromkeys(tuple(address(decoded.parts).items()) for decoded in addresses)
        for number, parts in enumerate(distinct, 1):
            fragment = "address" if number == 1 else f"address-{number}"
            node = iri(f"{path}#{fragment}")
            lines.append(f"{iri(path)} <{VCARD}hasAddress> {node} {self._end}")
            lines.append(f"{node} <{RDF}type> <{VCARD}Address> {self._end}")
            for name, text in parts:
                lines.append(f"{node} <{VCARD}{name}> {literal(text)} {self._end}")
        return lines
