"""Real records, through the formats: the small files, or all of them with ORDITO_TEST_WHOLE=1."""

import os
import shutil
from pathlib import Path

import pytest
from lxml import etree

from ordito.exports.walking import live_records
from ordito.ingest.readers import ReadOptions, read_path
from ordito.ontology.decoding import decode
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Record
from ordito.sdk import pipeline
from ordito.store.settings.harvest import HarvestSettings
from tests.provider.europeana import check_edm
from tests.provider.oai import configure, entries, served
from tests.sites import SmallSite

WHOLE = bool(os.environ.get("ORDITO_TEST_WHOLE"))
SMALL = 50_000


def large_files(folder, names):
    return [name for name in names if Path(folder, name).stat().st_size > SMALL]


@pytest.fixture(scope="module")
def corpus(data, tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("corpus"))
    edm = {"rights": "http://rightsstatements.org/vocab/CNE/1.0/", "type": "IMAGE"}
    records = data / "records"
    if not WHOLE:
        records = shutil.copytree(records, site.path / "records", ignore=large_files)
    sources = {folder.name: {"location": str(folder), "edm": edm} for folder in records.iterdir()}
    configure(site.folder, sources=sources, provider={"page_size": 500})
    update = pipeline.update_sources(site.folder, [], pipeline.Options())
    assert not update.failures
    assert update.publication.records > (10_000 if WHOLE else 300)
    with served(site.path) as client:
        yield site, client, update.publication.records


@pytest.mark.parametrize("prefix", ["oai_dc", "oai_qdc"])
def test_dublin_core_is_valid(corpus, schemas, prefix):
    _, client, total = corpus
    seen = set()
    for page in client.pages(prefix):
        schemas.check(page)
        seen.update(entry.identifier for entry in entries(page) if not entry.deleted)
    assert len(seen) == total


def test_edm_follows_the_rules(corpus):
    _, client, total = corpus
    valid = sum(
        bool(check_edm(one.metadata))
        for page in client.pages("edm")
        for one in entries(page)
        if not one.deleted
    )
    assert total / 4 < valid < total


def test_pico_reads_back_as_the_same_values(corpus, tmp_path):
    def meaning(values):
        return {(value.property, value.text.strip(), value.lang, decode(value)[:3]) for value in values}

    site, client, total = corpus
    originals, file, count = live_records(site.snapshot(), []), tmp_path / "page.xml", 0
    for page in client.pages("pico"):
        file.write_bytes(etree.tostring(page))
        for found in read_path(file, "page", ReadOptions(HarvestSettings(), tmp_path)):
            if isinstance(found, Record) and not found.deleted:
                original, count = next(originals), count + 1
                if [value[:5] for value in found.values] != [value[:5] for value in original.entry.values]:
                    given, read = meaning(original.entry.values), meaning(found.values)
                    assert given <= read
                    assert {value[:2] for value in read - given} <= {
                        (DC + "identifier", original.provenance.identifier)
                    }
    assert count == total
