"""The columns in a worker: which engine runs, the formats and the limits."""

import pytest
from pyoxigraph import RdfFormat, parse

from ordito.queries.running import explain_query, run_query
from ordito.queries.running.evaluation import Evaluator
from ordito.queries.running.failures import TooCostly
from ordito.queries.running.messages import QueryJob, Setup
from ordito.store.settings.sparql import SparqlSettings
from tests.sites import SmallSite, record

ON, OFF = SparqlSettings(), SparqlSettings(columns=False)
# Every title with every other.
PAIRS = "{ ?a dc:title ?t ; ordito:yearFrom ?y . ?b dc:title ?u FILTER (?y < 1501) }"
SORTED = f"SELECT ?a ?t ?y ?b ?none {PAIRS} ORDER BY ?a ?b"


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("running"))
    fields = [(("dc:title", f'Città "{n}", <b> \\ &'), ("dc:date", str(1500 + n % 50))) for n in range(700)]
    site.harvest("s", [record(f"r{number}", *own) for number, own in enumerate(fields)])
    return site.snapshot()


def answer(snapshot, text, settings=ON, table="json", graph="nt", **options):
    pieces = []
    evaluator = Evaluator(Setup(settings), pieces.append)
    outcome = evaluator.answer(QueryJob(str(snapshot.folder), text, table, graph, **options))
    return outcome._replace(rest=b"".join([*pieces, outcome.rest]))


@pytest.mark.parametrize(
    ("text", "settings", "note"),
    [
        (SORTED, ON, "Runs on the columns"),
        (SORTED, OFF, "Oxigraph: sparql.columns is off"),
        ("SELECT * { ?a dc:title ?t } LIMIT 5", ON, "Oxigraph: it reads little"),
        (f"SELECT (SHA512(?t) AS ?hash) {PAIRS}", ON, "not translated, because it calls SHA512"),
    ],
)
def test_explain_names_the_engine(snapshot, text, settings, note):
    assert note in answer(snapshot, text, settings, explain=True).notes[-1]


@pytest.mark.parametrize("format", ["json", "xml", "csv", "tsv", "html"])
def test_each_format_is_written_as_by_oxigraph(snapshot, format):
    ours = answer(snapshot, SORTED, table=format)
    assert len(ours.rest) > 100_000
    assert ours.rest == answer(snapshot, SORTED, OFF, format).rest


def test_construct_and_ask(snapshot):
    text = f"CONSTRUCT {{ ?a dc:relation ?b ; dc:title ?t . ?t dc:source ?a }} {PAIRS}"
    assert "columns" in answer(snapshot, text, explain=True).notes[-1]
    ours, theirs = (
        set(parse(answer(snapshot, text, s, graph="ttl").rest, RdfFormat.TURTLE)) for s in (ON, OFF)
    )
    assert len(ours) == 14 * 701
    assert ours == theirs
    text = "ASK { ?a dc:title ?t . ?b dc:title ?u FILTER (?t < ?u) }"
    assert "columns" in answer(snapshot, text, explain=True).notes[-1]
    assert answer(snapshot, text).rest == answer(snapshot, text, OFF).rest


@pytest.mark.parametrize("format", ["json", "csv"])
def test_oxigraph_takes_over_when_duckdb_gives_up(snapshot, format):
    text = f"SELECT ?a ?b (?y * 999999999999999999 AS ?huge) {PAIRS} ORDER BY ?a ?b"
    assert "columns" in answer(snapshot, text, explain=True).notes[-1]
    ours = answer(snapshot, text, table=format)
    assert ours.error is None
    assert ours.rest == answer(snapshot, text, OFF, format).rest


def test_the_requests_dataset_replaces_the_querys(snapshot):
    assert b'"bindings":[]' in answer(snapshot, SORTED, default_graphs=("urn:absent",)).rest


@pytest.mark.parametrize("format", ["json", "csv"])
def test_a_result_past_the_limit_is_refused(snapshot, format):
    outcome = answer(snapshot, SORTED, SparqlSettings(max_result_mb=0.2), format)
    assert isinstance(outcome.error, TooCostly)
    assert outcome.rest == b""


def test_a_worker_answers_from_the_columns(snapshot):
    assert "Runs on the columns" in explain_query(snapshot, SORTED, ON)[1][-1]
    with run_query(snapshot, SORTED, ON, "csv") as found:
        assert found.read().count(b"\n") == 1 + 14 * 700
