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
    entries = {}
    for node in graph.nodes:
        if entity := graph.entity(node):
            entries[node] = InventoryEntry(entity, _identifier(node))
    if not entries:
        raise InputError(f"{where} describes no collection, institution, project or service. Check the file.")
    for node, entry in entries.items():
        for value, target in graph.values(node, entries):
            if target:
                _link(entry, value, target)
            else:
                entry.values.append(_recognised(entry.entity, value))
        entry.identifier = qualified(entry.entity, entry.identifier or _given_name(entry))
    for entry in entries.values():
        _replace_links_by_names(entry)
    yield from records(list(entries.values()))


def _given_name(entry: InventoryEntry) -> str:
    for property in (DC + "identifier", TITLE):
        for value in entry.values:
            if value.property == property:
                return value.text
    return ""


def _replace_links_by_names(entry: InventoryEntry) -> None:
    """Elsewhere than in a relation, such as in dc:creator, an entry stands for its name."""
    relations = []
    for link, target in entry.links:
        if profile().element(link.property) == DC + "relation":
            relations.append((link, target))
        else:
            entry.values += names_of(target, link.property, "")
    entry.links = relations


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
        description = self.nodes[node]
        if declared := _declared_entity(description):
            return declared
        if TITLE not in description:
            if _NAME in description or _ORGANISATION in description:
                return minerva.INSTITUTION if _is_institution(description) else None
            if self._is_structured_value(node):
                return None
        return self._inferred_entity(node)

    def _is_structured_value(self, node: Node) -> bool:
        if not self._referrers.get(node):
            return False
        return RDF + "value" in self.nodes[node] or isinstance(node, BlankNode)

    def _inferred_entity(self, node: Node) -> Entity:
        description = self.nodes[node]
        if CLD + "isLocationOf" in description or self._referring(node, CLD + "hasLocation"):
            return minerva.SERVICE if self._is_online(node) else minerva.INSTITUTION
        if ORDITO + "status" in description or _NAME in description:
            return minerva.PROJECT
        return minerva.DIGITAL_COLLECTION if self._is_digital(node) else minerva.PHYSICAL_COLLECTION

    def _is_digital(self, node: Node) -> bool:
        description = self.nodes[node]
        places = [*description.get(CLD + "hasLocation", ()), *self._referring(node, CLD + "isLocationOf")]
        if any(map(self._is_online, (node, *places))):
            return True
        formats = description.get(DC + "format", ())
        return any(_MEDIA_TYPE.fullmatch(format.value.strip()) for format in formats)

    def values(
        self, node: Node, entries: dict[Node, InventoryEntry]
    ) -> Iterator[tuple[Value, InventoryEntry | None]]:
        """Each with the entry that it leads to, if it leads to one."""
        description = self.nodes[node]
        renamed = _renamed_properties(description)
        for property, things in description.items():
            if property == RDF + "type" or property in _ADDRESS_PARTS:
                continue
            name = renamed.get(property, property)
            for thing in things:
                if not isinstance(thing, Literal) and thing in entries:
                    yield Value(name, ""), entries[thing]
                else:
                    yield from ((value, None) for value in self._texts(name, thing))
        for value in _address(description):
            yield value, None

    def _texts(self, property: str, thing: Node | Literal) -> list[Value]:
        if isinstance(thing, Literal):
            text = _text(thing)
            return [Value(property, text, thing.language or "")] if text else []
        if description := self.nodes.get(thing):
            return _address(description) or _structured_values(property, thing, description)
        if isinstance(thing, NamedNode):
            return [Value(property, _identifier(thing), scheme="URI")]
        return []

    def _referring(self, node: Node, property: str) -> list[Node]:
        return [subject for name, subject in self._referrers.get(node, ()) if name == property]

    def _is_online(self, thing: Node | Literal) -> bool:
        return not isinstance(thing, Literal) and CLD + "locator" in self.nodes.get(thing, ())


def _declared_entity(description: Description) -> Entity | None:
    for property in (RDF + "type", DC + "type"):
        for kind in description.get(property, ()):
            if entity := _CLASSES.get(split(kind.value)[1]):
                return entity
    return None


def _is_institution(card: Description) -> bool:
    """A vCard with only a name is a person's."""
    has_contact = any(name.startswith(VCARD + "has") or name in _ADDRESS_PARTS for name in card)
    return _ORGANISATION in card or has_contact


def _renamed_properties(description: Description) -> dict[str, str]:
    """The best name becomes the title. Beside a better one, vcard:fn is the person to contact."""
    title = next((name for name in (TITLE, _ORGANISATION, _NAME) if name in description), "")
    return {_NAME: ORDITO + "contactPerson"} | {title: TITLE}


def _structured_values(property: str, node: Node, description: Description) -> list[Value]:
    """A node that stands for a value, such as a heading with its scheme."""
    kinds = description.get(RDF + "type")
    scheme = split(kinds[0].value)[1] if kinds else ""
    if property == VCARD + "hasTelephone" and scheme.lower() == "fax":
        property = ORDITO + "fax"
    is_web_address = isinstance(node, NamedNode) and node.value.startswith("http")
    code = node.value if is_web_address else ""
    literals = [part for part in _wording(description) if isinstance(part, Literal)]
    return [Value(property, _text(part), part.language or "", scheme, code) for part in literals]


def _wording(description: Description) -> list[Node | Literal]:
    """Its label if it has one, and otherwise all that is said of it."""
    for name in (RDFS + "label", RDF + "value", _NAME):
        if name in description:
            return description[name]
    return [part for name, parts in description.items() if name != RDF + "type" for part in parts]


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
    if isinstance(node, BlankNode):
        return ""
    return node.value.removeprefix(_BASE).removeprefix("file:///").lstrip("#")


def _text(thing: Node | Literal) -> str:
    return " ".join(thing.value.split())


def _address(description: Description) -> list[Value]:
    parts = {
        split(name)[1]: ", ".join(map(_text, description[name]))
        for name in description
        if name in _ADDRESS_PARTS
    }
    return [Value(VCARD + "hasAddress", dcsv.write(parts))] if parts else []


def _link(entry: InventoryEntry, value: Value, target: InventoryEntry) -> None:
    property = _AGENT_RELATIONS.get((entry.entity, value.property), value.property)
    if target.entity is minerva.PROJECT and property in (DC + "creator", DC + "relation"):
        property = ORDITO + ("associatedProject" if entry.entity is minerva.PROJECT else "project")
    entry.links.append((value._replace(property=property), target))


def _recognised(entity: Entity, value: Value) -> Value:
    terminologies = (found.terminology for found in ATTRIBUTES[entity] if found.property == value.property)
    return recognised(value, next(terminologies, ""))
