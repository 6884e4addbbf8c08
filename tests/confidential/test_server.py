"""A server never shows what the site has withdrawn, nor where the site keeps its files."""

import shutil

import pytest
import requests

from ordito.api.web import following
from ordito.base.errors import QueryError
from ordito.queries.running import pool
from ordito.store.snapshot.current import Snapshots
from tests.endpoint.asking import until
from tests.provider.oai import served
from tests.sites import SmallSite, record

KEPT = record("kept", ("dc:title", "Canestra di frutta"))
SECRET = record("intervista-rossi", ("dc:title", "Segreto"))
TITLES = {"query": "SELECT ?t { ?r dc:title ?t }"}
ROUTES = (
    "/",
    "/search?q=Segreto",
    "/api/search?q=%22di+frutta%22",
    "/oai?verb=ListRecords&metadataPrefix=oai_dc",
    "/feed/1-250",
    "/sitemap-0.xml",
    "/.well-known/void",
    "/dumps/all.nt.gz",
)


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setattr(following, "_SECONDS_BETWEEN_TRIES", 0)
    site = SmallSite(tmp_path)
    site.harvest("s", [KEPT, SECRET])
    return site


def copy_pointer(site, replica):
    shutil.copy(Snapshots(site.path).pointer, replica / "snapshots")


def copy_snapshot(site, replica):
    folder = Snapshots(site.path).current()
    return shutil.copytree(folder, replica / "snapshots" / folder.name)


@pytest.fixture
def replica(site, tmp_path):
    copy_snapshot(site, tmp_path / "replica")
    copy_pointer(site, tmp_path / "replica")
    return tmp_path / "replica"


def test_a_server_that_is_behind_shows_nothing_says_so_and_catches_up(site, replica, tmp_path, caplog):
    with served(replica, lifespan="on") as client:
        assert "Segreto" in client.get("/sparql", params=TITLES).text
        site.harvest("s", [KEPT])
        copy_pointer(site, replica)
        for route in (*ROUTES, "/sparql?query=ASK{}", "/health"):
            for accept in ("text/html", "*/*"):
                response = client.get(route, headers={"Accept": accept})
                assert response.status_code == 503
                assert tmp_path.name not in response.text
        assert client.get("/health").json()["status"] == "behind"
        assert "ordito_behind 1" in client.get("/metrics").text
        assert caplog.text.count("Nothing is served") == 1

        copy_snapshot(site, replica)
        assert client.get("/health").json()["status"] == "ok"
        titles = client.get("/sparql", params=TITLES).text
        assert "Canestra" in titles
        assert "Segreto" not in titles


def test_a_copy_that_lacks_any_one_file_is_refused_or_answers_in_full(site, replica):
    def answers():
        found = [client.get(route) for route in (ROUTES[2], ROUTES[4], ROUTES[7])]
        return [(response.status_code, response.content) for response in found]

    with served(replica) as client:
        site.harvest("s", [KEPT])
        folder = copy_snapshot(site, replica)
        copy_pointer(site, replica)
        whole = answers()
        pointer = replica / "snapshots" / "current.json"
        refused = set()
        for file in [file for file in folder.rglob("*") if file.is_file()]:
            aside = file.rename(replica / "aside")
            pointer.write_text(pointer.read_text() + " ")
            if client.get("/health").status_code == 503:
                refused.add(file.suffix)
            else:
                assert answers() == whole, file
            aside.replace(file)
        assert refused >= {".tsv", ".sst", ".pos", ".json"}


def test_a_file_that_vanishes_is_an_error_and_fails_the_health_check(site, tmp_path):
    with served(site.path) as client:
        shutil.rmtree(Snapshots(site.path).current() / "changes")
        response = client.get("/feed/1-250")
        assert response.status_code == 503
        assert tmp_path.name not in response.text
        assert client.get("/health").status_code == 503


def test_health_fails_while_the_query_workers_cannot_read(site, tmp_path, monkeypatch):
    # The server itself has the files open, and is kept from looking again.
    monkeypatch.setattr(following, "_SECONDS_BETWEEN_TRIES", 1000)
    with served(site.path, lifespan="on") as client:
        site.harvest("s", [KEPT])
        assert client.get("/health").status_code == 200
        graph = Snapshots(site.path).current() / "graph"
        aside = graph.rename(tmp_path / "aside")
        response = client.get("/sparql", params=TITLES)
        assert response.status_code == 503
        assert tmp_path.name not in response.text
        assert "query workers" in client.get("/health").json()["problem"]
        aside.rename(graph)
        until(lambda: client.get("/health").ok, 30)


def test_health_fails_while_no_query_worker_starts(site, monkeypatch):
    def fail(setup):
        raise OSError("no memory")

    monkeypatch.setattr(pool, "WorkerProcess", fail)
    with served(site.path, lifespan="on") as client:
        until(lambda: client.get("/health").status_code == 503, 30)


def test_the_engines_complaint_about_a_file_is_not_passed_on(site, tmp_path, monkeypatch):
    def fail(self, job, client):
        raise QueryError(f"The query cannot be evaluated: Corruption: bad block in {job.folder}/graph/1.sst")

    monkeypatch.setattr(pool.Pool, "submit", fail)
    with served(site.path, lifespan="on") as client:
        for accept in ("text/html", "text/csv"):
            response = client.get("/sparql", params=TITLES, headers={"Accept": accept})
            assert response.status_code == 503
            assert tmp_path.name not in response.text


@pytest.mark.parametrize(("kind", "status"), [(PermissionError, 503), (RuntimeError, 500)])
def test_an_unforeseen_failure_names_no_file(site, tmp_path, monkeypatch, kind, status):
    def fail(*_):
        raise kind(f"cannot read {site.path}")

    monkeypatch.setattr("ordito.api.sitemap.routes._listing", fail)
    with served(site.path) as client:
        for accept in ("text/html", "*/*"):
            response = requests.get(client.url + "/sitemap.xml", headers={"Accept": accept}, timeout=60)
            assert response.status_code == status
            assert tmp_path.name not in response.text


def test_only_its_deletion_names_a_withdrawn_record(site, monkeypatch):
    monkeypatch.setattr("ordito.api.feed.routes.PAGE", 2)
    routes = [route.replace("1-250", "1-2") for route in ROUTES]
    with served(site.path) as client:
        before = {route: client.get(route) for route in routes}
        assert "intervista-rossi" in before["/feed/1-2"].text
        site.harvest("s", [KEPT])
        naming = [route for route in routes if "intervista-rossi" in client.get(route).text]
        assert naming == ["/oai?verb=ListRecords&metadataPrefix=oai_dc"]
        assert [entry.deleted for entry in client.harvest() if "intervista" in entry.identifier] == [True]
        assert "kept" in client.get("/feed/1-2").text
        deletion = client.get("/feed/3-4").text
        assert "as:Delete" in deletion
        assert "intervista-rossi" in deletion
        # No cache may answer without asking again.
        assert not [route for route in routes if "max-age" in before[route].headers.get("Cache-Control", "")]


def test_a_withdrawn_records_page_says_nothing_of_it(site):
    (path,) = [change.path for change in site.snapshot().changes.read(1, 2) if "rossi" in change.path]
    site.harvest("s", [KEPT])
    with served(site.path) as client:
        for route in (path, path.replace("/id/", "/doc/"), path + "?_profile=schema"):
            response = client.get(route, headers={"Accept": "text/html"})
            assert response.status_code == 410
            assert "Segreto" not in response.text


def test_a_snapshot_that_is_replaced_while_its_lease_is_taken_is_not_opened(site, monkeypatch):
    reader = Snapshots(site.path)
    hold = reader._hold

    def publish_first(folder, held):
        monkeypatch.setattr(reader, "_hold", hold)
        site.harvest("s", [KEPT])
        hold(folder, held)

    monkeypatch.setattr(reader, "_hold", publish_first)
    assert reader.open().manifest.records == {"s": 1}
