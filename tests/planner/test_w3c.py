"""The W3C suites, driven by their manifests, from a query's text to the result that they expect."""

from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from pyoxigraph import (
    CanonicalizationAlgorithm,
    Dataset,
    NamedNode,
    Quad,
    QueryBoolean,
    Store,
    parse,
    parse_query_results,
)

from ordito.ontology.namespaces import PREFIXES
from ordito.queries.guard import BadSyntax, Refused, check_with_engine
from ordito.queries.prepare import prepare
from ordito.queries.syntax import parser
from ordito.queries.syntax.writer import write
from tests.planner.stores import SETTINGS, UNPLANNED, MemorySnapshot, answer

PROLOGUE = """PREFIX mf: <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#>
PREFIX qt: <http://www.w3.org/2001/sw/DataAccess/tests/test-query#>"""
RESULT_SET = "PREFIX rs: <http://www.w3.org/2001/sw/DataAccess/tests/result-set#>"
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


def test_syntax_suites_get_their_verdict(manifests):
    tests = manifests(
        'SELECT ?kind ?file { ?t a ?kind ; mf:action ?file FILTER CONTAINS(STR(?kind), "Syntax") }'
    )
    assert len(tests) > 290
    unlike_w3c = []
    for kind, file in tests:
        verdict = accepts(prepare, read(file), SETTINGS, base_iri=file)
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


def stored(terms):
    """As the store spells them: it keeps the value of a number or a date, not its text."""
    store = Store()
    store.extend(Quad(DEFAULT, NamedNode(f"urn:{n}"), term) for n, term in enumerate(terms))
    return {terms[int(quad.predicate.value[4:])]: str(quad.object) for quad in store}


def expected(file):
    """A boolean, a set of triples, or rows as dictionaries."""
    if file.endswith((".srx", ".srj", ".tsv")):
        results = parse_query_results(path=path(file))
        if isinstance(results, QueryBoolean):
            return bool(results)
        names = [variable.value for variable in results.variables]
        return spelled([{name: row[name] for name in names if row[name] is not None} for row in results])
    store = Store()
    store.load(path=path(file), base_iri=file)
    for (truth,) in store.query(RESULT_SET + "SELECT ?b { ?set rs:boolean ?b }"):
        return truth.value == "true"
    if not store.query(RESULT_SET + "ASK { ?set a rs:ResultSet }"):
        graph = Dataset(store)
        graph.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
        return set(graph)
    rows = {}
    for row, name, value in store.query(
        RESULT_SET
        + """SELECT ?row ?name ?value { ?set rs:solution ?row OPTIONAL { ?row rs:index ?n }
        OPTIONAL { ?row rs:binding [ rs:variable ?name ; rs:value ?value ] } } ORDER BY ?n"""
    ):
        rows.setdefault(row, {}).update({name.value: value} if name else {})
    return spelled(list(rows.values()))


def spelled(rows):
    spelling = stored([term for row in rows for term in row.values()])
    return [{name: spelling[term] for name, term in row.items()} for row in rows]


def comparable(rows, in_order):
    """Blank nodes are told apart only by how many there are."""
    blanks = {term for row in rows for term in row.values() if term.startswith("_:")}
    lines = [sorted((name, "_:" if term in blanks else term) for name, term in row.items()) for row in rows]
    return len(blanks), lines if in_order else sorted(lines)


def agrees(ours, theirs, query):
    if not isinstance(ours, tuple):
        return ours == theirs
    names, rows = ours
    rows = [{name: term for name, term in zip(names, row, strict=True) if term} for row in rows]
    if query.select.modifier == "REDUCED":
        rows, theirs = (
            [dict(row) for row in {frozenset(row.items()) for row in side}] for side in (rows, theirs)
        )
    in_order = bool(query.select.order_by)
    return comparable(rows, in_order) == comparable(theirs, in_order)


# The known departures, which docs/semantics.md lists.
DIFFERENT = {
    # The store keeps the value of a number, not its spelling: 01 is 1.
    *["open-eq-01", "eq-graph-1", "eq-graph-2", "dawg-str-1", "dawg-str-2", "distinct-1", "distinct-9"],
    *["sameTerm-simple", "sameTerm-eq", "sameTerm-not-eq"],
    "date-2",  # A date with no time zone is unequal to the same day with one.
    "bnode01",  # BNODE("a") is the same node in every row.
    "dawg-optional-filter-005-simplified",  # SPARQL 1.1 chose this test's twin, which expects the opposite.
}


@pytest.mark.parametrize("settings", [SETTINGS, UNPLANNED], ids=["planned", "unplanned"])
def test_evaluation_suites_give_their_expected_results(manifests, settings):
    tests = manifests(
        """SELECT ?t ?file ?result
        { ?t a mf:QueryEvaluationTest ; mf:action/qt:query ?file ; mf:result ?result
        FILTER (!REGEX(STR(?file), "/(entailment|service)/")) }"""
    )
    assert len(tests) > 450
    different = set()
    for test, file, result in tests:
        query = parser.parse(read(file), PREFIXES, file)
        snapshot, named = snapshot_of(test, manifests, query)
        dataset = {} if query.dataset else {"default_graph": DEFAULT, "named_graphs": named}
        ours = answer(snapshot, read(file), settings, file, **dataset)[1]
        if not agrees(ours, expected(result), query):
            different.add(test.rpartition("#")[2])
    assert different == DIFFERENT
