import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.base.errors import InputError
from ordito.ingest.readers.html.page import read_html
from ordito.ontology.namespaces import compact
from tests.formats.samples import Read, texts, write

URL = "https://list.example.org/history/"
DESCRIBED = """<html><head>{charset}<title>Page</title>
<link rel="schema.X" href="http://purl.org/dc/terms/"><link rel="DCTERMS.isPartOf" href="../">
<META NAME="DC.Title" LANG="it" CONTENT="Città &amp; “mare”"><meta name="DC.Date.Created" content="1999">
<meta name="dc.subject" scheme="DCTERMS.LCSH" content="Seas"><meta name="X.abstract" content="Short">
<meta name="DC.Mood" content="calm"><meta name="viewport" content="wide"></head></html>"""
OLD_LIST = """<title>Links</title><div id="menu"><a href="http://a.example/menu">Menu</a></div>
<h2>Archives</h2><ul>
<li><a href="http://a.example/1">One</a> - the first, also in <a href="http://a.example/fr">French</a>
<li>Regional<ul><li><b><a href="http://a.example/2">Two</a></b></ul>
<li><a href="more.html">More of our lists</a></ul>
<h2>Maps</h2><dl><dt><a href="http://a.example/3">Three</a><dd>The third.<dt><a href="http://a.example/1">One</a></dl>
<p><a href="http://a.example/4">Four</a>: fourth<br><a href="http://a.example/5">Five</a><br>fifth
<p>Kept by <a href="http://a.example/us">us</a>. <a href="javascript:top()">Top</a>"""


def read(page, url=URL, mapping=None):
    return Read(read_html(page if isinstance(page, bytes) else page.encode(), "page", url, mapping))


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [
        ("utf-8", ""),
        ("utf-8", "iso-8859-1"),
        ("cp1252", "iso-8859-1"),
        ("cp1252", "utf-8"),
        ("utf-16", "bogus"),
    ],
)
def test_meta_tags(encoding, declared):
    found = read(DESCRIBED.format(charset=f'<meta charset="{declared}">').encode(encoding))
    [record] = found.records
    assert record.identifier == URL
    assert [(compact(value.property), *value[1:4]) for value in record.values] == [
        ("dcterms:isPartOf", "https://list.example.org/", "", "URI"),
        ("dc:title", "Città & “mare”", "it", ""),
        ("dcterms:created", "1999", "", ""),
        ("dc:subject", "Seas", "", "LCSH"),
        ("dcterms:abstract", "Short", "", ""),
        ("", "calm", "", ""),
        ("dc:identifier", URL, "", "URI"),
    ]
    assert "DC.Mood" in found.notices[-1].message


def test_a_list_with_few_closing_tags():
    found = read(OLD_LIST)
    assert [
        (
            record.identifier[-1],
            *(texts(record, "dc:" + name) for name in ("title", "description", "subject")),
        )
        for record in found.records
    ] == [
        ("1", ["One"], ["the first, also in French"], ["Archives", "Maps"]),
        ("2", ["Two"], [], ["Regional"]),
        ("3", ["Three"], ["The third."], ["Maps"]),
        ("4", ["Four"], ["fourth"], ["Maps"]),
        ("5", ["Five"], ["fifth"], ["Maps"]),
    ]
    assert found.notices[0].message.startswith("3 links")


def test_a_mapping_chooses_a_part_of_the_page_and_names_classes(tmp_path):
    page = DESCRIBED + '<a href="x">X</a><ul id="menu"><li><a href="a.html">A</a> <i class="who">Us</i></ul>'
    mapping = write(tmp_path / "m.toml", 'within = "menu"\n[columns]\nwho = "creator"')
    [record] = read(page, mapping=mapping).records
    assert (record.identifier, texts(record, "dc:creator")) == (URL + "a.html", ["Us"])


@pytest.mark.parametrize(
    ("page", "message"),
    [
        ("<h1>Not found</h1><p>Try <a href='http://a.example/'>home</a>", "no DC meta tags"),
        ("", "no DC meta tags"),
        ("<div>" * 5000 + OLD_LIST, "cannot be read to its end"),
    ],
    ids=range(3),
)
def test_refusals(page, message):
    with pytest.raises(InputError, match=message):
        read(page)


PIECES = [
    f"<{tag}>"
    for tag in (
        "ul",
        "/ul",
        "li",
        "dl",
        "dd",
        "h2",
        "/h2",
        "nav",
        "/nav",
        "br",
        "p",
        "table",
        "tr",
        "td",
        "time",
        "/a",
        "b>text<b",
    )
]


@given(
    st.lists(st.sampled_from([*PIECES, "<a href='http://b.example/'>", "<a href='http://[x'>"]), max_size=25)
)
def test_no_markup_after_a_list_harms_it(pieces):
    assert len(read(OLD_LIST + "".join(pieces)).records) >= 5
