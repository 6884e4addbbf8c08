"""Publishing to, and answering from, real Oxigraph and Virtuoso servers."""

from contextlib import ExitStack

import pytest
import requests
from pyoxigraph import NamedNode, QueryResultsFormat, parse_query_results

from benchmarks import peers
from ordito.base.errors import SiteError
from ordito.base.http import HttpFailure
from ordito.ingest.publication import outbox
from ordito.store.external import RemoteStore
from ordito.store.settings.file import edit_settings
from tests.serving import serving
from tests.sites import SmallSite, record


def work(number, title):
    fields = [
        ('dc:title xml:lang="it"', title),
        ("dc:date", "1530"),
        ('dc:subject xml:lang="it"', "affresco"),
    ]
    return record(
        f"oai:a:{number}", *fields, ("dc:creator", f"Maestro di {title}"), ("dcterms:isPartOf", "oai:a:0")
    )


@pytest.fixture(scope="module", params=["oxigraph", "virtuoso"])
def store(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    if not (peers.OXIGRAPH if request.param == "oxigraph" else peers.VIRTUOSO):
        pytest.skip(f"{request.param} is not installed")
    with ExitStack() as stack:
        if request.param == "oxigraph":
            url, paths = (
                stack.enter_context(peers.oxigraph(folder, writable=True)),
                ("/store", "/update", "/query"),
            )
        else:
            url = stack.enter_context(peers.virtuoso(folder)).url
            paths = ("/sparql-graph-crud-auth", "/sparql-auth", "/sparql")
        yield dict(
            zip(("graph_store_url", "update_url", "query_url"), (url + path for path in paths), strict=True)
        )


@pytest.fixture
def site(store, tmp_path, monkeypatch):
    monkeypatch.setenv("ORDITO_STORE_USER", peers.VIRTUOSO_USER)
    monkeypatch.setenv("ORDITO_STORE_PASSWORD", peers.VIRTUOSO_PASSWORD)
    site = SmallSite(tmp_path, f"http://{tmp_path.name.replace('_', '-')}.example")
    site.load("terms", [("fresco", "affresco", None)])
    site.harvest("a", [work(0, "Ciclo"), work(1, 'Pietà "Rondanini" \\ {x}\nseconda riga'), work(2, "Mosè")])
    edit_settings(site.folder.settings_file, lambda document: document.update(external=store))
    site.publish()
    return site


def copied(site, store):
    query = f'SELECT ?s ?p ?o ?g {{ GRAPH ?g {{ ?s ?p ?o }} FILTER(STRSTARTS(STR(?g), "{site.base_url}/")) }}'
    response = requests.post(
        store["query_url"], {"query": query}, headers={"Accept": "application/sparql-results+xml"}, timeout=60
    )
    return {_plain(row) for row in parse_query_results(response.content, QueryResultsFormat.XML)}


def held(site):
    return {_plain(quad) for quad in site.snapshot().store}


def _plain(terms):
    """Stores write numbers and times in their own ways."""
    return tuple(
        term
        if isinstance(term, NamedNode) or not term.datatype.value.endswith(("decimal", "dateTime"))
        else term.datatype
        for term in terms
    )


def test_only_changes_are_sent_and_the_copy_stays_equal(site, store, monkeypatch):
    assert copied(site, store) == held(site)
    sent, post = [], RemoteStore.post
    monkeypatch.setattr(
        RemoteStore, "post", lambda self, url, **more: sent.append(more["data"]) or post(self, url, **more)
    )
    site.harvest("a", [work(0, "Ciclo"), record("oai:a:1"), work(2, "Mosè"), work(3, "David")])
    assert ("David" in str(sent), "Mos" in str(sent)) == (True, False)
    assert copied(site, store) == held(site)
    site.folder.set_source("a", withhold={"fields": ["dc:creator"]})
    site.publish()
    assert copied(site, store) == held(site)


def test_sending_resumes_after_a_failure(site, store, monkeypatch):
    monkeypatch.setattr(outbox, "_ADDED_AT_ONCE", 5)
    calls, post = [], RemoteStore.post

    def loses_the_third_answer(self, url, **options):
        calls.append(post(self, url, **options))
        if len(calls) == 3:
            raise HttpFailure("the connection broke")
        return calls[-1]

    monkeypatch.setattr(RemoteStore, "post", loses_the_third_answer)
    with pytest.raises(SiteError, match="ordito publish"):
        site.harvest("a", [work(0, "Ciclo"), work(1, "Giudizio"), work(2, "Diluvio"), work(3, "David")])
    assert copied(site, store) != held(site)
    site.publish()
    assert copied(site, store) == held(site)


def test_the_endpoint_answers_from_the_store_behind_the_same_guard(site, store):
    graph = f"{site.base_url}/graph/source/a"
    only_there = (
        f'INSERT DATA {{ GRAPH <{graph}> {{ <urn:x:1> <http://purl.org/dc/elements/1.1/title> "Altrove" }} }}'
    )
    assert RemoteStore().post(store["update_url"], data={"update": only_there}, timeout=60).ok
    not_ours = 'INSERT DATA { GRAPH <urn:x:private> { <urn:x:2> <urn:x:says> "segreto" } }'
    assert RemoteStore().post(store["update_url"], data={"update": not_ours}, timeout=60).ok
    with serving(site.path) as url:

        def ask(query, accept="text/csv"):
            return requests.get(url + "/sparql", {"query": query}, headers={"Accept": accept}, timeout=60)

        assert ask("SELECT (COUNT(*) AS ?n) { ?r dc:title ?t }").text.split() == ["n", "4"]
        assert ask('ASK { ?r dc:title "Altrove" }', "*/*").json()["boolean"] is True
        assert "Altrove" in ask("CONSTRUCT WHERE { <urn:x:1> ?p ?o }", "application/ld+json").text
        assert ask('SELECT ?t { ?r text:query "mose" ; dc:title ?t }').text.split() == ["t", "Mosè"]
        assert ask(f"SELECT * {{ SERVICE <{store['query_url']}> {{ ?s ?p ?o }} }}").status_code in (400, 403)
        assert ask(f"DROP GRAPH <{graph}>").status_code in (400, 403)
        assert ask('SELECT (<bif:length>("abc") AS ?n) {}').status_code == 403
        for private in (
            "SELECT ?o FROM <urn:x:private> { ?s ?p ?o }",
            "SELECT ?o { GRAPH ?g { <urn:x:2> ?p ?o } }",
        ):
            assert ask(private).text.split() == ["o"]
