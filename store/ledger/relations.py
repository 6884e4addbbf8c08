"""Aliases, the names that records answer to, and mentions, where one record names another."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .database import Ledger

# The ranks of an alias.
PROVIDERS_IDENTIFIER = 0
OTHER_NAME = 1
# The target of a mention that was looked up and means no record.
NO_RECORD = 0


class StoredAlias(NamedTuple):
    # A hash of the name.
    alias: int
    source: str
    rank: int
    record: int


class StoredMention(NamedTuple):
    record: int
    alias: int
    property: str
    # Set when the mention is one of our own URIs.
    path: str
    # A line without its subject, published while the mention means no record.
    otherwise: str
    # None until it has been looked up.
    target: int | None = None


class RelationTables:
    """For one publication. It notes what changes, so that only the mentions affected are looked up again."""

    def __init__(self, ledger: Ledger, *, fresh: bool) -> None:
        """`fresh` empties the tables. Every mention is then new, and nothing needs noting."""
        self._db = ledger.db
        self._fresh = fresh
        if fresh:
            self._db.execute("DELETE FROM aliases")
            self._db.execute("DELETE FROM mentions")
        self._db.execute("CREATE TEMP TABLE changed_aliases (alias INTEGER)")
        self._db.execute("CREATE TEMP TABLE new_mentions (record INTEGER, alias INTEGER)")

    def note_changed_aliases(self, aliases: Iterable[int]) -> None:
        """These may now mean another record, or none."""
        if not self._fresh:
            self._db.executemany("INSERT INTO changed_aliases VALUES (?)", ((alias,) for alias in aliases))

    def add_aliases(self, aliases: list[StoredAlias]) -> None:
        self._db.executemany("INSERT OR IGNORE INTO aliases VALUES (?, ?, ?, ?)", aliases)
        self.note_changed_aliases(row.alias for row in aliases)

    def delete_aliases(self, aliases: list[StoredAlias]) -> None:
        self._db.executemany(
            "DELETE FROM aliases WHERE alias = ? AND source = ? AND rank = ? AND record = ?", aliases
        )
        self.note_changed_aliases(row.alias for row in aliases)

    def records_named(self, alias: int, rank: int, source: str, *, same_source: bool) -> list[int]:
        """In that source, or in all the others. At most two, which is enough to show an ambiguity."""
        comparison = "=" if same_source else "!="
        query = f"SELECT record FROM aliases WHERE alias = ? AND source {comparison} ? AND rank = ? LIMIT 2"
        return [record for (record,) in self._db.execute(query, (alias, source, rank))]

    def add_mentions(self, mentions: list[StoredMention]) -> None:
        self._db.executemany("INSERT OR IGNORE INTO mentions VALUES (?, ?, ?, ?, ?, ?)", mentions)
        if not self._fresh:
            rows = ((mention.record, mention.alias) for mention in mentions)
            self._db.executemany("INSERT INTO new_mentions VALUES (?, ?)", rows)

    def delete_mentions(self, record: int) -> list[StoredMention]:
        """Returns what it deleted."""
        rows = self._db.execute("SELECT * FROM mentions WHERE record = ?", (record,)).fetchall()
        self._db.execute("DELETE FROM mentions WHERE record = ?", (record,))
        return [StoredMention(*row) for row in rows]

    def set_target(self, mention: StoredMention, target: int) -> None:
        self._db.execute(
            "UPDATE mentions SET target = ? WHERE (record, alias, property, otherwise) = (?, ?, ?, ?)",
            (target, mention.record, mention.alias, mention.property, mention.otherwise),
        )

    def affected_mentions(self) -> Iterator[tuple[StoredMention, str]]:
        """Those to look up, each with its record's source. Read it once, after the last change."""
        if self._fresh:
            mentions = "SELECT * FROM mentions"
        else:
            mentions = """SELECT * FROM mentions WHERE alias IN (SELECT alias FROM changed_aliases)
                UNION SELECT mentions.* FROM new_mentions CROSS JOIN mentions USING (record, alias)"""
        # A copy, since the caller sets targets as it reads. Mentions that can give no triple are left out.
        self._db.execute(
            f"""CREATE TEMP TABLE affected AS
            SELECT source, m.* FROM ({mentions}) m CROSS JOIN records ON id = m.record
            WHERE target OR path != '' OR otherwise != '' OR alias IN (SELECT alias FROM aliases)"""
        )
        for source, *mention in self._db.execute("SELECT * FROM affected"):
            yield StoredMention._make(mention), source
        for table in ("affected", "changed_aliases", "new_mentions"):
            self._db.execute(f"DROP TABLE {table}")
