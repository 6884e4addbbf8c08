import pytest

from ordito.ingest.report.personal import EMAIL, TAX_CODE, TELEPHONE, personal_kinds
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Value
from ordito.sdk import Site
from tests.sites import SmallSite, record

FOUND = {
    EMAIL: ["Scrivere a m.rossi@posta.example.", "mailto:ugo@posta.example"],
    TELEPHONE: [
        "tel. 0583 123456",
        "Cell: 3471234567",
        "+39 055 1234567",
        "chiamare il 347 123 4567",
        "Via Roma, Lucca, 0583/123456",
        "Call (615) 555-0142.",
    ],
    TAX_CODE: ["RSSMRA85T10A562S", "c.f. rss mra 85t10 a562s"],
}
HARMLESS = [
    "RSSMRA85T10A562T",
    "ISBN 978-88-04-66823-7",
    "3423124741",
    "1914-1918",
    "05/03/1985",
    "2004-02-17T13:44:55+01:00",
    "inv. 0123 456789",
    "Tel Aviv 1950-1960",
    "Mobile 1950-1960",
    "logo@2x.png",
    "https://social.example/@ugo@posta.example/3471234567",
    "+43.7695604, +11.2558136",
]


@pytest.mark.parametrize(("kind", "text"), [(kind, text) for kind in FOUND for text in FOUND[kind]])
def test_what_is_found(kind, text):
    assert personal_kinds(Value(DC + "description", text)) == [kind]


@pytest.mark.parametrize("text", HARMLESS)
def test_what_is_not(text):
    assert personal_kinds(Value(DC + "description", text)) == []


def test_the_report_warns_until_the_field_is_withheld(tmp_path):
    site = SmallSite(tmp_path)
    site.harvest("a", [record("1", ("dc:title", "Opera"), ("dc:description", "ugo@posta.example"))])
    report = Site(site.path).report()
    assert 'e-mail address; fields = ["dc:description"] would withhold it' in report.text
    assert "ugo@" not in report.text
    site.folder.set_source("a", withhold={"fields": ["dc:description"]})
    assert Site(site.path).report().sources["a"].sections["personal_data"].count == 0
