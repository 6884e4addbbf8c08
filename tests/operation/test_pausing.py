"""Ctrl+Z interrupts a write to a full pipe. With PYTHONUNBUFFERED, as in containers, nothing retries it."""

import pickle
import subprocess
import time
from contextlib import closing

import psutil
import pytest

from ordito.ingest.publication import workers
from ordito.ingest.publication.batch import Row
from ordito.ingest.publication.recipe import MappingJob
from tests.serving import ORDITO, ordito
from tests.sites import SmallSite, record


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONUNBUFFERED", "1")
    site = SmallSite(tmp_path)
    site.harvest("a", [record("a", ("dc:description", "testo " * 100_000))])
    return site


def pause_in_a_write(process):
    process.stdout.peek(1)
    time.sleep(0.3)
    paused = psutil.Process(process.pid)
    paused.suspend()
    while paused.status() != psutil.STATUS_STOPPED:
        time.sleep(0.01)
    paused.resume()


@pytest.mark.parametrize("command", [["export", "--format", "nt"], ["query", "SELECT * { ?s ?p ?o }"]])
def test_a_paused_command_prints_everything(site, command):
    with subprocess.Popen([*ORDITO, *command, "--site", site.path], stdout=subprocess.PIPE) as process:
        pause_in_a_write(process)
        assert len(process.stdout.read()) == len(ordito(*command, site=site.path).stdout.encode())


def test_a_paused_mapper_answers_in_full(site):
    with site.folder.reading() as ledger:
        job = MappingJob.of(site.folder, ledger, site.folder.settings())
        query = "SELECT id, source, key, identifier, datestamp, received, body FROM records"
        rows = list(map(Row._make, ledger.db.execute(query)))
    with closing(workers._MappingProcess(job)) as worker:
        process = worker._process
        pickle.dump((job, rows, "2026-01-01"), process.stdin)
        process.stdin.close()
        pause_in_a_write(process)
        assert pickle.load(process.stdout).records[0].quads.count(b"testo") > 100_000
