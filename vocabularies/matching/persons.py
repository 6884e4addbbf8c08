"""Finds the people and bodies of ULAN that a name and its life dates may mean."""

import sqlite3
from collections.abc import Iterable
from functools import lru_cache

from .lifedates import Life
from .lifespans import Agreement, agreement
from .nameforms import Form, Likeness, likeness, name_form
from .names import Name
from .namesakes import Namesakes
from .ranking import Candidate
from .resemblance import Person, Resemblance, Weigher
from .sieve import Sieve

_MOST_NAMESAKES = 200
_MOST_WORDS = 12
_FEW_BEARERS = 12


class Persons:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._sieve = Sieve(db)
        self._namesakes = Namesakes(db)
        self._weigher = Weigher(self._namesakes)
        self._person = lru_cache(maxsize=5_000)(self._read_person)
        # Apart from the work's date, which changes from record to record.
        self._resembling = lru_cache(maxsize=5_000)(self._find_resembling)

    def candidates(self, name: Name, years: tuple[int, int] | None, wide: bool) -> list[Candidate]:
        """`wide` adds distant candidates, for a person to look through."""
        found = self._resembling(name.forms, name.life, wide)
        return self._weigher.weigh(found, name, years) if found else []

    def _find_resembling(self, texts: tuple[str, ...], life: Life, wide: bool) -> list[Resemblance]:
        if len(texts) > 1:  # "Andrea detto Riccio" may be listed as "Riccio, Andrea"
            texts = (*texts, " ".join(texts))
        forms = [form for form in map(name_form, texts[:4]) if 0 < len(form.core) <= _MOST_WORDS]
        concepts = self._by_key(forms)
        if not (concepts or life or wide):
            return []
        found = self._compare(concepts, forms, life)
        settled = any(r.agreement >= Agreement.ONE_YEAR and r.likeness >= Likeness.TURNED for r in found)
        if wide or (life and not settled):
            found += self._compare(self._by_word(forms, life, wide) - concepts, forms, life)
        return found

    def _by_key(self, forms: list[Form]) -> set[int]:
        keys = {key for form in forms for key in form.lookups() if self._sieve.passes(key)}
        if not keys:
            return set()
        query = f"SELECT concept FROM match_names WHERE key IN ({','.join('?' * len(keys))})"
        return {concept for (concept,) in self._db.execute(query, tuple(keys))}

    def _by_word(self, forms: list[Form], life: Life, wide: bool) -> set[int]:
        """Those who share one of the name's rarest words, and a year unless few have the word."""
        words = {word for form in forms for word in form.core if len(word) > 1}
        counted = sorted((count, word) for word in words if (count := self._namesakes.bearers(word)))
        concepts: set[int] = set()
        for count, word in counted[:2]:
            if count <= (_MOST_NAMESAKES if wide else _FEW_BEARERS):
                condition, years = "1", []
            elif life.born is not None and life.died is not None and count > _MOST_NAMESAKES:
                condition = "born BETWEEN ? AND ? AND died BETWEEN ? AND ?"
                years = [life.born - 2, life.born + 2, life.died - 2, life.died + 2]
            elif count <= _MOST_NAMESAKES * 10 and word == counted[0][1]:
                condition, years = "(abs(born - ?) <= 2 OR abs(died - ?) <= 1)", [life.born, life.died]
            else:
                continue
            query = f"SELECT concept FROM match_words WHERE word = ? AND {condition}"
            concepts.update(concept for (concept,) in self._db.execute(query, (word, *years)))
        return concepts

    def _read_person(self, concept: int) -> Person:
        query = (
            "SELECT uri, born, died, concepts.kind, text FROM concepts JOIN labels ON concept = id "
            "WHERE id = ? AND labels.kind < 3 ORDER BY labels.kind, text"
        )
        rows = self._db.execute(query, (concept,)).fetchall()
        uri, born, died, kind, _ = rows[0]
        return Person(
            uri, born, died, kind == "organisation", tuple(dict.fromkeys(name_form(row[4]) for row in rows))
        )

    def _compare(self, concepts: Iterable[int], forms: list[Form], life: Life) -> list[Resemblance]:
        found = []
        for person in map(self._person, concepts):
            alike, _, form = max(
                (likeness(form, own), len(form.core), form)
                for form in forms
                for own in person.forms
                if own.core
            )
            if alike:
                found.append(
                    Resemblance(
                        person, alike, agreement(life, person.born, person.died, person.organisation), form
                    )
                )
        return found
