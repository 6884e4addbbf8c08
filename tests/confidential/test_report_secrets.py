"""Messages quote nothing that is withheld, and a provider's report says nothing of where a source is."""

import pytest
from typer.testing import CliRunner

from ordito.cli.main import app
from ordito.ingest.report.places import without_locations
from ordito.ingest.sources.discretion import Discretion
from ordito.sdk import InputError, Site
from ordito.store.ledger.notices import StoredNotice
from ordito.store.settings import SourceSettings
from ordito.store.settings.withholding import Withholding
from tests.sites import SmallSite, page, record

RULES = {"fields": ["dc:contributor"], "records": {"dc:rights": ["closed"]}}
BROKEN = record("2", ("dc:contributor", "A <Secret> B"))


def damaged(records):
    return page(records).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


def run(site, *arguments):
    return CliRunner().invoke(app, [*arguments, "--site", str(site.path)], catch_exceptions=False).output


def test_no_output_quotes_a_withheld_value_and_no_report_a_path(tmp_path):
    site = SmallSite(tmp_path)
    folder = tmp_path / "home-of-ugo"
    folder.mkdir()
    withheld = record("Secret-id", ("dc:title", "A & B"), ("dc:rights", "closed"))
    records = [record("1", ("dc:title", "Opera")), BROKEN, withheld]
    (folder / "a.xml").write_text(damaged(records) + "Secret words")
    (folder / "empty.xml").write_text("")
    site.folder.set_source("a", location=str(folder), withhold=RULES)
    for command in (["harvest", "--dry-run"], ["harvest"], ["harvest", "--json"], ["status"]):
        output = run(site, *command)
        assert "a.xml, record 2" in output
        assert "Secret" not in output
    for form in ([], ["--json"], ["--html", "-"]):
        output = run(site, "report", *form)
        assert "a.xml, record 2" in output
        assert [word for word in ("Secret", "home-of-ugo", str(tmp_path)) if word in output] == []


def test_nor_does_a_refusal(tmp_path):
    (tmp_path / "a.xml").write_text(damaged([BROKEN]))
    with pytest.raises(InputError, match="not well-formed") as refusal:
        Site(tmp_path / "site").harvest(tmp_path / "a.xml", name="a")
    assert "Secret" not in str(refusal.value)


@pytest.mark.parametrize(
    "message",
    [
        'Contatto: "Ugo "il Secret" Rossi" is in no row of this workbook.',
        "It cannot be read as MODS: invalid literal for int(): 'Secret'.",
        "It cannot be read: the entity &Secret; is external.",
        "rows share these inventory numbers: Secret 1, Secret 2. Each row is a record.",
    ],
)
def test_quotations_are_left_out_where_there_is_something_to_hide(message):
    assert Discretion(Withholding()).message(message) == message
    assert "Secret" not in Discretion(Withholding(**RULES)).message(message)
    assert "Secret" not in Discretion(Withholding(), has_marks=True).message(message)


@pytest.mark.parametrize(
    ("location", "where"),
    [
        ("https://host.example/s/Secret/a.csv", "https://host.example/s/Secret/a.csv"),
        ("https://host.example/Secret?verb=ListRecords", "https://host.example/Secret"),
        ("postgresql://Secret:pw@Secret/db", "postgresql://Secret:***@Secret/db"),
        ("moved.csv", "/home/Secret folder/a.csv"),
        ("C:\\Users\\Secret\\a.csv", "C:\\Users\\Secret\\a.csv"),
    ],
)
def test_every_kind_of_location_is_left_out(tmp_path, location, where):
    notice = StoredNotice("row", f"{where}, line 3", "", f"{where} is cut short; see /etc/Secret/m.toml.")
    shown = without_locations(notice, SourceSettings(location=location), tmp_path)
    assert shown.where.endswith(", line 3")
    assert "Secret" not in repr(shown)
