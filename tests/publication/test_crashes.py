import shutil
import subprocess

import pytest

from ordito.ingest.publication import publisher
from ordito.store.snapshot.current import Snapshots
from tests.publication.crashes import kill_at_random
from tests.serving import ORDITO, free_port, ordito
from tests.sites import SmallSite, graph, record


def works(count, word="Opera"):
    return [
        record(f"oai:a:{n}", ("dc:title", f"{word} {n}"), ("dc:creator", f"Maestro {n}"))
        for n in range(count)
    ]


def test_a_killed_writer_publishes_all_or_nothing(tmp_path):
    assert sum(kill_at_random(tmp_path, kills=6, records=600).values()) == 6


@pytest.mark.parametrize("snapshot_survives", [True, False])
def test_a_crash_between_the_commit_and_the_pointer_is_made_good(tmp_path, monkeypatch, snapshot_survives):
    site = SmallSite(tmp_path)
    site.harvest("a", works(1))
    before = site.graph()

    def crash(self, folder):
        if not snapshot_survives:
            shutil.rmtree(folder)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(publisher.Snapshots, "go_live", crash)
        with pytest.raises(KeyboardInterrupt):
            site.harvest("a", works(2))
    assert site.graph() == before
    assert site.publish().records == 2
    snapshot = site.snapshot()
    assert snapshot.went_live(2) == snapshot.manifest.live


@pytest.mark.parametrize("part", ["manifest.json", "graph", "records"])
def test_a_damaged_snapshot_is_built_again(tmp_path, part):
    site = SmallSite(tmp_path)
    site.harvest("a", works(2))
    before = site.graph()
    damaged = Snapshots(site.path).current() / part
    shutil.rmtree(damaged) if damaged.is_dir() else damaged.write_text("{")
    assert "ordito rebuild" in ordito("serve", "--port", free_port(), site=site.path, expect=1).stderr
    assert site.publish().updated == 0
    assert site.graph() == before


@pytest.fixture
def small_disk(tmp_path):
    disk = tmp_path / "disk"
    disk.mkdir()
    if (
        not shutil.which("mount")
        or subprocess.run(["mount", "-t", "tmpfs", "tmpfs", disk], check=False).returncode
    ):
        pytest.skip("cannot mount a small disk: needs root on Linux")
    yield disk
    subprocess.run(["umount", "--lazy", disk], check=True)


@pytest.mark.parametrize("spare_kb", [100, 900, 2200, 3500])
def test_a_full_disk_is_explained_and_publishes_nothing(small_disk, tmp_path, spare_kb):
    site, undisturbed = SmallSite(small_disk), SmallSite(tmp_path)
    site.harvest("a", works(5))
    before = site.graph()
    site.write("a", works(2000, "Dipinto"))
    size = shutil.disk_usage(small_disk).used // 1024 + spare_kb
    subprocess.run(["mount", "-o", f"remount,size={size}k", small_disk], check=True)
    failed = subprocess.run(
        [*ORDITO, "harvest", "--site", site.path], capture_output=True, text=True, check=False
    )
    assert (failed.returncode, "is full" in failed.stderr, "Traceback" in failed.stderr) == (
        1,
        True,
        False,
    ), failed
    assert site.graph() == before
    subprocess.run(["mount", "-o", "remount,size=500m", small_disk], check=True)
    ordito("harvest", site=site.path)
    undisturbed.harvest("a", works(2000, "Dipinto"))
    assert graph(site.path, times=False) == undisturbed.graph(times=False)
