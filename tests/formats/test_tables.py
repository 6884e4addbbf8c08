import openpyxl
import pytest

from ordito.base.errors import InputError, SettingsError
from ordito.ingest.readers.tables import read_table
from ordito.ingest.readers.tables.columns import target_of
from ordito.ontology.namespaces import compact
from tests.formats.samples import Read, texts, values, write, xlsx


@pytest.fixture
def read(tmp_path):
    def read(table, mapping=None, name="t.csv"):
        rules = write(tmp_path / "m.toml", mapping) if mapping is not None else None
        return Read(read_table(write(tmp_path / name, table), name, rules))

    return read


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("dc.title[en]", ("dc:title", "en", "")),
        ("dc.title[en_US]", ("dc:title", "en-us", "")),
        ("dc.title[]", ("dc:title", "", "")),
        ("dcterms:title", ("dc:title", "", "")),
        ("Dublin Core:Title", ("dc:title", "", "")),
        ("TITOLO", ("dc:title", "", "")),
        ("title_it", ("dc:title", "it", "")),
        ("Descrizione (en)", ("dc:description", "en", "")),
        ("dc.date.issued", ("dcterms:issued", "", "")),
        ("dc.contributor.author", ("pico:author", "", "")),
        ("dc.contributor.advisor", ("dc:contributor", "", "")),
        ("dc.identifier.uri", ("dc:identifier", "", "URI")),
        ("Is Part Of", ("dcterms:isPartOf", "", "")),
        ("subject#2", ("dc:subject", "", "")),
        ("subject (aat)", ("dc:subject", "", "AAT")),
        ("ISBN", ("dc:identifier", "", "ISBN")),
        ("pico:responsible", ("pico:responsible", "", "")),
        ("http://purl.org/dc/terms/spatial", ("dcterms:spatial", "", "")),
        ("title_id", None),
        ("Location", None),
        ("date is approximate", None),
        ("dc.description.provenance", None),
    ],
)
def test_names_that_map_themselves(name, expected):
    target = target_of(name)
    assert (target and (compact(target.property), target.lang, target.scheme)) == expected


def test_unmapped_columns_are_kept_and_reported_once(read):
    found = read("id,Title,Closed until,Unused,\n1,A||B,2099,,aside\n2,C,2098,,\n")
    first = found.by_identifier["1"]
    assert texts(first, "dc:title") == ["A", "B"]
    assert [(v.origin, v.text) for v in values(first, "")] == [
        ("Closed until", "2099"),
        ("column 5", "aside"),
    ]
    [notice] = found.notices
    assert '"Closed until", "column 5".' in notice.message


def test_a_mapping(read):
    mapping = """
        identifier = ["Fondo", "N"]
        [[joined]]
        to = "creator"
        columns = ["cognome", "nome"]
        between = ", "
        scheme = "ULAN"
        [columns]
        Temi = { to = "subject", separator = "/", language = "it" }
        Oggetto = ["title", "type"]
        Data = ""
        [constants]
        "dcterms:issued" = 1957
    """
    found = read(
        "Fondo;N;Cognome;Nome;Temi;Oggetto;Data\nA/1;2;Reni;Guido;mare / sole;vaso;x\nA;1/2;Giotto;;;;\n",
        mapping,
    )
    first, second = found.records
    assert first.identifier != second.identifier
    assert [
        (compact(v.property), v.text, v.lang, v.scheme, v.origin) for v in first.values if v.property
    ] == [
        ("dc:creator", "Reni, Guido", "", "ULAN", "Cognome + Nome"),
        ("dc:subject", "mare", "it", "", "Temi"),
        ("dc:subject", "sole", "it", "", "Temi"),
        ("dc:title", "vaso", "", "", "Oggetto"),
        ("dc:type", "vaso", "", "", "Oggetto"),
        ("dcterms:issued", "1957", "", "", ""),
    ]
    assert texts(second, "dc:creator") == ["Giotto"]
    assert not found.notices


@pytest.mark.parametrize(
    ("mapping", "error", "message"),
    [
        ('[columns]\nA = "titel"', SettingsError, "did you mean title"),
        ('[columns]\nA = "dc:nothing"', SettingsError, "not an element"),
        ('[constants]\nrigths = "x"', SettingsError, "did you mean rights"),
        ("", SettingsError, "is empty"),
        ('identifer = "A"', SettingsError, "did you mean identifier"),
        ('encoding = "hex"', SettingsError, "not an encoding"),
        ('[columns]\nC = "title"', InputError, 'no column "C"'),
    ],
)
def test_wrong_mappings(read, mapping, error, message):
    with pytest.raises(error, match=message):
        read("A,B\n1,2\n", mapping)


def test_identifiers(read):
    first, *others = read("Title,id,identifier\na,+,\nb,n/a,x\nc,7,y\n").by_identifier
    assert others == ["x", "7"]
    assert first.startswith("content:")
    assert list(read("Title,id,identifier\na,+,\n", name="renamed.csv").by_identifier) == [first]
    shared = read("Title,Inventario\ncup,12\nsaucer,12\n")
    assert list(shared.by_identifier) == ["12", "12 (2)"]
    assert '"12"' in shared.notices[0].message


def test_rows_that_slipped_are_set_aside_and_their_neighbours_kept(read):
    found = read('id,title,date\n1,Rome, Italy,1900\n2,"open,1901\n3,fine,1902\nid,title,date\n4,"cut')
    assert list(found.by_identifier) == ["2", "3"]
    assert [(one.where, one.data) for one in found.set_aside] == [
        ("t.csv, line 2", b"1,Rome,Italy,1900\r\n"),
        ("t.csv, line 6", b'4,"""cut",\r\n'),
    ]
    assert [notice.kind for notice in found.notices] == ["quotes", "row"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("README", "About\n\nDescription\nThese files hold our records, as XML.\n"),
        ("README.txt", "Fields:\nTitle, creator, date\nare in every record.\nAsk us for more.\n"),
        ("sums.csv", "file,md5\na.xml,00\n"),
    ],
)
def test_what_is_no_table_of_records(read, name, text):
    with pytest.raises(InputError, match="not a table of records"):
        read(text, name=name)


def test_rows_that_are_no_records_are_skipped_with_a_word(read):
    found = read("id,title,extent\n,,(cm)\n1,[Untitled],2\nTotal,a film,3\nTotale,,5\n---,---,---\n")
    assert list(found.by_identifier) == ["1", "Total"]
    assert [notice.where for notice in found.notices] == [f"t.csv, line {line}" for line in (2, 5, 6)]


def test_values_that_read_like_column_names_do_not_become_the_header(read):
    found = read("Title,Role,Job,Sex,Born\na,b,c,d,1\nb,Artist,Photographer,f,2\n")
    assert [texts(record, "dc:title") for record in found.records] == [["a"], ["b"]]


def test_error_cells_are_reported(tmp_path):
    found = Read(read_table(xlsx(tmp_path / "t.xlsx", Data=[["id", "Title"], [1, "#N/A"]]), "t", None))
    assert '"B2"' in found.notices[0].message


def test_every_sheet_of_records_is_read_and_the_others_named(tmp_path):
    path = xlsx(
        tmp_path / "t.xlsx",
        Cover=[["Title", "Our museum"], ["Made", "2020"]],
        Projects=[["id", "Title"], [1, "a"]],
        Prints=[["id", "Titolo"], [2, "b"]],
        Old=[["id", "Title"], [3, "c"]],
    )
    book = openpyxl.load_workbook(path)
    book["Old"].sheet_state = "hidden"
    book.save(path)
    found = Read(read_table(path, "t", None))
    assert list(found.by_identifier) == ["1", "2"]
    assert [notice.where for notice in found.notices] == ['t, sheet "Cover"', 't, sheet "Old"']


def test_real_exports_give_every_row(data):
    manifest = [line.split("\t") for line in (data / "MANIFEST.tsv").read_text("utf-8").splitlines()]
    counts = {row[0]: int(row[5]) for row in manifest if row[0].startswith("records/csv/")}
    assert counts
    for name, count in counts.items():
        found = Read(read_table(data / name, name, None))
        assert (len(found.records), found.set_aside) == (count, [])
        assert sum(bool(texts(record, "dc:title")) for record in found.records) > 0.95 * count
