"""Relations between records, and their inverses, whichever record arrives first."""

import sqlite3
from functools import lru_cache
from operator import itemgetter
from typing import Any

import orjson

from ...ontology.keys import record_path
from ...ontology.profile import profile
from ...ontology.quads import iri, source_graph
from .batch import Mapped
from .hashes import number
from .nodes import Nodes

# Aliases are hashes. Written many at once and in order, they share the pages that they touch.
_MOST_WAITING = 200_000


class Relations:
    def __init__(self, db: sqlite3.Connection, nodes: Nodes, *, fresh: bool) -> None:
        self._db = db
        self._nodes = nodes
        self._fresh = fresh
        if fresh:
            db.execute("DELETE FROM aliases")
            db.execute("DELETE FROM mentions")
        # The aliases whose meaning may have changed, or that are newly mentioned.
        db.execute("CREATE TEMP TABLE touched (alias INTEGER, record INTEGER)")
        self._named = lru_cache(maxsize=50_000)(self._candidates)
        self._name = lru_cache(maxsize=1000)(self._source_and_key)
        self._aliases: list[tuple[int, str, int, int]] = []
        self._mentions: list[list[Any]] = []

    def replace(self, changes: list[tuple[Mapped, bytes]]) -> None:
        """Takes each record with the relations that it had before."""
        touched: list[tuple[int, int | None]] = []
        for record, before in changes:
            if before:
                touched += ((alias, None) for alias in self._forget(record, before))
            if record.relations:
                names, mentioned = orjson.loads(record.relations)
                self._aliases += ((alias, record.source, rank, record.id) for alias, rank in names)
                self._mentions += ([record.id, *mention] for mention in mentioned)
            if not self._fresh:
                touched.append((number(record.path.encode()), None))
        self._db.executemany("INSERT INTO touched VALUES (?, ?)", touched)
        if len(self._aliases) + len(self._mentions) > _MOST_WAITING:
            self._write_waiting()

    def _write_waiting(self) -> None:
        aliases, mentions = (
            sorted(self._aliases, key=itemgetter(0)),
            sorted(self._mentions, key=itemgetter(1)),
        )
        self._aliases, self._mentions = [], []
        self._db.executemany("INSERT OR IGNORE INTO aliases VALUES (?, ?, ?, ?)", aliases)
        self._db.executemany("INSERT OR IGNORE INTO mentions VALUES (?, ?, ?, ?, ?, NULL)", mentions)
        if not self._fresh:
            touched = [(alias[0], None) for alias in aliases] + [(one[1], one[0]) for one in mentions]
            self._db.executemany("INSERT INTO touched VALUES (?, ?)", touched)

    def resolve(self) -> None:
        self._write_waiting()
        affected = (
            "SELECT * FROM mentions"
            if self._fresh
            else """SELECT * FROM mentions WHERE alias IN (SELECT alias FROM touched WHERE record IS NULL)
            UNION SELECT m.* FROM touched t CROSS JOIN mentions m USING (record, alias)"""
        )
        self._db.execute(
            f"""CREATE TEMP TABLE affected AS
            SELECT m.*, source FROM ({affected}) m CROSS JOIN records ON id = m.record
            WHERE target OR path != '' OR otherwise != '' OR alias IN (SELECT alias FROM aliases)"""
        )
        rows = self._db.execute("SELECT * FROM affected")
        for record, alias, property, path, otherwise, before, source in rows:
            target = self._by_path(path) if path else self._by_alias(alias, source)
            target = 0 if target in (None, record) else target
            if target != before:
                self._count(record, property, otherwise, before, -1)
                self._count(record, property, otherwise, target, 1)
                self._db.execute(
                    "UPDATE mentions SET target = ? "
                    "WHERE (record, alias, property, otherwise) = (?, ?, ?, ?)",
                    (target, record, alias, property, otherwise),
                )
        self._db.execute("DROP TABLE affected")
        self._db.execute("DROP TABLE touched")

    def _forget(self, record: Mapped, before: bytes) -> list[int]:
        names = orjson.loads(before)[0]
        self._db.executemany(
            "DELETE FROM aliases WHERE alias = ? AND source = ? AND rank = ? AND record = ?",
            [(alias, record.source, rank, record.id) for alias, rank in names],
        )
        query = "SELECT property, otherwise, target FROM mentions WHERE record = ?"
        for property, otherwise, target in self._db.execute(query, (record.id,)).fetchall():
            self._count(record.id, property, otherwise, target, -1)
        self._db.execute("DELETE FROM mentions WHERE record = ?", (record.id,))
        return [alias for alias, _ in names]

    def _by_path(self, path: str) -> int | None:
        source, _, key = path.removeprefix("/id/record/").partition("/")
        found = self._db.execute(
            """SELECT id FROM records JOIN descriptions d ON record = id
            WHERE source = ? AND key = ? AND d.hash IS NOT NULL""",
            (source, key),
        ).fetchone()
        return found[0] if found else None

    def _by_alias(self, alias: int, source: str) -> int | None:
        """The nearest record of that name. A name that several records answer to means none of them."""
        for tier in self._named(alias, source):
            if tier:
                return tier[0] if len(tier) == 1 else None
        return None

    def _candidates(self, alias: int, source: str) -> list[list[int]]:
        """Own source before others, and a provider's identifier before other names."""
        query = "SELECT record FROM aliases WHERE alias = ? AND source {} ? AND rank = ? LIMIT 2"
        return [
            [record for (record,) in self._db.execute(query.format(test), (alias, source, rank))]
            for test in ("=", "!=")
            for rank in (0, 1)
        ]

    def _count(self, record: int, property: str, otherwise: str, target: int | None, change: int) -> None:
        if target == 0 and otherwise:
            quad = iri(record_path(*self._name(record))) + otherwise + "\n"
            self._nodes.count_one(quad.encode(), change, record)
        if not target:
            return
        self._nodes.count_one(self._quad(record, property, target), change, record)
        if inverse := profile().inverse(property):
            self._nodes.count_one(self._quad(target, inverse, record), change, target)

    def _quad(self, subject: int, property: str, target: int) -> bytes:
        """Always in its subject's graph, so that no triple is in two."""
        source, key = self._name(subject)
        terms = (record_path(source, key), property, record_path(*self._name(target)), source_graph(source))
        return (" ".join(map(iri, terms)) + " .\n").encode()

    def _source_and_key(self, record: int) -> tuple[str, str]:
        source, key = self._db.execute("SELECT source, key FROM records WHERE id = ?", (record,)).fetchone()
        return source, key
