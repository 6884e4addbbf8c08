from urllib.parse import urlencode

import pytest
import rdflib
import requests
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import QueryResultsFormat, RdfFormat, parse, parse_query_results

from ordito.api.sparql.protocol import _decoded
from ordito.queries.running.formats import GRAPH_FORMATS, TABLE_FORMATS
from tests.endpoint.asking import ask, figure, get, long_result, rows

SELECT = (
    "SELECT ?work ?title { ?work dcterms:creator ulan:500115312 ; dc:title ?title } ORDER BY ?work ?title"
)
CONSTRUCT = "CONSTRUCT WHERE { ?work dcterms:creator ulan:500115312 ; dc:title ?title }"
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"
SD = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")


def test_every_format_gives_the_same_result(example_url):
    table = rows(ask(example_url, SELECT, "text/csv"))
    assert "Canestra di frutta" in [row["title"] for row in table]
    for format in TABLE_FORMATS:
        response = ask(example_url, SELECT, format.media_types[0])
        assert response.headers["Content-Type"] == format.content_type
        if format.suffix != "csv":
            found = parse_query_results(response.content, QueryResultsFormat.from_extension(format.suffix))
            assert [{"work": row["work"].value, "title": row["title"].value} for row in found] == table
    for format in GRAPH_FORMATS:
        response = ask(example_url, CONSTRUCT, format.media_types[0])
        quads = parse(response.content, RdfFormat.from_media_type(response.headers["Content-Type"]))
        titles = {(q.subject.value, q.object.value) for q in quads if q.predicate.value.endswith("/title")}
        assert titles == {(row["work"], row["title"]) for row in table}


@pytest.mark.parametrize(
    ("query", "accept", "parameters", "expected"),
    [
        (SELECT, None, {}, "application/sparql-results+json"),
        (CONSTRUCT, "*/*", {}, "text/turtle"),
        (SELECT, "application/rdf+xml, application/sparql-results+xml", {}, "application/sparql-results+xml"),
        (CONSTRUCT, "application/sparql-results+xml, application/rdf+xml", {}, "application/rdf+xml"),
        (SELECT, "text/csv;q=0.5, text/tab-separated-values, */*;q=0.1", {}, "text/tab-separated-values"),
        (CONSTRUCT, "application/turtle,text/turtle", {}, "text/turtle"),
        (CONSTRUCT, "*/*", {"format": "json"}, "application/ld+json"),
        (CONSTRUCT, "*/*", {"output": "xml"}, "application/rdf+xml"),
        (CONSTRUCT, "*/*", {"format": "csv"}, "text/turtle"),
        (SELECT, "*/*", {"results": ["nonsense", "x/y,text/csv"]}, "text/csv"),
        (SELECT, "text/csv", {"format": "xml"}, "text/csv"),
        (SELECT, BROWSER, {"format": "CSV"}, "text/csv"),
        (SELECT, BROWSER, {}, "text/html"),
    ],
)
def test_the_format_suits_the_form_of_the_query(example_url, query, accept, parameters, expected):
    response = get(example_url, accept=accept, query=query, **parameters)
    assert response.status_code == 200
    assert response.headers["Content-Type"].partition(";")[0] == expected
    assert "Accept" in response.headers["Vary"]
    assert response.headers["Access-Control-Allow-Origin"] == "*"


@pytest.mark.parametrize(
    ("query", "accept", "status", "words"),
    [
        ("# è\nSELECT *\nWHERE { ?s ?p }", None, 400, "line 3, column 15"),
        ("", None, 400, "Syntax error"),
        ("SELECT (<urn:no:such>(1) AS ?x) {}", None, 400, "urn:no:such"),
        ("INSERT DATA { <a:a> <a:b> <a:c> }", None, 403, "Update is refused"),
        ("ASK { SERVICE <{url}/sparql> {} }", None, 403, "sparql.allowed_services"),
        (SELECT, "text/turtle", 406, "application/sparql-results+json"),
        (CONSTRUCT, "text/csv", 406, "text/turtle"),
        ("ASK {} #" + "è" * 100_000, None, 413, "sparql.max_query_bytes"),
        ("ASK {} #" + "è" * 150_000, None, 413, "sparql.max_query_bytes"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_refusal_says_why(example_url, query, accept, status, words):
    response = ask(example_url, query.replace("{url}", example_url), accept)
    assert (response.status_code, words in response.text) == (status, True), response.text


def test_bytes_that_are_not_utf8_are_not_guessed_at(example_url):
    assert get(example_url, query='ASK { ?s ?p "Pietà" }'.encode("latin-1")).status_code == 400


def test_a_post_with_the_query_in_its_address(example_url):
    assert requests.post(example_url + "/sparql", params={"query": "ASK {}"}, timeout=60).json()["boolean"]


def test_datasets(example_url, snapshot):
    def records(clause="", pattern="?r a ordito:Resource", **dataset):
        parameters = {key + "-graph-uri": value for key, value in dataset.items()}
        query = f"SELECT (COUNT(*) AS ?n) {clause} {{ {pattern} }}"
        return int(rows(ask(example_url, query, "text/csv", **parameters))[0]["n"])

    counts = snapshot.manifest.records
    survey, library = (f"{example_url}/graph/source/{name}" for name in ("survey", "biblioteca"))
    named = "GRAPH ?g { ?r a ordito:Resource }"
    assert records() == records(pattern=named) == sum(counts.values())
    assert records(default="urn:x-rdflib:default") == records(default="") == sum(counts.values())
    assert records(f"FROM <{survey}>") == records(default=[survey, survey]) == counts["survey"]
    assert records(default=[survey, library]) == counts["survey"] + counts["biblioteca"]
    assert records(f"FROM <{survey}>", default=library) == counts["biblioteca"]
    assert records(f"FROM NAMED <{survey}>", named) == records("", named, named=survey) == counts["survey"]
    assert (
        records(named=survey) == records("", named, default=survey) == records(f"FROM <{survey}>", named) == 0
    )
    assert ask(example_url, "ASK {}", **{"default-graph-uri": "no iri"}).status_code == 400


def test_the_service_description(example_url, snapshot):
    graph = rdflib.Graph().parse(example_url + "/sparql")
    (service,) = graph.subjects(rdflib.RDF.type, SD.Service)
    assert str(graph.value(service, SD.endpoint)) == example_url + "/sparql"
    assert list(graph.objects(service, SD.feature)) == [SD.UnionDefaultGraph]
    sizes = rows(
        ask(example_url, "SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g", "text/csv")
    )
    assert {row["g"]: row["n"] for row in sizes} == {
        str(name): str(graph.value(graph.value(entry, SD.graph), rdflib.VOID.triples))
        for entry, name in graph[: SD.name :]
    }


def test_conditional_requests_and_head(example_url):
    first = get(example_url, query=SELECT)
    tag = {"If-None-Match": first.headers["ETag"]}
    assert get(example_url, headers=tag, query=SELECT).status_code == 304
    assert get(example_url, accept="text/csv", headers=tag, query=SELECT).status_code == 200
    assert get(example_url, headers=tag, query=SELECT + " LIMIT 1").status_code == 200
    assert get(example_url, headers={"If-None-Match": "*"}, query="nonsense").status_code == 400
    head = requests.head(first.url, timeout=60)
    assert (head.content, head.headers["Content-Length"]) == (b"", str(len(first.content)))


def test_only_what_the_snapshot_decides_is_cached(example_url):
    cached = 'ordito_queries_total{outcome="cached"}'
    before = figure(example_url, cached)
    first, second = (get(example_url, query="SELECT (STRUUID() AS ?x) {}") for _ in range(2))
    assert first.text != second.text
    assert "ETag" not in first.headers
    assert figure(example_url, cached) == before
    first, second = (get(example_url, query='SELECT ("twice" AS ?x) {}') for _ in range(2))
    assert first.text == second.text
    assert figure(example_url, cached) == before + 1


def test_a_large_result_arrives_whole_with_its_length(example_url):
    response = ask(example_url, long_result(1000), "text/csv", download="1")
    assert response.content == b"x\r\n" + (b"x" * 10_000 + b"\r\n") * 1000
    assert response.headers["Content-Length"] == str(len(response.content))
    assert response.headers["Content-Disposition"] == 'attachment; filename="results.csv"'


@given(st.dictionaries(st.text(), st.lists(st.text(), min_size=1, max_size=3), max_size=3))
def test_forms_are_read_as_they_were_written(parameters):
    assert _decoded(urlencode(parameters, doseq=True).encode(), {}) == parameters
