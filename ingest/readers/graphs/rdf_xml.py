"""RDF/XML as providers write it.

Oxigraph's parser refuses text beside rdf:resource, attributes without their prefix and misspelt namespaces,
and it cannot leave a relative name as it is, which a record's identifier needs.
"""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple
from urllib.parse import urljoin

from lxml import etree

from ....ontology.namespaces import RDF, SCHEMA
from ..xml.names import ELEMENTS, LOCAL_NAMES, split_name
from ..xml.values import XML_LANG
from .statements import AS_WRITTEN, TYPE, SourceGraph, Thing, Triple

_XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"
_SYNTAX = ("about", "ID", "nodeID", "resource", "parseType", "datatype")
_BLOCKS = ("br", "p", "li", "div")


class Inherited(NamedTuple):
    lang: str = ""
    base: str = ""

    def at(self, element: etree._Element) -> "Inherited":
        base = element.get(_XML_BASE)
        return Inherited(
            element.get(XML_LANG, self.lang).strip(), self.base if base is None else self.resolve(base)
        )

    def resolve(self, name: str) -> str:
        try:
            return urljoin(self.base, name) if self.base else name
        except ValueError:
            return name


def usual_iri(iri: str) -> str:
    """schema.org is written with http as often as with https."""
    if iri.startswith("http://schema.org/"):
        return SCHEMA + iri.removeprefix("http://schema.org/")
    return iri


def graph_of(element: etree._Element, language: str) -> SourceGraph:
    """From rdf:RDF, another wrapper of node elements, or an aggregation that stands alone."""
    graph, walker = SourceGraph(), RdfXmlWalker()
    inherited = Inherited(language).at(element)
    is_node = LOCAL_NAMES[element.tag] in ("aggregation", "description")
    for node in [element] if is_node else element.iterchildren("*"):
        graph.add(walker.triples(node, inherited))
    return graph


class RdfXmlWalker:
    def __init__(self) -> None:
        self._numbers = count()
        self._triples: list[Triple] = []

    def triples(self, element: etree._Element, inherited: Inherited) -> list[Triple]:
        """Those of a node element, such as a child of rdf:RDF."""
        self._triples = []
        self._node(element, inherited)
        return self._triples

    def _node(self, element: etree._Element, inherited: Inherited) -> str:
        inherited = inherited.at(element)
        node = self._name(element, inherited)
        if LOCAL_NAMES[element.tag] != "description":
            self._triples.append((node, TYPE, Thing(_iri(element.tag), is_node=True)))
        self._describe(node, element, inherited)
        return node

    def _name(self, element: etree._Element, inherited: Inherited) -> str:
        if written := _syntax(element, "about"):
            node = inherited.resolve(written)
        elif fragment := _syntax(element, "ID"):
            node = inherited.resolve("#" + fragment)
        else:
            return self._blank(element)
        if node != written:
            self._triples.append((node, AS_WRITTEN, Thing(written)))
        return node

    def _blank(self, element: etree._Element) -> str:
        return f"_:{_syntax(element, 'nodeID') or next(self._numbers)}"

    def _describe(self, node: str, element: etree._Element, inherited: Inherited) -> None:
        for property, text in _property_attributes(element):
            self._triples.append((node, property, Thing(text, inherited.lang, property == TYPE)))
        for child in element.iterchildren("*"):
            property = _iri(child.tag)
            for thing in self._objects(child, inherited.at(child)):
                self._triples.append((node, property, thing))

    def _objects(self, element: etree._Element, inherited: Inherited) -> list[Thing]:
        if not len(element):
            return self._leaf(element, inherited)
        parse_type = _syntax(element, "parseType")
        if parse_type == "Resource":
            node = self._blank(element)
            self._describe(node, element, inherited)
            return [Thing(node, is_node=True)]
        if parse_type == "Literal" or not _holds_nodes(element):
            return [Thing(_marked_up_text(element), inherited.lang)]
        return [Thing(self._node(child, inherited), is_node=True) for child in element.iterchildren("*")]

    def _leaf(self, element: etree._Element, inherited: Inherited) -> list[Thing]:
        text = (element.text or "").strip()
        if resource := _syntax(element, "resource") or _syntax(element, "about"):
            node = usual_iri(inherited.resolve(resource))
            if text:
                # Not allowed, but plainly the name of what is referred to.
                self._triples.append((node, RDF + "value", Thing(text, inherited.lang)))
        elif text:
            return [Thing(text, inherited.lang)]
        elif _syntax(element, "nodeID") or any(_property_attributes(element)):
            node = self._blank(element)
        else:
            return []
        self._describe(node, element, inherited)
        return [Thing(node, is_node=True)]


def _iri(tag: str) -> str:
    property, bare_name, _ = ELEMENTS[tag]
    return usual_iri(property or bare_name)


def _syntax(element: etree._Element, name: str) -> str:
    return (element.get(f"{{{RDF}}}{name}") or element.get(name) or "").strip()


def _property_attributes(element: etree._Element) -> Iterator[tuple[str, str]]:
    for name, text in element.items():
        namespace, local = split_name(str(name))
        is_property = namespace and "/XML" not in namespace and local not in _SYNTAX
        if is_property and text.strip():
            yield _iri(str(name)), usual_iri(str(text).strip())


def _holds_nodes(element: etree._Element) -> bool:
    """As opposed to text with HTML in it."""
    if (element.text or "").strip() or any((child.tail or "").strip() for child in element):
        return False
    return not any(LOCAL_NAMES[child.tag] in (*_BLOCKS, "span", "i", "b", "a") for child in element)


def _marked_up_text(element: etree._Element) -> str:
    for block in element.iterdescendants("*"):
        if LOCAL_NAMES[block.tag] in _BLOCKS:
            block.tail = "\n" + (block.tail or "")
    return "".join(map(str, element.itertext())).strip()
