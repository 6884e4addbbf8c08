"""The rows of an SQL query, read without ever writing to the database or showing its password."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote, quote_plus

import orjson
import sqlalchemy
from sqlalchemy.engine import URL, Connection, Engine
from sqlalchemy.exc import ArgumentError, NoSuchModuleError, SQLAlchemyError

from ....base.encodings.codepages import STRAY_BYTES
from ....base.errors import InputError
from .delimited import Row
from .rows import Table, listed
from .workbook import cell_text

CONNECT_SECONDS = 20

_BATCH_ROWS = 1000
_COMMENTS = re.compile(r"(?:[\s(]++|--[^\n]*+|/\*(?>.*?\*/))*+", re.DOTALL)
_SELECTS = re.compile(r"(?:select|with|values|table)\b", re.IGNORECASE)
_SECRET_KEY = re.compile(r"pass|pwd|secret|token|odbc_connect", re.IGNORECASE)
_READ_ONLY = dict.fromkeys(("postgresql", "mysql", "mariadb", "oracle"), "SET TRANSACTION READ ONLY")


@contextmanager
def query_table(location: str | URL, where: str, query: str) -> Iterator[Table]:
    """The query's result, which can be iterated once. Without a query, the database's only table."""
    url = _parse(location, where)
    if query and not _SELECTS.match(query, _end_of_comments(query)):
        raise InputError(f"{where}: the mapping's query must be a SELECT. Ordito only reads databases.")
    try:
        with _engine(url, where).connect() as connection:
            if statement := _READ_ONLY.get(connection.dialect.name):
                connection.exec_driver_sql(statement)
            # The query goes to the driver untouched, so that % and : in it stay text.
            options = {"no_parameters": True, "stream_results": True, "max_row_buffer": _BATCH_ROWS}
            query = query or _only_table(connection, where)
            with closing(connection.exec_driver_sql(query, execution_options=options)) as result:
                yield Table(where, list(result.keys()), lambda: _rows(result), label="The query's result")
    except (SQLAlchemyError, ValueError, TypeError) as error:
        cause = _without_secrets(" ".join(str(getattr(error, "orig", None) or error).split()), url)
        # The driver's own error is dropped, as a traceback would show it.
        raise InputError(
            f"Cannot read {where}: {cause.rstrip('.')}. Check the address, the account and the query."
        ) from None


def sqlite_url(path: Path) -> URL:
    return URL.create("sqlite", database=str(path))


def _end_of_comments(query: str) -> int:
    found = _COMMENTS.match(query)
    return found.end() if found else 0


def _parse(location: str | URL, where: str) -> URL:
    try:
        url = sqlalchemy.make_url(location)
    except (ArgumentError, ValueError):
        url = None
    # An unescaped @ in the password puts the rest of it into the host or database, which errors quote.
    if url is None or (url.password and "@" in f"{url.host}{url.database}{url.query}"):
        raise InputError(
            f"{where} is not a database URL. Write it as postgresql://user:password@host/database or "
            "sqlite:///file.db; in a password, write @ as %40."
        )
    return url.set(drivername="postgresql+psycopg") if url.drivername in ("postgres", "postgresql") else url


def _engine(url: URL, where: str) -> Engine:
    options: dict[str, Any] = {"poolclass": sqlalchemy.NullPool}
    if url.get_backend_name() == "sqlite":
        path = Path(url.database or "")
        if not path.is_file():
            raise InputError(
                f"Cannot read {where}: there is no such file. An absolute path follows sqlite:////."
            )
        return sqlalchemy.create_engine("sqlite://", creator=lambda: _open_sqlite(path), **options)
    if url.drivername.startswith("postgresql+psycopg") and "connect_timeout" not in url.query:
        options["connect_args"] = {"connect_timeout": CONNECT_SECONDS}
    try:
        return sqlalchemy.create_engine(url, **options)
    except (ImportError, NoSuchModuleError):
        remedy = (
            'Install Ordito with its extra: pip install ".[postgresql]"'
            if url.drivername == "postgresql+psycopg"
            else "Install its SQLAlchemy driver and name it in the URL, as in mysql+pymysql://"
        )
        raise InputError(
            f"Cannot read {where}: no driver for {url.drivername} is installed. {remedy}"
        ) from None


def _open_sqlite(path: Path) -> sqlite3.Connection:
    connection = sqlite3.connect(path.resolve().as_uri() + "?mode=ro", uri=True)
    # SQLite stores whatever bytes it was given.
    connection.text_factory = lambda data: data.decode("utf-8", STRAY_BYTES)
    return connection


def _only_table(connection: Connection, where: str) -> str:
    inspector = sqlalchemy.inspect(connection)
    names = inspector.get_table_names() + inspector.get_view_names()
    if len(names) != 1:
        raise InputError(
            f"{where} has {'the tables ' + listed(names) if names else 'no tables'}. Say what to read with "
            '--mapping and a file that holds a line such as: query = "SELECT * FROM objects"'
        )
    return f"SELECT * FROM {connection.dialect.identifier_preparer.quote_identifier(names[0])}"


def _rows(result: sqlalchemy.CursorResult[Any]) -> Iterator[Row]:
    for number, row in enumerate(result, 1):
        yield number, [value if type(value) is str else _text(value) for value in row]


def _text(value: object) -> str:
    match value:
        case bytes() | memoryview():
            try:
                return bytes(value).decode().replace("\0", "")
            except UnicodeDecodeError:
                return f"({len(value)} bytes of binary data)"
        case list():
            return "||".join(map(_text, value))
        case dict():
            return orjson.dumps(value, default=str).decode()
    return cell_text(value)


def _without_secrets(message: str, url: URL) -> str:
    secrets = [url.password or ""]
    secrets += [
        text for key, texts in url.normalized_query.items() if _SECRET_KEY.search(key) for text in texts
    ]
    for secret in sorted(filter(None, secrets), key=len, reverse=True):
        for spelling in (
            secret,
            " ".join(secret.split()) or secret,
            quote(secret, safe=""),
            quote_plus(secret),
        ):
            message = message.replace(spelling, "***")
    return message
