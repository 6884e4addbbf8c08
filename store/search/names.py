"""The index of the agents and places that no vocabulary has: the sources' own, and the gazetteer's."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from tantivy import Document, IndexWriter, Query

from .schema import NAME_SCHEMA, open_index

_HEAP = 30_000_000


class NameWriter:
    """Many publications change no name, and then the index is not written."""

    def __init__(self, folder: Path) -> None:
        self._index = open_index(folder, NAME_SCHEMA)
        self._writer: IndexWriter | None = None

    def add(self, node: int, uri: str, labels: Iterable[str]) -> None:
        document = Document()
        document.add_integer("node", node)
        document.add_bytes("uri", uri.encode())
        for label in labels:
            document.add_text("label", label)
        self._started().add_document(document)

    def remove(self, node: int) -> None:
        self._started().delete_documents_by_query(Query.term_query(NAME_SCHEMA, "node", node))

    def finish(self) -> None:
        if self._writer:
            self._writer.commit()
            self._writer.wait_merging_threads()

    def abandon(self) -> None:
        if self._writer:
            with suppress(ValueError, RuntimeError):  # finished already, or broken by what made us give up
                self._writer.wait_merging_threads()

    def _started(self) -> IndexWriter:
        if self._writer is None:
            self._writer = self._index.writer(_HEAP, 1)
        return self._writer
