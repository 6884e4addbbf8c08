"""Finds the people and bodies of ULAN that a name and its life dates may mean."""

import sqlite3
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from .lifedates import Life
from .lifespans import Agreement, agreement, could_have_made
from .nameforms import Form, Likeness, likeness, name_form
from .names import Name
from .namesakes import Namesakes
from .ranking import LINK, Candidate

# By likeness of the names, the score for each Agreement of the dates, from CONFLICT to BOTH_YEARS.
_SCORES = {
    Likeness.SAME: (0.40, 0.70, 0.90, 0.96, 0.99),
    Likeness.TURNED: (0.40, 0.69, 0.89, 0.95, 0.98),
    Likeness.SHUFFLED: (0.20, 0.55, 0.82, 0.90, 0.95),
    Likeness.INITIALS: (0.20, 0.55, 0.70, 0.88, 0.94),
    Likeness.PART: (0.15, 0.45, 0.65, 0.86, 0.93),
    Likeness.SPELLING: (0.10, 0.35, 0.55, 0.81, 0.90),
    Likeness.ONE_WORD: (0.05, 0.15, 0.25, 0.50, 0.80),
}
# A name with nothing to confirm it links only if it is rarer than this (see Namesakes.chance). Life dates
# beside it, even unconfirmed, show a catalogued figure rather than the author of a thesis.
_RARE = 4e-6
_RARE_IF_DATED = 4e-5
_RARITY_BONUS = 0.15
_MOST_NAMESAKES = 200
_MOST_WORDS = 12
_FEW_BEARERS = 12


class _Person(NamedTuple):
    uri: str
    born: int | None
    died: int | None
    # The preferred ones come first.
    forms: tuple[Form, ...]


class _Resemblance(NamedTuple):
    person: _Person
    likeness: Likeness
    agreement: Agreement
    # The form of the mention that was most alike.
    form: Form


class Persons:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._namesakes = Namesakes(db)
        self._person = lru_cache(maxsize=5_000)(self._read_person)
        # Apart from the work's date, which changes from record to record.
        self._resembling = lru_cache(maxsize=5_000)(self._find_resembling)

    def candidates(self, name: Name, years: tuple[int, int] | None, wide: bool) -> list[Candidate]:
        """`wide` adds distant candidates, for a person to look through."""
        found = self._resembling(name.forms, name.life, wide)
        return [self._scored(each, name, years) for each in found]

    def _find_resembling(self, texts: tuple[str, ...], life: Life, wide: bool) -> list[_Resemblance]:
        if len(texts) > 1:  # "Andrea detto Riccio" may be listed as "Riccio, Andrea"
            texts = (*texts, " ".join(texts))
        forms = [form for form in map(name_form, texts[:4]) if 0 < len(form.core) <= _MOST_WORDS]
        concepts = self._by_key(forms)
        found = self._compare(concepts, forms, life)
        settled = any(r.agreement >= Agreement.ONE_YEAR and r.likeness >= Likeness.TURNED for r in found)
        if wide or (life and not settled):
            found += self._compare(self._by_word(forms, life, wide) - concepts, forms, life)
        return found

    def _by_key(self, forms: list[Form]) -> set[int]:
        keys = {key for form in forms for key in form.lookups()}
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

    def _read_person(self, concept: int) -> _Person:
        query = (
            "SELECT uri, born, died, text FROM concepts JOIN labels ON concept = id "
            "WHERE id = ? AND labels.kind < 3 ORDER BY labels.kind, text"
        )
        rows = self._db.execute(query, (concept,)).fetchall()
        uri, born, died, _ = rows[0]
        return _Person(uri, born, died, tuple(dict.fromkeys(name_form(row[3]) for row in rows)))

    def _compare(self, concepts: Iterable[int], forms: list[Form], life: Life) -> list[_Resemblance]:
        found = []
        for person in map(self._person, concepts):
            alike, _, form = max(
                (likeness(form, own), len(form.core), form)
                for form in forms
                for own in person.forms
                if own.core
            )
            if alike:
                found.append(_Resemblance(person, alike, agreement(life, person.born, person.died), form))
        return found

    def _scored(self, found: _Resemblance, name: Name, years: tuple[int, int] | None) -> Candidate:
        person = found.person
        score = _SCORES[found.likeness][found.agreement]
        method = "name" if found.likeness >= Likeness.TURNED else "name-variant"
        if found.agreement >= Agreement.PLAUSIBLE:
            method += "+dates"
        elif found.agreement == Agreement.UNKNOWN and self._needs_no_dates(found, name, years):
            score = max(score + _RARITY_BONUS, LINK)
        if found.likeness == Likeness.ONE_WORD and not self._shares_rare_word(found):
            score -= 0.2
        generations = {form.generation for form in person.forms} - {""}
        if found.form.generation and generations and found.form.generation not in generations:
            score -= 0.1 if found.agreement == Agreement.BOTH_YEARS else 0.35
        in_person = name.attribution != "associated"
        if years and not could_have_made(years, person.born, person.died, in_person=in_person):
            score, method = (
                min(score, _SCORES[found.likeness][Agreement.CONFLICT]),
                "name, but the work's date",
            )
        return Candidate(person.uri, method, score)

    def _needs_no_dates(self, found: _Resemblance, name: Name, years: tuple[int, int] | None) -> bool:
        form, person = found.form, found.person
        if form.generation and all(own.generation != form.generation for own in person.forms):
            return False
        if len(form.core) == 1:
            return found.likeness == Likeness.SAME and self._is_byname(form, person, bool(name.life))
        if found.likeness < Likeness.TURNED and not (
            found.likeness == Likeness.INITIALS and form.initials > 2
        ):
            return False
        if form.initials == len(form.core) - 1 and form.initials < 3 and not name.life:
            return False
        # Few people made anything that is still catalogued, before the twentieth century.
        of_its_time = years is not None and years[1] < 1900 and person.born is not None
        return self._namesakes.chance(form) < (_RARE_IF_DATED if name.life or of_its_time else _RARE)

    def _is_byname(self, form: Form, person: _Person, dated: bool) -> bool:
        """ "Canaletto" is a whole name. "Rossi" is only a surname, even where ULAN lists it alone."""
        word = form.core[0]
        if self._namesakes.is_common(word) or (len(word) < 4 and word.isascii()):
            return False
        return dated or person.born is not None or person.died is not None

    def _shares_rare_word(self, found: _Resemblance) -> bool:
        own = {word for form in found.person.forms for word in form.core}
        return any(
            self._namesakes.chance(Form((w,), (w,), (), "")) < 1e-3 for w in own & set(found.form.core)
        )
