"""schema.org's properties of a work, as the profile's."""

import re

from ....base.locations import is_web
from ....ontology.namespaces import DC, EDM, FOAF, ORDITO, SCHEMA, compact, expand, split
from ....ontology.record import Value
from ...mapping.addresses import is_image
from ..graphs.statements import TYPE, SourceGraph, Thing
from ..graphs.values import NodeValues, is_relation

_PROPERTIES = {
    SCHEMA + name: expand(property)
    for property, names in {
        "dc:title": "name headline",
        "dcterms:alternative": "alternateName alternativeHeadline",
        "dc:creator": "creator artist author composer director",
        "dc:contributor": "contributor editor translator illustrator producer",
        "dc:publisher": "publisher",
        "dc:description": "description caption",
        "dcterms:abstract": "abstract",
        "dc:subject": "about keywords",
        "dc:type": "genre artform additionalType",
        "dcterms:created": "dateCreated",
        "dcterms:issued": "datePublished",
        "dc:date": "temporal startDate",
        "dcterms:dateCopyrighted": "copyrightYear",
        "dcterms:temporal": "temporalCoverage",
        "dcterms:spatial": "spatial spatialCoverage contentLocation locationCreated",
        "ordito:keptIn": "itemLocation",
        "ordito:heldBy": "holdingArchive",
        "dcterms:medium": "material artMedium artworkSurface",
        "dcterms:extent": "height width depth weight size materialExtent numberOfPages duration",
        "dc:format": "encodingFormat",
        "dc:language": "inLanguage",
        "dc:identifier": "identifier isbn issn",
        "dc:rights": "license copyrightNotice creditText usageInfo",
        "dcterms:rightsHolder": "copyrightHolder",
        "dcterms:isPartOf": "isPartOf",
        "dcterms:hasPart": "hasPart",
        "dcterms:references": "citation",
        "dc:source": "isBasedOn",
        "dc:relation": "exampleOfWork workExample",
        "ordito:position": "position",
        "ordito:page": "url mainEntityOfPage",
        "foaf:depiction": "thumbnailUrl thumbnail",
        "ordito:image": "image associatedMedia encoding contentUrl",
    }.items()
    for name in names.split()
}
RELATIONS = tuple(name for name, property in _PROPERTIES.items() if is_relation(property))
_ROLES = {
    "artist": "art", "author": "aut", "composer": "cmp", "director": "drt",
    "editor": "edt", "translator": "trl", "illustrator": "ill", "producer": "pro",
}  # fmt: skip
_MEASURES = ("height", "width", "depth", "weight", "numberOfPages")
# UN/CEFACT's codes.
_UNITS = {"CMT": "cm", "MMT": "mm", "MTR": "m", "INH": "in", "GRM": "g", "KGM": "kg"}
_VAGUE_CLASSES = ("Thing", "CreativeWork")
_TYPES = {"ImageObject": "StillImage", "VideoObject": "MovingImage", "AudioObject": "Sound"}


def property_of(given: str) -> str:
    return _PROPERTIES.get(given, "")


def add_work(values: NodeValues, node: str) -> None:
    graph = values.graph
    for given in filter(property_of, graph.about(node)):
        for thing in values.members(graph.things(node, given)):
            _add(values, given, thing)
    for kind in graph.texts(node, TYPE):
        namespace, name = split(kind)
        if namespace == SCHEMA and name not in _VAGUE_CLASSES:
            text = _TYPES.get(name) or re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).capitalize()
            values.put(Value(DC + "type", text, "en", origin="rdf:type"))


def _add(values: NodeValues, given: str, thing: Thing) -> None:
    graph, property, name = values.graph, property_of(given), split(given)[1]
    blank = Value(property, "", thing.lang, origin=compact(given))
    if property in (ORDITO + "image", FOAF + "depiction", ORDITO + "page"):
        _add_file(values, blank, thing)
    elif name in _MEASURES:
        values.put(blank._replace(text=_measure(graph, name, thing)))
    elif name == "keywords" and not thing.is_node:
        for keyword in thing.text.split(","):
            values.put(blank._replace(text=keyword.strip()))
    elif name in ("isbn", "issn"):
        values.put(blank._replace(text=thing.text, scheme=name.upper()))
    elif thing.is_node and SCHEMA + "value" in graph.about(thing.text):
        values.add(property, graph.things(thing.text, SCHEMA + "value"), given)
    elif thing.is_node and "Role" in graph.classes(thing.text):
        # A Role repeats the property that led to it.
        values.add(property, graph.things(thing.text, given), given, _ROLES.get(name, ""))
    else:
        values.add(property, [thing], given, _ROLES.get(name, ""))


def _measure(graph: SourceGraph, name: str, thing: Thing) -> str:
    text = thing.text
    if thing.is_node:
        unit = graph.first(text, SCHEMA + "unitText", SCHEMA + "unitCode")
        amount = graph.first(text, SCHEMA + "value", SCHEMA + "name")
        # JSON-LD writes 53.5 as "5.35E1".
        if re.fullmatch(r"\d\.\d+E-?\d+", amount):
            amount = f"{float(amount):g}"
        text = f"{amount} {_UNITS.get(unit, unit)}".strip() if amount else ""
    if not text:
        return ""
    return f"{text} pages" if name == "numberOfPages" else f"{name} {text}"


def _add_file(values: NodeValues, blank: Value, thing: Thing) -> None:
    """Of an ImageObject only the addresses are the work's: its date and its maker are the photograph's."""
    graph, node = values.graph, thing.text
    address = graph.first(node, SCHEMA + "contentUrl", SCHEMA + "url") or node
    if not is_web(address):
        values.leave(blank.origin, thing)
        return
    property = blank.property
    if property == ORDITO + "image":
        property = _file_property(values, blank.origin, node, address)
    values.put(Value(property, address, origin=blank.origin))
    for thumbnail in filter(is_web, graph.texts(node, SCHEMA + "thumbnailUrl")):
        values.put(Value(FOAF + "depiction", thumbnail, origin=blank.origin))


def _file_property(values: NodeValues, origin: str, node: str, address: str) -> str:
    is_picture = origin == "schema:image" or "ImageObject" in values.graph.classes(node) or is_image(address)
    if is_picture and not values.has(ORDITO + "image"):
        return ORDITO + "image"
    return EDM + "hasView"
