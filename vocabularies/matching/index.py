"""The lookup tables that the matcher adds to an edition. Rows stream through SQLite, which sorts on disk."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from ...ontology.namespaces import AAT, split
from ..known import OTHER, matcher_of, vocabulary_of
from .bloom_filter import key_of, store_filter
from .facets import BRANCHES
from .identifiers import pico_parts
from .inflection import stems
from .nameforms import Form, name_form
from .notations import notation_in_uri, parse_notation
from .persons import UNDATED
from .scenes import describe
from .terms import ACRONYM, parse_term
from .words import primary_language

_TABLES = """
CREATE TABLE match_family (family TEXT);
CREATE TABLE match_codes (code TEXT, concept INTEGER, PRIMARY KEY (code, concept)) WITHOUT ROWID;
CREATE TABLE match_terms (stems TEXT, concept INTEGER, text TEXT, qualifier TEXT, lang TEXT, kind INTEGER,
    capitals INTEGER, PRIMARY KEY (stems, concept, text, qualifier, lang, kind, capitals)) WITHOUT ROWID;
CREATE TABLE match_senses (concept INTEGER PRIMARY KEY, branches TEXT, narrower INTEGER);
CREATE TABLE match_persons (concept INTEGER PRIMARY KEY, uri TEXT, born INTEGER, died INTEGER,
    organisation INTEGER, forms TEXT);
CREATE TABLE match_names (key INTEGER, concept INTEGER, PRIMARY KEY (key, concept)) WITHOUT ROWID;
CREATE TABLE match_words (word TEXT, born INTEGER, concept INTEGER, died INTEGER,
    PRIMARY KEY (word, born, concept)) WITHOUT ROWID;
CREATE TABLE match_bearers (word TEXT PRIMARY KEY, bearers INTEGER) WITHOUT ROWID;
CREATE TABLE match_sieve (bits BLOB);
CREATE VIRTUAL TABLE match_scenes USING fts5 (lead, titles, body,
    concept UNINDEXED, code UNINDEXED, lang UNINDEXED);
CREATE INDEX match_mappings ON mappings (target)
"""
_LABELS = "FROM labels JOIN concepts ON id = concept WHERE linkable AND labels.kind < 3"


def build_index(db: sqlite3.Connection, name: str) -> None:
    for statement in _TABLES.split(";"):
        db.execute(statement)
    family = _family(db, name)
    db.execute("INSERT INTO match_family VALUES (?)", (family,))
    if matcher_of(family) == "persons":
        _index_names(db)
        return
    _fill(db, "match_codes", 2, _codes(db, family))
    if matcher_of(family) == "scenes":
        _index_scenes(db)
        return
    _fill(db, "match_terms", 7, _terms(db))
    keys = (key_of(text) for (text,) in db.execute("SELECT stems FROM match_terms"))
    store_filter(db, keys, db.execute("SELECT count(*) FROM match_terms").fetchone()[0])
    if family == "aat":
        _fill(db, "match_senses", 3, _senses(db))


def _family(db: sqlite3.Connection, name: str) -> str:
    """Which known vocabulary an edition is, whatever name it was loaded under; else OTHER."""
    sample = db.execute("SELECT uri FROM concepts WHERE linkable LIMIT 1000")
    counts = Counter(_family_of(uri) for (uri,) in sample)
    commonest = counts.most_common(1)[0][0] if counts else OTHER
    # A site's own list of names is matched as ULAN is, if it is loaded under that name.
    if commonest == OTHER and matcher_of(name) == "persons":
        return name
    return commonest


def _family_of(uri: str) -> str:
    known = vocabulary_of(uri.replace("https://", "http://", 1))
    return known.name if known else OTHER


def _fill(db: sqlite3.Connection, table: str, width: int, rows: Iterable[tuple[object, ...]]) -> None:
    """Inserting in key order is several times faster, and packs the pages."""
    db.execute(f"CREATE TEMP TABLE unsorted AS SELECT * FROM {table}")
    db.executemany(f"INSERT INTO unsorted VALUES ({','.join('?' * width)})", rows)
    db.execute(f"INSERT OR IGNORE INTO {table} SELECT * FROM unsorted ORDER BY 1")
    db.execute("DROP TABLE unsorted")


def _codes(db: sqlite3.Connection, family: str) -> Iterator[tuple[str, int]]:
    for concept, uri, code in db.execute("SELECT id, uri, notation FROM concepts WHERE linkable"):
        if family == "iconclass":
            if notation := parse_notation(code or notation_in_uri(uri) or ""):
                yield notation.lookup, concept
            continue
        if code:
            yield code.casefold(), concept
        if family in ("pico", OTHER):
            parts = pico_parts(uri)
            yield (parts[1] if parts else split(uri)[1]).casefold(), concept


def _terms(db: sqlite3.Connection) -> Iterator[tuple[object, ...]]:
    for concept, text, lang, kind in db.execute(f"SELECT concept, text, lang, labels.kind {_LABELS}"):
        term = parse_term(text)
        if term.words:
            spelt = " ".join(term.words), " ".join(term.qualifier)
            yield stems(term.words), concept, *spelt, primary_language(lang), kind, _capitals(text)


def _capitals(label: str) -> int:
    head = label.partition(" (")[0]
    if head.isupper() and len(head) <= 5:
        return ACRONYM
    return int(head[0].isupper())


def _senses(db: sqlite3.Connection) -> Iterator[tuple[int, str, int]]:
    parents = defaultdict(list)
    for uri, parent in db.execute("SELECT uri, parent FROM broader JOIN concepts ON id = concept"):
        parents[uri].append(parent)

    def climb(start: str, past_branches: bool) -> set[str]:
        seen, waiting = {start}, [start]
        while waiting:
            uri = waiting.pop()
            if past_branches or uri.removeprefix(AAT) not in BRANCHES:
                fresh = [parent for parent in parents.get(uri, ()) if parent not in seen]
                seen.update(fresh)
                waiting += fresh
        return seen

    narrower = Counter(above for uri in parents for above in climb(uri, True) if above != uri)
    for concept, uri in db.execute("SELECT id, uri FROM concepts WHERE linkable"):
        branches = {BRANCHES.get(above.removeprefix(AAT), "") for above in climb(uri, False)} - {""}
        yield concept, " ".join(sorted(branches)), narrower[uri]


def _index_names(db: sqlite3.Connection) -> None:
    db.execute("CREATE TEMP TABLE unsorted_words AS SELECT * FROM match_words")
    _fill(db, "match_names", 2, _name_keys(db))
    stored = (key for (key,) in db.execute("SELECT key FROM match_names"))
    store_filter(db, stored, db.execute("SELECT count(*) FROM match_names").fetchone()[0])
    db.execute("INSERT INTO match_words SELECT * FROM unsorted_words ORDER BY 1, 2, 3")
    db.execute("DROP TABLE unsorted_words")
    db.execute("INSERT INTO match_bearers SELECT word, count(*) FROM match_words GROUP BY word")
    db.execute("INSERT INTO match_bearers SELECT '', count(*) FROM concepts WHERE linkable")


def _name_keys(db: sqlite3.Connection) -> Iterator[tuple[int, int]]:
    """Also writes each person and the words of their names, so that the names are parsed once."""
    columns = "concept, uri, born, died, concepts.kind = 'organisation', labels.kind, text"
    rows = db.execute(f"SELECT {columns} {_LABELS} ORDER BY concept")
    for person, labels in groupby(rows, key=lambda row: row[:5]):
        parsed = [name_form(row[-1]) for row in sorted(labels)]
        forms = [form for form in dict.fromkeys(parsed) if form.core]
        if not forms:
            continue
        _store_person(db, person, forms)
        keys: set[int] = set()
        for form in forms:
            keys |= form.lookups()
        for key in keys:
            yield key, person[0]


def _store_person(db: sqlite3.Connection, person: tuple[object, ...], forms: list[Form]) -> None:
    concept, _, born, died, _ = person
    packed = "\n".join(form.packed() for form in forms)
    db.execute("INSERT INTO match_persons VALUES (?, ?, ?, ?, ?, ?)", (*person, packed))
    words = {word for form in forms for word in form.core if len(word) > 1 or not word.isascii()}
    if born is None:
        born = UNDATED
    rows = [(word, born, concept, died) for word in words]
    db.executemany("INSERT INTO unsorted_words VALUES (?, ?, ?, ?)", rows)


def _index_scenes(db: sqlite3.Connection) -> None:
    words: set[str] = set()
    for concept, uri, code, text, lang in db.execute(f"SELECT concept, uri, notation, text, lang {_LABELS}"):
        code = code or notation_in_uri(uri) or ""
        if "(+" not in code and "(...)" not in code:
            description = describe(text)
            words.update(description.body.split())
            row = (*description, concept, code, primary_language(lang))
            db.execute("INSERT INTO match_scenes VALUES (?, ?, ?, ?, ?, ?)", row)
    store_filter(db, map(key_of, words), len(words))
