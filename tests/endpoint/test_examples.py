"""Each example is checked against facts about the works, and against Oxigraph with no planner."""

import csv
import io

import pytest
import rdflib
from hypothesis import example as also
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import Literal, QueryResultsFormat, Store
from rdflib.plugins.sparql import prepareQuery

from ordito.base.errors import UsageError
from ordito.ontology.namespaces import AAT, ICONCLASS, ORDITO, SH, ULAN
from ordito.queries.examples import Example, Parameter, examples
from ordito.queries.examples.defaults import examples_for
from ordito.sdk import Site
from tests.endpoint.asking import ask, get, rows

CARAVAGGIO, MICHELANGELO = ULAN + "500115312", ULAN + "500010654"
# A row that must be there, and one that must not. Each value is a part of that column's text.
FACTS = {
    "alive-in-a-year": ({"name": "Galileo", "born": "1564", "died": "1642"}, {"name": "Dante"}),
    "artists-in-several-sources": ({"artist": CARAVAGGIO, "sources": "2"}, {"sources": "1"}),
    "attributions": (
        {"title": "Narciso", "relation": "attributedTo", "artist": CARAVAGGIO},
        {"title": "Bacc"},
    ),
    "born-in-a-place": ({"name": "Dante", "born": "1265"}, {"name": "Caravaggio"}),
    "broader-concepts": ({"broader": ICONCLASS + "11F", "name": "Maria Vergine"}, {"broader": "11F4"}),
    "by-century": ({"century": "-5", "works": "2"}, {"century": "22"}),
    "by-century-and-region": ({"regionName": "Calabria", "century": "-5"}, {"regionName": "Firenze"}),
    "classes-in-use": ({"class": ORDITO + "Institution", "things": "4"}, {"class": "SPARQLExecutable"}),
    "find-a-concept": ({"concept": CARAVAGGIO}, {"concept": "/id/record/"}),
    "holdings-of-institutions": ({"name": "Brera", "title": "Il bacio"}, {"name": "Brera", "title": "David"}),
    "kept-in-a-place": ({"title": "Doni"}, {"title": "Il bacio"}),
    "made-between": ({"title": "Matthew", "start": "1599", "end": "1600"}, {"title": "Doni"}),
    "materials-over-time": (
        {"material": AAT + "300010957", "first": "-500", "last": "1913"},
        {"name": "Baroque"},
    ),
    "minerva-collections-by-institution": ({"name": "Biblioteca", "title": "Libretti"}, {"title": "Fondo"}),
    "minerva-projects": ({"title": "Dipinti in rete", "status": "completed"}, {"title": "Libretti dell"}),
    "most-represented-artists": ({"artist": MICHELANGELO, "works": "5"}, {"name": "Giulio II"}),
    "oldest-things": ({"title": "Su Nuraxi", "year": "-2000"}, {"title": "Il bacio"}),
    "places-for-a-map": ({"name": "Firenze", "lat": "43.7", "long": "11.2"}, {"name": "Sistina"}),
    "records-by-provider": ({"source": "/biblioteca", "records": "12"}, {"source": "/vocab"}),
    "same-scene-other-artists": ({"scene": ICONCLASS + "73D24", "name": "Tintoretto"}, {"name": "Leonardo"}),
    "search-text": ({"title": "Ognissanti"}, {"title": "Il bacio"}),
    "subjects-of-an-artist": (
        {"subject": ICONCLASS + "73C7115", "name": "vocazione"},
        {"name": "Renaissance"},
    ),
    "under-an-aat-term": ({"title": "Apollo"}, {"title": "Su Nuraxi"}),
    "under-an-iconclass-branch": ({"title": "Flagellazione", "subject": "73D351"}, {"subject": "73A"}),
    "unlinked-names": ({"name": "Verdi, Giuseppe", "works": "2"}, {"name": "Caravaggio"}),
    "where-a-link-came-from": ({"graph": "/catalogo", "value": "detto Caravaggio"}, {"value": "Buonarroti"}),
    "who-commissioned-whom": (
        {"patronName": "Giulio II", "artist": MICHELANGELO},
        {"artistName": "Giulio II"},
    ),
    "works-of-an-artist": ({"title": "Bacc", "provider": "survey"}, {"title": "Narciso"}),
}


def test_there_are_enough_and_each_is_titled_and_checked():
    assert len(examples()) >= 25
    assert set(examples()) == {
        *FACTS,
        "any-work-in-a-material",
        "export-as-schema-org",
        "records-with-pictures",
    }
    assert all(set(example.titles) == {"it", "en"} for example in examples().values())


@pytest.mark.parametrize("name", FACTS)
def test_an_example_finds_what_it_should(example_url, snapshot, name):
    found = rows(get(example_url, f"/queries/{name}", "text/csv"))
    for wanted, fact in zip((True, False), FACTS[name], strict=True):
        assert any(all(part in row[key] for key, part in fact.items()) for row in found) == wanted, fact
    text = examples()[name].query(example_url)
    if "text:query" not in text:
        bare = snapshot.store.query(text, use_default_graph_as_union=True).serialize(
            format=QueryResultsFormat.CSV
        )
        expected = csv.DictReader(io.StringIO(bare.decode(), newline=""))
        assert sorted(map(str, found)) == sorted(map(str, expected))


def test_the_examples_that_are_no_table(example_url):
    assert get(example_url, "/queries/any-work-in-a-material").json()["boolean"]
    assert not get(example_url, "/queries/any-work-in-a-material", artist=CARAVAGGIO).json()["boolean"]
    graph = rdflib.Graph().parse(example_url + "/queries/export-as-schema-org")
    assert rdflib.Literal("Canestra di frutta", "it") in graph.objects(None, rdflib.SDO.name)


def test_written_defaults_stay_where_they_answer(snapshot):
    assert examples_for(snapshot) == examples()


def test_another_site_gets_defaults_of_its_own(tmp_path):
    (tmp_path / "books.csv").write_text(
        "identifier,title,creator,date,image\n"
        '1,Railways of Kent,"Smith, Ann",1950,http://127.0.0.1/1.jpg\n'
        '2,Railways of Essex,"Smith, Ann",1950,\n'
        '3,Gardens,"Jones, Bob",1971,\n',
        encoding="utf-8",
    )
    site = Site.create(tmp_path / "site", "http://localhost:8000")
    assert site.examples()["made-between"].parameters[0].default == "1590"
    site.harvest(tmp_path / "books.csv", name="books")
    for name in ("works-of-an-artist", "made-between", "search-text"):
        titles = {row["title"] for row in site.query(site.example(name))}
        assert titles == {"Railways of Kent", "Railways of Essex"}, name
    assert site.examples()["search-text"].parameters[0].default == "railways"
    assert site.query(site.example("by-century")) == [{"century": 20, "works": 3}]
    pictures = site.query(site.example("records-with-pictures"))
    assert [row["picture"] for row in pictures] == ["http://127.0.0.1/1.jpg"]


def test_parameters_over_http(example_url):
    def works(**parameters):
        return get(example_url, "/queries/works-of-an-artist", "text/csv", **parameters)

    spellings = [works(artist=iri).text for iri in ("ulan:500010654", MICHELANGELO, f"<{MICHELANGELO}>")]
    assert "Doni" in spellings[0]
    assert len(set(spellings)) == 1
    assert (works(artsit="x").status_code, works(artist="a:b> . ?s ?p ?o #").status_code) == (400, 400)
    assert get(example_url, "/queries/nothing").status_code == 404
    lombardy = get(example_url, "/queries/kept-in-a-place", "text/csv", place="/id/geo/it-region-03")
    assert "Il bacio" in lombardy.text
    assert {found["name"] for found in get(example_url, "/queries").json()} == set(examples())


@given(st.text() | st.text("\"\\'<>{}#$x .:u02\n"), st.sampled_from(["text", "iri", "integer"]))
@also("\\u0022 AS ?x) (\\u0022", "text")
@also("$value <id/geo/it>", "text")
@also("dc:a.b)", "iri")
@also("a:b\\u003E", "iri")
def test_a_value_is_one_term_or_is_refused(value, kind):
    template = "SELECT ($value AS ?x) {}"
    example = Example("echo", {}, {"value": Parameter("value", kind, "")}, "SELECT", template)
    try:
        text = example.query("http://site.example", {"value": value})
    except UsageError:
        assert kind != "text"
        return
    ((term,),) = Store().query(text)
    assert isinstance(term, Literal) == (kind != "iri")
    assert kind != "text" or term.value == value


def test_a_faulty_query_about_them_gets_its_message(example_url):
    response = ask(example_url, "SELECT * { ?s sh:namespace }")
    assert (response.status_code, "line 1" in response.text) == (400, True)


def test_they_are_published_by_the_sib_convention(example_url):
    graph = example_url + "/.well-known/sparql-examples"
    published = rdflib.Graph().parse(graph)
    pattern = """?query a sh:SPARQLExecutable ; rdfs:comment ?title ; schema:target ?endpoint ;
        sh:select|sh:ask|sh:construct ?text FILTER(LANG(?title) = "en")"""
    for query in (f"SELECT * {{ {pattern} }}", f"SELECT * {{ GRAPH <{graph}> {{ {pattern} }} }}"):
        found = rows(ask(example_url, query, "text/csv"))
        assert {row["title"] for row in found} == {example.titles["en"] for example in examples().values()}
        assert {row["endpoint"] for row in found} == {example_url + "/sparql"}
    for row in found:
        prepareQuery(row["text"])  # Another parser, which is given none of our prefixes.
    everything = ask(example_url, "CONSTRUCT WHERE { ?s ?p ?o }", **{"default-graph-uri": graph})
    assert set(rdflib.Graph().parse(data=everything.text)) == set(published)
    prefixes = rows(ask(example_url, f"SELECT * {{ [] <{SH}namespace> ?n ; sh:prefix ?p }}", "text/csv"))
    assert {"n": ULAN, "p": "ulan"} in prefixes
