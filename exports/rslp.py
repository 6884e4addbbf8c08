"""RSLP: an entity of a Minerva inventory in RDF/XML, with its relations to the others."""

from pyoxigraph import Literal, NamedNode, Triple

from ..ontology.namespaces import RDF, SKOS, VCARD, XSD
from .item import Item
from .markup import QualifiedNames, attribute, element, wrap

SCHEMA = "http://www.ukoln.ac.uk/metadata/rslp/schema/"


def rslp(item: Item) -> str:
    names = QualifiedNames()
    root = names.of(RDF + "RDF")
    description = _description(item, names, item.uri, item.triples)
    return wrap(root, [description], names.declarations())


def _description(item: Item, names: QualifiedNames, about: str, triples: list[Triple]) -> str:
    children = []
    for triple in sorted(triples, key=str):
        predicate = triple.predicate.value
        thing = triple.object
        if predicate == SKOS + "prefLabel":
            continue  # it repeats the title
        name = names.of(predicate)
        if isinstance(thing, Literal):
            children.append(element(name, thing.value, _language_or_datatype(thing)))
        elif isinstance(thing, NamedNode) and predicate == VCARD + "hasAddress":
            address = _description(item, names, thing.value, item.snapshot.describer.about(thing))
            children.append(wrap(name, [address]))
        elif isinstance(thing, NamedNode):
            children.append(f"<{name}{attribute('rdf:resource', thing.value)}/>")
    return wrap("rdf:Description", children, attribute("rdf:about", about))


def _language_or_datatype(literal: Literal) -> str:
    if literal.language:
        return attribute("xml:lang", literal.language)
    if literal.datatype.value == XSD + "string":
        return ""
    return attribute("rdf:datatype", literal.datatype.value)
