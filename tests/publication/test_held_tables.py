"""A table that lacks a column that a rule names is held back, and publication says so until it is mended."""

from typer.testing import CliRunner

from ordito.cli.main import app
from tests.sites import SmallSite, record


def run(site, command):
    return CliRunner().invoke(app, [command, "--site", str(site.path)], catch_exceptions=False)


def test_every_publication_names_the_table(tmp_path):
    site = SmallSite(tmp_path)
    folder = tmp_path / "tables"
    folder.mkdir()
    (folder / "2025.csv").write_text("id,title,Non pubblicare\n1,Aperta,\n2,Segreta,x\n")
    (folder / "2026.csv").write_text("id,title,Non publicare\n3,Sfuggita,x\n")
    site.folder.set_source("a", location=str(folder))
    run(site, "harvest")
    site.folder.set_source("a", withhold={"records": {"Non pubblicare": "x"}})

    for _ in range(2):
        done = run(site, "publish")
        assert done.exit_code == 3
        assert "2026.csv is held back" in done.output
    assert "2026.csv is held back" in site.harvest("b", [record("r", ("dc:title", "Altro"))]).held_back["a"]
    assert "Sfuggita" not in "".join(site.graph())

    (folder / "2026.csv").write_text("id,title,Non_pubblicare\n3,Sfuggita,x\n")
    assert run(site, "harvest").exit_code == 0
    assert site.publish().held_back == {}
