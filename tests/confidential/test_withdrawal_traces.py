"""What OAI-PMH sets, datestamps and an external store show after a withdrawal."""

import itertools

import pytest

from ordito.base.errors import SiteError
from ordito.ingest.publication import publisher
from ordito.store.settings.file import edit_settings
from ordito.store.snapshot import current
from tests.harvest.provider import Reply, Server
from tests.portal.visitor import Visitor
from tests.serving import ordito
from tests.sites import SmallSite, record

THEME = 'theme xmlns="https://w3id.org/ordito#"'
LIST = "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc"


@pytest.mark.parametrize("rule", [{"fields": ["ordito:theme"]}, {"records": {"dc:title": "Canto"}}])
def test_no_set_betrays_a_withheld_theme(tmp_path, rule):
    site = SmallSite(tmp_path)
    site.harvest("a", [record("canto", ("dc:title", "Canto"), (THEME, "music"))])
    assert site.snapshot().search.records.searcher.terms_with_prefix("themes", "")
    site.folder.set_source("a", withhold=rule)
    site.publish()
    visitor = Visitor(site.path)
    assert "theme:" not in visitor.get(LIST).text
    assert "canto" not in visitor.get(f"{LIST}&set=theme:music").text
    # A returning harvester must hear of it, so every theme's set says the same.
    for theme in ("music", "visual-arts"):
        assert 'status="deleted"' in visitor.get(f"{LIST}&set=theme:{theme}&from=2000-01-01").text


def test_the_history_is_trimmed_and_datestamps_stay(tmp_path, monkeypatch):
    monkeypatch.setattr(publisher, "_TRIM_EVERY", 4)
    site = SmallSite(tmp_path)
    records, stamps = {}, {}
    for day, name in zip(range(10, 21), itertools.chain("abbc", itertools.repeat("b")), strict=False):
        monkeypatch.setattr(current, "now", lambda day=day: f"2030-01-{day}T00:00:00Z")
        records[name] = record(name, ("dc:title", f"Stato {day}"))
        site.harvest("a", records.values())
        stamps[day - 9] = f"2030-01-{day}T00:00:00Z"
    snapshot = site.snapshot()
    assert [change for change, _ in snapshot.history] == [1, 2, 4, 10, 11]
    assert all(snapshot.went_live(change) == stamps[change] for change in (1, 2, 4, 11))


class StaleStore(Server):
    """Answers every query with what was withdrawn."""

    status = 204

    def respond(self, arguments, request):
        self.bodies.append(request.rfile.read(int(request.headers.get("Content-Length", 0))))
        if not request.path.endswith("/query"):
            return Reply(status=self.status)
        rows = '{"head":{"vars":["t"]},"results":{"bindings":[{"t":{"type":"literal","value":"Remoto"}}]}}'
        return Reply(rows.encode(), headers={"Content-Type": "application/sparql-results+json"})


def test_a_store_that_missed_a_withdrawal_is_not_asked_and_never_gets_the_text(tmp_path):
    site = SmallSite(tmp_path)
    kept = record("1", ("dc:title", "Aperto"))
    with StaleStore() as store:
        store.bodies = []
        urls = {"graph_store_url": store.url, "update_url": store.url, "query_url": store.url + "/query"}
        edit_settings(site.folder.settings_file, lambda document: document.update(external=urls))
        site.harvest("a", [kept])
        store.status = 503
        for second in (record("2", ("dc:title", "Segreto")), record("2")):
            with pytest.raises(SiteError, match="external store"):
                site.harvest("a", [kept, second])
        assert "Segreto" not in str(site.graph())
        assert "Aperto" in ordito("query", "SELECT ?t { ?r dc:title ?t }", site=site.path).stdout

        store.status, store.bodies = 204, []
        site.publish()
        assert b"Aperto" in b"".join(store.bodies)
        assert b"Segreto" not in b"".join(store.bodies)
        assert site.snapshot().external_query_url() == urls["query_url"]
