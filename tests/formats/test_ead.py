import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.base.errors import InputError
from ordito.ingest.readers.ead.cutting import cuts
from ordito.ontology.record import WHOLE_RECORD
from tests.formats.library_files import published, read_xml_text, results_of
from tests.formats.samples import Read, texts, values, write

DOCTYPE = '<!DOCTYPE ead SYSTEM "ead.dtd" [<!ENTITY town "Forlì"><!ENTITY far SYSTEM "far.xml">]>'


def unit(title, inside="", attributes="", did="", tag="c"):
    return f"<{tag}{attributes}><did><unittitle>{title}</unittitle>{did}</did>{inside}</{tag}>"


def aid(units="", root="", dsc="", after="", header=""):
    return (
        f"<ead{root}><eadheader><eadid>F 1</eadid>{header}</eadheader><archdesc level='fonds'><did>"
        "<unittitle>Fondo</unittitle><repository>Archivio<address>Via Roma</address>"
        "</repository><langmaterial><language langcode='ita'/></langmaterial></did>"
        f"<dsc{dsc}>{units}</dsc>{after}</archdesc></ead>"
    )


def by_title(found):
    return {texts(record, "dc:title")[0]: record for record in found.records}


def public_titles(found):
    records = by_title(found).items()
    return {title for title, one in records if all(value.scheme != WHOLE_RECORD for value in one.values)}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "iso-8859-1"])
@pytest.mark.parametrize(
    "root", ["", ' xmlns="urn:isbn:1-931666-22-9"', ' xmlns="http://ead3.archivists.org/schema/"']
)
def test_units_know_their_parent_and_inherit(tmp_path, root, encoding):
    inner = unit("A", tag="c02") + "<!-- <c02> -->" + unit("&town; <![CDATA[<c>]]>", tag="c02")
    text = aid(
        unit("Serie", inner, tag="c01"), root, after="<scopecontent><p>Uno</p><p>Due</p></scopecontent>"
    )
    declaration = f'<?xml version="1.0" encoding="{encoding}"?>'
    records = by_title(read_xml_text(tmp_path, declaration + DOCTYPE + text, encoding))
    assert set(records) == {"Fondo", "Serie", "A", "Forlì <c>"}
    assert published(records["Forlì <c>"]) == {
        ("dc:title", "Forlì <c>"),
        ("dcterms:isPartOf", records["Serie"].identifier),
        ("ordito:position", "2"),
        ("ordito:heldBy", "Archivio"),
        ("dc:language", "ita"),
    }
    assert texts(records["Fondo"], "dc:description") == ["Uno Due"]


def test_names_dates_and_digital_objects(tmp_path):
    did = (
        "<unitdate normal='19010203/1902'>inizio secolo</unitdate><origination>"
        "<persname role='Photographer (pht)' source='viaf' authfilenumber='12'>Rossi, Anna</persname>"
        "</origination><origination label='source'><persname>Donatore</persname></origination>"
        "<physdesc><dimensions type='height' unit='cm'>53</dimensions></physdesc>"
        "<daogrp><daoloc xlink:role='image-thumbnail' xlink:href='https://a.example/t'/>"
        "<daoloc href='https://a.example/1.jpg'/><daoloc href='https://a.example/2.jpg'/>"
        "<daoloc href='scans/3.jpg'/></daogrp>"
    )
    record = by_title(read_xml_text(tmp_path, aid(unit("A", did=did))))["A"]
    assert published(record) >= {
        ("dcterms:created", "1901-02-03/1902"),
        ("dcterms:extent", "height 53 cm"),
        ("foaf:depiction", "https://a.example/t"),
        ("ordito:image", "https://a.example/1.jpg"),
        ("edm:hasView", "https://a.example/2.jpg"),
    }
    assert not {"Donatore", "scans/3.jpg"} & {text for _, text in published(record)}
    [author] = values(record, "pico:author")
    assert (author.role, author.code) == ("pht", "http://viaf.org/viaf/12")


@pytest.mark.parametrize(
    "inside",
    [
        "<odd audience='internal'><p>secret</p></odd>",
        "<odd><p>Open <persname audience='Internal'>secret</persname></p></odd>",
        "<descgrp audience='internal'><odd><p>secret</p></odd></descgrp>",
        "<controlaccess audience='internal'><subject>secret</subject></controlaccess>",
        "<daogrp audience='internal'><daoloc href='https://a.example/secret.jpg'/></daogrp>",
        "<custodhist><acqinfo><p>secret</p></acqinfo></custodhist>",
    ],
)
def test_internal_elements_are_kept_but_not_public(tmp_path, inside):
    did = "<unitid audience='internal'>secret</unitid><repository audience='internal'>secret</repository>"
    found = read_xml_text(tmp_path, aid(unit("A", inside + unit("B"), did=did)))
    assert any("secret" in value.text for value in by_title(found)["A"].values)
    assert "secret" not in str([(record.identifier, published(record)) for record in found.records])


@pytest.mark.parametrize(
    ("text", "public"),
    [
        (aid(unit("S", unit("A"), " audience='internal'") + unit("B")), {"Fondo", "B"}),
        (aid(unit("S", unit("A", attributes=" audience='external'"), ' audience = "internal"')), {"Fondo"}),
        (aid(unit("S", unit("A"), " audience=internal") + unit("B")), {"Fondo", "B"}),
        (aid(unit("S", "<did/></c>" + unit("A"), " audience='internal'")), {"Fondo"}),
        (aid(unit("A"), dsc=" audience='internal'"), {"Fondo"}),
        (aid(unit("A"), root=" audience='internal'"), set()),
    ],
)
def test_an_internal_unit_covers_all_below_it(tmp_path, text, public):
    found = read_xml_text(tmp_path, text)
    assert "A" in by_title(found)
    assert public_titles(found) == public


def test_identifiers_survive_additions_and_repeats(tmp_path):
    def identifiers(first="", title="A", attributes=""):
        numbered = unit(title, did="<unitid>1</unitid>") + unit("B", did="<unitid>1</unitid>")
        units = first + unit("S", numbered, attributes) + unit("T", unit("C", did="<unitid>1</unitid>"))
        found = read_xml_text(tmp_path, aid(units + unit("Same") * 3))
        assert len(found.by_identifier) == len(found.records)
        return set(found.by_identifier)

    assert identifiers() < identifiers(first=unit("New"))
    assert identifiers() == identifiers(title="Retitled") == identifiers(attributes=" audience='internal'")


@pytest.mark.parametrize("fault", ["<odd><p></odd>", "<odd>&far;</odd>"])
def test_a_broken_unit_spoils_no_other(tmp_path, fault):
    sound = by_title(read_xml_text(tmp_path, aid(unit("A") + unit("S", unit("B")) + unit("C"))))
    found = read_xml_text(tmp_path, DOCTYPE + aid(unit("A") + unit("S", fault + unit("B")) + unit("C")))
    assert [one.identifier for one in found.set_aside] == [sound.pop("S").identifier]
    assert by_title(found) == sound


def test_an_entity_in_the_header_costs_no_unit(tmp_path):
    found = read_xml_text(tmp_path, DOCTYPE + aid(unit("A"), header="&far;"))
    assert by_title(found)["Fondo"].identifier == "ead:F%201"
    assert (len(found.records), len(found.notices)) == (2, 1)


def test_a_file_cut_short_keeps_what_it_has(tmp_path):
    text = aid(unit("S", unit("A") + unit("Lost")))
    results = []
    with pytest.raises(InputError, match="cut short"):
        results.extend(results_of(write(tmp_path / "aid.xml", text[: text.index("Lost")])))
    assert set(by_title(Read(results))) == {"Fondo", "S", "A"}
    assert len(Read(results).set_aside) == 1


@given(st.integers(1, 400))
def test_the_size_of_chunks_makes_no_difference(size):
    data = aid(
        unit("S", "<!-- <c> -->" + unit("<![CDATA[</c>]]>") * 9, " id='a>b' audience='internal'")
    ).encode()
    found = list(cuts((data[at : at + size] for at in range(0, len(data), size)), "file", 10_000))
    assert b"".join(cut.data for cut in found) == data
    assert [cut for cut in found if cut.name] == [
        cut for cut in cuts(iter([data]), "file", 10_000) if cut.name
    ]
    assert sum(cut.name == b"c" for cut in found) == 20
