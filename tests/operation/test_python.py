import dataclasses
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


def test_every_public_name_is_documented():
    methods = [name for name in vars(Site) if not name.startswith("_")]
    fields = [
        field.name
        for kind in (sdk.Update, sdk.Harvest, sdk.Publication)
        for field in dataclasses.fields(kind)
    ]
    assert [name for name in (*sdk.__all__, *methods, *fields) if not re.search(rf"[`.]{name}\b", PAGE)] == []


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
