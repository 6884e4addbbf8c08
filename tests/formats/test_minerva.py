import openpyxl
import pytest
from pyoxigraph import RdfFormat, parse

from ordito.base.errors import InputError
from ordito.ingest.readers.minerva.attributes import ATTRIBUTES
from ordito.ingest.readers.minerva.template import write_template
from ordito.ingest.readers.minerva.terms import concept_of, concepts
from ordito.ingest.readers.rslp.inventory import read_rslp
from ordito.ingest.readers.tables import read_table
from ordito.ontology.dates import year_range
from ordito.ontology.minerva import ENTITIES
from ordito.ontology.namespaces import ORDITO, RDFS, SKOS
from ordito.ontology.profile import ONTOLOGY_FILES, profile
from tests.formats.samples import EXAMPLES, INVENTORY, Read, fill_template, texts, values, xlsx

RSLP = b"""<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
  xmlns:cld="http://purl.org/rslp/terms#"
  xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:v="http://www.w3.org/2001/vcard-rdf/3.0#">
<rdf:Description about="#c"><dc:title xml:lang="it">Mappe</dc:title>
  <dc:subject>Geography</dc:subject>
  <dc:creator rdf:resource="#p"/>
  <cld:hasLocation><rdf:Description rdf:about="urn:x:s"><dc:title>Atlas</dc:title>
    <cld:locator resource="https://example.org/atlas"/>
    <dc:publisher resource="#i"/>
  </rdf:Description></cld:hasLocation>
</rdf:Description>
<rdf:Description ID="p"><dc:title>Carte</dc:title><v:FN>Office</v:FN>
  <dc:creator resource="#i"/></rdf:Description>
<rdf:Description ID="i"><v:FN>Archivio</v:FN>
  <v:ADR parseType="Resource"><v:Locality>Pisa</v:Locality><v:Pcode>56100</v:Pcode></v:ADR></rdf:Description>
</rdf:RDF>"""


@pytest.fixture(scope="module")
def inventory(tmp_path_factory):
    return Read(read_table(fill_template(tmp_path_factory.mktemp("minerva") / "i.xlsx"), "i.xlsx", None))


def test_every_term_has_both_labels():
    files = [file for file in ONTOLOGY_FILES if file.name.startswith("minerva")]
    terms = {quad.subject.value for file in files for quad in parse(path=file, format=RdfFormat.TURTLE)}
    assert {entity.iri for entity in ENTITIES} < terms
    assert [term for term in terms if set(profile().labels(term)) != {"en", "it"}] == []


def test_every_attribute_is_declared():
    for attribute in (one for group in ATTRIBUTES.values() for one in group):
        assert attribute.property in profile().properties
        assert not attribute.terminology or concepts(attribute.terminology)
        if attribute.refers_to:
            assert profile().objects(attribute.property, RDFS + "range") == [ORDITO + "Resource"]
            assert profile().inverse(attribute.property)


def test_periods_agree_with_the_date_parser():
    for period in concepts("periods"):
        years = tuple(int(profile().objects(period, ORDITO + name)[0]) for name in ("yearFrom", "yearTo"))
        assert {year_range(label) for label in profile().objects(period, SKOS + "prefLabel")} <= {years, None}


@pytest.mark.parametrize(
    ("terminology", "text", "name"),
    [
        ("periods", "VI c. bc", "period-6th-century-bc"),
        ("periods", "sec. VI", "period-6th-century"),
        ("periods", "Calcolithic", "period-chalcolithic"),
        ("subjects", "religion and beliefs", "subject-religion-beliefs"),
        ("service-types", "CDRom", "service-type-cd-rom"),
        ("physical-formats", "postcards", "physical-format-postcard"),
    ],
)
def test_terms_as_people_write_them(terminology, text, name):
    assert concept_of(terminology, text) == ORDITO + name


@pytest.mark.parametrize(("name", "lang"), [("template.xlsx", "en"), ("modello.xlsx", "it")])
def test_the_templates_are_current_and_every_column_is_known(tmp_path, name, lang):
    write_template(tmp_path / name, lang)
    fresh, shipped = (openpyxl.load_workbook(folder / name) for folder in (tmp_path, EXAMPLES / "minerva"))
    assert [list(sheet.values) for sheet in fresh] == [list(sheet.values) for sheet in shipped]
    for sheet in fresh.worksheets[1:-1]:
        sheet.append(["x"] * sheet.max_column)
    fresh.save(tmp_path / name)
    found = Read(read_table(tmp_path / name, name, None))
    assert found.notices == []
    for record, (entity, attributes) in zip(found.records, ATTRIBUTES.items(), strict=True):
        assert entity.iri in texts(record, "dc:type")
        assert {one.property for one in attributes} <= {value.property for value in record.values}


def test_references_go_by_identifier_or_name(inventory):
    assert len(inventory.by_identifier) == sum(map(len, INVENTORY.values()))
    project = inventory.by_identifier["project:1"]
    assert texts(project, "ordito:institutionInCharge") == ["institution:2"]
    assert sorted(texts(project, "dc:contributor")) == ["Ministero di esempio", "Società esterna"]
    [notice] = inventory.notices
    assert (notice.where, notice.identifier) == ('i.xlsx, sheet "Project", row 2', "project:1")
    assert "Società esterna" in notice.message


def test_the_dc_culture_equivalence(inventory):
    collection = inventory.by_identifier["digital-collection:1"]
    expected = {
        "dc:creator": ["Archivio di esempio"],
        "dc:contributor": ["Ministero di esempio", "Società esterna"],
        "dc:publisher": ["Archivio di esempio", "Ministero di esempio"],
        "dc:title": ["Mappe digitali"],
        "dcterms:alternative": ["Atlante in linea"],
        "dc:description": ["Rolled maps.", "Scanned maps.", "Searchable atlas."],
        "dc:type": ["Online database", "Still Image", ORDITO + "DigitalCollection"],
        "dc:format": ["JPEG file", "Maps"],
        "cld:locator": ["https://example.org/atlante"],
        "dc:source": ["Fondo mappe"],
        "dc:language": ["ita"],
        "dc:relation": ["Carte in rete", "Catasti storici"],
    }
    assert {term: sorted(texts(collection, term)) for term in expected} == expected
    assert values(collection, "dc:creator")[0].origin == "Institution in charge + Institution name"


def test_a_name_of_two_rows_is_not_guessed(tmp_path):
    path = xlsx(
        tmp_path / "i.xlsx",
        ISTITUZIONI=[["Inventario 2004"], ["ID", "Nome"], [1, "Museo civico"], [2, "Museo civico"]],
        Progetti=[["ID", "Titolo [it]", "Istituzione responsabile", "Budget"], [1, "P", "Museo civico", 9]],
    )
    found = Read(read_table(path, "i", None))
    project = found.by_identifier["project:1"]
    assert texts(project, "ordito:institutionInCharge") == ["Museo civico"]
    assert values(project, "dc:title")[0].lang == "it"
    assert [notice.kind for notice in found.notices] == ["unmapped", "reference"]


def test_rslp():
    found = Read(read_rslp(RSLP, "file")).by_identifier
    assert set(found) == {"digital-collection:c", "urn:x:s", "project:p", "institution:i"}
    collection = found["digital-collection:c"]
    assert [
        texts(collection, term) for term in ("dc:creator", "dc:publisher", "ordito:project", "cld:locator")
    ] == [
        ["Archivio"],
        ["Archivio"],
        ["project:p"],
        ["https://example.org/atlas"],
    ]
    assert values(collection, "dc:subject")[0].code == ORDITO + "subject-geography"
    assert texts(found["project:p"], "ordito:contactPerson") == ["Office"]
    assert texts(found["institution:i"], "vcard:hasAddress") == ["locality=Pisa; postal-code=56100"]


@pytest.mark.parametrize(
    "data", [RSLP[:-30], RSLP.replace(b'about="#c"', b'about="#c" ID="c"'), b""], ids=range(3)
)
def test_broken_rslp(data):
    with pytest.raises(InputError, match="file is not"):
        list(read_rslp(data, "file"))


@pytest.mark.parametrize(
    ("typed", "number"), [("CITTA  D’ARTE", 1), ("Museo di Paterno", 2), ("museo di paternò", 3)]
)
def test_a_reference_is_folded_but_its_accents_decide_between_namesakes(tmp_path, typed, number):
    names = ["Città d'arte", "Museo di Paterno", "Museo di Paternò"]
    xlsx(
        tmp_path / "i.xlsx",
        Institution=[("Identifier", "Name"), *enumerate(names, 1)],
        Project=[("Identifier", "Title", "Institution in charge"), (1, "Mappe", typed)],
    )
    project = Read(read_table(tmp_path / "i.xlsx", "i.xlsx", None)).by_identifier["project:1"]
    assert texts(project, "ordito:institutionInCharge") == [f"institution:{number}"]
