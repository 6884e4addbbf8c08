"""Resolves ICONCLASS notations, and makes concepts for the valid ones that an edition does not list."""

import re
import sqlite3
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..model import Concept
from .notations import Notation, parse_notation

_ANY_NAME = "..."
_NAME_PLACEHOLDER = re.compile(
    r"\((?:with|con|col|mit|avec)\b[^()]*\b(?:NAME|NOME|NAMEN|NOM|DATE|DATA)\b[^()]*\)"
)


class NotationEntry(NamedTuple):
    uri: str
    labels: dict[str, str]
    # The listed concept whose set of keys applies.
    model: int
    # None for a listed notation, whose parents are in the edition.
    parent: Notation | None = None


class Iconclass:
    def __init__(self, db: sqlite3.Connection, name: str) -> None:
        self._db = db
        self._name = name
        self._knows_keys = bool(db.execute("SELECT 1 FROM iconclass_keys LIMIT 1").fetchone())
        self.entry = lru_cache(maxsize=10_000)(self._entry)

    def generated(self, notation: Notation) -> Iterator[Concept]:
        entry = self.entry(notation)
        while entry and entry.parent and (above := self.entry(entry.parent)):
            yield Concept(entry.uri, self._name, dict(entry.labels), broader=(above.uri,))
            entry = above

    def nearest(self, notation: Notation) -> NotationEntry | None:
        """The closest valid notation above an invalid one."""
        while not (entry := self.entry(notation)) and len(notation.stem) > 3:
            notation = _shortened(notation)
        return entry or self.entry(Notation(notation.stem, notation.name))

    def _entry(self, notation: Notation) -> NotationEntry | None:
        """None if the notation is not valid."""
        if listed := self._listed(notation):
            return listed
        if notation.key:
            return self._keyed(notation)
        if notation.name not in ("", _ANY_NAME) and (named := self._named(notation)):
            return named
        return self._doubled(notation)

    def _listed(self, notation: Notation) -> NotationEntry | None:
        query = "SELECT id, uri FROM match_codes JOIN concepts ON id = concept WHERE code = ? ORDER BY uri"
        row = self._db.execute(query, (notation.lookup,)).fetchone()
        if not row:
            return None
        labels = self._db.execute(
            "SELECT lang, text FROM labels WHERE concept = ? AND kind = 0 ORDER BY 1, 2", row[:1]
        )
        return NotationEntry(row[1], dict(labels), row[0])

    def _keyed(self, notation: Notation) -> NotationEntry | None:
        base = self.entry(notation._replace(key=""))
        if not base:
            return None
        texts = self._key_texts(base.model, notation.key)
        # An edition loaded from SKOS has no table of keys to check against.
        if self._knows_keys and not texts:
            return None
        shorter = notation._replace(key=notation.key[:-1].rstrip("q"))
        while not self.entry(shorter):
            shorter = _shortened(shorter)
        labels = {lang: f"{text} (+ {texts.get(lang) or notation.key})" for lang, text in base.labels.items()}
        return NotationEntry(self._spelt(notation).uri, labels, base.model, shorter)

    def _key_texts(self, concept: int, key: str) -> dict[str, str]:
        query = (
            "SELECT lang, text FROM iconclass_keysets JOIN iconclass_keys USING (code) "
            "WHERE concept = ? AND key = ? ORDER BY 1, 2"
        )
        return dict(self._db.execute(query, (concept, key)))

    def _named(self, notation: Notation) -> NotationEntry | None:
        pattern = self.entry(notation._replace(name=_ANY_NAME))
        if not notation.digits:
            parent = notation._replace(name=_ANY_NAME if pattern else "")
            above = self.entry(parent)
            return above and NotationEntry(
                notation.uri, _with_name(above.labels, notation.name), above.model, parent
            )
        if not pattern:
            return None
        parent = _shortened(notation)
        while parent.digits and not self.entry(parent):
            parent = _shortened(parent)
        return NotationEntry(
            self._spelt(notation).uri, _with_name(pattern.labels, notation.name), pattern.model, parent
        )

    def _doubled(self, notation: Notation) -> NotationEntry | None:
        """A doubled letter gives a twist to the single letter's meaning: female, fabulous, opposite."""
        letters = notation.stem[2:4]
        if len(letters) < 2 or not letters.isalpha():
            return None
        single = notation._replace(stem=notation.stem[:3] + notation.stem[4:])
        plain = self.entry(single)
        if not plain:
            return None
        parent = single
        above = notation
        while len(above.stem) > 4 or above.name:
            above = _shortened(above)
            if self._listed(above):  # the doubled branch exists, and this belongs in it
                parent = _shortened(notation)
                while not self.entry(parent):
                    parent = _shortened(parent)
                break
        labels = {lang: f"{text} - {letters}" for lang, text in plain.labels.items()}
        return NotationEntry(notation.uri, labels, plain.model, parent)

    def _spelt(self, notation: Notation) -> Notation:
        """With its name spelt as the edition does, so that all spellings give one concept."""
        if notation.name and (listed := self._listed(Notation(notation.stem, notation.name))):
            (text,) = self._db.execute(
                "SELECT notation FROM concepts WHERE id = ?", (listed.model,)
            ).fetchone()
            if own := parse_notation(text or ""):
                return notation._replace(name=own.name)
        return notation


def _shortened(notation: Notation) -> Notation:
    if notation.key:
        return notation._replace(key=notation.key[:-1])
    if notation.digits:
        return notation._replace(digits=notation.digits[:-1])
    return Notation(notation.stem if notation.name else notation.stem[:-1])


def _with_name(labels: dict[str, str], name: str) -> dict[str, str]:
    named = {}
    for lang, text in labels.items():
        filled, count = _NAME_PLACEHOLDER.subn(lambda _: f"({name})", text)
        named[lang] = filled if count else f"{text} ({name})"
    return named
