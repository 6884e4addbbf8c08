import json

from typer.testing import CliRunner

from ordito.cli.vocab import app
from tests.vocabularies.samples import CRAFTS, EX, HEADER


def test_load_list_search_and_remove(tmp_path):
    def run(*arguments):
        result = CliRunner().invoke(
            app, [*arguments, "--site", str(tmp_path / "site")], catch_exceptions=False
        )
        assert result.exit_code == 0
        return result.stdout

    (file := tmp_path / "crafts.ttl").write_text(HEADER + CRAFTS, encoding="utf-8")
    assert run("load", "crafts", str(file)).startswith("crafts: Crafts, version 2.1, 3 concepts\n")
    assert "Attribution: Società dei mestieri" in run("list")
    assert [(found["name"], found["concepts"]) for found in json.loads(run("list", "--json"))] == [
        ("crafts", 3)
    ]
    assert run("search", "faience") == f"{EX}maiolica\tcrafts\tmaiolica\tTin-glazed.\n"
    assert json.loads(run("search", "crafts", "ceram", "--lang", "it", "--json"))[0]["label"] == "ceramica"
    assert run("remove", "crafts").startswith("Removed crafts.")
    assert json.loads(run("list", "--json")) == []
