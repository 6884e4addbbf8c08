"""Queries find local agents and places by their words, and can read the ontology."""

import re

import pytest
import requests

from ordito.ontology.namespaces import ORDITO
from tests.serving import serving
from tests.sites import SmallSite, record

WORK = record(
    "w",
    ("dc:title", "Veduta"),
    ("dc:creator", "Taciturnelli, Anna (1700-1760)"),
    ("dcterms:spatial", "Borgo Taciturno"),
    ("dcterms:spatial", "Firenze"),
    ("dc:date", "1740-05-12"),
    ("dc:type", "Image"),
)


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("names"))
    site.harvest("a", [record("first", ("dc:creator", "Taciturnelli, Ugo"))])
    site.harvest("a", [record("first", ("dc:title", "Senza autore")), WORK])
    with serving(site.path) as url:
        yield url


def select(url, query):
    answer = requests.get(url + "/sparql", {"query": query}, headers={"Accept": "text/csv"}, timeout=30)
    assert answer.status_code == 200, answer.text
    return sorted(answer.text.splitlines()[1:])


@pytest.mark.parametrize(
    ("words", "kind", "label"),
    [
        ("taciturnelli", "foaf:Agent", '"Taciturnelli, Anna (1700-1760)"'),
        ("borgo", "dcterms:Location", "Borgo Taciturno"),
        ("tuscany", "dcterms:Location", "Tuscany"),
    ],
)
def test_text_query(url, words, kind, label):
    assert select(url, f'SELECT ?text {{ (?x ?score ?text) text:query "{words}" . ?x a {kind} }}') == [label]


def test_completion_has_only_the_names_that_are_published(url):
    found = requests.get(url + "/sparql/complete", {"q": "Tacitur"}, timeout=30).json()
    assert sorted(one["label"] for one in found) == ["Borgo Taciturno", "Taciturnelli, Anna (1700-1760)"]


def test_the_ontology_joins_with_the_records(url):
    query = """SELECT ?label ?range { ?record ?property "1740-05-12"^^xsd:date .
        GRAPH </graph/ontology> { ?property rdfs:label ?label ; rdfs:range ?range }
        FILTER(lang(?label) = "it") }"""
    assert select(url, query) == ["Giorno,http://www.w3.org/2001/XMLSchema#date"]
    assert select(url, "SELECT ?p { pico:author rdfs:subPropertyOf+ ?p FILTER(?p = dc:creator) }")


def test_no_triple_is_in_two_graphs(url):
    assert select(url, "SELECT ?s { GRAPH ?a { ?s ?p ?o } GRAPH ?b { ?s ?p ?o } FILTER(?a != ?b) }") == []


def test_every_term_that_the_code_names_is_defined(url, pytestconfig):
    code = "".join(file.read_text("utf-8") for file in (pytestconfig.rootpath / "ingest").rglob("*.py"))
    named = {ORDITO + name for name in re.findall(r'ORDITO \+ "(\w+)"', code)}
    assert ORDITO + "birthYear" in named
    defined = select(url, "SELECT DISTINCT ?term { GRAPH </graph/ontology> { ?term rdfs:label ?label } }")
    # The scheme of the themes is neither a class nor a property.
    assert named - set(defined) == {ORDITO + "themes"}
