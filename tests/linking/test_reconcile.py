"""The Reconciliation API over real HTTP, asked as OpenRefine asks."""

import json
from urllib.parse import quote

import pytest
import requests

from ordito.ontology.namespaces import ULAN
from ordito.sdk import pipeline
from tests.linking.samples import URI
from tests.serving import serving
from tests.sites import SmallSite


@pytest.fixture(scope="module")
def url(sample_files, tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("reconcile"))
    for name in ("ulan", "aat", "iconclass"):
        pipeline.load_vocabulary(site.folder, name, [str(sample_files[name])])[0].close()
    with serving(site.path) as address:
        yield address + "/reconcile/"


def ask(url, **query):
    response = requests.post(url, data={"queries": json.dumps({"q0": query})})
    assert response.status_code == 200, response.text
    return [(found["id"], found["match"]) for found in response.json()["q0"]["result"]]


def short(key):
    return URI[key][-9:]


def test_every_address_in_the_manifest_works(url):
    response = requests.get(url + "ulan")
    manifest = response.json()
    assert response.headers["access-control-allow-origin"] == "*"
    assert (manifest["versions"], manifest["identifierSpace"]) == (["0.2"], ULAN)
    for kind, prefix, first in (
        ("entity", "cerq", short("cerquozzi")),
        ("property", "birth", "born"),
        ("type", "", "agent"),
    ):
        service = manifest["suggest"][kind]
        found = requests.get(service["service_url"] + service["service_path"], {"prefix": prefix}).json()
        assert found["result"][0]["id"] == first
    preview = requests.get(manifest["preview"]["url"].replace("{{id}}", short("markup")))
    assert "&lt;b&gt;Zanzibar" in preview.text
    assert "<b>" not in preview.text
    assert "frame-ancestors" not in preview.headers["content-security-policy"]
    assert "Cerquozzi" in requests.get(manifest["view"]["url"].replace("{{id}}", short("cerquozzi"))).text


def test_life_dates_decide_between_namesakes(url):
    url += "ulan"
    assert ask(url, query="Henry Moore") == [(short("moore1"), False), (short("moore2"), False)]
    for properties in (
        [{"pid": "born", "v": 1898}, {"pid": "died", "v": ["1986"]}],
        [{"pid": "dates", "v": "b. 1898"}],
    ):
        assert ask(url, query="Henry Moore", properties=properties, limit=1) == [(short("moore2"), True)]
    assert ask(url, query="Titian", properties=[{"pid": "made", "v": "sec. XIX"}]) == [
        (short("titian"), False)
    ]
    assert ask(url, query="Workshop of Titian") == [(short("titian"), False)]
    assert ask(url, query="") == []


def test_types_and_notations(url):
    assert ask(url + "aat", query="bronze", type="material")[0] == (short("bronze"), True)
    assert ask(url + "aat", query="bronze", type="type")[0] == (short("bronzes"), True)
    assert ask(url + "aat", query="tomogr") == [(short("scans"), False)]
    assert ask(url + "iconclass", query="11 H (DAMIAN) (+3)") == [("11H(DAMIAN)(+3)", True)]
    assert "angeli" in requests.get(url + "iconclass/view?id=" + quote("11H(DAMIAN)(+3)")).text
    batch = {"queries": json.dumps({"a": {"query": "Titian"}})}
    assert requests.get(url + "ulan", batch).json() == requests.post(url + "ulan", batch).json()


@pytest.mark.parametrize(
    ("queries", "status"),
    [
        ("{", 400),
        ("[]", 400),
        ('{"q0": {"query": "a", "limit": "many"}}', 400),
        (json.dumps({n: {"query": "a"} for n in range(201)}), 413),
        (json.dumps({"q0": {"query": "a" * (1 << 20)}}), 413),
    ],
    ids=["not JSON", "a list", "limit", "many", "long"],
)
def test_a_bad_batch_is_refused(url, queries, status):
    assert requests.post(url + "ulan", data={"queries": queries}).status_code == status


def test_an_unknown_property_is_named_and_does_not_fail_the_batch(url):
    batch = {
        "odd": {"query": "Titian", "properties": [{"pid": "P569", "v": 1}]},
        "plain": {"query": "Titian"},
    }
    answers = requests.post(url + "ulan", data={"queries": json.dumps(batch)}).json()
    assert "P569" in answers["odd"].pop("warning")
    assert answers["odd"] == answers["plain"]
    assert answers["plain"]["result"][0]["id"] == short("titian")


def test_unknown_things_and_openapi(url):
    assert "ulan" in requests.get(url + "tgn").text
    assert {requests.get(url + end).status_code for end in ("tgn", "ulan/preview?id=1")} == {404}
    description = requests.get(url.removesuffix("reconcile/") + "openapi.json").json()
    assert {"get", "post"} == description["paths"]["/reconcile/{vocab}"].keys()
    assert "match" in description["components"]["schemas"]["ReconciliationCandidate"]["properties"]
