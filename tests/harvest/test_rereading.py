"""A better reader needs no new harvest."""

import csv
import shutil
from dataclasses import replace

import pytest

from ordito.base.errors import InputError
from ordito.ingest.readers import mods, registry
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Value, pack_values, private_record
from tests.harvest.test_upgrade import MODS


def upgrade_without_provider(site, monkeypatch):
    monkeypatch.setattr("ordito.ingest.sources.harvest.READERS_VERSION", 99)
    site.source["location"] = str(site.folder.path / "gone.xml")
    with pytest.raises(InputError):
        site.harvest()


def store_values(site, *values):
    with site.folder.writing("test") as ledger:
        ledger.db.execute("UPDATE records SET body = ?", (pack_values(values),))


def test_stored_originals_are_read_again_once(site, tmp_path, monkeypatch):
    (tmp_path / "a.xml").write_text(MODS)
    site.source["location"] = str(tmp_path / "a.xml")
    site.harvest()
    (identifier,) = site.publish()
    store_values(site, Value(DC + "title", "Misread"), private_record("new format: MODS"))

    upgrade_without_provider(site, monkeypatch)
    assert site.titles() == {identifier: "Erbario"}
    assert private_record("new format: MODS") in site.records()[identifier]
    assert site.publish() == [identifier]

    store_values(site, Value(DC + "title", "Left alone"))
    upgrade_without_provider(site, monkeypatch)
    assert site.titles() == {identifier: "Left alone"}


def test_a_format_that_comes_to_be_understood_waits_for_consent(site, provider, monkeypatch):
    provider.items.clear()
    provider.put("oai:1", MODS)
    with monkeypatch.context() as older:
        older.setattr(
            registry, "READERS", (replace(mods.READER, elements=("other",)), *registry.READERS[-1:])
        )
        assert site.harvest().set_aside == 1

    upgrade_without_provider(site, monkeypatch)
    assert site.titles() == {"oai:1": "Erbario"}
    assert private_record("new format: MODS") in site.records()["oai:1"]


FOLDERS = ["lido", "mods", "mets", "mag", "iccd", "edm", "datacite", "dspace", "marc", "iiif", "linked-art"]
# Originals that are no record by themselves: a Simple Archive's item, and the members of a IIIF 3 collection.
NOT_WHOLE = {"dspace": 1, "iiif": 4}


@pytest.mark.parametrize("folder", [*FOLDERS, "ead", "rdf"])
def test_real_originals_give_what_the_harvest_gave(site, data, tmp_path, monkeypatch, folder):
    with (data / "formats/SOURCES.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    (tmp_path / "files").mkdir()
    for row in rows:
        if row["file"].startswith(folder + "/") and 0 < int(row["records"]) < 50:
            shutil.copy(data / "formats" / row["file"], tmp_path / "files")
    site.source["location"] = str(tmp_path / "files")
    site.harvest()
    before = site.records()
    site.publish()
    upgrade_without_provider(site, monkeypatch)
    assert {name: set(values) for name, values in site.records().items()} == {
        name: set(values) for name, values in before.items()
    }

    if folder in FOLDERS:
        monkeypatch.undo()
        with site.folder.writing("test") as ledger:
            ledger.db.execute("UPDATE sources SET state = json_set(state, '$.stored_readers', 1)")
        store_values(site, Value(DC + "title", "Misread"))
        upgrade_without_provider(site, monkeypatch)
        misread = list(site.titles().values()).count("Misread")
        assert misread == NOT_WHOLE.get(folder, 0)
