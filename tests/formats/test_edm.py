"""EDM, read as a graph."""

import json
import tarfile
import zipfile
from urllib.request import urlopen

import pytest
from lxml import etree
from pyoxigraph import RdfFormat, parse, serialize

from ordito.ontology.namespaces import DC, DCTERMS, EDM, ORE, OWL, RDF, SKOS
from ordito.ontology.record import Record, SetAside
from ordito.sdk import pipeline
from tests.formats.graph_sites import assert_counts, fields, harvested, read_text, results_of
from tests.harvest.provider import Provider, dc
from tests.sites import SmallSite

NAMES = {"rdf": RDF, "dc": DC, "dcterms": DCTERMS, "edm": EDM, "ore": ORE, "skos": SKOS, "owl": OWL}
BY = "http://creativecommons.org/licenses/by/4.0/"
ROSSI = """<edm:Agent rdf:about="#rossi">
  <skos:prefLabel>Rossi, Carlo</skos:prefLabel><dc:date>1740-1801</dc:date></edm:Agent>"""


def rdf(*nodes):
    declared = " ".join(f'xmlns:{prefix}="{iri}"' for prefix, iri in NAMES.items())
    return f"<rdf:RDF {declared}>{''.join(nodes)}</rdf:RDF>"


def view(number=1):
    return f"""<edm:ProvidedCHO rdf:about="https://museo.example/cho/{number}">
      <dc:title>Veduta del porto</dc:title><dc:creator rdf:resource="#rossi"/><dc:date>1780</dc:date>
    </edm:ProvidedCHO>
    <edm:WebResource rdf:about="https://museo.example/img/{number}.jpg">
      <dc:creator>Studio Foto Bianchi</dc:creator><dcterms:created>1992</dcterms:created>
    </edm:WebResource>
    <ore:Aggregation rdf:about="https://museo.example/agg/{number}">
      <edm:aggregatedCHO rdf:resource="https://museo.example/cho/{number}"/>
      <edm:dataProvider>Museo civico</edm:dataProvider>
      <edm:isShownAt rdf:resource="https://museo.example/opera/{number}"/>
      <edm:isShownBy rdf:resource="https://museo.example/img/{number}.jpg"/>
      <edm:rights rdf:resource="{BY}"/>
    </ore:Aggregation>"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return SmallSite(tmp_path_factory.mktemp("edm"))


def assert_is_the_view(found):
    assert found["dc:title"] == {"Veduta del porto"}
    assert found["dc:creator"] == {"Rossi, Carlo, 1740-1801"}
    assert found["dc:date"] == found["ordito:yearFrom"] == {"1780"}
    assert found["ordito:page"] == {"https://museo.example/opera/1"}
    assert found["ordito:image"] == {"https://museo.example/img/1.jpg"}
    assert found["dcterms:rights"] == {BY}
    assert found["edm:dataProvider"] == {"Museo civico"}
    assert len(found["dcterms:creator"]) == len(found["ordito:heldBy"]) == 1


def test_real_files_give_their_counts(data, tmp_path):
    assert_counts(data, "edm", tmp_path)


def documents(path):
    if path.suffix == ".xml":
        return [path.read_bytes()]
    if path.suffix == ".zip":
        with zipfile.ZipFile(path) as archive:
            return [data for data in map(archive.read, archive.namelist()) if b"ProvidedCHO" in data]
    with tarfile.open(path) as archive:
        return [archive.extractfile(member).read() for member in archive if member.isfile()]


@pytest.mark.parametrize("name", ["dlib-si.zip", "koc.tar", "onb.tar.gz", "bnf-record-expected.xml"])
def test_the_graph_says_what_xpath_finds(data, site, name):
    path = data / "formats" / "edm" / name
    records = harvested(site, name[:3], path)
    for document in documents(path):
        tree = etree.fromstring(document)

        def at(path, tree=tree):
            return {" ".join(text.split()) for text in tree.xpath(path, namespaces=NAMES)}

        (identifier,) = at("edm:ProvidedCHO/@rdf:about")
        found = records[identifier]
        own = "(edm:ProvidedCHO | ore:Proxy[edm:europeanaProxy='false'])"
        # Gallica's text has control characters where letters were, which are mended.
        titles = {text for text in at(f"{own}/dc:title/text()") if text.isprintable()}
        assert titles
        assert titles <= {" ".join(text.split()) for text in found["dc:title"]}
        assert set(filter(str.isprintable, at(f"{own}/dc:creator/text()"))) <= found["dc:creator"]
        assert at(f"{own}/dcterms:created/text() | {own}/dcterms:issued/text()") <= found["dc:date"]
        assert at("ore:Aggregation/edm:isShownAt/@rdf:resource") == found["ordito:page"]
        assert at("ore:Aggregation/edm:object/@rdf:resource") == found["edm:object"]
        assert found["foaf:depiction"]
        assert at("ore:Aggregation/edm:rights/@rdf:resource") <= found["dcterms:rights"]


def test_a_file_gives_one_record_without_the_facts_of_its_scan(site, tmp_path):
    (tmp_path / "edm.xml").write_text(rdf(view(), ROSSI))
    (found,) = harvested(site, "file", tmp_path / "edm.xml").values()
    assert_is_the_view(found)


def test_a_provider_is_asked_for_edm(site):
    with Provider() as provider:
        provider.put("oai:museo:1", dc(title="Veduta"))
        provider.put("oai:museo:1", rdf(view(), ROSSI), prefix="edm")
        assert_is_the_view(harvested(site, "oai", provider.url)["oai:museo:1"])


def test_our_own_edm_comes_back_whole(example_url, tmp_path):
    with urlopen(f"{example_url}/oai?verb=ListRecords&metadataPrefix=edm") as response:
        given = etree.parse(response).xpath("//rdf:RDF", namespaces=NAMES)
    second = SmallSite(tmp_path)
    pipeline.add_source(second.folder, "first", f"{example_url}/oai", pipeline.Options(), prefix="edm")
    records = harvested(second, "first", f"{example_url}/oai")
    assert given
    for tree in given:
        found = records[tree.getparent().getparent().findtext("{*}header/{*}identifier")]
        for name, elements in {
            "dc:title": "*/dc:title/text() | */dcterms:alternative/text()",
            "dc:description": "*/dc:description/text() | */dcterms:tableOfContents/text()",
            "dc:identifier": "*/dc:identifier/text()",
        }.items():
            assert set(tree.xpath(elements, namespaces=NAMES)) == found[name]
        makers = tree.xpath("edm:ProvidedCHO/dc:creator/text()", namespaces=NAMES)
        assert len(found["dc:creator"]) == len(makers)
        # A maker's life dates come back with the name.
        assert all(any(text.startswith(maker) for text in found["dc:creator"]) for maker in makers)
        for name in ("isShownAt", "isShownBy", "object", "rights"):
            addresses = tree.xpath(f"ore:Aggregation/edm:{name}/@rdf:resource", namespaces=NAMES)
            assert set(addresses) == found[f"edm:{name}"]
        subjects = tree.xpath("edm:ProvidedCHO/dc:subject/@rdf:resource", namespaces=NAMES)
        assert {iri for iri in subjects if not iri.startswith(example_url)} <= found["dcterms:subject"]


@pytest.mark.parametrize(
    "syntax", [RdfFormat.TURTLE, RdfFormat.N_TRIPLES, RdfFormat.JSON_LD, RdfFormat.RDF_XML], ids=str
)
def test_every_syntax_gives_the_same_records(tmp_path, syntax):
    text = rdf(view(1), view(2), ROSSI)
    triples = parse(text, RdfFormat.RDF_XML, base_iri="https://museo.example/")
    written = read_text(tmp_path, "download", serialize(triples, format=syntax).decode())
    expected = read_text(tmp_path, "edm.xml", text)
    assert [fields(record) for record in written] == [fields(record) for record in expected]
    assert fields(written[1])["edm:isShownAt"] == ["https://museo.example/opera/2"]


def test_nested_and_slightly_invalid_xml(tmp_path):
    text = rdf(f"""<ore:Aggregation about="agg 1"><edm:aggregatedCHO>
      <rdf:Description rdf:about="cho 1" dc:title="Veduta" xml:lang="it">
        <rdf:type rdf:resource="{EDM}ProvidedCHO"/>
        <dc:creator>Carlo Rossi</dc:creator>
        <dc:creator><edm:Agent><skos:prefLabel>Rossi, Carlo</skos:prefLabel><edm:begin>1740-02-01</edm:begin>
          <owl:sameAs rdf:resource="http://www.wikidata.org/entity/Q1"/>
          <owl:sameAs rdf:resource="http://vocab.getty.edu/ulan/500000001"/></edm:Agent></dc:creator>
        <dc:subject rdf:resource="http://vocab.getty.edu/aat/300008678">porti</dc:subject>
        <dc:contributor rdf:resource="#nobody"/>
        <dcterms:created><edm:TimeSpan><edm:begin>1780</edm:begin><edm:end>1785</edm:end></edm:TimeSpan></dcterms:created>
      </rdf:Description></edm:aggregatedCHO>
      <edm:isShownAt> https://museo.example/1 </edm:isShownAt><edm:isShownBy rdf:resource="C:/1.jpg"/>
    </ore:Aggregation>""")
    (record,) = read_text(tmp_path, "edm.xml", text)
    assert record.identifier == "cho 1"
    assert fields(record) == {
        "dc:title": ["Veduta"],
        "dc:creator": ["Carlo Rossi, 1740-"],
        "dc:subject": ["porti"],
        "dcterms:created": ["1780/1785"],
        "edm:isShownAt": ["https://museo.example/1"],
    }
    assert {value.code for value in record.values} >= {"http://vocab.getty.edu/ulan/500000001"}
    assert {value.text for value in record.values if not value.property} == {"#nobody", "C:/1.jpg"}


def test_the_providers_proxy_comes_before_europeanas(data, tmp_path):
    (record,) = results_of(data / "formats/edm/europeana_record_to_sample_index_rdf.xml", tmp_path)
    assert fields(record)["dc:language"] == ["dut"]
    assert len(fields(record)["dc:creator"]) == 1
    assert "Europeana Foundation" not in fields(record)["edm:dataProvider"]
    former = {value.text for value in record.values if value.scheme == "former-identifier"}
    assert former == {f"/proxy/{whose}{record.identifier}" for whose in ("provider", "europeana")}


def test_each_object_of_a_long_file_keeps_only_its_own_part(tmp_path):
    records = read_text(tmp_path, "edm.xml", rdf(*map(view, range(200)), ROSSI))
    assert len(records) == 200
    assert fields(records[0])["dc:creator"] == ["Rossi, Carlo, 1740-1801"]
    assert len(json.loads(records[7].original)) == 4
    (again,) = read_text(tmp_path, "original.jsonld", records[7].original.decode())
    assert fields(again) == fields(records[7])


def test_a_broken_record_leaves_its_neighbours(tmp_path):
    broken = rdf(view(2).replace("</dc:title>", ""))
    results = read_text(tmp_path, "edm.xml", f"<all>{rdf(view(1))}{broken}{rdf(view(3))}</all>")
    assert [type(result) for result in results] == [Record, SetAside, Record]
