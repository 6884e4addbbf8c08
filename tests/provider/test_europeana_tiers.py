"""What Europeana needs before it shows a record. The expected tiers are worked out from its criteria."""

import pytest
from lxml import etree

from ordito.exports.edm_tiers import estimate_tiers
from ordito.exports.europeana import edm
from ordito.exports.item import Item
from ordito.exports.walking import live_records
from tests.sites import SmallSite, record

NAMES = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "edm": "http://www.europeana.eu/schemas/edm/",
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
}
PAGE = ("dc:identifier", "https://museo.example/1")
IMAGE = ("dc:identifier", "https://museo.example/1.jpg")
THUMBNAIL = ("dc:identifier", "https://museo.example/thumbs/1.jpg")
PLAIN = [("dc:title", "Veduta"), ("dc:type", "Image"), ("dc:description", "Un porto"), ("dc:source", "Fondo")]
RICH = [
    ("dc:creator", "Rossi, Carlo, 1740-1801"),
    ("dc:subject", "porti"),
    ("dcterms:spatial", "Livorno"),
    ("dcterms:created", "1780"),
]


def licence(name):
    return ("dc:rights", f"http://creativecommons.org/licenses/{name}/")


RECORDS = {
    "rich": [*PLAIN, *RICH, PAGE, IMAGE, THUMBNAIL, licence("by/4.0")],
    "non-commercial": [*PLAIN, PAGE, IMAGE, licence("by-nc/3.0/it")],
    "in-copyright": [*PLAIN, IMAGE, ("dc:rights", "http://rightsstatements.org/vocab/InC/1.0/")],
    "thumbnail": [*PLAIN, PAGE, THUMBNAIL, licence("by/4.0")],
    "text": [("dc:title", "Libro"), ("dc:type", "Text"), ("dc:language", "it"), PAGE, licence("by/4.0")],
    **{port: [*PLAIN, IMAGE, licence(port)] for port in ("by/3.0/ca", "by/2.5/fr", "by/2.1", "by/2.1/jp")},
}


@pytest.fixture(scope="module")
def items(tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("tiers"))
    site.load("temi", [("opere", "opere", None), ("porti", "porti", "opere")])
    for source in ("tagged", "untagged"):
        site.harvest(source, [record(name, *fields) for name, fields in RECORDS.items()])
    site.folder.set_source("tagged", language="it")
    site.publish()
    snapshot = site.snapshot()
    return {
        (source, found.provenance.identifier): Item(snapshot, found)
        for source in ("tagged", "untagged")
        for found in live_records(snapshot, [source])
    }


def test_entities_carry_what_europeana_counts(items):
    root = etree.fromstring(edm(items["tagged", "rich"]))

    def find(path):
        return root.xpath(path, namespaces=NAMES)

    assert find("*/edm:isShownBy/@rdf:resource") == [IMAGE[1]]
    assert find("*/edm:object/@rdf:resource") == [THUMBNAIL[1]]
    assert find("*/dc:title/@xml:lang") == ["it"]
    assert find("*/dc:creator/@xml:lang | */dcterms:created/@xml:lang | */dc:rights/@xml:lang") == []
    assert find("edm:Agent/edm:begin/text() | edm:Agent/edm:end/text()") == ["1740", "1801"]
    assert find("edm:Agent/@rdf:about") == find("*/dc:creator/@rdf:resource")
    assert find("skos:Concept/skos:broader/@rdf:resource") == ["http://terms.example/opere"]
    places = find("edm:Place/skos:prefLabel[@xml:lang='it']/text()")
    assert places == ["Livorno", "Livorno (provincia)", "Toscana", "Italia"]
    assert float(find("edm:Place/geo:lat/text()")[0]) == pytest.approx(43.55, abs=0.05)
    assert find("edm:Place/dcterms:isPartOf/@rdf:resource") == find("edm:Place/@rdf:about")[1:]


def test_entities_are_in_the_order_of_the_schema(items, data):
    schema = etree.parse(data / "formats/edm/xsd/CONTEXTS.xsd")
    root = etree.fromstring(edm(items["tagged", "rich"]))
    for name in ("Agent", "Place"):
        order = schema.xpath(f"//*[@name='{name}Type']//@ref")
        children = [
            f"{child.prefix}:{etree.QName(child).localname}" for child in root.find("edm:" + name, NAMES)
        ]
        assert len(children) > 2
        assert children == sorted(children, key=order.index)


@pytest.mark.parametrize(
    ("source", "name", "content", "metadata"),
    [
        ("tagged", "rich", 4, "C"),
        # Of seven elements, only the linked subject, type and place have a language.
        ("untagged", "rich", 4, "A"),
        # One of five.
        ("untagged", "non-commercial", 3, "0"),
        ("tagged", "non-commercial", 3, "A"),
        ("tagged", "in-copyright", 2, "A"),
        ("tagged", "thumbnail", 0, "A"),
        ("tagged", "text", 1, "A"),
    ],
)
def test_tiers(items, source, name, content, metadata):
    item = items[source, name]
    tiers = estimate_tiers(item.edm, item.links)
    assert (tiers.content, tiers.metadata) == (content, metadata)
    assert bool(tiers.content_advice) == (content < 4)
    assert bool(tiers.metadata_advice) == (metadata != "C")


def test_a_port_that_europeana_does_not_list_is_a_problem(items):
    for port in ("by/3.0/ca", "by/2.5/fr", "by/2.1"):
        (problem,) = items["tagged", port].edm.problems
        assert port in problem
    assert items["tagged", "by/2.1/jp"].edm.problems == []
