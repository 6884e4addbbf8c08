import shutil
import subprocess
from pathlib import Path
from urllib.robotparser import RobotFileParser

import pytest
from lxml import etree
from pyoxigraph import RdfFormat, parse

from ordito.api.feed import routes as feed
from ordito.api.sitemap import routes as sitemap
from ordito.exports.walking import live_records
from tests.sites import record

CLIENT = Path(__file__).parents[2] / "node_modules" / "ldes-client" / "dist" / "bin" / "cli.js"
AS = "https://www.w3.org/ns/activitystreams#"


@pytest.fixture
def changed(site, monkeypatch):
    """Fifteen changes, in pages of two and volumes of six."""
    monkeypatch.setattr(feed, "PAGE", 2)
    monkeypatch.setattr(feed, "VOLUME", 6)
    records = {n: record(f"r{n}", ("dc:title", "primo")) for n in range(10)}
    site.harvest("s", records.values())
    records |= {1: record("r1", ("dc:title", "secondo")), 2: record("r2"), 3: record("r3"), 4: record("r4")}
    site.harvest("s", records.values())
    records[2] = record("r2", ("dc:title", "terzo"))
    site.harvest("s", records.values())
    return site


def published(site):
    return {site.base_url + found.path for found in live_records(site.snapshot(), [])}


@pytest.mark.skipif(not (CLIENT.exists() and shutil.which("node")), reason="ldes-client is not installed")
def test_ldes_client_replays_the_feed(changed):
    with changed.serve() as client:
        command = ["node", CLIENT, "--ordered", "ascending", client.url + "/feed"]
        output = subprocess.run(command, capture_output=True, check=True, timeout=200).stdout
    # The creations of the two records that are gone are left out.
    members = {}
    for quad in parse(output, RdfFormat.TRIG):
        members.setdefault(quad.subject, {})[quad.predicate.value.rpartition("#")[2]] = quad.object.value
    assert [set(member) for member in members.values()] == [{"type", "object", "published"}] * 13
    latest = {member["object"]: member["type"] for member in members.values()}
    assert {iri for iri, activity in latest.items() if activity != AS + "Delete"} == published(changed)
    assert len(published(changed)) == 8


def test_only_full_pages_are_immutable_and_additions_do_not_change_them(changed):
    with changed.serve() as client:
        before = {span: client.get(f"/feed/{span}") for span in ("1-6", "7-12", "13-14", "13-18", "15-16")}
        changed.harvest("t", [record("a", ("dc:title", "a"))])
        changed.publish(fresh=True)
        for span, page in before.items():
            full = span in ("1-6", "7-12", "13-14")
            assert ("ldes:immutable" in page.text) == full
            again = client.get(f"/feed/{span}", headers={"If-None-Match": page.headers["ETag"]})
            assert again.status_code == (304 if full else 200)
        assert {client.get(f"/feed/{span}").status_code for span in ("17-18", "2-3", "0-1", "4-3", "x")} == {
            404
        }


def test_the_sitemaps_list_each_published_page_once(changed, monkeypatch):
    def addresses(url):
        return [found.text for found in etree.fromstring(client.session.get(url).content).iter("{*}loc")]

    monkeypatch.setattr(sitemap, "SPAN", 2)
    with changed.serve() as client:
        robots = RobotFileParser()
        robots.parse(client.get("/robots.txt").text.splitlines())
        (index,) = robots.site_maps()
        pages = [page for part in addresses(index) for page in addresses(part)]
        assert sorted(pages) == sorted(
            [client.url + "/", *(iri.replace("/id/", "/doc/") for iri in published(changed))]
        )
        assert all(robots.can_fetch("any", page) for page in pages)
        assert not robots.can_fetch("any", client.url + "/dumps/all.nq.gz")
        assert client.get("/sitemap-99.xml").status_code == 404


def test_an_empty_site_answers_everywhere(site, schemas):
    with site.serve() as client:
        client.check = schemas.check
        assert client.harvest() == []
        assert client.oai("Identify").findtext(".//{*}adminEmail") == "postmaster@n127.n0.n0.n1"
        assert client.oai("ListSets").findtext(".//{*}setSpec") == "source"
        for path in (
            "/feed",
            "/sitemap.xml",
            "/.well-known/void",
            "/dumps",
            "/dumps/all.nq.gz",
            "/dumps/shared.nt.gz",
        ):
            assert client.get(path).status_code == 200
