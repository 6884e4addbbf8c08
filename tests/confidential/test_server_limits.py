"""The limits on a request, over real sockets and with the parser that `ordito serve` uses."""

import socket
from contextlib import suppress
from urllib.parse import urlsplit

import pytest
import requests

from ordito.api.server import connections
from ordito.api.web import bodies
from tests.endpoint.asking import until
from tests.provider.oai import served
from tests.serving import serving
from tests.sites import SmallSite, record

GET = b"GET /health HTTP/1.1\r\nHost: a\r\n"
FORM = b"POST /oai HTTP/1.1\r\nHost: a\r\nContent-Type: application/x-www-form-urlencoded\r\n"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("limits"))
    site.harvest("s", [record("1", ("dc:title", "Titolo"))])
    return site


@pytest.fixture(scope="module")
def url(site):
    with serving(site.path) as url:
        yield url


def connect(url):
    return socket.create_connection(("127.0.0.1", urlsplit(url).port), timeout=60)


@pytest.mark.parametrize(
    ("size", "status", "said"),
    [
        (70_000, 200, "true"),
        (200_000, 200, "true"),
        (200_001, 413, "sparql.max_query_bytes"),
        (300_000, 414, "sparql.max_query_bytes"),
    ],
)
def test_a_query_by_get_is_answered_up_to_the_stated_limit(url, size, status, said):
    response = requests.get(url + "/sparql", {"query": "ASK {} #".ljust(size, "#")}, timeout=60)
    assert response.status_code == status
    assert said in response.text


@pytest.mark.parametrize(
    ("head", "status"),
    [
        pytest.param(GET + b"X: " + b"a" * 60_000 + b"\r\n\r\n", 200, id="under the limit"),
        pytest.param(GET + b"X: " + b"a" * 70_000 + b"\r\n\r\n", 431, id="over the limit"),
        pytest.param(GET + b"X: " + b"a" * 1_000_000, 431, id="a header that never ends"),
        pytest.param(GET + b"X: a\r\n" * 100_000, 431, id="endless small headers"),
        pytest.param(b"GET /" + b"a" * 70_000 + b" HTTP/1.1\r\n\r\n", 414, id="a long path"),
    ],
)
def test_the_size_of_a_head(url, head, status):
    with connect(url) as client:
        client.sendall(head)
        assert client.recv(12) == b"HTTP/1.1 %d" % status


def test_a_header_of_20_mb_is_refused_with_the_reason(url):
    response = requests.get(url + "/health", headers={"X": "a" * 20_000_000}, timeout=60)
    assert response.status_code == 431
    assert "65,536 bytes" in response.text


def test_requests_that_share_a_connection_each_have_the_whole_limit(url):
    request = GET + b"X: " + b"a" * 60_000 + b"\r\n"
    with connect(url) as client:
        client.sendall((request + b"\r\n") * 2 + request + b"Connection: close\r\n\r\n")
        assert client.makefile("rb").read().count(b"HTTP/1.1 200") == 3


@pytest.mark.parametrize(
    ("start", "drip", "status"),
    [
        pytest.param(b"", b"", b"", id="silence"),
        pytest.param(GET, b"X: a\r\n", b"408", id="a head"),
        pytest.param(GET + b"\r\n", b"\r\n", b"200", id="blank lines after a request"),
        pytest.param(FORM + b"Content-Length: 9000\r\n\r\n", b"a", b"408", id="a body"),
        pytest.param(GET + b"Content-Length: 9000\r\n\r\n", b"a", b"200", id="a body that no route reads"),
    ],
)
def test_a_request_that_drips_is_ended(site, monkeypatch, start, drip, status):
    monkeypatch.setattr(bodies, "MOST_SECONDS_TO_ARRIVE", 0.4)
    received = bytearray()

    def has_ended():
        try:
            piece = client.recv(1 << 16)
        except TimeoutError:
            with suppress(ConnectionError):
                client.sendall(drip)
            return False
        except ConnectionError:
            return True
        received.extend(piece)
        return not piece

    with served(site.path) as server, connect(server.url) as client:
        client.sendall(start)
        client.settimeout(0.05)
        until(has_ended, 20)
    assert received[9:12] == status


def test_a_client_that_reads_nothing_is_dropped(site, monkeypatch):
    monkeypatch.setattr(connections, "_MOST_SECONDS_UNREAD", 0.2)
    monkeypatch.setattr("ordito.api.sitemap.routes._NOT_FOR_ROBOTS", ["a" * 30_000_000])
    with served(site.path) as server, connect(server.url) as client:
        client.sendall(b"GET /robots.txt HTTP/1.1\r\nHost: a\r\n\r\n")
        assert client.recv(12) == b"HTTP/1.1 200"
        until(lambda: not server.connections, 20)
