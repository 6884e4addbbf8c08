"""A dry run changes nothing, and foretells the harvest."""

import json
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from ordito.cli.main import app
from ordito.ingest.sources import harvest
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Record, Value, private_record
from ordito.sdk import Site
from tests.sites import SmallSite, record

TABLE = """identifier,title,creator,description,Riservato,Dal,Scaffale
1,Prima,Segreti,Scrivere a ugo@posta.example,,,A
2,Segretissima,Segreti,,sì,,B
3,Segretata,Segreti,,,2999-01-01,C
4,Quarta,Segreti,,,,D
"""
RULES = {"fields": ["dc:creator"], "records": {"Riservato": ["sì"]}, "embargo_field": "Dal"}


def run(path, *arguments, expect=0):
    done = CliRunner().invoke(app, [*map(str, arguments), "--site", str(path)], catch_exceptions=False)
    assert done.exit_code == expect, done.output
    return done.stdout


def contents(folder):
    files = [file for file in folder.rglob("*") if not file.name.endswith("-shm")]
    return {file: file.is_file() and file.read_bytes() for file in files}


@pytest.fixture
def table(tmp_path):
    (tmp_path / "t.csv").write_text(TABLE, encoding="utf-8")
    return tmp_path / "t.csv"


def test_it_creates_no_site(tmp_path, table):
    text = run(tmp_path / "site", "harvest", table, "--name", "t", "--dry-run")
    assert "4 records would be published" in text
    assert 'fields = ["description"]' in text
    assert "dc:title: Prima" in text
    assert list(tmp_path.iterdir()) == [table]


def test_it_foretells_the_harvest_while_a_writer_is_at_work(tmp_path, table):
    site = SmallSite(tmp_path)
    table.write_text(TABLE + "5,Quinta,,,,,\n", encoding="utf-8")
    Site(site.path).harvest(table, name="t")
    table.write_text(TABLE, encoding="utf-8")
    site.folder.set_source("t", withhold=RULES)
    with site.folder.writing("a test") as ledger, ledger.transaction():
        before = contents(site.path)
        text = run(site.path, "harvest", "--dry-run", "--json")
        found = Site(site.path).dry_run().sources["t"]
        assert contents(site.path) == before
    assert "Segret" not in text
    assert json.loads(text)["sources"]["t"]["published"] == 2
    assert (found.withheld, found.embargoed, found.withdrawn, found.harvest.deleted) == (1, 1, 2, 1)
    by_rule = [(one.name, one.records, one.values) for one in found.withheld_by]
    assert by_rule == [("Riservato", 1, 0), ("dc:creator", 0, 3)]
    assert found.unmapped["Scaffale"] == 3

    real = Site(site.path).update()
    assert real.harvests == [found.harvest]
    assert (real.publication.records, real.publication.deleted) == (2, 3)
    assert Site(site.path).query(f"ASK {{ <{found.samples[0].uri}> dc:title 'Prima' }}")

    (warning,) = found.personal_data
    site.folder.set_source("t", withhold={"fields": [warning.field]})
    assert Site(site.path).dry_run().sources["t"].personal_data == []


def test_a_misspelt_rule_shows_no_record(tmp_path, table):
    site = SmallSite(tmp_path)
    site.folder.set_source("t", location=str(table), withhold={"fields": ["craetor"]})
    site.folder.set_source("lost", location="absent.xml")
    text = run(site.path, "harvest", "--dry-run", expect=3)
    assert "held back" in text
    assert "Segret" not in text


def test_a_folder_that_holds_the_site_is_read_without_it(tmp_path, table):
    site = SmallSite(tmp_path)
    site.harvest("a", [record("x", ("dc:title", "Dentro"))])
    found = Site(site.path).dry_run("all", location=tmp_path).sources["all"]
    assert [found.harvest] == Site(site.path).harvest(tmp_path, name="all").harvests


def test_marks_are_counted_everywhere_and_can_be_released(tmp_path, monkeypatch):
    title = Value(DC + "title", "Opera")
    note = Value(DC + "description", "Segreto", private="audience=internal")
    records = [
        Record("1", (title, note, Value("", "Segreto", origin="donor", private="provenance"))),
        Record("2", (Value(DC + "title", "Segreto"), private_record("draft"))),
    ]
    monkeypatch.setattr(harvest, "read_path", lambda *_: iter(map(replace, records)))
    site = SmallSite(tmp_path)
    site.folder.set_source("a", location="a.xml")
    for command in (["harvest", "--dry-run"], ["harvest"], ["report"]):
        text = run(site.path, *command)
        assert 'release = ["draft"] under [sources.a.withhold]' in text
        assert "can never be released" in text
        assert "Segreto" not in text

    def counts():
        return [(one.name, one.records, one.values) for one in Site(site.path).update().harvests[0].private]

    assert counts() == [("audience=internal", 0, 1), ("draft", 1, 0), ("provenance", 0, 1)]
    site.folder.set_source("a", withhold={"release": ["draft", "audience=internal", "provenance"]})
    assert counts() == [("provenance", 0, 1)]


def test_a_tables_own_flags_and_a_table_without_the_rules_column(tmp_path):
    folder = tmp_path / "tables"
    folder.mkdir()
    (folder / "a.csv").write_text("identifier,title,o:is_public,Nota\n1,Prima,true,\n2,Segreta,false,\n")
    (folder / "b.csv").write_text("identifier,title\n3,Segretata\n")
    site = SmallSite(tmp_path)
    site.folder.set_source("t", location=str(folder), withhold={"records": {"Nota": ["x"]}})
    found = Site(site.path).dry_run().sources["t"]
    assert [(one.name, one.records) for one in found.withheld_by] == [("Nota", 0), ("o:is_public", 1)]
    assert (found.published, found.withheld) == (1, 2)
    assert "b.csv is held back" in found.held_back
