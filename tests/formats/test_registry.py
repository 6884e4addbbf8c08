"""A format that is only declared and listed works wherever records come from."""

import json
from dataclasses import replace

import pytest
from lxml import etree

from ordito.base.errors import InputError
from ordito.ingest.readers import ReadOptions, read_path, registry
from ordito.ingest.readers.reader import OaiFormat, Reader
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Notice, Record, SetAside, Value
from ordito.store.settings.harvest import HarvestSettings
from tests.harvest.provider import Provider, Reply, Server, dc
from tests.harvest.sites import Site
from tests.harvest.test_files import zipped
from tests.harvest.test_xml import of, page, record, titled, titles


def read_toy(element, context):
    yield Value(DC + "identifier", element.get("id", ""))
    for name in element.iterfind("{urn:toy}name"):
        yield Value(DC + "title", name.text, context.language)


TOY = Reader(
    name="Toy",
    endings=(".toy",),
    elements=("toy",),
    namespaces=("urn:toy",),
    read_element=read_toy,
    oai_formats=(OaiFormat(richness=80, prefix="toy"),),
)


def toy(identifier, name, inside=""):
    return f'<toy xmlns="urn:toy" id="{identifier}"><name>{name}</name>{inside}</toy>'


TOYS = f"<box>{toy('a', 'Trottola')}{toy('b', 'Bambola')}</box>"
TITLES = {"a": "Trottola", "b": "Bambola"}


@pytest.fixture
def register(monkeypatch):
    return lambda *readers: monkeypatch.setattr(registry, "READERS", (*readers, *registry.READERS))


@pytest.fixture
def read(tmp_path):
    def read(text, name="file.xml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return list(read_path(tmp_path / name, name, ReadOptions(HarvestSettings(), tmp_path)))

    return read


def harvested(tmp_path, location):
    site = Site(tmp_path / "site", location)
    site.harvest()
    assert not site.state().missing
    return site.titles()


@pytest.mark.parametrize("location", ["in/box.toy", "in", "toys.zip"])
def test_a_new_format_is_harvested_from_a_file_a_folder_and_a_zip(register, tmp_path, location):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/box.toy").write_text(TOYS)
    (tmp_path / "toys.zip").write_bytes(zipped({"box.toy": TOYS}))
    with pytest.raises(InputError, match="no records"):
        harvested(tmp_path, tmp_path / location)
    register(TOY)
    assert harvested(tmp_path, tmp_path / location) == TITLES


def test_a_new_format_is_harvested_from_a_url(register, tmp_path):
    class Files(Server):
        path = "/box.toy"

        def respond(self, arguments, request):
            return Reply(TOYS.encode())

    register(TOY)
    with Files() as server:
        assert harvested(tmp_path, server.url) == TITLES


def test_a_new_format_is_chosen_and_harvested_over_oai_pmh(register, tmp_path):
    register(TOY)
    with Provider(page_size=1) as provider:
        for identifier, name in TITLES.items():
            provider.put(identifier, dc(title="Flattened"))
            provider.put(identifier, toy("local", name), prefix="toy")
        assert harvested(tmp_path, provider.url) == TITLES


def test_messages_and_endings_come_from_the_registry(register, read):
    register(TOY)
    assert ".toy" in registry.record_endings()
    with pytest.raises(InputError, match=r"Ordito reads .*MARC.*Toy"):
        read("%PDF")
    with pytest.raises(InputError, match=r"but not .*Toy"):
        read('<toy xmlns="urn:other"><name>x</name></toy>')


def test_a_new_format_gets_repairs_and_set_asides(register, read):
    register(TOY)
    results = read(f"<box xml:lang='it'>{toy('a', 'R&D')}{toy('b', '<i>x')}{toy('c', 'Palla')}</box>")
    assert [found.values[1] for found in of(Record, results)] == [
        Value(DC + "title", "R&D", "it"),
        Value(DC + "title", "Palla", "it"),
    ]
    assert [notice.kind for notice in of(Notice, results)] == ["repair"]
    assert [aside.where for aside in of(SetAside, results)] == ["file.xml, record 2 (line 1)"]


MARC = '<record><datafield tag="245"><subfield code="a">Marc</subfield></datafield></record>'


@pytest.mark.parametrize("wrapped", [dc(title="Inner"), MARC, toy("inner", "Inner")])
def test_the_outermost_format_wins(register, read, wrapped):
    register(TOY)
    outer = toy("a", "Outer", wrapped)
    for text in (outer, page(record("1", outer)), page(record("1", record("2", outer)))):
        (found,) = read(text)
        assert [value.text for value in found.values] == ["a", "Outer"]


def test_dublin_core_wins_over_what_it_wraps_and_what_is_said_about_it(register, read):
    register(TOY)
    wrapping = dc(title="Outer").replace("</oai_dc:dc>", toy("a", "Inner") + "</oai_dc:dc>")
    about = titled("2", "Plain").replace("</record>", f"<about>{toy('a', 'About')}</about></record>")
    assert titles(read(page(record("1", wrapping), about))) == [("1", "Outer"), ("2", "Plain")]


def test_a_marker_tells_apart_formats_that_share_an_element(register, read):
    register(replace(TOY, marker=b"<wheels"))
    plain = toy("b", "Doll", dc(title="Dublin Core"))
    results = read(f"<box>{plain}{toy('a', 'Car', '<wheels/>')}</box>")
    assert [found.values[-1].text for found in results] == ["Dublin Core", "Car"]


def test_one_element_may_give_several_results(register, read):
    def read_parts(element, context):
        for name in element:
            yield Record(name.get("id", ""), (Value(DC + "title", name.text),))
        yield Notice("parts", context.where, "It has parts.")
        yield SetAside(context.where, "A part is broken.", b"")

    register(replace(TOY, read_element=read_parts))
    results = read(page(record("1", toy("a", "Train", '<name id="w">Wagon</name><name>Rail</name>'))))
    assert titles(results) == [("1", "Train"), ("w", "Wagon"), ("1/3", "Rail")]
    assert [(type(found), found.identifier) for found in results[3:]] == [(Notice, "1"), (SetAside, "1/4")]


def test_an_element_that_its_reader_refuses_or_finds_empty_is_set_aside(register, read):
    def read_number(element, context):
        return [Value(DC + "title", str(int(name.text))) for name in element if name.text]

    register(replace(TOY, read_element=read_number))
    results = read(page(*(record(name, toy("", text)) for name, text in (("1", "x"), ("2", ""), ("3", "7")))))
    assert titles(results) == [("3", "7")]
    assert [aside.identifier for aside in of(SetAside, results)] == ["1", "2"]


def test_readers_that_take_the_whole_stream_are_told_apart_by_content(register, read):
    def json_reader(key):
        return Reader(
            name=key,
            recognises=lambda start: start.content.startswith(b'{"%s"' % key.encode()),
            read_file=lambda source, options: [Record(json.load(source)[key])],
        )

    whole = replace(TOY, recognises=lambda start: start.root == "toy", read_file=lambda *_: [Record("whole")])
    register(json_reader("manifest"), json_reader("object"), whole)
    assert read('{"object": "o"}') + read('{"manifest": "m"}') == [Record("o"), Record("m")]
    assert read(toy("a", "Trottola")) == [Record("whole")]
    assert titles(read(page(record("1", toy("a", "Trottola"))))) == [("1", "a")]


def test_an_oai_pmh_record_that_gives_several_records_leaves_the_list_complete(register, tmp_path):
    def read_parts(element, context):
        return [Record("", (Value(DC + "title", name.text),)) for name in element]

    register(replace(TOY, read_element=read_parts))
    with Provider(page_size=1) as provider:
        provider.put("a", toy("", "Train", "<name>Wagon</name>"), prefix="toy")
        provider.put("b", toy("", "Ball"), prefix="toy")
        assert harvested(tmp_path, provider.url) == {"a": "Train", "a/2": "Wagon", "b": "Ball"}


def test_a_record_keeps_its_own_xml_with_what_it_inherits(register, read):
    register(TOY)
    (found,) = read(
        '<box xmlns:t="urn:toy" xml:lang="it"><t:toy id="a"><t:name>Palla</t:name></t:toy> </box>'
    )
    original = etree.fromstring(found.original)
    assert (original.tag, original.xpath("string(@xml:lang)")) == ("{urn:toy}toy", "it")
    assert original.findtext("{urn:toy}name") == "Palla"


def test_a_usual_prefix_that_is_never_declared_still_names_its_format(register, read):
    def read_name(element, context):
        return [Value(DC + "title", element.text)]

    register(
        replace(TOY, elements=("lido",), namespaces=("http://www.lido-schema.org",), read_element=read_name)
    )
    results = read(
        '<lido:lidoWrap xsi:a="b"><lido:lido>A</lido:lido><lido:lido>B</lido:lido></lido:lidoWrap>'
    )
    assert [found.values[0].text for found in of(Record, results)] == ["A", "B"]
