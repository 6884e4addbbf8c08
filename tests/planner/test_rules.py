"""What the planner promises besides equal answers, on a graph large enough for its own thresholds."""

import re

import pytest
from pyoxigraph import NamedNode, RdfFormat, parse

from benchmarks.queries import mix
from ordito.ontology.namespaces import PREFIXES
from ordito.queries.planner.catalogue import Catalogue
from ordito.queries.planner.plan import plan
from ordito.queries.prepare import prepare
from ordito.queries.syntax import parser
from ordito.store.settings.sparql import SparqlSettings
from tests.planner.stores import SETTINGS, MemorySnapshot, both, run, unordered

WORKS = 2500
TURTLE = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in PREFIXES.items())


def snapshot_of(statements):
    return MemorySnapshot(parse(f"{TURTLE} <urn:g> {{ {statements} }}", RdfFormat.TRIG))


@pytest.fixture(scope="module")
def snapshot():
    works = [
        f'<urn:w{n}> a ordito:Resource ; dc:title "Opera {n % 400}"@it ; ordito:yearFrom {n % 300 - 100} ; '
        f"dcterms:creator ulan:{n % 250} ; dcterms:subject aat:{n % 40} ."
        for n in range(WORKS)
    ]
    concepts = [f'aat:{n} skos:broader aat:{n // 3} ; skos:prefLabel "c{n}"@en .' for n in range(1, 40)]
    artists = [f'ulan:{n} skos:prefLabel "a{n}" .' for n in range(200)]
    return snapshot_of(" ".join(works + concepts + artists))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("SELECT * { ?w dc:title ?t ; dcterms:creator ulan:7 }", "quick as it is"),
        (
            "SELECT * { ?w dcterms:subject aat:7 ; dcterms:creator ulan:7 }",
            "order: ?w dcterms:creator ulan:7;",
        ),
        ("SELECT * { ?w dcterms:subject/skos:broader* aat:5 }", "order: ?_1 skos:broader* aat:5;"),
        ("SELECT * { ?w dc:title ?t ; ordito:yearFrom ?y }", "(by hashing)"),
        ("SELECT * { ?w ordito:yearFrom ?y FILTER (?y > -3 && ?y <= 2) }", "the 5 values"),
        ("SELECT (COUNT(*) AS ?n) { ?w a ordito:Resource }", "statistics"),
        ("SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }", "statistics"),
        ("SELECT * { ?w a ordito:Resource ; dc:title ?t }", "Left out ?w rdf:type ordito:Resource"),
        ("SELECT ?l (COUNT(*) AS ?n) { ?w dcterms:subject [ skos:prefLabel ?l ] } GROUP BY ?l", "Aggregated"),
    ],
)
def test_rules_apply_at_their_own_thresholds(snapshot, text, note):
    prepared, ours, bare = both(snapshot, text)
    assert note in " ".join(prepared.notes)
    assert bare[1]
    assert unordered(ours) == unordered(bare)
    assert prepare(text, SparqlSettings(planner=False), snapshot=snapshot).text == text


@pytest.mark.parametrize(
    "text",
    [
        "SELECT ?w ?y ?t { ?w ordito:yearFrom ?y OPTIONAL { ?w dc:title ?t } } ORDER BY DESC(?y)",
        "SELECT ?w ?t ?a { ?w dc:title ?t ; dcterms:creator ?a } ORDER BY ?t",
        "SELECT ?w ?t ?a { ?w dc:title ?t ; dcterms:creator ?a }",
        """SELECT ?a (MIN(?l) AS ?name) (COUNT(DISTINCT ?w) AS ?n)
        { ?w dcterms:creator ?a OPTIONAL { ?a skos:prefLabel ?l } } GROUP BY ?a ORDER BY ?n""",
    ],
)
def test_pages_fit_together_despite_ties(snapshot, text):
    rows = run(snapshot, text)[1]
    size = len(rows) // 4 + 1
    pages = [prepare(f"{text} LIMIT {size} OFFSET {n * size}", SETTINGS, snapshot=snapshot) for n in range(4)]
    assert all(page.notes for page in pages)
    assert unordered(([], [row for page in pages for row in run(snapshot, page.text)[1]])) == unordered(
        ([], rows)
    )


def test_a_plan_does_not_depend_on_earlier_queries(snapshot):
    queries = [parser.parse(text, PREFIXES, "http://x.test/sparql") for text in mix(snapshot).values()]
    assert len(queries) >= 24
    used = Catalogue(snapshot.store, snapshot.statistics)
    for query in queries:
        assert plan(query, used, True, 100) == plan(
            query, Catalogue(snapshot.store, snapshot.statistics), True, 100
        )


def test_no_hash_table_is_chosen_that_the_memory_would_not_hold(snapshot):
    catalogue = Catalogue(snapshot.store, snapshot.statistics)
    for pattern in ("?w dc:title ?t", "OPTIONAL { ?w dc:title ?t }", "FILTER NOT EXISTS { ?w dc:title ?t }"):
        query = parser.parse(f"SELECT * {{ ?w ordito:yearFrom ?y . {pattern} }}", PREFIXES)
        assert "hashing" in " ".join(plan(query, catalogue, True, 100)[1])
        assert "hashing" not in " ".join(plan(query, catalogue, True, 1)[1])


@pytest.mark.parametrize(
    "odd", ["1600.5", "1.6e3", '"1600"', '"1e3"^^xsd:integer', "10000000000000000000000"]
)
def test_a_range_is_not_enumerated_over_values_that_are_not_all_integers(odd):
    snapshot = snapshot_of(f"<urn:w> ordito:yearFrom {odd} , {', '.join(map(str, range(1000, 2000)))} .")
    prepared, ours, bare = both(
        snapshot, "SELECT * { ?w ordito:yearFrom ?y FILTER (?y >= 1600 && ?y < 1602) }"
    )
    assert prepared.notes == ()
    assert unordered(ours) == unordered(bare)


def test_one_exception_keeps_a_class_test():
    works = "".join(f'<urn:w{n}> a ordito:Resource ; dc:title "t" . ' for n in range(WORKS))
    snapshot = snapshot_of(f'<urn:other> dc:title "t" . {works}')
    assert len(both(snapshot, "SELECT * { ?w a ordito:Resource ; dc:title ?t }")[1][1]) == WORKS


def test_counts_respect_a_dataset_and_classes_that_are_not_iris():
    snapshot = snapshot_of('<urn:a> a <urn:C> , [] , "text" .')
    text = "SELECT ?c (COUNT(*) AS ?n) { ?s a ?c } GROUP BY ?c"
    assert len(both(snapshot, text)[1][1]) == 3
    _, ours, bare = both(
        snapshot, "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", default_graph=NamedNode("urn:none")
    )
    assert ours == bare


@pytest.mark.parametrize(
    "pattern",
    [
        "LATERAL { ?w dc:title ?t }",
        "?w dc:title ?t FILTER (RAND() < 0.5)",
        "?w rdf:reifies <<( ?s ?p ?o )>>",
        "{ ?w dc:title ?t FILTER NOT EXISTS { ?other dcterms:creator ?a } }",
        "?w dc:title " + ", ".join(f"?t{n}" for n in range(100)),
    ],
)
def test_what_cannot_be_proved_is_passed_through(snapshot, pattern):
    text = f"SELECT * {{ ?w dcterms:creator ?a . {pattern} }}"
    prepared = prepare(text, SETTINGS, snapshot=snapshot)
    assert prepared.text == text
    assert prepared.notes[0].startswith("Not planned")


@pytest.mark.parametrize(
    "text",
    [
        "SELECT ?o (COUNT(*) AS ?n) { ?s <urn:p> ?o } GROUP BY ?o ORDER BY DESC(?n) ?o",
        "SELECT ?s (COUNT(*) AS ?n) { ?s <urn:p> ?o } GROUP BY ?s ORDER BY ?n DESC(?s)",
        "SELECT ?o ?s { ?s <urn:p> ?o } ORDER BY DESC(?o) ?s",
        "SELECT ?o ?s { ?s <urn:q> ?t OPTIONAL { ?s <urn:p> ?o } } ORDER BY ?o DESC(?s)",
        # After grouping, ?s is a number.
        "SELECT (COUNT(?s) AS ?s) { ?s <urn:p> ?o } GROUP BY ?o ORDER BY ?s",
    ],
)
def test_sorting_by_a_copy_keeps_the_order_of_all_kinds_of_term(text):
    values = [f"<urn:v{n}>" for n in range(300)] + ["<urn:v1!>", "<urn:v1#>", "<a:first>", "<z:last>"]
    values += ["_:b", '"urn:v2"', '"zebra"@en', *["<urn:v7>"] * 11, *["<urn:v8>"] * 2]
    statements = [f"<urn:s{n}> <urn:p> {value} ; <urn:q> 1 ." for n, value in enumerate(values)]
    snapshot = snapshot_of(" ".join([*statements, "<urn:alone> <urn:q> 1 ."]))
    assert both(snapshot, text)[1] == run(snapshot, text)


@pytest.mark.parametrize(
    "pattern",
    [
        "?w dcterms:creator ulan:7 ; dcterms:subject ?s BIND (?s AS ?c) ?c skos:broader* ?up",
        "?w dcterms:creator ulan:7 { ?w dcterms:subject ?s BIND (?s AS ?c) } UNION { ?w dc:type ?c } "
        "?c skos:broader* ?up",
        "?w dcterms:creator ulan:7 ; dcterms:subject ?c GRAPH ?g { ?c skos:broader+ ?up }",
        'BIND (IRI(CONCAT(STR(aat:), "7")) AS ?c) ?c skos:broader* ?up',
        "{ SELECT (MAX(?s) AS ?c) { ?w dcterms:subject ?s } } ?c skos:broader ?up",
    ],
)
def test_a_pattern_is_looked_up_from_a_computed_value(snapshot, pattern):
    text = f"SELECT * {{ {pattern} }}"
    prepared, ours, unplanned = both(snapshot, text)
    assert re.search(r"LATERAL { (GRAPH \?g { )?\?c \S+broader", prepared.text)
    assert ours[1]
    assert unordered(ours) == unordered(unplanned)
