"""What a publication does to the graph, to the datestamps and to the log."""

import gc
from collections import Counter

import pytest

from ordito.ingest.publication import publisher
from ordito.ontology.keys import key_for
from ordito.sdk import pipeline
from ordito.store.settings.file import edit_settings
from tests.sites import SmallSite, record

TITLE, CREATOR, SUBJECT, PART_OF = "dc:title", "dc:creator", "dc:subject", "dcterms:isPartOf"
DAVID = record("oai:a:1", (TITLE, "David"), (CREATOR, "Buonarroti, Michelangelo"), (SUBJECT, "scultura"))
PIETA = record("oai:a:2", (TITLE, "Pietà"), (CREATOR, "Buonarroti, Michelangelo"))


@pytest.fixture
def site(tmp_path):
    return SmallSite(tmp_path)


def mentioning(site, text):
    return {quad for quad in site.graph() if text in quad}


def stamp(site, source, identifier):
    return site.snapshot().search.record(f"/id/record/{source}/{key_for(identifier)}").stamp


def test_an_unchanged_harvest_changes_nothing(site):
    first = site.harvest("a", [DAVID, PIETA])
    before = site.graph()
    second = site.harvest("a", [DAVID, PIETA])
    assert (first.created, second.snapshot, second.created, second.updated) == (2, first.snapshot, 0, 0)
    assert site.graph() == before


def test_an_update_leaves_none_of_the_old_triples(site):
    site.harvest("a", [DAVID, PIETA])
    untouched = stamp(site, "a", "oai:a:2")
    done = site.harvest("a", [record("oai:a:1", (TITLE, "Mosè")), PIETA])
    assert (done.created, done.updated, done.deleted) == (0, 1, 0)
    assert not mentioning(site, "David") | mentioning(site, "scultura")
    assert mentioning(site, "Mosè")
    assert stamp(site, "a", "oai:a:2") == untouched


def test_a_shared_name_goes_with_its_last_record(site):
    site.harvest("a", [DAVID, PIETA])
    site.harvest("a", [record("oai:a:1"), PIETA])
    assert not mentioning(site, key_for("oai:a:1"))
    assert mentioning(site, "/id/agent/a/")
    site.harvest("a", [record("oai:a:1"), record("oai:a:2")])
    assert not mentioning(site, "/id/agent/a/")


def test_the_order_of_vocabulary_and_harvest_does_not_matter(tmp_path):
    early, late = SmallSite(tmp_path / "early"), SmallSite(tmp_path / "late")
    terms = [("art", "arte", None), ("sculpture", "scultura", "art")]
    early.load("terms", terms)
    early.harvest("a", [DAVID])
    late.harvest("a", [DAVID])
    assert late.load("terms", terms).updated == 1
    assert mentioning(late, "/terms/subject> <http://terms.example/sculpture>")
    assert early.graph(times=False) == late.graph(times=False)


@pytest.mark.parametrize("order", [("parts", "wholes"), ("wholes", "parts")])
def test_relations_resolve_in_either_order_and_restamp_both_ends(site, order):
    sources = {
        "parts": [record("oai:p:1", (TITLE, "Predella"), (PART_OF, "oai:w:1"))],
        "wholes": [record("oai:w:1", (TITLE, "Maestà"))],
    }
    site.harvest(order[0], sources[order[0]])
    done = site.harvest(order[1], sources[order[1]])
    assert (done.created, done.updated) == (1, 1)
    part = f"<{site.base_url}/id/record/parts/{key_for('oai:p:1')}>"
    whole = f"<{site.base_url}/id/record/wholes/{key_for('oai:w:1')}>"
    assert mentioning(site, f"{part} <http://purl.org/dc/terms/isPartOf> {whole}")
    assert mentioning(site, f"{whole} <http://purl.org/dc/terms/hasPart> {part}")
    assert not mentioning(site, 'isPartOf> "oai:w:1"')
    assert pipeline.drop_source(site.folder, "wholes").updated == 1
    assert not mentioning(site, whole)
    assert mentioning(site, 'isPartOf> "oai:w:1"')


def test_a_rebuild_restamps_nothing_and_can_move_the_site(site):
    site.harvest("a", [DAVID, PIETA])
    before = site.graph()
    site.folder.set_base_url("https://data.example.org/arte")
    done = site.publish(fresh=True)
    assert (done.created, done.updated, done.deleted) == (0, 0, 0)
    assert site.graph() == {quad.replace(site.base_url, "https://data.example.org/arte") for quad in before}
    assert b"localhost" not in site.folder.ledger_file.read_bytes()


def test_renaming_the_site_restamps_what_names_it_as_provider(site):
    site.harvest("a", [DAVID])
    edit_settings(site.folder.settings_file, lambda document: document.update(name="Musei civici"))
    assert site.publish().updated == 1


def test_an_embargo_ends_with_the_calendar(site, monkeypatch):
    site.folder.set_source("a", location="a.xml", withhold={"embargo_until": "2999-01-01"})
    assert site.harvest("a", [DAVID]).records == 0
    assert site.publish().records == 0
    monkeypatch.setattr(publisher, "now", lambda: "2999-01-01T00:00:01Z")
    assert site.publish().created == 1


def test_a_tightened_rule_leaves_no_bytes_in_any_snapshot(site):
    site.harvest("a", [record("oai:a:1", (TITLE, "Lettera"), ("dc:description", "zqxjkvbwzqxjkvbw"))])
    old = {file.stat().st_ino: file.open("rb") for file in site.folder.snapshots.rglob("*.sst")}
    site.folder.set_source("a", withhold={"fields": ["dc:description"]})
    assert site.publish().updated == 1
    files = [file for file in site.folder.snapshots.rglob("*") if file.is_file()]
    assert old
    assert not [file for file in files if b"zqxjkvbw" in file.read_bytes() or file.stat().st_ino in old]
    for held in old.values():
        held.close()


def test_a_source_taken_out_of_the_settings_is_withdrawn_but_kept(site):
    site.harvest("a", [DAVID])
    site.folder.drop_source("a")
    assert site.publish().deleted == 1
    assert {quad for quad in site.graph() if not quad.endswith("/graph/ontology>")} == set()
    site.folder.set_source("a", location="a.xml")
    assert site.publish().created == 1


def test_the_log_numbers_every_change(site):
    site.harvest("a", [DAVID, PIETA])
    site.harvest("a", [record("oai:a:1", (TITLE, "Mosè")), record("oai:a:2")])
    changes = site.snapshot().changes.read(1, 99)
    assert [(change.number, change.activity) for change in changes] == [
        (1, "create"),
        (2, "create"),
        (3, "update"),
        (4, "delete"),
    ]
    assert changes[0].time < changes[2].time


def test_statistics_are_exact(site):
    site.load("terms", [("sculpture", "scultura", None)])
    site.harvest("a", [DAVID, PIETA])
    site.harvest("a", [record("oai:a:1", (TITLE, 'x> <y .\n"z"'), (SUBJECT, "scultura")), PIETA])
    snapshot = site.snapshot()
    assert snapshot.statistics.predicates() == Counter(quad.predicate.value for quad in snapshot.store)
    types = (quad.object.value for quad in snapshot.store if quad.predicate.value.endswith("-ns#type"))
    assert snapshot.statistics.classes() == Counter(types)


def test_an_old_snapshot_stays_only_while_it_is_read(site):
    site.harvest("a", [DAVID])
    held = site.snapshot()
    site.harvest("a", [DAVID, PIETA])
    assert sum(held.manifest.records.values()) == 1
    assert len(held.store) == held.statistics.triples
    folder = held.folder
    del held
    gc.collect()
    site.publish()
    assert not folder.exists()
    assert len(list(site.folder.snapshots.glob("0*"))) == 1
