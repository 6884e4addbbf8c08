import csv
import datetime
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.base.errors import InputError
from ordito.ingest.readers.tables import delimited
from ordito.ingest.readers.tables.rows import read_rows
from tests.formats.samples import ods, write, xlsx

ROWS = [["id", "name", "note"], ["1", "Perché, Niccolò", "città; così è"], ["2", "Müller", 'a "b"\nc']]


def as_csv(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def cells(path, **options):
    table = read_rows(path, "file", **options)
    return [table.header, *(row for _, row in table)]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman", "cp850"],
)
def test_encodings_and_separators(tmp_path, encoding, separator):
    path = write(tmp_path / "t.csv", as_csv(ROWS, separator), encoding)
    assert cells(path) == ROWS
    assert bool(read_rows(path, "file").notices) == (not encoding.startswith("utf"))


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1251", "Война и мир"),
        ("cp1250", "Dvořák, Łódź"),
        ("cp1252", "l’arte “nuova” – è"),
        ("cp1253", "Οδύσσεια και Ιλιάς"),
    ],
)
def test_other_code_pages(tmp_path, encoding, text):
    assert cells(write(tmp_path / "t.csv", f"id;name\n1;{text}\n", encoding))[1] == ["1", text]


def test_stray_bytes_in_utf8_leave_the_rest_alone(tmp_path):
    path = tmp_path / "t.csv"
    path.write_bytes("id,name\n1,Łódź\n".encode() + "2,città\n".encode("cp1252"))
    assert cells(path)[1:] == [["1", "Łódź"], ["2", "città"]]


@pytest.mark.parametrize("expect", [(), ("NAME",)])
@pytest.mark.parametrize(
    "above",
    ["sep=;\n", "Our catalogue\n\n", "Our catalogue, 2020;;\n;;\n", "Exported;2020\n", "\n\n", "# a, b, c\n"],
)
def test_lines_above_the_header(tmp_path, above, expect):
    assert cells(write(tmp_path / "t.csv", above + as_csv(ROWS, ";") + ";;\n\n"), expect=expect) == ROWS


@pytest.mark.parametrize("expect", [(), ("name",)])
def test_one_column_keeps_its_commas(tmp_path, expect):
    path = write(tmp_path / "t.txt", 'name\nAusten, Jane\n"Eco, Umberto"\nLevi, Primo\n')
    assert cells(path, expect=["name"]) == [["name"], ["Austen, Jane"], ["Eco, Umberto"], ["Levi, Primo"]]
    assert cells(write(path, "name\nGiotto\nLevi, Primo\nCimabue\n"), expect=expect)[2] == ["Levi, Primo"]


def test_line_numbers_and_empty_rows(tmp_path):
    path = write(tmp_path / "t.csv", 'a,b\n1,"x\ny"\n\n,\n2\n\n\n')
    assert list(read_rows(path, "file")) == [(2, ["1", "x\ny"]), (6, ["2", ""])]
    assert [line for line, _ in read_rows(path, "file", keep_empty=True)] == [2, 4, 5, 6]


def test_stray_quotation_marks_swallow_nothing(tmp_path):
    path = write(tmp_path / "t.tsv", 'title\tsize\n"Mona Lisa" copy\t1\n"Untitled\t2\nPrint\t8"\n')
    assert cells(path)[1:] == [['"Mona Lisa" copy', "1"], ['"Untitled', "2"], ["Print", '8"']]


def test_an_unclosed_quote_leaves_the_next_rows_whole():
    misquoted = {}
    rows = list(delimited.split_lines(['a,"b\n', "c,d\n", 'e,"f\n', 'g"\n'], ",", misquoted))
    assert (rows, misquoted) == ([(1, ["a", '"b']), (2, ["c", "d"]), (3, ["e", "f\ng"])], {1: 2})


def test_column_look_up(tmp_path):
    table = read_rows(write(tmp_path / "t.csv", "Artist Name,Città,x,x\n1,2,3,4\n"), "file")
    assert (table.column("artist_name"), table.column("CITTA"), table.columns("x")) == (0, 1, [2, 3])
    with pytest.raises(InputError, match=r'no column "artist nam".*Did you mean "Artist Name"'):
        table.column("artist nam")
    with pytest.raises(InputError, match="columns 3 and 4"):
        table.column("x")


def test_workbook_cells_are_text(tmp_path):
    row = [1550, 1e15, 0.1 + 0.2, datetime.datetime(1999, 2, 3), True]  # noqa: DTZ001
    path = xlsx(
        tmp_path / "t.csv", Cover=[["About us"]], Data=[["Title"], [], [None, *"abcde"], [None, *row]]
    )
    table = read_rows(path, "file", expect=["b", "c"])
    assert list(table) == [(4, ["", "1550", "1000000000000000", "0.3", "1999-02-03", "true"])]


def test_ods(tmp_path):
    assert cells(ods(tmp_path / "t.ods", ROWS[:2])) == ROWS[:2]


def test_a_cell_merged_downwards_fills_its_rows(tmp_path):
    path = xlsx(tmp_path / "t.xlsx", Data=[[], [None, "a", "b"], [None, "1", "x"], [None, "2"], [None, "3"]])
    book = openpyxl.load_workbook(path)
    book.active.merge_cells("C3:C4")
    book.save(path)
    assert cells(path)[1:] == [["1", "x"], ["2", "x"], ["3", ""]]


def test_a_far_cell_is_refused_before_it_takes_all_memory(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = "x"
    book.save(tmp_path / "t.xlsx")
    with pytest.raises(InputError, match="row 1,000,000 and column 16,384"):
        read_rows(tmp_path / "t.xlsx", "file")


def test_repeated_ods_cells_count_only_when_filled(tmp_path):
    repeated = (
        '<table:table-row table:number-rows-repeated="1000000">'
        '<table:table-cell table:number-columns-repeated="16000" {}/></table:table-row>'
    )
    assert cells(ods(tmp_path / "t.ods", ROWS[:2], repeated.format(""))) == ROWS[:2]
    with pytest.raises(InputError, match="row 1,000,002"):
        cells(
            ods(tmp_path / "t.ods", ROWS[:2], repeated.format('office:value-type="float" office:value="1"'))
        )


def test_a_formula_without_its_result_is_not_taken_for_an_empty_cell(tmp_path):
    with pytest.raises(InputError, match="cell B2 has a formula"):
        read_rows(xlsx(tmp_path / "t.xlsx", Data=[["a", "b"], ["x", "=A2"]]), "file")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04 cut", "as a workbook"),
        (b"\xd0\xcf\x11\xe0 cut", "as a workbook"),
        (b"\x89PNG\0\0\0\1", "not text"),
        ("a,b\n1,2".encode("utf-16")[:-1], "cut short"),
        (b"a," + b"x" * delimited.MAX_ROW_CHARACTERS, "limit for a row"),
    ],
    ids=range(6),
)
def test_refusals(tmp_path, content, message):
    (tmp_path / "t").write_bytes(content)
    with pytest.raises(InputError, match=message):
        cells(tmp_path / "t")


CELL = st.text('ab è,;|"\n', max_size=6).map(str.strip)


@given(st.lists(st.lists(CELL, min_size=3, max_size=3).filter(any), max_size=6), st.sampled_from(",;\t|"))
def test_what_csv_writes_comes_back(tmp_path_factory, rows, separator):
    path = write(tmp_path_factory.getbasetemp() / "round.csv", as_csv([ROWS[0], *rows], separator))
    assert cells(path, expect=["name"]) == [ROWS[0], *rows]


@given(st.binary(max_size=60))
def test_any_bytes_give_rows_or_a_message(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(content)
    try:
        header, *rows = cells(path)
    except InputError as error:
        message = str(error)
    else:
        message = "file"
        assert all(len(row) >= len(header) for row in rows)
    assert "file" in message
