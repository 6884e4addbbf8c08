"""Site.graph(), judged by rdflib's own reading of the site's dump."""

import io
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from itertools import product
from types import SimpleNamespace

import pyoxigraph
import pytest
import rdflib
from rdflib import DC, Literal, URIRef
from rdflib.plugins.sparql import prepareQuery

from ordito.sdk import QueryError, Site, UsageError
from ordito.sdk.graph import SnapshotStore
from ordito.store.snapshot.current import Snapshots
from tests.sites import SmallSite, record


@pytest.fixture
def small(tmp_path):
    small = SmallSite(tmp_path)
    small.harvest("a", [record("1", ("dc:title", "Cenacolo"), ("dc:date", "1498"))])
    return small


@pytest.fixture(scope="module")
def graph(example_site):
    return Site(example_site).graph()


@pytest.fixture
def endpoint():
    """The address of a SPARQL endpoint that has one answer, and the requests that it got."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            body = b'{"head":{"vars":["x"]},"results":{"bindings":[{"x":{"type":"literal","value":"far"}}]}}'
            self.send_response(200)
            self.send_header("Content-Type", "application/sparql-results+json")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        do_POST = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/sparql", requests
        server.shutdown()


def test_it_holds_what_the_dump_does(graph, example_site, monkeypatch):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    dump = io.BytesIO()
    Site(example_site).export(dump, format="nt")
    expected = rdflib.Graph().parse(data=dump.getvalue(), format="nt")
    assert len(graph) == len(expected) > 1000
    assert set(rdflib.Graph().parse(data=graph.serialize(format="nt"), format="nt")) == set(expected)
    for subject, predicate, value in sorted(expected)[::97]:
        for pattern in [(subject, None, None), (None, predicate, value), (subject, predicate, value)]:
            assert set(graph.triples(pattern)) == set(expected.triples(pattern))


def test_a_triple_in_several_graphs_is_given_once(tmp_path):

    store = pyoxigraph.Store(tmp_path / "graph")
    triples = list(product(["a:s", "a:t"], ["a:p", "a:q"], ["a:o", "a:u"]))
    quads = [f"<{s}> <{p}> <{o}> <a:g{number}> ." for number in range(3) for s, p, o in triples]
    store.load("\n".join(quads), pyoxigraph.RdfFormat.N_QUADS)
    graph = rdflib.Graph(SnapshotStore(SimpleNamespace(store=store), None))
    assert len(graph) == 8
    for pattern in product([URIRef("a:s"), None], [URIRef("a:p"), None], [URIRef("a:o"), None]):
        assert len(list(graph.triples(pattern))) == 2 ** pattern.count(None), pattern


def test_patterns_queries_and_turtle(small):
    graph = Site(small.path).graph()
    title = Literal("Cenacolo")
    (work,) = graph.subjects(DC.title, title)
    assert (title, None, None) not in graph
    assert (URIRef("no-scheme"), None, None) not in graph
    assert 'dc:title "Cenacolo"' in graph.serialize(format="turtle")
    (row,) = graph.query("SELECT ?w ?y ?none { ?w my:title ?t ; ordito:yearFrom ?y }", initNs={"my": DC})
    assert (row.w, row.y.toPython(), row.none) == (work, 1498, None)
    assert graph.query("ASK { ?w dc:title 'Gioconda' }").askAnswer is False
    assert list(graph.query("CONSTRUCT WHERE { ?w dc:title ?t }")) == [(work, DC.title, title)]
    text = "SELECT ?t { ?w dc:title ?t }"
    for query in (text, prepareQuery(text, {"dc": DC})):
        assert list(graph.query(query, initBindings={"w": work})) == [(title,)]
        assert list(graph.query(query, initBindings={"w": DC.title})) == []


@pytest.mark.parametrize(
    "write",
    [
        lambda graph: graph.add((DC.title, DC.title, DC.title)),
        lambda graph: graph.addN([(DC.title, DC.title, DC.title, graph)]),
        lambda graph: graph.remove((None, None, None)),
        lambda graph: graph.update("DELETE WHERE { ?s ?p ?o }"),
        lambda graph: graph.parse(data="<a:a> <a:b> <a:c> .", format="nt"),
    ],
)
def test_writes_are_refused(graph, write):
    with pytest.raises(UsageError, match="read-only"):
        write(graph)


def test_it_keeps_its_snapshot_until_it_is_closed(small):
    graph = Site(small.path).graph()
    folder = Snapshots(small.path).current()
    small.harvest("a", [record("1", ("dc:title", "Gioconda"))])
    assert list(graph.objects(None, DC.title)) == [Literal("Cenacolo")]
    assert graph.query("ASK { ?w dc:title 'Cenacolo' }").askAnswer
    graph.close()
    small.publish()
    assert not folder.exists()
    with pytest.raises(UsageError, match="closed"):
        graph.value(DC.title, DC.title)


def test_service_makes_no_request_unless_allowed(small, endpoint):
    url, requests = endpoint
    service = f"SERVICE <{url}> {{ ?x ?p ?o }}"
    plain = f"SELECT ?x {{ {service} }}"
    graph = Site(small.path).graph()
    for text in (plain, f"ASK {{ ?s ?q ?v FILTER EXISTS {{ {service} }} }}", f"ASK {{ {{ {plain} }} }}"):
        for options in ({}, {"initBindings": {"p": DC.title}}, {"use_store_provided": False}):
            with pytest.raises(QueryError, match="refused"):
                graph.query(text, **options)
    for text in (plain, f"ASK FROM <{url}> {{ ?s ?p ?o }}"):
        with pytest.raises(QueryError, match="refused"):
            graph.query(prepareQuery(text))
    assert requests == []

    with small.folder.settings_file.open("a", encoding="utf-8") as settings:
        settings.write(f'\n[sparql]\nallowed_services = ["{url}"]\n')
    assert list(Site(small.path).graph().query(plain)) == [(Literal("far"),)]
    assert len(requests) == 1
