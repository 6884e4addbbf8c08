import json

import pytest
from typer.testing import CliRunner

from ordito.base.errors import OrditoError
from ordito.cli.main import app
from tests.serving import ordito

ACCENTED = (
    '# Chi è?\nSELECT ?year {\n  ?work dc:title ?t ; ordito:yearFrom ?year FILTER(STR(?t) = "Pietà") }\n'
)


@pytest.fixture
def query(example_site, snapshot):
    def run(*arguments, **options):
        command = ["query", *map(str, arguments), "--site", str(example_site)]
        return CliRunner().invoke(app, command, catch_exceptions=False, **options).stdout_bytes

    return run


def test_csv_and_tsv_are_the_standard_ones(query):
    text = r'SELECT ?a ?b ?c { VALUES (?a ?b ?c) { ("sì, \"x\"\n\ty"@it <a:b> UNDEF) } }'
    assert query(text, "--format", "csv").decode() == 'a,b,c\r\n"sì, ""x""\n\ty",a:b,\r\n'
    assert query(text).decode() == '?a\t?b\t?c\n"sì, \\"x\\"\\n\\ty"@it\t<a:b>\t\n'
    assert json.loads(query(text, "--json"))["head"]["vars"] == ["a", "b", "c"]


def test_a_table_for_people(query):
    table = query('SELECT ?who ?n { VALUES (?who ?n) { (ulan:1 "a\\nb") } }', "-f", "table")
    assert table.decode().splitlines() == ["who     n", "------  ---", "ulan:1  a b"]
    assert query("ASK {}", "-f", "table").strip() == b"true"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(query, tmp_path, encoding, newline):
    content = ACCENTED.replace("\n", newline).encode(encoding)
    (tmp_path / "q.rq").write_bytes(content)
    assert query(tmp_path / "q.rq") == query("-", input=content) == b"?year\n1498\n"


def test_examples_run_by_name(query):
    assert b"Galileo" in query("alive-in-a-year")
    assert b"Galileo" not in (found := query("alive-in-a-year", "year=1300"))
    assert b"Dante" in found
    assert b'alive-in-a-year year="1600"' in query("--list")


def test_explain_shows_what_would_run(query):
    text = 'SELECT ?r { ?r text:query "masaniello OR narciso" }'
    explained = query(text, "--explain").decode()
    assert explained.startswith("# ")
    assert "/id/record/" in explained
    assert sorted(query(explained).splitlines()) == sorted(query(text).splitlines())


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "Give a query"),
        (["missing.rq"], "missing.rq is not a file"),
        (["alive-in-year"], "Did you mean alive-in-a-year"),
        (["alive-in-a-year", "year=soon"], "whole number"),
        (["alive-in-a-year", "1600"], "NAME=VALUE"),
        (["alive-in-a-year", "anno=1600"], "It takes: year"),
        (["SELECT", "*"], "in quotes"),
        (["ASK {}", "--format", "pdf"], "not a result format"),
    ],
)
def test_mistakes_are_explained(query, arguments, words):
    with pytest.raises(OrditoError, match=words):
        query(*arguments)


def test_the_real_command_names_the_file_and_the_line(example_site, tmp_path):
    (tmp_path / "bad.rq").write_text("SELECT *\n{ ?s ?p }", encoding="utf-8")
    done = ordito("query", tmp_path / "bad.rq", site=example_site, expect=1)
    assert "bad.rq: Syntax error at line 2, column 9" in done.stderr
    assert not done.stdout
