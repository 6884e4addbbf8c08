"""Real clients, with their defaults."""

import json
import shutil
import subprocess

import pytest
import rdflib
import SPARQLWrapper
from rdflib.plugins.stores.sparqlstore import SPARQLStore

from tests.conftest import ROOT

PATTERN = "?work <http://purl.org/dc/terms/creator> <http://vocab.getty.edu/ulan/500115312>"
SELECT, CONSTRUCT = f"SELECT ?work WHERE {{ {PATTERN} }}", f"CONSTRUCT WHERE {{ {PATTERN} }}"


@pytest.fixture(scope="module")
def works(snapshot):
    found = {row["work"].value for row in snapshot.store.query(SELECT, use_default_graph_as_union=True)}
    assert len(found) > 3
    return found


@pytest.mark.parametrize("method", ["GET", "POST"])
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_sparqlwrapper(example_url, works, method):
    def result(query, format=None):
        client = SPARQLWrapper.SPARQLWrapper(example_url + "/sparql")
        client.setMethod(method)
        client.setQuery(query)
        if format:
            client.setReturnFormat(format)
        return client.queryAndConvert()

    assert {node.firstChild.data for node in result(SELECT).getElementsByTagName("uri")} == works
    assert {row["work"]["value"] for row in result(SELECT, "json")["results"]["bindings"]} == works
    assert set(result(SELECT, "csv").decode().split()) == {"work", *works}
    assert set(result(SELECT, "tsv").decode().split()) == {"?work", *(f"<{work}>" for work in works)}
    turtle = rdflib.Graph().parse(data=result(CONSTRUCT, "turtle"))
    for graph in (result(CONSTRUCT), result(CONSTRUCT, "json-ld"), turtle):
        assert set(map(str, graph.subjects())) == works
    with pytest.raises(SPARQLWrapper.SPARQLExceptions.QueryBadFormed, match="line 1"):
        result("SELECT")


@pytest.mark.parametrize("kind", [rdflib.Graph, rdflib.Dataset])
def test_rdflib(example_url, works, kind):
    graph = kind(SPARQLStore(example_url + "/sparql"))
    assert {str(row.work) for row in graph.query(SELECT)} == works
    assert {str(triple[0]) for triple in graph.query(CONSTRUCT)} == works
    assert graph.query(f"ASK {{ {PATTERN} }}").askAnswer
    caravaggio = rdflib.URIRef("http://vocab.getty.edu/ulan/500115312")
    assert set(map(str, graph.subjects(rdflib.DCTERMS.creator, caravaggio))) == works


def test_curl(example_url, works):
    if not shutil.which("curl"):
        pytest.skip("curl is not installed")
    command = ["curl", "-sf", example_url + "/sparql", "--data-urlencode", f"query={SELECT}"]
    found = json.loads(subprocess.check_output(command, timeout=60))
    assert {row["work"]["value"] for row in found["results"]["bindings"]} == works


def test_comunica(example_url, works):
    script = ROOT / "node_modules/@comunica/query-sparql/bin/query.js"
    if not (script.exists() and shutil.which("node")):
        pytest.skip("Comunica is not installed: run `npm install`")
    if subprocess.run(["node", "-e", "require('undici')"], cwd=ROOT, capture_output=True).returncode:
        pytest.skip("Comunica's HTTP library, undici, needs a newer Node.js")
    found = json.loads(
        subprocess.check_output(["node", script, example_url + "/sparql", SELECT], timeout=120)
    )
    assert {row["work"] for row in found} == works
