"""Plain RDF: Dublin Core, schema.org and ArCo."""

import json

import pytest
from pyoxigraph import RdfFormat, parse, serialize

from ordito.base.errors import InputError
from ordito.ingest.readers.graphs import json_documents
from ordito.ontology.namespaces import DC, DCTERMS, FOAF, RDF, RDFS, SKOS
from ordito.ontology.record import Notice, Record, SetAside
from tests.formats.graph_sites import assert_counts, fields, harvested, read_text
from tests.harvest.provider import Provider
from tests.sites import SmallSite

XMLNS = f'xmlns:rdf="{RDF}" xmlns:dc="{DC}" xmlns:dcterms="{DCTERMS}" xmlns:foaf="{FOAF}" xmlns:skos="{SKOS}"'
PREFIXES = f"@prefix dct: <{DCTERMS}> . @prefix foaf: <{FOAF}> . @prefix : <https://bib.example/> .\n"
BOOK = f"""{PREFIXES}:1 dct:title "Città"@it ; dct:creator :rossi, :bianchi ;
  foaf:depiction <https://bib.example/1.jpg> ;
  dct:isPartOf [ dct:title "Quaderni" ] ; :price "12" .
:rossi a foaf:Person ; foaf:name "Rossi, Carlo" ; dct:description "Storico" .
:bianchi foaf:familyName "Bianchi" ; foaf:givenName "Luca" .
<https://bib.example/1.jpg> dct:title "Copertina" ; dct:created "2019" .
"""
PAINTING = {
    "@context": "https://schema.org",
    "@type": "VisualArtwork",
    "@id": "https://museo.example/1",
    "name": "Veduta",
    "artist": {"@type": "Person", "name": "Rossi, Carlo", "birthDate": "1740", "deathDate": "1801-03-02"},
    "dateCreated": "1780",
    "height": {"@type": "QuantitativeValue", "value": 53.5, "unitCode": "CMT"},
    "keywords": "porti, navi",
    "url": "https://museo.example/1",
    "license": "https://creativecommons.org/licenses/by/4.0/",
    "image": {
        "@type": "ImageObject",
        "name": "Foto",
        "contentUrl": "https://museo.example/1.jpg",
        "dateCreated": "2019",
    },
}
PAINTED = {
    "dc:title": ["Veduta"],
    "dc:type": ["Visual artwork"],
    "dc:creator": ["Rossi, Carlo, 1740-1801"],
    "dcterms:created": ["1780"],
    "dcterms:extent": ["height 53.5 cm"],
    "dc:subject": ["porti", "navi"],
    "ordito:page": ["https://museo.example/1"],
    "dc:rights": ["https://creativecommons.org/licenses/by/4.0/"],
    "ordito:image": ["https://museo.example/1.jpg"],
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("syntax", ["ttl", "nt", "nq", "trig", "jsonld", "rdf"])
def test_agents_and_images_are_not_records(tmp_path, syntax, encoding):
    text = (
        f"<https://bib.example/g> {{ {BOOK.removeprefix(PREFIXES)} }}" if syntax in ("nq", "trig") else BOOK
    )
    written = serialize(parse(PREFIXES + text, RdfFormat.TRIG), format=RdfFormat.from_extension(syntax))
    (record,) = read_text(tmp_path, "download", written.decode(), encoding)
    assert record.identifier == "https://bib.example/1"
    assert fields(record) == {
        "dc:title": ["Città"],
        "dc:creator": ["Rossi, Carlo", "Bianchi, Luca"],
        "foaf:depiction": ["https://bib.example/1.jpg"],
        "dcterms:isPartOf": ["Quaderni"],
    }
    assert [value.origin for value in record.values if not value.property] == ["https://bib.example/price"]


@pytest.mark.parametrize(
    "context", ["https://schema.org", "http://schema.org/", {"@vocab": "http://schema.org/"}]
)
def test_schema_org(tmp_path, context):
    text = json.dumps(PAINTING | {"@context": context})
    (record,) = read_text(tmp_path, "a.json", text)
    assert fields(record) == PAINTED
    assert read_text(tmp_path, "a.json", text) == [record]


@pytest.mark.parametrize("form", ["array", "lines", "graph"])
def test_many_documents_may_pass_the_limit_of_one(tmp_path, monkeypatch, form):
    monkeypatch.setattr(json_documents, "MAX_DOCUMENT", 2000)
    monkeypatch.setattr(json_documents, "_LARGE_GRAPH", 2000)
    monkeypatch.setattr(json_documents, "CHUNK", 100)
    works = [PAINTING | {"@id": f"https://museo.example/w/{number}"} for number in range(20)]
    texts = {
        "array": json.dumps(works, indent=1),
        "lines": "\r\n".join(map(json.dumps, works)),
        "graph": json.dumps({"@context": "https://schema.org", "@graph": works}),
    }
    assert [fields(record) for record in read_text(tmp_path, "a.json", texts[form])] == [PAINTED] * 20
    with pytest.raises(InputError, match="more than 2,000"):
        read_text(tmp_path, "a.json", json.dumps(PAINTING | {"name": "long " * 2000}))


def test_no_context_or_entity_is_fetched(tmp_path):
    (tmp_path / "secret").write_text("SECRET")
    with Provider() as server:
        context = [server.url, {"@import": server.url, "x": {"@id": "dc:x", "@context": server.url}}]
        document = {
            "@context": context,
            "@id": server.url,
            "dc:title": "Torri",
            "dc:creator": {"@id": server.url + "/a"},
        }
        notice, record = read_text(tmp_path, "a.jsonld", json.dumps(document))
        for subset in ("", f'[<!ENTITY e SYSTEM "{(tmp_path / "secret").as_uri()}">]'):
            text = f"""<!DOCTYPE rdf:RDF SYSTEM "{server.url}" {subset}><rdf:RDF {XMLNS}><rdf:Description>
              <dc:title>a &e;</dc:title><dc:creator foaf:name="b"/></rdf:Description></rdf:RDF>"""
            results = read_text(tmp_path, "a.rdf", text)
            assert results
            assert "SECRET" not in repr(results)
        assert server.requests == []
    assert isinstance(notice, Notice)
    assert server.url in notice.message
    assert fields(record)["dc:title"] == ["Torri"]


def test_a_faulty_statement_or_line_leaves_the_rest(tmp_path):
    lines = [f'<https://bib.example/{number}> <{DC}title> "T" .' for number in range(3)]
    lines[1] = lines[1].replace('"T"', "T")
    fault, *records = read_text(tmp_path, "a.nt", "\n".join(lines))
    assert fault.where == "a.nt, line 2"
    assert [record.identifier[-1] for record in records] == ["0", "2"]
    results = read_text(tmp_path, "a.jsonl", '{"@context": \n' + json.dumps(PAINTING))
    assert [type(result) for result in results] == [SetAside, Record]


def test_a_thesaurus_is_not_records(tmp_path):
    with pytest.raises(InputError, match="vocab load"):
        read_text(tmp_path, "a.ttl", f'{PREFIXES}:s a <{SKOS}ConceptScheme> ; dct:title "Temi" .')


def test_a_nested_person_gives_only_a_name(tmp_path):
    text = f"""<rdf:RDF {XMLNS}><rdf:Description rdf:about="https://bib.example/1">
      <dc:title>Le torri</dc:title>
      <dcterms:creator><foaf:Person><foaf:name>Rossi, Carlo</foaf:name><foaf:birthday>1740</foaf:birthday>
      </foaf:Person></dcterms:creator></rdf:Description></rdf:RDF>"""
    (record,) = read_text(tmp_path, "a.xml", text)
    assert fields(record) == {"dc:title": ["Le torri"], "dc:creator": ["Rossi, Carlo"]}


def test_flat_dublin_core_is_read_as_any_xml(tmp_path):
    text = f"""<rdf:RDF {XMLNS} xml:base="https://bib.example/"><rdf:Description rdf:about="b1">
      <dcterms:title>Name</dcterms:title><foaf:name>Torri</foaf:name>
      <dc:subject><rdf:Bag><rdf:li>a</rdf:li><rdf:li>b</rdf:li></rdf:Bag></dc:subject>
    </rdf:Description></rdf:RDF>"""
    (record,) = read_text(tmp_path, "a.rdf", text)
    assert record.identifier == "b1"
    assert fields(record) == {"dcterms:title": ["Name"], "foaf:name": ["Torri"], "dc:subject": ["a", "b"]}


def test_arco_gives_its_counts(data, tmp_path):
    assert_counts(data, "rdf", tmp_path)


def test_arco_publishes_the_thing_and_not_its_address_or_owner(data, tmp_path):
    site = SmallSite(tmp_path)
    records = harvested(site, "arco", data / "formats" / "rdf")
    published = "\n".join(site.graph())
    for path in (data / "formats" / "rdf").iterdir():
        quads = list(parse(path=path))
        labels = {quad.subject: quad.object.value for quad in quads if quad.predicate.value == RDFS + "label"}
        (thing,) = {quad.subject for quad in quads if quad.predicate.value == DC + "identifier"}
        found = records[thing.value]
        assert found["dc:title"]
        assert found["ordito:yearFrom"]
        for quad in quads:
            name, label = quad.predicate.value, labels.get(quad.object)
            if label and quad.subject == thing and name in (DC + "title", DC + "date", DC + "creator"):
                assert any(text.startswith(label) for text in found[name.replace(DC, "dc:")])
            if label and name.endswith(("hasOwner", "hasCulturalPropertyAddress", "hasLegalSituation")):
                assert label not in published
                assert quad.object.value not in published


@pytest.mark.parametrize(
    "change",
    [
        ("MinimumPrivacy", "MaximumPrivacy"),
        ("hasPrivacyLevel", "x"),
        ("proprietà Stato", "proprietà privata"),
    ],
)
def test_arco_withholds_the_town_of_a_guarded_thing(data, tmp_path, change):
    text = (data / "formats/rdf/OA-300-ICCD2100596.ttl").read_text(encoding="utf-8")
    assert "ordito:keptIn" in fields(read_text(tmp_path, "open.ttl", text)[0])
    (record,) = read_text(tmp_path, "guarded.ttl", text.replace(*change))
    assert "padova" not in repr([value for value in record.values if not value.private]).lower()


def test_json_that_is_not_utf_8_is_read_with_a_warning(tmp_path):
    text = json.dumps(PAINTING | {"name": "Città", "width": float("nan")}, ensure_ascii=False)
    notice, record = read_text(tmp_path, "a.json", text, "cp1252")
    assert "not all UTF-8" in notice.message
    assert fields(record) == PAINTED | {"dc:title": ["Città"]}
