import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from oaipmh_scythe import Scythe
from sickle import Sickle

from ordito.api.oai.arguments import ListRequest, OaiError
from ordito.store.snapshot.current import Snapshots
from tests.provider.oai import entries, error, served
from tests.sites import record

RECORDS = "verb=ListRecords&metadataPrefix=oai_dc"


@pytest.fixture(scope="module")
def valid(example_site, schemas):
    with served(example_site) as client:
        client.check = schemas.check
        yield client


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("", "badVerb"),
        ("verb=identify", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&set=a", "badArgument"),
        ("verb=Identify&%00%3C=%FF", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("verb=GetRecord&identifier=&metadataPrefix=oai_dc", "badArgument"),
        ("verb=GetRecord&resumptionToken=a", "badArgument"),
        (RECORDS + "&metadataPrefix=oai_dc", "badArgument"),
        (RECORDS + "&resumptionToken=a", "badArgument"),
        (RECORDS + "&from=2020-02-30", "badArgument"),
        (RECORDS + "&from=2020", "badArgument"),
        (RECORDS + "&until=2020-01-01T10:00:00", "badArgument"),
        (RECORDS + "&until=2020-01-01T25:00:00Z", "badArgument"),
        (RECORDS + "&from=2020-01-01&until=2030-01-01T00:00:00Z", "badArgument"),
        (RECORDS + "&from=2021-01-01&until=2020-01-01", "badArgument"),
        (RECORDS + "&set=a+b", "badArgument"),
        ("verb=ListRecords&resumptionToken=junk%22%C3%A8", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=junk", "badResumptionToken"),
        ("verb=ListIdentifiers&metadataPrefix=marc", "cannotDisseminateFormat"),
        ("verb=GetRecord&metadataPrefix=oai_dc&identifier=invalid%22id%20%25[", "idDoesNotExist"),
        ("verb=ListMetadataFormats&identifier=oai:localhost.localdomain:a/b", "idDoesNotExist"),
        (RECORDS + "&until=1999-01-01", "noRecordsMatch"),
        (RECORDS + "&from=2999-01-01T00:00:00Z", "noRecordsMatch"),
        (RECORDS + "&set=nothing&from=2000-01-01", "noRecordsMatch"),
        (RECORDS + "&set=theme:nothing&from=2000-01-01", "noRecordsMatch"),
    ],
)
def test_errors_by_get_and_post(valid, query, code):
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    for response in (valid.get("/oai?" + query), valid.session.post(valid.url + "/oai", query, headers=form)):
        page = etree.fromstring(response.content)
        valid.check(page)
        assert (response.status_code, error(page)) == (200, code)
        assert bool(page.find("{*}request").attrib) == (code not in ("badVerb", "badArgument"))


@settings(max_examples=60)
@given(
    st.sampled_from(["GetRecord", "ListMetadataFormats", "ListIdentifiers"]),
    st.sampled_from(["identifier", "resumptionToken", "set", "from"]),
    st.text(max_size=12) | st.text(":/%#[]@?a1 ", max_size=8),
)
def test_any_argument_gets_a_valid_response(valid, verb, name, text):
    others = {} if name == "resumptionToken" or verb == "ListMetadataFormats" else {"metadataPrefix": "pico"}
    assert error(valid.oai(verb, **{name: text}, **others))


@given(st.integers(0, 10**12), st.integers(0, 40))
def test_a_token_is_its_selection_and_a_damaged_one_is_refused(after, cut):
    selection = ListRequest("pico", "source:a", "2020-01-01", "", after, 100, 7)
    token = selection.token()
    assert ListRequest.of({"resumptionToken": token}) == selection
    with pytest.raises(OaiError):
        ListRequest.of({"resumptionToken": token[:cut] + token[cut + 1 :]})


def test_an_oversized_form_is_refused(example):
    assert example.session.post(example.url + "/oai", "a" * 20_000).status_code == 413


def test_identify_and_get_record(valid):
    about = valid.oai("Identify")
    assert about.findtext(".//{*}deletedRecord") == "persistent"
    sample = about.findtext(".//{*}sampleIdentifier")
    page = valid.oai("GetRecord", identifier=sample, metadataPrefix="oai_qdc")
    (found,) = entries(page)
    assert (found.identifier, found.datestamp) == (sample, about.findtext(".//{*}earliestDatestamp"))
    assert page.findtext(".//{*}originDescription/{*}baseURL").endswith("/id/source/catalogo")
    offered = [prefix.text for prefix in valid.oai("ListMetadataFormats").iter("{*}metadataPrefix")]
    assert offered == ["oai_dc", "oai_qdc", "pico", "edm", "rslp"]
    assert "rslp" not in "".join(valid.oai("ListMetadataFormats", identifier=sample).itertext())
    assert (
        error(valid.oai("GetRecord", identifier=sample, metadataPrefix="rslp")) == "cannotDisseminateFormat"
    )


def test_each_set_has_the_records_whose_headers_name_it(valid):
    headers = valid.harvest(verb="ListIdentifiers")
    specs = [spec.text for spec in valid.oai("ListSets").iter("{*}setSpec")]
    assert {"source:catalogo", "theme:visual-arts", "entity:project", "entity"} <= set(specs)
    assert {spec for header in headers for spec in header.sets} <= set(specs)
    for spec in specs:
        named = [one for one in headers if any(f"{own}:".startswith(f"{spec}:") for own in one.sets)]
        assert valid.harvest(verb="ListIdentifiers", set=spec) == named


def test_pages_count_their_place(site):
    site.harvest("a", [record(f"r{n}", ("dc:title", "t")) for n in range(7)])
    with site.serve() as client:
        tokens = [page.find(".//{*}resumptionToken") for page in client.pages()]
    assert [(one.get("cursor"), one.get("completeListSize"), bool(one.text)) for one in tokens] == [
        ("0", "7", True),
        ("3", "7", True),
        ("6", "7", False),
    ]


def test_real_harvesters_get_everything(example, example_site):
    expected = {entry.identifier for entry in example.harvest()}
    assert len(expected) == sum(Snapshots(example_site).open().manifest.records.values()) > 100
    url = example.url + "/oai"
    by_post = Sickle(url, http_method="POST").ListRecords(metadataPrefix="pico")
    assert {found.header.identifier for found in by_post} == expected
    with Scythe(url) as scythe:
        assert {
            found.header.identifier for found in scythe.list_records(metadata_prefix="oai_dc")
        } == expected


@pytest.mark.skipif(not shutil.which("oai_pmh"), reason="libhttp-oai-perl is not installed")
def test_the_perl_harvester_gets_everything(example):
    command = ["oai_pmh", "--metadataPrefix", "oai_dc", example.url + "/oai"]
    output = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode(
        errors="replace"
    )
    got = [part.split()[1] for part in output.split("\f") if part.strip()]
    assert got == [entry.identifier for entry in example.harvest()]
