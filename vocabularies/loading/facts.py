"""What the documents say, kept on disk until all are read: a label may be three files from its concept."""

import re
import sqlite3
from collections import Counter
from collections.abc import Iterator
from enum import IntEnum, auto

from ...base.progress import Progress
from .documents import VocabularyDocument

_BATCH = 20_000
_GETTY_DUMP = re.compile(r"[a-z]+out_(1subjects|full)\.nt")


class Fact(IntEnum):
    TYPE = auto()
    GETTY_NAME = auto()
    PREFERRED = auto()
    ALTERNATIVE = auto()
    HIDDEN = auto()
    KEYWORD = auto()
    NOTATION = auto()
    SCOPE_NOTE = auto()
    DEFINITION = auto()
    BROADER = auto()
    GETTY_BROADER = auto()
    ALL_GETTY_BROADER = auto()
    NARROWER = auto()
    RELATED = auto()
    IN_SCHEME = auto()
    TOP_OF = auto()
    MEMBER = auto()
    DOMAIN = auto()
    DOMAIN_OF = auto()
    EXACT_MATCH = auto()
    CLOSE_MATCH = auto()
    BROAD_MATCH = auto()
    NARROW_MATCH = auto()
    RELATED_MATCH = auto()
    REPLACED_BY = auto()
    DEPRECATED = auto()
    FOCUS = auto()
    BORN = auto()
    DIED = auto()
    BIOGRAPHY = auto()
    KEY_SET = auto()
    TITLE = auto()
    VERSION = auto()
    MODIFIED = auto()
    ISSUED = auto()
    LICENCE = auto()
    RIGHTS = auto()
    CREDIT = auto()
    PUBLISHER = auto()
    # Steps on the way to a value.
    TEXT = auto()
    PREFERRED_BIOGRAPHY = auto()
    # Said of the concept itself, and taken as they are.
    BIRTH_YEAR = auto()
    DEATH_YEAR = auto()
    GLOSS = auto()
    SAME_AS = auto()


# Subject, fact, value, language. A blank node starts with "_:", and a node that is no IRI with INVALID.
Row = tuple[str, int, str, str]
INVALID = "!"

_TABLES = """
CREATE TABLE facts (subject TEXT, fact INTEGER, value TEXT, lang TEXT);
-- The value of these facts is a node, such as a SKOS-XL label, and the node's own values are in `nodes`.
CREATE TABLE pointers (subject TEXT, fact INTEGER, value TEXT, lang TEXT);
CREATE TABLE nodes (subject TEXT, fact INTEGER, value TEXT, lang TEXT);
"""
_LIFE = f"({Fact.BORN}, {Fact.DIED}, {Fact.BIOGRAPHY})"
_RESOLVE = f"""
CREATE INDEX nodes_by_subject ON nodes (subject, fact);
INSERT INTO facts SELECT p.subject, p.fact, n.value, n.lang
    FROM pointers p CROSS JOIN nodes n ON n.subject = p.value AND n.fact = {Fact.TEXT};
CREATE TABLE people AS SELECT subject, value AS agent FROM facts WHERE fact = {Fact.FOCUS};
INSERT INTO facts SELECT p.subject, life.fact, life.value, life.lang FROM people p
    CROSS JOIN nodes bio ON bio.subject = p.agent AND bio.fact = {Fact.PREFERRED_BIOGRAPHY}
    CROSS JOIN nodes life ON life.subject = bio.value AND life.fact IN {_LIFE};
INSERT INTO facts SELECT p.subject, life.fact, life.value, life.lang FROM people p
    CROSS JOIN nodes life ON life.subject = p.agent AND life.fact IN {_LIFE};
-- The members of an unnamed collection go under the concept that the collection is under.
CREATE TABLE unnamed AS SELECT * FROM facts WHERE subject GLOB '_:*';
CREATE INDEX unnamed_by_subject ON unnamed (subject, fact);
INSERT INTO facts SELECT member.value, {Fact.BROADER}, parent.value, '' FROM unnamed member
    JOIN unnamed parent ON parent.subject = member.subject AND parent.fact = {Fact.BROADER}
    WHERE member.fact = {Fact.MEMBER};
"""


class Repairs:
    """Faults that do not stop a load: one warning for each kind."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._examples: dict[str, str] = {}

    def note(self, fault: str, example: str) -> None:
        self._counts[fault] += 1
        self._examples.setdefault(fault, example[:300])

    def warnings(self) -> list[str]:
        return [
            f"{fault}: {count:,}, such as {self._examples[fault]}" for fault, count in self._counts.items()
        ]


class Facts:
    """Readers append to `direct`, `pointers` and `nodes`, and call `tick` for each statement."""

    def __init__(self, db: sqlite3.Connection, progress: Progress) -> None:
        self._db, self._progress = db, progress
        db.executescript(_TABLES)
        self.direct: list[Row] = []
        self.pointers: list[Row] = []
        self.nodes: list[Row] = []
        self.repairs = Repairs()
        # Key set, key, language, text.
        self.keys: set[tuple[str, str, str, str]] = set()
        # For a dump that states no version.
        self.version = ""
        self._reading, self.statements = "", 0

    def start(self, document: VocabularyDocument) -> None:
        self._reading = f"Reading {document.name}"
        if _GETTY_DUMP.fullmatch(document.name):
            self.version = max(self.version, document.date)

    def tick(self) -> None:
        self.statements += 1
        if self.statements % _BATCH == 0:
            self._flush()
            self._progress.step(self._reading, self.statements)

    def resolved(self) -> Iterator[Row]:
        """All facts about named things, sorted and distinct, with their pointers followed."""
        self._flush()
        self._db.executescript(_RESOLVE)
        last = None
        named = "SELECT * FROM facts WHERE subject NOT GLOB '_:*' ORDER BY subject, fact, value, lang"
        for row in self._db.execute(named):
            if row != last:
                yield row
            last = row

    def unnamed_concepts(self) -> int:
        count = f"SELECT count(DISTINCT subject) FROM unnamed WHERE fact = {Fact.TYPE} AND value = 'concept'"
        return int(self._db.execute(count).fetchone()[0])

    def iconclass_keys(self) -> list[tuple[str, str, str, str]]:
        """A key's row without a text is kept only if the key has no other."""
        described = {(code, key) for code, key, _, text in self.keys if text}
        return sorted(
            (code, key, lang, text)
            for code, key, lang, text in self.keys
            if text or (code, key) not in described
        )

    def _flush(self) -> None:
        for table, rows in (("facts", self.direct), ("pointers", self.pointers), ("nodes", self.nodes)):
            self._db.executemany(f"INSERT INTO {table} VALUES (?, ?, ?, ?)", rows)
            rows.clear()
