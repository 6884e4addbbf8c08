"""RSLP collection descriptions in RDF/XML, as Minerva's entities. Files of 2000 predate today's syntax."""

import re
from collections import defaultdict
from collections.abc import Iterator

from lxml import etree
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, parse

from ....base.errors import InputError
from ....ontology import dcsv, minerva
from ....ontology.minerva import Entity
from ....ontology.namespaces import CLD, DC, DCTERMS, ORDITO, RDF, RDFS, VCARD, expand, split
from ....ontology.profile import profile
from ....ontology.record import ReadResult, Value
from ..minerva.attributes import ATTRIBUTES
from ..minerva.inventory import TITLE, InventoryEntry, names_of, qualified, records
from ..minerva.terms import recognised

MAX_BYTES = 50_000_000

_BASE = "file:///inventory"
_SYNTAX_ATTRIBUTES = ("about", "resource", "ID", "parseType")
_OLD_NAMESPACES = {
    "http://www.ukoln.ac.uk/metadata/rslp/1.0/": CLD,
    "http://dublincore.org/2000/03/13/dcq#": DCTERMS,
    "http://purl.org/dc/qualifiers/1.0/": DCTERMS,
    "http://purl.org/dc/elements/1.0/": DC,
    "http://www.imc.org/vcard/3.0/": VCARD,
    "http://www.w3.org/2001/vcard-rdf/3.0#": VCARD,
}
_OLD_TERMS = {
    expand(old): expand(new)
    for new, olds in {
        "dcterms:spatial": "dcterms:place",
        "dcterms:temporal": "dcterms:time",
        "cld:hasLocation": "cldterms:isLocatedAt cldterms:isAccessedVia",
        "vcard:hasTelephone": "vcard:voice vcard:tel",
        "ordito:fax": "vcard:fax",
        "vcard:hasEmail": "vcard:email",
        "vcard:hasURL": "vcard:url",
        "vcard:hasAddress": "vcard:adr",
        "vcard:organization-name": "vcard:org vcard:orgname",
        "vcard:post-office-box": "vcard:pobox",
        "vcard:street-address": "vcard:street cld:address",
        "vcard:postal-code": "vcard:pcode cld:postcode",
        "vcard:country-name": "vcard:country cld:country",
    }.items()
    for old in olds.split()
}
_ADDRESS_PARTS = {
    VCARD + found.address_part for found in ATTRIBUTES[minerva.INSTITUTION] if found.address_part
}
_NAME, _ORGANISATION = VCARD + "fn", VCARD + "organization-name"
_AGENT_RELATIONS = {
    (minerva.PROJECT, DC + "creator"): ORDITO + "institutionInCharge",
    (minerva.PROJECT, DC + "contributor"): ORDITO + "contributingInstitution",
    (minerva.SERVICE, DC + "publisher"): ORDITO + "publishingInstitution",
}
_CLASSES = {
    "Project": minerva.PROJECT,
    "Service": minerva.SERVICE,
    "Organization": minerva.INSTITUTION,
} | {split(entity.iri)[1]: entity for entity in minerva.ENTITIES}
_MEDIA_TYPE = re.compile(r"(?:image|text|audio|video|application|model)/[\w.+-]+")

Node = NamedNode | BlankNode
Description = dict[str, list[Node | Literal]]


def read_rslp(data: bytes, where: str) -> Iterator[ReadResult]:
    graph = _Graph(data, where)
    entries = {
        node: InventoryEntry(entity, _identifier(node))
        for node in graph.nodes
        if (entity := graph.entity(node))
    }
    if not entries:
        raise InputError(f"{where} describes no collection, institution, project or service. Check the file.")
    for node, entry in entries.items():
        for value, target in graph.values(node, entries):
            if target:
                _link(entry, value, target)
            else:
                entry.values.append(_recognised(entry.entity, value))
        named = (v.text for name in (DC + "identifier", TITLE) for v in entry.values if v.property == name)
        entry.identifier = qualified(entry.entity, entry.identifier or next(named, ""))
    for entry in entries.values():
        # Elsewhere than in a relation, such as in dc:creator, an entry stands for its name.
        for link, target in entry.links:
            if profile().element(link.property) != DC + "relation":
                entry.values += names_of(target, link.property, "")
        entry.links = [pair for pair in entry.links if profile().element(pair[0].property) == DC + "relation"]
    yield from records(list(entries.values()))


class _Graph:
    def __init__(self, data: bytes, where: str) -> None:
        self.nodes: dict[Node, Description] = defaultdict(lambda: defaultdict(list))
        self._referrers: dict[Node | Literal, list[tuple[str, Node]]] = defaultdict(list)
        try:
            for quad in parse(_modern_syntax(data, where), RdfFormat.RDF_XML, base_iri=_BASE, lenient=True):
                if isinstance(quad.subject, Node) and isinstance(quad.object, Node | Literal):
                    property = _modern_term(quad.predicate.value)
                    self.nodes[quad.subject][property].append(quad.object)
                    self._referrers[quad.object].append((property, quad.subject))
        except SyntaxError as error:
            raise InputError(f"{where} is not valid RDF/XML: {error.msg}. Mend the file there.") from error

    def entity(self, node: Node) -> Entity | None:
        """RSLP seldom says what a thing is. None is for people, headings and addresses: mere values."""
        said = self.nodes[node]
        kinds = [split(kind.value)[1] for name in (RDF + "type", DC + "type") for kind in said.get(name, ())]
        if declared := next((_CLASSES[kind] for kind in kinds if kind in _CLASSES), None):
            return declared
        if TITLE not in said and (_NAME in said or _ORGANISATION in said):
            reachable = any(name.startswith(VCARD + "has") or name in _ADDRESS_PARTS for name in said)
            return minerva.INSTITUTION if _ORGANISATION in said or reachable else None
        if (
            TITLE not in said
            and self._referrers.get(node)
            and (RDF + "value" in said or isinstance(node, BlankNode))
        ):
            return None
        if CLD + "isLocationOf" in said or self._referring(node, CLD + "hasLocation"):
            return minerva.SERVICE if self._is_online(node) else minerva.INSTITUTION
        if ORDITO + "status" in said or _NAME in said:
            return minerva.PROJECT
        places = [*said.get(CLD + "hasLocation", ()), *self._referring(node, CLD + "isLocationOf")]
        digital = any(map(self._is_online, (node, *places))) or any(
            _MEDIA_TYPE.fullmatch(format.value.strip()) for format in said.get(DC + "format", ())
        )
        return minerva.DIGITAL_COLLECTION if digital else minerva.PHYSICAL_COLLECTION

    def values(
        self, node: Node, entries: dict[Node, InventoryEntry]
    ) -> Iterator[tuple[Value, InventoryEntry | None]]:
        said = self.nodes[node]
        title = next((name for name in (TITLE, _ORGANISATION, _NAME) if name in said), "")
        for property, things in said.items():
            if property == RDF + "type" or property in _ADDRESS_PARTS:
                continue
            name = TITLE if property == title else ORDITO + "contactPerson" if property == _NAME else property
            for thing in things:
                target = None if isinstance(thing, Literal) else entries.get(thing)
                for value in [Value(name, "")] if target else self._texts(name, thing):
                    yield value, target
        yield from ((value, None) for value in _address(said))

    def _texts(self, property: str, thing: Node | Literal) -> list[Value]:
        if isinstance(thing, Literal):
            return [Value(property, _text(thing), thing.language or "")] if thing.value.strip() else []
        said = self.nodes.get(thing)
        if not said:
            return [Value(property, _identifier(thing), scheme="URI")] if isinstance(thing, NamedNode) else []
        if address := _address(said):
            return address
        scheme = next((split(kind.value)[1] for kind in said.get(RDF + "type", ())), "")
        if property == VCARD + "hasTelephone" and scheme.lower() == "fax":
            property = ORDITO + "fax"
        named = next((said[name] for name in (RDFS + "label", RDF + "value", _NAME) if name in said), None)
        parts = named or [part for name, parts in said.items() if name != RDF + "type" for part in parts]
        code = thing.value if isinstance(thing, NamedNode) and thing.value.startswith("http") else ""
        return [
            Value(property, _text(part), part.language or "", scheme, code)
            for part in parts
            if isinstance(part, Literal)
        ]

    def _referring(self, node: Node, property: str) -> list[Node]:
        return [subject for name, subject in self._referrers.get(node, ()) if name == property]

    def _is_online(self, thing: Node | Literal) -> bool:
        return not isinstance(thing, Literal) and CLD + "locator" in self.nodes.get(thing, ())


def _modern_syntax(data: bytes, where: str) -> bytes:
    if len(data) > MAX_BYTES:
        raise InputError(f"{where} is larger than {MAX_BYTES:,} bytes, the limit for an inventory. Split it.")
    try:
        root = etree.fromstring(
            data.lstrip(b" \t\r\n"), etree.XMLParser(remove_comments=True, remove_pis=True)
        )
    except etree.XMLSyntaxError as error:
        raise InputError(f"{where} is not well-formed XML: {error.msg}. Mend the file there.") from error
    for element in root.iter("*"):
        for name in _SYNTAX_ATTRIBUTES:
            if name in element.attrib:
                element.set(f"{{{RDF}}}{name}", str(element.attrib.pop(name, "")).strip())
    return etree.tostring(root, encoding="utf-8")


def _modern_term(iri: str) -> str:
    namespace, name = split(iri)
    namespace = _OLD_NAMESPACES.get(namespace, namespace)
    # vCard of 2001 wrote FN and Pcode.
    name = name.lower() if namespace == VCARD and name[:1].isupper() else name
    if namespace == DCTERMS and DC + name in profile().properties:
        namespace = DC
    return _OLD_TERMS.get(namespace + name, namespace + name)


def _identifier(node: Node) -> str:
    return (
        ""
        if isinstance(node, BlankNode)
        else node.value.removeprefix(_BASE).removeprefix("file:///").lstrip("#")
    )


def _text(thing: Node | Literal) -> str:
    return " ".join(thing.value.split())


def _address(said: Description) -> list[Value]:
    parts = {split(name)[1]: ", ".join(map(_text, said[name])) for name in said if name in _ADDRESS_PARTS}
    return [Value(VCARD + "hasAddress", dcsv.write(parts))] if parts else []


def _link(entry: InventoryEntry, value: Value, target: InventoryEntry) -> None:
    property = _AGENT_RELATIONS.get((entry.entity, value.property), value.property)
    if target.entity is minerva.PROJECT and property in (DC + "creator", DC + "relation"):
        property = ORDITO + ("associatedProject" if entry.entity is minerva.PROJECT else "project")
    entry.links.append((value._replace(property=property), target))


def _recognised(entity: Entity, value: Value) -> Value:
    terminologies = (found.terminology for found in ATTRIBUTES[entity] if found.property == value.property)
    return recognised(value, next(terminologies, ""))
