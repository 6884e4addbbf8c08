"""A record for each provided object of an EDM graph, with its proxies and aggregations."""

from collections.abc import Iterator
from itertools import islice

from ....base.locations import is_web
from ....ontology.keys import FORMER_IDENTIFIER
from ....ontology.namespaces import DC, DCTERMS, EDM, ORDITO, ORE, PICO
from ....ontology.record import Record, Value
from ...mapping.addresses import is_image, is_other_file
from ..graphs.statements import TYPE, SourceGraph, Thing
from ..graphs.values import NodeValues, links_between_records, profile_property

_OBJECT = EDM + "aggregatedCHO"
_MACHINERY = (ORE + "proxyFor", ORE + "proxyIn", ORE + "lineage", EDM + "europeanaProxy")
_OF_DATASET = (EDM + "country", EDM + "language", EDM + "datasetName")
_MEDIA = (EDM + "isShownBy", EDM + "object", EDM + "hasView")
_ADDRESSES = (EDM + "isShownAt", *_MEDIA, EDM + "preview", EDM + "landingPage")
_SERVICE = "http://rdfs.org/sioc/services#has_service"
_MEDIA_TYPE = "http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#hasMimeType"
_INHERITS = "http://www.w3.org/ns/odrl/2/inheritFrom"


def provided_objects(graph: SourceGraph) -> Iterator[str]:
    """An aggregation's object counts without its class, unless the graph gives the class to others."""
    found = False
    for node in graph.subjects():
        if "ProvidedCHO" in graph.classes(node):
            found = True
            yield node
    if found:
        return
    for node in graph.subjects():
        for target in graph.texts(node, _OBJECT):
            is_described = graph.about(target) or graph.referring(target, ORE + "proxyFor")
            if is_described and graph.referring(target, _OBJECT)[:1] == [node]:
                yield target


def edm_records(graph: SourceGraph, xml: bytes = b"", *, had_records: bool = False) -> Iterator[Record]:
    """`xml` is the original of a lone object. Each of several gets its own part of the graph.

    `had_records` says that the reader of Dublin Core once made records of the same file's proxies.
    """
    is_alone = len(list(islice(provided_objects(graph), 2))) == 1
    for node in provided_objects(graph):
        provided = _ProvidedObject(graph, node, is_alone)
        values = provided.values()
        if had_records:
            values += provided.former_identifiers()
        original = xml if is_alone and xml else provided.excerpt()
        yield Record(graph.identifier(node), values, original=original)


class _ProvidedObject:
    def __init__(self, graph: SourceGraph, node: str, is_alone: bool) -> None:
        self._graph, self._node = graph, node
        if is_alone:
            # Providers often misspell the object's name where they refer to it, or leave the link out.
            self._proxies = self._all(("Proxy",), ORE + "proxyFor")
            self._aggregations = self._all(("Aggregation", "EuropeanaAggregation"), _OBJECT)
        else:
            self._proxies = self._referring(ORE + "proxyFor")
            self._aggregations = self._referring(_OBJECT)
        self._proxies.sort(key=self._distance)
        self._aggregations.sort(key=lambda found: "EuropeanaAggregation" in graph.classes(found))

    def values(self) -> tuple[Value, ...]:
        # Ordito's own EDM has each name as its provider wrote it, beside the link to the authority.
        is_from_ordito = "/id/record/" in self._node and self._aggregations == [self._node + "#aggregation"]
        values = NodeValues(self._graph, repeats_names=is_from_ordito)
        own = [proxy for proxy in self._proxies if not self._distance(proxy)]
        for node in dict.fromkeys((self._node, *own)):
            values.add_node(node, self._not_about_the_object(node))
        for proxy in self._proxies[len(own) :]:
            if proxy != self._node:
                added = NodeValues(self._graph)
                added.add_node(proxy, self._not_about_the_object(proxy))
                values.enrich(added, "enrichment/")
        self._add_aggregations(values)
        self._add_files(values)
        self._add_picture(values)
        return values.values()

    def former_identifiers(self) -> tuple[Value, ...]:
        """Read as Dublin Core, each proxy that had fields was a record, whose URI may have been cited."""
        graph = self._graph
        names = [
            graph.identifier(proxy)
            for proxy in self._proxies
            if proxy != self._node
            and any(name.startswith((DC, DCTERMS, PICO)) for name in graph.about(proxy))
        ]
        return tuple(Value("", name, scheme=FORMER_IDENTIFIER) for name in names if name)

    def excerpt(self) -> bytes:
        return self._graph.excerpt([self._node, *self._proxies, *self._aggregations], links_between_records())

    def _all(self, classes: tuple[str, ...], link: str) -> list[str]:
        graph = self._graph
        return [
            node
            for node in graph.subjects()
            if link in graph.about(node) or graph.classes(node).intersection(classes)
        ]

    def _referring(self, link: str) -> list[str]:
        node = self._node
        other_scheme = (
            ("http" + node[5:]) if node.startswith("https:") else node.replace("http:", "https:", 1)
        )
        for name in (node, other_scheme, "#" + node, node.removeprefix("#")):
            is_another = name != node and "ProvidedCHO" in self._graph.classes(name)
            found = self._graph.referring(name, link)
            if found and not is_another:
                return found
        return []

    def _distance(self, proxy: str) -> int:
        """0 for the provider's own proxy, 1 for an aggregator's and 2 for Europeana's."""
        if self._graph.first(proxy, EDM + "europeanaProxy") == "true" or "/proxy/europeana/" in proxy:
            return 2
        return int(ORE + "lineage" in self._graph.about(proxy))

    def _not_about_the_object(self, node: str) -> tuple[str, ...]:
        """Some providers give the object and its aggregation one name."""
        if node not in self._aggregations:
            return _MACHINERY
        return (
            *_MACHINERY,
            *_OF_DATASET,
            _OBJECT,
            *_ADDRESSES,
            EDM + "rights",
            EDM + "dataProvider",
            EDM + "provider",
        )

    def _stated(self, property: str) -> list[Thing]:
        """By the first aggregation that states it: the provider's comes before Europeana's."""
        found = (self._graph.things(node, property) for node in self._aggregations)
        return next(filter(None, found), [])

    def _addresses(self, *properties: str) -> list[str]:
        return [thing.text for name in properties for thing in self._stated(name) if is_web(thing.text)]

    def _add_aggregations(self, values: NodeValues) -> None:
        graph = self._graph
        for node in self._aggregations:
            if "EuropeanaAggregation" in graph.classes(node):
                continue
            for given, things in graph.about(node).items():
                if given in (EDM + "dataProvider", EDM + "provider", DC + "rights"):
                    values.add(given, things, given)
                elif given not in (TYPE, _OBJECT, EDM + "rights", *_ADDRESSES) and node != self._node:
                    values.add("", things, given)
            if not values.has(ORDITO + "heldBy"):
                holders = graph.things(node, EDM + "dataProvider")[:1]
                values.add(ORDITO + "heldBy", holders, EDM + "dataProvider")
        for statement in self._rights():
            # A cc:License only adds an end date to the statement that it inherits from.
            inherited = graph.things(statement.text, _INHERITS)
            values.add(EDM + "rights", inherited or [statement], EDM + "rights")

    def _rights(self) -> list[Thing]:
        of_files = (self._graph.things(file, EDM + "rights") for file in self._addresses(*_MEDIA))
        return self._stated(EDM + "rights") or next(filter(None, of_files), [])

    def _add_files(self, values: NodeValues) -> None:
        """Of a WebResource, only what leads to the picture: its date and its maker are the scan's."""
        for given in _ADDRESSES:
            # Europeana's own page and thumbnail stand in only for what the provider lacks.
            if given == EDM + "landingPage" and self._addresses(EDM + "isShownAt"):
                continue
            if given == EDM + "preview" and self._addresses(EDM + "object"):
                continue
            for thing in self._stated(given):
                values.add(profile_property(given) if is_web(thing.text) else "", [thing], given)

    def _add_picture(self, values: NodeValues) -> None:
        for file in self._addresses(EDM + "isShownBy")[:1]:
            if self._is_picture(file):
                values.put(Value(ORDITO + "image", file, origin="edm:isShownBy"))
        for manifest in islice(self._manifests(), 1):
            values.put(Value(ORDITO + "iiif", manifest, origin="edm:WebResource/dcterms:isReferencedBy"))

    def _is_picture(self, file: str) -> bool:
        graph = self._graph
        stated = [text for text in graph.texts(file, _MEDIA_TYPE, DC + "format") if "/" in text]
        if is_other_file(file):
            return False
        if is_image(file) or any(text.startswith("image/") for text in stated):
            return True
        kinds = [kind for node in (self._node, *self._proxies) for kind in graph.texts(node, EDM + "type")]
        return not stated and "IMAGE" in kinds

    def _manifests(self) -> Iterator[str]:
        for file in self._addresses(*_MEDIA, EDM + "isShownAt"):
            for target in self._graph.texts(file, DCTERMS + "isReferencedBy"):
                is_iiif = _SERVICE in self._graph.about(file) or "manifest" in target or "iiif" in target
                if is_iiif and is_web(target):
                    yield target
