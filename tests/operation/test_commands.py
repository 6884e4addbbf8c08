"""The commands that look after a site, and what they say to bad input."""

import json
import socket
import sqlite3
from contextlib import closing

import pytest

from ordito.base.errors import SettingsError, SiteError
from ordito.store.ledger import database as ledger
from ordito.store.snapshot.current import Snapshots
from tests.serving import free_port, ordito
from tests.sites import SmallSite, graph, indexed, page, record

WORKS = [
    record(f"oai:a:{n}", ("dc:title", f"Opera {n}"), ('dc:subject xml:lang="it"', "affresco"))
    for n in range(3)
]


@pytest.fixture
def site(tmp_path):
    site = SmallSite(tmp_path)
    site.load("terms", [("fresco", "affresco", None)])
    site.harvest("a", WORKS)
    return site


def test_a_first_harvest_creates_the_site(tmp_path):
    (tmp_path / "works.xml").write_text(page(WORKS), encoding="utf-8")
    done = ordito("harvest", "works.xml", "--name", "museo", "--json", cwd=tmp_path)
    summary = json.loads(done.stdout)
    assert (summary["complete"], summary["publication"]["created"]) == (True, 3)
    assert "Mapping" in done.stderr
    status = json.loads(ordito("--site", tmp_path / "site", "status", "--json").stdout)
    assert (status["base_url"], status["sources"]["museo"]["published"]) == ("http://localhost:8000", 3)
    assert "3 unchanged" in ordito("harvest", site=tmp_path / "site").stdout


def test_a_location_that_gives_nothing_is_not_registered(site, tmp_path):
    before = site.folder.settings_file.read_text()
    (tmp_path / "photo.jpg").write_bytes(b"\xff\xd8\xff\xe0" + bytes(range(256)))
    for location in (f"http://127.0.0.1:{free_port()}/oai", tmp_path / "photo.jpg", tmp_path / "absent.xml"):
        assert str(location) in ordito("harvest", location, "--name", "b", site=site.path, expect=1).stderr
    assert site.folder.settings_file.read_text() == before


def test_one_failing_source_does_not_stop_the_others(site):
    site.folder.set_source("0-lost", location="absent.xml")
    site.write("a", [*WORKS, record("oai:a:new", ("dc:title", "Nuova"))])
    done = ordito("harvest", "0-lost", "a", site=site.path, expect=3)
    assert ("absent.xml" in done.stderr, "1 new" in done.stdout) == (True, True)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["harvest", "records.xml"], "--name"),
        (["harvest", "b"], "no source named b"),
        (["harvest", "a.xml", "--name", "Museo Civico"], "lower-case"),
        (["remove", "b"], "no source named b"),
    ],
)
def test_wrong_usage(site, arguments, said):
    assert said in ordito(*arguments, site=site.path, expect=2).stderr


def test_a_busy_port(site):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert f"port {port}" in ordito("serve", "--port", port, site=site.path, expect=1).stderr


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("base_url = http://x", "line 1"),
        ('base_url = "data.example.org"', "base_url: 'data.example.org' cannot be the base URL"),
        ("[sparql]\ntimout = 3", "did you mean timeout"),
        ('[sparql]\ntimeout = "long"', "sparql.timeout"),
        ("[sources.a]\ntitle = 'x'", "sources.a.location"),
        ("[sources.'A b']\nlocation = 'x'", "cannot be a name"),
    ],
)
def test_bad_settings_name_the_file_and_the_key(site, text, said):
    site.folder.settings_file.write_text(text)
    with pytest.raises(SettingsError, match=f"ordito.toml.*{said}"):
        site.publish()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_settings_as_notepad_saves_them_keep_their_comments(site, encoding):
    site.folder.settings_file.write_bytes('# nostro\r\nname = "Città"\r\n'.encode(encoding))
    assert site.folder.set_source("a", location="a.xml").name == "Città"
    assert "# nostro" in site.folder.settings_file.read_text(encoding="utf-8")


def test_a_second_writer_is_told_who_holds_the_lock(site):
    with site.folder.writing("ordito harvest"):
        assert "`ordito harvest` (process" in ordito("rebuild", site=site.path, expect=1).stderr


def test_backup_and_restore_while_a_writer_is_at_work(site, tmp_path):
    with site.folder.writing("ordito harvest") as busy, busy.transaction():
        busy.db.execute("UPDATE records SET body = NULL")
        ordito("backup", tmp_path / "site.zip", site=site.path)
        busy.db.execute("ROLLBACK")
        busy.db.execute("BEGIN")
    copy = tmp_path / "copy"
    assert "rules written since" in " ".join(
        ordito("restore", tmp_path / "site.zip", site=copy).stderr.split()
    )
    assert (graph(copy), indexed(copy)) == (site.graph(), indexed(site.path))
    assert Snapshots(copy).open().went_live(1) == site.snapshot().went_live(1)
    assert "0 created, 0 updated" in ordito("harvest", site=copy).stdout
    assert "not empty" in ordito("restore", tmp_path / "site.zip", site=copy, expect=1).stderr
    (tmp_path / "cut.zip").write_bytes((tmp_path / "site.zip").read_bytes()[:2000])
    assert "cut.zip" in ordito("restore", tmp_path / "cut.zip", site=tmp_path / "other", expect=1).stderr


def test_a_newer_ledger_is_refused(site):
    with closing(sqlite3.connect(site.folder.ledger_file)) as db:
        db.execute("PRAGMA user_version = 99")
    assert "upgrade Ordito" in ordito("harvest", site=site.path, expect=1).stderr


def test_an_older_ledger_is_migrated_all_or_nothing(site, monkeypatch):
    def add_column(db):
        db.execute("ALTER TABLE sources ADD COLUMN remark TEXT")

    def fails(db):
        add_column(db)
        raise KeyboardInterrupt

    before, released = site.graph(), list(ledger.MIGRATIONS)
    monkeypatch.setattr(ledger, "MIGRATIONS", [*released, fails])
    with pytest.raises(KeyboardInterrupt):
        site.publish()
    with pytest.raises(SiteError, match="older format"), site.folder.reading():
        pass
    monkeypatch.setattr(ledger, "MIGRATIONS", [*released, add_column])
    site.publish(fresh=True)
    with site.folder.reading() as migrated:
        assert migrated.db.execute("SELECT name, remark FROM sources").fetchall() == [("a", None)]
    assert site.graph() == before


@pytest.mark.parametrize(("version", "said"), [(0, "ordito rebuild"), (99, "Upgrade Ordito")])
def test_a_snapshot_of_another_format_is_refused_and_rebuilt(site, version, said):
    manifest = Snapshots(site.path).current() / "manifest.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"format": version}))
    with pytest.raises(SiteError, match=said):
        site.snapshot()
    assert site.publish().records == 3
