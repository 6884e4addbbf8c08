"""A snapshot's redirects. An old path may hold a name that is no longer public, so only its hash is here."""

import sqlite3
from collections.abc import Iterable
from contextlib import closing
from hashlib import sha256
from pathlib import Path

REDIRECTS = "redirects.sqlite"


def path_digest(path: str) -> bytes:
    return sha256(path.encode()).digest()[:16]


def write_redirects(snapshot: Path, redirects: Iterable[tuple[bytes, str]]) -> None:
    """Takes the digest of each old path, and the new path."""
    file = snapshot / REDIRECTS
    # Replaced, not edited: an older snapshot may share the file.
    file.unlink(missing_ok=True)
    with closing(sqlite3.connect(file)) as db, db:
        db.execute("CREATE TABLE moved (old BLOB PRIMARY KEY, target TEXT NOT NULL) WITHOUT ROWID")
        db.executemany("INSERT INTO moved VALUES (?, ?)", redirects)


def read_redirect(snapshot: Path, path: str) -> str:
    """The path that has replaced this one, or "". It is seldom asked for, so the file is not kept open."""
    file = snapshot / REDIRECTS
    if not file.exists():
        return ""
    with closing(sqlite3.connect(file.resolve().as_uri() + "?immutable=1", uri=True)) as db:
        row = db.execute("SELECT target FROM moved WHERE old = ?", (path_digest(path),)).fetchone()
    return row[0] if row else ""
