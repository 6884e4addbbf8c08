"""Mapping in other processes, and on a real Dask cluster, gives the same graph."""

import subprocess
import sys
from contextlib import ExitStack

import pytest

from ordito.base.errors import SiteError
from ordito.base.progress import Progress
from ordito.ingest.publication import building, cluster, workers
from ordito.sdk import pipeline
from tests.serving import free_port, listening
from tests.sites import SmallSite, indexed, record


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setattr(building, "_BATCH_RECORDS", 10)
    site = SmallSite(tmp_path)
    site.load("terms", [("fresco", "affresco", None)])
    fields = (('dc:subject xml:lang="it"', "affresco"), ("dcterms:isPartOf", "oai:a:0"))
    site.harvest("a", [record(f"oai:a:{n}", ("dc:title", f"Scena {n}"), *fields) for n in range(400)])
    return site


def test_local_processes(site, monkeypatch):
    alone = site.graph(), indexed(site.path)
    monkeypatch.setattr(workers, "_WORTH_PROCESSES", 1)
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    monkeypatch.setattr(workers, "map_batch", None)
    site.publish(fresh=True)
    assert (site.graph(), indexed(site.path)) == alone


def test_a_cluster_that_loses_a_worker(site, tmp_path):
    distributed = pytest.importorskip("distributed")
    alone = site.graph(), indexed(site.path)
    port = free_port()
    address = f"tcp://127.0.0.1:{port}"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    scheduler = [sys.executable, "-m", "distributed.cli.dask_scheduler", "--port", port, *local]
    worker = [
        sys.executable,
        "-m",
        "distributed.cli.dask_worker",
        address,
        "--no-nanny",
        "--nthreads",
        "1",
        *local,
    ]
    with ExitStack() as stack:
        stack.enter_context(listening(scheduler, port, cwd=tmp_path, quiet=False))
        started = [subprocess.Popen(worker, cwd=tmp_path, stderr=subprocess.DEVNULL) for _ in range(2)]
        for process in started:
            stack.callback(process.wait)
            stack.callback(process.kill)
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=90)

        class KillsOne(Progress):
            def step(self, what, done, total=None):
                if what == "Mapping and linking" and done == 100:
                    started[0].kill()

        pipeline.republish(site.folder, pipeline.Options(scheduler=address, progress=KillsOne()), fresh=True)
        assert [process.poll() is None for process in started] == [False, True]
    assert (site.graph(), indexed(site.path)) == alone


def test_a_missing_scheduler_is_explained(site, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_SECONDS_TO_CONNECT", 0.3)
    with pytest.raises(SiteError, match="leave out --scheduler"):
        pipeline.republish(
            site.folder, pipeline.Options(scheduler=f"tcp://127.0.0.1:{free_port()}"), fresh=True
        )
