"""What researchers ask about: days, dimensions, roles and life years."""

import pytest

from tests.mapping.graphs import value


@pytest.mark.parametrize(
    ("dates", "day"),
    [
        (["1950-03-21"], "1950-03-21"),
        (["21/03/1950"], "1950-03-21"),
        (["3/21/1950"], "1950-03-21"),
        (["4.4.1950"], "1950-04-04"),
        (["21 marzo 1950"], "1950-03-21"),
        (["March 21st, 1950"], "1950-03-21"),
        (["1 January 1950"], "1950-01-01"),
        (["1950", "1950-03-21"], "1950-03-21"),
        (["03/04/1950"], None),
        (["1950-01-01"], None),
        (["1950-02-30"], None),
        (["ca. 21 March 1950"], None),
        (["1950-03-21", "1950-04-21"], None),
        (["1921", "2012-08-13"], None),
        (["2012-08-13T10:31:07Z"], None),
    ],
)
def test_a_day_is_given_only_when_it_is_sure(mapped, dates, day):
    assert mapped(*(value("dc:date", text) for text in dates))["ordito:date"] == ([day] if day else [])


def test_a_scan_does_not_date_an_undated_thing(mapped):
    assert mapped(value("dc:date", "2012-08-13"), value("dc:date", "unknown"))["ordito:yearFrom"] == []
    assert mapped(value("dc:date", "1912"), value("dc:date", "unknown"))["ordito:yearFrom"] == ["1912"]


@pytest.mark.parametrize(
    ("name", "years"),
    [
        ("Rinascimento", ["1400", "1600"]),
        ("Età del Bronzo", ["-2200", "-951"]),
        ("età romana imperiale", ["-27", "476"]),
        ("Victorian era", ["1837", "1901"]),
        ("tardo barocco", ["1700", "1750"]),
    ],
)
def test_a_named_period_is_an_approximate_range(mapped, name, years):
    made, about = mapped(value("dcterms:created", name)), mapped(value("dc:coverage", name))
    assert made["ordito:yearFrom"] + made["ordito:yearTo"] == years
    assert about["ordito:aboutYearFrom"] + about["ordito:aboutYearTo"] == years
    assert made["ordito:yearsApproximate"] == about["ordito:aboutYearsApproximate"] == ["true"]


def test_a_date_comes_before_a_named_period(mapped):
    found = mapped(value("dcterms:created", "Rinascimento"), value("dc:date", "1504"))
    assert (found["ordito:yearFrom"], found["ordito:yearsApproximate"]) == (["1504"], [])


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [
        ("53 x 77 cm", "530 770"),
        ("cm 53,5x77x4", "535 770 40"),
        ("1 f. ; 17,5 X 11 cm", "175 110"),
        ("351 p. : ill. ; 22 cm", "220"),
        ("20 1/2 x 30 in.", "520.7 762"),
        ("29 × 36 1/4 in. (73.7 × 92.1 cm)", "737 921"),
        ("3 inch x 5 inch cards", "76.2 127"),
        ("height 2.1 m", "2100"),
        ("MISU=mm;MISA=55;MISL=80;", "55 80"),
        ("MISA=55;MISL=80;", ""),
        ("mov, 960x540", ""),
        ("2 x 30 minutes", ""),
        ("35mm slide", ""),
        ("16 inch disc", ""),
    ],
)
def test_dimensions(mapped, text, millimetres):
    for property in ("dcterms:extent", "dc:format"):
        found = mapped(value(property, text))
        assert found["ordito:height"] + found["ordito:width"] + found["ordito:depth"] == millimetres.split()


def test_a_role_stands_beside_the_creator(mapped):
    found = mapped(
        value("dc:creator", "Rossi, Anna")._replace(role="pht"),
        value("dc:contributor", "Bianchi, Luca (Composer)"),
        value("dc:creator", "Painter, Ida"),
        value("dc:creator", "Neri, Ugo (bottega)")._replace(role="art"),
    )
    assert found["marcrel:pht/skos:prefLabel"] == ["Rossi, Anna"]
    assert found["marcrel:cmp"] == found["dcterms:contributor"]
    assert found["marcrel:art"] == []


def test_life_years(mapped):
    found = mapped(value("dc:creator", "Rossi, Anna, 1740-1801"), value("dc:creator", "Neri, Ugo, fl. 1500"))
    assert found["dcterms:creator/(ordito:birthYear|ordito:deathYear)"] == ["1740", "1801"]
    person = mapped(value("pico:dateOfBirth", "1571-09-29"), value("pico:dateOfDeath", "1610"))
    assert (person["ordito:birthYear"], person["ordito:deathYear"], person["ordito:date"]) == (
        ["1571"],
        ["1610"],
        [],
    )


@pytest.mark.parametrize(
    "text", ["Gift of Anna Rossi (Director)", "Courtesy of the artist", "Dono di Ugo Neri"]
)
def test_a_credit_line_is_not_a_person(mapped, text):
    found = mapped(value("dc:contributor", text), value("dc:creator", "Gift, Anna"))
    assert (found["dc:contributor"], found["dcterms:contributor"]) == ([text], [])
    assert found["dcterms:creator/skos:prefLabel"] == ["Gift, Anna"]
