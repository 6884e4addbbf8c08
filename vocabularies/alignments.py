"""Exact matches between things that an edition does not itself describe, as in a file of mappings alone."""

import re
import sqlite3
import zlib
from collections.abc import Iterable, Iterator

from ..ontology.namespaces import SKOS

_EXACT_MATCH = re.compile(rf"^<([^>]*)> <{re.escape(SKOS)}exactMatch> <([^>]*)>", re.MULTILINE)
_PROTOCOL = re.compile(r"^https?://(www\.)?")


def alignment_key(uri: str) -> str:
    """The same for the usual spellings of an authority's id."""
    key = _PROTOCOL.sub("", uri).rstrip("/")
    return key.replace("wikidata.org/wiki/", "wikidata.org/entity/")


def write_alignments(db: sqlite3.Connection, pairs: Iterable[tuple[str, str]], schema: str = "main") -> None:
    """Each pair is stored in both directions."""
    db.execute(f"CREATE TABLE {schema}.alignments (key TEXT, uri TEXT, PRIMARY KEY (key, uri)) WITHOUT ROWID")
    db.executemany("INSERT OR IGNORE INTO alignments VALUES (?, ?)", _both_ways(pairs))
    db.commit()


def supply_alignments(db: sqlite3.Connection, concept_count: int) -> None:
    """An edition written before there was such a table gets a temporary one, from its triples."""
    if db.execute("SELECT 1 FROM sqlite_master WHERE name = 'alignments'").fetchone():
        return
    # A whole vocabulary would take too long to read, and its own mappings are in their table.
    pairs = () if concept_count else _published_pairs(db)
    write_alignments(db, pairs, "temp")


def _published_pairs(db: sqlite3.Connection) -> Iterator[tuple[str, str]]:
    for (deflated,) in db.execute("SELECT triples FROM chunks"):
        yield from _EXACT_MATCH.findall(zlib.decompress(deflated).decode())


def _both_ways(pairs: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    for one, other in pairs:
        yield alignment_key(one), other
        yield alignment_key(other), one
