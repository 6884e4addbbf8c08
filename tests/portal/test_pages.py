"""What the pages say, to people and to search engines."""

import gc
import json
import weakref
from urllib.parse import parse_qs, urlsplit

import pytest
from lxml import etree

from ordito.base.errors import SettingsError
from ordito.store.settings.portal import contrast
from tests.portal import odd
from tests.portal.visitor import CALLING, EXAMPLE_PAGES, ODD_PAGES, Visitor, resource, texts
from tests.sites import SmallSite, record


def field(page, label):
    return texts(page, f"//dl/div[dt='{label}']/dd")


def test_a_record(example):
    page = example.page(CALLING)
    assert texts(page, "//h1") == ["The Calling of Saint Matthew"]
    assert field(page, "Author") == ["Merisi, Michelangelo"]
    assert page.xpath("//dl/div[dt='Author']//@href") == [resource("ulan:500115312")]
    assert "Vocazione di san Matteo" in field(page, "Subject")
    assert page.xpath("//a[@class='button onward']/@href") == [
        "https://example.org/catalogo/vocazione-di-san-matteo"
    ]
    assert texts(page, "//details//tr[td/q='Merisi, Michelangelo']/td[2]") == [
        "The name is the same, and the life dates agree"
    ]
    (editor,) = page.xpath("//a[.='Open in the SPARQL editor']/@href")
    assert (
        page.xpath("//section[@class='data']//code")[0].text in parse_qs(urlsplit(editor).query)["query"][0]
    )
    for link in page.xpath("//section[@class='data']//a[@type]"):
        assert example.get(link.get("href")).headers["content-type"].startswith(link.get("type"))


def test_a_link_stands_only_in_the_field_that_it_was_made_from(example):
    page = example.page(CALLING)
    assert field(page, "Title") == ["Vocazione di san Matteo"]
    assert not page.xpath("//dl/div[dt='Title']//@href")
    assert page.xpath("//dl/div[dt='Subject']//a[.='Vocazione di san Matteo']")


def test_an_unlinked_name_leads_to_its_page_when_its_dates_are_given_apart(tmp_path):
    site = SmallSite(tmp_path)
    author = 'dc:creator xmlns:f="http://purl.org/pico/iccd/3.00/f/" xsi:type="f:AUF"'
    site.harvest("museo", [record("1", (author, "AUFN=Patellani, Federico; AUFA=1911/ 1977"))])
    visitor = Visitor(site.path)
    (agent,) = visitor.page(odd.page("1")).xpath("//dl//a[.='Patellani, Federico']/@href")
    assert texts(visitor.page(agent), "//h1") == ["Patellani, Federico (1911-1977)"]


def test_a_patron_is_not_given_as_the_artist(example):
    (tondo,) = example.search(title="tondo doni")["results"]
    assert tondo["creators"] == ["Michelangelo"]


def test_search_engines_are_told_about_a_record(example, awkward):
    page = example.page(CALLING + ".html?lang=it")
    assert page.xpath("//link[@rel='canonical']/@href") == [example.base_url + CALLING]
    assert page.xpath("//meta[@name='DC.title'][@lang='en']/@content") == ["The Calling of Saint Matthew"]
    assert not page.xpath("//meta[@name='citation_title']")
    data = json.loads(page.xpath("//script[@type='application/ld+json']")[0].text)
    assert (data["@type"], data["dateCreated"]) == ("CreativeWork", "1599")
    assert data["creator"][0]["@id"] == "http://vocab.getty.edu/ulan/500115312"
    tags = awkward.page(odd.page("paper")).xpath("//meta[starts-with(@name, 'citation_')]")
    assert {tag.get("name")[9:]: tag.get("content") for tag in tags} == {
        "title": "Saggio",
        "author": "Rossi, Ada",
        "publication_date": "1999",
        "doi": "10.1234/abc",
    }


def test_a_providers_text_stays_text(awkward):
    sharp = awkward.page(odd.page("sharp"))
    assert texts(sharp, "//h1") == [odd.SHARP]
    assert json.loads(sharp.xpath("//script[@type='application/ld+json']")[0].text)["name"] == odd.SHARP
    linked = [awkward.page(href) for href in sharp.xpath("//div[@class='side']/section[1]//@href")]
    for page in (sharp, *linked, awkward.page("/search", params={"q": odd.SHARP}), awkward.page("/who")):
        assert not page.xpath("//*[@onerror] | //b | //script[not(@src or @type)]")
        assert all(
            one.startswith(("/catalogo/", "http://", "#"))
            for one in page.xpath("//@href | //@src | //@action")
        )
    policy = awkward.get("/").headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_every_link_leads_somewhere_under_the_prefix(awkward):
    routes = {
        href
        for route in ("/", *ODD_PAGES[:3], "/sources")
        for href in awkward.page(route).xpath("//@href | //@src")
    }
    for route in routes:
        if route.startswith("/") and "/sparql" not in route:
            assert route.startswith("/catalogo/")
            awkward.get(route)


def test_every_record_is_three_links_from_the_index(awkward):
    reached = {"/sources"}
    for path in ("//main//h2/a", "//dl[contains(@class, 'index')]//a", "//main//ul//a"):
        reached = {href for route in reached for href in awkward.page(route).xpath(path + "/@href")}
    assert len(reached) == awkward.search()["total"]
    assert all(href.startswith("/catalogo/doc/record/") for href in reached)


def test_long_lists_are_bounded_and_can_be_read_to_the_end(awkward):
    assert len(awkward.page(resource("http://terms.example/art")).xpath("//ul[@class='cards']/li")) == 8
    page = awkward.page(odd.page("oai:museo:fondo"))
    assert len(page.xpath("//ul[@class='cards']/li")) == 8
    onward, parts = page.xpath("//div[@class='kin']//a[@class='onward']/@href"), []
    while onward:
        page = awkward.page(onward[0])
        parts += texts(page, "//ol//h2")
        onward = page.xpath("//a[@rel='next']/@href")
    assert sorted(parts) == sorted(f"Scena {n}" for n in range(odd.PARTS))


def test_a_concept_has_its_tree(awkward):
    page = awkward.page(resource("http://terms.example/painting"))
    assert texts(page, "//nav[contains(@class, 'tree')]//a") == ["Arte", f"Affresco {odd.PARTS}"]


def test_the_map_and_its_list_have_the_same_places(example, awkward):
    page = example.page("/where")
    on_map = page.xpath("//div[@class='atlas']//svg//a")
    assert {one.get("href") for one in on_map} == set(page.xpath("//div[@class='atlas']//ul//@href"))
    south = sorted(on_map, key=lambda one: float(one.find("circle").get("cy")))
    assert [south[at].get("href") for at in (0, -1)] == ["/doc/geo/it-region-04", "/doc/geo/it-region-19"]
    assert not page.xpath("//image")
    assert "/tiles/6/34/23.png" in "".join(awkward.page("/where").xpath("//image/@href"))


def test_the_inventory_has_its_totals(example):
    page = example.page("/inventory")

    def table(name):
        rows = page.xpath(f"//div[@aria-label='{name}']//tbody/tr")
        return {texts(row, "th")[0]: [int(cell) for cell in texts(row, "td")] for row in rows}

    assert [numbers[0] for numbers in table("By status").values()] == [1, 1, 2]
    assert [sum(column) for column in zip(*table("By institution").values(), strict=True)] == [4, 3, 3]
    assert table("By region")["Campania"] == [1, 2, 1, 1]


def test_rss_has_the_newest_records(example, awkward):
    feed = etree.fromstring(awkward.get("/rss.xml").content)
    assert feed.findtext("channel/title") == "Museo <b>"
    assert feed.xpath("//item/title/text()")[:2] == [f"Scena {odd.PARTS - 1}", f"Scena {odd.PARTS - 2}"]
    links = etree.fromstring(example.get("/rss.xml?source=monumenti").content).xpath("//item/link/text()")
    assert len(links) == 20
    assert all(link.startswith(example.base_url + "/doc/record/monumenti/") for link in links)
    example.get("/rss.xml?source=nobody", 404)


def test_a_site_has_its_own_look_and_stays_legible(awkward):
    page = awkward.page("/")
    assert awkward.get(page.xpath("//a[@class='brand']/img/@src")[0]).content == odd.PICTURE
    accent = awkward.get(page.xpath("//link[@rel='stylesheet']/@href")[0]).text.rpartition("--accent: ")[2][
        :7
    ]
    assert accent[5:] == "00"
    assert contrast(accent, "#faf7f1") > 4.5


@pytest.mark.parametrize(
    "line", ['colour = "red;}"', 'background = "#333"', 'tiles = "http://localhost/a.png"']
)
def test_a_wrong_look_is_refused_by_name(tmp_path, line):
    site = SmallSite(tmp_path)
    site.folder.settings_file.write_text(f"[portal]\n{line}\n", encoding="utf-8")
    with pytest.raises(SettingsError, match="portal." + line.split()[0]):
        site.publish()


def test_an_empty_site_has_all_its_pages(tmp_path):
    visitor = Visitor(SmallSite(tmp_path).path)
    for route in (*EXAMPLE_PAGES[:12], "/inventory", "/editorial", "/rss.xml", "/api/suggest?q=ab"):
        visitor.get(route)


def test_pages_do_not_hold_on_to_an_old_snapshot(tmp_path):
    site = SmallSite(tmp_path)
    site.harvest("museo", [record("a", ("dc:title", "Prima"))])
    visitor = Visitor(site.path)
    old = weakref.ref(visitor.service.snapshot())
    gc.disable()
    try:
        for route in ("/", "/what", "/where", "/search?q=prima", odd.page("a"), "/doc/source/museo"):
            visitor.get(route)
        site.harvest("museo", [record("a", ("dc:title", "Seconda"))])
        assert visitor.titles() == ["Seconda"]
        assert old() is None
    finally:
        gc.enable()
