"""Each limit, against a real server. A slow answer here is good in the end, so only the limit refuses it."""

import gzip
import shutil
import socket
import ssl
import subprocess
import threading
import time
from contextlib import closing, suppress
from dataclasses import replace

import pytest

from ordito.base.http import (
    AddressNotAllowed,
    BodyTooLarge,
    EndlessRedirects,
    HttpClient,
    HttpFailure,
    HttpPolicy,
    HttpTimeout,
    retrying,
    status_failure,
    with_retries,
)
from ordito.base.locations import redact
from ordito.store.external import RemoteStore
from tests.harvest.provider import SLOW_PARTS, Reply, Server, drip, send_slowly

POLICY = HttpPolicy(deadline=60, max_bytes=100_000)
HURRIED = replace(POLICY, deadline=0.3)
OK = b"HTTP/1.0 200 OK\r\n\r\n"


class Scripted(Server):
    def __init__(self, answer):
        super().__init__()
        self.respond = lambda arguments, request: answer(request)


def fetch(answer, policy=POLICY):
    with Scripted(answer) as server:
        return get(server.url, policy)


def get(url, policy=POLICY):
    with closing(HttpClient({})) as client:
        return client.fetch("GET", url, policy)


def flood(request, head, finished):
    """A body of 200 MB, far more than sockets buffer."""
    if drip(request, [head, *[b"x" * 1_000_000] * 200], pause=0):
        finished.append(True)


@pytest.mark.parametrize("part", SLOW_PARTS)
def test_the_deadline_covers_every_part_of_the_answer(part):
    with pytest.raises(HttpTimeout, match=r"more than 0\.3 seconds"):
        fetch(lambda request: send_slowly(request, b"x" * 100, part), HURRIED)


def test_the_deadline_covers_all_redirects_together():
    def answer(request):
        time.sleep(0.1)
        if request.path.count("x") == 20:
            return Reply(b"here")
        return Reply(status=302, headers={"Location": request.path + "x"})

    with pytest.raises(HttpTimeout):
        fetch(answer, HURRIED)


def test_the_deadline_covers_looking_up_the_host(monkeypatch):
    look_up = socket.getaddrinfo
    released = threading.Event()
    finished = []

    def slow_look_up(*arguments):
        finished.append(released.wait(5))
        return look_up(*arguments)

    with Scripted(lambda _: Reply()) as server:
        monkeypatch.setattr(socket, "getaddrinfo", slow_look_up)
        with pytest.raises(HttpTimeout):
            get(server.url, HURRIED)
        assert not finished
        released.set()


@pytest.mark.parametrize(
    ("scheme", "data"), [("https", b""), ("http", b"x" * 30_000_000)], ids=["TLS", "upload"]
)
def test_the_deadline_covers_a_server_that_reads_nothing(scheme, data):
    with socket.create_server(("127.0.0.1", 0)) as listener, closing(HttpClient({})) as client:
        url = f"{scheme}://127.0.0.1:{listener.getsockname()[1]}/"
        with pytest.raises(HttpTimeout):
            client.fetch("POST", url, HURRIED, data=data)


def test_the_deadline_covers_a_tls_handshake_that_drips():
    def drip_a_record(listener):
        with listener.accept()[0] as connection, suppress(OSError):
            connection.sendall(b"\x16\x03\x03\x00\x50")
            for _ in range(0x50):
                time.sleep(0.05)
                connection.sendall(b"x")
            finished.append(True)

    finished = []
    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=drip_a_record, args=(listener,), daemon=True).start()
        with pytest.raises(HttpTimeout):
            get(f"https://127.0.0.1:{listener.getsockname()[1]}/", HURRIED)
    assert not finished


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
def test_https_is_verified_and_has_the_deadline(tmp_path, monkeypatch):
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test"
    command += " -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem"
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "cert.pem", tmp_path / "key.pem")
    server = Scripted(
        lambda request: send_slowly(request, b"x", "headers") if "slow" in request.path else Reply(b"x")
    )
    server.use_tls(context)
    with server:
        with pytest.raises(HttpFailure, match="certificate"):
            get(server.url)
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "cert.pem"))
        assert get(server.url).content == b"x"
        with pytest.raises(HttpTimeout):
            get(server.url + "/slow", HURRIED)


def test_a_kept_connection_has_a_new_deadline_for_each_request():
    ports = []

    def answer(request):
        request.close_connection = False
        ports.append(request.client_address[1])
        if len(ports) == 1:
            request.wfile.write(b"HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\nx")
        else:
            send_slowly(request, b"x", "headers")
            request.close_connection = True

    with Scripted(answer) as server, closing(HttpClient({})) as client:
        client.fetch("GET", server.url, POLICY)
        with pytest.raises(HttpTimeout):
            client.fetch("GET", server.url, HURRIED)
    assert len(set(ports)) == 1


def test_a_download_outlasts_the_deadline_only_at_the_minimum_rate():
    policy = replace(POLICY, deadline=1, min_rate=1000)
    steady = fetch(lambda request: drip(request, [OK, *[b"x" * 2000] * 30]) and None, policy)
    assert len(steady.content) == 60_000
    with pytest.raises(HttpTimeout):
        fetch(lambda request: send_slowly(request, b"x" * 100, "body"), replace(policy, deadline=0.3))


@pytest.mark.parametrize(
    "reply",
    [
        Reply(b"x" * 100_001),
        Reply(b"x" * 100_001, headers={"Content-Length": None}),
        Reply(gzip.compress(b"x" * 100_001), headers={"Content-Encoding": "gzip"}),
        Reply(headers={"Content-Length": 10**12}),
    ],
    ids=["announced", "unannounced", "compressed", "before it is read"],
)
def test_the_size_limit(reply):
    with pytest.raises(BodyTooLarge):
        fetch(lambda _: reply)


def test_a_body_of_exactly_the_limit_is_accepted():
    assert len(fetch(lambda _: Reply(b"x" * 100_000)).content) == 100_000


def test_a_huge_header_is_refused():
    with pytest.raises(HttpFailure):
        fetch(lambda _: Reply(headers={"X-Padding": "x" * 20_000_000}))


def test_only_the_start_of_an_error_page_is_read():
    response = fetch(lambda _: Reply(b"x" * 500_000, 500))
    assert (response.status_code, len(response.content)) == (500, POLICY.max_bytes)


def test_the_body_of_a_redirect_is_not_read():
    finished = []

    def answer(request):
        if request.path == "/new":
            return Reply(b"here")
        return flood(request, b"HTTP/1.0 302 Found\r\nLocation: /new\r\n\r\n", finished)

    assert fetch(answer).content == b"here"
    assert not finished


def test_the_body_of_a_digest_challenge_is_not_read():
    finished = []

    def answer(request):
        if request.headers["Authorization"]:
            return Reply(b"welcome")
        head = b'HTTP/1.0 401 No\r\nWWW-Authenticate: Digest realm="r", nonce="n"\r\n\r\n'
        return flood(request, head, finished)

    with Scripted(answer) as server, closing(HttpClient({})) as client:
        client.log_in("anna", "segreto", "Digest")
        assert client.fetch("GET", server.url, POLICY).content == b"welcome"
    assert not finished


def test_redirects_are_counted_and_checked():
    with Scripted(lambda _: Reply(status=302, headers={"Location": "/next"})) as server:
        assert get(server.url, replace(POLICY, max_redirects=0)).status_code == 302
        with pytest.raises(AddressNotAllowed):
            get(server.url, replace(POLICY, allows=lambda url: url == server.url))
        assert len(server.requests) == 2
        with pytest.raises(EndlessRedirects):
            get(server.url, replace(POLICY, max_redirects=3))
        assert len(server.requests) == 2 + 4


def test_a_password_does_not_follow_a_redirect_to_another_server():
    with (
        Scripted(lambda request: Reply(str(request.headers["Authorization"]).encode())) as other,
        Scripted(lambda _: Reply(status=302, headers={"Location": other.url})) as first,
    ):
        assert get(other.url.replace("//", "//anna:segreto@")).text.startswith("Basic")
        assert get(first.url.replace("//", "//anna:segreto@")).text == "None"


def test_an_anonymous_request_ignores_netrc(tmp_path, monkeypatch):
    (tmp_path / "netrc").write_text("machine 127.0.0.1 login anna password segreto\n")
    monkeypatch.setenv("NETRC", str(tmp_path / "netrc"))

    def answer(request):
        if request.path == "/new":
            return Reply(str(request.headers["Authorization"]).encode())
        return Reply(status=302, headers={"Location": "/new"})

    assert fetch(answer).text.startswith("Basic")
    assert fetch(answer, replace(POLICY, anonymous=True)).text == "None"


@pytest.mark.parametrize(
    ("status", "headers", "pauses"),
    [
        (500, {}, [1, 2, 4, 5]),
        (404, {}, []),
        (429, {"Retry-After": "3"}, [3, 3]),
        (503, {"Retry-After": "6"}, []),
    ],
)
def test_retries_end(monkeypatch, status, headers, pauses):
    waited = []
    monkeypatch.setattr(retrying, "sleep", waited.append)

    def attempt():
        raise status_failure(status, headers)

    with pytest.raises(HttpFailure, match=str(status)):
        with_retries(attempt, replace(POLICY, retries=4, max_throttles=2, max_wait=5), lambda *_: None)
    assert waited == pauses


def test_the_external_store_has_both_limits():
    with closing(RemoteStore()) as store:
        with (
            Scripted(lambda request: send_slowly(request, b"x", "headers")) as server,
            pytest.raises(HttpTimeout),
        ):
            store.post(server.url, timeout=0.3)
        with Scripted(lambda request: flood(request, OK, [])) as server, pytest.raises(BodyTooLarge):
            store.post(server.url, timeout=60)


def test_a_token_in_place_of_a_user_name_is_hidden():
    assert redact("https://ghp_123@example.org/a@b.ttl") == "https://***@example.org/a@b.ttl"
    assert redact("postgresql://anna@db/museo") == "postgresql://anna@db/museo"
