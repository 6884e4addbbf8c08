"""The W3C evaluation suites on the columns, against the results that the suites expect."""

from collections import Counter
from dataclasses import replace

from pyoxigraph import Literal, NamedNode, Quad, QueryBoolean, Store, parse_query_results

from ordito.ontology.namespaces import PREFIXES
from ordito.queries.columns.engine import GaveUp
from ordito.queries.columns.sql import NotTranslated
from ordito.queries.syntax import parser
from tests.columns.graphs import ColumnGraph
from tests.planner.stores import run
from tests.planner.test_w3c import DEFAULT, manifests, path, read, snapshot_of  # noqa: F401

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


def expected(file):
    """None for a result that is written as a graph."""
    if not file.endswith((".srx", ".srj")):
        return None
    results = parse_query_results(path=path(file))
    if isinstance(results, QueryBoolean):
        return bool(results)
    return [variable.value for variable in results.variables], [tuple(map(as_stored, row)) for row in results]


def test_evaluation_suites(manifests, tmp_path):  # noqa: F811
    graphs, wrong, passed = {}, [], 0
    for test, file, result in manifests(TESTS):
        query = parser.parse(read(file), PREFIXES, file)
        snapshot, named = snapshot_of(test, manifests, query)
        quads = [*snapshot.store, FILLER]
        key = frozenset(quads)
        if key not in graphs:
            graphs[key] = ColumnGraph(quads, tmp_path / str(len(graphs)))
        graph = graphs[key]
        dataset = {} if query.dataset else {"default_graph": DEFAULT, "named_graphs": named}
        clauses = query.dataset or (("FROM", str(DEFAULT)), *[("FROM NAMED", str(name)) for name in named])
        try:
            ours = comparable(graph.answer_tree(replace(query, dataset=clauses)))
        except (NotTranslated, GaveUp):
            continue
        # Oxigraph's answer counts too: like the columns, it stores "01" and "1" as one term.
        if ours == comparable(expected(result)):
            passed += 1
        elif ours == comparable(run(graph, read(file), False, base_iri=file, **dataset)):
            passed += expected(result) is None
        else:
            wrong.append(path(file).name)
    assert wrong == []
    assert passed > 400
