"""Writing the indexes of a snapshot that is being made."""

import shutil
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from tantivy import Document, Query

from ...base.files import link_or_copy
from ...vocabularies.model import Concept
from .documents import Stamp, stamped
from .schema import CONCEPT_SCHEMA, RECORD_SCHEMA, open_index, record_schema

_HEAP = 160_000_000


class RecordWriter:
    def __init__(self, folder: Path) -> None:
        self._writer = open_index(folder, record_schema()).writer(_HEAP, 1)

    def put(
        self, record: int, document: bytes, stamp: Stamp, former: Sequence[str] = (), *, replace: bool
    ) -> None:
        if replace:
            self._writer.delete_documents_by_query(Query.term_query(RECORD_SCHEMA, "id", record))
        self._writer.add_json(stamped(document, stamp, former))

    def finish(self) -> None:
        self._writer.commit()
        self._writer.wait_merging_threads()

    def abandon(self) -> None:
        with suppress(ValueError, RuntimeError):  # finished already, or broken by what made us give up
            self._writer.wait_merging_threads()


def write_concepts(folder: Path, concepts: Iterable[Concept]) -> None:
    writer = open_index(folder, CONCEPT_SCHEMA).writer(_HEAP, 1)
    for concept in concepts:
        document = Document()
        document.add_bytes("uri", concept.uri.encode())
        for label in concept.labels.values():
            document.add_text("label", label)
        for variant, _ in concept.variants:
            document.add_text("variant", variant)
        writer.add_document(document)
    writer.commit()
    writer.wait_merging_threads()


def link_index(source: Path, target: Path) -> None:
    """Segments are never edited, so they are shared. The lists of them are copied."""
    for file in source.iterdir():
        if file.suffix == ".json":
            shutil.copyfile(file, target / file.name)
        elif file.suffix != ".lock":
            link_or_copy(file, target / file.name)
