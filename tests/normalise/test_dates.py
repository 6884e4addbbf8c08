from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.dates import score
from ordito.ontology.dates import MAX_LENGTH, end_of_embargo, is_undated, parse_life, year_range

STANDARDS = {
    "1997": (1997, 1997),
    "1997-07": (1997, 1997),
    "1911-12": (1911, 1911),
    "1997-07-16T19:20:30.45+01:00": (1997, 1997),
    "1997-07-16T19:20:30-0500": (1997, 1997),
    "2004-02-01T10:00:00Z/2005-02": (2004, 2005),
    "19970716": (1997, 1997),
    "20050223151047.0": (2005, 2005),
    "Tue, 15 Nov 1994 08:12:31 GMT": (1994, 1994),
    "1949/06/00": (1949, 1949),
    "1949-00-00": (1949, 1949),
    "0385": (385, 385),
    "1964/2008": (1964, 2008),
    "2004-06/2006-08": (2004, 2006),
    "2004-02-01/2005": (2004, 2005),
    "1984?": (1984, 1984),
    "1984~": (1979, 1989),
    "2004-06-11%": (2004, 2004),
    "201X": (2010, 2019),
    "19XX": (1900, 1999),
    "192u": (1920, 1929),
    "1985-XX-XX": (1985, 1985),
    "156X-12-25": (1560, 1569),
    "1985-04-12/..": (1985, 1985),
    "../1985": (1985, 1985),
    "[1667,1668,1670..1672]": (1667, 1672),
    "{1960,1961-12}": (1960, 1961),
    "2001-21": (2001, 2001),
    "Y-170000002": (-170000002, -170000002),
    "-0550": (-550, -550),
    "-550": (-550, -550),
    "-0550/-0500": (-550, -500),
    "-0027-01-16/0014-08-19": (-27, 14),
    "1950.0": (1950, 1950),
    "name=The Great Depression; start=1929; end=1939;": (1929, 1939),
    "start=1999-09-25T14:20+10:00; end=2000-09-25T16:40+10:00; scheme=W3C-DTF;": (1999, 2000),
    "START=1929": (1929, 1929),
    "start=299; end=250": (-299, -250),
    "start=-299; end=-250": (-299, -250),
    "start=1700; end=1350": (-1700, -1350),
    "name=27 a.C. - 14 d.C.; start=27; end=14": (-27, 14),
    "name=SEC. III A.C.; start=250; end=250": (-250, -250),
    "name=sec. XX; start=1950; end=1940": (1940, 1950),
    "name=sec. XVI": (1500, 1599),
}
ITALIAN = {
    "sec. XVI, seconda metà": (1550, 1599),
    "SEC. XVI, SECONDA META'": (1550, 1599),
    "2a metà XVI sec.": (1550, 1599),
    "II metà del XVI secolo": (1550, 1599),
    "sec. XVII, metà": (1640, 1660),
    "sec. 16.": (1500, 1599),
    "XVI": (1500, 1599),
    "XX prima metà": (1900, 1949),
    "sec. XVIII inizio": (1700, 1710),
    "terzo quarto sec. XIV": (1350, 1374),
    "sec. XV, primo-secondo quarto": (1400, 1449),
    "ultimi due decenni del XV secolo": (1480, 1499),
    "inizio della seconda metà del XVI secolo": (1550, 1555),
    "fine XV - inizio XVI secolo": (1490, 1510),
    "sec. XV fine/ XVI inizio": (1490, 1510),
    "secc. XV/ XVI, fine/ inizio": (1490, 1510),
    "secc. XIII-XVI": (1200, 1599),
    "IV sec. a.C.": (-400, -301),
    "IV-III sec. a.C.": (-400, -201),
    "prima metà del IV sec. a.C.": (-400, -351),
    "V sec. a.C., seconda metà": (-450, -401),
    "I sec. a.C. - I sec. d.C.": (-100, 99),
    "VI sec. a.C. - 79 d.C.": (-600, 79),
    "I secolo": (1, 99),
    "II millennio a.C.": (-2000, -1001),
    "72-80 d.C.": (72, 80),
    "550 a.C.": (-550, -550),
    "10.000 a.C.": (-10000, -10000),
    "1550 ca.": (1545, 1555),
    "1911/ 1977": (1911, 1977),
    "1520 ca./ 1604": (1520, 1604),
    "notizie fine sec. XVII/ 1731": (1690, 1731),
    "ante 1550": (1540, 1550),
    "post 1550": (1550, 1560),
    "tra il 1550 e il 1560": (1550, 1560),
    "Cinquecento": (1500, 1599),
    "primi del '900": (1900, 1910),
    "secondo Ottocento": (1850, 1899),
    "anni '30": (1930, 1939),
    "anni '50-'60": (1950, 1969),
    "anni Cinquanta e Sessanta": (1950, 1969),
    "fine anni '50": (1959, 1959),
    "anni Sessanta del XIX secolo": (1860, 1869),
    "sec. XIX, anni sessanta": (1860, 1869),
    "28 ottobre 1935-XIII": (1935, 1935),
    "3 maggio 1920 - 25 giugno 1921": (1920, 1921),
    "MDCCXII": (1712, 1712),
    "M.D.LXX.": (1570, 1570),
    "Roma, 1950": (1950, 1950),
}
ENGLISH = {
    "late 18th century": (1767, 1799),
    "Early sixteenth century": (1500, 1532),
    "mid- to late 19th century": (1840, 1899),
    "19th c.": (1800, 1899),
    "4th–7th century": (300, 699),
    "late 7th–first half of the 8th century": (667, 749),
    "2nd quarter of the 5th century BCE": (-475, -451),
    "late 1st century BCE–early 1st century CE": (-33, 32),
    "1920s": (1920, 1929),
    "1920's": (1920, 1929),
    "early 1920s": (1920, 1923),
    "1920s-30s": (1920, 1939),
    "1800s": (1800, 1899),
    "1861-65": (1861, 1865),
    "1861 - 65": (1861, 1865),
    "1707–8": (1707, 1708),
    "1898–02": (1898, 1902),
    "1999/00": (1999, 2000),
    "c. 1901-05": (1901, 1905),
    "ca. 560–75": (560, 575),
    "c1990": (1990, 1990),
    "©1990": (1990, 1990),
    "[19--]": (1900, 1999),
    "[192-?]": (1920, 1929),
    "186[3?]": (1863, 1863),
    "550 BC": (-550, -550),
    "332–30 B.C.": (-332, -30),
    "ca. 1981–75 B.C.": (-1981, -1975),
    "30 B.C.–A.D. 364": (-30, 364),
    "A.D. 2nd–3rd century": (100, 299),
    "dated 1045 AH/1635–36 CE": (1635, 1636),
    "dated A.H. 1045/1635–36 CE": (1635, 1636),
    "June 3-5, 1920": (1920, 1920),
    "03/04/1920": (1920, 1920),
    "1880, cast 1920": (1880, 1920),
    "Edo period (1615-1868), 18th century": (1700, 1799),
    "18th Dynasty, c. 1550-1295 BCE": (-1550, -1295),
    "1914; original ca. 1390–1352 B.C.": (1914, 1914),
    "1955-2011 (bulk 1992-2011)": (1955, 2011),
    "1959-1962 [v. 1, 1962]": (1959, 1962),
    "mid 3rd millenium B.C.": (-2600, -2391),
    "pre-1912": (1902, 1912),
    "1920; 1921; 1922": (1920, 1922),
}
NOT_DATES = [
    *("", "s.d.", "0000", "9999", "0000-00-00", "03/04/05", "12", "3500", "-1950", "start=1950; end=1940"),
    *("Via Roma 120", "Vittorio Emanuele II", "Sala XVI", "inv. 1234", "A1234", "MIX", "Washington DC"),
    *("https://example.org/1999", "18th Dynasty", "1045 AH", "12 x 15 cm", "5th Avenue", "late Qing?", "X"),
    *("early 18th Dynasty", "north=45.1850; east=21.1602"),
    "name=Phanerozoic Eon; start=570; scheme=Geological timescale",
]


@pytest.mark.parametrize(("text", "years"), (STANDARDS | ITALIAN | ENGLISH).items())
def test_a_date_gives_its_years(text, years):
    assert year_range(text) == years
    assert year_range(f" {text.upper()}\n".replace(" ", "\u00a0")) == years
    assert not is_undated(text)


@pytest.mark.parametrize("text", NOT_DATES)
def test_what_is_not_surely_a_date_gives_nothing(text):
    assert year_range(text) is None


@pytest.mark.parametrize(
    "text",
    [
        "s.d.",
        "[S. d.]",
        "[s. f.]",
        "n.d.",
        "n/a",
        "unknown",
        "Undated",
        "senza data",
        "non datato",
        "?",
        "uuuu",
    ],
)
def test_undated(text):
    assert is_undated(text)
    assert year_range(text) is None


def test_an_unread_date_is_not_undated():
    assert not is_undated("età del bronzo")


def test_a_long_note_is_not_a_date():
    assert year_range("1950".ljust(MAX_LENGTH)) == (1950, 1950)
    assert year_range("1950".ljust(MAX_LENGTH + 1)) is None


@given(st.dates().filter(lambda day: 1000 <= day.year <= 2100))
def test_the_order_of_day_and_month_never_matters(day):
    for form in (
        "%Y-%m-%d",
        "%d/%m/%Y",
        "%m/%d/%Y",
        "%d.%m.%Y",
        "%B %d, %Y",
        "%d %b %Y",
        "%Y %B %d",
        "%Y-%m",
    ):
        assert year_range(day.strftime(form)) == (day.year, day.year), form


PIECES = (
    "sec. XVI iv a.C. d.C. AH fine metà seconda anni '30 1550 20 0 5th 1920s - / , ; ca. ante start= end= ٣ ²"
)


@given(st.text() | st.lists(st.sampled_from([*PIECES.split(), " ", " "])).map("".join))
def test_any_text_gives_an_ordered_range_or_nothing(text):
    years = year_range(text)
    assert years is None or (years[0] <= years[1] and 0 not in years)


def test_english_cataloguers_dates(data):
    for name in ("met-en.tsv", "carnegie-en.tsv"):
        result = score(data / "gold" / "dates" / name)
        ours, theirs = result.median_widths
        assert result.read >= 0.95
        assert result.overlap >= 0.98
        assert ours <= theirs


def test_italian_cataloguers_dates(data):
    for path in (data / "gold" / "dates").glob("*-it*.tsv"):
        assert score(path).read >= 0.9
    assert score(data / "gold" / "dates" / "iccd-it.tsv").overlap == 1


@pytest.mark.parametrize(
    "text",
    [
        "sec. XVII",
        "17th century",
        "seventeenth century",
        "secc. XV/ XVI",
        "17e siècle",
        "17. Jh.",
        "IV sec. a.C.",
        "sec. I",
        "sec. I a.C. - I d.C.",
        "1920s",
        "1853–90",
        "186[3]-1900",
        "490-430 v. Chr.",
        "29.09.1571 - 18.07.1610",
    ],
)
def test_a_floruit_has_the_years_of_a_record(text):
    assert year_range(text)
    assert parse_life(f"fl. {text}").active == year_range(text)


@pytest.mark.parametrize(
    "text", ["2030", "2030s", "2030–45", "giugno 2030", "2030 - sec. XXI", "2030-204[5]"]
)
def test_an_embargo_ends_after_the_years_of_a_record(text):
    assert end_of_embargo(text) == date(year_range(text)[1] + 1, 1, 1)


@given(st.integers(1000, 2000), st.integers(15, 99), st.sampled_from(["{}-{}", "{}/ {}", "ca. {} – {}"]))
def test_the_three_readings_agree(first, length, pattern):
    last = first + length
    text = pattern.format(first, last)
    assert year_range(text) == parse_life(text)[:2] == (first, last)
    assert end_of_embargo(text) == date(last + 1, 1, 1)


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("2500", date(2501, 1, 1)),
        ("2020, n. 2040", date(2041, 1, 1)),
        ("2020-01-01 o fine del sec. XXI", date(2100, 1, 1)),
        ("sec. XXI", date.max),
        ("ore 10:0030", date.max),
        ("9999", date.max),
    ],
)
def test_a_doubt_makes_an_embargo_later(text, day):
    assert end_of_embargo(text) == day


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("sec. XVII", "fl. 1601-1700"),
        ("notizie sec. XVI, ultimo quarto", "fl. 1501-1600"),
        ("notizie pimo quarto sec. XVI", "fl. 1501-1600"),
        ("sec. I", "fl. 1-100"),
        ("sec. V a.C.", "fl. 500 BC-401 BC"),
        ("fl. 1600-1699", "fl. 1600-1699"),
        ("n. 1947", "1947-"),
        ("b1947", "1947-"),
        ("active 1900s", "fl. 1900-1909"),
    ],
)
def test_the_keys_of_released_uris_stay(text, key):
    assert parse_life(text).key == key
