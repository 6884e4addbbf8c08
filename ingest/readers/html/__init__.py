"""HTML pages: one record from `DC.*` meta tags, or one for each link of a curated list."""

from collections.abc import Iterator

from ....base.archives.streams import Input
from ....ontology.record import ReadResult
from ..file_start import FileStart
from ..reader import Reader, ReadOptions, read_up_to


def _is_page(start: FileStart) -> bool:
    return start.is_html() and b"OAI-PMH xmlns" not in start.text


def _read_file(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    from .page import MAX_PAGE_BYTES, read_html

    return read_html(read_up_to(source, MAX_PAGE_BYTES), source.where, options.url, options.mapping)


# No endings: a name such as index.html does not promise records.
READER = Reader(name="HTML", recognises=_is_page, read_file=_read_file, often_not_records=True)
