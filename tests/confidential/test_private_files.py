"""Files with secrets are their owner's alone, and snapshots are not."""

import os
import stat
import sys
import zipfile

import pytest

from ordito.sdk import Site, UsageError
from tests.sites import SmallSite, record

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes")
SECRETS = ("ordito.toml", "ledger.sqlite", "ledger.sqlite-wal", "ledger.sqlite-shm", "scratch", "downloads")


@pytest.fixture
def site(tmp_path):
    usual = os.umask(0o022)
    site = SmallSite(tmp_path)
    site.harvest("a", [record("1", ("dc:title", "Opera"))])
    yield site
    os.umask(usual)


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def open_to_others(folder):
    with folder.writing("a test"):
        return [name for name in SECRETS if mode(folder.path / name) & 0o077]


def unreadable_in_snapshots(path):
    return [file for file in (path / "snapshots").rglob("*") if not mode(file) & stat.S_IROTH]


def test_a_new_site(site):
    assert open_to_others(site.folder) == []
    assert unreadable_in_snapshots(site.path) == []


def test_a_site_whose_files_were_open_is_closed_by_the_first_write(site):
    with site.folder.reading() as ledger:
        ledger.value("SELECT count(*) FROM records")
        for name in SECRETS[:4]:
            (site.path / name).chmod(0o644)
        site.folder.downloads.chmod(0o755)
        assert open_to_others(site.folder) == []


@pytest.mark.parametrize("chosen", [0o600, 0o640, 0o644])
def test_rewriting_the_settings_keeps_their_mode(site, chosen):
    site.folder.settings_file.chmod(chosen)
    site.harvest("b", [record("1", ("dc:title", "Altra"))])
    assert mode(site.folder.settings_file) == chosen


def test_a_backup_and_what_is_restored(site, tmp_path):
    (site.path / "a.xml").chmod(0o600)
    site.folder.settings_file.chmod(0o644)
    saved = Site(site.path).backup(tmp_path / "b.zip").file
    restored = tmp_path / "restored"
    Site(restored).restore(saved)
    files = [saved, *(restored / name for name in ("ordito.toml", "ledger.sqlite", "a.xml"))]
    assert [mode(file) for file in files] == [0o600] * 4
    assert unreadable_in_snapshots(restored) == []


def test_no_backup_holds_another(site):
    (site.path / "old").mkdir()
    (site.path / ".backup-killed").mkdir()
    (site.path / ".backup-killed" / "ledger.sqlite").write_bytes(b"half")
    with zipfile.ZipFile(site.path / "records.zip", "w") as records:
        records.writestr("a.xml", "<records/>")
    for name in ("first.zip", "old/monday.bak", "last.zip"):
        Site(site.path).backup(site.path / name)
    with zipfile.ZipFile(site.path / "last.zip") as last:
        assert sorted(last.namelist()) == ["a.xml", "ledger.sqlite", "ordito.toml", "records.zip"]


def test_a_backup_is_not_put_among_the_snapshots(site):
    with pytest.raises(UsageError, match="empties or shares"):
        Site(site.path).backup(site.path / "snapshots" / "b.zip")
