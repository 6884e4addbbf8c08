"""ordito link and ordito review, on a real site."""

import csv
import io
import json
import shutil

import openpyxl
import pytest
import typer
from typer.testing import CliRunner

from ordito.base.errors import InputError, UsageError
from ordito.cli.link import link
from ordito.cli.review import review
from ordito.ingest.review.applying import apply_review
from ordito.ingest.review.listing import ReviewSelection, write_review
from ordito.sdk import pipeline
from ordito.store.ledger.decisions import read_decisions
from ordito.store.site import SiteFolder
from tests.linking.samples import URI
from tests.sites import SmallSite, graph, record, skos

FORMULA = "=Drums"
RECORDS = [
    *(record(f"oai:m:{n}", ("dc:title", f"Figure {n}"), ("dc:creator", "Moore, Henry")) for n in range(3)),
    *(record(f"oai:s:{n}", ("dc:title", "@SUM(1);=2"), ("dc:creator", "Smith, John")) for n in range(2)),
    record("oai:d", ("dc:title", "Tamburo"), ("dc:subject", FORMULA), ("dc:creator", "Caravaggio")),
    record("oai:l", ("dc:title", "Study"), ("dcterms:medium", "lake on canvas")),
]
app = typer.Typer()
app.command()(link)
app.command()(review)


@pytest.fixture(scope="module")
def original(sample_files, tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("linking"))
    for name in ("ulan", "aat", "iconclass"):
        pipeline.load_vocabulary(site.folder, name, [str(sample_files[name])])
    site.harvest("museo", RECORDS)
    return site.folder


@pytest.fixture
def site(original, tmp_path):
    return SiteFolder(shutil.copytree(original.path, tmp_path / "site"))


def run(site, *arguments):
    return CliRunner().invoke(app, [*map(str, arguments), "--site", str(site.path)], catch_exceptions=False)


def table(text, **options):
    return list(csv.DictReader(io.StringIO(text, newline=""), **options))


def links_to(site, key):
    return sum(f"/creator> <{URI[key]}>" in quad for quad in graph(site.path))


def decisions(site):
    with site.reading() as ledger:
        return read_decisions(ledger).get("museo", {})


def test_link_prints_the_table_row_for_row(original, tmp_path):
    file = tmp_path / "artists.csv"
    text = 'Artisti\nNome;Date;Nota\nAlbrecht Dürer;;"a\nb"\n;;\n'
    text += "Henry Moore;;\nHenry Moore;1898-1986;\nafter Titian;;\n"
    file.write_text(text, encoding="cp1252")
    output = run(original, "link", "ulan", file, "--column", "nome", "--dates-column", "Date").stdout
    rows = table(output, delimiter="\t")
    assert [row["uri"] for row in rows] == [URI["durer"], "", "", URI["moore2"], URI["titian"]]
    assert list(rows[0].values()) == [
        "Albrecht Dürer",
        "",
        "a\nb",
        URI["durer"],
        "Dürer, Albrecht",
        "0.85",
        "name",
    ]
    assert rows[4]["method"] == "name (associated)"


def test_link_takes_a_field_and_a_language(original, tmp_path):
    file = tmp_path / "terms.tsv"
    file.write_text("term\nolio su tela\n", encoding="utf-8")
    arguments = ("link", "aat", file, "--column", "term")
    (row,) = table(run(original, *arguments, "--lang", "ita", "--field", "medium").stdout, delimiter="\t")
    assert (row["uri"], row["label"]) == (f"{URI['oil-paint']} | {URI['canvas']}", "colore a olio | tela")
    with pytest.raises(UsageError, match="Choose one of"):
        run(original, *arguments, "--field", "colour")
    with pytest.raises(InputError, match='no column "name"'):
        run(original, *arguments[:-1], "name")
    with pytest.raises(UsageError, match="eurovoc"):
        run(original, "link", "eurovoc", *arguments[2:])


def test_link_suggests_candidates_for_unlinked_rows(original, tmp_path):
    file = tmp_path / "terms.tsv"
    file.write_text("term\npolyptichs\nports\n", encoding="utf-8")
    output = run(original, "link", "aat", file, "--column", "term", "--field", "type", "--suggest").stdout
    misspelt, linked = table(output, delimiter="\t")
    assert (misspelt["suggestions"], misspelt["uri"]) == (f"polyptychs <{URI['polyptychs']}>", "")
    assert (linked["suggestions"], linked["uri"]) == ("", URI["ports"])


def test_a_label_that_looks_like_a_formula_stays_text(tmp_path):
    site = SmallSite(tmp_path)
    terms = tmp_path / "terms.ttl"
    terms.write_text(skos([("sum", "=1+1", None)]) + ':sum skos:altLabel "somma"@it .', encoding="utf-8")
    pipeline.load_vocabulary(site.folder, "terms", [str(terms)])
    file = tmp_path / "terms.csv"
    file.write_text("term,own\nsomma,-5\n", encoding="utf-8")
    arguments = ("link", "terms", file, "--column", "term")
    (row,) = table(run(site, *arguments).stdout, delimiter="\t")
    assert (row["own"], row["label"]) == ("-5", "'=1+1")
    # JSON is for programs, which want the label as it is.
    assert "=1+1" in json.loads(run(site, *arguments, "--json").stdout)["rows"][0]


def test_decisions_are_published_and_outlive_everything(site, sample_files, tmp_path):
    file = tmp_path / "review.xlsx"
    run(site, "review", "--output", file)
    book = openpyxl.load_workbook(file)
    rows = list(book.active.iter_rows(min_row=2))
    assert [(row[1].value, row[2].value) for row in rows[:2]] == [("Moore, Henry", 3), ("Smith, John", 2)]
    assert FORMULA in [row[1].value for row in rows]
    assert "f" not in {cell.data_type for row in rows for cell in row}
    assert "Figure" in rows[0][3].value
    assert "1898-1986" in rows[0][5].value
    assert links_to(site, "moore2") == 0
    rows[0][0].value, rows[1][0].value = 2, "None"
    book.save(file)
    with pytest.raises(UsageError, match="may hold decisions"):
        run(site, "review", "--output", file)

    assert "2 decisions, 2 of them new" in run(site, "review", "--apply", file).stdout
    assert any('#method> "decision"' in quad for quad in graph(site.path))
    pipeline.update_sources(site, [], pipeline.Options(full=True))
    pipeline.load_vocabulary(site, "local", [str(sample_files["local"])])
    pipeline.republish(site, pipeline.Options(), fresh=True)
    assert (links_to(site, "moore2"), links_to(site, "smith")) == (3, 0)
    assert write_review(site, file, ReviewSelection()) == (2, 2)
    assert write_review(site, file, ReviewSelection(decided=True)) == (4, 2)


@pytest.mark.parametrize(("encoding", "separator"), [("cp1252", ";"), ("utf-16", "\t")])
def test_a_sheet_is_read_however_it_was_saved(site, tmp_path, encoding, separator):
    file = tmp_path / "review.csv"
    write_review(site, file, ReviewSelection())
    rows = table(file.read_text(encoding="utf-8-sig"))
    assert not [cell for row in rows for cell in row.values() if cell.startswith(("=", "@")) or ";=" in cell]
    answers = {
        "Moore, Henry": "1,0",
        "Smith, John": URI["smith"][-9:],
        "'" + FORMULA: "1,2",
        "lake on canvas": "1",
    }
    with file.open("w", encoding=encoding, newline="") as saved:
        writer = csv.writer(saved, delimiter=separator)
        writer.writerows([["Checked in May"], [], [name.upper() for name in rows[0]]])
        for row in reversed(rows):
            writer.writerow((row | {"decision": answers[row["value"]], "value": "01-Feb"}).values())
    assert apply_review(site, file)[:2] == (4, 4)
    assert decisions(site) == {
        ("agent", "Moore, Henry"): URI["moore1"],
        ("agent", "Smith, John"): URI["smith"],
        ("subject", FORMULA): f"{URI['drums1']} {URI['drums2']}",
        ("material", "lake on canvas"): f"{URI['canvas']} {URI['lake-pigment']}",
    }


def test_a_published_link_can_be_refused_and_the_refusal_withdrawn(site, tmp_path):
    file = tmp_path / "mine.csv"
    for answer, links in (("none", 0), ("undo", 1)):
        file.write_text(f"decision,value,field\n{answer},Caravaggio,agent\n", encoding="utf-8")
        apply_review(site, file)
        assert links_to(site, "caravaggio") == links


def test_a_sheet_with_faults_saves_nothing_and_names_each(site, tmp_path):
    file = tmp_path / "review.csv"
    file.write_text(
        "decision,value,field,source,key\n"
        "none,A,agent,museo,\n"
        "maybe,B,agent,museo,\n"
        "3,C,agent,museo,\n"
        "none,D,agent,elsewhere,\n"
        "none,E,agent,museo,kabcd\n"
        f"{URI['smith']},A,agent,museo,\n"
        "http://example.org/> <x,F,agent,museo,\n",
        encoding="utf-8",
    )
    with pytest.raises(InputError) as refusal:
        apply_review(site, file)
    faults = (
        '3: "maybe"',
        "4: there is no candidate",
        "5: there is no source",
        '6: its "key"',
        "7: line 2",
        "8: ",
    )
    assert [fault for fault in faults if f"line {fault}" not in str(refusal.value)] == []
    assert decisions(site) == {}
