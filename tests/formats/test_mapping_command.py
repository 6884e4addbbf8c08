import pytest

from ordito.sdk import Site, UsageError, first_mapping
from tests.serving import ordito
from tests.sites import graph


def test_a_first_mapping_is_written_edited_and_used(tmp_path):
    table, rules = tmp_path / "opere.csv", tmp_path / "opere.toml"
    table.write_text("id,Titolo,Xyz\n1,Veduta,Città di mare\n", encoding="utf-8")
    assert ordito("mapping", table).stdout == first_mapping(table)
    ordito("mapping", table, "-o", rules)
    text = rules.read_text(encoding="utf-8")
    assert '# For example: "Città di mare"' in text
    rules.write_text(text.replace('"Xyz" = ""', '"Xyz" = "subject"'), encoding="utf-8")

    assert "may hold your edits" in ordito("mapping", table, "-o", rules, expect=2).stderr
    Site(tmp_path / "site").harvest(table, name="opere", mapping=rules)
    assert any('subject> "Città di mare"' in quad for quad in graph(tmp_path / "site"))


def test_what_is_no_file_is_refused(tmp_path):
    with pytest.raises(UsageError, match="is not a file"):
        first_mapping(tmp_path)
