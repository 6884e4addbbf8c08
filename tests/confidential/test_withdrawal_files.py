"""Withdrawn text leaves the snapshot's files, and only a withdrawal costs a fresh build."""

import gc
import json

import pytest

from ordito.base.progress import Progress
from ordito.ingest.publication import publish, publisher
from ordito.ingest.publication.standing import purge_owed
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Record, Value
from ordito.sdk import pipeline
from ordito.store.ledger.harvest_state import HarvestRun, load_state
from ordito.store.ledger.harvesting import HarvestWriter
from tests.sites import SmallSite, record

# No run of letters repeats, so compression leaves it as it is.
SECRET = "zqxjkvbwpfyg"
RULES = {"fields": ["dc:source"], "records": {"dc:rights": "riservato"}, "embargo_field": "dcterms:available"}
OTHER = record("other", ("dc:title", "Altro"))


def letter(*fields, text=SECRET):
    return record("letter", ("dc:title", "Lettera"), ("dc:description", text), *fields)


def files_with_secret(site):
    files = [file for file in site.folder.snapshots.rglob("*") if file.is_file()]
    return [file for file in files if SECRET[1:-1].encode() in file.read_bytes()]


def segments(site):
    """Their names are random, so a name that survives is a file that was carried over."""
    return {file.name for file in site.folder.snapshots.rglob("*.store")}


def owed(site):
    with site.folder.reading() as ledger:
        return purge_owed(site.folder, ledger)


@pytest.fixture
def site(tmp_path):
    site = SmallSite(tmp_path)
    site.folder.set_source("a", location="a.xml", withhold=RULES)
    site.harvest("a", [letter(), OTHER])
    assert files_with_secret(site)
    return site


def mark_private(site):
    values = (Value(DC + "title", "Lettera"), Value(DC + "description", SECRET, private="audience=internal"))
    with site.folder.writing("test") as ledger:
        writer = HarvestWriter(ledger, "a", load_state(ledger, "a"), HarvestRun("", full=False), "a")
        writer.add(Record("letter", values))
        writer.commit()
        writer.apply_staged()
        return publish(site.folder, ledger)


def tighten(site):
    site.folder.set_source("a", withhold={"fields": ["dc:description"]})
    return site.publish()


WITHDRAWALS = {
    "flag": lambda site: site.harvest("a", [letter(("dc:rights", "riservato")), OTHER]),
    "deletion": lambda site: site.harvest("a", [record("letter"), OTHER]),
    "embargo": lambda site: site.harvest("a", [letter(("dcterms:available", "2999-01-01")), OTHER]),
    "moved": lambda site: site.harvest("a", [letter(("dc:source", SECRET), text="Nota"), OTHER]),
    "removal": lambda site: pipeline.drop_source(site.folder, "a"),
    "private": mark_private,
    "rule": tighten,
}


@pytest.mark.parametrize("kind", WITHDRAWALS)
def test_withdrawn_text_is_in_no_file(site, kind):
    before = segments(site)
    done = WITHDRAWALS[kind](site)
    assert files_with_secret(site) == []
    assert not before & segments(site)
    assert not owed(site)
    assert done.updated + done.deleted == (2 if kind == "removal" else 1)
    assert site.snapshot().manifest.last_change == 2 + done.updated + done.deleted


def test_a_removed_article_is_in_no_file(site):
    site.harvest("a", [record("letter"), OTHER])
    article = site.path / "editorial" / "nota.md"
    article.parent.mkdir()
    article.write_text(f"---\nkind: news\ntitle: Nota\ndate: 2026-03-01\n---\n{SECRET}", encoding="utf-8")
    site.publish()
    assert files_with_secret(site)
    article.unlink()
    site.publish()
    assert files_with_secret(site) == []


def test_additions_and_edits_stay_incremental(site):
    before = segments(site)
    for subjects in ("olio; tela", "olio; tavola"):
        number = site.snapshot().manifest.number
        edited = letter(("dc:source", "Via Nascosta"), ("dc:subject", subjects), text=f"Su {subjects}")
        done = site.harvest("a", [edited, OTHER, record("new", ("dc:title", "Nuovo"))])
        assert (done.updated, done.snapshot) == (1, number + 1)
    assert before & segments(site)


def test_a_purge_that_was_interrupted_is_done_by_the_next_publication(site):
    class Interrupts(Progress):
        def step(self, what, done, total=None):
            if what.startswith("Purging"):
                raise KeyboardInterrupt

    site.write("a", [record("letter"), OTHER])
    with pytest.raises(KeyboardInterrupt):
        pipeline.update_sources(site.folder, [], pipeline.Options(progress=Interrupts()))
    assert SECRET not in str(site.graph())
    assert owed(site)
    gc.collect()
    assert site.publish().deleted == 0
    assert files_with_secret(site) == []
    assert not owed(site)


def test_a_purge_is_owed_while_an_old_snapshot_is_read(site, monkeypatch):
    monkeypatch.setattr(publisher, "_SECONDS_FOR_READERS", 0)
    reader = site.snapshot()
    WITHDRAWALS["deletion"](site)
    assert owed(site)
    del reader
    gc.collect()
    site.publish()
    assert not owed(site)


def test_a_site_from_before_purges_gets_one(site):
    with site.folder.writing("test") as ledger:
        recipe = json.loads(ledger.value("SELECT recipe FROM publications WHERE recipe NOT NULL"))
        del recipe["clean_from"]
        ledger.db.execute("UPDATE publications SET recipe = ? WHERE recipe NOT NULL", (json.dumps(recipe),))
    before = segments(site)
    assert owed(site)
    assert site.publish().updated == 0
    assert not before & segments(site)
    assert not owed(site)
