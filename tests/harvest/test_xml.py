import io
from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.base.archives.streams import Input
from ordito.base.errors import InputError
from ordito.ingest.readers.xml.files import read_xml
from ordito.ontology.namespaces import DC, DCTERMS, PICO, RDF
from ordito.ontology.record import Notice, Record, SetAside, Value
from ordito.store.settings.harvest import HarvestSettings
from tests.harvest.provider import OAI

XSI = "http://www.w3.org/2001/XMLSchema-instance"
NAMESPACES = f'xmlns:dc="{DC}" xmlns:dcterms="{DCTERMS}" xmlns:xsi="{XSI}" xmlns:rdf="{RDF}"'


def read(xml, prefix=""):
    source = Input(io.BytesIO(xml if isinstance(xml, bytes) else xml.encode()), "test.xml")
    return list(read_xml(source, "test.xml", HarvestSettings(max_record_mb=1), prefix))


def record(name, fields):
    header = f"<header><identifier>{name}</identifier></header>"
    return f"<record>{header}<metadata><w>{fields}</w></metadata></record>"


def titled(name, title="R&amp;D"):
    return record(name, f"<dc:title>{title}</dc:title>")


def page(*records):
    return f'<OAI-PMH xmlns="{OAI}" {NAMESPACES}><ListRecords>{"".join(records)}</ListRecords></OAI-PMH>'


def titles(results):
    return [(found.identifier, found.values[0].text) for found in results if isinstance(found, Record)]


def of(kind, results):
    return [result for result in results if isinstance(result, kind)]


@pytest.mark.parametrize(
    ("fields", "values"),
    [
        ("<dc:title>\n a  b\nc </dc:title><dc:rights> </dc:rights>", [Value(DC + "title", "a  b\nc")]),
        (
            "<dc:title>a<!-- </record> -->b<![CDATA[</record>&]]></dc:title>",
            [Value(DC + "title", "ab</record>&")],
        ),
        ('<dc:date xsi:type="dcterms:Period">x</dc:date>', [Value(DC + "date", "x", "", DCTERMS + "Period")]),
        ('<dc:date xsi:type="W3CDTF">x</dc:date>', [Value(DC + "date", "x", "", "W3CDTF")]),
        ('<dc:type xsi:type="mdi:Type">x</dc:type>', [Value(DC + "type", "x", "", "Type")]),
        (
            '<dc:type xmlns:f="urn:a" xsi:type="f:T">x</dc:type>'
            '<dc:type xmlns:f="urn:b" xsi:type="f:T">y</dc:type>',
            [Value(DC + "type", "x", "", "urn:a#T"), Value(DC + "type", "y", "", "urn:b#T")],
        ),
        (
            '<dc:language xmlns:o="http://www.language-archives.org/OLAC/1.0/" o:code="ita"/>',
            [Value(DC + "language", "", code="ita")],
        ),
        ('<dc:subject rdf:resource="urn:s"/>', [Value(DC + "subject", "", code="urn:s")]),
        (
            '<dc:title>a</dc:title><name xmlns="http://schema.org">x</name><scaffale xmlns="">B4</scaffale>',
            [
                Value(DC + "title", "a"),
                Value("http://schema.org#name", "x"),
                Value("", "B4", origin="scaffale"),
            ],
        ),
        ('<issued xmlns="">1999</issued>', [Value(DCTERMS + "issued", "1999", origin="issued")]),
        ('<title xmlns="https://purl.org/dc/elements/1.0">x</title>', [Value(DC + "title", "x")]),
        ('<author xmlns="http://purl.org/pico">x</author>', [Value(PICO + "author", "x")]),
        (
            "<pico:author>x</pico:author><my:n>y</my:n>",
            [Value(PICO + "author", "x"), Value("", "y", origin="n")],
        ),
        ("<dc:title>Un <i>bel</i> dì<br/>vedremo</dc:title>", [Value(DC + "title", "Un bel dì\nvedremo")]),
        ("<dc:creator><a>Ugo</a><b>Foscolo</b></dc:creator>", [Value(DC + "creator", "Ugo Foscolo")]),
        (
            "<dc:subject><rdf:Bag><rdf:li>a</rdf:li><rdf:li>b</rdf:li></rdf:Bag></dc:subject>",
            [Value(DC + "subject", "a"), Value(DC + "subject", "b")],
        ),
        ("<dc:title>a</dc:title>loose", [Value(DC + "title", "a"), Value("", "loose", origin="dc")]),
        ("<record><dc:title>a</dc:title></record>", [Value(DC + "title", "a")]),
    ],
)
def test_values(fields, values):
    xml = page(record("a", fields), record("b", fields), record("c", fields))
    records = of(Record, read(xml.replace("<w>", "<dc>").replace("</w>", "</dc>")))
    assert [list(found.values) for found in records] == [values] * 3


def test_language_is_inherited_from_outside_the_record():
    fields = '<dc:title>a</dc:title><dc:title xml:lang="EN">b</dc:title><dc:title xml:lang="">c</dc:title>'
    [found] = read(page(record("a", fields)).replace("<ListRecords", '<ListRecords xml:lang="it"'))
    assert [value.lang for value in found.values] == ["it", "EN", ""]


@pytest.mark.parametrize(
    "xml",
    [
        f"<items {NAMESPACES}><item><n/><dc:title>a</dc:title></item>"
        "<item><dc:title>b</dc:title></item></items>",
        f"<rdf:RDF {NAMESPACES}>"
        + "".join(f"<rdf:Description><dc:title>{t}</dc:title></rdf:Description>" for t in "ab")
        + "</rdf:RDF>",
        f"<record {NAMESPACES}><record><dc:title>a</dc:title></record>"
        "<record><dc:title>b</dc:title></record></record>",
        f"<set {NAMESPACES}><dc:title>All</dc:title>{titled(1, 'a')}{titled(2, 'b')}</set>",
        page(titled(1, "a")) + '\n<?xml version="1.0"?>' + page(titled(2, "b")),
        "<dc><title>a</title></dc>\n<dc><title>b</title></dc>",
    ],
)
def test_wrappers(xml):
    assert [title for _, title in titles(read(xml))] == ["a", "b"]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("?a=1&b=2&copy=3&amp;d", "?a=1&b=2&copy=3&d"),
        ("AT&T; &eacute;&amp;nbsp;", "AT&T; é&nbsp;"),
        ("&#1;a&#11;b&#xD800;&#233;", "a b\ufffdé"),
        ("<1900, a < b ]]> <info@example.org>", "<1900, a < b ]]> <info@example.org>"),
        ("& <![CDATA[&nbsp; & <?xml ?> <1]]>", "& &nbsp; & <?xml ?> <1"),
    ],
)
def test_a_repair_changes_nothing_else(written, meant):
    results = read(page(titled("a"), titled("b", written), titled("c")))
    assert titles(results) == [("a", "R&D"), ("b", meant), ("c", "R&D")]
    assert [(notice.kind, notice.identifier) for notice in of(Notice, results)] == [("repair", "b")]


@pytest.mark.parametrize(
    ("declared", "encoding", "title"),
    [
        ("UTF-8", "utf-8-sig", "città"),
        ("ISO-8859-1", "utf-8-sig", "città"),
        ("UTF-8", "utf-16", "città 𝄞"),
        ("UTF-16", "utf-16-be", "città"),
        ("UTF-32", "utf-32", "città"),
        ("UTF-16", "utf-8", "città"),
        ("ISO-8859-1", "cp1252", "l’età"),
        ("ISO-8859-1", "utf-8", "l’età"),
        ("UTF-8", "cp1252", "l’età"),
        ("windows-1251", "cp1251", "История"),
        ("Shift_JIS", "shift_jis", "歴史"),
    ],
)
def test_encodings(declared, encoding, title):
    xml = f'<?xml version="1.0" encoding="{declared}"?>{page(titled("a", title))}'
    assert titles(read(xml.encode(encoding))) == [("a", title)]


HOPELESS = {
    "unclosed element": titled("b", "<i>x").encode(),
    "no end tag": titled("b").removesuffix("</record>").encode(),
    "cut in a value": titled("b").partition("&amp;")[0].encode(),
    "unclosed CDATA": titled("b", "<![CDATA[x").encode(),
    "unknown code page": titled("b", "История").encode("cp1251"),
    "too deep": titled("b", "<i>" * 300 + "x" + "</i>" * 300).encode(),
    "too large": titled("b", "x" * (5 << 20)).encode(),
}


@pytest.mark.parametrize("name", HOPELESS)
@pytest.mark.parametrize("position", [0, 1, 2])
def test_a_hopeless_record_spares_its_neighbours(name, position):
    records = [titled("a"), titled("c")]
    records.insert(position, "HERE")
    results = read(page(*records).encode().replace(b"HERE", HOPELESS[name]))
    [aside] = of(SetAside, results)
    assert titles(results) == [("a", "R&D"), ("c", "R&D")]
    assert (aside.identifier, aside.where) == ("b", f"test.xml, record {position + 1} (line 1)")
    assert aside.data == HOPELESS[name][: 1 << 16]


def test_records_are_whole_across_the_readers_window():
    expected = [(str(number), "è" * (number * 7919 % 20_000 + 1)) for number in range(300)]
    results = read(page(*(titled(*pair) + "\n" for pair in expected), record("last", "")))
    assert titles(results) == expected
    assert results[-1].where == "test.xml, record 301 (line 301)"


def test_only_plain_internal_entities_are_expanded(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("hidden", encoding="utf-8")
    doctype = f'<!DOCTYPE r SYSTEM "{secret.as_uri()}" [<!ENTITY file SYSTEM "{secret.as_uri()}">'
    doctype += '<!ENTITY ha "ha"><!ENTITY laugh "&ha;&ha;">]>'
    results = read(doctype + page(titled("a", "&file;"), titled("b", "&laugh;"), titled("c", "&ha;")))
    assert titles(results) == [("c", "ha")]
    assert [aside.identifier for aside in of(SetAside, results)] == ["a", "b"]
    assert "hidden" not in repr(results)


@pytest.mark.parametrize(
    ("xml", "says"),
    [
        ("<a>" * 1000, "more than 256 deep"),
        ("<a>" + "<b>" + "x" * (3 << 20) + "</b></a>", "no record in its first 2 MB"),
        ("<a>" + "".join(f"<dc:n{n}>" + "x" * 500 for n in range(5000)), "too many elements with no end tag"),
        ("<project><name>x</name></project>", r"XML \(<project>\), but not .*Dublin Core.*--mapping"),
        ('<?xml version="1.0" encoding="klingon"?><a/>', "unknown encoding"),
        (page(), "list of records is empty"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(xml, says):
    with pytest.raises(InputError, match=f"test.xml .*{says}"):
        read(xml)


def test_a_static_repository_gives_each_item_in_its_richest_format():
    lists = {"oai_dc": titled(1, "simple") + titled(2, "simple"), "pico": titled(1, "rich")}
    formats = "".join(
        f"<metadataFormat><metadataPrefix>{name}</metadataPrefix></metadataFormat>" for name in lists
    )
    blocks = "".join(
        f'<ListRecords metadataPrefix="{name}">{xml}</ListRecords>' for name, xml in lists.items()
    )
    xml = (
        f"<Repository {NAMESPACES}><ListMetadataFormats>{formats}</ListMetadataFormats>{blocks}</Repository>"
    )
    assert dict(titles(read(xml))) == {"1": "rich", "2": "simple"}
    assert dict(titles(read(xml, "oai_dc"))) == {"1": "simple", "2": "simple"}
    with pytest.raises(InputError, match="formats are: oai_dc, pico"):
        read(xml, "marc")


def test_a_cut_anywhere_is_noticed():
    xml = page(titled("a"), titled("b"), titled("c"))
    for length in range(xml.index("</ListRecords>") + len("</ListRecords>")):
        with pytest.raises(InputError):
            read(xml[:length])


TEXT = st.text(
    st.characters(min_codepoint=32, exclude_categories=["Cs", "Cn"]) | st.sampled_from("<>&;#]'\"\n")
)


@given(st.lists(TEXT.map(lambda text: f"[{text}]"), min_size=1, max_size=4), st.sampled_from(["", "\x01"]))
def test_text_arrives_exactly_with_or_without_a_repair(texts, damage):
    results = read(page(*(titled(number, damage + escape(text)) for number, text in enumerate(texts))))
    assert [title for _, title in titles(results)] == texts


JUNK = st.sampled_from(
    [
        b"<",
        b">",
        b"&",
        b"&#",
        b"</",
        b"<a>",
        b"</w>",
        b"<!--",
        b"<?",
        b'"',
        b"<record>",
        b"<x:y z:a='",
        b"\xff",
    ]
)


@given(st.lists(JUNK | st.binary(max_size=3), max_size=6).map(b"".join))
def test_junk_in_one_value_never_costs_a_neighbour(junk):
    results = read(page(titled("a"), titled("b", "xHEREx"), titled("c")).encode().replace(b"HERE", junk))
    assert {("a", "R&D"), ("c", "R&D")} <= set(titles(results))
    assert "b" in {result.identifier for result in of(Record | SetAside, results)}


@given(st.lists(st.tuples(st.integers(0, 700), st.integers(0, 30), JUNK), max_size=4))
def test_damage_anywhere_gives_records_or_a_message(edits):
    xml = bytearray(page(titled("a"), titled("b"), titled("c")).encode())
    for start, length, junk in edits:
        xml[start : start + length] = junk
    try:
        results = read(bytes(xml))
    except InputError as error:
        results = [SetAside("test.xml", str(error), b"")]
    assert of(Record | SetAside, results)
