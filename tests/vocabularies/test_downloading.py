import gzip
import time
from dataclasses import replace

import pytest
from pyoxigraph import RdfFormat

from ordito.base.errors import InputError
from ordito.vocabularies.known import KNOWN_VOCABULARIES
from tests.harvest.provider import Reply, Server, send_slowly
from tests.vocabularies.samples import CRAFTS, HEADER, written
from tests.vocabularies.test_reading_files import zipped

FILE = (HEADER + CRAFTS).encode()


class FileServer:
    """Serves ranges of `content`, and breaks the connection after `breaks_after` bytes."""

    def __init__(self, breaks_after=None, *, ranges=True, tag='"one"'):
        self.content, self.breaks_after, self.ranges, self.tag = FILE, breaks_after, ranges, tag
        self.starts = []

    def __call__(self, request):
        resumes = self.ranges and "Range" in request.headers and request.headers.get("If-Range") == self.tag
        start, size = int(request.headers["Range"][6:-1]) if resumes else 0, len(self.content)
        self.starts.append(start)
        headers = {"Content-Length": size - start} | ({"ETag": self.tag} if self.tag else {})
        if resumes:
            headers["Content-Range"] = f"bytes {start}-{size - 1}/{size}"
        return 206 if resumes else 200, headers, self.content[start:][: self.breaks_after]


@pytest.mark.parametrize("tag", ['"one"', None])
def test_a_download_from_the_set_address_resumes_after_each_break(librarian, serve, tag):
    server = FileServer(300, tag=tag)
    librarian.configure("crafts", url=serve(server) + "/crafts.ttl", retries=1)
    assert librarian.install("crafts").concept_count == 3
    assert server.starts == list(range(0, len(FILE), 300))
    assert ("Downloading crafts.ttl, in kB", len(FILE) >> 10, len(FILE) >> 10) in librarian.heard.steps
    assert list(librarian.site.downloads.iterdir()) == []


@pytest.mark.parametrize(("tag", "start", "version"), [('"one"', 500, "2.1"), ('"two"', 0, "2.2")])
def test_a_later_run_resumes_unless_the_file_has_changed(librarian, serve, tag, start, version):
    server = FileServer(500)
    librarian.configure("crafts", url=serve(server) + "/get?id=1", retries=0)
    with pytest.raises(InputError, match="connection broke after 500 bytes"):
        librarian.install("crafts")
    server.breaks_after, server.tag = None, tag
    server.content = FILE.replace(b'"2.1"', f'"{version}"'.encode())
    assert librarian.install("crafts").version == version
    assert server.starts == [0, start]


def test_a_server_that_breaks_and_cannot_resume_is_given_up(librarian, serve):
    server = FileServer(500, ranges=False)
    with pytest.raises(InputError, match="connection broke"):
        librarian.install("crafts", serve(server))
    assert server.starts == [0] * 4


def test_a_busy_server_a_redirect_and_an_unasked_compression(librarian, serve):
    answers = [
        (503, {"Retry-After": 0}, b""),
        (302, {"Location": "/elsewhere"}, b""),
        (200, {"Content-Encoding": "gzip"}, gzip.compress(FILE)),
    ]
    assert librarian.install("crafts", serve(lambda _: answers.pop(0))).concept_count == 3


@pytest.mark.parametrize(
    ("status", "body", "cause"),
    [
        (404, b"", "answered HTTP 404"),
        (500, b"", "answered HTTP 500"),
        (200, b"<html><p>Log in", "is a web page"),
    ],
)
def test_a_failure_names_the_address_but_not_its_password(librarian, serve, status, body, cause):
    url = serve(lambda _: (status, {}, body)) + "/crafts.zip"
    with pytest.raises(InputError, match=cause) as refusal:
        librarian.install("crafts", url.replace("://", "://me:secret@"))
    assert url.replace("://", "://me:***@") in str(refusal.value)
    assert "secret" not in str(refusal.value) + "".join(librarian.heard.warnings)
    assert list(librarian.site.path.glob("downloads/*")) == []


@pytest.mark.parametrize("path", ["/crafts.ttl", "/rest/v1/crafts"])
def test_a_silent_server_times_out(librarian, serve, path):
    librarian.configure("crafts", timeout=0.05, retries=1)
    with pytest.raises(InputError, match=r"sent nothing for 0\.05 seconds"):
        librarian.install("crafts", serve(lambda _: time.sleep(0.5) or (200, {}, b"")) + path)


@pytest.mark.parametrize("path", ["/crafts.ttl", "/rest/v1/crafts"])
def test_a_dripping_server_meets_the_deadline(librarian, path):
    librarian.configure("crafts", timeout=0.2, retries=0)
    with Server() as server:
        server.respond = lambda _, request: send_slowly(request, FILE, "headers")
        with pytest.raises(InputError, match=r"more than 2 seconds|nothing for 0\.2 seconds"):
            librarian.install("crafts", server.url + path)


def limit_downloads(librarian, size):
    librarian.site.path.mkdir()
    librarian.site.settings_file.write_text(f"[harvest]\nmax_file_gb = {size / 2**30}\n", encoding="utf-8")


def test_a_download_of_unknown_length_has_a_size_limit(librarian):
    limit_downloads(librarian, len(FILE) - 10)
    with Server() as server:
        server.respond = lambda *_: Reply(FILE, headers={"Content-Length": None})
        with pytest.raises(InputError, match="max_file_gb"):
            librarian.install("crafts", server.url)
    assert list(librarian.site.path.glob("downloads/*")) == []


def test_the_size_limit_counts_all_parts_of_a_resumed_download(librarian):
    limit_downloads(librarian, len(FILE) - 10)
    chunked = {"Transfer-Encoding": "chunked", "Content-Length": None, "ETag": '"one"'}
    breaks_off = Reply(b"%x\r\n%s\r\n" % (500, FILE[:500]), headers=chunked)
    rest = Reply(FILE[500:], 206, {"Content-Range": f"bytes 500-{len(FILE) - 1}/{len(FILE)}"})
    with Server() as server:
        server.respond = lambda _, request: rest if "Range" in request.headers else breaks_off
        with pytest.raises(InputError, match="max_file_gb"):
            librarian.install("crafts", server.url)
    assert len(server.requests) == 2


def test_a_download_that_resumes_a_byte_at_a_time_is_given_up(librarian, serve):
    server = FileServer(1)
    librarian.configure("crafts", timeout=0.1, retries=1)
    with pytest.raises(InputError, match="Cannot fetch"):
        librarian.install("crafts", serve(lambda request: time.sleep(0.02) or server(request)))
    assert len(server.starts) < 100


def test_a_finished_download_outlives_a_failed_load(librarian, serve, tmp_path):
    server = FileServer()
    url = serve(lambda request: server(request) if "Range" not in request.headers else whole) + "/crafts.ttl"
    whole = 416, {"Content-Range": f"bytes */{len(FILE)}"}, b""
    (broken := tmp_path / "more.ttl").write_text("not RDF")
    with pytest.raises(InputError, match=r"download is kept as .*crafts\.ttl"):
        librarian.install("crafts", url, broken)
    assert librarian.install("crafts", url).concept_count == 3
    assert server.starts == [0]
    assert list(librarian.site.downloads.iterdir()) == []


def test_eurovoc_has_a_default_download(librarian, serve, monkeypatch):
    known, asked = KNOWN_VOCABULARIES["eurovoc"], []
    path = known.download.removeprefix("https://op.europa.eu")
    concept = written('<http://eurovoc.europa.eu/1> a skos:Concept ; skos:prefLabel "a" .', RdfFormat.RDF_XML)
    address = serve(lambda request: asked.append(request.path) or (200, {}, zipped({"core.rdf": concept})))
    monkeypatch.setitem(KNOWN_VOCABULARIES, "eurovoc", replace(known, download=address + path))
    assert librarian.install("eurovoc").concept_count == 1
    assert asked == [path]
