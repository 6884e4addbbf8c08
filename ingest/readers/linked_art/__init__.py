"""Linked Art, before 1.0 and since: a record for each object."""

import re
from collections.abc import Iterator

from ....base.archives.streams import Input
from ....ontology.record import ReadResult
from ..file_start import FileStart
from ..reader import Reader, ReadOptions

_SIGNS = re.compile(rb'linked\.art[\\/]+ns[\\/]|"type"\s*:\s*"(?:Human|Man)MadeObject"')


def _is_linked_art(start: FileStart) -> bool:
    return start.content.startswith((b"{", b"[")) and bool(_SIGNS.search(start.text))


def _read_file(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    from .documents import read_linked_art

    return read_linked_art(source)


READER = Reader(name="Linked Art", recognises=_is_linked_art, read_file=_read_file)
