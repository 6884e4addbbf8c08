"""A provider's own XML, by a mapping."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from ordito.base.errors import InputError, SettingsError
from ordito.ingest.readers import ReadOptions, read_path
from ordito.ingest.readers.xml.paths import compile_path
from ordito.ontology.record import Notice, Record, SetAside
from ordito.store.settings.harvest import HarvestSettings
from tests.formats.test_end_to_end import Site
from tests.harvest import sites
from tests.harvest.provider import Provider, Reply, Server
from tests.harvest.test_files import zipped
from tests.harvest.test_xml import of, page, record, titles

MAPPING = """record = "object"
identifier = "@n"
[columns]
name = "title"
"note[@for='staff']" = ""
note = "description"
tags = { to = "subject", separator = "/" }
".//place" = "dcterms:spatial"
[[joined]]
to = "creator"
columns = ["maker/last", "maker/first"]
between = ", "
[constants]
publisher = "Museo"
"""
OBJECTS = """<export xmlns="urn:m" xml:lang="it"><objects>
<object n="1"><name>Torri</name><tags>a / b</tags><note>Bella</note><note for="staff">SECRET</note>
  <maker><last>Giotto</last></maker><maker><last>Rossi</last><first>Anna</first></maker>
  <gift><donor>SECRET</donor><place>Hidden town</place></gift></object>
<object n="2"><name xml:lang="en">Port</name></object>
<object n="3"><name>Closed</name><shelf>vault</shelf></object>
</objects></export>"""
NAMES = '[columns]\n"//name" = "title"'


@pytest.fixture
def read(tmp_path):
    def read(xml, mapping=MAPPING):
        (tmp_path / "in.xml").write_text(xml, encoding="utf-8")
        (tmp_path / "m.toml").write_text(mapping, encoding="utf-8")
        options = ReadOptions(HarvestSettings(max_record_mb=1), tmp_path, tmp_path / "m.toml")
        return list(read_path(tmp_path / "in.xml", "in.xml", options))

    return read


def published(results):
    return [[value.text for value in found.values if value.property] for found in of(Record, results)]


def test_paths_are_mapped_as_columns_are(read):
    results = read(OBJECTS)
    assert published(results) == [
        ["Giotto", "Rossi, Anna", "Torri", "Bella", "a", "b", "Hidden town", "Museo"],
        ["Port", "Museo"],
        ["Closed", "Museo"],
    ]
    records = of(Record, results)
    assert [(found.identifier, found.values[0].lang) for found in records] == [
        ("1", "it"),
        ("2", "en"),
        ("3", "it"),
    ]
    assert etree.fromstring(records[0].original).findtext("{urn:m}gift/{urn:m}donor") == "SECRET"
    (notice,) = of(Notice, results)
    assert '"gift/donor"' in notice.message
    assert "SECRET" not in notice.message


def test_rules_can_name_paths(tmp_path):
    (tmp_path / "in.xml").write_text(OBJECTS)
    (tmp_path / "m.toml").write_text(MAPPING)
    site = Site(tmp_path / "site")
    site.run("harvest", tmp_path / "in.xml", "--name", "s", "--mapping", tmp_path / "m.toml")
    assert site.mentions("Hidden town")
    assert site.mentions("Closed")
    assert not site.mentions("SECRET")
    site.withhold("s", 'fields = ["gift", "maker/first"]\nrecords = { shelf = "vault" }')
    assert site.select("?t", "?s a ordito:Resource ; dc:title ?t") == [("Port",), ("Torri",)]
    assert not site.mentions("Hidden town")
    assert not site.mentions("Anna")


def test_from_a_folder_an_archive_and_a_url(tmp_path):
    class Files(Server):
        path = "/in.xml"

        def respond(self, arguments, request):
            return Reply(OBJECTS.encode())

    (tmp_path / "in").mkdir()
    (tmp_path / "in/in.zip").write_bytes(zipped({"in.xml": OBJECTS}))
    (tmp_path / "m.toml").write_text(MAPPING)
    with Files() as server:
        for number, location in enumerate((tmp_path / "in", tmp_path / "in/in.zip", server.url)):
            site = sites.Site(tmp_path / str(number), location)
            site.source["mapping"] = str(tmp_path / "m.toml")
            site.harvest()
            assert site.titles() == {"1": "Torri", "2": "Port", "3": "Closed"}


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("o", "abc"),
        ("/all/o", "a"),
        ("//sold/o", "bc"),
        ("/all/*/x:o", "c"),
        ("sold/*", "bc"),
        ("o[@show='y' and not(name='b')]", "a"),
    ],
)
def test_the_path_to_the_records(read, path, expected):
    sold = '<sold><o show="y"><name>b</name></o><x:o xmlns:x="urn:x"><name>c</name></x:o></sold>'
    results = read(f'<all><o show="y"><name>a</name></o>{sold}</all>', f'record = "{path}"\n{NAMES}')
    assert published(results) == [[name] for name in expected]


def test_inside_oai_pmh(read):
    xml = page(
        record("a", "<record ok='y'><name>A</name></record>"),
        record("b", "<record><name>No longer public</name></record>"),
        record("c", "<other><name>C</name></other>"),
        '<record><header status="deleted"><identifier>d</identifier></header></record>',
    )
    results = read(xml, f'record = "record[@ok]"\n{NAMES}')
    assert published(results) == [["A"], [], [], []]
    assert [found.identifier for found in of(Record, results) if found.deleted] == ["b", "d"]
    assert [aside.identifier for aside in of(SetAside, results)] == ["c"]


def test_prefixes_tell_namesakes_apart_and_what_is_left_out_stays_out(read):
    xml = '<o xmlns:a="urn:a" xmlns:b="urn:b"><a:t>A <s>SECRET</s></a:t><b:t>B</b:t></o>'
    mapping = 'record = "o"\nnamespaces = { z = "urn:a" }\n[columns]\n"t/s" = ""\n'
    for path, text in (("z:t", "A"), ("b:t", "B"), ("concat(b:t, count(t) * 2)", "B4")):
        assert published(read(xml, f'{mapping}"{path}" = "title"')) == [[text]]
    assert published(read(xml, f'{mapping}"concat(z:t, b:t)" = "title"')) == [[]]


def test_a_large_file_is_streamed_and_a_broken_record_spares_the_rest(read):
    objects = [f"<o><name>{number}</name>{' ' * 9000}</o>" for number in range(400)]
    objects[7] = "<o><name><b></name></o>"
    results = read(f"<record>{''.join(objects)}</record>", f'record = "o"\n{NAMES}')
    assert [title for _, title in titles(results)] == [str(n) for n in range(400) if n != 7]
    assert len(of(SetAside, results)) == 1


@pytest.mark.parametrize(
    ("mapping", "says"),
    [
        ('record = "o"\ncolumns = { "document(\'m.toml\')" = "title" }', "not one of the functions"),
        ('record = "o"\ncolumns = { "a[" = "title" }', "not an XPath"),
        ('record = "o"\ncolumns = { "../a" = "title" }', "out of the record"),
        (f'record = "a[@b]/o[@c]"\n{NAMES}', "only on the last"),
        (f'record = "o"\nsheet = "x"\n{NAMES}', "does not apply"),
        ('record = "o"', "names no path"),
        ("", "is empty"),
    ],
)
def test_a_wrong_mapping_is_refused(read, mapping, says):
    with pytest.raises(SettingsError, match=says):
        read("<o><name>a</name></o>", mapping)


def test_paths_that_match_nothing_are_named(read):
    with pytest.raises(InputError, match='nothing that is "object"'):
        read("<a><b>c</b></a>")
    assert '"tags"' in read("<object><name>a</name></object>")[-1].message


STEPS = st.sampled_from(
    ["a", "div", "and", "*", "a[div]", "*[@or='1' or a]", "a[2 * 1]", "self::a", "a[. = 'a b']"]
)
TREE = "<r{}><a or='1'>a b<div>1</div><and><a>2</a></and></a><a><a>3</a></a><div><a/></div></r>"


@given(st.lists(STEPS, min_size=1, max_size=3), st.sampled_from(["/", "//", " | "]))
def test_a_path_finds_in_any_namespace_what_plain_xpath_finds_in_none(steps, between):
    path = between.join(steps)
    expected = etree.fromstring(TREE.format("")).xpath(path)
    found = compile_path(path, {})(etree.fromstring(TREE.format(" xmlns='urn:n'")))
    assert [list(element.itertext()) for element in found] == [list(e.itertext()) for e in expected]


def test_from_an_oai_pmh_provider(tmp_path):
    (tmp_path / "m.toml").write_text(MAPPING)
    with Provider(page_size=1) as provider:
        for name in ("Torri", "Porto"):
            provider.put(name.lower(), f'<object xmlns="urn:m"><name>{name}</name></object>', prefix="own")
        site = sites.Site(tmp_path / "site", provider.url)
        site.source["prefix"] = "own"
        assert site.harvest().missing
        assert site.titles() == {"torri": "", "porto": ""}
        site.source["mapping"] = str(tmp_path / "m.toml")
        assert not site.harvest().missing
    assert site.titles() == {"torri": "Torri", "porto": "Porto"}
