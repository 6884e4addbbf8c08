"""A fault holds back the one source, record or file that has it, and never a withdrawal."""

import shutil

import pytest

from ordito.ingest.mapping import Mapper
from ordito.ingest.publication.standing import held_back
from ordito.sdk import pipeline
from ordito.store.settings.file import edit_settings
from tests.sites import SmallSite, record

FLAG = ("dc:rights", "riservato")
RULES = {"records": {"dc:rights": "riservato"}}
FAULTS = {
    "rule": {"withhold": {**RULES, "fields": ["Indirizo"]}},
    "theme": {"themes": ["musik"]},
}


def work(title, *fields):
    return record(f"oai:x:{title.split()[0]}", ("dc:title", title), *fields)


def titles(site):
    return {quad.object.value for quad in site.snapshot().store if quad.predicate.value.endswith("1.1/title")}


def held(site):
    with site.folder.reading() as ledger:
        return held_back(ledger)


def harvest_all(site):
    return pipeline.update_sources(site.folder, [], pipeline.Options(force=True))


@pytest.fixture
def site(tmp_path):
    site = SmallSite(tmp_path)
    for name in "ab":
        site.folder.set_source(name, location=f"{name}.xml", withhold=RULES)
    site.write("a", [work("Stays", ("dc:creator", "Taciturnelli")), work("Flagged"), work("Deleted")])
    site.write("b", [work("Other")])
    harvest_all(site)
    return site


@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_source_is_held_back_alone_and_catches_up(site, fault):
    site.folder.set_source("a", **FAULTS[fault])
    site.write("a", [work("Stays", ("dc:creator", "Taciturnelli")), work("Flagged", FLAG), work("New")])
    site.write("b", [work("Other", FLAG), work("Added")])
    harvest_all(site)
    assert titles(site) == {"Stays", "Added"}
    assert list(held(site)) == ["a"]

    assert site.publish(fresh=True).updated == 0
    assert titles(site) == {"Stays", "Added"}

    site.folder.set_source("a", withhold=RULES, themes=None)
    site.publish()
    assert titles(site) == {"Stays", "New", "Added"}
    assert held(site) == {}


def test_a_held_source_obeys_its_old_and_its_new_rules_even_with_no_snapshot(site):
    site.folder.set_source("a", withhold={"fields": ["dc:creator"]})
    site.publish()
    site.folder.set_source("a", withhold={"fields": ["Autor"], "records": {"dc:title": "Flagged"}})
    shutil.rmtree(site.folder.snapshots)
    site.publish()
    assert titles(site) == {"Stays", "Deleted", "Other"}
    assert "Taciturnelli" not in str(site.graph())


def test_a_vocabulary_that_is_not_loaded_yet_stops_nothing(site):
    site.folder.set_source("a", vocabularies=["absent"])
    site.harvest("a", [work("Stays"), work("Flagged", FLAG), work("New")])
    assert titles(site) == {"Stays", "New", "Other"}


def test_a_changed_record_of_a_held_source_waits(site):
    site.folder.set_source("a", **FAULTS["rule"])
    site.harvest("a", [work("Stays reworded"), work("Flagged"), work("Deleted")])
    assert titles(site) == {"Flagged", "Deleted", "Other"}


def test_a_record_that_crashes_the_mapper_is_held_back_alone(site, monkeypatch):
    describe = Mapper.describe

    def crashing(self, key, identifier, values):
        if identifier == "oai:x:Poison":
            raise KeyError("segretissimo")
        return describe(self, key, identifier, values)

    with monkeypatch.context() as patch:
        patch.setattr(Mapper, "describe", crashing)
        site.harvest("a", [work("Stays"), work("Flagged", FLAG), work("Poison")])
    assert titles(site) == {"Stays", "Other"}
    assert "oai:x:Poison" in held(site)["a"]
    assert "segretissimo" not in held(site)["a"]
    assert site.publish().created == 1
    assert held(site) == {}


def test_a_faulty_article_page_or_logo_is_held_back_alone(site):
    files = {
        "editorial/good.md": "---\nkind: news\ntitle: Good\ndate: 2026-03-01\n---\n",
        "editorial/undated.md": "---\nkind: news\ntitle: Undated\n---\n![x](x.svg)",
        "editorial/x.svg": "<svg/>",
        "pages/untitled.md": "Text",
    }
    for name, text in files.items():
        (site.path / name).parent.mkdir(exist_ok=True)
        (site.path / name).write_text(text, encoding="utf-8")
    edit_settings(site.folder.settings_file, lambda document: document.update(portal={"logo": "no.png"}))
    site.harvest("b", [work("Other", FLAG)])
    assert titles(site) == {"Stays", "Flagged", "Deleted", "Good"}
    assert set(held(site)) == {"editorial/undated.md", "pages/untitled.md", "ordito.toml"}
    assert not list(site.snapshot().folder.rglob("*.svg"))


@pytest.mark.parametrize("damage", ["missing", "inside"])
def test_a_damaged_vocabulary_does_not_block_a_withdrawal(site, damage):
    site.load("terms", [("fresco", "affresco", None)])
    (file,) = site.folder.vocabularies.glob("*.sqlite")
    whole = file.read_bytes()
    file.unlink()
    if damage == "inside":
        page = int.from_bytes(whole[16:18], "big")
        start = whole.index(b"http://terms.example/fresco", 2 * page) // page * page
        file.write_bytes(whole[:start] + b"\xff" * page + whole[start + page :])
    site.harvest("b", [work("Other", FLAG), work("Added", ('dc:subject xml:lang="it"', "affresco"))])
    assert titles(site) == {"Stays", "Flagged", "Deleted", "Added"}
    assert "ordito vocab load terms" in held(site)[f"vocabularies/{file.name}"]
