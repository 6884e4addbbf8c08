"""A site's whole life, through the public names alone."""

import dataclasses
import io
import subprocess
import sys

import pytest

from ordito import sdk
from ordito.sdk import InputError, Progress, Site, SiteError, UsageError
from tests.sites import page, record, skos

FRESCO = "http://terms.example/fresco"
TITLES = "SELECT ?t { ?r dc:title ?t }"


class Steps(Progress):
    def __init__(self):
        self.seen = []

    def step(self, what, done, total=None):
        self.seen.append(what)


def public(result):
    """Checks that a result is made, all the way down, of frozen public types and of Python's own."""
    if dataclasses.is_dataclass(result):
        assert type(result) is getattr(sdk, type(result).__name__)
        assert result.__dataclass_params__.frozen
        public([getattr(result, field.name) for field in dataclasses.fields(result)])
    elif type(result) is dict:
        public(list(result.values()))
    elif type(result) in (list, tuple):
        for part in result:
            public(part)
    else:
        assert not type(result).__module__.startswith("ordito")
    return result


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdk")
    work = record("1", ("dc:title", "Cenacolo"), ('dc:subject xml:lang="it"', "affresco"))
    (folder / "a.xml").write_text(page([work]), encoding="utf-8")
    (folder / "terms.ttl").write_text(skos([("fresco", "affresco", None)]), encoding="utf-8")
    site = Site(folder / "site")
    public(site.load_vocabulary("terms", folder / "terms.ttl"))
    public(site.harvest(folder / "a.xml", name="a"))
    return site


def test_the_api_and_the_help_load_no_machinery():
    script = "import sys, ordito.cli.main; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-P", "-c", script], capture_output=True, text=True, check=True)
    modules = set(loaded.stdout.split())
    assert "ordito.sdk" in modules
    assert modules & {"pyoxigraph", "rdflib", "pydantic", "lxml", "babel", "sqlite3", "ordito.store"} == set()


def test_status_report_and_export(site, tmp_path):
    assert site.source_names() == ["a"]
    assert public(site.status()).sources["a"].published == 1
    report = public(site.report("a"))
    assert report.sources["a"].completeness["title"] == 1
    assert report.text.startswith("a: 1 record")
    assert "<html" in report.html
    stream = io.BytesIO()
    steps = Steps()
    assert public(site.export(stream, "a", format="csv", progress=steps)).records == 1
    site.export(str(tmp_path / "a.csv"))
    assert b"Cenacolo" in stream.getvalue()
    assert stream.getvalue() == (tmp_path / "a.csv").read_bytes()
    assert steps.seen


def test_vocabularies_and_linking(site, tmp_path):
    assert public(site.vocabularies())["terms"].concepts == 1
    assert "ulan" in site.known_vocabularies()
    assert [found.uri for found in public(site.search_concepts("affr"))] == [FRESCO]
    table = tmp_path / "terms.csv"
    table.write_text("term\naffresco\nolio\n", encoding="utf-8")
    linked = public(site.link("terms", table, "term"))
    assert linked.columns == ["term", "uri", "label", "score", "method"]
    assert [row[1] for row in linked.rows] == [FRESCO, ""]
    with pytest.raises(InputError, match="no column"):
        site.link("terms", table, "name")


def test_queries(site):
    assert public(site.preview(TITLES)) == sdk.QueryPreview(["t"], [["Cenacolo"]])
    assert "Cenacolo" in site.preview("CONSTRUCT WHERE { ?r dc:title ?t }").turtle
    assert site.query(public(site.explain(TITLES)).query) == [{"t": "Cenacolo"}]
    stream = io.BytesIO()
    site.query_to(stream, site.read_query(io.BytesIO(TITLES.encode("utf-16")), "titles.rq"))
    assert stream.getvalue() == b'?t\n"Cenacolo"\n'
    assert public(site.examples())["alive-in-a-year"].parameters[0].name == "year"
    assert "1300" in site.example("alive-in-a-year", {"year": 1300})
    with pytest.raises(UsageError, match="timeout"):
        site.query(TITLES, timeout=0)


def test_a_restored_copy_is_reviewed_republished_and_emptied(site, tmp_path):
    saved = public(site.backup(tmp_path / "site.zip"))
    assert saved.bytes == saved.file.stat().st_size
    copy = Site(tmp_path / "copy")
    steps = Steps()
    assert public(copy.restore(saved.file, progress=steps)).records == 1
    assert steps.seen

    sheet = tmp_path / "review.csv"
    assert public(copy.write_review(sheet)).file is None
    sheet.write_text("decision,value,field\nnone,affresco,subject\n", encoding="utf-8")
    with pytest.raises(UsageError, match="may hold decisions"):
        copy.write_review(sheet)
    assert public(copy.apply_review(sheet)).changed == 1
    assert copy.query(f"ASK {{ ?r dcterms:subject <{FRESCO}> }}") is False
    assert copy.write_review(sheet, decided=True, force=True).rows == 1

    assert public(copy.update("a")).harvests[0].unchanged == 1
    assert public(copy.publish()).updated == 0
    public(copy.remove_vocabulary("terms"))
    assert copy.vocabularies() == {}
    assert public(copy.remove("a")).deleted == 1


@pytest.mark.parametrize("operation", ["publish", "rebuild", "status", "report", "vocabularies", "graph"])
def test_only_adding_something_creates_a_site(tmp_path, operation):
    site = Site(tmp_path / "absent")
    with pytest.raises(SiteError, match="absent"):
        getattr(site, operation)()
    assert not site.path.exists()
