import dataclasses
import inspect
import re
import subprocess
import sys

import pytest

from ordito import sdk
from ordito.sdk import OrditoError, Site
from tests.conftest import ROOT
from tests.sites import page, record, skos

PAGE = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
CENA = record(
    "oai:a:1", ("dc:title", "Cenacolo"), ("dc:date", "1498"), ('dc:subject xml:lang="it"', "affresco")
)


def test_the_documented_example_runs(tmp_path):
    (tmp_path / "records.xml").write_text(page([CENA]), encoding="utf-8")
    script = re.search(r"```python\n(.*?)```", PAGE, re.S)[1]
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert (done.stdout, done.stderr) == ("Cenacolo 1498\n", "")


def table_rows():
    """The page's tables, from the name that starts each row to the rest of it."""
    return dict(re.findall(r"^\| `([\w.]+)(.*)", PAGE, re.M))


def test_every_public_name_is_documented():
    rows = table_rows()
    assert [name for name in sdk.__all__ if name not in rows] == []
    results = [kind for kind in vars(sdk.results).values() if dataclasses.is_dataclass(kind)]
    for kind in results:
        assert kind.__name__ in sdk.__all__
        names = [field.name for field in dataclasses.fields(kind)]
        names += [name for name, member in vars(kind).items() if isinstance(member, property)]
        assert [name for name in names if f"`{name}`" not in rows[kind.__name__]] == [], kind


@pytest.mark.parametrize("name", [name for name in vars(Site) if not name.startswith("_")])
def test_every_method_is_documented_with_its_parameters(name):
    rows = table_rows()
    row = rows.get(f"site.{name}") or rows[f"Site.{name}"]
    method = getattr(Site, name)
    assert method.__doc__
    if callable(method):
        signature = row.partition("`")[0]
        parameters = [one for one in inspect.signature(method).parameters if one != "self"]
        assert re.findall(r"(\w+)(?:=[^,)]*)?", signature) == parameters


def test_harvest_link_and_query(tmp_path):
    (tmp_path / "a.xml").write_text(page([CENA]), encoding="utf-8")
    (tmp_path / "terms.ttl").write_text(skos([("fresco", "affresco", None)]), encoding="utf-8")
    site = Site.create(tmp_path / "site", "https://data.example.org")
    assert site.harvest(tmp_path / "a.xml", name="a").publication.created == 1
    assert site.load_vocabulary("terms", tmp_path / "terms.ttl").updated == 1
    assert site.harvest().harvests[0].unchanged == 1
    assert site.query("SELECT ?c ?none (1.5 AS ?n) (1 = 2 AS ?b) { ?r dcterms:subject ?c }") == [
        {"c": "http://terms.example/fresco", "none": None, "n": 1.5, "b": False}
    ]
    assert site.query("ASK { ?r dc:title 'Gioconda' }") is False
    assert [triple.object.value for triple in site.query("CONSTRUCT WHERE { ?r dc:title ?t }")] == [
        "Cenacolo"
    ]
    assert site.query_as("SELECT ?t { ?r dc:title ?t }", "csv").split() == ["t", "Cenacolo"]
    with pytest.raises(OrditoError, match="line 1"):
        site.query("SELECT {")
