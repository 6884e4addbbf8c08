"""No location, rule, password or path is in a snapshot, but for the address of an open OAI-PMH endpoint."""

import pytest
from starlette.testclient import TestClient

from ordito.api.server.app import create_app
from ordito.api.web.context import Service
from ordito.ingest.publication import publish
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Record, Value
from ordito.sdk import pipeline
from ordito.store.ledger.harvest_state import HarvestRun, load_state
from ordito.store.ledger.harvesting import HarvestWriter
from ordito.store.settings.file import edit_settings
from tests.harvest.provider import Provider, Reply, Server, dc
from tests.sites import SmallSite, record


@pytest.fixture
def site(tmp_path):
    return SmallSite(tmp_path)


@pytest.fixture
def provider():
    with Provider() as provider:
        provider.put("oai:x:1", dc(title="Primavera"))
        yield provider


def add(site, name, location):
    pipeline.add_source(site.folder, name, location, pipeline.Options())


def shown(site):
    client = TestClient(create_app(Service(site.path)))
    routes = ("/oai?verb=ListRecords&metadataPrefix=oai_dc", "/.well-known/void")
    return [client.get(route).text for route in routes]


def stored(site):
    return b"".join(file.read_bytes() for file in site.folder.snapshots.rglob("*") if file.is_file())


def test_an_endpoint_is_published_without_credentials_or_query(site, provider):
    add(site, "a", provider.url.replace("//", "//utente:Zk3qT9@") + "?verb=Identify")
    assert site.snapshot().manifest.origins == {"a": provider.url}
    assert all(provider.url in text and "Zk3qT9" not in text for text in shown(site))
    assert b"Zk3qT9" not in stored(site)


def test_the_address_of_a_file_is_not_published(site):
    class Share(Server):
        path = "/s/Zk3qT9/interviste.csv"

        def respond(self, arguments, request):
            return Reply(b"identifier,title\n1,Intervista\n", headers={"Content-Type": "text/csv"})

    with Share() as share:
        add(site, "a", share.url)
    assert "Intervista" in shown(site)[0]
    assert "Zk3qT9" not in str(shown(site))
    assert b"Zk3qT9" not in stored(site)


def test_a_new_location_is_not_published_until_it_proves_an_endpoint(site, provider):
    add(site, "a", provider.url)
    site.folder.set_source("a", location=provider.url + "/Zk3qT9.csv")
    site.publish()
    assert site.snapshot().manifest.origins == {}


def test_a_rule_hides_the_endpoint_for_every_source_that_uses_it(site, provider):
    add(site, "a", provider.url)
    add(site, "b", provider.url)
    site.folder.set_source("a", withhold={"fields": ["dc:creator"]})
    site.publish()
    assert provider.url.encode() not in stored(site)


def test_a_private_mark_hides_the_endpoint(site, provider):
    add(site, "a", provider.url)
    with site.folder.writing("test") as ledger:
        run = HarvestRun("", full=False, prefix="oai_dc")
        writer = HarvestWriter(ledger, "a", load_state(ledger, "a"), run, "a")
        writer.add(Record("oai:x:2", (Value(DC + "description", "Nota", private="audience=internal"),)))
        writer.commit()
        publish(site.folder, ledger)
    site.harvest("b", [record("1", ("dc:title", "Altro"))])
    assert site.snapshot().manifest.origins == {}


def test_a_snapshot_has_no_private_setting_and_no_path(site, tmp_path):
    class Store(Server):
        def respond(self, arguments, request):
            request.rfile.read(int(request.headers["Content-Length"]))
            return Reply(status=204)

    site.harvest("a", [record("1", ("dc:title", "Lettera"))])
    rules = {"records": {"dc:title": "Zk3qT9"}}
    site.folder.set_source("a", mapping="Zk3qT9.toml", set="Zk3qT9", withhold=rules)
    site.folder.set_source("b", location="postgresql://utente:Zk3qT9@localhost/archivio")
    (site.path / "Zk3qT9.svg").write_text("<svg/>", encoding="utf-8")
    with Store() as store:
        keyed = store.url + "?auth=Zk3qT9"
        tables = {
            "external": {"graph_store_url": keyed, "update_url": store.url + "/Zk3qT9", "query_url": keyed},
            "sparql": {"allowed_services": [keyed]},
            "vocabularies": {"terms": {"url": keyed}},
            "portal": {"logo": "Zk3qT9.svg"},
        }
        edit_settings(site.folder.settings_file, lambda document: document.update(tables))
        site.publish()
        site.harvest("c", [record("1", ("dc:title", "Altro"))])
    site.graph()
    assert b"Zk3qT9" not in stored(site)
    assert tmp_path.name.encode() not in stored(site)
