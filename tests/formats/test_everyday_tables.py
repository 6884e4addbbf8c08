"""Exports of common systems, everyday headers, and what an older source holds back."""

import csv

import pytest
from typer.testing import CliRunner

from ordito.cli.main import app
from ordito.ingest.mapping.withholding import Rules
from ordito.ingest.readers.tables import read_table
from ordito.ingest.readers.tables.everyday_names import any_target_of
from ordito.ontology.namespaces import compact
from ordito.store.settings.withholding import Withholding
from tests.formats.samples import Read, texts, values, write
from tests.formats.test_end_to_end import Site

ATOM = """legacyId,parentId,identifier,title,levelOfDescription,eventDates,scopeAndContent
10,,A,Fondo Rossi,Fonds,1850-1900,Carte
11,10,1,Lettere Rossi,Series,1850-1860,
12,10,2,Diari Rossi,Series,1860,
20,,B,Fondo Bianchi,Fonds,1900-1950,
21,20,1,Lettere Bianchi,Series,1900-1910,
"""
DSPACE = (
    "id,dc.title[en_US],dc.contributor.author[],dc.subject[*]\n"
    'u1,std::map::find,"Rossi, Anna::rp00012::600||Bianchi, Luca::will be referenced::ORCID::'
    '0000-0002-1825-0097::600",Towers::vocab:12::600\n'
)
EVERYDAY = """Inventario;Oggetto;Tecnica;Comune;Secolo;Museo;Immagine;Foto;Link;Latitudine;Longitudine
101.0;Vaso;maiolica;Faenza;XVI secolo;Museo civico;https://m.example/1.jpg;C:\\foto\\1.jpg;https://m.example/1;44,29;11,88
"""


@pytest.fixture
def read(tmp_path):
    return lambda table, hold=False: Read(read_table(write(tmp_path / "t.csv", table), "t.csv", None, hold))


@pytest.mark.parametrize(
    ("name", "term"),
    [
        ("Epoca", "dcterms:temporal"),
        ("Period", "dcterms:temporal"),
        ("Object Name", "dc:type"),
        ("Collezione", "dcterms:isPartOf"),
        ("image", "ordito:image"),
        ("ImageURL", "ordito:image"),
        ("URL immagine", "ordito:image"),
        ("ThumbnailURL", "pico:preview"),
        ("Nome autore", "pico:author"),
        ("creators.name", "dc:creator"),
        ("dcterms:source ^^uri", "dc:source"),
        ("Donor name", None),
        ("artist_id", None),
        ("Collocazione", None),
        ("dc.description.provenance.en", None),
    ],
)
def test_everyday_names(name, term):
    target = any_target_of(name)
    assert (target and compact(target.property)) == term


def test_everyday_headers_and_a_hierarchy_reach_the_graph(tmp_path):
    site = Site(tmp_path / "site")
    site.run("harvest", write(tmp_path / "museo.csv", EVERYDAY), "--name", "museo")
    assert site.select(
        "?id ?image ?page ?holder ?north ?year",
        """?r dc:title "Vaso" ; dc:identifier ?id ; foaf:depiction ?image ; ordito:page ?page ;
              ordito:heldBy/skos:prefLabel ?holder ; ordito:yearTo ?year ;
              <http://www.w3.org/2003/01/geo/wgs84_pos#lat> ?north""",
    ) == [("101", "https://m.example/1.jpg", "https://m.example/1", "Museo civico", "44.29", "1599")]
    assert not site.mentions("C:")

    CliRunner().invoke(
        app, ["harvest", str(write(tmp_path / "a.csv", ATOM)), "--name", "a", "--site", str(site.path)]
    )
    assert site.select(
        "?whole ?place ?part", "?r dc:title ?part ; ordito:position ?place ; dcterms:isPartOf/dc:title ?whole"
    ) == [
        ("Fondo Bianchi", "1", "Lettere Bianchi"),
        ("Fondo Rossi", "1", "Lettere Rossi"),
        ("Fondo Rossi", "2", "Diari Rossi"),
    ]


def test_authority_keys_of_dspace(read):
    [record] = read(DSPACE).records
    assert [(value.text, value.code) for value in values(record, "pico:author")] == [
        ("Rossi, Anna", ""),
        ("Bianchi, Luca", "https://orcid.org/0000-0002-1825-0097"),
    ]
    assert texts(record, "dc:subject") == ["Towers"]
    assert texts(record, "dc:title") == ["std::map::find"]


def test_a_single_bar_parts_names_but_not_a_title(read):
    [record] = read(
        'id,Title,Creator,Subject,Language\n1,A | B,"Rossi, Carlo|Bianchi, Luca",ships [http://id.example/s1]|sea,ita|eng'
    ).records
    assert texts(record, "dc:title") == ["A | B"]
    assert texts(record, "dc:creator") == ["Rossi, Carlo", "Bianchi, Luca"]
    assert texts(record, "dc:language") == ["ita", "eng"]
    assert values(record, "dc:subject")[0][1:5] == ("ships", "", "", "http://id.example/s1")


def test_headers_of_omeka_s(read):
    [record] = read(
        "dcterms:title @fr,dcterms:creator ^^literal,dcterms:subject @fr ^^literal,dcterms:source §private\n"
        "Vue,Rossi,marine,segreto\n"
    ).records
    published = Rules(Withholding()).published(record.values)
    assert [(compact(value.property), value.text, value.lang) for value in published if value.text] == [
        ("dc:title", "Vue", "fr"),
        ("dc:creator", "Rossi", ""),
        ("dc:subject", "marine", "fr"),
    ]


def test_a_serial_number_is_named_as_the_doubt(read):
    [notice] = read("id,Title,Date\n1,a,1780\n2,b,36526\n").notices
    assert "36526 (row 3)" in notice.message
    assert "2000-01-01" in notice.message


@pytest.mark.parametrize(
    "rule", [{"Inventario": "101.0"}, {"dc:identifier": "101.0"}, {"Latitudine": "44,29"}]
)
def test_a_rule_that_quotes_a_cell_holds_after_its_correction(read, rule):
    [record] = read(EVERYDAY).records
    assert Rules(Withholding(records=rule)).withholds_record(record.values)


def test_an_older_source_publishes_no_new_column_until_it_is_accepted(read):
    found = read(EVERYDAY, hold=True)
    [record] = found.records

    def origins(**rules):
        return {
            value.origin for value in Rules(Withholding(**rules)).published(record.values) if value.property
        }

    assert origins() == {"Inventario"}
    assert origins(release="new column: Tecnica") == {"Inventario", "Tecnica"}
    assert "Latitudine + Longitudine" in found.notices[0].message
    assert record.identifier == "101"
    assert [value.text for value in record.values if value.scheme == "former-identifier"] == ["101.0"]


def test_an_older_source_keeps_its_identifiers(read):
    assert [record.identifier for record in read(ATOM, hold=True).records] == ["A", "1", "2", "B", "1"]
    unkeyed = "Title,Creator,Link,Tecnica\nVaso,A|B,https://m.example/1,olio\n"
    # As the first release keyed this row.
    assert list(read(unkeyed, hold=True).by_identifier) == ["content:56c07c6feb75658096b24486b6d335e2"]


@pytest.mark.parametrize(("name", "count"), [("testbc.csv", 8), ("testfs.csv", 4)])
def test_real_exports_of_adlib(data, name, count):
    path = data / "formats" / "csv" / name
    found = Read(read_table(path, name, None))
    assert len(found.records) == count
    for row in csv.DictReader(path.read_text("utf-8").splitlines()):
        record = found.by_identifier[row["priref"]]
        german = [value.text for value in values(record, "dc:title") if value.lang == "de"]
        assert "".join(german) == row["TI_de"].replace("\\,", ",").strip()
        assert "".join(texts(record, "dcterms:created")).startswith(row["DS"][:4])


def test_a_real_xls(data):
    found = Read(read_table(data / "formats" / "xls" / "npgbibreferences.xls", "npg.xls", None))
    assert len(found.by_identifier) == 87
    assert texts(found.by_identifier["4"], "dcterms:issued") == ["1987"]
