"""JSON through the table mapping, and the first mapping of a file."""

import json
import random
import tomllib

import pytest

from ordito.base.errors import InputError
from ordito.ingest.mapping.withholding import Rules, held_back_tables
from ordito.ingest.readers import ReadOptions, read_path
from ordito.ingest.readers.tables.first_mapping import first_mapping
from ordito.ingest.readers.tables.json_table import json_records
from ordito.store.settings.harvest import HarvestSettings
from ordito.store.settings.withholding import Withholding
from tests.formats.samples import Read, texts, values, write, xlsx
from tests.formats.test_end_to_end import Site

TWO = [{"id": 1, "title": "Città"}, {"id": 2, "title": "Mare"}]
LINES = "".join(json.dumps(one, ensure_ascii=False) + "\n" for one in TWO)


@pytest.fixture
def read(tmp_path):
    def read(path, mapping=None):
        rules = write(tmp_path / "m.toml", mapping) if mapping else None
        return Read(
            read_path(path, path.name, ReadOptions(HarvestSettings(), tmp_path / "site" / "tmp", rules))
        )

    return read


@pytest.fixture
def saved(tmp_path):
    return lambda document: write(tmp_path / "t.json", json.dumps(document))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        LINES,
        json.dumps(TWO, indent=2),
        json.dumps({"title": "Catalogue", "links": [{"href": "a"}] * 3, "items": TWO}),
        json.dumps({"response": {"numFound": 2, "docs": TWO}}),
        json.dumps({"hits": {"hits": [{"_source": one} for one in TWO]}}),
        json.dumps({"opere": TWO}),
        "".join(json.dumps(one, indent=1) for one in TWO),
    ],
)
def test_every_shape_gives_the_same_records(read, tmp_path, text, encoding):
    found = read(write(tmp_path / "t.json", text, encoding))
    assert {key: texts(record, "dc:title") for key, record in found.by_identifier.items()} == {
        "1": ["Città"],
        "2": ["Mare"],
    }


def test_lists_and_dotted_paths(read, saved):
    record = {
        "id": 1,
        "title": {"en": "Sea", "it": "Mare"},
        "tags": ["a", "b"],
        "people": [{"last": "Giotto"}, {"last": "Reni", "first": "Guido"}],
        "objects": [{"title": "a part"}],
    }
    mapping = """
        columns.absent = "date"
        joined = [{ to = "creator", columns = ["people.last", "people.first"], between = ", " }]
    """
    [found] = read(saved(record), mapping).records
    assert [(value.text, value.lang) for value in values(found, "dc:title")] == [
        ("Sea", "en"),
        ("Mare", "it"),
    ]
    assert texts(found, "dc:subject") == ["a", "b"]
    assert texts(found, "dc:creator") == ["Giotto", "Reni, Guido"]


def test_what_is_broken_is_set_aside_and_its_neighbours_kept(read, tmp_path):
    found = read(write(tmp_path / "t.jsonl", '{"id": 0, "tit\n' + LINES))
    assert list(found.by_identifier) == ["1", "2"]
    assert [one.where for one in found.set_aside] == ["t.jsonl, line 1"]
    found = read(write(tmp_path / "t.json", json.dumps(TWO)[:-5]))
    assert (list(found.by_identifier), len(found.set_aside)) == (["1"], 1)


def test_a_folder_skips_what_programs_keep_but_reports_a_cut_record(read, tmp_path):
    folder = tmp_path / "records"
    folder.mkdir()
    write(folder / "1.json", json.dumps(TWO[0]))
    write(folder / "2.json", json.dumps(TWO[1])[:-3])
    write(folder / "package.json", '{"name": "a", "description": "b", "author": "c", "license": "MIT"}')
    write(folder / "settings.json", '{"id": 1, "theme": "dark"}')
    found = read(folder)
    assert list(found.by_identifier) == ["1"]
    assert [one.where.endswith("2.json") for one in found.set_aside] == [True]


def test_private_parts_and_rules_on_paths(read, saved):
    records = [
        {"id": 1, "title": "a", "description": [{"value": "open"}, {"value": "secret", "is_public": False}]},
        {"id": 2, "title": "b", "creator": {"name": "secret"}},
        {"id": 3, "title": "secret", "fields": {"status": "draft"}},
    ]
    rows = [record.values for record in read(saved(records)).records]
    rules = Rules(Withholding(fields=["creator"]))
    shown = [value.text for row in rows if not rules.withholds_record(row) for value in rules.published(row)]
    assert {"a", "b", "open"} <= set(shown)
    assert "secret" not in shown
    [message] = held_back_tables("s", Withholding(fields=["fields.statos"]), rows)
    assert message.startswith("t.json is held back")


def test_an_older_source_does_not_start_to_publish_its_json(saved):
    found = Read(json_records(saved(TWO), "t.json", None, hold_new_columns=True))
    assert Rules(Withholding()).withholds_record(found.records[0].values)
    assert not Rules(Withholding(release="new format: JSON")).withholds_record(found.records[0].values)


def test_deep_nesting_is_refused(read, tmp_path):
    with pytest.raises(InputError, match="more than 50 levels"):
        read(write(tmp_path / "t.json", '{"a":' * 100_000))


def test_damage_gives_records_or_a_message(read, tmp_path):
    chance = random.Random(1)
    whole = json.dumps({"items": [*TWO, {"id": 3.5, "title": ["\ud83d", None], "": {"a": [[1], {}]}}]})
    outcomes = set()
    for _ in range(150):
        at = chance.randrange(12, len(whole))
        text = whole[:at] + chance.choice(["", "[", "}", '"', ",", "\n", "e9"]) + whole[at + 1 :]
        try:
            outcomes.add(bool(read(write(tmp_path / "t.json", text)).records))
        except InputError as error:
            outcomes.add("t.json" in str(error) and "refused")
    assert outcomes == {True, "refused"}


def test_real_files_give_their_records(read, data, tmp_path):
    folder = data / "formats" / "json"
    assert len(read(folder / "aic.DERIVED.jsonl").by_identifier) == 422
    exhibitions = read(folder / "Exhibitions-utf8.json").by_identifier
    assert len(exhibitions) == 1852
    assert texts(exhibitions["1754"], "dc:title") == ["Planetarium Project"]

    site = Site(tmp_path / "site")
    site.run("harvest", folder / "aic", "--name", "aic")
    works = [json.loads(path.read_bytes()) for path in (folder / "aic").glob("*.json")]
    assert site.select(
        "?title ?maker ?date", "?r dc:title ?title ; dc:creator ?maker ; dc:date ?date"
    ) == sorted(
        (work["title"], maker, work["date_display"]) for work in works for maker in work["artist_titles"]
    )


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json"])
def test_a_first_mapping_reads_back_to_the_same_records(read, saved, tmp_path, kind):
    header = ["id", "Oggetto", "Autore", 'Sala "A"', "Contatto", "lat", "lon", "public"]
    rows = [
        ["1", "Vaso", "A|B", "nord", "a@b.example", "44", "11", "1"],
        ["2", "Segreto", "", "", "", "", "", "0"],
    ]
    path = {
        "csv": write(tmp_path / "t.csv", "\n".join(map("\t".join, [header, *rows]))),
        "xlsx": xlsx(tmp_path / "t.xlsx", One=[header, *rows]),
        "json": saved([dict(zip(header, row, strict=True)) for row in rows]),
    }[kind]
    mapping = first_mapping(path)
    assert tomllib.loads(mapping) == {"columns": {'Sala "A"': "", "Contatto": "", "public": ""}}
    assert '# For example: "A|B"\n# "Autore" = "pico:author"' in mapping
    assert 'fields = ["Contatto"]' in mapping
    assert "a@b.example" not in mapping
    assert "Segreto" not in mapping
    assert read(path, mapping).records == read(path).records
