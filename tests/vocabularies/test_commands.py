import json

import pytest
from typer.testing import CliRunner

from ordito.cli.vocab import _inputs_by_name, app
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


def test_several_load_with_one_publication_though_one_fails(tmp_path, monkeypatch):
    def run(*arguments):
        result = CliRunner().invoke(app, ["load", *arguments, "--json"], catch_exceptions=False)
        return result.exit_code, json.loads(result.stdout)

    monkeypatch.chdir(tmp_path)
    (tmp_path / "c.ttl").write_text(HEADER + CRAFTS, encoding="utf-8")
    _, first = run("first", "c.ttl")
    status, update = run("crafts=c.ttl", "lost=absent.ttl", "arts=c.ttl")
    assert (status, list(update["loaded"]), list(update["failures"])) == (3, ["crafts", "arts"], ["lost"])
    assert int(update["publication"]["snapshot"]) == int(first["publication"]["snapshot"]) + 1
    status, update = run("lost=absent.ttl", "gone=absent.ttl")
    assert (status, update["publication"]) == (1, None)


@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        ("unesco aat own=", {"unesco": [], "aat": [], "own": []}),
        ("ulan=a.zip b.ttl aat c.zip", {"ulan": ["a.zip", "b.ttl"], "aat": ["c.zip"]}),
        ("own pico v=2.ttl http://127.0.0.1/?a=b", {"own": ["pico", "v=2.ttl", "http://127.0.0.1/?a=b"]}),
        ("ulan ulan", {"ulan": ["ulan"]}),
    ],
)
def test_which_words_are_names(tmp_path, monkeypatch, words, wanted):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pico").mkdir()
    (tmp_path / "v=2.ttl").touch()
    first, *rest = words.split()
    assert _inputs_by_name(first, rest) == wanted
