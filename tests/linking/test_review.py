"""What publication stores for review, the order of the sheet, and decisions that remap few records."""

import csv
import getpass
import json
import random
import shutil
import sqlite3
from contextlib import closing

import pytest

from ordito.base.clock import now
from ordito.ingest.mapping import Mapper
from ordito.ingest.publication import outcome_writer
from ordito.ingest.review import applying
from ordito.sdk import Site, UsageError, pipeline
from ordito.store.site import SiteFolder
from ordito.vocabularies.matching import Linker
from tests.linking.samples import URI
from tests.release.releases import HERE, unpack
from tests.serving import ordito
from tests.sites import SmallSite, graph, indexed, record

SCENE = "tradimento"


def records(prefix, count, *fields):
    return [record(f"oai:{prefix}:{n}", ("dc:title", f"{prefix} {n}"), *fields) for n in range(count)]


RECORDS = [
    *records("moore", 4, ("dc:creator", "Moore, Henry"), ("dc:subject", "Gothic architecture")),
    *records("drums", 2, ("dc:subject", "drums"), ("dc:creator", "Caravaggio")),
    *records("dig", 3, ("dc:subject", "archaeology")),
    *records("supper", 1, ("dc:subject", SCENE)),
]


@pytest.fixture(scope="module")
def original(sample_files, tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("review"))
    for name in ("ulan", "aat", "iconclass"):
        pipeline.load_vocabulary(site.folder, name, [str(sample_files[name])])
    site.harvest("museo", RECORDS)
    return site


class ExistingSite(SmallSite):
    def __init__(self, path):
        self.path = path
        self.folder = SiteFolder(path)


@pytest.fixture
def site(original, tmp_path):
    return ExistingSite(shutil.copytree(original.path, tmp_path / "site"))


def listed(site, **options):
    file = site.path.parent / "listed.csv"
    if not Site(site.path).write_review(file, force=True, **options).file:
        return []
    with file.open(encoding="utf-8-sig", newline="") as sheet:
        return list(csv.DictReader(sheet))


def uses(site, **options):
    return [(row["value"], int(row["records"])) for row in listed(site, **options)]


def apply(site, rows, **options):
    file = site.path.parent / "decided.csv"
    with file.open("w", encoding="utf-8", newline="") as sheet:
        writer = csv.DictWriter(sheet, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    return Site(site.path).apply_review(file, **options)


def decision(answer, field, value, source="museo"):
    return {"decision": answer, "field": field, "value": value, "source": source}


def stored(site):
    """Each outcome with each of its records, and with None if it has none."""
    with site.folder.reading() as ledger:
        query = "SELECT id, value, record FROM outcomes LEFT JOIN outcome_uses ON outcome = id"
        return set(ledger.db.execute(query))


def calls_of(monkeypatch, owner, name):
    calls = []
    method = getattr(owner, name)

    def counted(self, *arguments):
        calls.append(arguments)
        return method(self, *arguments)

    monkeypatch.setattr(owner, name, counted)
    return calls


def test_listing_maps_nothing(site, monkeypatch):
    described = calls_of(monkeypatch, Mapper, "describe")
    rows = listed(site)
    assert [(row["value"], row["records"]) for row in rows] == [("Moore, Henry", "4"), ("drums", "2")]
    assert rows[0]["examples"].count("/id/record/museo/") == 3
    assert listed(site, links="use")
    assert described == []


def test_suggestions_go_by_use_and_score_down_to_the_floor(site):
    site.harvest("museo", [*RECORDS, *records("more", 2, ("dc:subject", SCENE))])
    rows = listed(site, floor=0)
    scores = {row["value"]: float(row["candidate 1"][-5:-1]) for row in rows}
    assert 3 * scores[SCENE] < 2 * scores["drums"]
    assert uses(site, floor=0) == [("Moore, Henry", 4), ("drums", 2), (SCENE, 3)]
    assert SCENE in dict(uses(site, floor=scores[SCENE]))
    assert SCENE not in dict(uses(site, floor=scores[SCENE] + 0.01))


def test_published_links_are_listed_by_use_or_doubt_and_settled(site):
    assert uses(site, links="use") == [("Gothic architecture", 4), ("archaeology", 3), ("Caravaggio", 2)]
    rows = listed(site, links="doubt")
    assert [row["value"] for row in rows] == ["Caravaggio", "archaeology", "Gothic architecture"]
    apply(site, [rows[0] | {"decision": "none"}, rows[1] | {"decision": "yes"}])
    subjects = [quad for quad in site.graph() if "/id/record/" in quad.split()[0]]
    assert sum(f"<{URI['caravaggio']}>" in quad for quad in subjects) == 0
    assert sum(f"/subject> <{URI['archaeology']}>" in quad for quad in subjects) == 3
    assert uses(site, links="use") == [("Gothic architecture", 4)]
    assert "Caravaggio" not in dict(uses(site, floor=0))


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"links": "age"}, "use or of doubt"),
        ({"floor": 50}, "0 to 1"),
        ({"links": "use", "floor": 0}, "floor"),
    ],
)
def test_a_wrong_choice_is_explained(site, options, said):
    with pytest.raises(UsageError, match=said):
        listed(site, **options)


def test_a_wide_search_is_made_on_first_demand_and_kept_until_the_vocabularies_change(site, monkeypatch):
    searches = calls_of(monkeypatch, Linker, "candidates")
    assert uses(site, limit=1) == [("Moore, Henry", 4)]
    assert searches == []
    with site.folder.writing("a harvest"):
        rows = listed(site, floor=0)
    assert len(searches) == 2
    assert listed(site, floor=0) == rows
    assert len(searches) == 4
    assert listed(site, floor=0) == rows
    assert len(searches) == 4
    site.load("local", [("t", "Rosa", None)])
    listed(site)
    assert len(searches) == 6


def test_a_long_publication_searches_for_the_most_used_value(site, monkeypatch):
    monkeypatch.setattr(outcome_writer, "_LONG_SECONDS", 0)
    monkeypatch.setattr(outcome_writer, "_SHARE_OF_TIME", -1)
    searches = calls_of(monkeypatch, Linker, "candidates")
    site.publish(fresh=True)
    assert [mention.text for mention, _ in searches] == ["drums"]
    listed(site)
    assert [mention.text for mention, _ in searches] == ["drums", SCENE]


def test_what_is_deleted_withheld_or_under_embargo_leaves_the_tables(site):
    def values():
        return {value for _, value, _ in stored(site)}

    site.harvest(
        "museo", [*RECORDS[1:6], *records("new", 1, ("dc:subject", "poems"), ("dc:rights", "secret"))]
    )
    assert uses(site) == [("Moore, Henry", 3), ("drums", 2)]
    assert values() == {"Moore, Henry", "Gothic architecture", "drums", "Caravaggio", "poems"}
    site.folder.set_source("museo", withhold={"fields": ["dc:creator"], "records": {"dc:rights": ["secret"]}})
    site.publish()
    assert values() == {"Gothic architecture", "drums"}
    site.folder.set_source("museo", withhold={"embargo_until": "2999-01-01"})
    site.publish()
    assert stored(site) == set()
    assert listed(site, floor=0) == listed(site, links="use") == []


def test_a_decision_has_its_author_and_time(site):
    began = now()
    apply(site, [decision("none", "subject", "drums")], author="Ada  Neri")
    apply(site, [decision("none", "subject", "drums"), decision("none", "agent", "Moore, Henry")])
    rows = {row["value"]: row for row in listed(site, decided=True)}
    assert (rows["drums"]["decided by"], rows["drums"]["records"]) == ("Ada Neri", "2")
    assert rows["Moore, Henry"]["decided by"] == getpass.getuser()
    assert began <= rows["drums"]["decided on"] <= now()


def test_a_decision_and_its_withdrawal_remap_only_the_records_with_the_value(site, monkeypatch):
    before = site.graph(times=False)
    described = calls_of(monkeypatch, Mapper, "describe")
    for answer in (URI["drums1"], "undo"):
        described.clear()
        assert apply(site, [decision(answer, "subject", "drums")]).publication.updated == 2
        assert [identifier for _, identifier, _ in described] == ["oai:drums:0", "oai:drums:1"]
    assert site.graph(times=False) == before


def test_a_decision_whose_publication_failed_is_in_the_next(site, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(applying, "publish", interrupt)
    with pytest.raises(KeyboardInterrupt):
        apply(site, [decision(URI["drums1"], "subject", "drums")])
    assert site.publish().updated == 2


def test_a_decision_reaches_a_value_that_its_link_had_withheld(site):
    site.folder.set_source("museo", withhold={"fields": ["dcterms:medium"]})
    site.harvest(
        "museo", [*records("a", 1, ("dc:format", "canvas")), *records("b", 1, ("dcterms:medium", "x"))]
    )
    assert stored(site) == set()
    assert apply(site, [decision("none", "material", "canvas")]).publication.updated == 1
    assert any('"canvas"' in quad for quad in site.graph())


# An element, its text, and the field and value of the decision that governs it.
VALUES = [
    ("dc:creator", "Moore, Henry", "agent", "Moore, Henry"),
    ("dc:creator", "attr. Moore, Henry", "agent", "Moore, Henry"),
    ("dc:contributor", "Moore, Henry (1898-1986)", "agent", "Moore, Henry (1898-1986)"),
    ("dc:creator", "Caravaggio; Rossi, Nessuno", "agent", "Caravaggio"),
    ("dc:publisher", "Rossi,  Nessuno", "agent", "Rossi, Nessuno"),
    ("dc:subject", "drums", "subject", "drums"),
    ("dc:subject", "Alabama -- drums", "subject", "drums"),
    ("dc:type", "drums", "type", "drums"),
    ("dc:subject", "zzyzx; archaeology", "subject", "zzyzx"),
    ("dcterms:medium", "lake on canvas", "material", "lake on canvas"),
    ("dc:format", "canvas", "material", "canvas"),
    ("dcterms:temporal", "Gothic architecture", "period", "Gothic architecture"),
]
ANSWERS = ["none", "undo", "undo", URI["moore2"], URI["drums1"], f"{URI['poems']} {URI['bronze']}"]


def random_records(chance):
    made = []
    for number in chance.sample(range(30), 20):
        fields = [(element, text) for element, text, _, _ in chance.sample(VALUES, 2)]
        year = chance.choice(["1600", "1860", "1950"])
        made.append(record(f"oai:r:{number}", ("dc:title", "Opera"), ("dc:date", year), *fields))
    return made


def test_a_random_series_of_decisions_gives_what_a_rebuild_gives(site, tmp_path):
    chance = random.Random(14)
    for source in ("museo", "archivio"):
        site.harvest(source, random_records(chance))
    updated = 0
    for turn in range(12):
        if turn % 4 == 3:
            site.harvest("museo", random_records(chance))
        source = chance.choice(["museo", "archivio"])
        keys = dict.fromkeys((field, value) for _, _, field, value in chance.sample(VALUES, 4))
        rows = [decision(chance.choice(ANSWERS), *key, source) for key in keys]
        updated += apply(site, rows).publication.updated
        if turn % 3 == 2:
            rebuilt = ExistingSite(shutil.copytree(site.path, tmp_path / f"rebuilt-{turn}"))
            assert rebuilt.publish(fresh=True).updated == 0
            assert graph(site.path) == graph(rebuilt.path)
            assert indexed(site.path) == indexed(rebuilt.path)
            assert stored(site) == stored(rebuilt)
    assert updated > 50


def schema(file):
    with closing(sqlite3.connect(file)) as db:
        return set(db.execute("SELECT name, sql FROM sqlite_master"))


def test_a_released_site_is_listed_as_it_is_and_gains_the_tables_when_published(original, tmp_path):
    site = ExistingSite(unpack(HERE / "ef30a1f", tmp_path))
    released = schema(site.folder.ledger_file)
    before = listed(site, links="use", decided=True)
    assert json.loads(ordito("status", "--json", site=site.path).stdout)["snapshot"]
    Site(site.path).backup(tmp_path / "backup.zip")
    assert schema(site.folder.ledger_file) == released

    site.publish()
    added = schema(site.folder.ledger_file) - released
    assert {"outcomes", "outcome_uses", "decision_log"} <= {name for name, _ in added}
    assert added <= schema(original.folder.ledger_file)
    assert stored(site)
    assert listed(site, links="use", decided=True) == before
    (kept,) = [row for row in before if row["decision"]]
    assert (kept["value"], kept["decided by"], kept["decided on"]) == ("legni da pesca", "", "")
    assert int(kept["records"]) > 0
    undone = apply(site, [kept | {"decision": "undo"}])
    assert undone.publication.updated == int(kept["records"])
