"""text:query on a real site."""

import pytest

from ordito.base.errors import QueryError
from ordito.queries.guard import BadSyntax, TooLarge
from ordito.queries.prepare import prepare
from ordito.queries.text import hits
from ordito.store.settings.sparql import SparqlSettings
from tests.sites import SmallSite, record

MUSEUM = "<http://localhost:8000/graph/source/museo>"
CHILD, THRONE, SAINTS, VIEW = "Madonna col Bambino", "Madonne in trono", "Santi", "Veduta della città"


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("text"))
    site.load("temi", [("maria", "Madonna del latte", None)])
    saints = record("3", ("dc:title", SAINTS), ("dc:description", 'Con la "Madonna"'))
    site.harvest("museo", [record("1", ("dc:title", CHILD)), saints, record("4", ("dc:title", VIEW))])
    site.harvest("chiesa", [record("2", ("dc:title", THRONE))])
    return site.snapshot()


@pytest.fixture(params=[True, False], ids=["planner", "no planner"])
def ask(request, snapshot):
    def ask(text):
        prepared = prepare(text, SparqlSettings(planner=request.param), snapshot=snapshot)
        rows = snapshot.store.query(prepared.text, use_default_graph_as_union=not prepared.names_dataset)
        return [tuple(term and term.value for term in row) for row in rows]

    return ask


@pytest.mark.parametrize(
    ("search", "titles"),
    [
        ('?r text:query "madonna AND bambino"', {CHILD}),
        ('?r text:query "MADONNA"', {CHILD, THRONE, SAINTS}),
        ('?r text:query ("citta")', {VIEW}),
        ('?r text:query "madonna"@en', {CHILD, SAINTS}),
        ('?r text:query (dc:title "madonna" "lang:en")', {CHILD}),
        ('?r text:query (dc:title "madonna")', {CHILD, THRONE}),
        ('(?r ?score) text:query (dc:title "madonna" 1)', {CHILD}),
        ('(?r) text:query (dc:description dc:title "madonna" 50)', {CHILD, THRONE, SAINTS}),
        ('?r text:query ("madonna" 0)', set()),
        ('?r text:query "assente"', set()),
        ('?r text:query "madonna" , "trono"', {THRONE}),
        ('?r a [] ; text:query "veduta" ; dc:title []', {VIEW}),
        ('_:x foaf:primaryTopic ?r . ?r text:query "veduta" . _:x a dcat:CatalogRecord', {VIEW}),
        ('?r a ordito:Resource FILTER NOT EXISTS { ?r text:query "madonna" }', {VIEW}),
        ('{ ?r text:query "veduta" } UNION { ?r text:query "santi" }', {VIEW, SAINTS}),
        (f'GRAPH {MUSEUM} {{ ?r text:query "madonna" }}', {CHILD, SAINTS}),
        (f'?r text:query ("madonna" "graph:{MUSEUM[1:-1]}")', {CHILD, SAINTS}),
        (f'GRAPH ?g {{ ?r text:query "madonna" }} FILTER (?g != {MUSEUM})', {THRONE}),
    ],
)
def test_forms(ask, search, titles):
    assert {title for (title,) in ask(f"SELECT ?t {{ {search} . ?r dc:title ?t }}")} == titles


def test_vocabulary_labels_and_a_given_subject(ask):
    assert ask('SELECT * { ?c text:query (skos:prefLabel "latte") }') == [("http://terms.example/maria",)]
    for words, rows in (("latte", 1), ("trono", 0)):
        assert len(ask(f'SELECT ?s {{ (<http://terms.example/maria> ?s) text:query "{words}" }}')) == rows


def test_a_dataset_confines_the_hits(ask):
    assert len(ask(f'SELECT * FROM {MUSEUM} {{ ?r text:query "madonna" }}')) == 2


def test_score_literal_graph_and_property(ask):
    rows = ask(
        'SELECT ?text ?g ?p ?score { (?r ?score ?text ?g ?p) text:query (dc:title dc:description "madonna") }'
        "ORDER BY ?text"
    )
    assert [row[0] for row in rows] == ['Con la "Madonna"', CHILD, THRONE]
    assert [row[1].rpartition("/")[2] for row in rows] == ["museo", "museo", "chiesa"]
    assert [row[2].rpartition("/")[2] for row in rows] == ["description", "title", "title"]
    assert float(rows[1][3]) > float(rows[2][3]) > 0


def test_highlighting(ask):
    text = 'SELECT ?text {{ (?r ?score ?text) text:query ("{}" "highlight:{}") }}'
    assert ask(text.format("citta", "")) == [("Veduta della ↦città↤",)]
    assert ask(text.format("bamb*", "s:<b> | e:</b>")) == [("Madonna col <b>Bambino</b>",)]


def test_the_default_limit_is_never_silent(ask, monkeypatch):
    monkeypatch.setattr(hits, "DEFAULT_LIMIT", 2)
    assert len(ask('SELECT * { ?r text:query (dc:title "madonna") }')) == 2
    assert len(ask('SELECT * { ?r text:query ("madonna" 3) }')) == 3
    with pytest.raises(TooLarge, match="more than 2 things"):
        ask('SELECT * { ?r text:query "madonna" }')
    with pytest.raises(TooLarge, match="at most"):
        ask('SELECT * { ?r text:query ("madonna" 100001) }')


@pytest.mark.parametrize(
    "search",
    [
        "?r text:query ?words",
        "?r text:query ()",
        "?r text:query (dc:title)",
        "?r text:query 5",
        '?r text:query " "',
        '?r text:query ("a" -1)',
        '?r text:query ("a" dc:title)',
        '?r text:query ("a" "b")',
        '?r text:query ("a" "highlight:z:30")',
        '() text:query "a"',
        '[] text:query "a"',
        '"r" text:query "a"',
        '(?r ?r) text:query "a"',
        '(?r 1) text:query "a"',
        '(?a ?b ?c ?d ?e ?f) text:query "a"',
        '?r dc:relation/text:query "a"',
    ],
)
def test_misuse_is_explained_even_without_a_snapshot(search):
    with pytest.raises(BadSyntax, match="text:query is misused"):
        prepare(f"SELECT * {{ {search} }}", SparqlSettings())


def test_misuse_that_needs_the_snapshot(ask):
    with pytest.raises(QueryError, match="not in the text index"):
        ask('SELECT * { ?r text:query (foaf:age "a") }')
    with pytest.raises(BadSyntax, match="inside LATERAL"):
        ask('SELECT * { ?r a ?class LATERAL { ?r text:query "santi" } }')
