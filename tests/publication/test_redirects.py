"""Which old URIs have a successor. tests/resources/test_moved.py has the answers over HTTP."""

import pytest

from ordito.ontology.keys import key_for
from tests.sites import SmallSite, record


def agent(label):
    return f"/id/agent/a/{key_for(label)}"


def harvest(site, *names):
    site.harvest(
        "a", [record(f"r{n}", ("dc:title", "Opera"), ("dc:creator", name)) for n, name in enumerate(names)]
    )


def successor(site, label):
    return site.snapshot().successor(agent(label))


@pytest.fixture
def site(tmp_path):
    return SmallSite(tmp_path)


def test_a_name_that_is_completed_twice_leads_to_the_last(site):
    harvest(site, "Neri")
    harvest(site, "Neri, Anna")
    assert successor(site, "Neri") == agent("Neri, Anna")
    harvest(site, "Neri, Anna (1700-1760)")
    assert successor(site, "Neri") == successor(site, "Neri, Anna") == agent("Neri, Anna (1700-1760)")


def test_another_name_is_no_correction(site):
    harvest(site, "Neri, Anna")
    harvest(site, "Neri, Carlo")
    assert successor(site, "Neri, Anna") == ""


@pytest.mark.parametrize("other", ["Neri, Carlo", "Bianchi, Luca"])
def test_a_uri_that_stood_for_two_never_redirects(site, other):
    harvest(site, "Neri", "Neri")
    harvest(site, "Neri, Anna", "Neri")
    harvest(site, "Neri, Anna", other)
    assert successor(site, "Neri") == ""
    harvest(site, "Neri, Anna")
    assert successor(site, "Neri") == ""


def test_a_redirect_goes_and_returns_with_its_target(site):
    harvest(site, "Taciturnelli")
    harvest(site, "Taciturnelli, Anna")
    site.folder.set_source("a", withhold={"fields": ["dc:creator"]})
    site.publish()
    assert successor(site, "Taciturnelli") == ""
    for file in (site.path / "snapshots").rglob("*"):
        assert file.is_dir() or b"taciturnelli" not in file.read_bytes().lower(), file

    site.folder.set_source("a", withhold={"fields": []})
    site.publish()
    assert successor(site, "Taciturnelli") == agent("Taciturnelli, Anna")
