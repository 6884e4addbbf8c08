from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from pyoxigraph import RdfFormat, Store

from ordito.base.errors import SettingsError
from ordito.exports.markup import attribute, element
from ordito.ingest.report import quality_report
from ordito.ontology.namespaces import EDM, ORDITO, RDF
from ordito.sdk import pipeline
from ordito.store.snapshot.current import Snapshots
from tests.provider.europeana import check_edm
from tests.provider.oai import error
from tests.sites import SmallSite, record

CC_BY = "http://creativecommons.org/licenses/by/4.0/"
TITLE, SUBJECT, PAGE = ("dc:title", "T"), ("dc:subject", "S"), ("dc:identifier", "http://museum.example/1")


@given(st.text(st.characters(exclude_categories=())))
def test_any_text_is_well_formed_and_comes_back(text):
    found = etree.fromstring(element("a", text, attribute("b", text)).encode())
    kept = "".join(
        c if c in "\t\n\r" or " " <= c < "\ud800" or "\ue000" <= c < "\ufffe" or c > "\uffff" else " "
        for c in text
    )
    assert (found.text or "", found.get("b", "")) == (kept, kept)


def test_qualified_dc_keeps_only_schemes_that_hold(site, schemas):
    fields = [
        ('dcterms:created xsi:type="dcterms:W3CDTF" xml:lang="it"', "1550-02-03"),
        ('dcterms:issued xsi:type="dcterms:W3CDTF"', "1550-02-30"),
        ('dcterms:temporal xsi:type="dcterms:Period"', "start=1500; end=1510"),
        ('dc:type xsi:type="dcterms:DCMIType"', "Still Image"),
        ('pico:author xsi:type="pico:ULAN"', "name=Cerquozzi; value=500007713"),
    ]
    site.harvest("s", [record("a b%", *fields)])
    with site.serve() as client:
        client.check = schemas.check
        (found,) = client.harvest("oai_qdc")
    said = {(etree.QName(one).localname, one.text, *one.attrib.values()) for one in found.metadata}
    assert said >= {
        ("created", "1550-02-03", "dcterms:W3CDTF"),
        ("issued", "1550-02-30"),
        ("temporal", "start=1500; end=1510", "dcterms:Period"),
        ("type", "Still Image"),
        ("creator", "Cerquozzi"),
        ("creator", "http://vocab.getty.edu/ulan/500007713", "dcterms:URI"),
    }


def test_edm_leaves_out_what_europeana_would_refuse_and_the_report_says_why(site):
    refused = {
        "title": [SUBJECT, PAGE],
        "no subject": [TITLE, PAGE, ("dc:coverage", "un luogo qualsiasi")],
        "no language": [TITLE, PAGE, ("dc:type", "Text")],
        "not accept": [TITLE, SUBJECT, PAGE, ("dc:rights", "http://rightsstatements.org/vocab/UND/1.0/")],
        "several": [TITLE, SUBJECT, PAGE, ("dc:rights", CC_BY), ("dc:rights", "CC0")],
        "no address": [TITLE, SUBJECT],
        "person": [TITLE, PAGE, ("dc:type", "PhysicalPerson")],
    }
    book = [TITLE, PAGE, ("dc:type", "Text"), ("dc:language", "italiano"), ("dc:rights", "CC BY 4.0")]
    edm = {"rights": "https://rightsstatements.org/vocab/InC/1.0", "type": "image", "provider": "Portale"}
    site.folder.set_source("s", location="s.xml", edm=edm)
    everything = refused | {"book": book, "plain": [TITLE, SUBJECT, PAGE]}
    site.harvest("s", [record(name, *fields) for name, fields in everything.items()])
    with site.serve() as client:
        facts = [check_edm(entry.metadata) for entry in client.harvest("edm")]
        left_out = client.harvest()[0].identifier
        assert (
            error(client.oai("GetRecord", identifier=left_out, metadataPrefix="edm"))
            == "cannotDisseminateFormat"
        )
        assert facts == [
            ("TEXT", CC_BY, "Portale"),
            ("IMAGE", "http://rightsstatements.org/vocab/InC/1.0/", "Portale"),
        ]
        reasons = quality_report(site.folder)[0].sections["left_out_of_edm"].items
        assert sorted(item.example for item in reasons) == sorted(refused)
        assert all(item.example in item.value for item in reasons)
        site.folder.set_source("s", edm=edm | {"own_page": True, "language": "it"})
        site.publish()
        assert len([check_edm(entry.metadata) for entry in client.harvest("edm")]) == 4


@pytest.mark.parametrize("edm", [{"rights": "all rights reserved"}, {"type": "painting"}])
def test_edm_settings_that_europeana_would_refuse_are_errors(site, edm):
    with pytest.raises(SettingsError, match=next(iter(edm.values()))):
        site.folder.set_source("s", location="s.xml", edm=edm)


def test_edm_has_the_links_with_their_labels(example):
    records = [entry.metadata for entry in example.harvest("edm")]
    assert all(map(check_edm, records))
    agents = [agent for found in records for agent in found.iter(f"{{{EDM}}}Agent")]
    assert any("/ulan/" in agent.get(f"{{{RDF}}}about") and len(agent) for agent in agents)


def test_an_inventory_is_rslp_and_its_collections_are_dc_culture(example, example_site):
    graph = Store()
    found = example.harvest("rslp")
    for entry in found:
        graph.load(etree.tostring(entry.metadata), RdfFormat.RDF_XML)
    assert len(found) == Snapshots(example_site).open().manifest.records["inventario"]
    question = f"""PREFIX o: <{ORDITO}> PREFIX cld: <http://purl.org/rslp/terms#> ASK {{
        ?c a o:DigitalCollection ; o:project/o:institutionInCharge [ a o:Institution ] ;
        cld:hasLocation/cld:locator ?url }}"""
    assert graph.query(question)
    institutions = {
        title for one in example.harvest(set="entity:institution") for title in one.texts("title")
    }
    makers = {
        name for one in example.harvest(set="entity:digital-collection") for name in one.texts("creator")
    }
    assert makers
    assert makers <= institutions


def test_a_harvest_of_pico_has_the_same_texts_and_relations(example, example_site, tmp_path):
    def statements(path):
        snapshot = Snapshots(path).open()
        rows = snapshot.store.query(
            f"""PREFIX s: <http://www.w3.org/2004/02/skos/core#> SELECT ?r ?p ?o ?title {{
            ?r a <{ORDITO}Resource> ; s:prefLabel ?title ; ?p ?v
            OPTIONAL {{ ?v a <{ORDITO}Resource> ; s:prefLabel ?other }} BIND(coalesce(?other, ?v) AS ?o)
            FILTER(isLiteral(?o) && !contains(?o, "/id/record/") && !strends(str(?p), "/identifier")) }}""",
            use_default_graph_as_union=True,
        )
        return Counter((row["title"], row["p"], row["o"]) for row in rows)

    second = SmallSite(tmp_path)
    for name in Snapshots(example_site).open().manifest.records:
        second.folder.set_source(f"from-{name}", location=example.url + "/oai", set=f"source:{name}")
    assert pipeline.update_sources(second.folder, [], pipeline.Options()).complete
    first = statements(example_site)
    assert any(predicate.value == ORDITO + "institutionInCharge" for _, predicate, _ in first)
    assert statements(second.path) == first
