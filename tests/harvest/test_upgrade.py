"""Harvesting on the site that the first release wrote."""

import json
import sqlite3
import zipfile
from contextlib import closing

import openpyxl
import pymarc
import pytest

from ordito.ontology.namespaces import DC
from ordito.ontology.record import Value, pack_values
from ordito.sdk import Site
from tests.harvest.provider import Provider, dc
from tests.release.releases import HERE, unpack
from tests.serving import ordito
from tests.sites import graph, page, record

MODS = '<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Erbario</title></titleInfo></mods>'
NOTE = "Submitted by Anna Rossi (anna@uni.example) on 2012-01-01"
NEW_FILES = {
    "LIDO": (
        "a.xml",
        "<lido><lidoRecID>1</lidoRecID><descriptiveMetadata><objectIdentificationWrap><titleWrap><titleSet>"
        "<appellationValue>Erbario</appellationValue></titleSet></titleWrap></objectIdentificationWrap>"
        "</descriptiveMetadata></lido>",
    ),
    "EAD": ("a.xml", "<ead><archdesc><did><unittitle>Erbario</unittitle></did></archdesc></ead>"),
    "MODS": ("a.xml", MODS),
    "JSON": ("a.jsonl", '{"id": 1, "title": "Erbario", "date": "1780"}'),
    "RDF": ("a.ttl", f'<https://museo.example/1> <{DC}title> "Erbario" .'),
    "MarcEdit text": ("a.mrk", "=LDR  00000nam  2200000   4500\n=001  m5\n=245  10$aErbario\n"),
}
TABLE = [("id", "title", "Tecnica"), ("1", "Veduta", "acquaforte")]


class OldSite(Site):
    def edit_settings(self, old, new):
        file = self.path / "ordito.toml"
        text = file.read_text(encoding="utf-8")
        assert old in text
        file.write_text(text.replace(old, new), encoding="utf-8")

    def move_museo(self, location):
        self.edit_settings('"sources/museo.xml"', json.dumps(str(location)))

    def release(self, mark):
        self.edit_settings(
            "[sources.voci]", f'[sources.museo.withhold]\nrelease = ["{mark}"]\n[sources.voci]'
        )

    def sql(self, statement, *parameters):
        with closing(sqlite3.connect(self.path / "ledger.sqlite")) as ledger, ledger:
            ledger.execute(statement, parameters)

    def shows(self, word):
        return any(word in quad for quad in graph(self.path))


@pytest.fixture
def old(tmp_path):
    site = OldSite(unpack(HERE / "ef30a1f", tmp_path))
    site.edit_settings("[portal]", "[harvest]\nretries = 0\nbackoff = 0\n[portal]")
    return site


def write_table(kind, folder):
    """Gives the location."""
    file = folder / f"table.{kind}"
    if kind == "xlsx":
        book = openpyxl.Workbook()
        for row in TABLE:
            book.active.append(row)
        book.save(file)
    elif kind == "sqlite":
        with closing(sqlite3.connect(file)) as database, database:
            database.execute(f"CREATE TABLE objects ({', '.join(TABLE[0])})")
            database.execute("INSERT INTO objects VALUES (?, ?, ?)", TABLE[1])
        return f"sqlite:///{file}"
    else:
        file.write_text("\n".join(map(",".join, TABLE)), encoding="utf-8")
    return file


@pytest.mark.parametrize("kind", ["csv", "xlsx", "sqlite"])
def test_a_newly_recognised_column_waits_for_good_until_it_is_accepted(old, tmp_path, kind):
    old.move_museo(write_table(kind, tmp_path))
    for _ in range(2):
        (harvest,) = old.update("museo", force=True).harvests
        assert old.shows("Veduta")
        assert not old.shows("acquaforte")
        assert 'release = ["new column: Tecnica"]' in harvest.private[0].advice
    old.release("new column: Tecnica")
    old.publish()
    assert old.shows("acquaforte")


def test_the_command_says_what_is_held_and_a_new_source_holds_nothing(old, tmp_path):
    table = write_table("csv", tmp_path)
    old.move_museo(table)
    done = ordito("harvest", "museo", "--force", site=old.path)
    assert "held until you accept it (new column: Tecnica): 1 value" in done.stdout
    assert "[…]" not in done.stderr
    old.harvest(table, name="nuova")
    assert old.shows("acquaforte")


def test_the_holder_in_marc_waits(old, tmp_path):
    marc = pymarc.Record(fields=[pymarc.Field("001", data="m1")], force_utf8=True)
    for tag, text in (("245", "Erbario"), ("852", "Raccolta Neri")):
        marc.add_field(pymarc.Field(tag, subfields=[pymarc.Subfield("a", text)]))
    file = tmp_path / "a.mrc"
    file.write_bytes(marc.as_marc())
    old.move_museo(file)
    (harvest,) = old.update("museo", force=True).harvests
    assert [held.name for held in harvest.private] == ["new column: 852"]
    assert old.shows("Erbario")
    assert not old.shows("Raccolta Neri")
    old.release("new column: 852")
    old.publish()
    assert old.shows("Raccolta Neri")


@pytest.mark.parametrize("format", NEW_FILES)
def test_a_kind_of_file_that_the_release_passed_over_waits(old, format):
    name, text = NEW_FILES[format]
    with zipfile.ZipFile(old.path / "all.zip", "w") as archive:
        archive.write(old.path / "sources/museo.xml", "museo.xml")
        archive.writestr(name, text)
    old.move_museo("all.zip")
    (harvest,) = old.update("museo").harvests
    assert [(held.name, held.records) for held in harvest.private] == [(f"new format: {format}", 1)]
    assert not old.shows("Erbario")
    old.release(f"new format: {format}")
    old.publish()
    assert old.shows("Erbario")


def test_a_file_that_the_release_did_read_is_corrected_and_its_wrong_records_go(old, tmp_path):
    file = tmp_path / "edm.xml"
    file.write_text(
        f'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="{DC}" '
        'xmlns:edm="http://www.europeana.eu/schemas/edm/"><edm:ProvidedCHO rdf:about="https://museo.example/1">'
        "<dc:title>Erbario</dc:title></edm:ProvidedCHO></rdf:RDF>"
    )
    old.move_museo(file)
    assert old.update("museo").complete
    assert old.shows("Erbario")
    assert old.status().sources["museo"].records == 1


def test_a_file_that_has_shrunk_is_still_doubted(old):
    (old.path / "sources/museo.xml").write_text(page([record("new", ("dc:title", "Erbario"))]))
    (harvest,) = old.update("museo").harvests
    assert harvest.deleted == 0
    assert "--force" in harvest.missing[0]


@pytest.fixture
def provider(old):
    """As if the release had harvested `museo` from it, in full, after its last change."""
    with Provider() as provider:
        provider.put("oai:1", dc(title="Veduta", description=NOTE))
        provider.put("oai:1", MODS, prefix="mods")
        old.move_museo(provider.url)
        yield provider


def listed(provider):
    return [request for request in provider.requests if request.get("verb") == "ListRecords"]


@pytest.mark.parametrize("prefix", ["oai_dc", ""], ids=["complete", "never complete"])
def test_an_endpoint_keeps_its_format_and_a_new_source_takes_the_richest(old, provider, prefix):
    old.sql("UPDATE sources SET state = json_set(state, '$.prefix', ?) WHERE name = 'museo'", prefix)
    old.update("museo", force=True)
    assert old.shows("Veduta")
    assert not old.shows("Erbario")
    old.harvest(provider.url, name="nuova")
    assert old.shows("Erbario")


def test_a_new_source_keeps_its_format_when_a_richer_one_appears(old):
    with Provider() as provider:
        provider.put("oai:1", dc(title="Veduta"))
        old.harvest(provider.url, name="nuova")
        provider.put("oai:1", MODS, prefix="mods")
        old.update("nuova", full=True)
    assert {request["metadataPrefix"] for request in listed(provider)} == {"oai_dc"}


def test_the_first_harvest_after_an_upgrade_reads_everything_again(old, provider, monkeypatch):
    assert "reads all of it again" in ordito("status", site=old.path).stdout
    old.update("museo", force=True)
    assert not old.status().sources["museo"].reread_owed
    assert old.status().sources["voci"].reread_owed
    old.update("museo")
    monkeypatch.setattr("ordito.ingest.sources.harvest.READERS_VERSION", 99)
    old.update("museo")
    old.update("museo")
    assert ["from" in request for request in listed(provider)] == [False, True, False, True]


def test_a_stored_note_of_dspace_is_withdrawn_even_if_the_source_is_gone(old):
    body = pack_values((Value(DC + "title", "Veduta"), Value(DC + "description", NOTE)))
    old.sql("UPDATE records SET body = ? WHERE source = 'museo' AND body IS NOT NULL", body)
    (old.path / "sources/museo.xml").unlink()
    assert "museo" in old.update("museo").failures
    assert old.shows("Veduta")
    assert not old.shows("anna@uni.example")
    assert old.status().sources["museo"].reread_owed
