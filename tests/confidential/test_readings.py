"""Rules hold for each reading that mapping makes of a value, and for all that readers carry beside it."""

import pytest
from typer.testing import CliRunner

from ordito.cli.main import app
from ordito.ingest.mapping.withholding import Rules
from ordito.ontology.keys import FORMER_IDENTIFIER
from ordito.ontology.namespaces import DC, MARCREL
from ordito.ontology.record import Value
from ordito.store.settings.withholding import Withholding
from tests.confidential.markers.searching import in_plain, in_snapshot
from tests.portal.visitor import Visitor
from tests.sites import SmallSite, record

SECRET, PUBLIC = "zqmarkbcdfghjklm", "zqmarknpqrtvwxzb"
CONTENTDM = "http://127.0.0.1:1/cdm/ref/collection/p1/id/7"


def withholds(rule, text):
    rules = Rules(Withholding(records={"dc:subject": rule}))
    return rules.withholds_record((Value(DC + "subject", text),))


@pytest.mark.parametrize(
    ("rule", "text"),
    [
        ("sì", "s&igrave;"),
        ("sì", "s&amp;#236;"),
        ("sì", "sÃ¬"),
        ("sì", "si\u0300"),
        ("sÃ¬", "sì"),
        ("sÃ¬", "sÃ¬"),
        ("s&igrave;", "sì"),
        ("riservato", "<p><b>Riservato</b></p>"),
        ("riservato", "guerra|riservato"),
        ("riservato", "guerra || riservato; pace"),
        ("identità", "guerra | identitÃ\xa0"),
        ("riservato", "guerra&#59; riservato"),
        ("riservato", "http://terms.example/1|riservato"),
        ("riservato", "name=Riservato; value=12"),
        ("riservato", "guerra; riservato::rp00012::600"),
        ("Rossi, Anna", "Rossi, Anna (ORCID 0000-0002-1825-0097)"),
        ("https://orcid.org/0000-0002-1825-0097", "Rossi, Anna::0000-0002-1825-0097::600"),
    ],
)
def test_a_rules_value_matches_each_reading(rule, text):
    assert withholds(rule, text)


@pytest.mark.parametrize("text", ["non riservato", "guerra|non riservato", "<b>non</b> riservato"])
def test_a_part_of_a_value_is_no_reading(text):
    assert not withholds("riservato", text)


def test_a_providers_flag_counts_when_it_is_damaged():
    assert Rules(Withholding()).withholds_record((Value("", "privÃ©", origin="status"),))


def test_an_embargo_counts_when_it_is_escaped():
    rules = Rules(Withholding(embargo_field="dc:date"))
    assert rules.embargo((Value(DC + "date", "2001 / &#50;999"),)) == "3000-01-01"


@pytest.fixture
def site(tmp_path):
    return SmallSite(tmp_path)


def run(site, *arguments):
    done = CliRunner().invoke(app, [*arguments, "--site", str(site.path)])
    assert done.exit_code == 0, (done.output, done.exception)
    return done.output


def harvest(site, name, text, **rules):
    """All the markers in the snapshot's files, the report and the commands' output."""
    (site.path / name).write_text(text, encoding="utf-8")
    site.folder.set_source("a", location=name, withhold=rules)
    printed = run(site, "harvest", "--dry-run") + run(site, "harvest") + run(site, "report", "--json")
    return in_plain(printed.encode()).union(*in_snapshot(site.snapshot().folder).values())


def marc(*fields):
    body = "".join(
        f'<datafield tag="{tag}" ind1="1" ind2=" ">'
        + "".join(f'<subfield code="{code}">{text}</subfield>' for code, text in parts.items())
        + "</datafield>"
        for tag, parts in (("245", {"a": "Lettera"}), *fields)
    )
    start = '<leader>00000nam a2200000 a 4500</leader><controlfield tag="001">1</controlfield>'
    return f'<record xmlns="http://www.loc.gov/MARC21/slim">{start}{body}</record>'


def named(name, role):
    return "700", {"a": name, "0": f"https://d-nb.info/gnd/{name}", "4": role}


@pytest.mark.parametrize("rule", ["700", "700$0", "700$4", "dc:contributor", "marcrel:ive"])
def test_a_withheld_name_leaves_no_role_no_authority_id_and_no_original(site, rule):
    text = marc(named(SECRET, "ive"), ("100", {"a": PUBLIC}))
    assert harvest(site, "a.xml", text) == {SECRET, PUBLIC}
    assert f"{MARCREL}ive" in str(site.graph())
    assert f"gnd/{SECRET}" in str(site.graph())
    assert harvest(site, "a.xml", text, fields=[rule]) == {PUBLIC}
    assert f"{MARCREL}ive" not in str(site.graph())


def test_a_rule_on_a_role_spares_the_other_names(site):
    text = marc(named(SECRET, "ive"), named(PUBLIC, "ivr"), ("700", {"a": f"{SECRET} (attr.)", "4": "ive"}))
    assert harvest(site, "a.xml", text, fields=["marcrel:ive"]) == {PUBLIC}


def test_a_rule_on_a_role_holds_for_one_that_is_written_after_the_name(site):
    text = f'identifier,title,creator\n1,{PUBLIC},"{SECRET.title()}, Anna (photographer)"\n'
    assert harvest(site, "a.csv", text) == {SECRET, PUBLIC}
    assert harvest(site, "a.csv", text, fields=["marcrel:pht"]) == {PUBLIC}


def test_what_only_the_original_holds_stays_in_the_ledger(site):
    text = marc(("100", {"a": PUBLIC}), ("500", {"a": "Nota", "9": SECRET}))
    assert harvest(site, "a.xml", text) == {PUBLIC}
    with site.folder.reading() as ledger:
        assert ledger.value("SELECT count(*) FROM records WHERE length(original) > 0") == 1


@pytest.mark.parametrize("identifier", ["1", CONTENTDM])
def test_a_withheld_identifier_gives_no_page_and_no_picture(site, identifier):
    records = [record(identifier, ("dc:type", "Image"), ("dc:identifier", CONTENTDM))]
    site.harvest("a", records)
    assert "getthumbnail" in str(site.graph())
    site.folder.set_source("a", withhold={"fields": ["dc:identifier"]})
    site.publish()
    assert [quad for quad in site.graph() if "<http://127.0.0.1:1/" in quad] == []


@pytest.mark.parametrize(
    ("title_mark", "rules"),
    [("", {"records": {"dc:title": SECRET}}), (" audience='internal'", {})],
)
@pytest.mark.parametrize("own_id", ["", " id='serie'"])
def test_a_withheld_units_title_is_not_in_its_parts(site, title_mark, rules, own_id):
    parts = f"<c><did><unittitle>{PUBLIC}</unittitle></did></c><c><did><unitid>2</unitid></did></c>"
    series = f"<c{own_id}><did><unittitle{title_mark}>{SECRET}</unittitle></did>{parts}</c>"
    whole = f"<archdesc><did><unittitle>Fondo</unittitle></did><dsc>{series}</dsc></archdesc>"
    text = f"<ead><eadheader><eadid>f</eadid></eadheader>{whole}</ead>"
    assert harvest(site, "a.xml", text, release=["audience=internal"]) == {SECRET, PUBLIC}
    assert harvest(site, "a.xml", text, **rules) == {PUBLIC}
    assert in_plain(Visitor(site.path).get("/search").text.encode()) == {PUBLIC}


def test_a_former_identifier_from_a_withheld_column_is_withheld():
    number = Value(DC + "identifier", "Rossi 101", origin="Inventario")
    former = Value("", "Rossi 101.0", scheme=FORMER_IDENTIFIER)
    note = Value(DC + "description", "Nota", origin="Note")
    values = (number, former, note)
    assert Rules(Withholding(fields=["Inventario"])).published(values) == (note,)
    assert Rules(Withholding(fields=["Note"])).published(values) == (number, former)
