import json
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from ordito.base.errors import UsageError
from ordito.queries.guard import BadSyntax
from ordito.queries.running import run_query
from ordito.queries.running.failures import RemoteFailure, TimedOut
from ordito.store.settings.sparql import SparqlSettings
from tests.endpoint.asking import RUNAWAY, long_result

SETTINGS = SparqlSettings()


def test_answers_know_their_form_and_format(snapshot):
    answer = run_query(snapshot, "ASK { ?s dc:title ?o }", SETTINGS)
    assert (answer.form, answer.format.suffix, json.loads(answer.read())["boolean"]) == ("ASK", "json", True)
    answer = run_query(snapshot, "DESCRIBE ulan:500115312", SETTINGS, "N-Triples")
    assert (answer.form, answer.format.suffix, b"Merisi" in answer.body) == ("DESCRIBE", "nt", True)
    with run_query(snapshot, long_result(500), SETTINGS, "csv") as answer:
        assert not answer.body
        assert len(answer.read()) == answer.size == 3 + 500 * 10_002
    assert answer.spool.closed


def test_failures_keep_their_kind(snapshot):
    with pytest.raises(BadSyntax) as failure:
        run_query(snapshot, "ASK {\n ?s }", SETTINGS)
    assert (failure.value.line, failure.value.column) == (2, 5)
    with pytest.raises(UsageError, match="not a result format"):
        run_query(snapshot, "ASK {}", SETTINGS, "xlsx")
    with pytest.raises(UsageError, match="Ask for one of json"):
        run_query(snapshot, "ASK {}", SETTINGS, "ttl")
    with pytest.raises(TimedOut, match=r"0\.2 s"):
        run_query(snapshot, RUNAWAY, SparqlSettings(timeout=0.2))


def test_a_listed_service_is_called_and_its_failure_is_named(snapshot):
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response(200 if self.path == "/good" else 500)
            self.send_header("Content-Type", "text/tab-separated-values")
            self.send_header("Content-Length", "6")
            self.end_headers()
            self.wfile.write(b"?x\n42\n")

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        good, bad = (f"http://127.0.0.1:{server.server_port}/{path}" for path in ("good", "bad"))
        settings = SparqlSettings(allowed_services=(good, bad))
        query = "SELECT ?x { SERVICE <%s> { ?x ?p ?o } }"
        try:
            answer = run_query(snapshot, query % good, settings, "csv")
            assert (answer.body, answer.volatile) == (b"x\r\n42\r\n", True)
            with pytest.raises(RemoteFailure, match="500"):
                run_query(snapshot, query % bad, settings)
        finally:
            server.shutdown()


def test_a_script_without_a_main_guard_runs_once(example_site, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import pathlib, sys\n"
        "from ordito.queries.running import run_query\n"
        "from ordito.store.snapshot.current import Snapshots\n"
        "snapshot = Snapshots(pathlib.Path(sys.argv[1])).open()\n"
        "print(run_query(snapshot, 'ASK {}', snapshot.manifest.settings.sparql, 'csv').read())\n",
        encoding="utf-8",
    )
    command = [sys.executable, "-W", "error", script, example_site]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
    assert (done.stdout, done.stderr) == ("b'true'\n", "")
