"""Providers' real files, against their manifest and against a second XML parser."""

import csv
import re
from xml.etree import ElementTree

import pytest

from ordito.ingest.readers import ReadOptions, read_path
from ordito.ingest.readers.reader import NoRecordsError
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Record, SetAside
from ordito.store.settings.harvest import HarvestSettings
from tests.harvest.provider import Provider

# Where the manifest counts something other than records: (its count, ours).
EXPLAINED = {
    # Its one record has a doubled colon in its tag, which is repaired.
    "qdc/ese-cyprus.xml": (0, 1),
    # One description, of a collection, its owner and its location: each becomes a record.
    "michael/rslp-morrison-collection-2000.rdf": (1, 3),
    # Static repositories list an item once for each format: 24 items in 5 formats; one item in two.
    "static/omeka-plugin-output.xml": (120, 24),
    "static/openarchives-spec-example.xml": (3, 2),
}
# Records that repeat an earlier one's identifier.
DUPLICATES = {
    "static/olac-gial-library.xml": 89,
    "marc/pride-and-prejudice-fixed.mrc": 18,
    "marc/pride-and-prejudice-raw.mrc": 18,
}


@pytest.fixture(scope="module")
def files(data, tmp_path_factory):
    """Each file's row of the manifest, with its results or the message in their place."""
    with (data / "MANIFEST.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    options = ReadOptions(HarvestSettings(), tmp_path_factory.mktemp("scratch"))
    found = {}
    for row in rows:
        if row["file"].startswith("records/"):
            try:
                outcome = list(read_path(data / row["file"], row["file"], options))
            except NoRecordsError as error:
                outcome = str(error)
            found[row["file"].removeprefix("records/")] = (row, outcome)
    return found


def records_of(results):
    return [result for result in results if isinstance(result, Record)]


def test_every_file_gives_the_records_that_the_manifest_counts(files, data):
    on_disk = {
        path.relative_to(data / "records").as_posix() for path in data.glob("records/**/*") if path.is_file()
    }
    assert set(files) == on_disk
    for name, (row, outcome) in files.items():
        count = int(row["count"])
        if name in EXPLAINED:
            assert count == EXPLAINED[name][0]
            count = EXPLAINED[name][1]
        if not count or "[ListIdentifiers" in row["note"]:
            assert f"{name} holds no records" in outcome
            continue
        records = records_of(outcome)
        named = [record.identifier for record in records if record.identifier]
        deleted = re.search(r"(\d+) (?:have )?deleted", row["note"])
        assert len(records) == count, name
        assert sum(record.deleted for record in records) == (int(deleted[1]) if deleted else 0), name
        assert len(named) - len(set(named)) == DUPLICATES.get(name, 0), name
        assert not any(isinstance(result, SetAside) for result in outcome), name


def test_marc_inside_oai_takes_the_header(files):
    records = records_of(files["marc/tind-berkeley-oai.marcxml.xml"][1])
    assert [bool(r.identifier.startswith("oai:") and r.datestamp and r.original) for r in records] == [
        True
    ] * 5


def read_with_expat(path):
    root = ElementTree.fromstring(path.read_bytes().replace(b"\x0b", b" "))
    for record in [root] if root.tag.endswith("record") else root.findall(".//{*}record"):
        header = record.find("{*}header")
        fields = [] if header.get("status") == "deleted" else record.find("{*}metadata").iter()
        yield (
            header.findtext("{*}identifier").strip(),
            [
                (
                    re.sub("[{}]", "", field.tag),
                    text,
                    field.get("{http://www.w3.org/XML/1998/namespace}lang", ""),
                )
                for field in fields
                if field.tag.startswith(f"{{{DC}}}") and (text := "".join(field.itertext()).strip())
            ],
        )


def test_oai_dc_values_equal_an_independent_read(files, data):
    compared = 0
    for name, (_, outcome) in files.items():
        if name.startswith("oai_dc/") and not isinstance(outcome, str):
            ours = [
                (
                    record.identifier,
                    [v[:3] for v in record.values if v.property.startswith(DC) and v.text and not v.origin],
                )
                for record in records_of(outcome)
            ]
            assert ours == list(read_with_expat(data / "records" / name)), name
            compared += sum(len(values) for _, values in ours)
    assert compared > 100_000


def test_pico_served_in_pages_equals_the_saved_file(files, data, site):
    saved = {
        record.identifier: record.values for record in records_of(files["pico/sirbec-AFRLSUP-page1.xml"][1])
    }
    xml = (data / "records/pico/sirbec-AFRLSUP-page1.xml").read_text(encoding="utf-8")
    with Provider(page_size=30) as provider:
        for identifier, metadata in zip(
            saved, re.findall(r"(?s)<metadata>(.*?)</metadata>", xml), strict=True
        ):
            provider.put(identifier, metadata, prefix="pico")
        site.source["location"] = provider.url
        assert site.harvest().added == 100
    assert site.records() == saved
    schemes = {value.scheme for values in saved.values() for value in values}
    assert {"http://purl.org/pico/1.0/Thesaurus", "http://purl.org/pico/iccd/3.00/f/SGL"} <= schemes
