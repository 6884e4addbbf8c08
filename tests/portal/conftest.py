import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests.portal import odd
from tests.portal.visitor import Visitor
from tests.serving import free_port


class Images(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(404 if "lost" in self.path else 200)
        self.send_header("Content-Type", "image/svg+xml")
        self.end_headers()
        self.wfile.write(b"" if "lost" in self.path else odd.PICTURE)

    def log_message(self, *_):
        pass


@pytest.fixture(scope="package")
def odd_site(tmp_path_factory):
    with ThreadingHTTPServer(("127.0.0.1", 0), Images) as images:
        threading.Thread(target=images.serve_forever, daemon=True).start()
        base_url = f"http://127.0.0.1:{free_port()}/catalogo"
        yield odd.build(tmp_path_factory.mktemp("odd"), base_url, f"http://127.0.0.1:{images.server_port}")
        images.shutdown()


@pytest.fixture(scope="package")
def visitors(example_site, odd_site):
    return Visitor(example_site), Visitor(odd_site.path)


@pytest.fixture
def example(visitors):
    visitors[0].client.cookies.clear()
    return visitors[0]


@pytest.fixture
def awkward(visitors):
    visitors[1].client.cookies.clear()
    return visitors[1]
