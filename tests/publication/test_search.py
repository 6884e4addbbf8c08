import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.base.errors import QueryError
from ordito.ontology.namespaces import DC, SKOS
from tests.sites import SmallSite, record

TITLES = {
    "madonna": "Madonna con Bambino",
    "bambini": "Giochi di bambini",
    "citta": "La Città ideale",
    "cities": "Painted cities",
    "angelo": "L'angelo dell'Annunciazione",
}


@pytest.fixture(scope="module")
def search(tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("search"))
    site.load("terms", [("fresco", "affreschi", None)])
    site.harvest("a", [record(name, ("dc:title", title)) for name, title in TITLES.items()])
    snapshot = site.snapshot()
    return snapshot.search


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("bambino", {"madonna", "bambini"}),
        ('"bambino"', {"madonna"}),
        ("madonna AND bambino", {"madonna"}),
        ("madonna E giochi", set()),
        ("madonna CITTA", {"madonna", "citta"}),
        ("bambino NOT madonna", {"bambini"}),
        ("bambino -madonna", {"bambini"}),
        ("+giochi bambino", {"bambini"}),
        ("(ideale OR giochi) AND bambini", {"bambini"}),
        ('"con bambino"', {"madonna"}),
        ('"bambino con"', set()),
        ("city", {"cities"}),
        ("annunc*", {"angelo"}),
        ("m?donna", {"madonna"}),
        ('angelo" (', {"angelo"}),
        ("", set()),
    ],
)
def test_queries(search, query, expected):
    assert {
        iri.rpartition("/")[2].partition("-")[0] for iri, _ in search.matches(query, DC + "title")
    } == expected


def test_vocabulary_labels_are_found_too(search):
    assert [iri for iri, _ in search.matches("affresco")] == ["http://terms.example/fresco"]
    assert search.matches("affresco", SKOS + "altLabel") == []
    with pytest.raises(QueryError, match="not in the text index"):
        search.matches("affresco", SKOS + "broader")


@given(st.lists(st.sampled_from([*'"()*?+- \\é𝄞İß', "AND", "O", "NON", "madonna", "a", "1"])).map("".join))
def test_no_text_is_an_error(search, query):
    assert len(search.matches(query)) <= len(TITLES) + 1
