"""Rules against each table's header, and the marks by which a table's own system keeps a row private."""

import pytest
from typer.testing import CliRunner

from ordito.cli.main import app
from ordito.ingest.mapping.withholding import Rules, check_withholding, held_back_tables
from ordito.ingest.readers.tables import read_table
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Value, pack_values
from ordito.store.settings.withholding import Withholding
from tests.formats.samples import Read, write, xlsx
from tests.sites import SmallSite


def rows_of(path, mapping=None):
    return [record.values for record in Read(read_table(path, str(path), mapping)).records]


def test_a_rule_added_later_holds_back_only_the_table_that_lacks_its_column(tmp_path):
    site = SmallSite(tmp_path)
    folder = tmp_path / "tables"
    folder.mkdir()
    write(folder / "2024.csv", "id,title,Chiuso\n1,Vuota,\n")
    write(folder / "2025.csv", "id,title,Chiuso\n2,Aperta,\n3,Segreta,x\n")
    write(folder / "2026.csv", "id,title,Chiusa\n4,Sfuggita,x\n5,Vicina,\n")
    site.folder.set_source("a", location=str(folder))
    CliRunner().invoke(app, ["harvest", "--site", str(site.path)])
    assert "Sfuggita" in "".join(site.graph())

    site.folder.set_source("a", withhold={"records": {"Chiuso": "x"}})
    CliRunner().invoke(app, ["publish", "--site", str(site.path)])
    graph = "".join(site.graph())
    titles = ("Vuota", "Aperta", "Segreta", "Sfuggita", "Vicina", "2025.csv")
    assert [title for title in titles if title in graph] == ["Vuota", "Aperta"]


@pytest.mark.parametrize(
    "rules", [{"fields": "Chiuso"}, {"records": {"Chiuso": "x"}}, {"embargo_field": "Chiuso"}]
)
def test_the_message_names_the_sheet_the_column_and_the_nearest(tmp_path, rules):
    path = xlsx(
        tmp_path / "t.xlsx",
        A=[["id", "Title", "chiuso"], [1, "a"]],
        B=[["id", "Title", "Chiusa"], [2, "b"], [3, "c", "x"]],
    )
    [message] = held_back_tables("s", Withholding(**rules), rows_of(path))
    assert message.startswith("""t.xlsx, sheet "B" is held back: it has no column 'Chiuso'""")
    assert "the nearest is 'Chiusa'" in message
    assert "ordito harvest s" in message


@pytest.mark.parametrize("name", ["Chiuso", "Nome + Cognome", "donor", "donor.name", "giver", "Keywords"])
def test_a_column_that_is_there_but_empty_is_fine(tmp_path, name):
    mapping = write(tmp_path / "m.toml", '[columns]\nDono = "http://a.example/giver"')
    table = "id,Title,Chiuso,Nome,Cognome,donor.name,Dono,Keywords\n1,a,,Anna,,,,||\n"
    rows = rows_of(write(tmp_path / "t.csv", table), mapping)
    rules = Withholding(fields=[name])
    check_withholding("s", rules, rows)
    assert not Rules(rules).withholds_record(rows[0])


def test_an_empty_column_costs_the_ledger_four_bytes(tmp_path):
    more = [f"A long name for column {number}" for number in range(100)]
    [narrow] = rows_of(write(tmp_path / "a.csv", "id,Title\n1,a\n"))
    [wide] = rows_of(write(tmp_path / "b.csv", f"id,Title,{','.join(more)}\n1,a{',' * 100}\n"))
    assert len(pack_values(wide)) - len(pack_values(narrow)) == 400


@pytest.mark.parametrize(
    ("column", "text", "mark"),
    [
        *(("o:is_public", no, "o:is_public") for no in ("false", "FALSE", "0", "0.0", "No", "f", "FALSO")),
        ("public", "0", "public"),
        ("Is Public?", "n", "Is Public?"),
        ("publish", "False", "publish"),
        ("discoverable", "false", "discoverable"),
        ("withdrawn", "true", "withdrawn"),
        ("suppressed", "1", "suppressed"),
        ("publicationStatus", "Draft", "publicationStatus=Draft"),
        ("post_status", "private", "post_status=private"),
        ("Status", "draft", "Status=draft"),
        ("fields.visibility", "restricted", "fields.visibility=restricted"),
        ("o:is_public", "true", ""),
        ("withdrawn", "false", ""),
        ("publicationStatus", "Published", ""),
        ("Published", "1923", ""),
        ("Is Public Domain", "False", ""),
        ("Stato", "cattivo", ""),
        ("status", "0", ""),
        ("status", "restricted", ""),
    ],
)
def test_a_stored_row_that_its_system_marks_is_withheld_until_released(column, text, mark):
    stored = (Value(DC + "title", "a", origin="Title"), Value("", text, origin=column))
    rules = Rules(Withholding())
    assert (rules.apply_to(stored) and rules.withholds_record(stored)) == bool(mark)
    assert not Rules(Withholding(release=[mark or "other"])).withholds_record(stored)


@pytest.mark.parametrize("property", ["", DC + "description"])
def test_the_audit_trail_of_dspace_is_neither_published_nor_quoted(property):
    stored = (Value(property, "Submitted by a@b.example", origin="dc.description.provenance[en]"),)
    rules = Rules(Withholding())
    assert rules.apply_to(stored)
    assert rules.published(stored) == ()
    assert rules.private_marks(stored) == ["dc.description.provenance"]


def test_the_harvest_counts_private_rows_and_says_how_to_release_them(tmp_path):
    path = write(tmp_path / "t.csv", "o:id,title,o:is_public\n1,a,1\n2,b,0\n3,c,\n")
    found = Read(read_table(path, "t.csv", None))
    rules = Rules(Withholding())
    assert [rules.withholds_record(record.values) for record in found.records] == [False, True, True]
    assert ": 2. " in found.notices[0].message
    assert 'release = ["o:is_public"]' in found.notices[0].message
