import csv

import pyarrow.parquet
import pytest
import requests

from ordito.store.columns import writing
from tests.serving import ordito, serving
from tests.sites import SmallSite, record


def rows(file):
    return pyarrow.parquet.read_table(file).to_pylist()


def museum(folder):
    site = SmallSite(folder)
    fields = [("dc:title", 'La "Notte"'), ('dc:subject xml:lang="it"', "a"), ("dc:subject", "b")]
    site.harvest("one", [record("1", *fields, ("dc:date", "1530"))])
    site.harvest("two", [record("2", ("dc:title", "Other"))])
    return site


@pytest.mark.parametrize("fewest_triples", [1, 10**9], ids=["columns", "no columns"])
def test_quads(tmp_path, monkeypatch, fewest_triples):
    monkeypatch.setattr(writing, "FEWEST_TRIPLES", fewest_triples)
    site = museum(tmp_path)
    ordito("export", "--output", tmp_path / "all.parquet", site=site.path)
    found = rows(tmp_path / "all.parquet")
    expected = [tuple(term.value for term in quad) for quad in site.snapshot().store]
    names = ("subject", "predicate", "object", "graph")
    assert sorted(tuple(row[name] for name in names) for row in found) == sorted(expected)
    kinds = {(row["object"], row["object_kind"], row["language"], row["datatype"]) for row in found}
    assert ("a", "literal", "it", None) in kinds
    assert ("1530", "literal", None, "http://www.w3.org/2001/XMLSchema#integer") in kinds


def test_records_have_the_columns_of_the_csv(tmp_path):
    site = museum(tmp_path)
    ordito("export", "one", "--format", "records-parquet", "--output", tmp_path / "r", site=site.path)
    ordito("export", "one", "--output", tmp_path / "r.csv", site=site.path)
    [row] = rows(tmp_path / "r")
    with (tmp_path / "r.csv").open(encoding="utf-8-sig") as file:
        assert list(row) == next(csv.reader(file))
    assert (row["dc:title"], row["dc:subject"], row["year_from"]) == (['La "Notte"'], ["a", "b"], 1530)


def test_downloads(tmp_path):
    site = museum(tmp_path)
    file = tmp_path / "download"
    with serving(site.path) as url:
        page = requests.get(url + "/dumps").text

        def download(path):
            assert path in page
            file.write_bytes(requests.get(url + path).content)
            return rows(file)

        assert {row["graph"][-4:] for row in download("/dumps/source/two.parquet")} == {"/two"}
        assert [row["source"] for row in download("/dumps/records/two.parquet")] == ["two"]
        assert len(download("/dumps/records.parquet")) == 2
