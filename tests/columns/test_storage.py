import random

import duckdb
import pytest
from pyoxigraph import Literal, Store

from ordito.store.columns import encoding, reading, terms, writing
from ordito.store.columns.terms import stored_term, term_id
from tests.sites import SmallSite, record

DECODED = """
SELECT g.text, s.text, p.text, o.kind, o.text, o.lang, o.datatype, q.o, n FROM quads q
JOIN terms g ON g.id = q.g JOIN terms s ON s.id = q.s JOIN terms p ON p.id = q.p JOIN terms o ON o.id = q.o
"""
XSD = "http://www.w3.org/2001/XMLSchema#"


@pytest.fixture(autouse=True)
def small_graphs_have_columns(monkeypatch):
    monkeypatch.setattr(writing, "FEWEST_TRIPLES", 1)


def assert_same(columns, store):
    expected = []
    for subject, predicate, value, graph in store:
        is_integer = isinstance(value, Literal) and value.datatype.value == XSD + "integer"
        number = int(value.value) if is_integer else None
        names = (graph.value, subject.value, predicate.value)
        expected.append((*names, *stored_term(value), term_id(value), number))
    assert expected
    assert sorted(columns.connect(200, 1).execute(DECODED).fetchall()) == sorted(expected)


def titled(number, title):
    return record(f"r{number}", ("dc:title", title), ("dc:date", str(1500 + len(title))))


def test_terms_are_stored_as_oxigraph_gives_them(tmp_path):
    objects = [
        '"a > <b> . c"',
        '"say \\"hi\\"\\n\\\\"@en-gb',
        '"tab\there"',
        '"tab\\there too"',
        '"\\u00e8 città 𝒜"@it',
        '""',
        '"ends with >"',
        '"007"^^<' + XSD + "integer>",
        '"1.50"^^<' + XSD + "decimal>",
        '"x"^^<' + XSD + "string>",
        '"a b"^^<urn:own>',
        "<http://x.example/città>",
    ]
    quads = "".join(f"<urn:é{n}> <urn:p> {text} <urn:g> .\n" for n, text in enumerate(objects)).encode()
    store = Store()
    store.load(quads, encoding.RdfFormat.N_QUADS)
    folder = tmp_path / "it's [1]"
    writer = writing.ColumnWriter(folder, None, starts_empty=True)
    writer.add(quads)
    assert writer.finish(store, len(store)) == ""
    assert_same(reading.columns_in(folder), store)


def test_the_columns_follow_the_graph_through_changes_and_compaction(tmp_path):
    chance = random.Random(1)
    site = SmallSite(tmp_path)
    titles = {number: f"Title {number}" for number in range(60)}
    seen = set()
    for _ in range(7):
        site.harvest("s", [titled(*item) for item in titles.items()])
        snapshot = site.snapshot()
        assert_same(snapshot.columns, snapshot.store)
        seen.add(len(snapshot.columns.files))
        for number in chance.sample(range(62), 3):
            titles[number] = chance.choice(["Title 1", "Other", f"Title {number}", 'A "new" one'])
    assert {3, 7} <= seen


def test_a_snapshot_without_columns_gains_them(tmp_path, monkeypatch):
    site = SmallSite(tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr(writing, "FEWEST_TRIPLES", 10**9)
        site.harvest("s", [titled(1, "One")])
    assert site.snapshot().columns is None
    site.harvest("t", [titled(2, "Two")])
    assert_same(site.snapshot().columns, site.snapshot().store)


def test_withdrawn_text_leaves_the_columns(tmp_path):
    site = SmallSite(tmp_path)
    others = [titled(number, "Public") for number in range(50)]
    for records, found in (([titled(99, "Zanzibar")], 1), ([record("r99")], 0)):
        site.harvest("s", others + records)
        db = site.snapshot().columns.connect(200, 1)
        assert db.execute("SELECT count(*) FROM terms WHERE text = 'Zanzibar'").fetchall() == [(found,)]


@pytest.mark.parametrize("has_columns", [False, True])
def test_terms_with_one_id_are_never_merged(tmp_path, monkeypatch, has_columns):
    clash = terms.ID_IN_SQL.replace("text)", "replace(text, 'Twin', 'One'))")
    monkeypatch.setattr(encoding, "ID_IN_SQL", clash)
    site = SmallSite(tmp_path)
    if has_columns:
        site.harvest("t", [titled(1, "One")])
        site.harvest("s", [titled(2, "Twin")])
    else:
        site.harvest("s", [titled(1, "One"), titled(2, "Twin")])
    assert site.snapshot().columns is None
    assert any("Twin" in quad for quad in site.graph())


def test_a_connection_reads_and_writes_no_other_file(tmp_path):
    site = SmallSite(tmp_path)
    site.harvest("s", [titled(1, "One")])
    db = site.snapshot().columns.connect(200, 1)
    for statement in (
        f"FROM read_text('{site.path / 'ordito.toml'}')",
        f"COPY quads TO '{tmp_path / 'copy.csv'}'",
        "SET enable_external_access = true",
    ):
        with pytest.raises(duckdb.Error):
            db.execute(statement)
