"""ArCo, the Italian catalogue as RDF. Its Dublin Core leads to addresses and owners, so little is read."""

from collections.abc import Iterator

from ....base.locations import is_web
from ....ontology.namespaces import DC, DCTERMS, FOAF, ORDITO, PICO, RDFS, compact, split
from ....ontology.record import Value
from ..graphs.statements import TYPE, SourceGraph
from ..graphs.values import MOST_UNMAPPED, NodeValues, labels_of

_ARCO = "https://w3id.org/arco/ontology/"
_CATALOGUE = _ARCO + "catalogue/"
_CONTEXT = _ARCO + "context-description/"
_DENOTATIVE = _ARCO + "denotative-description/"
_PUBLISHED = {
    DC + "identifier": DC + "identifier",
    DC + "description": DC + "description",
    DC + "date": DCTERMS + "created",
    DC + "subject": DC + "subject",
    DC + "creator": DC + "creator",
    _DENOTATIVE + "hasMaterialOrTechnique": PICO + "materialAndTechnique",
}
# Published only where the access profile hides nothing.
_GUARDED = {DC + "coverage": ORDITO + "keptIn", FOAF + "depiction": FOAF + "depiction"}
_AT_TIME = "https://w3id.org/italia/onto/TI/atTime"
_OPEN_PROFILE = "MinimumPrivacy"


def is_described(graph: SourceGraph, node: str) -> bool:
    return any(name.startswith(_ARCO) for name in (*graph.about(node), *graph.texts(node, TYPE)))


def is_cultural_property(graph: SourceGraph, node: str) -> bool:
    properties = graph.about(node)
    if _CATALOGUE + "isDescribedByCatalogueRecord" in properties:
        return True
    has_class = any(name.startswith(_ARCO + "arco/") for name in graph.texts(node, TYPE))
    return has_class and DC + "identifier" in properties


def catalogue_records(graph: SourceGraph, node: str) -> list[str]:
    return graph.texts(node, _CATALOGUE + "isDescribedByCatalogueRecord")


def add_cultural_property(values: NodeValues, node: str) -> None:
    graph = values.graph
    for value in _titles_and_types(graph, node):
        values.put(value)
    for given, property in _PUBLISHED.items():
        things = graph.things(node, given)
        # ArCo's own names for agents and subjects are hashes, which say nothing without a label.
        named = [thing for thing in things if "/arco/resource/" not in thing.text or graph.about(thing.text)]
        values.add(property, named, given)
    makers = graph.things(node, DC + "creator")
    others = [thing for thing in graph.things(node, _CONTEXT + "hasAuthor") if thing not in makers]
    values.add(DC + "contributor", others, _CONTEXT + "hasAuthor")
    if not values.has(DCTERMS + "created"):
        for date in _dates(graph, node):
            values.put(Value(DCTERMS + "created", date, origin="dc:date"))
    for value in (*_measurements(graph, node), *_guarded(graph, node), *_unread(graph, node)):
        values.put(value)


def _titles_and_types(graph: SourceGraph, node: str) -> Iterator[Value]:
    """Most things have no title, and go by their subject or by what they are."""
    path = (_DENOTATIVE + "hasCulturalPropertyType", _DENOTATIVE + "hasCulturalPropertyDefinition")
    kinds = _labels(graph, node, *path)
    titles = _labels(graph, node, DC + "title") or graph.texts(node, _CONTEXT + "subject") or kinds
    for title in titles or graph.texts(node, RDFS + "label")[:1]:
        yield Value(DC + "title", title, "it", origin="dc:title")
    for kind in kinds:
        yield Value(DC + "type", kind, "it", origin="dc:type")


def _dates(graph: SourceGraph, node: str) -> list[str]:
    """Of the first dating, in years or else as a century. Later ones are of alterations."""
    for event in _follow(graph, node, _CONTEXT + "hasDating", _CONTEXT + "hasDatingEvent")[:1]:
        return _labels(graph, event, _CONTEXT + "specificTime") or _labels(graph, event, _AT_TIME)
    return []


def _follow(graph: SourceGraph, node: str, *path: str) -> list[str]:
    nodes = [node]
    for property in path:
        nodes = [target for found in nodes for target in graph.texts(found, property)]
    return nodes


def _labels(graph: SourceGraph, node: str, *path: str) -> list[str]:
    """The label of each node at the end of the path, or the literal that stands there."""
    found = []
    for target in _follow(graph, node, *path):
        labels = labels_of(graph, target)
        if labels:
            found.append(labels[0].text)
        elif not is_web(target) and not target.startswith("_:"):
            found.append(target)
    return found


def _measurements(graph: SourceGraph, node: str) -> Iterator[Value]:
    path = (_DENOTATIVE + "hasMeasurementCollection", _DENOTATIVE + "hasMeasurement")
    for measurement in _follow(graph, node, *path):
        kind = split(graph.first(measurement, _DENOTATIVE + "hasMeasurementType"))[1].lower()
        for amount in graph.texts(measurement, _DENOTATIVE + "hasValue"):
            number = graph.first(amount, "https://w3id.org/italia/onto/MU/value")
            unit = _labels(graph, amount, "https://w3id.org/italia/onto/MU/hasMeasurementUnit")
            if number:
                yield Value(DCTERMS + "extent", " ".join((kind, number, *unit)).strip(), origin="dc:format")


def _guarded(graph: SourceGraph, node: str) -> Iterator[Value]:
    mark = _privacy_mark(graph, node)
    for given, property in _GUARDED.items():
        texts = graph.texts(node, given) if given == FOAF + "depiction" else _labels(graph, node, given)
        for text in texts:
            yield Value(property, text, origin=compact(given), private=mark)


def _privacy_mark(graph: SourceGraph, node: str) -> str:
    path = ("isDescribedByCatalogueRecord", "hasAccessProfile", "hasPrivacyLevel")
    levels = {split(level)[1] for level in _follow(graph, node, *(_CATALOGUE + step for step in path))}
    if levels != {_OPEN_PROFILE}:
        return "privacy=" + min(levels - {_OPEN_PROFILE}, default="unstated")
    situations = graph.texts(node, _CONTEXT + "hasLegalSituation")
    wording = [*situations, *_labels(graph, node, _CONTEXT + "hasLegalSituation")]
    return "owner=private" if any("privat" in text.lower() for text in wording) else ""


def _unread(graph: SourceGraph, node: str) -> Iterator[Value]:
    """Reported by name alone, as even the name of a node may tell of an owner or a place."""
    unread = [name for name in graph.about(node) if name not in (TYPE, *_PUBLISHED, *_GUARDED, DC + "title")]
    for name in unread[:MOST_UNMAPPED]:
        yield Value("", "(not read)", origin=compact(name))
