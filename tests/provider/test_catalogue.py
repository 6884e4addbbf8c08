"""The site's description against DCAT-AP and DCAT-AP_IT."""

from pathlib import Path

import pyshacl
import pytest
import rdflib
from rdflib.namespace import DCAT, DCTERMS, FOAF, RDF

from tests.provider.oai import configure
from tests.sites import record

SHAPES = Path(__file__).with_name("dcat_shapes.ttl")
CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"


def valid_description(site, datasets):
    with site.serve() as client:
        graph = rdflib.Graph().parse(data=client.get("/.well-known/void").text, format="turtle")
    assert len(set(graph.subjects(RDF.type, DCAT.Catalog))) == 1
    assert len(set(graph.subjects(RDF.type, DCAT.Dataset))) == datasets
    conforms, _, report = pyshacl.validate(graph, shacl_graph=rdflib.Graph().parse(SHAPES))
    assert conforms, report
    return graph


@pytest.mark.parametrize("licence", ["", "Tutti i diritti riservati"])
def test_the_defaults_conform_and_grant_no_licence(site, licence):
    configure(site.folder, licence=licence)
    site.load("terms", [("a", "affresco", None)])
    site.harvest("museo", [record("1", ("dc:title", "Titolo"))])
    graph = valid_description(site, datasets=5)
    distributions = graph.subjects(RDF.type, DCAT.Distribution)
    assert {graph.value(one, DCTERMS.license).rpartition("/")[2] for one in distributions} == {"C1_Unknown"}


def test_what_the_operator_says_is_used(site):
    said = {
        "publisher": "Comune",
        "publisher_id": "c_1",
        "holder_ids": {"museo": "m_1"},
        "frequency": "daily",
    }
    configure(site.folder, catalogue=said, licence=CC0)
    site.harvest("museo", [record("1", ("dc:title", "Titolo"))])
    site.folder.set_source("museo", title="Museo civico", description="I dipinti.")
    site.publish()
    graph = valid_description(site, datasets=4)
    source = rdflib.URIRef(site.base_url + "/id/source/museo")
    for path, value in (
        (DCTERMS.description, "I dipinti."),
        (DCTERMS.publisher / FOAF.name, "Comune"),
        (DCTERMS.publisher / DCTERMS.identifier, "c_1"),
        (DCTERMS.rightsHolder / FOAF.name, "Museo civico"),
        (DCTERMS.rightsHolder / DCTERMS.identifier, "m_1"),
        (DCTERMS.accrualPeriodicity, "http://publications.europa.eu/resource/authority/frequency/DAILY"),
        (DCAT.distribution / DCTERMS.license, CC0),
    ):
        assert set(map(str, graph.objects(source, path))) == {value}
