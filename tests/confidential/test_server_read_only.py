"""A server that runs as another user, with read access alone."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
import requests

from ordito.store.snapshot.current import Snapshots
from tests.endpoint.asking import until
from tests.provider.oai import configure
from tests.serving import ORDITO, free_port, listening
from tests.sites import SmallSite, record

NOBODY = 65534
KEPT = record("kept", ("dc:title", "Canestra"))
# Python itself may be installed where only root can read. So the server is loaded first, with one query
# answered as its workers would, and only then does the process become the other user.
LOADED_THEN_DROPPED = f"""
import os, sys, encodings.idna
from pathlib import Path
from ordito.api.server.app import create_app
from ordito.api.server.running import _try_site
from ordito.api.web.context import Service
from ordito.api.web.pages import templates
from ordito.queries.running.evaluation import Evaluator
from ordito.queries.running.messages import QueryJob, Setup
from starlette.testclient import TestClient

def answers(site):
    service = Service(site)
    client = TestClient(create_app(service))
    evaluator = Evaluator(Setup(service.settings.sparql), print)
    def answer(line):
        if line.startswith("/"):
            response = client.get(line)
            return f"{{response.status_code}} {{response.text!r}}"
        outcome = evaluator.answer(QueryJob(str(service.snapshot().folder), line, "csv", ""))
        return repr(outcome.error or outcome.rest)
    return answer

site, rehearsal, *lines = sys.argv[1:]
list(map(answers(Path(rehearsal)), lines))
os.setgroups([])
os.setgid({NOBODY})
os.setuid({NOBODY})
_try_site(Path(site), None)
answer = answers(Path(site))
for line in sys.stdin:
    print(answer(line.strip()), flush=True)
"""
SEARCH = 'SELECT ?t { ?r text:query "segreto canestra" ; dc:title ?t }'
ASKED = ("/health", "/api/search", "/feed/1-250", "/oai?verb=ListRecords&metadataPrefix=oai_dc", SEARCH)

pytestmark = pytest.mark.skipif(
    not hasattr(os, "setuid") or os.geteuid() != 0, reason="only root can become another user"
)


@pytest.fixture
def site():
    """Outside pytest's folders, which are private."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        site = SmallSite(Path(folder))
        configure(site.folder, name="Archivio")
        site.load("terms", [("a", "natura morta", None)])
        site.harvest("s", [KEPT, record("secret", ("dc:title", "Segreto"))])
        site.folder.settings_file.chmod(0o600)
        site.folder.ledger_file.chmod(0o600)
        scratch = Path(folder, "temporary")
        scratch.mkdir()
        os.chown(scratch, NOBODY, NOBODY)
        site.environment = {**os.environ, "TMPDIR": str(scratch)}
        yield site


def test_it_answers_keeps_its_snapshot_and_follows_the_site(site, tmp_path):
    rehearsal = shutil.copytree(site.path, tmp_path / "rehearsal")
    command = [sys.executable, "-P", "-c", LOADED_THEN_DROPPED, site.path, rehearsal, *ASKED]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, **pipes, encoding="utf-8", env=site.environment) as server:

        def ask(line):
            print(line, file=server.stdin, flush=True)
            return server.stdout.readline() or pytest.fail(server.stderr.read())

        assert all("Segreto" in ask(line) for line in ("/api/search", SEARCH))
        assert "Archivio" in ask("/oai?verb=Identify")
        old = Snapshots(site.path).current()
        site.harvest("s", [KEPT])
        assert Snapshots(site.path).sweep() == [old]
        assert (old / "changes" / "000000.tsv").exists()

        for line in ASKED:
            answer = ask(line)
            assert answer.startswith("200") or "Canestra" in answer
            assert "Segreto" not in answer
        assert "as:Delete" in ask("/feed/1-250")
        assert Snapshots(site.path).sweep() == []
        assert server.communicate(timeout=60)[1].count("goes by the settings as last published") == 1
    assert not list(Path(site.environment["TMPDIR"]).iterdir())


def test_the_real_command_with_its_query_workers(site):
    other = {"user": NOBODY, "group": NOBODY, "extra_groups": [], "env": site.environment}
    try:
        subprocess.run([*ORDITO, "--help"], **other, check=True, capture_output=True, timeout=120)
    except (PermissionError, subprocess.CalledProcessError):
        pytest.skip("this Python is installed where another user cannot run it")
    port = free_port()

    def titles():
        return requests.get(f"http://127.0.0.1:{port}/sparql", {"query": SEARCH}, timeout=60).text

    with listening([*ORDITO, "serve", "--site", site.path, "--port", port], port, **other):
        assert "Segreto" in titles()
        site.harvest("s", [KEPT])
        assert "Canestra" in titles()
        assert "Segreto" not in titles()
        until(lambda: not Snapshots(site.path).sweep(), 15)
