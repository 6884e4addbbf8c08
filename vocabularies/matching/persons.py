"""Finds the people and bodies of ULAN that a name and its life dates may mean."""

import sqlite3
from collections.abc import Iterable
from functools import lru_cache

from ...ontology.dates import Life
from .bloom_filter import BloomFilter
from .lifespans import Agreement, agreement
from .nameforms import Form, Likeness, likeness, name_form
from .names import Name
from .namesakes import Namesakes
from .ranking import Candidate
from .resemblance import NameScorer, Person, Resemblance, Years

# Stands for an unknown birth in a primary key, which cannot hold NULL.
UNDATED = -99_999
_MOST_WORDS = 12
# The more people share a word, the more their dates must agree for them to be read at all.
_FEW, _SOME, _MANY = 12, 200, 2000
_EVERYONE = "TRUE"
_ONE_YEAR_AGREES = "(abs(w.born - :born) <= 1 OR abs(w.died - :died) <= 1)"
_PERSONS = """
SELECT uri, p.born, p.died, organisation, forms FROM {} JOIN match_persons AS p USING (concept) WHERE
"""

Row = tuple[str, int | None, int | None, int, str]


class Persons:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self._keys = BloomFilter(db)
        self._namesakes = Namesakes(db)
        self._scorer = NameScorer(self._namesakes)
        # Apart from the work's date, which changes from record to record.
        self._resembling = lru_cache(maxsize=5_000)(self._find_resembling)

    def candidates(self, name: Name, years: Years, wide: bool) -> list[Candidate]:
        """`wide` adds distant candidates, for a person to look through."""
        found = self._resembling(name.forms, name.life, wide)
        return self._scorer.candidates(found, name, years) if found else []

    def _find_resembling(self, texts: tuple[str, ...], life: Life, wide: bool) -> list[Resemblance]:
        if len(texts) > 1:  # "Andrea detto Riccio" may be listed as "Riccio, Andrea"
            texts = (*texts, " ".join(texts))
        forms = [form for form in map(name_form, texts[:4]) if 0 < len(form.core) <= _MOST_WORDS]
        rows = self._by_key(forms)
        found = _compare(rows, forms, life)
        if wide or _should_look_further(found, forms, life):
            found += _compare(self._by_word(forms, life, wide) - rows, forms, life)
        return found

    def _by_key(self, forms: list[Form]) -> set[Row]:
        keys = [key for form in forms for key in form.lookups(form.initials > 0) if self._keys.may_hold(key)]
        if not keys:
            return set()
        query = _PERSONS.format("match_names") + f"key IN ({','.join('?' * len(keys))})"
        return set(self._db.execute(query, keys))

    def _by_word(self, forms: list[Form], life: Life, wide: bool) -> set[Row]:
        """Those who share one of the name's two rarest words, and its dates."""
        words = {word for form in forms for word in form.core if len(word) > 1}
        counted = sorted((count, word) for word in words if (count := self._namesakes.bearers(word)))
        rows: set[Row] = set()
        for rank, (count, word) in enumerate(counted[:2]):
            condition = _condition(life, count, rarest=rank == 0)
            if wide and count <= _SOME:
                condition = _EVERYONE
            if condition:
                query = _PERSONS.format("match_words AS w") + f"word = :word AND {condition}"
                rows.update(self._db.execute(query, {"word": word, "born": life.born, "died": life.died}))
        return rows


def _should_look_further(found: list[Resemblance], forms: list[Form], life: Life) -> bool:
    if life:
        return not any(
            each.agreement >= Agreement.ONE_YEAR and each.likeness >= Likeness.TURNED for each in found
        )
    # One word that is nobody's whole name may still be somebody's surname.
    return not found and len(forms) == 1 and len(forms[0].core) == 1


def _condition(life: Life, bearers: int, rarest: bool) -> str:
    """SQL for those bearers of a word who are worth reading; empty if none is."""
    if life.born is not None and life.died is not None:
        return _condition_for_both_years(bearers, rarest)
    if bearers <= _FEW:
        return _EVERYONE
    has_a_year = life.born is not None or life.died is not None
    if has_a_year and rarest and bearers <= _MANY:
        return _ONE_YEAR_AGREES
    return ""


def _condition_for_both_years(bearers: int, rarest: bool) -> str:
    if bearers <= _FEW:
        return f"(w.born = {UNDATED} OR abs(w.born - :born) <= 60)"
    if bearers <= _SOME and rarest:
        return _ONE_YEAR_AGREES
    if bearers <= _MANY:
        return "w.born BETWEEN :born - 2 AND :born + 2 AND abs(w.died - :died) <= 2"
    return "w.born = :born AND w.died = :died"


def _compare(rows: Iterable[Row], forms: list[Form], life: Life) -> list[Resemblance]:
    found = []
    for uri, born, died, organisation, packed in rows:
        own = tuple(map(Form.unpacked, packed.split("\n")))
        alike, _, form = max([(_best_likeness(form, own), len(form.core), form) for form in forms])
        if alike:
            person = Person(uri, born, died, bool(organisation), own)
            found.append(Resemblance(person, alike, agreement(life, born, died, person.organisation), form))
    return found


def _best_likeness(form: Form, others: tuple[Form, ...]) -> Likeness:
    if any(other.core == form.core for other in others):
        return Likeness.SAME
    return max([likeness(form, other) for other in others])
