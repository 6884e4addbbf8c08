"""Reading loaded vocabularies."""

import json
import re
import sqlite3
import sys
import threading
import zlib
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from ..base.errors import SiteError, UsageError
from ..base.text import words
from ..ontology.namespaces import ORDITO
from ..ontology.quads import typed
from .alignments import alignment_key, supply_alignments
from .edition_format import ALTERNATIVE, FORMAT, LABEL_BITS, PREFERRED
from .model import Concept

_CACHED = 50_000
_MOST_SEARCH_WORDS = 20
# From 3.12 on, threads that share a connection race on its cached statements.
_CACHED_STATEMENTS = 128 if sys.version_info < (3, 12) else 0
# The start of a line in a chunk. Parsing the chunks as RDF would cost far more, and only subjects are needed.
_SUBJECT = re.compile(rb"^<([^>]*)>", re.MULTILINE)
_CONCEPTS = "SELECT id, uri, note, born, died, kind, notation FROM concepts"
_LABELS = f"SELECT concept, text, lang, kind FROM labels WHERE kind <= {ALTERNATIVE}"
_PARENTS = "SELECT concept, parent FROM broader"
_LIVES = "SELECT uri, born, died FROM concepts WHERE kind IN ('person', 'concept')"
_LIVES_IN_A_CHUNK = 2000
_HITS = f"""
    SELECT concept, text, label_words.rowid >> {LABEL_BITS} FROM label_words
    CROSS JOIN labels ON labels.rowid = label_words.rowid & {(1 << LABEL_BITS) - 1}
    WHERE label_words MATCH :words AND (:lang = '' OR lang IN ('', :lang) OR instr(lang, :lang || '-') = 1)
    ORDER BY label_words.rowid
"""


class Edition:
    """One vocabulary as it was loaded. `db` may be used from any thread."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.db, about = _open(path)
        self.name: str = about["name"]
        self.title: str = about["title"]
        self.version: str = about["version"]
        self.licence: str = about["licence"]
        self.attribution: str = about["attribution"]
        self.scheme: str = about["scheme"]
        # Groups and schemes are not counted.
        self.concept_count: int = about["concept_count"]
        # What the concepts' IRIs start with, the most used first.
        self.namespaces: tuple[str, ...] = tuple(about["namespaces"])
        self.languages: tuple[str, ...] = tuple(about["languages"])
        self._has_alignments = False
        self._alignments_lock = threading.Lock()

    def concept(self, uri: str) -> Concept | None:
        row = self.db.execute(f"{_CONCEPTS} WHERE uri = ?", (uri,)).fetchone()
        if row is None:
            return None
        labels = self.db.execute(f"{_LABELS} AND concept = ?", row[:1])
        return self._concept(row, labels, self.db.execute(f"{_PARENTS} WHERE concept = ?", row[:1]))

    def concepts(self) -> Iterator[Concept]:
        labels = _RowsByConcept(self.db.execute(f"{_LABELS} ORDER BY rowid"))
        parents = _RowsByConcept(self.db.execute(f"{_PARENTS} ORDER BY rowid"))
        for row in self.db.execute(f"{_CONCEPTS} ORDER BY id"):
            yield self._concept(row, labels.of(row[0]), parents.of(row[0]))

    def parents(self, uri: str) -> list[str]:
        rows = self.db.execute(f"{_PARENTS} JOIN concepts ON id = concept WHERE uri = ?", (uri,))
        return [parent for _, parent in rows]

    def hits(self, text: str, lang: str, limit: int) -> list[tuple[int, str]]:
        """The rank and URI of the best concepts for `text`: by id or notation, then by label."""
        spellings = [text, *(namespace + text for namespace in self.namespaces if text)]
        rows = self.db.execute(
            f"SELECT id FROM concepts WHERE uri IN ({', '.join('?' * len(spellings))}) "
            "UNION SELECT id FROM concepts WHERE notation = ? AND notation != '' LIMIT ?",
            (*spellings, text, limit),
        )
        ranks = {concept: -1 for (concept,) in rows}
        starts = words(text)[:_MOST_SEARCH_WORDS]
        if starts:
            query = {"words": " ".join(f'"{start}"*' for start in starts), "lang": lang}
            for concept, _, rank in self.db.execute(_HITS, query):
                if len(ranks) >= limit:
                    break
                ranks.setdefault(concept, rank)
        uri_of = "SELECT uri FROM concepts WHERE id = ?"
        return [(rank, self.db.execute(uri_of, (concept,)).fetchone()[0]) for concept, rank in ranks.items()]

    def aligned(self, uri: str) -> list[str]:
        """What its files say is exactly `uri`, among things that they do not describe."""
        with self._alignments_lock:
            if not self._has_alignments:
                supply_alignments(self.db, self.concept_count)
                self._has_alignments = True
        rows = self.db.execute("SELECT uri FROM alignments WHERE key = ?", (alignment_key(uri),))
        return [other for (other,) in rows]

    def without_own(self, chunk: bytes, low: str, high: str) -> bytes:
        """Another edition's `chunk`, less the lines that this edition gives too.

        `low` and `high` are the chunk's lowest and highest subject.
        """
        query = "SELECT rowid, low, high FROM chunks WHERE high >= ? AND low <= ?"
        overlapping = self.db.execute(query, (low, high)).fetchall()
        if not overlapping:
            return chunk
        lines = dict.fromkeys(chunk.splitlines(keepends=True))
        subjects = sorted({subject.decode() for subject in _SUBJECT.findall(chunk)})
        for number, first, last in overlapping:
            # A chunk is only unpacked if one of the subjects falls in its range.
            position = bisect_left(subjects, first)
            if position < len(subjects) and subjects[position] <= last:
                (own,) = self.db.execute("SELECT triples FROM chunks WHERE rowid = ?", (number,)).fetchone()
                for line in zlib.decompress(own).splitlines(keepends=True):
                    lines.pop(line, None)
        return b"".join(lines)

    def close(self) -> None:
        self.db.close()

    def _concept(self, row: Any, labels: Iterable[Any], parents: Iterable[Any]) -> Concept:
        preferred, variants = {}, []
        for _, text, lang, kind in labels:
            if kind == PREFERRED:
                preferred[lang] = text
            else:
                variants.append((text, lang))
        broader = tuple([parent for _, parent in parents])
        _, uri, note, born, died, kind, notation = row
        return Concept(uri, self.name, preferred, tuple(variants), broader, note, born, died, kind, notation)


class Vocabularies:
    """The loaded editions, in order of precedence. Several threads may use them at once."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self.editions: dict[str, Edition] = {}
        self.concept = lru_cache(_CACHED)(self._concept)
        self.ancestors = lru_cache(_CACHED)(self._ancestors)
        self._parents = lru_cache(_CACHED)(self._all_parents)
        try:
            for path in paths:
                edition = Edition(path)
                self.editions[edition.name] = edition
        except BaseException:
            self.close()
            raise

    def edition(self, name: str) -> Edition:
        if name not in self.editions:
            raise not_loaded(name, self.editions)
        return self.editions[name]

    def concepts(self, name: str) -> Iterator[Concept]:
        """Every concept, guide term, group and scheme."""
        return self.edition(name).concepts()

    def replacement(self, uri: str) -> str | None:
        """The URI that took over from an obsolete one."""
        for edition in self.editions.values():
            if row := edition.db.execute("SELECT by FROM replaced WHERE uri = ?", (uri,)).fetchone():
                return str(row[0])
        return None

    def aligned(self, uri: str) -> list[Concept]:
        """The loaded concepts that a file of mappings gives for another authority's `uri`."""
        found = {}
        for edition in self.editions.values():
            for other in edition.aligned(uri):
                concept = self.concept(self.replacement(other) or other)
                if concept and concept.linkable:
                    found[concept.uri] = concept
        return list(found.values())

    def search(
        self, text: str, name: str | None = None, lang: str | None = None, limit: int = 20
    ) -> list[Concept]:
        """Concepts with that id or notation, or with a label that has words starting with those of `text`.

        Case and accents are ignored, and the shortest labels come first.
        """
        text = text.encode(errors="replace").decode().strip()
        editions = [self.edition(name)] if name else self.editions.values()
        lang = (lang or "").lower()
        hits = [(rank, uri, edition) for edition in editions for rank, uri in edition.hits(text, lang, limit)]
        found: dict[str, Concept] = {}
        for _, uri, edition in sorted(hits, key=itemgetter(0)):
            if len(found) >= limit:
                break
            concept = edition.concept(uri)
            if concept:
                found.setdefault(uri, concept)
        return list(found.values())

    def triples(self, name: str) -> Iterator[bytes]:
        """Chunks of whole N-Triples lines, without those that an earlier edition gives."""
        edition = self.edition(name)
        editions = list(self.editions.values())
        earlier = editions[: editions.index(edition)]
        for low, high, deflated in edition.db.execute("SELECT low, high, triples FROM chunks ORDER BY rowid"):
            chunk = zlib.decompress(deflated)
            for other in earlier:
                chunk = other.without_own(chunk, low, high)
            if chunk:
                yield chunk
        yield from _life_chunks(edition, earlier)

    def close(self) -> None:
        for edition in self.editions.values():
            edition.close()

    def _concept(self, uri: str) -> Concept | None:
        for edition in self.editions.values():
            if concept := edition.concept(uri):
                return concept
        return None

    def _all_parents(self, uri: str) -> list[str]:
        return [parent for edition in self.editions.values() for parent in edition.parents(uri)]

    def _ancestors(self, uri: str) -> tuple[str, ...]:
        """What skos:broader+ gives, nearest first: a concept in a cycle is its own ancestor."""
        found: dict[str, None] = {}
        queue = [uri]
        for child in queue:
            for parent in self._parents(child):
                if parent not in found:
                    found[parent] = None
                    queue.append(parent)
        return tuple(found)


def life_lines(uri: str, born: int | None, died: int | None) -> list[str]:
    years = {"birthYear": born, "deathYear": died}
    return [
        f"<{uri}> <{ORDITO}{name}> {typed(year, 'integer')} .\n"
        for name, year in years.items()
        if year is not None
    ]


def _life_chunks(edition: Edition, earlier: list[Edition]) -> Iterator[bytes]:
    """People's years come from the table of concepts, which editions of every age have."""
    rivals = [other for other in earlier if not set(other.namespaces).isdisjoint(edition.namespaces)]
    rows = edition.db.execute(f"{_LIVES} AND coalesce(born, died) IS NOT NULL ORDER BY id")
    while people := rows.fetchmany(_LIVES_IN_A_CHUNK):
        lines = []
        for uri, born, died in people:
            given = []
            for other in rivals:
                for life in other.db.execute(f"{_LIVES} AND uri = ?", (uri,)):
                    given += life_lines(*life)
            lines += [line for line in life_lines(uri, born, died) if line not in given]
        if lines:
            yield "".join(lines).encode()


def not_loaded(name: str, loaded: Iterable[str]) -> UsageError:
    return UsageError(
        f"No vocabulary named {name!r} is loaded (loaded: {', '.join(loaded) or 'none'}). "
        "Check the name, or use `ordito vocab load`."
    )


class _RowsByConcept:
    """Rows sorted by concept, handed out in step with the concepts."""

    def __init__(self, rows: Iterable[Any]) -> None:
        self._groups = ((concept, list(group)) for concept, group in groupby(rows, itemgetter(0)))
        self._next = next(self._groups, None)

    def of(self, concept: int) -> list[Any]:
        if self._next is None:
            return []
        next_concept, rows = self._next
        if next_concept != concept:
            return []
        self._next = next(self._groups, None)
        return rows


def _read_only_uri(path: Path) -> str:
    address = urlsplit(path.absolute().as_uri())
    # SQLite accepts the server of a Windows share (//server/…) only as part of the path.
    server = f"//{address.netloc}" if address.netloc else ""
    return f"file://{server}{address.path}?immutable=1&mode=ro"


def _open(path: Path) -> tuple[sqlite3.Connection, dict[str, Any]]:
    db = None
    try:
        db = sqlite3.connect(
            _read_only_uri(path),
            uri=True,
            check_same_thread=False,
            cached_statements=_CACHED_STATEMENTS,
        )
        (found,) = db.execute("PRAGMA user_version").fetchone()
        if found == FORMAT:
            return db, {key: json.loads(value) for key, value in db.execute("SELECT key, value FROM about")}
        cause = f"it has format {found}, and this Ordito reads format {FORMAT}"
    except sqlite3.DatabaseError as error:
        cause = str(error)
    if db:
        db.close()
    name = path.stem.rpartition("-")[0]
    raise SiteError(f"Cannot open the vocabulary {path}: {cause}. Load it again: `ordito vocab load {name}`.")
