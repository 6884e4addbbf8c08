"""Filling an edition file."""

import json
import sqlite3
import zlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from hashlib import sha256
from typing import Any

from ...base.text import words
from ..alignments import write_alignments
from ..edition_format import FORMAT, INDEXES, TABLES
from ..model import UNLINKABLE
from .about import About
from .facts import Fact
from .subjects import GUIDES, MAPPINGS, Subject
from .triples import described

_CHUNK = 1 << 19
_LONGEST_NOTE = 300
_KINDS = {
    "concept": "concept",
    "person": "person",
    "organisation": "organisation",
    "collection": "group",
    "scheme": "group",
    **dict.fromkeys(GUIDES, "guide"),
}
# Alignment files may state a mapping from the other vocabulary's side.
_REVERSE_MAPPINGS = """
INSERT INTO mappings
    SELECT id, CASE relation WHEN 'broadMatch' THEN 'narrowMatch' WHEN 'narrowMatch' THEN 'broadMatch'
        ELSE relation END, source
    FROM incoming JOIN concepts ON uri = target
    EXCEPT SELECT * FROM mappings;
"""


class EditionWriter:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        db.executescript(f"{TABLES} CREATE TEMP TABLE incoming (source, relation, target);")
        self._rows: defaultdict[str, list[tuple[Any, ...]]] = defaultdict(list)
        self._chunk: dict[str, str] = {}
        self._size = self._count = 0
        self._successors: dict[str, str] = {}
        self._hash = sha256()

    def add(self, subject: Subject, about: About | None = None) -> None:
        mappings = [
            (name, target) for fact, name in MAPPINGS.items() for target, _ in subject.facts.get(fact, ())
        ]
        if subject.role in _KINDS:
            self._add_concept(subject, _KINDS[subject.role], mappings)
        elif not subject.role:
            self._rows["incoming"] += [(subject.uri, *mapping) for mapping in mappings]
        else:
            successors = subject.values(Fact.REPLACED_BY)
            # A concept that was split has no one successor.
            if len(successors) == 1:
                self._successors[subject.uri] = successors[0]
        for uri, lines in described(subject, about):
            if lines:
                self._chunk[uri] = lines
                self._size += len(lines)
        if self._size > _CHUNK:
            self._flush()

    def digest(self) -> str:
        """Of what has been added so far."""
        self._flush()
        return self._hash.hexdigest()[:16]

    def finish(self, about: About, schemes: list[Subject], keys: Sequence[tuple[str, ...]]) -> None:
        for scheme in schemes:
            taken = self._db.execute("SELECT 1 FROM concepts WHERE uri = ?", (scheme.uri,)).fetchone()
            if taken:
                # A concept that is used as the scheme has its labels already.
                scheme.role, scheme.labels = "", []
            self.add(scheme, about if scheme.uri == about.scheme else None)
        self._rows["about"] += [(key, json.dumps(value)) for key, value in asdict(about).items()]
        self._rows["iconclass_keys"] += keys
        self._rows["replaced"] += _chain_ends(self._successors).items()
        self._flush()
        exact_matches = self._db.execute("SELECT source, target FROM incoming WHERE relation = 'exactMatch'")
        write_alignments(self._db, exact_matches)
        self._db.create_function("search_words", 1, lambda text: " ".join(words(text)))
        self._db.executescript(f"{_REVERSE_MAPPINGS} {INDEXES} PRAGMA user_version = {FORMAT};")

    def _add_concept(self, subject: Subject, kind: str, mappings: list[tuple[str, str]]) -> None:
        self._count += 1
        number, rows = self._count, self._rows
        note = subject.first(Fact.GLOSS, Fact.BIOGRAPHY, Fact.SCOPE_NOTE, Fact.DEFINITION)
        if len(note) > _LONGEST_NOTE:
            note = note[:_LONGEST_NOTE].rsplit(" ", 1)[0] + "…"
        linkable = int(kind not in UNLINKABLE)
        notation = subject.first(Fact.NOTATION)
        rows["concepts"].append((number, subject.uri, linkable, kind, notation, note, *subject.life))
        rows["labels"] += [(number, *label) for label in subject.labels]
        rows["broader"] += [(number, parent) for parent in subject.parents]
        rows["mappings"] += [(number, *mapping) for mapping in mappings]
        rows["iconclass_keysets"] += [(number, code) for code in subject.values(Fact.KEY_SET)]

    def _flush(self) -> None:
        for table, rows in sorted(self._rows.items()):
            if rows:
                self._hash.update(json.dumps([table, rows]).encode())
                self._db.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(rows[0]))})", rows)
        if self._chunk:
            triples = "".join(self._chunk.values()).encode()
            self._hash.update(triples)
            row = (min(self._chunk), max(self._chunk), zlib.compress(triples, 3))
            self._db.execute("INSERT INTO chunks VALUES (?, ?, ?)", row)
        self._rows.clear()
        self._chunk.clear()
        self._size = 0


def _chain_ends(successors: dict[str, str]) -> dict[str, str]:
    """Where each chain of replacements ends. One that runs in a circle leads nowhere."""
    ends: dict[str, str] = {}
    for start in successors:
        chain = []
        uri = start
        while uri in successors and uri not in ends:
            # Stays empty if the chain comes back here.
            ends[uri] = ""
            chain.append(uri)
            uri = successors[uri]
        end = ends.get(uri, uri)
        for link in chain:
            ends[link] = end
    return {uri: end for uri, end in ends.items() if end}
