"""Each source is mapped in the light of a sample of its records."""

import pytest

from ordito.ingest.mapping import Mapper
from ordito.ingest.publication import contexts
from ordito.ingest.publication.survey import survey
from ordito.ontology.keys import key_for
from tests.sites import SmallSite, record

IN_CALIFORNIA, IN_LOMBARDY = "-5367565>", "-098031>"
# The first five are the sample.
IDS = sorted((f"r{n}" for n in range(8)), key=lambda identifier: key_for(identifier)[-12:])


def views(region, edited=""):
    records = [
        record(name, ("dc:title", "Edited" if name == edited else "View"), ("dcterms:spatial", region))
        for name in IDS[:-1]
    ]
    return [*records, record(IDS[-1], ("dc:title", "Main street"), ("dcterms:spatial", "Lodi"))]


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setattr(contexts, "_SAMPLE_SIZE", 5)
    site = SmallSite(tmp_path)
    site.harvest("a", views("California"))
    return site


def test_a_change_of_context_maps_the_unchanged_records_again(site):
    assert IN_CALIFORNIA in "".join(site.graph())
    site.harvest("a", views("Lombardia"))
    graph = site.graph()
    assert IN_LOMBARDY in "".join(graph)
    assert IN_CALIFORNIA not in "".join(graph)
    site.publish(fresh=True)
    assert site.graph() == graph


def test_reports_have_the_same_context(site):
    with site.folder.reading() as ledger:
        quads = [quad for found in survey(site.folder, ledger) for quad in found.description.quads]
    assert IN_CALIFORNIA in "".join(quads)


def test_only_a_change_in_the_sample_is_worth_a_survey(site, monkeypatch):
    surveys = []
    original = Mapper.survey
    monkeypatch.setattr(Mapper, "survey", lambda self, sample: surveys.append(1) or original(self, sample))
    assert site.harvest("a", views("California", edited=IDS[5])).updated == 1
    assert not surveys
    assert site.harvest("a", views("California", edited=IDS[4])).updated == 2
    assert surveys


def test_a_record_that_crashes_the_survey_has_no_say(site, monkeypatch):
    original = Mapper.survey

    def crashing(self, sample):
        if any(value.text == "Edited" for values in sample for value in values):
            raise KeyError
        return original(self, sample)

    monkeypatch.setattr(Mapper, "survey", crashing)
    site.harvest("a", views("California", edited=IDS[0]))
    assert IN_CALIFORNIA in "".join(site.graph())


def test_a_sources_language_moves_its_datestamps(tmp_path):
    site = SmallSite(tmp_path)
    site.harvest("a", [record("r", ("dc:identifier", "12"))])
    site.folder.set_source("a", language="fr")
    assert site.publish().updated == 1
