import csv
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.base.errors import OrditoError
from ordito.ingest.mapping.normalise.gazetteer import gazetteer
from ordito.ingest.mapping.normalise.place_table import place_table
from ordito.ingest.mapping.normalise.places import enclosing_place, place_by_code, place_by_name
from ordito.ingest.mapping.normalise.tables import derived_table, package_file


def code_of(place):
    return place and place.code


def test_a_comune_has_its_hierarchy():
    milan = place_by_code("015146")
    assert [(place.path, place.kind, place.labels["en"]) for place in milan.lineage()] == [
        ("/id/geo/it-comune-015146", "comune", "Milan"),
        ("/id/geo/it-province-015", "province", "Milan (province)"),
        ("/id/geo/it-region-03", "region", "Lombardy"),
        ("/id/geo/it", "country", "Italy"),
    ]
    assert (milan.latitude, milan.longitude) == pytest.approx((45.46, 9.19), abs=0.02)


@pytest.mark.parametrize(
    ("istat", "name", "code"),
    [
        ("069022", "CHIETI", "069022"),
        ("03015146", "", "015146"),
        ("0301507710001", "Cinisello Balsamo", "015077"),
        ("301507710001", "", "015077"),
        ("3015146", "", "015146"),
        ("1272", "", "001272"),
        ("15146.0", "", "015146"),
        # Monza left the province of Milan, and Sappada changed region.
        ("015149", "", "108033"),
        ("05025052", "", "030189"),
        ("20104017", "Olbia", "090047"),
        # Prato's code before 1992 is not in ISTAT's table.
        ("048034", "", None),
        ("048034", "Prato", "100005"),
        ("048034", "Roma", None),
        ("015146", "Roma", None),
        ("09015146", "", None),
        ("999999", "", None),
        ("15", "", None),
        ("٠١٥١٤٦", "", None),
    ],
)
def test_by_code(istat, name, code):
    assert code_of(place_by_code(istat, name)) == code


@pytest.mark.parametrize(
    ("code", "spellings"),
    [
        ("048017", "Firenze|FIRENZE (FI)|Italia, Toscana, Firenze|Florence|Florence (Italy)|Italy--Florence"),
        (
            "048017",
            "Comune di Firenze|50122 Firenze FI|Firenze - Italia|Firenze (FI), Palazzo Pitti|[Firenze]",
        ),
        ("048015", "Italia, Toscana, Firenze, Fiesole"),
        ("048", "Provincia di Firenze|Firenze <provincia>|Florence (Italy : Province)"),
        ("09", "Toscana|Tuscany, Italy|Regione Toscana|Toscana (Italia)"),
        ("14", "Molise"),
        ("065006", "Amalfi"),
        ("098031", "Lodi"),
        ("090047", "Olbia"),
        ("040012", "Forlì|FORLI'|Forli (FO)"),
        ("021008", "Bolzano|Bozen|Bolzano/Bozen"),
        ("035033", "Reggio Emilia|Reggio nell’Emilia"),
        ("108033", "Monza (MB)|Monza (MI)"),
        ("022165", "Samone (TN)"),
        ("089017", "Siracusa|Syracuse (Italy)"),
        ("015146", "Milano (MI)|Milan"),
        ("FR", "Francia|France"),
        ("US", "USA|United States|Stati Uniti"),
    ],
)
def test_by_name(code, spellings):
    for text in spellings.split("|"):
        assert code_of(place_by_name(text)) == code, text


@pytest.mark.parametrize(
    "text",
    [
        "Samone",
        "Rome (Ga.)",
        "Cologne",
        "Ala.",
        "Rome, Georgia",
        "Rome, N.Y.",
        "Georgia",
        "Paris, Tenn.",
        "Milan (MI)",
        "Florence, Ala.",
        "Venice, CA",
        "Naples, Fla.",
        "Venice (Los Angeles, Calif.)",
        "Syracuse",
        "Augusta",
        "Monaco",
        "Lebanon, Pa.",
        "New Mexico",
        "Firenze (MI)",
        "Firenze, Roma",
        "Toscana, Firenze, Mugello",
        "Nicosia",
        "Verona, United States",
        "Parma (Ohio)",
        "NE",
        "FI",
        "Italia del Sud",
        "Italy (Tex.)",
        "",
    ],
)
def test_an_ambiguous_or_foreign_name_stays_unlinked(text):
    assert place_by_name(text) is None


def test_context_chooses_and_refuses():
    assert place_by_name("Samone", province="TO").code == "001235"
    assert place_by_name("Samone", region="Trentino-Alto Adige").code == "022165"
    assert place_by_name("Augusta", country="IT").code == "089001"
    assert place_by_name("Aosta", province="Aosta", region="Valle d'Aosta", country="ITALIA").code == "007003"
    assert place_by_name("Rome", country="United States") is None
    assert place_by_name("Firenze", region="Lazio") is None


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Paris, France", "FR"),
        ("Santa Fe (New Mexico)", "US"),
        ("France--Paris", "FR"),
        ("Italia, Toscana, Mugello", "09"),
        ("Porto Ercole (provincia di Grosseto)", "053"),
        ("Lansing (MI)", None),
        ("Atlanta, Georgia", None),
        ("Lebanon, Pa.", "US"),
        ("Selma (Ala.)", "US"),
        ("Mammoth, Cave", None),
        ("Nice (France); Oberlin (Ohio)", None),
        ("Vatican Museums, Rome", "058091"),
        ("Paris", None),
    ],
)
def test_enclosing_place(text, code):
    assert code_of(enclosing_place(text)) == code


def test_every_place_has_a_plain_key_and_the_larger_ones_have_coordinates():
    table = place_table()
    kinds = {
        kind: list(map(gazetteer().place, table[kind]))
        for kind in ("regions", "provinces", "comuni", "countries")
    }
    assert all(
        re.fullmatch("/id/geo/[a-z0-9-]+", place.path) for places in kinds.values() for place in places
    )
    assert len(kinds["regions"]) == 20
    for place in (*kinds["regions"], *kinds["provinces"]):
        assert 35 < place.latitude < 48
        assert 6 < place.longitude < 19
    for kind, share in (("comuni", 0.95), ("countries", 0.97)):
        assert sum(place.latitude is not None for place in kinds[kind]) / len(kinds[kind]) > share


def test_every_comune_is_found_by_its_name_and_province():
    table = place_table()
    for code, (name, *_) in table["comuni"].items():
        assert code_of(place_by_name(f"{name} ({table['provinces'][code[:3]][2]})")) == code, name


def test_coordinates_agree_with_an_independent_table(data):
    with (data / "vocabularies/places/comuni.DERIVED.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["lat"]]
    pairs = [(place_by_code(row["istat"]), row) for row in rows]
    apart = [
        max(abs(place.latitude - float(row["lat"])), abs(place.longitude - float(row["lon"])))
        for place, row in pairs
        if place.latitude
    ]
    assert sum(distance < 0.1 for distance in apart) / len(apart) > 0.99


@given(
    st.text()
    | st.text("0123456789 ")
    | st.lists(st.sampled_from(["Roma", ", ", "(", "RM", " ", "prov"])).map("".join)
)
def test_any_text_gives_a_place_or_nothing(text):
    for place in (
        place_by_name(text),
        place_by_name("Roma", province=text),
        place_by_code(text),
        enclosing_place(text),
    ):
        assert place is None or place is gazetteer().place(place.code)


def test_a_table_is_built_again_only_when_it_must_be(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    source = tmp_path / "input"
    source.write_bytes(b"1")
    builds = iter(range(9))

    def number():
        return derived_table("test", [source], lambda: {"build": next(builds)})["build"]

    assert [number(), number()] == [0, 0]
    next((tmp_path / "ordito").iterdir()).write_bytes(b'{"bui')
    assert [number(), number()] == [1, 1]
    source.write_bytes(b"22")
    assert [number(), number()] == [2, 2]
    monkeypatch.setenv("XDG_CACHE_HOME", str(source))
    assert [number(), number()] == [3, 4]


def test_a_missing_package_is_named():
    with pytest.raises(OrditoError, match="no_such_package"):
        package_file("no_such_package", "data.csv")
