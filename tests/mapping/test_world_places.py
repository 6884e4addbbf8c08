"""Places outside Italy, and namesakes. The expected ids and coordinates are GeoNames' own."""

import pytest

from ordito.ingest.mapping import Mapper
from ordito.store.settings import SourceSettings
from tests.mapping.graphs import Mapped, mapper, value

PARIS, PARIS_TEXAS, LODI, LODI_CALIFORNIA = "2988507", "4717560", "098031", "5367565"
CODES = "dcterms:spatial/skos:notation"


def places(*names):
    return tuple(value("dcterms:spatial", name) for name in names)


def in_source(vocabularies, sample, *values, **settings):
    context = mapper(vocabularies, **settings).survey(sample)
    return Mapped(Mapper("museo", SourceSettings(location="", **settings), vocabularies, {}, context), values)


def test_a_city_has_its_hierarchy_names_and_id(mapped):
    found = mapped(*places("London, England"))
    assert found["dcterms:spatial/skos:prefLabel"] == ["London@en", "Londra@it"]
    assert found["dcterms:spatial/skos:broader+/skos:notation"] == ["GB", "GB-ENG"]
    assert found["dcterms:spatial/skos:broader/skos:prefLabel"] == ["England@en", "Inghilterra@it"]
    assert found["dcterms:spatial/skos:exactMatch"] == ["<https://sws.geonames.org/2643743/>"]
    assert float(found["dcterms:spatial/geo:lat"][0]) == pytest.approx(51.5, abs=0.05)


@pytest.mark.parametrize(
    ("code", "spellings"),
    [
        ("US-PA", "Pennsylvania|Pennsylvania (USA)|United States--Pennsylvania"),
        ("US-NY", "New York|New York (State)"),
        ("5128581", "New York (N.Y.)|New York, NY|New York City"),
        ("DE-BY", "Baviera|Bayern|Bavaria, Germany"),
        ("2867714", "Monaco di Baviera|Munich|München (Germany)"),
        (PARIS, "Paris|Parigi|Paris, France|France--Paris|https://sws.geonames.org/2988507/"),
        (PARIS_TEXAS, "Paris, Texas|Paris (Tex.)|Paris, TX|United States - Texas - Lamar County - Paris"),
        ("4407066", "St. Louis (Mo.)|Saint Louis, USA"),
        ("048017", "Florence|Firenze|https://www.geonames.org/3176959/florence.html"),
    ],
)
def test_known_places(mapped, code, spellings):
    for text in spellings.split("|"):
        assert mapped(*places(text))[CODES] == [code], text


@pytest.mark.parametrize(
    "name", ["Georgia", "Springfield", "Lodi", "Washington", "Milan (MI)", "Central", "NE"]
)
def test_a_namesake_with_nothing_to_settle_it_stays_unlinked(mapped, name):
    assert mapped(*places(name))[CODES] == []


@pytest.mark.parametrize(
    ("name", "beside", "code"),
    [
        ("Paris", "Texas", PARIS_TEXAS),
        ("Paris", "France", PARIS),
        ("Lodi", "California", LODI_CALIFORNIA),
        ("Lodi", "Lombardia", LODI),
        ("Lodi", "Italia", LODI),
        ("Georgia", "Alabama", "US-GA"),
        ("Samone", "Piemonte", "001235"),
    ],
)
def test_the_record_settles_a_name(mapped, name, beside, code):
    assert code in mapped(*places(name, beside))[CODES]


def test_the_source_settles_a_name(vocabularies):
    californian, texan = [places("Fresno (Calif.)")] * 3, [places("Austin (Tex.)")] * 3
    assert in_source(vocabularies, californian, *places("Lodi"))[CODES] == [LODI_CALIFORNIA]
    assert in_source(vocabularies, californian, *places("Roma"))[CODES] == ["058091"]
    assert in_source(vocabularies, [places("Cremona (CR)")] * 3, *places("Lodi"))[CODES] == [LODI]
    assert in_source(vocabularies, [], *places("Lodi"), language="it")[CODES] == [LODI]
    assert in_source(vocabularies, [(value("dc:title", "Veduta", "it"),)], *places("Lodi"))[CODES] == [LODI]
    assert in_source(vocabularies, texan, *places("Paris"))[CODES] == []


def test_a_withheld_place_settles_nothing(mapped, vocabularies):
    hidden, rules = value("dcterms:spatial", "California", origin="Stato"), {"fields": ["Stato"]}
    assert mapped(hidden, *places("Lodi"), withhold=rules)[CODES] == []
    assert in_source(vocabularies, [(hidden,)] * 3, *places("Lodi"), withhold=rules)[CODES] == []


def test_a_rule_on_places_hides_those_among_the_subjects(mapped):
    subjects = [value("dc:subject", name) for name in ("Georgia", "Alabama", "Schools")]
    found = mapped(*subjects, withhold={"fields": ["dcterms:spatial"]})
    assert (found["dcterms:spatial"], found["dc:subject"]) == ([], ["Schools"])


def test_a_street_keeps_its_uri_and_gains_its_town(mapped):
    found = mapped(*places("316 Talbot Street, Toronto, Canada"))
    assert found["dcterms:spatial/skos:broader/skos:prefLabel"] == ["Toronto@en", "Toronto@it"]
    assert found["dcterms:spatial"][0].startswith("</id/place/museo/ca-316-talbot-street")


@pytest.mark.parametrize(
    ("subject", "codes"),
    [
        ("Alabama; Delaware; Georgia; Montana", ["US-AL", "US-DE", "US-GA", "US-MT"]),
        ("Calabria - campagna - aratura", ["18"]),
        ("Schools--Tennessee--Nashville--History", ["4644585"]),
        ("Nashville (Tenn.)", ["4644585"]),
        ("turkey; china; Reading; Mobile; Lincoln; Monroe, Georgia", []),
    ],
)
def test_the_name_of_a_place_is_a_place(mapped, subject, codes):
    assert mapped(value("dc:subject", subject))[CODES] == codes


def test_what_a_record_shows_comes_before_where_it_is_kept(mapped):
    kept = value("dcterms:spatial", "PVCS=Italia;PVCP=MI;PVCC=Cinisello Balsamo")
    found = mapped(kept, value("dc:subject", "Calabria - campagna"))
    assert found["ordito:keptIn/skos:notation"] == ["015077"]
    assert found.entry.where[0] == "/id/geo/it-region-18"
