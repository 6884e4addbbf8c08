"""The lookup tables that the matcher adds to an edition."""

import sqlite3

from .words import words

INDEX_VERSION = 1


def build_index(db: sqlite3.Connection, name: str) -> None:
    db.create_function("match_key", 1, lambda text: " ".join(sorted(words(text))), deterministic=True)
    db.execute(
        "CREATE TABLE match_keys (key TEXT, concept INTEGER, PRIMARY KEY (key, concept)) WITHOUT ROWID"
    )
    db.execute(
        "INSERT OR IGNORE INTO match_keys SELECT match_key(text), concept FROM labels "
        "JOIN concepts ON id = concept WHERE linkable AND labels.kind < 3 ORDER BY 1, 2"
    )
