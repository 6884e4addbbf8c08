from datetime import date

import pytest
from pydantic import ValidationError
from typer.testing import CliRunner

from ordito.base.errors import SettingsError
from ordito.cli.main import app
from ordito.ingest.mapping import check_withholding
from ordito.store.settings.withholding import Withholding
from tests.mapping.graphs import value
from tests.sites import SmallSite

TITLE = value("dc:title", "Intervista")


@pytest.mark.parametrize(
    ("rule", "secret"),
    [
        ("dc:creator", value("pico:author", "Cerquozzi, Michelangelo")),
        ("dcterms:creator", value("dc:creator", "Rossi, Maria")),
        ("Creator", value("dcterms:creator", "Rossi, Maria")),
        ("DC.creator", value("dc:Creator", "Rossi, Maria")),
        ("pico:commissioner", value("pico:commissioner", "Rossi, Maria")),
        ("dcterms:spatial", value("dc:spatial", "City=Roma; PlaceName=Dante", scheme="PostalAddress")),
        ("coverage", value("pico:dateOfBirth", "1931")),
        ("dc:identifier", value("dc:identifier", "http://a.example/secret.jpg")),
        ("dc:relation", value("dcterms:isPartOf", "oai:x:secret")),
        (" città  natale", value("dcterms:spatial", "Lucca", origin="CITTA NATALE")),
        ("Cognome", value("dc:contributor", "Rossi, Maria", origin="Cognome + Nome")),
        ("Nome + Cognome", value("dc:contributor", "Rossi, Maria", origin="Nome + Cognome")),
        ("C++", value("dc:description", "secret", origin="C++ + Nota")),
        ("Nome + Cognome", value("dc:contributor", "Rossi, Maria", origin="Titolo + nome_ + Cognome")),
        ("Nota dell'autore", value("dc:description", "secret", origin="Altro + Nota dell’autore")),
        ("नोट़", value("dc:description", "secret", origin="नोट")),
        ("541$a", value("dcterms:provenance", "Dono Rossi", origin="541")),
        ("LDC", value("dcterms:spatial", "LDCN=Villa Rossi", scheme="http://purl.org/pico/iccd/3.00/f/LDC")),
        ("LDCN", value("dcterms:spatial", "LDCN=Villa Rossi")),
        ("dcterms:spatial", value("dc:coverage", "Firenze")),
        ("dcterms:spatial", value("dc:coverage", "north=43.1; east=11.2")),
        ("dcterms:temporal", value("dc:coverage", "1940-1945")),
        ("dc:coverage", value("vcard:hasAddress", "street-address=Via Roma 1; locality=Lucca")),
        ("ordito:keptIn", value("dcterms:spatial", "LDCN=Villa Rossi")),
        ("ordito:attributedTo", value("dc:creator", "Cerquozzi, Michelangelo (attr.)")),
        ("ordito:page", value("dc:identifier", "http://a.example/1")),
        ("foaf:depiction", value("pico:object", "http://a.example/1.jpg")),
        ("ordito:yearFrom", value("dc:date", "1900")),
        ("pico:dateOfBirth", value("dc:date", "1900", origin="Nascita + pico:dateOfBirth")),
        ("coverage", value("dc:date", "1900", origin="Nascita + pico:dateOfBirth")),
        ("donor", value("http://a.example/donor", "Rossi")),
    ],
)
def test_a_withheld_field_leaves_no_trace(mapped, rule, secret):
    without = mapped(TITLE).description
    assert mapped(TITLE, secret).description != without
    assert mapped(TITLE, secret, withhold={"fields": [rule]}).description == without


@pytest.mark.parametrize(
    ("name", "other"), [("Note dell'autore", "Note dell’autore"), ("Non pubblicare", "Non_pubblicare")]
)
@pytest.mark.parametrize("kind", ["fields", "records"])
def test_a_rule_holds_for_every_spelling_that_the_mapping_accepts(tmp_path, name, other, kind):
    site = SmallSite(tmp_path)
    tables = tmp_path / "tables"
    tables.mkdir()
    for year, column in ((2025, name), (2026, other)):
        rows = f"id,title,{column}\na{year},Aperta {year},\nb{year},Intervista,segreto{year}\n"
        (tables / f"{year}.csv").write_text(rows, encoding="utf-8")
    (site.path / "mapping.toml").write_text(f'[columns]\n"{name}" = "dc:description"\n', encoding="utf-8")
    site.folder.set_source("a", location=str(tables), mapping="mapping.toml")
    assert "segreto2026" in harvested(site)

    site.folder.set_source("a", withhold={kind: [name] if kind == "fields" else {name: "*"}})
    published = harvested(site)
    assert "Aperta 2026" in published
    assert "segreto" not in published


def harvested(site):
    result = CliRunner().invoke(app, ["harvest", "--site", str(site.path)])
    assert result.exit_code == 0, result.output
    return "\n".join(site.graph())


def test_withholding_a_refinement_spares_its_element(mapped):
    found = mapped(
        value("pico:commissioner", "A"), value("dc:creator", "B"), withhold={"fields": "commissioner"}
    )
    assert found["dc:creator"] == ["B"]


@pytest.mark.parametrize(
    ("rule", "marker", "withheld"),
    [
        ({"Riservato": "sì"}, value("", " SI ", origin="riservato"), True),
        ({"Riservato": "sì"}, value("", "sito", origin="Riservato"), False),
        ({"Riservato": "sì"}, value("", "SI´", origin="Riservato"), True),
        ({"Stato": "dell'autore"}, value("", "Dell’autore", origin="Stato"), True),
        ({"Stato": "?"}, value("", "x", origin="Stato"), False),
        ({"Riservato": True}, value("", "TRUE", origin="Riservato"), True),
        ({"Riservato": "*"}, value("", "x", origin="Riservato"), True),
        ({"Riservato": "*"}, value("", " ", origin="Riservato"), False),
        ({"dc:rights": ["closed*"]}, value("dcterms:accessRights", "Closed\nuntil 2040"), True),
        ({"dc:subject": ["minori"]}, value("dc:subject", "scuola; minori"), True),
        ({"dc:subject": ["minori"]}, value("dc:subject", "name=minori; value=12"), True),
        ({"dc:rights": ["[closed]"]}, value("dc:rights", "c"), False),
    ],
)
def test_records_are_withheld_by_value_even_of_a_withheld_field(mapped, rule, marker, withheld):
    assert (
        mapped(TITLE, marker, withhold={"records": rule, "fields": list(rule)}).description is None
    ) == withheld


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("2030-06-15", "2030-06-15"),
        ("2030-06-15T10:00:00+0200", "2030-06-15"),
        ("info:eu-repo/date/embargoEnd/2030-06-15", "2030-06-15"),
        ("15/06/2030", "2030-06-15"),
        ("03/04/2030", "2030-04-03"),
        ("2030", "2031-01-01"),
        ("15 giugno 2030", "2031-01-01"),
        ("alla morte del testimone", "9999-12-31"),
        ("2030-13-45", "9999-12-31"),
        ("15/06/30", "9999-12-31"),
        ("", ""),
    ],
)
def test_an_embargo_ends_on_the_latest_day_that_its_date_can_mean(mapped, text, day):
    rules = {"embargo_field": "Embargo", "fields": ["Embargo"]}
    assert mapped(TITLE, value("", text, origin="Embargo"), withhold=rules).description.embargo == day


def test_the_later_of_two_embargoes_counts(mapped):
    rules = {"embargo_field": "dcterms:available", "embargo_until": date(2030, 1, 1)}
    for given, day in (("2020-01-01", "2030-01-01"), ("2040-01-01", "2040-01-01")):
        assert mapped(value("dcterms:available", given), withhold=rules).description.embargo == day


@pytest.mark.parametrize(
    "rules", [{"fields": ["Prezo"]}, {"records": {"Prezo": "*"}}, {"embargo_field": "Prezo"}]
)
def test_a_rule_that_matches_nothing_is_refused(rules):
    records = [(TITLE,), (TITLE, value("dc:description", "100", origin="Prezzo"))]
    with pytest.raises(SettingsError, match=r"sources\.museo\.withhold.*'Prezo'.*did you mean 'Prezzo'"):
        check_withholding("museo", Withholding(**rules), records)
    check_withholding("museo", Withholding(fields=["prezzo", "dcterms:provenance"]), records)


@pytest.mark.parametrize(
    "rules", [{"embargo_until": 2030}, {"embargo_until": "2030"}, {"records": {"A": []}}, {"fields": [" "]}]
)
def test_rules_that_would_hide_nothing_are_not_settings(rules):
    with pytest.raises(ValidationError):
        Withholding(**rules)


@pytest.mark.parametrize(
    ("loose", "tight"),
    [
        ({"fields": ["a"]}, {"fields": ["a", "b"]}),
        ({"records": {"a": ["x"]}}, {"records": {"a": ["x", "y"]}}),
        ({}, {"records": {"a": ["x"]}}),
        ({"embargo_until": "2030-01-01"}, {"embargo_until": "2031-01-01"}),
        ({}, {"embargo_until": "2031-01-01"}),
        ({}, {"embargo_field": "a"}),
    ],
)
def test_only_loosens(loose, tight):
    loose, tight = Withholding(**loose), Withholding(**tight)
    assert loose.only_loosens(tight)
    assert tight.only_loosens(tight)
    assert not tight.only_loosens(loose)
