"""A snapshot in the making: empty, or a checkpoint of the current one."""

import shutil
from contextlib import suppress
from pathlib import Path

from ...base.files import link_or_copy, sync_folder
from ...base.progress import Progress
from ...ontology.quads import vocabulary_graph
from ...vocabularies.editions import Vocabularies
from ..search.writing import RecordWriter, link_index, write_concepts
from .changes import ChangeLog
from .graph_writer import GraphWriter, Journal
from .manifest import Manifest
from .reading import CHANGES, CONCEPTS, GRAPH, RECORDS, VOCABULARIES, Snapshot


class Draft:
    """Nobody reads it until it goes live, so after a crash it is only swept away."""

    def __init__(
        self, folder: Path, manifest: Manifest, start: Snapshot | None, journal: Journal | None
    ) -> None:
        self.folder = folder
        self.manifest = manifest
        for part in (RECORDS, CONCEPTS, VOCABULARIES, CHANGES):
            (folder / part).mkdir(parents=True)
        self._loaded = set(start.manifest.vocabularies) if start else set()
        if start:
            manifest.statistics = start.statistics.model_copy(deep=True)
            manifest.records = dict(start.manifest.records)
            start.store.backup(str(folder / GRAPH))
            link_index(start.folder / RECORDS, folder / RECORDS)
            for file in (start.folder / CHANGES).glob("*.tsv"):
                link_or_copy(file, folder / CHANGES / file.name)
        self.graph = GraphWriter(folder / GRAPH, manifest.settings.base_url, manifest.statistics, journal)
        self.records = RecordWriter(folder / RECORDS)
        self.changes = ChangeLog(folder / CHANGES)

    def add_vocabularies(
        self, vocabularies: Vocabularies, reuse: Snapshot | None, progress: Progress
    ) -> None:
        """`reuse` may already have the search index of an edition."""
        for name, edition in vocabularies.editions.items():
            file = edition.path.name
            self.manifest.vocabularies[name] = file
            link_or_copy(edition.path, self.folder / VOCABULARIES / file)
            if name not in self._loaded:
                triples = 0
                for chunk in vocabularies.triples(name):
                    self.graph.add_triples(vocabulary_graph(name), chunk)
                    triples += chunk.count(b"\n")
                    progress.step(f"Publishing {name} (triples)", triples)
            index = self.folder / CONCEPTS / file
            index.mkdir()
            if reuse and file in reuse.manifest.vocabularies.values():
                link_index(reuse.folder / CONCEPTS / file, index)
            else:
                write_concepts(index, vocabularies.concepts(name))

    def finish(self) -> None:
        self.records.finish()
        self.graph.finish()
        self.graph.close()
        self.manifest.write(self.folder)
        for folder in (*(self.folder / CONCEPTS).iterdir(), *self.folder.glob("*/"), self.folder.parent):
            sync_folder(folder)

    def abandon(self) -> None:
        with suppress(AttributeError):  # already closed
            self.graph.close()
        self.records.abandon()
        shutil.rmtree(self.folder, ignore_errors=True)
