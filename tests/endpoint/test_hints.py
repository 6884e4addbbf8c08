"""An empty result says why. Each remedy is what a person would correct the query to."""

import json
from types import SimpleNamespace

import pytest
import rdflib
from pyoxigraph import NamedNode, Quad, Store
from typer.testing import CliRunner

from ordito.cli.main import app
from ordito.ontology.namespaces import ICONCLASS
from ordito.queries.hints import explaining
from ordito.queries.hints.looking import Lookout
from ordito.queries.hints.names import about_iri
from ordito.queries.running.evaluation import Evaluator
from ordito.queries.running.messages import QueryJob, Setup
from ordito.sdk import Site
from ordito.store.settings.sparql import SparqlSettings
from ordito.store.snapshot.statistics import Statistics
from tests.endpoint.asking import ask

MISSPELT = "SELECT * { ?r dc:titel ?t }"
HINT = "The property dc:titel does not occur. Did you mean dc:title?"
CAUSES = {
    "?r dc:titel ?t": HINT,
    "?r dc:Title ?t": "Did you mean dc:title?",
    "?r a ordito:Record": "The class ordito:Record does not occur. Did you mean ordito:Resource?",
    "?r a dcmitype:Texts": "Did you mean dcmitype:Text?",
    "?r schema:creator ?c": "creator?",
    "?r dcterms:creator/skos:preflabel ?c": "Did you mean skos:prefLabel?",
    "?r a ordito:Resource ; rdfs:label ?t": "skos:prefLabel",
    "?r dcterms:creator ?c . ?c rdfs:label ?t": "skos:prefLabel",
    "ulan:500115312 rdfs:label ?t": "skos:prefLabel",
    "?r a ordito:Resource ; dcterms:title ?t": "no ?r has dcterms:title. Try dc:title.",
    "ulan:500115312 dcterms:creator ?r": "try ^dcterms:creator",
    "iconclass:11F skos:narrower+ ?c": "^skos:broader",
    '?p skos:prefLabel "Firenze"': 'Write "Firenze"@it: the language tag',
    '?p skos:prefLabel "Firenze"@de': 'Write "Firenze"@it',
    '?p skos:prefLabel "firenze"@it': 'Write "Firenze"@it: capitals',
    '?p ?any "Canestra di frutta"': '"Canestra di frutta"@it',
    '?p skos:prefLabel ?l FILTER(?l = "Firenze")': '"Firenze"@it',
    '?p skos:prefLabel ?l FILTER(?l IN ("Firenze", "Napoli"))': '"Firenze"@it',
    'VALUES ?l { "Firenze" } ?p skos:prefLabel ?l': '"Firenze"@it',
    '?r dc:title ?t FILTER(LANG(?t) = "ita")': 'No dc:title has the language tag "ita"',
    "?r dcterms:creator <https://vocab.getty.edu/ulan/500115312>": "written ulan:500115312.",
    "?r dcterms:creator <http://vocab.getty.edu/page/ulan/500115312>": "written ulan:500115312.",
    "?r dcterms:spatial <doc/geo/it-region-09>": "/id/geo/it-region-09>.",
    "?r dcterms:creator ulan:1": "ulan:1 does not occur.",
    '?r ordito:yearFrom "1498"': "Write 1498: it is a number, not a string.",
    '?r ordito:yearFrom ?y FILTER(?y > "1498")': "Write 1498 without quotes.",
    "?r dc:date ?d FILTER(1498 < ?d)": "ordito:yearFrom",
    '?r dcterms:creator "Nobody"': "It has values such as ",
    "?r dc:creator ulan:500115312": "It is a value of dcterms:creator.",
    "GRAPH <graph/source/survy> { ?s ?p ?o }": "/graph/source/survey>?",
    "GRAPH <graph/vocab/ulan> { ?s a ordito:Resource }": "only in other graphs",
    "?r a ordito:Resource FILTER EXISTS { ?r dc:titel ?t }": HINT,
    "{ SELECT ?r { ?r dc:titel ?t } }": HINT,
}


@pytest.fixture(scope="module")
def hints(snapshot):
    evaluator = Evaluator(Setup(SparqlSettings()), lambda piece: None)

    def of(text, table="json", graph="ttl", **dataset):
        outcome = evaluator.answer(QueryJob(str(snapshot.folder), text, table, graph, **dataset))
        assert not outcome.error
        return outcome.hints

    return of


@pytest.fixture(autouse=True)
def patience(monkeypatch):
    monkeypatch.setattr(explaining, "SECONDS", 60)


@pytest.mark.parametrize("pattern", CAUSES)
def test_the_cause_is_named(hints, pattern):
    assert CAUSES[pattern] in hints(f"SELECT * {{ {pattern} }}")[0]


@pytest.mark.parametrize(
    "written", ["http://iconclass.org/11H(FRANCIS)", "https://iconclass.org/en/11H(FRANCIS)"]
)
def test_a_notation_that_is_not_percent_encoded(written):
    francis, store = NamedNode(ICONCLASS + "11H%28FRANCIS%29"), Store()
    store.add(Quad(NamedNode("a:work"), NamedNode("a:subject"), francis))
    lookout = Lookout(SimpleNamespace(store=store, statistics=Statistics()), 60)
    assert about_iri(NamedNode(written), lookout).endswith("Here it is written iconclass:11H%28FRANCIS%29.")


def test_the_dataset(hints, snapshot):
    assert "/source/survey>?" in hints("SELECT * FROM <http://a.example/survey> { ?s ?p ?o }")[0]
    assert "graph <a:zzzz> does not exist" in hints("ASK { ?s ?p ?o }", default_graphs=("a:zzzz",))[0]
    assert "FROM NAMED" in hints("ASK FROM <graph/source/survey> { GRAPH ?g { ?s ?p ?o } }")[0]


@pytest.mark.parametrize(
    ("table", "graph"),
    [("json", "jsonld"), ("xml", "rdf"), ("csv", "nt"), ("tsv", "ttl"), ("html", "html"), ("csv", "trig")],
)
def test_every_form_and_format_is_seen_to_be_empty_or_not(hints, table, graph):
    for head in ("SELECT *", "SELECT (COUNT(*) AS ?n)", "ASK", "CONSTRUCT { ?r a ?r }", "DESCRIBE ?r"):
        assert hints(head + " { ?r dc:titel ?t }", table, graph) == (HINT,)
        assert not hints(head + ' { ?r dc:titel|dc:title "Canestra di frutta"@it }', table, graph)
    for column in ("(0 AS ?n)", "?unbound"):
        assert not hints(f"SELECT {column} {{ {{ ?r dc:titel ?t }} UNION {{}} }}", table, graph)


@pytest.mark.parametrize(
    "pattern",
    [
        "?r dc:title ?t OPTIONAL { ?r dc:titel ?x } MINUS { ?r dc:titel ?y }",
        "?r dc:title ?t FILTER NOT EXISTS { ?r dc:titel ?x }",
        "?r !dc:titel ulan:500115312",
        '?r ordito:yearFrom ?y FILTER(?y > 1.5) VALUES ?y { "1498" 1498 }',
        '(?r ?score) text:query (dc:title "madonna") . ?r dc:title ?t FILTER(LANG(?t) = "it")',
    ],
)
def test_what_is_not_the_cause_is_not_blamed(hints, pattern):
    assert not hints(f"SELECT * {{ {pattern} FILTER(1 = 2) }}")


@pytest.mark.parametrize("table", ["json", "csv"])
def test_on_the_columns_too(hints, monkeypatch, table):
    def unwanted(*_):
        raise AssertionError("it ran on Oxigraph")

    monkeypatch.setattr(Evaluator, "_on_oxigraph", unwanted)
    monkeypatch.setattr("ordito.queries.columns.choosing.is_quick_on_oxigraph", lambda *_: False)
    pattern = "{ ?r a ordito:Resource ; dcterms:title ?t }"
    assert "Try dc:title." in hints(f"SELECT * {pattern}", table)[0]
    assert "Try dc:title." in hints(f"SELECT (COUNT(*) AS ?n) {pattern}", table)[0]


def test_hints_are_few_and_give_way_to_the_clock(hints, monkeypatch):
    many = "ASK { " + " ".join(f"?r dc:titel{number} ?t ." for number in range(20)) + " }"
    assert len(hints(many)) == 5
    monkeypatch.setattr(explaining, "SECONDS", 0)
    assert not hints(many)


def test_the_header_is_safe_exposed_and_cached(example_url):
    query = r'SELECT * { ?r dc:titel ?t ; dc:title "è\r\nSet-Cookie: 東\u007F" }'
    for response in (ask(example_url, query, "text/csv"), ask(example_url, query, "text/csv")):
        header = response.headers["Ordito-Hints"]
        assert header.isascii()
        assert header.isprintable()
        assert json.loads(header)[0] == HINT
        assert "東" in json.loads(header)[1]
        assert {"Ordito-Hints", "ETag"} <= set(response.headers["Access-Control-Expose-Headers"].split(", "))
        assert response.text == "r,t\r\n"
    long = " ".join(f'?r dc:title "{number}{"東" * 500}" .' for number in range(5))
    assert len(ask(example_url, f"ASK {{ {long} }}").headers["Ordito-Hints"]) <= 2000
    assert "Ordito-Hints" not in ask(example_url, "ASK {}").headers


def test_the_command_and_python(example_site, snapshot):
    for format in ("tsv", "table"):
        done = CliRunner().invoke(app, ["query", MISSPELT, "-f", format, "--site", str(example_site)])
        assert (done.exit_code, done.stderr) == (0, f"Hint: {HINT}\n")
        assert "titel" not in done.stdout
    found = Site(example_site).query(MISSPELT)
    assert (found, found.hints) == ([], (HINT,))


def test_turtle_has_prefixes(example_url):
    turtle = ask(example_url, "CONSTRUCT WHERE { ?r dcterms:creator ulan:500115312 }").text
    assert "dcterms:creator ulan:500115312" in turtle
    triples = ask(example_url, "CONSTRUCT WHERE { ?s ?p ?o }", "application/n-triples").text
    everything = ask(example_url, "CONSTRUCT WHERE { ?s ?p ?o }").text
    assert set(rdflib.Graph().parse(data=everything)) == set(rdflib.Graph().parse(data=triples, format="nt"))
