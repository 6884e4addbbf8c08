import threading
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from ordito.ingest.sources.vocabularies import install_vocabulary
from ordito.store.site import SiteFolder
from ordito.vocabularies.remote import web
from tests.vocabularies.samples import Heard


class Librarian:
    """A site, and what its operator is told."""

    def __init__(self, path):
        self.site, self.heard = SiteFolder(path), Heard()

    def configure(self, name, **keys):
        self.site.path.mkdir(exist_ok=True)
        settings = "".join(f"{key} = {value!r}\n" for key, value in keys.items())
        self.site.settings_file.write_text(f"[vocabularies.{name}]\n{settings}", encoding="utf-8")

    def install(self, name, *inputs):
        with self.site.writing("test") as ledger:
            edition = install_vocabulary(self.site, ledger, name, list(map(str, inputs)), self.heard)
        with closing(edition):
            return edition

    def files(self):
        with self.site.reading() as ledger:
            return self.site.vocabulary_files(ledger)


@pytest.fixture
def librarian(tmp_path):
    return Librarian(tmp_path / "site")


@pytest.fixture
def serve(monkeypatch):
    """Starts a server whose function of the request gives status, headers and body; returns its address."""
    monkeypatch.setattr(web, "_FIRST_PAUSE", 0.001)
    servers = []

    def start(answer):
        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                status, headers, body = answer(self)
                self.send_response(status)
                for name, value in ({"Content-Length": len(body)} | headers).items():
                    self.send_header(name, str(value))
                # A client that timed out has gone.
                with suppress(ConnectionError):
                    self.end_headers()
                    self.wfile.write(body)

            def log_message(self, *_):
                pass

        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        servers.append(server)
        return f"http://127.0.0.1:{server.server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()
