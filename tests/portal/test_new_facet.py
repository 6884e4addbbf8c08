"""One more row in the table is all that a new facet needs."""

from dataclasses import replace

import pytest

from ordito.api.portal import search_api
from ordito.store.search.facets import FACETS, Facet, FacetKind, Heading
from tests.portal.visitor import Visitor, texts
from tests.sites import SmallSite, record

LICENCE = Facet(
    "licence",
    Heading("Rights", "Diritti"),
    FacetKind.TEXT,
    lambda source, entry: entry.text.get("rights", []),
)
# Text that looks like one of our paths, or like a prefixed name, must stay as it is.
RIGHTS = {"Veduta": "Public domain", "Ritratto": "Public domain", "Mappa": "/ask", "Lettera": "dc:ask"}
RECORDS = [record(title, ("dc:title", title), ("dc:rights", rights)) for title, rights in RIGHTS.items()]


def published(folder, records):
    site = SmallSite(folder)
    site.harvest("museo", records)
    return site


def counts(visitor):
    return {value["value"]: value["count"] for value in visitor.search()["facets"]["licence"]}


@pytest.mark.parametrize("most_counted", [0, 10])
def test_a_new_row_is_counted_shown_and_filters(tmp_path, monkeypatch, most_counted):
    monkeypatch.setitem(FACETS, "licence", replace(LICENCE, most_counted=most_counted))
    site = published(tmp_path, RECORDS)
    visitor = Visitor(site.path)

    assert counts(visitor) == {"Public domain": 2, "/ask": 1, "dc:ask": 1}
    assert sorted(visitor.titles(licence="Public domain")) == ["Ritratto", "Veduta"]
    assert visitor.titles(licence="dc:ask") == ["Lettera"]

    panel = "//details[summary='Rights']//a"
    page = visitor.page("/search")
    assert texts(page, panel) == ["Public domain 2", "/ask 1", "dc:ask 1"]
    narrowed = visitor.page(page.xpath(panel + "/@href")[1])
    assert texts(narrowed, "//ol[@class='results']//h3") == ["Mappa"]
    assert texts(narrowed, "//ul[contains(@class, 'conditions')]/li") == ["Remove Rights /ask"]
    assert texts(visitor.page("/search/licence?lang=it"), "//h1") == ["Diritti"]

    described = visitor.get("/openapi.json").json()["paths"]["/api/search"]["get"]
    assert "licence" in [parameter["name"] for parameter in described["parameters"]]


def test_a_row_with_choices_is_in_the_advanced_form(tmp_path, monkeypatch):
    choices = {"Public domain": Heading("Free to use", "Uso libero")}
    monkeypatch.setitem(FACETS, "licence", replace(LICENCE, kind=FacetKind.CHOICE, choices=choices))
    site = published(tmp_path, RECORDS)
    form = Visitor(site.path).page("/search/advanced?licence=Public+domain&lang=it")
    assert texts(form, "//fieldset[legend='Diritti']/label[input/@checked]") == ["Uso libero"]


def test_an_older_snapshot_is_served_and_updated_without_the_facet_until_a_rebuild(tmp_path, monkeypatch):
    site = published(tmp_path, RECORDS[:3])
    monkeypatch.setitem(FACETS, "licence", LICENCE)
    visitor = Visitor(site.path)
    assert "licence" not in visitor.search()["facets"]
    assert texts(visitor.page("/search?provider=museo"), "//h1") == ["3 records"]
    assert "ordito rebuild" in visitor.get("/search?licence=x", 400).text
    visitor.get("/search/licence", 404)

    site.harvest("museo", RECORDS)
    assert visitor.titles("lettera") == ["Lettera"]
    assert "licence" not in visitor.search()["facets"]

    site.publish(fresh=True)
    assert counts(visitor) == {"Public domain": 2, "/ask": 1, "dc:ask": 1}


def test_no_facet_has_the_name_of_another_parameter():
    names = [parameter["name"] for parameter in search_api._search_parameters()] + ["size", "level"]
    assert len(names) == len(set(names))
