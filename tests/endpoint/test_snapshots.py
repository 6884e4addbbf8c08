"""The cache and the workers follow the snapshot."""

from ordito.queries.running import Answer
from ordito.queries.running.cache import ResultCache
from ordito.queries.running.formats import CSV
from ordito.store.snapshot.current import Snapshots
from tests.endpoint.asking import get, rows, until
from tests.serving import ORDITO, free_port, listening
from tests.sites import SmallSite, record


def test_a_publication_is_seen_at_once_and_idle_workers_let_go_of_the_old_one(tmp_path):
    site, port = SmallSite(tmp_path), free_port()
    url, query = f"http://127.0.0.1:{port}", 'SELECT ?t { ?r text:query "titolo" ; dc:title ?t }'
    site.harvest("museo", [record("1", ("dc:title", "Primo titolo"))])
    with listening([*ORDITO, "serve", "--site", site.path, "--port", port], port) as server:

        def holds(folder):
            files = [file for worker in server.children() for file in worker.open_files()]
            return any(folder.name in file.path for file in files)

        first = get(url, accept="text/csv", query=query)
        assert rows(first) == [{"t": "Primo titolo"}]
        old = Snapshots(site.path).current()
        assert holds(old)
        site.harvest("museo", [record("1", ("dc:title", "Secondo titolo"))])
        until(lambda: not holds(old) and not Snapshots(site.path).sweep(), 15)
        second = get(url, accept="text/csv", headers={"If-None-Match": first.headers["ETag"]}, query=query)
        assert rows(second) == [{"t": "Secondo titolo"}]


def answer(size, **more):
    return Answer("SELECT", CSV, size, b"x" * size, **more)


def test_the_cache_is_bounded_and_keeps_what_was_used_last():
    cache = ResultCache(1)
    for key in range(50):
        cache.get("one", 0)
        cache.put("one", key, answer(100_000))
    assert [key for key in range(50) if cache.get("one", key)] == [0, *range(41, 50)]
    assert 1_000_000 < cache.size <= 1 << 20


def test_the_cache_refuses_what_is_volatile_large_or_of_another_snapshot():
    cache = ResultCache(1)
    cache.get("two", "")
    cache.put("one", "late", answer(1))
    cache.put("two", "volatile", answer(1, volatile=True))
    cache.put("two", "large", answer(500_000))
    cache.put("two", "kept", answer(1))
    assert [key for key in ("late", "volatile", "large", "kept") if cache.get("two", key)] == ["kept"]
    assert cache.get("three", "kept") is None
