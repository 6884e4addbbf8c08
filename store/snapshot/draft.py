"""A snapshot in the making: empty, or a checkpoint of the current one."""

import shutil
from pathlib import Path
from typing import Self

from ...base.files import link_or_copy, sync_folder
from ...base.progress import Progress
from ...ontology.quads import vocabulary_graph
from ...vocabularies.editions import Vocabularies
from ..columns.writing import ColumnWriter
from ..search.names import NameWriter
from ..search.writing import RecordWriter, link_index, write_concepts
from .changes import ChangeLog
from .graph_writer import GraphWriter, Journal
from .manifest import Manifest
from .reading import CHANGES, COLUMNS, CONCEPTS, GRAPH, NAMES, RECORDS, VOCABULARIES, Snapshot
from .redirects import REDIRECTS


class Draft:
    """Nobody reads it until it goes live. It is removed if its `with` block fails, or by a later sweep."""

    def __init__(
        self, folder: Path, manifest: Manifest, start: Snapshot | None, journal: Journal | None
    ) -> None:
        self.folder = folder
        self.manifest = manifest
        for part in (RECORDS, NAMES, CONCEPTS, VOCABULARIES, CHANGES):
            (folder / part).mkdir(parents=True)
        self._vocabularies_in_graph: set[str] = set()
        if start:
            self._link_files(start)
        columns = ColumnWriter(folder / COLUMNS, start.columns if start else None, starts_empty=start is None)
        self.graph = GraphWriter(
            folder / GRAPH, manifest.settings.base_url, manifest.statistics, journal, columns
        )
        self.records = RecordWriter(folder / RECORDS)
        self.names = NameWriter(folder / NAMES)
        self.changes = ChangeLog(folder / CHANGES)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: type[BaseException] | None, *_: object) -> None:
        if error_type:
            self.graph.close()
            self.records.abandon()
            self.names.abandon()
            shutil.rmtree(self.folder, ignore_errors=True)

    def _link_files(self, start: Snapshot) -> None:
        self._vocabularies_in_graph = set(start.manifest.vocabularies)
        self.manifest.statistics = start.statistics.model_copy(deep=True)
        self.manifest.records = dict(start.manifest.records)
        start.store.backup(str(self.folder / GRAPH))
        link_index(start.folder / RECORDS, self.folder / RECORDS)
        link_index(start.folder / NAMES, self.folder / NAMES)
        link_or_copy(start.folder / REDIRECTS, self.folder / REDIRECTS)
        for file in (start.folder / CHANGES).glob("*.tsv"):
            link_or_copy(file, self.folder / CHANGES / file.name)

    def add_vocabularies(
        self, vocabularies: Vocabularies, reuse: Snapshot | None, progress: Progress
    ) -> None:
        """`reuse` may already have the search index of an edition."""
        for name, edition in vocabularies.editions.items():
            file = edition.path.name
            self.manifest.vocabularies[name] = file
            link_or_copy(edition.path, self.folder / VOCABULARIES / file)
            if name not in self._vocabularies_in_graph:
                self._add_vocabulary_triples(vocabularies, name, progress)
            index = self.folder / CONCEPTS / file
            index.mkdir()
            if reuse and file in reuse.manifest.vocabularies.values():
                link_index(reuse.folder / CONCEPTS / file, index)
            else:
                write_concepts(index, vocabularies.concepts(name))

    def _add_vocabulary_triples(self, vocabularies: Vocabularies, name: str, progress: Progress) -> None:
        done = 0
        for triples in vocabularies.triples(name):
            self.graph.add_triples(vocabulary_graph(name), triples)
            done += triples.count(b"\n")
            progress.step(f"Publishing {name} (triples)", done)

    def finish(self, progress: Progress) -> None:
        self.records.finish()
        self.names.finish()
        if cause := self.graph.finish():
            progress.warn(
                f"The columns could not be written ({cause}), so large queries are slower. "
                "The next publication tries again."
            )
        self.graph.close()
        # RocksDB's diary names the folder that it was written in.
        for diary in (self.folder / GRAPH).glob("LOG*"):
            diary.unlink()
        self.manifest.write(self.folder)
        for index in (self.folder / CONCEPTS).iterdir():
            sync_folder(index)
        for part in self.folder.glob("*/"):
            sync_folder(part)
        sync_folder(self.folder.parent)
