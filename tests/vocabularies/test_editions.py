import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, Store

from ordito.base.errors import SiteError, UsageError
from ordito.ontology.namespaces import SKOS
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.model import Concept
from tests.vocabularies.samples import CRAFTS, EX, build, lines, load, says


@pytest.fixture(scope="module")
def crafts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("crafts") / "odd #?% name"
    folder.mkdir()
    more = ':wheel a skos:Concept ; skos:prefLabel "Potter\'s wheel"@en-GB ; skos:altLabel "Drehstraße"@de .'
    return load(folder, "crafts", CRAFTS + more)


def test_version_licence_and_attribution_are_in_the_graph(crafts):
    assert says(
        crafts,
        "crafts",
        """: dct:title "Crafts" ; owl:versionInfo "2.1" ; dct:license <http://example.org/licence> ;
            dct:rights "Società dei mestieri" .""",
    )


def test_a_concept_alone_or_in_the_stream(crafts):
    variants = (("faïence émaillée", "fr"),)
    expected = Concept(
        EX + "maiolica", "crafts", {"it": "maiolica"}, variants, (EX + "pottery",), "Tin-glazed."
    )
    assert crafts.concept(EX + "maiolica") == expected
    streamed = list(crafts.concepts("crafts"))
    assert len(streamed) == 5
    assert streamed == [crafts.concept(concept.uri) for concept in streamed]
    assert crafts.concept(EX + "absent") is None


@pytest.mark.parametrize(
    ("text", "options", "found"),
    [
        ("EMAIL fai", {}, ["maiolica"]),
        ("pot", {}, ["pottery", "wheel"]),
        ("pot", {"limit": 1}, ["pottery"]),
        ("wheel pot", {"lang": "EN"}, ["wheel"]),
        ("pot", {"lang": "it"}, []),
        ("majol", {"lang": "it"}, ["maiolica"]),
        ("drehstrasse", {}, ["wheel"]),
        ("ottery", {}, []),
        ("C1", {}, ["pottery"]),
        (EX + "craft", {}, ["craft"]),
        ('"pot* (', {"limit": 1}, ["pottery"]),
        ("pot OR cer", {}, []),
        ("", {}, []),
    ],
)
def test_search(crafts, text, options, found):
    assert [concept.uri for concept in crafts.search(text, **options)] == [EX + name for name in found]


def test_an_unknown_name_lists_the_known(crafts):
    with pytest.raises(UsageError, match="loaded: crafts"):
        crafts.search("pot", "aat")


def test_threads_share_an_edition(crafts):
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda text: crafts.search(text)[0].uri, ["cer", "mai", "dreh"] * 100))
    assert found == [EX + "pottery", EX + "maiolica", EX + "wheel"] * 100


_EDGES = st.lists(st.tuples(st.integers(0, 5), st.integers(0, 6)), min_size=1, max_size=8)


@settings(max_examples=25)
@given(first=_EDGES, second=_EDGES)
def test_overlapping_editions_give_each_triple_once_and_ancestors_as_sparql_does(
    tmp_path_factory, first, second
):
    folder, paths = tmp_path_factory.mktemp("overlap"), {}
    for name, edges in (("one", first), ("two", second)):
        turtle = "".join(
            f':c{a} skos:prefLabel "{a}" ; skos:broader :c{b} ; a skos:Concept .' for a, b in edges
        )
        paths[name] = build(folder, name, turtle)
    both = Vocabularies(list(paths.values()))
    together = lines(both, "one") + lines(both, "two")
    assert sorted(together) == sorted({x for name in paths for x in lines(Vocabularies([paths[name]]), name)})
    store = Store()
    store.load("\n".join(together), RdfFormat.N_TRIPLES)
    for uri in (f"{EX}c{number}" for number in range(7)):
        rows = store.query(f"SELECT ?a {{ <{uri}> <{SKOS}broader>+ ?a }}")
        assert sorted(both.ancestors(uri)) == sorted(row[0].value for row in rows)


def test_a_file_of_another_format_or_a_missing_one_says_what_to_do(tmp_path):
    path = build(tmp_path, "my-crafts", CRAFTS)
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA user_version = 999")
    with pytest.raises(SiteError, match=r"format 999.*ordito vocab load my-crafts"):
        Vocabularies([path])
    path.unlink()
    with pytest.raises(SiteError, match="ordito vocab load my-crafts"):
        Vocabularies([path])
