"""The W3C evaluation suites on the columns, against the results that the suites expect."""

from collections import Counter, defaultdict
from dataclasses import replace

from pyoxigraph import (
    CanonicalizationAlgorithm,
    Dataset,
    Literal,
    NamedNode,
    Quad,
    QueryBoolean,
    Store,
    parse,
    parse_query_results,
)

from ordito.ontology.namespaces import PREFIXES
from ordito.queries.columns.engine import GaveUp
from ordito.queries.columns.sql import NotTranslated
from ordito.queries.syntax import parser
from ordito.queries.syntax.writer import write
from tests.columns.graphs import ColumnGraph
from tests.planner.stores import run
from tests.planner.test_w3c import manifests, path, read  # noqa: F401

TESTS = (
    "SELECT ?t ?file ?result { ?t a mf:QueryEvaluationTest ; mf:action/qt:query ?file ; mf:result ?result }"
)
# A graph that no query names, since columns cannot be empty.
FILLER = Quad(*[NamedNode("urn:x-test:filler")] * 4)


def comparable(answer):
    """Columns by name, and blank nodes without their labels."""
    if not isinstance(answer, tuple):
        return answer
    names, rows = answer
    return Counter(
        frozenset(
            (name, "_:" if term[0] == "_" else term) for name, term in zip(names, row, strict=True) if term
        )
        for row in rows
    )


def as_stored(term):
    if not isinstance(term, Literal):
        return term and str(term)
    return str(next(Store().query(f"SELECT ({term} AS ?term) {{}}"))[0])


def expected_in_rdf(file):
    """The older suites write a table as a graph."""
    store = Store()
    store.load(path=path(file), base_iri=file)

    def ask(text):
        return store.query(text, prefixes={"rs": "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"})

    if not ask("ASK { ?set a rs:ResultSet }"):
        graph = Dataset(store)
        graph.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
        return set(graph)
    if ask("ASK { ?set rs:boolean ?answer }"):
        return bool(ask("ASK { ?set rs:boolean true }"))
    rows = {row: {} for (row,) in ask("SELECT ?row { ?set rs:solution ?row }")}
    for row, name, term in ask("SELECT ?r ?n ?t { ?r rs:binding [ rs:variable ?n ; rs:value ?t ] }"):
        rows[row][name.value] = str(term)
    names = sorted({name for row in rows.values() for name in row})
    return names, [tuple(map(row.get, names)) for row in rows.values()]


def expected(file):
    if not file.endswith((".srx", ".srj", ".tsv")):
        return expected_in_rdf(file)
    results = parse_query_results(path=path(file))
    if isinstance(results, QueryBoolean):
        return bool(results)
    return [variable.value for variable in results.variables], [tuple(map(as_stored, row)) for row in results]


def dataset_of(test, query, manifests):  # noqa: F811
    """As clauses. Each file of data is the graph of that name."""
    clauses = [
        (clause, f"<{file}>")
        for clause, property in (("FROM", "qt:data"), ("FROM NAMED", "qt:graphData"))
        for (file,) in manifests(f"SELECT ?file {{ <{test}> mf:action/{property} ?file }}")
    ]
    return query.dataset or tuple(clauses) or (("FROM", "<urn:x-test:empty>"),)


def graph_of(queries, folder):
    quads = [
        Quad(*quad.triple, NamedNode(file))
        for file in sorted({name[1:-1] for query in queries for _, name in query.dataset})
        if file.startswith("file:")
        for quad in parse(path=path(file), base_iri=file, rename_blank_nodes=True)
    ]
    return ColumnGraph([*quads, FILLER], folder)


def verdict(graph, query, result):
    try:
        ours = comparable(graph.answer_tree(query))
    except (NotTranslated, GaveUp):
        return "left to Oxigraph"
    if ours == comparable(expected(result)):
        return "as expected"
    # Like the columns, Oxigraph stores "01" and "1" as one term, which some tests tell apart.
    return "as Oxigraph" if ours == comparable(run(graph, write(query), False)) else "wrong"


def test_evaluation_suites(manifests, tmp_path):  # noqa: F811
    suites = defaultdict(dict)
    for test, file, result in manifests(TESTS):
        query = parser.parse(read(file), PREFIXES, file)
        suites[path(file).parent][test] = replace(query, dataset=dataset_of(test, query, manifests)), result
    verdicts = defaultdict(list)
    for number, suite in enumerate(suites.values()):
        graph = graph_of([query for query, _ in suite.values()], tmp_path / str(number))
        for test, (query, result) in suite.items():
            verdicts[verdict(graph, query, result)].append(test.rpartition("#")[2])
    counts = {name: len(tests) for name, tests in verdicts.items()}
    assert verdicts["wrong"] == []
    assert counts["as expected"] > 400
    assert counts["left to Oxigraph"] < 100
    assert counts["as Oxigraph"] <= 12
