"""A site with one source, for looking at what a harvest leaves in the ledger."""

from ordito.base.progress import Progress
from ordito.ingest.sources.harvest import harvest_source
from ordito.ontology.namespaces import DC
from ordito.ontology.record import unpack_values
from ordito.store.ledger.harvest_state import load_state
from ordito.store.settings import Settings
from ordito.store.site import SiteFolder

SOURCE = "museo"


class Site(Progress):
    def __init__(self, folder, location="", **patience):
        self.folder = SiteFolder(folder)
        self.source = {"location": str(location)}
        self.patience = {"backoff": 0, "retries": 2, "timeout": 10, **patience}
        self.warnings = []

    def warn(self, message):
        self.warnings.append(message)

    def harvest(self, **options):
        settings = Settings(sources={SOURCE: self.source}, harvest=self.patience)
        with self.folder.writing("test") as ledger:
            return harvest_source(self.folder, ledger, settings, SOURCE, progress=self, **options)

    def rows(self, query):
        with self.folder.reading() as ledger:
            return ledger.db.execute(query).fetchall()

    def state(self):
        with self.folder.reading() as ledger:
            return load_state(ledger, SOURCE)

    def records(self):
        rows = self.rows("SELECT identifier, body FROM records WHERE body IS NOT NULL")
        return {identifier: unpack_values(body) for identifier, body in rows}

    def titles(self):
        return {
            identifier: next((value.text for value in values if value.property == DC + "title"), "")
            for identifier, values in self.records().items()
        }

    def publish(self):
        """Empties the queue, as a publication does, and gives the identifiers that were in it."""
        queued = self.rows("SELECT identifier FROM pending JOIN records ON id = record ORDER BY 1")
        with self.folder.writing("test") as ledger:
            ledger.db.execute("DELETE FROM pending")
        return [identifier for (identifier,) in queued]
