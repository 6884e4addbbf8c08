"""Markdown files of the site become pages, RDF, search results and RSS."""

import re
import shutil
import unicodedata

import pytest
from lxml import etree

from ordito.ingest.editorial.documents import MAX_BYTES
from ordito.ingest.publication.standing import held_back
from tests.portal import odd
from tests.portal.visitor import CALLING, Visitor, texts
from tests.sites import SmallSite, record

HEADING = "---\nkind: focus\ntitle: La città\ndate: 2026-03-01\n---\n"
PAGE = odd.page("citta", "editorial")


@pytest.fixture
def site(tmp_path):
    site = SmallSite(tmp_path, "http://localhost:8000/c")
    site.harvest(
        "museo", [record("open", ("dc:title", "Aperta")), record("cifrario", ("dc:title", "Cifrario"))]
    )
    (site.path / "editorial").mkdir()
    return site


def write(site, text, name="citta.md", encoding="utf-8"):
    (site.path / "editorial" / name).write_bytes(text.encode(encoding))
    return site.publish()


def test_the_example_has_one_of_each_and_cited_records_link_back(example):
    assert sorted(texts(example.page("/editorial"), "//ul[@class='stories']//p[@class='eyebrow']")) == [
        "Event",
        "Focus",
        "Itinerary",
        "News",
    ]
    address = odd.page("caravaggio", "editorial")
    assert CALLING in example.page(address).xpath("//div[@class='cited']//@href")
    assert address in example.page(CALLING).xpath("//div[@class='kin']//@href")
    assert "dcterms:references" in example.get(address + ".ttl").text
    assert example.titles("bacata accartocciano") == ["Sulle tracce di Caravaggio"]
    feed = etree.fromstring(example.get("/rss.xml?source=editorial").content)
    assert feed.findtext("channel/item/pubDate") == "Mon, 13 Apr 2026 00:00:00 GMT"
    assert "[…]" not in "".join(
        example.get(link.removeprefix(example.base_url)).text for link in feed.xpath("//item/link/text()")
    )


def test_an_article_is_published_changed_and_withdrawn(site):
    visitor = Visitor(site.path)
    assert write(site, HEADING + f"Vedi [questa]({site.base_url}{odd.path('open')}).").created == 1
    assert visitor.page(PAGE).xpath("//article//@href") == ["/c" + odd.page("open")]
    before = site.snapshot().manifest.number
    assert site.publish().snapshot == before
    write(site, HEADING + "Un *altro* testo.")
    assert texts(visitor.page(PAGE), "//article//em") == ["altro"]
    assert not any("isReferencedBy" in quad and "/graph/ontology>" not in quad for quad in site.graph())
    (site.path / "editorial/citta.md").unlink()
    assert site.publish().deleted == 1
    visitor.get(PAGE, 410)


@pytest.mark.parametrize("rule", ['records = { "dc:title" = "Cifrario" }', "embargo_until = 2999-01-01"])
def test_a_cited_record_that_is_withheld_leaves_no_trace(site, rule):
    uri = site.base_url + odd.path("cifrario")
    write(
        site,
        HEADING
        + f"Il [*Cifrario*]({uri}), <{uri}>, `{uri}` e {uri}.\n\n{uri}\n\n"
        + f"```\n{uri}\n```\n\n- [Cifrario][c]\n\n[c]: {uri}",
    )
    visitor = Visitor(site.path)
    assert "Cifrario" in visitor.get(PAGE).text
    with site.folder.settings_file.open("a", encoding="utf-8") as settings:
        settings.write(f"\n[sources.museo.withhold]\n{rule}\n")
    del visitor
    site.publish()
    visitor, snapshot = Visitor(site.path), site.snapshot()
    shown = [visitor.get(route).text for route in (PAGE, "/rss.xml", "/search", "/api/search")]
    kept = [
        (snapshot.folder / "portal/content.json").read_text("utf-8"),
        repr(snapshot.search.record("/id" + PAGE[4:])),
    ]
    assert "cifrario" not in "".join((*shown, *kept, *site.graph())).lower()
    assert visitor.search(q="cifrario")["total"] == 0


def test_a_copied_snapshot_has_the_pages_and_images(site, tmp_path):
    (site.path / "pages").mkdir()
    (site.path / "pages/pianta uno.svg").write_bytes(odd.PICTURE)
    text = "# Contatti\n#### Dove\n![Pianta](<pianta uno.svg>) <script>x</script> [a](javascript:x) [b](/who)"
    (site.path / "pages/Contatti.it.md").write_text(text, encoding="utf-8")
    site.publish()
    visitor = Visitor(shutil.copytree(site.snapshot().folder, tmp_path / "replica"))
    page = visitor.page(visitor.page("/").xpath("//footer//a[.='Contatti']/@href")[0])
    assert texts(page, "//h1[@lang='it'] | //article//h2") == ["Contatti", "Dove"]
    assert page.xpath("//article//@href | //article//script") == ["/c/who"]
    assert visitor.get(page.xpath("//article//img/@src")[0]).content == odd.PICTURE
    visitor.get("/media/content.json", 404)


def test_a_file_means_the_same_however_it_was_saved(site):
    text = HEADING + "Perché è così.\n"
    write(site, text)
    italian = '\n\n---  \nTipo: Approfondimento\nTITOLO : "La città"\n\ndata: 2026/3/1\n---\nPerché è così.'
    saved = [
        (text, "utf-8-sig"),
        (text.replace("\n", "\r\n"), "utf-16"),
        (text, "cp1252"),
        (italian, "utf-8"),
    ]
    for variant, encoding in (*saved, (unicodedata.normalize("NFD", text), "utf-8")):
        assert write(site, variant, encoding=encoding).updated == 0


def test_mistakes_are_named_and_publish_nothing(site):
    mistakes = {
        "Did you mean title?": HEADING.replace("title", "titel"),
        "has no date": HEADING.replace("date: 2026-03-01\n", ""),
        "year-month-day": HEADING.replace("2026-03-01", "01/03/2026"),
        "`kind:`": HEADING.replace("focus", "poem"),
        "never closed": HEADING[:-4],
        "has no title": "",
        "on another site": HEADING + "![x](http://localhost:1/x.png)",
        "inside the site's folder": HEADING + "![x](../../x.png)",
        "there is no image": HEADING + "![x](x.png)",
        "cannot link to": HEADING + "[x](ftp://localhost/x)",
        "larger than": HEADING + "x" * MAX_BYTES,
    }
    for message, text in mistakes.items():
        assert write(site, text).records == 2
        with site.folder.reading() as ledger:
            assert re.search(r"citta\.md.*" + re.escape(message), held_back(ledger)["editorial/citta.md"])
    (site.path / "editorial/citta.md").rename(site.path / "editorial/_draft.md")
    assert site.publish().records == 2
    with site.folder.reading() as ledger:
        assert held_back(ledger) == {}
