"""For the tests of the readers of RDF and JSON-LD: what a file is read as, and what a site then publishes."""

import csv
from collections import defaultdict

from pyoxigraph import NamedNode

from ordito.ingest.readers.files import read_path
from ordito.ingest.readers.reader import ReadOptions
from ordito.ontology.namespaces import DCTERMS, FOAF, compact
from ordito.ontology.record import Record
from ordito.sdk import pipeline
from ordito.store.settings.harvest import HarvestSettings


def results_of(path, tmp_path):
    scratch = tmp_path / "site" / "scratch"
    scratch.mkdir(parents=True, exist_ok=True)
    return list(read_path(path, path.name, ReadOptions(HarvestSettings(), scratch)))


def read_text(tmp_path, name, text, encoding="utf-8"):
    path = tmp_path / name
    path.write_text(text, encoding=encoding)
    return results_of(path, tmp_path)


def fields(record):
    """The texts that would be published, by property."""
    found = defaultdict(list)
    for value in record.values:
        if value.property and not value.private:
            found[compact(value.property)].append(value.text)
    return dict(found)


def assert_counts(data, folder, tmp_path):
    with (data / "formats" / "SOURCES.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["file"].startswith(folder + "/")]
    expected = {row["file"]: int(row["records"]) for row in rows if row["records"] != "0"}
    assert expected
    for name, count in expected.items():
        results = results_of(data / "formats" / name, tmp_path)
        assert [type(result) for result in results] == [Record] * count, name


def harvested(site, name, location):
    """Each record of the source by its provider's identifier, as sets of objects by predicate."""
    pipeline.add_source(site.folder, name, str(location), pipeline.Options(force=True))
    store = site.snapshot().store
    records = {}
    for topic in store.quads_for_pattern(None, NamedNode(FOAF + "primaryTopic"), None):
        if f"/id/record/{name}/" in topic.object.value:
            (named,) = store.quads_for_pattern(topic.subject, NamedNode(DCTERMS + "identifier"), None)
            found = records[named.object.value] = defaultdict(set)
            for quad in store.quads_for_pattern(topic.object, None, None):
                found[compact(quad.predicate.value)].add(quad.object.value)
    return records
