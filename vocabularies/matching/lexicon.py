"""One loaded vocabulary, as the matcher sees it."""

import re
import sqlite3
from functools import cached_property

from ..known import KNOWN_VOCABULARIES, matcher_of
from ..model import Mention
from .iconclass import Iconclass
from .names import parse_name
from .persons import Persons
from .ranking import Candidate
from .scenes import Scenes
from .terms import Terms

_YEAR = re.compile(r"\d{3}")


class Lexicon:
    def __init__(self, name: str, db: sqlite3.Connection) -> None:
        self.name = name
        self.db = db
        # The known vocabulary that this is, whatever name it was loaded under; else OTHER.
        self.family: str = db.execute("SELECT family FROM match_family").fetchone()[0]
        self.matcher = matcher_of(self.family)
        self.has_terms = self.matcher not in ("persons", "scenes")
        known = KNOWN_VOCABULARIES.get(self.family)
        self.last_resort = known is not None and known.last_resort

    @cached_property
    def iconclass(self) -> Iconclass:
        return Iconclass(self.db, self.name)

    @cached_property
    def _terms(self) -> Terms:
        return Terms(self.db)

    @cached_property
    def _scenes(self) -> Scenes:
        return Scenes(self.db)

    @cached_property
    def _persons(self) -> Persons:
        return Persons(self.db)

    def candidates(self, mention: Mention, wide: bool = False) -> list[Candidate]:
        """`wide` adds distant candidates, for a person to look through."""
        if self.matcher == "persons":
            return self._person_candidates(mention, wide)
        if self.matcher == "scenes":
            return self._scenes.candidates(mention.text, mention.lang, wide)
        if mention.field == "agent" and not mention.scheme:
            return self._agents(mention)
        return self._terms.candidates(mention.text, mention.field, mention.lang)

    def _person_candidates(self, mention: Mention, wide: bool) -> list[Candidate]:
        if mention.field == "agent":
            return self._persons.candidates(parse_name(mention.text, mention.dates), mention.years, wide)
        # A subject is taken for a person only if it has life dates, or a scheme that says so.
        if not (mention.scheme or mention.dates or _YEAR.search(mention.text)):
            return []
        name = parse_name(mention.text, mention.dates)
        if not (name.life or mention.scheme):
            return []
        # A work of any date can be about anyone.
        return self._persons.candidates(name, None, wide)

    def _agents(self, mention: Mention) -> list[Candidate]:
        """In a thesaurus, one word ("Rose") is more likely a thing than the agent."""
        name = parse_name(mention.text, mention.dates)
        if " " not in name.text:
            return []
        surname, _, given = name.text.partition(", ")
        found = []
        for text in (name.text, f"{given} {surname}"):
            found += self._terms.candidates(text, "agent", "")
        return [candidate for candidate in found if candidate.method == "label"]

    def is_linkable(self, uri: str) -> bool | None:
        """None if the vocabulary does not have the concept."""
        row = self.db.execute("SELECT linkable FROM concepts WHERE uri = ?", (uri,)).fetchone()
        return bool(row[0]) if row else None

    def branches(self, uri: str) -> str | None:
        """Where in AAT a concept is. None if it is not there, or cannot be linked."""
        query = "SELECT branches FROM match_senses JOIN concepts ON id = concept WHERE uri = ?"
        row = self.db.execute(query, (uri,)).fetchone()
        return str(row[0]) if row else None

    def successor(self, uri: str) -> str:
        """The concept that took the place of a retired one; any other stays itself."""
        row = self.db.execute("SELECT by FROM replaced WHERE uri = ?", (uri,)).fetchone()
        return str(row[0]) if row and row[0] else uri

    def with_code(self, code: str) -> list[str]:
        query = "SELECT uri FROM match_codes JOIN concepts ON id = concept WHERE code = ? ORDER BY uri"
        return [uri for (uri,) in self.db.execute(query, (code.casefold(),))]

    def equivalents(self, uri: str) -> list[str]:
        """The concepts that the publisher declares to be exactly another authority's `uri`."""
        query = (
            "SELECT DISTINCT uri FROM mappings JOIN concepts ON id = concept "
            "WHERE target = ? AND relation = 'exactMatch' AND linkable ORDER BY uri"
        )
        return [own for (own,) in self.db.execute(query, (uri,))]

    def labels(self, uri: str) -> list[tuple[str, str]]:
        """Text and language, the preferred first."""
        query = (
            "SELECT text, lang FROM labels JOIN concepts ON id = concept "
            "WHERE uri = ? AND labels.kind < 3 ORDER BY labels.kind, lang, text"
        )
        return self.db.execute(query, (uri,)).fetchall()

    def life(self, uri: str) -> tuple[int | None, int | None]:
        born, died = self.db.execute("SELECT born, died FROM concepts WHERE uri = ?", (uri,)).fetchone()
        return born, died
