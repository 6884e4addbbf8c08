"""Counts are exact: they equal SPARQL's, and what a click then finds."""

from collections import Counter
from hashlib import sha256

import pytest
from hypothesis import given
from hypothesis import strategies as st
from tantivy import Document, Query

from ordito.api.portal.periods import histogram
from ordito.api.web.language import Translator
from ordito.ontology.namespaces import PREFIXES
from ordito.store.search import counting
from ordito.store.search.schema import RECORD_SCHEMA, open_index
from tests.portal import equivalents
from tests.portal.visitor import texts


def rows(visitor, query):
    return list(
        visitor.service.snapshot().store.query(query, prefixes=PREFIXES, use_default_graph_as_union=True)
    )


def check_against_sparql(visitor, parameters):
    def total(more=()):
        return int(rows(visitor, equivalents.total([*parameters, *more], visitor.base_url))[0]["n"].value)

    answer = visitor.search(parameters)
    assert answer["total"] == total() > 0
    for facet in equivalents.PATTERNS:
        found = rows(visitor, equivalents.counts(facet, parameters, visitor.base_url, 10_000))
        source = visitor.base_url + "/id/source/"
        expected = {row["value"].value.removeprefix(source): int(row["n"].value) for row in found}
        ours = answer["facets"][facet]
        assert [one["count"] for one in ours] == list(expected.values())[:30], facet
        assert all(expected[one["value"]] == one["count"] for one in ours), facet
    for span in answer["facets"]["when"] + answer["facets"]["period"]:
        years = [pair for pair in zip(("from", "to"), span["value"].split("/"), strict=True) if pair[1]]
        assert span["count"] == total(years), span
    assert sum(one["count"] for one in answer["facets"]["image"]) == total([("image", "1")])


@pytest.mark.parametrize(
    "parameters",
    [
        [],
        [("who", "ulan:500115312")],
        [("what", "aat:300033618"), ("from", "1450"), ("to", "1549")],
        [("provider", "catalogo"), ("themes", "ordito:theme-visual-arts")],
    ],
)
def test_counts_equal_those_of_sparql(example, parameters):
    check_against_sparql(example, parameters)


def test_so_do_those_of_places_open_dates_images_and_a_site_with_deletions(example, awkward):
    check_against_sparql(example, [("where", example.base_url + "/id/geo/it-region-09")])
    check_against_sparql(awkward, [])


def test_every_count_is_what_its_link_finds_and_every_condition_comes_off(example):
    start = "/search?q=olio&where=/id/geo/it&from=1400&to=1699"
    page = example.page(start)
    links = page.xpath("//*[@id='refine']//a[span[@class='count']]")
    assert len(links) > 30
    for link in links:
        found = example.get(link.get("href").replace("/search", "/api/search")).json()
        assert str(found["total"]) == link.xpath("span[@class='count']")[0].text
    assert page.xpath("//ul[contains(@class, 'conditions')]//a[not(@class)]/@href") == [
        "/search?where=/id/geo/it&from=1400&to=1699",
        "/search?q=olio&from=1400&to=1699",
        "/search?q=olio&where=/id/geo/it",
    ]


def test_all_places_can_be_listed_by_level(example):
    assert len(texts(example.page("/search/where?level=Region"), "//main//ul//bdi")) == 20
    assert texts(example.page("/search/where?level=Country"), "//main//ul//bdi")[0] == "Italy"


def counter_of(folder, *segments):
    index = open_index(folder, RECORD_SCHEMA)
    writer = index.writer(15_000_000, 1)
    for names in segments:
        for name in names:
            writer.add_document(Document.from_dict({"id": 1, "who": name}, RECORD_SCHEMA))
        writer.commit()
    writer.wait_merging_threads()
    index.reload()
    return counting.ValueCounter(index.searcher(), index.schema)


def test_a_name_that_is_rare_in_one_segment_keeps_its_full_count_and_its_place(tmp_path, monkeypatch):
    monkeypatch.setattr(counting, "_FEW_RECORDS", 1000)
    others = [f"other{n % 400}" for n in range(1200)]
    counter = counter_of(tmp_path, ["common"] * 50 + ["close"] * 51, ["common", "common", *others])
    assert counter.commonest(Query.all_query(), 1303, "who", 1) == [("common", 52)]


@pytest.mark.parametrize(("number", "length"), [(3, 1), (60, 2), (3, 7), (3, 40), (200, 1)])
def test_chosen_values_are_counted_however_many_long_and_odd(tmp_path, number, length):
    values = [f"{sha256(str(n).encode()).hexdigest() * length}/è中.*(a|b)\\" for n in range(number)]
    counter = counter_of(tmp_path, [*values, values[1]], [values[1], values[1] + "x", values[0][:-1]])
    expected = [(values[1], 3), *sorted((value, 1) for value in values if value != values[1])]
    assert counter.of(Query.all_query(), "who", [*values[:-1], "absent"]) == [
        pair for pair in expected if pair[0] != values[-1]
    ]


years = st.integers(-4000, 2100)


@given(st.lists(st.tuples(years, years).map(sorted), min_size=1, max_size=30), st.none() | years)
def test_the_histogram_counts_every_span_that_touches_a_bar(spans, first):
    spans = [span for span in spans if first is None or span[1] >= first]
    counted = counting.Years(Counter(span[0] for span in spans), Counter(span[1] for span in spans))
    bars = histogram(counted, first, None, Translator("en"))
    touching = [
        {
            at
            for at, (start, end) in enumerate(spans)
            if (bar.first is None or end >= bar.first) and (bar.last is None or start <= bar.last)
        }
        for bar in bars
    ]
    assert [bar.records for bar in bars] == list(map(len, touching))
    assert set().union(*touching) == set(range(len(spans)))
    assert len(bars) <= 32
