"""One loaded vocabulary, as the matcher sees it."""

import re
import sqlite3
from functools import cached_property

from ..model import Field, Mention
from .iconclass import Iconclass
from .index import Family
from .names import parse_name
from .persons import Persons
from .ranking import Candidate
from .scenes import Scenes
from .terms import Terms

# The vocabularies that each field is looked up in, in the default order. General thesauri come before AAT,
# where an everyday word often has only its sense in art.
FAMILIES: dict[Field, tuple[Family, ...]] = {
    "subject": ("other", "unesco", "eurovoc", "aat", "iconclass", "pico", "ulan"),
    "type": ("other", "aat", "pico"),
    "material": ("other", "aat"),
    "period": ("other", "aat", "pico"),
    "agent": ("ulan", "other"),
    "place": ("other",),
}
_YEAR = re.compile(r"\d{3}")


class Lexicon:
    def __init__(self, name: str, db: sqlite3.Connection) -> None:
        self.name = name
        self._db = db
        self.family: Family = db.execute("SELECT family FROM match_family").fetchone()[0]

    @cached_property
    def iconclass(self) -> Iconclass:
        return Iconclass(self._db, self.name)

    @cached_property
    def _terms(self) -> Terms:
        return Terms(self._db)

    @cached_property
    def _scenes(self) -> Scenes:
        return Scenes(self._db)

    @cached_property
    def _persons(self) -> Persons:
        return Persons(self._db)

    def candidates(self, mention: Mention, wide: bool = False) -> list[Candidate]:
        """`wide` adds distant candidates, for a person to look through."""
        text, field, lang = mention[:3]
        if self.family == "ulan":
            if field != "agent" and not (mention.scheme or mention.dates or _YEAR.search(text)):
                return []
            name = parse_name(text, mention.dates)
            # A subject is taken for a person only if it has life dates, and any work can be about anyone.
            if field == "agent" or name.life or mention.scheme:
                return self._persons.candidates(name, mention.years if field == "agent" else None, wide)
            return []
        if self.family == "iconclass":
            return self._scenes.candidates(text, lang, wide)
        if field != "agent" or mention.scheme:
            return self._terms.candidates(text, field, lang)
        return self._agents(mention)

    def _agents(self, mention: Mention) -> list[Candidate]:
        """In a thesaurus, one word ("Rose") is more likely a thing than the agent."""
        name = parse_name(mention.text, mention.dates)
        if " " not in name.text:
            return []
        surname, _, given = name.text.partition(", ")
        spellings = {name.text, f"{given} {surname}"}
        return [
            c for text in spellings for c in self._terms.candidates(text, "agent", "") if c.method == "label"
        ]

    def is_linkable(self, uri: str) -> bool | None:
        """None if the vocabulary does not have the concept."""
        row = self._db.execute("SELECT linkable FROM concepts WHERE uri = ?", (uri,)).fetchone()
        return bool(row[0]) if row else None

    def successor(self, uri: str) -> str:
        """The concept that took the place of a retired one; any other stays itself."""
        row = self._db.execute("SELECT by FROM replaced WHERE uri = ?", (uri,)).fetchone()
        return str(row[0]) if row and row[0] else uri

    def with_code(self, code: str) -> list[str]:
        query = "SELECT uri FROM match_codes JOIN concepts ON id = concept WHERE code = ? ORDER BY uri"
        return [uri for (uri,) in self._db.execute(query, (code.casefold(),))]

    def equivalents(self, uri: str) -> list[str]:
        """The concepts that the publisher declares to be exactly another authority's `uri`."""
        query = (
            "SELECT DISTINCT uri FROM mappings JOIN concepts ON id = concept "
            "WHERE target = ? AND relation = 'exactMatch' AND linkable ORDER BY uri"
        )
        return [own for (own,) in self._db.execute(query, (uri,))]

    def labels(self, uri: str) -> list[tuple[str, str]]:
        """Text and language, the preferred first."""
        query = (
            "SELECT text, lang FROM labels JOIN concepts ON id = concept "
            "WHERE uri = ? AND labels.kind < 3 ORDER BY labels.kind, lang, text"
        )
        return self._db.execute(query, (uri,)).fetchall()

    def life(self, uri: str) -> tuple[int | None, int | None]:
        born, died = self._db.execute("SELECT born, died FROM concepts WHERE uri = ?", (uri,)).fetchone()
        return born, died
