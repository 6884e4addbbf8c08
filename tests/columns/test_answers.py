"""Answers worked out by hand, most of them where Oxigraph's own are wrong."""

import pytest
from pyoxigraph import RdfFormat, parse

from ordito.ontology.namespaces import PREFIXES
from ordito.queries.columns.engine import GaveUp
from ordito.queries.columns.sql import NotTranslated
from ordito.queries.columns.translation import translate
from ordito.queries.syntax import parser
from tests.columns.graphs import ColumnGraph

PROLOGUE = "PREFIX : <x:> "
DATA = """
:g1 { :a a :Work ; :year 10 ; :by :x ; :with :x ; :title "The church"@en . :b a :Work ; :by :x . :x :up :y }
:g2 { :c a :Work, :Text ; :year 9 ; :title "Churches" ;
    :day "2020-01-01+02:00"^^<http://www.w3.org/2001/XMLSchema#date> }
"""
DAYS = "'2000-01-02'^^xsd:date '1999-12-31'^^xsd:date"
DATES = DAYS + " '2000-01-01T09:00:00Z'^^xsd:dateTime"
YEARS = "{ ?w a :Work OPTIONAL { ?w :year ?y } }"


@pytest.fixture(scope="module")
def graph(tmp_path_factory):
    return ColumnGraph(parse(PROLOGUE + DATA, RdfFormat.TRIG), tmp_path_factory.mktemp("columns"))


def short(term):
    return "-" if term is None else term.partition("^^")[0].strip('"<>').removeprefix("x:")


@pytest.mark.parametrize(
    ("query", "rows"),
    [
        (
            f"SELECT (MIN(?y) AS ?a) (MAX(?y) AS ?b) (AVG(?y) AS ?c) (SUM(?y + 1) AS ?d) {YEARS}",
            "9 10 9.5 21",
        ),
        (f"SELECT (SUM(?w) AS ?a) (MAX(?w + 1) AS ?b) (COUNT(?w + 1) AS ?c) {YEARS}", "- - 0"),
        ("SELECT (SUM(?y) AS ?a) (MIN(?y) AS ?b) (GROUP_CONCAT(?y) AS ?c) { ?w :none ?y }", "0 - "),
        ('SELECT (GROUP_CONCAT(?p; SEPARATOR="+") AS ?all) { ?w :by ?p }', "x+x:x"),
        (f"SELECT (GROUP_CONCAT(?y) AS ?all) {{ SELECT ?y {YEARS} ORDER BY DESC(?y) }}", "10 9"),
        (
            "SELECT ((1/3)*0.5 AS ?a) (0/2.5 AS ?b) (1000/0.25 AS ?c) (1/0 AS ?d) {}",
            "0.166666666666666666 0 4000 -",
        ),
        ("SELECT ?g ?n { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?w :by ?p } } } ORDER BY ?g", "g1 2, g2 0"),
        ("SELECT ?w { GRAPH ?g { ?w a :Work MINUS { ?x a :Text } } } ORDER BY ?w", "a, b, c"),
        ("SELECT (COUNT(*) AS ?n) { GRAPH :absent {} }", "0"),
        ("SELECT (COUNT(*) AS ?n) { ?w :by|:with ?p }", "3"),
        ("SELECT ?v { :a (:by|:up|:year)+ ?v } ORDER BY ?v", "x, y, 10"),
        (
            f"SELECT ?v {{ VALUES ?v {{ {DATES} '1' 3 }} }} ORDER BY ?v",
            "3, 1999-12-31, 2000-01-01T09:00:00Z, 2000-01-02, 1",
        ),
        (f"SELECT (DAY(?v) AS ?d) {{ VALUES ?v {{ {DATES} }} }} ORDER BY ?d", "1, 2, 31"),
        (f"SELECT ?v {{ VALUES ?v {{ {DAYS} }} FILTER (?v < '2000-01-01'^^xsd:date) }}", "1999-12-31"),
        ("SELECT (YEAR(NOW()) > 2000 AS ?late) {}", "true"),
        ("SELECT (COUNT(*) AS ?n) { :a !:year :x }", "2"),
        ("SELECT ?up { :absent :up* ?up }", "absent"),
        ("SELECT ?up { VALUES ?c { :absent :x } ?c :up* ?up } ORDER BY ?up", "x, y"),
        ('SELECT ?v { VALUES ?v { 10 "1100 ca." 9 :a UNDEF } } ORDER BY ?v', "-, a, 9, 10, 1100 ca."),
        (r'SELECT ?w { ?w :title ?t FILTER REGEX(?t, "\\bchurch\\b", "i") }', "a"),
        (f"SELECT ?w ?v {{ {YEARS} ?v :year ?y }} ORDER BY ?w ?v", "a a, b a, b c, c c"),
        (f"SELECT DISTINCT ?w {YEARS} ORDER BY DESC(?y)", "a, c, b"),
    ],
)
def test_the_answer_is_right(graph, query, rows):
    _, found = graph.answer(PROLOGUE + query)
    assert ", ".join(" ".join(map(short, row)) for row in found) == rows


@pytest.mark.parametrize("pattern", [r"([a-z])\\1", "(church", "church(?! of)", "[a-z-[aeiou]]"])
def test_a_regular_expression_that_may_differ_is_left_to_oxigraph(graph, pattern):
    with pytest.raises((NotTranslated, GaveUp)):
        graph.answer(f'SELECT * {{ ?w ?p ?t FILTER REGEX(?t, "{pattern}") }}')


@pytest.mark.parametrize(
    "value",
    [
        "?y * 999999999999999999",
        "YEAR(?d)",
        "?d * 2",
        "IF(?d, 1, 2)",
        "xsd:integer(?d)",
        '?d < "2021-01-01"^^xsd:date',
    ],
)
def test_duckdb_gives_up_rather_than_guess(graph, value):
    with pytest.raises(GaveUp):
        graph.answer(f"{PROLOGUE} SELECT ({value} AS ?v) {{ :a :year ?y . :c ?p ?d }}")


def test_a_users_text_is_only_ever_a_parameter(graph):
    text = """SELECT ?secret (GROUP_CONCAT(?v; SEPARATOR="secret'") AS ?all) FROM <x:secret> {
        VALUES ?v { "secret'); --"@secret "«0» $x00"^^<x:secret> }
        BIND (REPLACE("secret", "secret", "secret'") AS ?secret)
    } GROUP BY ?secret"""
    for as_json in (True, False):
        translation = translate(parser.parse(text, PREFIXES), graph.engine.facts, as_json=as_json)
        assert "secret" not in translation.sql
        assert graph.answer(text, as_json=as_json)[1] == [('"secret\'"', "\"secret'); --secret'«0» $x00\"")]


def test_pages_fit_together_though_the_order_leaves_ties(graph):
    pages = [
        graph.answer(f"SELECT * {{ ?s ?p ?o }} ORDER BY ?p LIMIT 4 OFFSET {at}")[1] for at in (0, 4, 8, 12)
    ]
    assert len({row for page in pages for row in page}) == len(graph.store)
