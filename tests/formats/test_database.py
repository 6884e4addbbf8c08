import csv
import os
import shutil
import sqlite3
import subprocess
import tempfile
import traceback
from contextlib import closing
from pathlib import Path

import pytest

from ordito.base.errors import InputError
from ordito.ingest.readers.tables import read_database, read_table
from ordito.ontology.table_header import header_of
from tests.formats.samples import PORTA_EUROPA, Read, texts, write
from tests.serving import free_port

PASSWORD = "s3cr3t-word"
OBJECTS = """
    CREATE TABLE objects (id INTEGER, title TEXT, date DATE, subject TEXT);
    INSERT INTO objects VALUES (1, '100% lana: è', '1999-02-03', 'wool'), (2, 'Vaso', NULL, NULL),
        (1, '100% lana: è', '1999-02-03', 'sheep');
"""


@pytest.fixture(scope="module")
def postgresql():
    """A server of this test's own, in a temporary folder, on loopback."""
    psycopg = pytest.importorskip("psycopg")
    initdb = shutil.which("initdb") or next(
        iter(sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))), None
    )
    if not initdb:
        pytest.skip("PostgreSQL is not installed")
    user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:

        def run(program, *arguments):
            command = [Path(initdb).resolve().with_name(program), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=user, check=True, stdout=subprocess.DEVNULL, timeout=120)

        write(Path(folder, "password"), PASSWORD)
        if user:
            shutil.chown(folder, user)
        run(
            "initdb",
            "-U",
            "reader",
            "--pwfile=password",
            "-A",
            "scram-sha-256",
            "-E",
            "UTF8",
            "--no-locale",
            "-N",
        )
        run("pg_ctl", "-w", "-l", "log", "-o", f"-p {port} -h 127.0.0.1 -k ''", "start")
        try:
            url = f"postgresql://reader:{PASSWORD}@127.0.0.1:{port}/postgres"
            with psycopg.connect(url) as connection:
                connection.execute(OBJECTS + "CREATE SEQUENCE counter")
            yield url
        finally:
            run("pg_ctl", "-w", "-m", "immediate", "stop")


@pytest.fixture
def sqlite(tmp_path):
    with closing(sqlite3.connect(tmp_path / "a b.db")) as connection:
        connection.executescript(OBJECTS)
    return f"sqlite:///{tmp_path / 'a b.db'}"


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def read(tmp_path):
    def read(url, query=None):
        mapping = query and write(tmp_path / "m.toml", f"query = '''{query} '''")
        return Read(read_database(url, "the database", mapping))

    return read


def test_rows_of_one_identifier_make_one_record(read, url):
    found = read(url, "-- ours\nSELECT * FROM objects WHERE title LIKE '%a%' AND title != ':x';")
    first = found.by_identifier["1"]
    assert len(found.records) == 2
    assert [texts(first, "dc:" + name) for name in ("title", "date", "subject")] == [
        ["100% lana: è"],
        ["1999-02-03"],
        ["wool", "sheep"],
    ]


def test_the_only_table_needs_no_query(read, url):
    assert list(read(url).by_identifier) == ["1", "2"]


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM objects",
        "WITH x AS (SELECT 1) DELETE FROM objects RETURNING title",
        "SELECT nextval('counter') AS title",
        "SELECT title FROM objects; COMMIT; DELETE FROM objects; COMMIT",
    ],
)
def test_nothing_is_written(read, url, query):
    with pytest.raises(InputError):
        read(url, query)
    assert len(read(url).records) == 2


@pytest.mark.parametrize(
    ("change", "query", "cause"),
    [
        (lambda url: url.replace(PASSWORD, PASSWORD + "x"), "SELECT 1", "authentication failed"),
        (lambda url: url.replace("/postgres", "/" + PASSWORD), "SELECT 1", "does not exist"),
        (lambda url: url.replace(PASSWORD, "p@" + PASSWORD), "SELECT 1", "%40"),
        (lambda url: url.replace("postgresql:", "nosuch:"), "SELECT 1", "no driver"),
        (lambda url: url + "?nonsense=1", "SELECT 1", "nonsense"),
        (str, f'SELECT "{PASSWORD}" FROM objects', "does not exist"),
    ],
)
def test_no_error_shows_the_password(read, postgresql, change, query, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read(change(postgresql), query)
    assert PASSWORD not in "".join(traceback.format_exception(caught.value))


def test_a_missing_sqlite_file_is_not_created(read, tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read(f"sqlite:///{tmp_path / 'none.db'}")
    assert not (tmp_path / "none.db").exists()


def test_the_oral_history_query_gives_what_its_export_does(tmp_path):
    export, mapping = PORTA_EUROPA / "oral-history.csv", PORTA_EUROPA / "oral-history.toml"
    header, *rows = csv.reader(export.read_text("utf-8").splitlines())
    quoted = [f'"{name}"' for name in header]
    with closing(sqlite3.connect(tmp_path / "voices.db")) as db, db:
        db.execute(f"CREATE TABLE evoc ({', '.join(quoted)})")
        db.executemany(f"INSERT INTO evoc VALUES ({', '.join('?' * len(header))})", rows)
        db.execute(
            f"CREATE TABLE interviews AS SELECT {', '.join(n for n in quoted if 'level' not in n)} FROM evoc"
        )
    from_file, from_database = (
        {
            record.identifier: set(record.values) - {header_of(record.values)}
            for record in Read(read_table(path, "voices", mapping)).records
        }
        for path in (export, tmp_path / "voices.db")
    )
    assert from_database == from_file
    with pytest.raises(InputError, match='"evoc", "interviews"'):
        list(read_table(tmp_path / "voices.db", "voices", None))
