"""A site and a backup that a release wrote lose nothing, and leak nothing, under today's code."""

import json
import re
import time
import zipfile
from urllib.parse import quote

from tests.release.probes import BASE_URL, ask, published_quads
from tests.release.releases import RELEASES, unpack
from tests.serving import ordito, serving

ARTICLE = "/doc/record/editorial/costa-65fa568dbbc0"
DELETED_RECORD = "/id/record/voci/v4-8e38a1ea5c68"
WITHHELD_RECORD = "/id/record/voci/v2-fb04dcb6970e"
# One word of the withheld field, and two of the withheld record.
WITHHELD_WORDS = ["nascostissima", "segretissima", "taciturnelli"]
# Nothing but the curator's decision links these.
DECISION = """ASK { ?record dc:subject "legni da pesca" ;
                            dcterms:subject <https://vocab.example.org/mare/barche> }"""
LISTINGS = [
    "/search",
    "/api/search",
    "/who",
    "/feed/1-250",
    "/rss.xml",
    "/oai?verb=ListRecords&metadataPrefix=oai_dc",
    "/oai?verb=ListRecords&metadataPrefix=pico",
]


def test_the_first_release_is_pinned():
    assert "ef30a1f" in [release.name for release in RELEASES]


def test_the_withheld_words_are_in_the_ledger(release):
    """Or looking for them in public would prove nothing."""
    with zipfile.ZipFile(release / "backup.zip") as backup:
        ledger = backup.read("ledger.sqlite")
    assert withheld_words_in(ledger) == WITHHELD_WORDS


def test_the_site_is_served_as_it_is(release, untouched_url):
    check_served_site(release, untouched_url)


def test_the_site_is_queried_then_harvested_published_and_rebuilt(release, tmp_path):
    site = unpack(release, tmp_path)
    assert json.loads(ordito("query", "--json", DECISION, site=site).stdout)["boolean"]

    with serving(site) as url:
        # A new record makes the harvest write on top of the release's snapshot.
        with (site / "sources" / "voci.csv").open("a", encoding="utf-8") as table:
            table.write("v5,Mareggiata,,1979,it,Via Nascostissima 5,\n")
        update = json.loads(ordito("harvest", "--json", site=site).stdout)
        wait_for(url, update["publication"])
        check_served_site(release, url)
        assert hits(url, "mareggiata") == 1
        check_snapshot_files(site)

        for command in ("publish", "rebuild"):
            publication = json.loads(ordito(command, "--json", site=site).stdout)
            wait_for(url, publication)
            check_served_site(release, url)
    check_snapshot_files(site)


def test_the_backup_is_restored(release, tmp_path):
    site = tmp_path / "site"
    ordito("restore", release / "backup.zip", site=site)
    with serving(site) as url:
        check_served_site(release, url)
    check_snapshot_files(site)


def check_served_site(release, url):
    released = (release / "quads.nq").read_text(encoding="utf-8").splitlines()
    published = published_quads(url)
    lost = without_times(released) - without_times(published)
    assert sorted(lost) == []

    paths = set(re.findall(f"<{re.escape(BASE_URL)}(/id/[^>]+)>", "\n".join(released)))
    shown = ["\n".join(published)]
    for path in sorted(paths):
        description = follow(url, path)
        assert description.status_code == 200, path
        shown.append(description.text)

    assert ask(url, f"GET /sparql?query={quote(DECISION)}").json()["boolean"]
    assert "La lampada ardeva" in ask(url, f"GET {ARTICLE} text/html").text
    assert "Luci sulla costa" in ask(url, "GET /editorial").text
    assert hits(url, "guardiano") == 1
    assert follow(url, DELETED_RECORD).status_code == 410
    assert follow(url, WITHHELD_RECORD).status_code == 404

    for path in LISTINGS:
        listing = ask(url, f"GET {path}")
        assert listing.status_code == 200, path
        shown.append(listing.text)
    assert withheld_words_in("\n".join(shown).encode()) == []
    for word in WITHHELD_WORDS:
        assert hits(url, word) == 0


def check_snapshot_files(site):
    """Snapshots are copied to replicas, so their files are public too."""
    for file in (site / "snapshots").rglob("*"):
        if file.is_file() and file.suffix != ".lock":
            assert withheld_words_in(file.read_bytes()) == [], file


def without_times(quads):
    """A record's time of change moves on when a later release adds a triple to it."""
    return {re.sub(r'(/terms/modified> )"[^"]*"', r'\1""', quad) for quad in quads}


def withheld_words_in(data):
    return [word for word in WITHHELD_WORDS if word.encode() in data.lower()]


def follow(url, path):
    """Redirects name the site's public address, so they are followed by hand, on the server under test."""
    for _ in range(5):
        response = ask(url, f"GET {path} text/turtle")
        if not response.is_redirect:
            return response
        path = response.headers["Location"].removeprefix(BASE_URL)
        assert path.startswith("/"), path
    raise AssertionError(f"{path} redirects without end")


def hits(url, word):
    return ask(url, f"GET /api/search?q={word}").json()["total"]


def wait_for(url, publication):
    deadline = time.monotonic() + 30
    while ask(url, "GET /health").json()["snapshot"] != publication["snapshot"]:
        assert time.monotonic() < deadline, "the server did not take up the new snapshot"
        time.sleep(0.05)
