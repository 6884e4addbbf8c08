"""The front of the API. Each method calls the module for its group of operations.

Those modules are imported only when they are needed, so that `import ordito.sdk` and `--help` are instant.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import IO, TYPE_CHECKING

from ..base.errors import UsageError
from ..base.progress import SILENT, Progress
from . import results

if TYPE_CHECKING:
    import rdflib
    from pyoxigraph import Triple

    from ..store.site import SiteFolder

Location = str | os.PathLike[str]


class Site:
    """The site in a folder. As with the command, a first write creates it."""

    def __init__(self, path: Location = "site") -> None:
        self._path = Path(path).absolute()

    @property
    def path(self) -> Path:
        """The site's folder."""
        return self._path

    @property
    def _folder(self) -> SiteFolder:
        from ..store.site import SiteFolder

        return SiteFolder(self._path)

    # Making a site

    @classmethod
    def create(cls, path: Location, base_url: str) -> Site:
        """Creates an empty site, whose URIs start with `base_url`."""
        from . import pipeline

        site = cls(path)
        pipeline.create_site(site._folder, base_url)
        return site

    def build_example(self, base_url: str, *, progress: Progress = SILENT) -> results.Update:
        """Builds the bundled example in this folder, which must hold no site of your own."""
        from . import pipeline

        return pipeline.build_example(self._folder, base_url, progress)

    def backup(self, file: Location, *, progress: Progress = SILENT) -> results.BackupFile:
        """Saves the site in a new zip file, even while it is in use. The file holds withheld data."""
        from . import backups

        return backups.save_backup(self._folder, Path(file), progress)

    def restore(self, file: Location, *, progress: Progress = SILENT) -> results.Publication:
        """Makes the site from a backup, in an empty folder, and publishes it."""
        from ..store.backup import unpack

        unpack(Path(file), self._folder)
        progress.warn(
            "The site is as it was when the backup was made. Before you serve it, add any withholding rules "
            "written since then, and run `ordito harvest` for what providers have withdrawn."
        )
        return self.rebuild(progress=progress)

    # Sources and publishing

    def harvest(
        self,
        location: Location | None = None,
        *,
        name: str | None = None,
        prefix: str | None = None,
        set: str | None = None,
        mapping: Location | None = None,
        full: bool = False,
        force: bool = False,
        scheduler: str = "",
        progress: Progress = SILENT,
    ) -> results.Update:
        """Registers `location` as the source `name` and harvests it; or updates the source `name`; or all."""
        from . import pipeline

        options = pipeline.Options(full, force, scheduler, progress)
        if location is None and not (prefix or set or mapping):
            return pipeline.update_sources(self._folder, [name] if name else [], options)
        if location is None or name is None:
            raise UsageError("A new source needs both a location and a name.")
        if mapping is not None:
            mapping = os.fspath(mapping)
        return pipeline.add_source(
            self._folder, name, os.fspath(location), options, prefix=prefix, set=set, mapping=mapping
        )

    def update(
        self,
        *sources: str,
        full: bool = False,
        force: bool = False,
        scheduler: str = "",
        progress: Progress = SILENT,
    ) -> results.Update:
        """Harvests these sources again, or all, and publishes. One that fails does not stop the others."""
        from . import pipeline

        options = pipeline.Options(full, force, scheduler, progress)
        return pipeline.update_sources(self._folder, sources, options)

    def dry_run(
        self,
        *sources: str,
        location: Location | None = None,
        prefix: str | None = None,
        set: str | None = None,
        mapping: Location | None = None,
        full: bool = False,
        force: bool = False,
        progress: Progress = SILENT,
    ) -> results.DryRun:
        """What a harvest of these sources, or all, would publish; or of one source at `location`."""
        from . import dry_run, pipeline

        options = pipeline.Options(full, force, progress=progress)
        if location is None and not (prefix or set or mapping):
            return dry_run.of_sources(self._folder, sources, options)
        if location is None or len(sources) != 1:
            raise UsageError("A new source needs both a location and one name.")
        if mapping is not None:
            mapping = os.fspath(mapping)
        keys = {"prefix": prefix, "set": set, "mapping": mapping}
        return dry_run.of_location(self._folder, sources[0], os.fspath(location), keys, options)

    def remove(self, source: str, *, progress: Progress = SILENT) -> results.Publication:
        """Removes a source. Its records are deleted, and their URIs answer 410. Its rules are kept."""
        from . import pipeline

        return pipeline.drop_source(self._folder, source, progress)

    def publish(self, *, scheduler: str = "", progress: Progress = SILENT) -> results.Publication:
        """Publishes changed settings, pages and ended embargoes, without harvesting."""
        from . import pipeline

        options = pipeline.Options(scheduler=scheduler, progress=progress)
        return pipeline.republish(self._folder, options, fresh=False)

    def rebuild(self, *, scheduler: str = "", progress: Progress = SILENT) -> results.Publication:
        """Builds the snapshot afresh from the ledger."""
        from . import pipeline

        options = pipeline.Options(scheduler=scheduler, progress=progress)
        return pipeline.republish(self._folder, options, fresh=True)

    def source_names(self) -> list[str]:
        """The sources in ordito.toml; none if there is no site yet."""
        if not self._folder.settings_file.exists():
            return []
        return list(self._folder.settings().sources)

    def status(self) -> results.SiteStatus:
        """What is held and what is published. It works while a writer is busy, and on a replica."""
        from . import status

        return status.site_status(self._folder)

    def report(self, *sources: str, top: int = 20, progress: Progress = SILENT) -> results.QualityReport:
        """The quality of these sources, or all. Each list has its `top` most frequent values; 0 is all."""
        from . import quality

        return quality.report(self._folder, sources, top, progress)

    def export(
        self,
        file: Location | IO[bytes],
        *sources: str,
        format: str = "",
        prefixes: Sequence[str] = (),
        url: str = "",
        gateway: str = "",
        progress: Progress = SILENT,
    ) -> results.ExportSummary:
        """Writes these sources, or the whole site. `prefixes`, `url` and `gateway` are for "static"."""
        from . import exporting

        asked = exporting.Export(format, list(sources), list(prefixes), url, gateway)
        return exporting.export_site(self._folder, asked, file, progress)

    # Vocabularies and links

    def load_vocabulary(
        self, name: str, *inputs: Location, scheduler: str = "", progress: Progress = SILENT
    ) -> results.Publication:
        """Loads files or URLs, or with none the publisher's download; then relinks and publishes."""
        from . import pipeline

        locations = [os.fspath(one) for one in inputs]
        _, publication = pipeline.load_vocabulary(self._folder, name, locations, progress, scheduler)
        return publication

    def load_vocabularies(
        self,
        inputs: Mapping[str, Location | Sequence[Location]],
        *,
        scheduler: str = "",
        progress: Progress = SILENT,
    ) -> results.VocabularyUpdate:
        """Loads each name from its files or URLs, or else its download; then publishes once."""
        from . import pipeline

        locations = {}
        for name, given in inputs.items():
            if isinstance(given, str | os.PathLike):
                given = [given]
            locations[name] = [os.fspath(one) for one in given]
        options = pipeline.Options(scheduler=scheduler, progress=progress)
        return pipeline.load_vocabularies(self._folder, locations, options)

    def remove_vocabulary(self, name: str, *, progress: Progress = SILENT) -> results.Publication:
        """Removes a vocabulary, then relinks and publishes."""
        from . import pipeline

        return pipeline.unload_vocabulary(self._folder, name, progress)

    def vocabularies(self) -> dict[str, results.LoadedVocabulary]:
        """The loaded vocabularies by name, in order of precedence."""
        from . import vocabularies

        return vocabularies.list_loaded(self._folder)

    @staticmethod
    def known_vocabularies() -> dict[str, str]:
        """The names that Ordito knows, loaded or not, each with its title."""
        from ..vocabularies.known import KNOWN_VOCABULARIES

        return {name: known.title for name, known in KNOWN_VOCABULARIES.items()}

    def search_concepts(
        self, text: str, *, vocabulary: str = "", lang: str = "", limit: int = 20
    ) -> list[results.FoundConcept]:
        """Concepts with this id or notation, or with a label whose words start like those of `text`."""
        from . import vocabularies

        return vocabularies.search(self._folder, text, vocabulary, lang, limit)

    def link(
        self,
        vocabulary: str,
        table: Location,
        column: str,
        *,
        dates_column: str = "",
        lang: str = "",
        field: str = "",
        sheet: str = "",
        for_spreadsheet: bool = False,
        suggest: bool = False,
        progress: Progress = SILENT,
    ) -> results.LinkedTable:
        """Links a column of any table. `for_spreadsheet` keeps the added cells from running as formulas."""
        from . import linking

        question = linking.Question(
            vocabulary, column, dates_column, lang, field, sheet, for_spreadsheet, suggest
        )
        return linking.link(self._folder, Path(table), question, progress)

    def write_review(
        self,
        file: Location,
        *sources: str,
        limit: int = 0,
        decided: bool = False,
        force: bool = False,
        links: str = "",
        floor: float | None = None,
        progress: Progress = SILENT,
    ) -> results.WrittenReview:
        """Writes uncertain links to a spreadsheet; with `links` ("use" or "doubt"), the published ones."""
        from . import review

        selection = review.ReviewSelection(sources, limit, decided, links, floor)
        return review.write(self._folder, Path(file), selection, force=force, progress=progress)

    def apply_review(
        self, file: Location, *, author: str = "", progress: Progress = SILENT
    ) -> results.AppliedReview:
        """Saves all of a sheet's decisions or none, and publishes. The default `author` is the login name."""
        from . import review

        return review.apply(self._folder, Path(file), author, progress)

    # Queries

    def query(
        self, text: str, *, timeout: float | None = None, progress: Progress = SILENT
    ) -> results.QueryRows[dict[str, results.ResultValue]] | bool | results.QueryRows[Triple]:
        """Rows for SELECT, true or false for ASK, and pyoxigraph triples for CONSTRUCT and DESCRIBE."""
        from . import querying

        return querying.as_python(self._folder, text, timeout, progress)

    def query_as(
        self, text: str, format: str, *, timeout: float | None = None, progress: Progress = SILENT
    ) -> str:
        """The result as text, in a format of the endpoint."""
        from . import querying

        return querying.as_text(self._folder, text, format, timeout, progress)

    def query_to(
        self,
        file: IO[bytes],
        text: str,
        format: str = "",
        *,
        timeout: float | None = None,
        progress: Progress = SILENT,
    ) -> None:
        """Writes the result to an open file, in bounded memory. The default is TSV, or Turtle for a graph."""
        from . import querying

        querying.write(self._folder, file, text, format, timeout, progress)

    def preview(self, text: str, *, timeout: float | None = None) -> results.QueryPreview:
        """The first rows of the result, with short IRIs, for a person to read."""
        from . import querying

        return querying.preview(self._folder, text, timeout)

    def explain(self, text: str, *, timeout: float | None = None) -> results.QueryExplanation:
        """How the query would be rewritten. It is not run."""
        from . import querying

        return querying.explain(self._folder, text, timeout)

    def read_query(self, file: IO[bytes], name: str, *, progress: Progress = SILENT) -> str:
        """The query in an open file, however an editor saved it. Messages call the file `name`."""
        from . import querying

        return querying.read(self._folder, file, name, progress)

    def examples(self) -> dict[str, results.ExampleQuery]:
        """The example queries, by name."""
        from . import examples

        return examples.list_examples(self._path)

    def example(self, name: str, parameters: Mapping[str, object] | None = None) -> str:
        """An example's SPARQL for this site. Each parameter becomes one term, whatever is in it."""
        from . import examples

        return examples.example_text(self._path, name, parameters or {})

    def graph(self) -> rdflib.Graph:
        """The current snapshot as a read-only rdflib graph. Later publications do not change it."""
        from . import graph

        return graph.open_graph(self._folder)

    # Serving

    def serve(
        self,
        host: str = "127.0.0.1",
        port: int = 8000,
        *,
        workers: int = 1,
        timeout: float | None = None,
        on_start: Callable[[str], None] = lambda base_url: None,
    ) -> None:
        """Serves the site until it is stopped. `on_start` is given the base URL, once the site has opened."""
        from ..api.server import running

        running.serve(self._path, host, port, workers, timeout, on_start)

    def check_port(self, host: str, port: int) -> None:
        """Raises the error that `serve` would, so that it can come before a long build."""
        from ..api.server import running

        running.check_port(host, port)
