"""One OAI-PMH record that is many of ours."""

import pytest

from tests.harvest.provider import Provider


def aid(*units):
    parts = "".join(f'<c id="{unit}"><did><unittitle>{unit}</unittitle></did></c>' for unit in units)
    return f"<ead><archdesc><did><unittitle>Fondo</unittitle></did><dsc>{parts}</dsc></archdesc></ead>"


OTHERS = {"oai:f/2", "oai:f/2/x"}


@pytest.fixture
def archive(site):
    with Provider() as provider:
        provider.put("oai:f", aid("a", "b", "c", "d"), prefix="ead")
        provider.put("oai:f/2", aid("x"), prefix="ead")
        site.source["location"] = provider.url
        assert site.harvest().added == 7
        yield provider


@pytest.mark.parametrize("full", [False, True])
def test_a_deleted_finding_aid_takes_its_units(site, archive, full):
    archive.delete("oai:f")
    summary = site.harvest(full=full)
    assert (summary.deleted, summary.missing) == (5, ())
    assert set(site.records()) == OTHERS


def test_a_finding_aid_that_lost_units_loses_them_here(site, archive):
    archive.put("oai:f", aid("a", "e"), prefix="ead")
    assert site.harvest().deleted == 3
    assert set(site.records()) == {"oai:f", "oai:f/a", "oai:f/e", *OTHERS}


def test_an_unreadable_finding_aid_keeps_its_units(site, archive):
    archive.put("oai:f", "<ead><archdesc></ead>", prefix="ead")
    assert site.harvest().set_aside == 1
    assert len(site.records()) == 7


def test_a_held_format_is_counted_once_and_the_provider_is_not_blamed(site):
    steps = []
    site.step = lambda label, done=0, total=None: steps.append(done)
    with Provider() as provider:
        provider.put("oai:1", '<thing xmlns="urn:own"><name>Veduta</name></thing>')
        site.source["location"] = provider.url
        summary = site.harvest()
    assert max(steps) == summary.set_aside == 1
    assert "--mapping" in summary.missing[0]
    assert "Ask the provider" not in summary.missing[0]
