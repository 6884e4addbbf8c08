"""Which records an article may cite: those that the coming snapshot publishes."""

from collections.abc import Collection

from ...base.clock import now
from ...ontology.keys import split_record_path
from ...store.ledger.database import Ledger
from ...store.ledger.records import record_values
from ...store.settings import Settings
from ..mapping.references import own_record
from ..mapping.withholding import Rules


class Citations:
    def __init__(
        self,
        ledger: Ledger,
        settings: Settings,
        article_paths: Collection[str],
        barred: Collection[tuple[str, str]],
    ) -> None:
        """`barred` has the source and key of each record that is held back."""
        self._barred = barred
        self._ledger = ledger
        self._settings = settings
        self._article_paths = article_paths

    def path(self, address: str) -> str:
        """The record of this site that an address names, or ""."""
        without_fragment, _, _ = address.partition("#")
        without_query, _, _ = without_fragment.partition("?")
        path = own_record(without_query)
        if not path or address.startswith(("/", self._settings.base_url + "/")):
            return path
        # The site may have had another base URL when the article was written.
        source, _ = split_record_path(path)
        if source in self._settings.sources or path in self._article_paths:
            return path
        return ""

    def is_published(self, path: str) -> bool:
        source, key = split_record_path(path)
        if source not in self._settings.sources:
            return path in self._article_paths
        values = record_values(self._ledger, source, key)
        if values is None or (source, key) in self._barred:
            return False
        rules = Rules(self._settings.sources[source].withhold)
        return not rules.withholds_record(values) and rules.embargo(values) <= now()[:10]
