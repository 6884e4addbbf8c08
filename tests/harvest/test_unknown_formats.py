"""What is Dublin Core, and what is held back because it is not."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from ordito.cli.main import app
from ordito.ontology.namespaces import DC, DCTERMS, FOAF, SKOS
from ordito.ontology.record import Notice, Record, SetAside, Value
from tests.formats import test_end_to_end
from tests.harvest.provider import Provider, dc
from tests.harvest.test_xml import NAMESPACES, of, page, read, record, titled

OWN = "<donor>SECRET</donor><price>SECRET 5</price>"
UNKNOWN = {
    "no Dublin Core": f'<card xmlns="urn:x">{OWN}</card>',
    "a stray element": f'<card xmlns="urn:x"><dc:title>SECRET</dc:title>{OWN}</card>',
    "one of each": '<card xmlns="urn:x"><dc:title>SECRET</dc:title><donor>SECRET</donor></card>',
    "a stray element first": f'<card xmlns="urn:x"><a><b><dc:title>SECRET</dc:title></b></a>{OWN}</card>',
    "a stray container": f'<record xmlns="urn:x">{OWN}<dc><dc:title>SECRET</dc:title></dc></record>',
    "a stray element last": f'<card xmlns="urn:x">{OWN}<a><dc:rights>SECRET</dc:rights></a></card>',
    "one name for all": f"<card><dc:title>SECRET</dc:title><dc:date>1</dc:date>{'<f>SECRET</f>' * 5}</card>",
    "everyday names": "<record><title>SECRET</title><gift><source>SECRET</source></gift></record>",
    "escaped XML": "<record>&lt;a&gt;SECRET&lt;/a&gt;</record>",
}


def in_oai(metadata):
    return page(record("1", metadata).replace("<w>", "").replace("</w>", ""))


def publishable(results):
    values = [value for found in of(Record, results) for value in found.values]
    return [(value.property, value.text) for value in values if value.property and not value.private]


@pytest.mark.parametrize("name", UNKNOWN)
def test_an_unknown_format_in_oai_pmh_is_kept_and_not_published(name):
    held, aside = read(in_oai(UNKNOWN[name]))
    assert all(value.private and not value.property for value in held.values)
    assert any("SECRET" in value.text for value in held.values)
    assert b"SECRET" in held.original
    assert (held.identifier, aside.identifier) == ("1", "1")
    assert "--prefix" in aside.reason
    assert "--mapping" in aside.reason
    assert "SECRET" not in repr(aside)


@pytest.mark.parametrize("name", list(UNKNOWN)[1:])
@pytest.mark.parametrize("count", [1, 3])
def test_an_unknown_format_in_a_file_is_not_published(name, count):
    results = read(f"<export {NAMESPACES}>{UNKNOWN[name] * count}</export>")
    assert not publishable(results)
    assert len(of(Record, results)) == len(of(SetAside, results)) == count


@pytest.mark.parametrize(
    "items",
    [
        "<book><dc:title>a</dc:title></book><map><dc:title>b</dc:title></map>",
        "<made>2020</made><by>x</by><i><dc:title>a</dc:title></i><i><dc:title>b</dc:title></i><n>2</n>",
        "<o><m><dc:title>a</dc:title></m></o><o><m><dc:title>b</dc:title></m></o>",
    ],
)
def test_short_records_in_a_list_are_not_stray_elements(items):
    results = read(f"<export {NAMESPACES}>{items}</export>")
    assert [found.values for found in results] == [(Value(DC + "title", text),) for text in "ab"]


def test_a_few_elements_of_its_own_leave_a_record_dublin_core():
    fields = "<dc:title>a</dc:title><dc:date>1</dc:date><dc:type>t</dc:type>"
    own = '<degree xmlns="urn:t#"><level>PhD</level></degree>'
    for name in ("dc", "thesis"):
        results = read(in_oai(f"<{name}>{fields}{own}</{name}>"))
        assert [text for _, text in publishable(results)] == ["a", "1", "t", "PhD"]
        assert len(results) == 1


@pytest.mark.parametrize(
    "around",
    ['<box xmlns="urn:x">{own}<dc>{fields}</dc></box>', '<dc>{fields}<a xmlns="urn:x"><b>{own}</b></a></dc>'],
)
def test_of_whole_dublin_core_beside_another_format_only_that_is_published(around):
    results = read(in_oai(around.format(own=OWN, fields="<dc:title>a</dc:title><dc:date>1</dc:date>")))
    assert publishable(results) == [(DC + "title", "a"), (DC + "date", "1")]
    assert b"SECRET" in results[0].original
    assert [notice.kind for notice in of(Notice, results)] == ["unknown-format"]


TREES = st.recursive(
    st.sampled_from(["<x:n>SECRET</x:n>", "<x:title>SECRET</x:title>", '<x:n rdf:resource="urn:SECRET"/>']),
    lambda inner: st.lists(inner, min_size=1, max_size=3).map(lambda parts: f"<x:g>{''.join(parts)}</x:g>"),
    max_leaves=6,
)


@given(st.lists(TREES, min_size=1, max_size=3), st.integers(0, 3), st.booleans())
def test_one_stray_element_never_publishes_the_format_around_it(parts, position, wrapped):
    stray = "<dc:title>a</dc:title>"
    parts.insert(position, f"<x:m>{stray}</x:m>" if wrapped else stray)
    for found in of(Record, read(in_oai(f'<x:r xmlns:x="urn:x">{"".join(parts)}</x:r>'))):
        assert "SECRET" not in repr([value for value in found.values if not value.private])


def test_the_harvest_is_incomplete_and_nothing_shows(tmp_path):
    site = test_end_to_end.Site(tmp_path / "site")
    with Provider() as provider:
        provider.put("plain", dc(title="Plain"))
        provider.put("odd", UNKNOWN["no Dublin Core"])
        result = CliRunner().invoke(app, ["harvest", provider.url, "--name", "s", "--site", str(site.path)])
    assert result.exit_code == 3
    assert "kept but not published" in " ".join(result.output.split())
    assert site.select("?label", "?s a ordito:Resource ; skos:prefLabel ?label") == [("Plain",)]
    assert not site.mentions("SECRET")
    assert "SECRET" not in site.run("report") + site.run("report", "--json") + result.output


THREE = [(DC + "title", "Veduta"), (DC + "creator", "Rossi, Carlo"), (DC + "date", "1780")]
BARE = "<title>Veduta</title><creator>Rossi, Carlo</creator><date>1780</date>"
PREFIXED = BARE.replace("<", "<dc:").replace("<dc:/", "</dc:")


@pytest.mark.parametrize(
    "xml",
    [
        f"<all {NAMESPACES}><dcterms:dublincore>{PREFIXED}</dcterms:dublincore></all>",
        in_oai(f"<dcterms:dublincore>{PREFIXED}</dcterms:dublincore>"),
        in_oai(f"<dc:fields>{PREFIXED}</dc:fields>"),
        in_oai(f'<qualifieddc xmlns="http://www.w3.org/1999/xhtml">{BARE}</qualifieddc>'),
        in_oai(f'<q:dc xmlns:q="urn:q" xmlns="urn:other">{BARE}</q:dc>'),
        in_oai(record("inner", PREFIXED)),
    ],
)
def test_dublin_core_is_found_in_odd_wrappers(xml):
    results = read(xml)
    assert publishable(results) == THREE
    assert len(results) == 1


@pytest.mark.parametrize(
    "person",
    [
        "<f:Person><f:name>Rossi, Carlo</f:name><f:birthday>1740</f:birthday></f:Person>",
        "<f:Person><f:givenName>Carlo</f:givenName><f:familyName>Rossi</f:familyName></f:Person>",
        "<rdf:Description><f:mbox>c@r.example</f:mbox><rdf:value>Rossi, Carlo</rdf:value></rdf:Description>",
    ],
)
def test_a_thing_described_in_rdf_gives_its_name(person):
    labels = '<s:prefLabel xml:lang="it">torri</s:prefLabel><s:prefLabel xml:lang="en">towers</s:prefLabel>'
    subject = f'<dc:subject><s:Concept rdf:about="urn:c">{labels}<s:note>n</s:note></s:Concept></dc:subject>'
    fields = f"<dcterms:creator>{person}</dcterms:creator>{subject}"
    (found,) = read(in_oai(f'<dc xmlns:f="{FOAF}" xmlns:s="{SKOS}">{fields}</dc>'))
    assert [value for value in found.values if value.property] == [
        Value(DCTERMS + "creator", "Rossi, Carlo"),
        Value(DC + "subject", "torri", "it", code="urn:c"),
        Value(DC + "subject", "towers", "en", code="urn:c"),
    ]


@pytest.mark.parametrize(
    ("element", "text", "is_private"),
    [
        ("dc:description.provenance", "Checked by Anna", True),
        ('dc:description qualifier="provenance"', "Checked by Anna", True),
        ("dcterms:provenance", "Submitted by Anna Rossi (anna@uni.example)", True),
        ("dc:description", "Submitted by Anna Rossi on 2009-01-08T16:23:47Z", True),
        ("description", "Step: editstep - Approved for entry into archive by A(a@u.example)", True),
        ("dcterms:provenance", "Made available in DSpace on 2012-06-26T19:58:24Z (GMT).", True),
        ("dc:description", "Submitted by the author on 2 May, for the degree", False),
        ("dcterms:provenance", "Bought by the museum in 1902", False),
    ],
)
def test_dspace_provenance_is_private_in_dublin_core(element, text, is_private):
    field = f"<{element}>{text}</{element.split()[0]}>"
    (found,) = read(page(titled("1").replace("</w>", field + "</w>")))
    assert [bool(value.private) for value in found.values] == [False, is_private]
