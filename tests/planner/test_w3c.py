"""The W3C suites, driven by their manifests, through `prepare` and on bare Oxigraph."""

from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from pyoxigraph import NamedNode, Quad, Store, parse

from ordito.ontology.namespaces import PREFIXES
from ordito.queries.guard import BadSyntax, Refused, check_with_engine
from ordito.queries.prepare import prepare
from ordito.queries.syntax import parser
from ordito.queries.syntax.writer import write
from tests.planner.stores import SETTINGS, MemorySnapshot, both, run, unordered

PROLOGUE = """PREFIX mf: <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#>
PREFIX qt: <http://www.w3.org/2001/sw/DataAccess/tests/test-query#>"""
DEFAULT = NamedNode("urn:x-test:default")


@pytest.fixture(scope="module")
def manifests(data):
    store = Store()
    for file in sorted(data.glob("w3c/*/*/manifest.ttl")):
        store.load(path=file, base_iri=file.as_uri())
    return lambda query: [[term.value for term in row] for row in store.query(PROLOGUE + query)]


def path(iri):
    return Path(url2pathname(urlparse(iri).path))


def read(iri):
    return path(iri).read_bytes().decode("utf-8")


def accepts(check, *arguments, **options):
    try:
        check(*arguments, **options)
    except BadSyntax:
        return False
    except Refused:
        pass
    return True


def test_syntax_suites_get_oxigraphs_verdict(manifests):
    tests = manifests(
        'SELECT ?kind ?file { ?t a ?kind ; mf:action ?file FILTER CONTAINS(STR(?kind), "Syntax") }'
    )
    assert len(tests) > 290
    unlike_w3c = []
    for kind, file in tests:
        verdict = accepts(prepare, read(file), SETTINGS, base_iri=file)
        assert verdict == accepts(check_with_engine, read(file), file), file
        if verdict != ("Positive" in kind):
            unlike_w3c.append(path(file).name)
    # Oxigraph reads `?x<?a&&?b>?y` as comparisons, where the longest token would be an IRI.
    assert unlike_w3c == ["syn-bad-26.rq"]


def test_a_written_tree_reads_back_as_itself(data):
    files = [f for f in data.glob("w3c/*/*/*.rq") if accepts(check_with_engine, read(f.as_uri()), f.as_uri())]
    assert len(files) > 650
    for file in files:
        text = write(parser.parse(read(file.as_uri()), PREFIXES, file.as_uri()))
        check_with_engine(text, None)
        # Reading marks the labels of blank nodes again.
        assert write(parser.parse(text, {})).replace("_:u", "_:") == text, file


def snapshot_of(test, manifests, query):
    def quads(file, graph):
        return [
            Quad(*quad.triple, graph)
            for quad in parse(path=path(file), base_iri=file, rename_blank_nodes=True)
        ]

    def files(property):
        return [file for (file,) in manifests(f"SELECT ?file {{ <{test}> mf:action/{property} ?file }}")]

    named = {*files("qt:graphData"), *[iri[1:-1] for _, iri in query.dataset]}
    found = [quad for file in files("qt:data") for quad in quads(file, DEFAULT)]
    found += [quad for file in sorted(named) for quad in quads(file, NamedNode(file))]
    return MemorySnapshot(found), [NamedNode(file) for file in sorted(named)]


def test_evaluation_suites_give_oxigraphs_results(manifests):
    tests = manifests("SELECT ?t ?file { ?t a mf:QueryEvaluationTest ; mf:action/qt:query ?file }")
    compared = planned = 0
    for test, file in tests:
        text = read(file)
        if not accepts(check_with_engine, text, file):
            # The suite is right and Oxigraph is not, so it is given another spelling.
            check_with_engine(prepare(text, SETTINGS, base_iri=file).text, file)
            continue
        query = parser.parse(text, PREFIXES, file)
        snapshot, named = snapshot_of(test, manifests, query)
        # As the suite means it, and as a site serves it: with the union as the default graph.
        for dataset in ({} if query.dataset else {"default_graph": DEFAULT, "named_graphs": named}, {}):
            prepared, ours, bare = both(snapshot, text, file, **dataset)
            written = run(snapshot, write(query), not (query.dataset or dataset), **dataset)
            if prepared.volatile and prepared.form == "SELECT":
                assert len(ours[1]) == len(written[1]) == len(bare[1]), file
            elif query.select.order_by:
                assert ours == written == bare, file
            else:
                assert unordered(ours) == unordered(written) == unordered(bare), file
        compared += 1
        planned += prepared.text != text
    assert compared > 500
    assert planned > 120  # Enough of them are rewritten for the comparison to mean something.
