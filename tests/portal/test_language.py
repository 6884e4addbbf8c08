from string import Formatter

import pytest

from ordito.api.web.language import Translator, italian
from tests.portal.messages import messages
from tests.portal.visitor import CALLING, resource, texts


def test_every_message_has_its_italian_with_the_same_blanks():
    def blanks(text):
        return {name for _, name, _, _ in Formatter().parse(text) if name}

    assert not messages() - set(italian())
    assert all(blanks(english) == blanks(text) for english, text in italian().items())


@pytest.mark.parametrize(
    ("header", "lang"),
    [
        ("en-GB,it;q=0.9", "en"),
        ("de, en;q=0.2, IT;q=0.8", "it"),
        ("fr, en;q=0.1", "en"),
        ("en;q=0", "it"),
        ("en;q=x", "it"),
    ],
)
def test_the_browser_chooses(example, header, lang):
    response = example.get("/themes", headers={"Accept-Language": header})
    assert response.headers["content-language"] == lang
    assert {"Accept-Language", "Cookie"} <= set(response.headers["vary"].split(", "))


def test_the_switch_keeps_the_page_and_is_remembered(example):
    (switch,) = example.page("/search?q=roma").xpath("//a[@hreflang='it']/@href")
    assert example.page(switch).xpath("//input[@name='q']/@value")[0] == "roma"
    assert texts(example.page(CALLING), "//h1") == ["Vocazione di san Matteo"]


def test_an_unchanged_page_is_not_sent_again_but_another_language_is(example):
    held = {"If-None-Match": example.get("/").headers["etag"]}
    example.get("/", 304, headers=held)
    example.get("/", 200, headers={**held, "Accept-Language": "it"})


def test_labels_fall_back(example, awkward):
    assert texts(example.page(resource("aat:300033618") + "&lang=it"), "//h1") == ["Dipinti"]  # an altLabel
    assert texts(awkward.page(resource("http://terms.example/art")), "//h1[@lang='it']") == ["Arte"]


def test_dates_in_words():
    it, en = Translator("it"), Translator("en")
    assert [it.century(19), it.century(-5), en.century(21), en.century(12)] == [
        "XIX secolo",
        "V secolo a.C.",
        "21st century",
        "12th century",
    ]
    assert [en.years(-500, -401), en.years(-100, 99), it.years(2024, None)] == [
        "500–401 BC",
        "100 BC–99",
        "dal 2024",
    ]
    assert it.days("2026-10-08", "2026-10-10") == "8–10 ottobre 2026"
    assert en.days("2026-12-30", "2027-01-02") == "30 December 2026 – 2 January 2027"


def test_numbers_and_plurals():
    it, en = Translator("it"), Translator("en")
    forms = ("{n} record", "{n} records")
    assert [it.plural(n, *forms) for n in (0, 1, 1234, 1_000_000)] == [
        "0 schede",
        "1 scheda",
        "1.234 schede",
        "1.000.000 schede",
    ]
    assert [en.plural(n, *forms) for n in (1, 1234)] == ["1 record", "1,234 records"]
