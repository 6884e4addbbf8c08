"""Which records an article may cite: those that the coming snapshot publishes."""

import sqlite3
from collections.abc import Collection

from ...base.clock import now
from ...ontology.record import unpack_values
from ...store.settings import Settings
from ..mapping.references import own_record
from ..mapping.withholding import Rules


class Citations:
    def __init__(self, db: sqlite3.Connection, settings: Settings, articles: Collection[str]) -> None:
        self._db = db
        self._settings = settings
        self._articles = articles

    def path(self, address: str) -> str:
        """The record that an address names, or "". The site may have had another base URL then."""
        path = own_record(address.partition("#")[0].partition("?")[0])
        ours = address.startswith(("/", self._settings.base_url + "/")) or path in self._articles
        return path if path and (ours or path.split("/")[3] in self._settings.sources) else ""

    def is_published(self, path: str) -> bool:
        source, key = path.split("/")[3:]
        if source not in self._settings.sources:
            return path in self._articles
        query = "SELECT body FROM records WHERE source = ? AND key = ? AND body IS NOT NULL"
        if not (row := self._db.execute(query, (source, key)).fetchone()):
            return False
        rules, values = Rules(self._settings.sources[source].withhold), unpack_values(row[0])
        return not rules.withholds_record(values) and rules.embargo(values) <= now()[:10]
