"""Free text, fields, suggestions and highlighting."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ordito.store.search.highlighting import Highlighter
from ordito.store.search.syntax import parse
from ordito.store.snapshot.manifest import SNAPSHOT_FORMAT
from tests.portal.visitor import texts


def test_it_follows_the_links(example):
    assert "Vocazione di san Matteo" in example.titles("Caravaggio")  # by "Merisi, Michelangelo"
    assert "Vocazione di san Matteo" in example.titles(creator="Caravaggio")
    assert "Creazione di Adamo" in example.titles("frescoes")
    assert "Creazione di Adamo" in example.titles('"visual works"')


def test_titles_come_first_and_case_accents_and_endings_do_not_count(example):
    assert example.titles("caravaggio")[0] == "Caravaggio"
    assert example.titles("MAESTA") == example.titles("maestà") != []
    assert "Violino «Il Cremonese»" in example.titles("violini")


@pytest.mark.parametrize(("either", "both", "lacking"), [("OR", "AND", "NOT"), ("O", "E", "NON")])
def test_operators(example, either, both, lacking):
    assert set(example.titles(f"nabucco {either} pinocchio")) >= {"Nabucco", "Le avventure di Pinocchio"}
    assert example.titles(f"nabucco {both} pinocchio") == []
    assert len(example.titles(title="david")) == len(example.titles(f"{lacking} bernini", title="david")) + 1


def test_kinds_years_and_orders(example):
    assert example.titles("caravaggio", kind="event") == ["Mostra del Caravaggio e dei caravaggeschi"]
    assert example.titles(title="david", **{"from": "1630", "to": "1620"}) == ["David"]
    assert example.titles(to="1000 a.C.") == ["Su Nuraxi"]
    assert example.titles(sort="oldest")[0] == "Su Nuraxi"
    places = texts(example.page("/search?kind=place&q=santa+maria"), "//main//ul[@class='chips']//bdi")
    assert "Basilica di Santa Maria Novella" in places


def test_a_word_with_several_meanings_offers_the_choice(example):
    page = example.page("/search?q=caravaggio")
    painter, town = sorted(
        page.xpath("//*[contains(@class, 'meanings')]//a"), key=lambda a: "Comune" in a.text_content()
    )
    assert "1571–1610" in painter.text_content()
    assert "Bergamo" in town.text_content()
    assert texts(example.page(town.get("href")), "//ol//h3") == ["Sanctuary of Caravaggio"]


def test_suggestions_name_things_and_titles(example):
    found = example.get("/api/suggest?q=merisi+mich").json()["suggestions"]
    assert (found[0]["label"], found[0]["href"]) == (
        "Caravaggio, Michelangelo Merisi da",
        "/search?who=ulan:500115312",
    )
    assert "Nabucco" in [one["label"] for one in example.get("/api/suggest?q=nab").json()["suggestions"]]


def test_a_deleted_record_is_neither_found_nor_counted_nor_suggested(awkward):
    assert awkward.search(q="zibaldone")["total"] == 0
    assert awkward.search(q="NOT zibaldone")["total"] == awkward.search(provider="museo")["total"] == 241
    for start in ("zib", "zen"):
        assert awkward.get("/api/suggest", params={"q": start}).json() == {"suggestions": []}
    assert "Zeno" not in awkward.get("/who").text + awkward.get("/rss.xml").text


@pytest.mark.parametrize(
    ("search", "text", "marked"),
    [
        ("citta", "La Città ideale", ["Città"]),
        ("dipinto NOT tela", "Dipinti su tela", ["Dipinti"]),
        ("arch*", "Archi e marchi", ["Archi"]),
        ('"ultima cena"', "L'ultima cena, le cene", ["ultima", "cena"]),
        ("perche", "perche\u0301 no", ["perche\u0301"]),
    ],
)
def test_highlighting(search, text, marked):
    pieces = Highlighter([parse(search, every_word=True)]).mark(text)
    assert [piece for piece, hit in pieces if hit] == marked
    assert "".join(piece for piece, _ in pieces) == text


def test_an_excerpt_moves_to_the_match():
    pieces = Highlighter([parse("ago", every_word=True)]).excerpt(
        "paglia " * 200 + "ago " + "paglia " * 200, 200
    )
    assert ("ago", True) in pieces
    assert len("".join(piece for piece, _ in pieces)) <= 201


@settings(max_examples=40)
@given(
    st.lists(st.sampled_from([*'"()[]{}*?\\/:^~+-\0é東 ', " AND ", " NON ", " O ", "roma"]), max_size=8).map(
        "".join
    )
)
def test_nothing_typed_is_an_error(visitors, text):
    visitors[0].get("/search", params={"q": text})
    visitors[0].get("/api/search", params={"creator": text})
    visitors[0].get("/search", params={"who": text, "provider": text, "where": "/id/agent/" + text})
    visitors[0].get("/api/suggest", params={"q": text})


@pytest.mark.parametrize(
    "query",
    [
        "from=soon",
        "page=0",
        "page=501",
        "sort=up",
        "q=a*+b*+c*&title=d*+e*",
        "q=" + "a" * 1001,
        "&".join(f"who={n}" for n in range(31)),
    ],
)
def test_limits_are_refused_in_words(example, query):
    assert texts(example.page("/search?" + query, 400), "//p[contains(@class, 'message')]")[0].endswith(".")


def test_the_answer_is_in_the_openapi_description(example):
    described = example.get("/openapi.json").json()
    operation = described["paths"]["/api/search"]["get"]
    assert {"q", "who", "from", "size"} <= {parameter["name"] for parameter in operation["parameters"]}
    assert set(described["components"]["schemas"]["SearchAnswer"]["properties"]) == set(example.search())


def test_other_fields_in_the_index_need_another_snapshot_format(example):
    """Tantivy numbers fields by position, so an older index would silently answer from the wrong ones."""
    described = json.loads((example.service.snapshot().folder / "records/meta.json").read_bytes())
    fields = " ".join(field["name"] for field in described["schema"])
    assert (SNAPSHOT_FORMAT, fields) == (
        1,
        "id change created path modified live has_image year_from year_to provider kind entity who what "
        "where types languages themes title creator subject description publisher contributor date type "
        "format identifier source language relation coverage rights linked broader data former",
    )
