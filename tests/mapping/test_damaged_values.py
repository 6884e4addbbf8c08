"""Values as providers' systems damage them, each with what the cataloguer meant."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.ingest.mapping.normalise.text import mend_text
from tests.mapping.graphs import value

AGENTS = "dcterms:creator/skos:prefLabel"


@pytest.mark.parametrize(
    ("given_text", "meant"),
    [
        ("Citt&agrave; &amp; mare in <i>Ossi</i>", "Città & mare in Ossi"),
        ("Citt&amp;agrave;", "Città"),
        ("&lt;p&gt;Un&amp;nbsp;saggio.&lt;/p&gt;", "Un saggio."),
        ("<p>Uno</p><p>Due<br/>Tre</p>", "Uno\nDue\nTre"),
        ('Vedi <a href="https://museo.example/1">qui</a>.', "Vedi qui (https://museo.example/1)."),
        ("Die rÃ¶mische KÃ¼che", "Die römische Küche"),
        ("Lâ€™ultima cena", "L’ultima cena"),
        ("Москва".encode().decode("latin-1"), "Москва"),
        (unicodedata.normalize("NFD", "Nicolò"), "Nicolò"),
    ],
)
def test_damaged_text_is_mended(given_text, meant):
    assert mend_text(given_text) == meant


@pytest.mark.parametrize(
    "text",
    [
        "Bonn <Stadt>",
        "Rossi, Carlo <1740-1801>",
        "The <b> element",
        "a < b > c",
        "AT&T; R&D;",
        "https://museo.example/?a=1&copy=2",
        "IRMÃ E SÃO PAULO",
        "«Perché»",
        "<img src=/x onerror=alert(1)><b>x</b>",
    ],
)
def test_sound_text_is_left_alone(text):
    assert mend_text(text) == text


@given(st.text(st.sampled_from("abcàèöñçß’– ,"), max_size=30))
def test_escaping_twice_is_undone(text):
    escaped = text.encode("ascii", "xmlcharrefreplace").decode().replace("&", "&amp;")
    assert mend_text(escaped) == text


def test_an_escaped_name_is_one_agent(mapped):
    found = mapped(value("dc:creator", "D&#039;Amico, Nicol&ograve;; Rossi, Anna"))
    assert found[AGENTS] == ["D'Amico, Nicolò", "Rossi, Anna"]
    assert ("mended-text", "") in found.findings


def test_composed_and_decomposed_accents_are_one_agent(mapped):
    names = [unicodedata.normalize(form, "Béla, Zoë") for form in ("NFC", "NFD")]
    assert mapped(*(value("dc:creator", name) for name in names))[AGENTS] == ["Béla, Zoë"]


@pytest.mark.parametrize(
    ("name", "label", "same_as"),
    [
        ("Rossi, Anna::rp00012::600", "Rossi, Anna", None),
        ("Bianchi, Luca::0000-0002-1825-0097::600", "Bianchi, Luca", "https://orcid.org/0000-0002-1825-0097"),
        ("Verdi, Anna 0000-0002-1825-0097", "Verdi, Anna", "https://orcid.org/0000-0002-1825-0097"),
        ("Verdi, Marco (ORCID 0000-0002-1825-0011)", "Verdi, Marco", "https://orcid.org/0000-0002-1825-0011"),
        (
            "Verdi, Ugo [https://orcid.org/0000-0002-1694-233x]",
            "Verdi, Ugo",
            "https://orcid.org/0000-0002-1694-233X",
        ),
        ("Verdi, Ida, 1901-1980 (VIAF 12345678)", "Verdi, Ida (1901-1980)", "http://viaf.org/viaf/12345678"),
        ("Verdi, Eva (DE-588)123456789", "Verdi, Eva", "https://d-nb.info/gnd/123456789"),
        ("Neri, Anna 1740", "Neri, Anna (fl. 1740)", None),
        ("Neri, Anna Maria 18th century", "Neri, Anna Maria (fl. 1701-1800)", None),
        ("Neri, C. attivo nel 1740", "Neri, C. (fl. 1740)", None),
        ("Gialli, Anna 1740-1801", "Gialli, Anna (1740-1801)", None),
        ("Blu, Carlo <1740-1801>", "Blu, Carlo (1740-1801)", None),
        ("Viola, Carlo n. 1940", "Viola, Carlo (1940-)", None),
        ("Morazzone, Varese 1573 - Piacenza 1626", "Morazzone (1573-1626)", None),
        ("Cimabue, Active 1272", "Cimabue (fl. 1272)", None),
    ],
)
def test_a_name_keeps_its_given_name(mapped, name, label, same_as):
    found = mapped(value("dc:creator", name))
    assert found[AGENTS] == [label]
    assert found["dcterms:creator/skos:exactMatch"] == ([f"<{same_as}>"] if same_as else [])


def test_a_bar_parts_values_but_not_a_heading_or_a_place(mapped):
    found = mapped(
        value("dc:creator", "Rossi, Carlo|Bianchi, Luca"),
        value("dc:language", "ita|eng"),
        value("dc:subject", "Towers::vocab:12::600||Ponti"),
        value("dc:subject", "Italy|xHistory"),
        value("dcterms:spatial", "Italia|Toscana|Firenze"),
    )
    assert found[AGENTS] == ["Bianchi, Luca", "Rossi, Carlo"]
    assert len(found["dcterms:language"]) == 2
    assert found["dc:subject"] == ["Italy|xHistory", "Ponti", "Towers"]
    assert found["dcterms:spatial/skos:notation"] == ["048017"]
