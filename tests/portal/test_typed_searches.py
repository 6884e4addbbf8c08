"""Searches as visitors type them: small words, forms, misspellings, partial matches and dates."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ordito.ontology.namespaces import DC
from ordito.store.search.phrasing import understand
from ordito.store.search.selection import Selection, query_for, records
from tests.portal.visitor import texts
from tests.sites import SmallSite, record

RECORDS = {
    "sea": [("dc:title", "Veduta"), ("dc:description", "Una barca ferma sul mare, di notte")],
    "seas": [("dc:title", "I mari del sud")],
    "maria": [("dc:title", "Ritratto di Maria")],
    "mara": [("dc:title", "Lettera di Mara"), ("dc:creator", "Rossi, Mara")],
    "milan": [("dc:title", "Duomo di Milano")],
    "twins": [("dc:title", "Milo Twins at the 1/2 mile")],
    "hat": [("dc:title", "Hat with a chin strap")],
    "case": [("dc:title", "The case of the watch")],
    "house": [("dc:title", "La casa del fabbro")],
    "verdi": [("dc:title", "Lettera a Verdi"), ("dc:contributor", "Verdi, Giuseppe")],
    "green": [("dc:title", "Il vaso verde")],
    "saint": [("dc:title", "Chiesa di S. Ambrogio")],
    "letter": [("dc:title", "Lettera"), ("dc:creator", "Chiesa, Matteo")],
    "owner": [("dc:title", "Ambrogio's shop")],
}


@pytest.fixture(scope="module")
def search(tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("typed"))
    site.harvest("a", [record(name, *values) for name, values in RECORDS.items()])
    return site.snapshot().search


def name_in(path):
    return path.rpartition("/")[2].partition("-")[0]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("mare", ["sea", "seas"]),  # the exact word in a description, before another form in a title
        ("milano", ["milan"]),
        ("china", []),
        ("casa", ["house"]),
        ("case", ["case"]),
        ("cases", ["case"]),
        ("verdi", ["verdi"]),
        ("verde", ["green"]),
        ("chiese", ["saint"]),
        ("vasi", ["green"]),
        ("Sant'Ambrogio", ["saint"]),
        ("S.Ambrogio", ["saint"]),
    ],
)
def test_forms_keep_to_their_language_and_names_have_none(search, typed, expected):
    found = records(search, query_for(search, Selection(typed)), "", 0, 20)
    assert [name_in(one.path) for one in found] == expected


@pytest.mark.parametrize("words", ["milanno", "duomo AND biglietti", "il AND duomo"])
def test_text_query_gets_no_second_try(search, words):
    assert search.matches(words, DC + "title") == []


@pytest.mark.parametrize(
    ("typed", "same_as"),
    [
        ("l'ultima cena", "ultima cena"),
        ("L’Ultima Cena", "ultima cena"),
        ("Michelangelo's David", "michelangelo david"),
        ("la nascita della venere", "nascita venere"),
        ("paintings by Caravaggio", "paintings Caravaggio"),
        ("david or bernini", "david OR bernini"),
        ("S. Matteo", "san matteo"),
        ("St Matthew", "saint matthew"),
        ("1500 - 1550", "1500-1550"),
        ("Ultima Cena - Leonardo", "ultima cena leonardo"),
    ],
)
def test_the_way_of_writing_hides_nothing(example, typed, same_as):
    answer = example.search(q=typed)
    assert (answer["corrected"], answer["partial"]) == (None, False)
    assert sorted(example.titles(typed)) == sorted(example.titles(same_as)) != []


def test_an_element_is_searched_in_the_same_way(example):
    assert example.titles(title="l'ultima cena") == ["Ultima Cena", "Ultima Cena"]


@pytest.mark.parametrize(
    ("typed", "corrected"),
    [
        ("caravagio", "caravaggio"),
        ("karavaggio", "caravaggio"),
        ("Michaelangelo's David", "michelangelo's David"),
        ("ufizzi", "uffizi"),
        ("michel angelo", "michelangelo"),
        ("monalisa", "mona lisa"),
        ("caravagio XVI secolo", "caravaggio XVI secolo"),
    ],
)
def test_a_misspelling_gets_the_corrected_search(example, typed, corrected):
    answer = example.search(q=typed)
    assert answer["total"]
    assert answer == example.search(q=corrected) | {"corrected": corrected}


def test_a_deleted_record_gives_no_correction(awkward):
    for typed in ("zibaldome", "zibaldome veduta"):
        assert awkward.search(q=typed)["corrected"] is None


def test_partial_matches_have_the_most_words_first_and_keep_their_counts(example):
    answer = example.search(q="leaning tower pisa tickets")
    assert answer["partial"]
    assert answer["results"][0]["title"] == "Leaning Tower of Pisa"
    source = answer["facets"]["provider"][0]
    assert (
        example.search(q="leaning tower pisa tickets", provider=source["value"])["total"] == source["count"]
    )


@pytest.mark.parametrize("typed", ['"caravagio"', "+caravagio", "caravagio*", "pisa AND tickets"])
def test_operators_get_no_second_try(example, typed):
    assert example.search(q=typed)["total"] == 0


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("q=boticelli", ["Nothing was found for “boticelli”, so this is the search for “botticelli”."]),
        ("q=boticelli&lang=it", ["Nessun risultato per «boticelli»: questa è la ricerca di «botticelli»."]),
        ("q=pisa+tickets", ["No record has all these words. These have some of them."]),
        ("q=pisa", []),
    ],
)
def test_the_page_says_what_it_did(example, query, said):
    assert texts(example.page("/search?" + query), "//p[contains(@class, 'second-try')]") == said


@pytest.mark.parametrize(
    ("typed", "first", "last"),
    [
        ("1500-1550", 1500, 1550),
        ("XVI secolo", 1500, 1599),
        ("cinquecento", 1500, 1599),
        ("1590s", 1590, 1599),
        ("1590's", 1590, 1599),
        ("16th century", 1500, 1599),
        ("before 1200", "", 1200),
    ],
)
def test_a_date_finds_the_records_of_its_years(example, typed, first, last):
    assert set(example.titles(typed)) >= set(example.titles(**{"from": first, "to": last})) != set()
    assert "La dolce vita" not in example.titles(typed)


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("Carlo V 1530", ["Carlo", "V", (1530, 1530)]),
        ("apollo 11 1969", ["apollo", "11", (1969, 1969)]),
        ("fiat 500", ["fiat", "500"]),
        ("Luigi XIV", ["Luigi", "XIV"]),
        ('"1984"', ["1984"]),
        ("vasi del V secolo a.C.", ["vasi", (-500, -401)]),
    ],
)
def test_a_number_in_a_name_is_no_date(typed, read):
    assert [getattr(item, "years", None) or item.text for item in understand(typed).must] == read


_PIECES = [
    *"'’.-() ",
    " or ",
    " o ",
    "l'",
    "'s",
    "S.",
    "san ",
    "sec. ",
    "XVI",
    "1500",
    "0",
    "a.C.",
    "romma",
    "İß",
]


@settings(max_examples=60)
@given(st.lists(st.sampled_from(_PIECES), max_size=8).map("".join))
def test_no_phrasing_is_an_error(visitors, text):
    answer = visitors[0].search(q=text)
    assert answer["total"] or not (answer["partial"] or answer["corrected"])
