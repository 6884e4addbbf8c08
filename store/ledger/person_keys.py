"""The published local agents, grouped by the keys that make them one person."""

from collections.abc import Iterable
from typing import NamedTuple

from .database import Ledger


class KeyedAgent(NamedTuple):
    path: str
    # The file in which it has an id, such as "viaf", or "".
    authority: str


class PersonKeyTable:
    def __init__(self, ledger: Ledger) -> None:
        self._db = ledger.db

    def clear(self) -> None:
        self._db.execute("DELETE FROM person_keys")

    def agents(self, key: int, limit: int) -> list[KeyedAgent]:
        query = "SELECT path, authority FROM person_keys WHERE key = ? ORDER BY path LIMIT ?"
        return list(map(KeyedAgent._make, self._db.execute(query, (key, limit))))

    def add(self, key: int, agents: Iterable[KeyedAgent]) -> None:
        self._db.executemany("REPLACE INTO person_keys VALUES (?, ?, ?)", ((key, *agent) for agent in agents))

    def remove(self, key: int, agents: Iterable[KeyedAgent]) -> None:
        rows = ((key, agent.path) for agent in agents)
        self._db.executemany("DELETE FROM person_keys WHERE key = ? AND path = ?", rows)
