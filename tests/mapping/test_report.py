import json
from collections import Counter

import pyshacl
import pytest
import rdflib
from lxml import html
from pyoxigraph import RdfFormat, serialize
from typer.testing import CliRunner

from ordito.base.errors import SettingsError, UsageError
from ordito.cli.main import app
from ordito.ingest.report import quality_report
from ordito.ingest.report.shapes import own_triples, violations
from ordito.ingest.report.titles import is_meaningless
from ordito.ontology.keys import record_path
from ordito.ontology.namespaces import RDF, SH
from ordito.ontology.profile import ONTOLOGY_FILES, profile
from ordito.sdk import pipeline
from tests.mapping.graphs import BASE, mapper, store_of, value
from tests.sites import SmallSite, record

MARKUP = "<script>alert(1)</script>"
RECORDS = [
    record(
        "a", ("dc:title", "Veduta di Lucca"), ("dc:date", "al tempo dei nonni"), ("dc:subject", "ceste; mura")
    ),
    record("b", ("dc:title", "VEDUTA DI LUCCA"), ("dc:date", "1900"), ("dc:subject", "ceste")),
    record("c", ("dc:title", "Veduta di Lucca"), ("dc:date", "s.d."), ("dc:subject", MARKUP)),
    record(
        "d", ("dc:title", "IMG_0042.jpg"), ("dcterms:available", "2999-01-01"), ("dc:creator", "Segreti, Ugo")
    ),
    record("e", ("dc:description", "Mare AMPERSAND monti")),
    record("f", ("dc:title", "Segretissimo"), ("dc:rights", "riservato"), ("dc:subject", "segretario")),
    record("g", ("dc:title", "<UNCLOSED")),
]
RULES = {
    "fields": ["dc:creator"],
    "records": {"dc:rights": ["riservato"]},
    "embargo_field": "dcterms:available",
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("report"))
    file = site.write("museo", RECORDS)
    text = (
        file.read_text(encoding="utf-8").replace("AMPERSAND", "&").replace("&lt;UNCLOSED</dc:title>", "<b>")
    )
    file.write_text(text, encoding="utf-8")
    site.folder.set_source("museo", location=str(file), withhold=RULES)
    pipeline.update_sources(site.folder, [], pipeline.Options())
    return site


def run(site, *arguments):
    result = CliRunner().invoke(app, ["report", "--site", str(site.path), *arguments], catch_exceptions=False)
    assert result.exit_code == 0
    assert "egret" not in result.stdout
    return result.stdout


def test_the_json_report(site):
    report = json.loads(run(site, "--json"))["sources"]["museo"]
    listed = {
        name: [(item["value"], item["count"]) for item in section["items"]]
        for name, section in report["sections"].items()
    }
    assert (report["records"], report["withheld"], report["embargoed"]) == (6, 1, 1)
    assert [report["completeness"][name] for name in ("title", "date", "year", "creator")] == [4, 4, 1, 0]
    assert listed["unlinked"] == [("ceste", 2), (MARKUP, 1), ("mura", 1)]
    assert listed["unparsed_dates"] == [("al tempo dei nonni", 1)]
    assert [count for _, count in listed["duplicate_titles"]] == [3]
    assert listed["meaningless_titles"] == [("IMG_0042.jpg", 1)]
    assert ("The record has no title.", 1) in listed["shape_violations"]
    # No rule could be tried on the unreadable record, so only its place is given.
    (set_aside,) = report["sections"]["set_aside"]["items"]
    assert set_aside["example"] == "museo.xml, record 7 (line 1)"
    assert [item["example"] for item in report["sections"]["repairs"]["items"]] == ["e"]


def test_the_terminal_report_says_what_it_leaves_out(site):
    text = run(site, "museo", "--top", "1")
    assert text.startswith("museo: 6 records, 1 withheld, 1 under embargo")
    assert "2  dc:subject  ceste" in text
    assert "mura" not in text
    assert "and 2 more" in text


def test_providers_text_stays_text_in_html(site, tmp_path):
    run(site, "--html", str(tmp_path / "report.html"))
    page = html.fromstring((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert MARKUP in page.xpath("//td/text()")
    assert not page.xpath("//script")


def test_an_unknown_source_is_refused(site):
    with pytest.raises(UsageError, match=r"no source named muse\. The sources are: museo"):
        quality_report(site.folder, ["muse"])


def test_nothing_withheld_is_in_the_snapshot(site):
    graph = "\n".join(site.graph())
    assert "Veduta di Lucca" in graph
    assert "egret" not in graph
    assert "IMG_0042" not in graph


def test_a_misspelt_rule_holds_the_source_back_and_stops_the_report(tmp_path):
    site = SmallSite(tmp_path)
    site.harvest("museo", RECORDS[:1])
    site.folder.set_source("museo", withhold={"fields": ["dc:subjcet"]})
    assert "did you mean 'dc:subject'" in site.publish().held_back["museo"]
    with pytest.raises(SettingsError, match="did you mean 'dc:subject'"):
        quality_report(site.folder)


@pytest.mark.parametrize(
    "title", ["Senza titolo", "[Untitled]", "s.t.", "DSC_0042", "Foto 12", "---", "0302109546", "A1"]
)
def test_meaningless_titles(title):
    assert is_meaningless(title, ["A1"])


@pytest.mark.parametrize("title", ["1984", "Foto di gruppo", "Senza titolo (Rosso)", "1914-1918", "東京"])
def test_titles_with_a_meaning(title):
    assert not is_meaningless(title, ["A1"])


def test_pyshacl_finds_the_same_violations(vocabularies):
    good = [
        ("dc:title", "T"),
        ("dc:type", "Physical Person"),
        ("dc:rights", "CC0"),
        ("dc:identifier", "http://a.example/"),
    ]
    records = [
        good,
        [],
        [
            *good,
            ("dc:title", '"é\n' * 333 + "x"),
            ("pico:preview", "http://a.example/1.jpg"),
            ("dc:date", "2050"),
        ],
        [
            ("dc:title", "x" * 1001),
            ("pico:preview", "1.jpg"),
            ("pico:object", "a <b> c"),
            ("dc:date", "2090"),
        ],
        [*good, ("pico:dateOfBirth", "1610"), ("pico:dateOfDeath", "1571")],
        [
            ("pico:dateOfBirth", "1571"),
            ("pico:dateOfBirth", "1573"),
            ("pico:dateOfDeath", "1609"),
            ("pico:dateOfDeath", "1610"),
        ],
        [("pico:placeOfBirth", "Urbino"), ("dc:date", "550 a.C.")],
    ]
    describe = mapper(vocabularies).describe
    described = {
        record_path("museo", str(key)): describe(str(key), str(key), tuple(value(*one) for one in values))
        for key, values in enumerate(records)
    }
    ours = Counter(
        (BASE + path, broken.shape, broken.severity)
        for path, found in described.items()
        for broken in violations(own_triples(path, found.quads))
    )
    triples = serialize((quad.triple for quad in store_of(described.values())), format=RdfFormat.N_TRIPLES)
    shapes = rdflib.Graph().parse(next(file for file in ONTOLOGY_FILES if file.name == "shapes.ttl"))
    _, results, _ = pyshacl.validate(rdflib.Graph().parse(data=triples, format="nt"), shacl_graph=shapes)
    query = "SELECT ?n ?s ?v { [] sh:focusNode ?n ; sh:sourceShape ?s ; sh:resultSeverity ?v }"
    rows = results.query(query, initNs={"sh": SH})
    assert ours == Counter(
        (str(node), str(shape), level.removeprefix(SH).lower()) for node, shape, level in rows
    )
    assert {shape for _, shape, _ in ours} == set(profile().subjects(RDF + "type", SH + "PropertyShape"))
