import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.ontology.dates import Life, parse_life
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.matching import Linker, decision_value
from ordito.vocabularies.model import Mention
from tests.linking.samples import URI


def agent(text, dates="", years=None):
    return Mention(text, "agent", dates=dates, years=years)


def linked(match):
    return [link.concept for link in match.links]


@pytest.mark.parametrize(
    ("text", "who"),
    [
        ("Cerquozzi, Michelangelo", "cerquozzi"),
        ("Michelangelo Cerquozzi", "cerquozzi"),
        ("CERQUOZZI MICHELANGELO", "cerquozzi"),
        ("Cerquozzi, Michelangelo <1602-1660>", "cerquozzi"),
        ("Cerquozzi, Michelangelo, 1602-1660, painter.", "cerquozzi"),
        ("Cerquozzi Michelangelo (1602/ 1660), pittore e incisore", "cerquozzi"),
        ("Cerquozzi, M. (1602-1660)", "cerquozzi"),
        ("Cerquozi, Michelangelo (1602-1660)", "cerquozzi"),
        ("[Cerquozzi, Michelangelo]", "cerquozzi"),
        ("Merisi Michelangelo detto il Caravaggio", "caravaggio"),
        ("Caravaggio", "caravaggio"),
        ("Titian (Tiziano Vecellio)", "titian"),
        ("Van Gogh, Vincent", "gogh"),
        ("Gogh Vincent van", "gogh"),
        ("Albrecht Durer", "durer"),
        ("J.M.W. Turner", "turner"),
        ("Turner, J. M. W. (Joseph Mallord William)", "turner"),
        ("Pieter Bruegel il Vecchio", "bruegel1"),
        ("Bruegel, Pieter (1564-1638)", "bruegel2"),
        ("Henry Moore (British, 1898–1986)", "moore2"),
        ("Smith, John, 1752-1812", "smith"),
        ("Chaleff, Paul (1947-2020)", "living"),
    ],
)
def test_a_name_links_however_it_is_written(linker, text, who):
    match = linker.match(agent(text))
    assert (linked(match), match.attribution) == ([URI[who]], "plain")


@pytest.mark.parametrize(
    ("text", "who"),
    [
        ("Smith, John", "smith"),
        ("Henry Moore", "moore1"),
        ("Pieter Bruegel", "bruegel2"),
        ("Cerquozzi, M.", "cerquozzi"),
        ("Cerquozzi, Michelangelo (1802-1860)", "cerquozzi"),
        ("Paolo di Giovanni", "paolo"),
        ("Binder, Joseph (1898-1972)", "twin1"),
        ("da Raffaello Sanzio", "raphael"),
    ],
)
def test_a_doubtful_name_is_only_suggested(linker, text, who):
    match = linker.match(agent(text))
    assert not match.links
    assert URI[who] in [link.concept for link in match.suggestions]


def test_the_date_of_a_work_vetoes_and_separates(linker):
    assert linked(linker.match(agent("Cerquozzi, Michelangelo", years=(1640, 1660)))) == [URI["cerquozzi"]]
    for years in ((1700, 1710), (1590, 1600)):
        match = linker.match(agent("Cerquozzi, Michelangelo", "1602-1660", years))
        assert (match.links, match.suggestions[0].method) == ((), "name-outside-life")
    assert linked(linker.match(agent("Pieter Bruegel", years=(1620, 1620)))) == [URI["bruegel2"]]
    assert linked(linker.match(agent("After Tiziano Vecellio", years=(1850, 1850)))) == [URI["titian"]]


@pytest.mark.parametrize(
    ("pattern", "attribution"),
    [
        *(
            (p, "associated")
            for p in ("Bottega di {}", "School of {}", "after {}", "{} (scuola)", "{}, bottega di")
        ),
        *((p, "associated") for p in ("{} e aiuti", "{} (da)", "{} (or a late follower)", "copia da {}")),
        *((p, "associated") for p in ("Attributed to the workshop of {}", "{}, 1488-1576, workshop of")),
        *((p, "associated") for p in ("{} (1488-1576; cerchia)", "Formerly attributed to {}", "{} bottega")),
        *(
            (p, "attributed")
            for p in ("attr. {}", "{} (attr.)", "{} (?)", "{}, attribuito a", "{} attr.", "{}?")
        ),
    ],
)
def test_a_qualified_name_is_never_plain(linker, pattern, attribution):
    match = linker.match(agent(pattern.format("Tiziano Vecellio")))
    assert (match.attribution, match.name) == (attribution, "Tiziano Vecellio")
    assert linked(match) == [URI["titian"]]


@pytest.mark.parametrize(
    "text",
    ["School of Law", "Glasgow School", "Möbius, E.", "Nach, James", "Añón, Juan", "Silva, da", "Smith, Ed"],
)
def test_a_name_that_looks_like_a_qualifier_is_kept(linker, text):
    match = linker.match(agent(text))
    assert (match.name, match.attribution, match.links) == (text, "plain", ())


@pytest.mark.parametrize(
    "text", ["Anonimo", "anonimo lombardo sec. XVI", "[Unknown]", "Autore ignoto", "s.n.", "-"]
)
def test_nobody(linker, text):
    match = linker.match(agent(text))
    assert (match.name, match.links, match.suggestions) == ("", (), ())


@pytest.mark.parametrize(
    ("text", "dates"),
    [
        ("1571/ 1610", "1571-1610"),
        ("Italian, Padua 1437/38–1496/97 Padua", "1437-1496"),
        ("1461-1464/ 1525", "1461-1525"),
        ("1853-90", "1853-1890"),
        ("American, born 1947", "1947-"),
        ("?/ 1571", "-1571"),
        ("29.09.1571 - 18.07.1610", "1571-1610"),
        ("1571-09-29/1610-07-18", "1571-1610"),
        ("notizie 1574-1618", "fl. 1574-1618"),
        ("active by 1353–died 1410", "-1410"),
        ("sec. XVI", "fl. 1501-1600"),
        ("490-430 BC", "490 BC-430 BC"),
        ("Italian", ""),
    ],
)
def test_life_dates_get_one_spelling(text, dates):
    assert parse_life(text).key == dates
    assert parse_life(dates).key == dates


@given(st.integers(100, 2000), st.integers(12, 99))
def test_any_life_is_read_back(born, age):
    assert parse_life(str(Life(born, born + age))) == Life(born, born + age)


def test_names_are_cleaned_with_no_vocabulary():
    match = Linker(Vocabularies([])).match(agent("Bottega di Lotto Lorenzo (1480/ 1556), pittore"))
    assert (match.name, match.dates, match.attribution) == ("Lotto Lorenzo", "1480-1556", "associated")


def test_a_decision_tells_namesakes_apart_and_overrides_the_matcher(vocabularies):
    elder, younger = agent("Moore, Henry", "1831/ 1895"), agent("Moore, Henry (1898-1986)")
    assert decision_value(elder) == decision_value(agent("after Moore, Henry, 1831-1895"))
    decisions = {("agent", decision_value(elder)): "", ("agent", "Moore, Henry"): URI["moore1"]}
    linker = Linker(vocabularies, decisions=decisions)
    assert not linker.match(elder).links
    assert linked(linker.match(younger)) == [URI["moore2"]]
    assert linker.match(agent("Moore, Henry")).links == ((URI["moore1"], "ulan", "decision", 1.0),)
    assert linked(linker.match(Mention("Moore, Henry", "agent", code=URI["moore2"]))) == [URI["moore2"]]
