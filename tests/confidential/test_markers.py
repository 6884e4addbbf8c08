"""Random histories give away no marker. ORDITO_MARKER_SEEDS=1-20 runs more of them."""

import logging
import os

import pytest

from ordito.ingest.publication import publisher
from tests.confidential.markers.history import History
from tests.confidential.markers.searching import in_plain, in_snapshot

FIRST, _, LAST = os.environ.get("ORDITO_MARKER_SEEDS", "0-0").partition("-")
# A public marker must turn up in each, or a secret one could be there unseen.
SHOWING_RECORDS = {
    *("/sparql", "/oai", "/feed/{span}", "/dumps/{name:path}", "/sitemap-{name}.xml", "/doc/{name:path}"),
    *("/api/search", "/api/suggest", "/search", "/search/{facet}", "/who", "/list", "/export.{suffix}"),
    *("/rss.xml", "static.xml", "report", "output"),
}


@pytest.fixture(autouse=True)
def quick_and_talkative(monkeypatch, caplog):
    monkeypatch.setattr(publisher, "_SECONDS_FOR_READERS", 0)
    caplog.set_level(logging.DEBUG, "ordito")


@pytest.mark.parametrize("seed", range(int(FIRST), int(LAST or FIRST) + 1))
def test_no_history_gives_away_a_marker(tmp_path, caplog, seed):
    with History(tmp_path, seed, caplog) as history:
        history.check()
        steps = list(History.STEPS)
        history.chance.shuffle(steps)
        for step in steps:
            history.take(step)
    print(dict(history.counts))
    assert [outlet for outlet in SHOWING_RECORDS if not history.seen[outlet]] == []


def test_text_that_is_not_purged_is_found_in_the_compressed_files(tmp_path, caplog, monkeypatch):
    monkeypatch.setattr(publisher, "needs_fresh_files", lambda ledger: False)
    with History(tmp_path, 0, caplog) as history:
        before = history.model.public()
        history.remove_or_add_again()
        withdrawn = before - history.model.allowed_in_files()
        folder = history.site.snapshot().folder
        found = in_snapshot(folder)
        assert withdrawn
        assert withdrawn <= found[".sst"] & found[".store"] & found[".term"]
        assert not withdrawn <= in_plain(b"".join(file.read_bytes() for file in folder.rglob("*.store")))
        with pytest.raises(AssertionError, match=r"The snapshot's .* gives away"):
            history.check()
