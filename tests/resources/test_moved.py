"""URIs that the first release made, and that corrections have changed since.

released-names.tar.xz has the ledger that ef30a1f wrote on harvesting the two sources beside it.
"""

import tarfile
from pathlib import Path

import pytest

from ordito.ontology.keys import key_for
from ordito.sdk import pipeline
from ordito.store.site import SiteFolder
from ordito.store.snapshot.current import Snapshots
from tests.resources.test_dereferencing import get
from tests.serving import ordito, serving
from tests.sites import page, record

OLD_RECORD, NEW_RECORD = "/id/record/opere/101-0-9ff0e3599d4f", f"/id/record/opere/{key_for('101')}"
OLD_AGENT = "/id/agent/opere/taciturnelli-fl-1740-700a147500d2"
MOVED = {
    OLD_RECORD: "Veduta",
    OLD_AGENT: "Taciturnelli, Anna (fl. 1740)",
    "/id/agent/opere/rossi-fl-600-e80e3093a5fe": "Rossi, Marco",
    "/id/agent/opere/verdi-anna-0-1825-892d7d6ab966": "Verdi, Anna",
    "/id/agent/libri/d-039-amico-nicol-ograve-94bd3f7535a9": "D'Amico, Nicolò",
    "/id/place/opere/london-england-edec48384b51": "London",
}


def upgraded(folder, *, publish_first=False):
    with tarfile.open(Path(__file__).with_name("released-names.tar.xz")) as archive:
        archive.extractall(folder, filter="data")
    site = SiteFolder(folder)
    if publish_first:
        pipeline.republish(site, pipeline.Options(), fresh=False)
    pipeline.update_sources(site, [], pipeline.Options())
    return site


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    """Served from a backup of the upgraded site."""
    folder = tmp_path_factory.mktemp("moved")
    ordito("backup", folder / "saved.zip", site=upgraded(folder / "site").path)
    ordito("restore", folder / "saved.zip", site=folder / "restored")
    with serving(folder / "restored") as url:
        yield url


@pytest.mark.parametrize("old", MOVED)
def test_an_old_uri_leads_to_the_corrected_thing(url, old):
    moved = get(url + old)
    assert moved.status_code == 301
    document = get(url + moved.headers["Location"]).headers["Location"]
    assert f'"{MOVED[old]}"' in get(url + document).content.decode()


def test_the_kind_of_address_the_suffix_and_the_profile_are_kept(url):
    old, new = OLD_RECORD.replace("/id/", "/doc/"), NEW_RECORD.replace("/id/", "/doc/")
    assert get(f"{url}{old}.nt?_profile=edm").headers["Location"] == f"{new}.nt?_profile=edm"
    described = get(f"{url}/resource?uri=http://localhost:8000{OLD_RECORD}&format=ttl")
    assert described.headers["Location"].endswith(key_for("101") + "&format=ttl")


def test_the_uri_of_two_people_leads_to_neither(url):
    assert get(url + "/id/agent/opere/neri-fl-1740-dc549ce80365").status_code == 404


def test_nothing_leads_to_a_withheld_record_or_its_maker(tmp_path):
    site = upgraded(tmp_path, publish_first=True)

    def successors():
        snapshot = Snapshots(site.path).open()
        return [bool(snapshot.successor(path)) for path in (OLD_RECORD, OLD_AGENT)]

    assert successors() == [True, True]
    site.set_source("opere", withhold={"records": {"dc:title": "Veduta"}})
    pipeline.republish(site, pipeline.Options(), fresh=False)
    assert successors() == [False, False]


def test_nothing_leads_from_a_record_that_is_only_withheld(tmp_path):
    site = upgraded(tmp_path)
    (tmp_path / "vecchie.xml").write_text(
        page([record("101.0", ("dc:title", "Segreta")), record("101", ("dc:title", "Veduta"))])
    )
    site.set_source("opere", location="vecchie.xml", withhold={"records": {"dc:title": "Segreta"}})
    pipeline.update_sources(site, ["opere"], pipeline.Options(force=True))
    snapshot = Snapshots(site.path).open()
    assert snapshot.search.record(NEW_RECORD).live
    assert snapshot.successor(OLD_RECORD) == ""
