"""RSLP collection descriptions in RDF/XML."""

import re
from collections.abc import Iterator

from ....base.archives.streams import Input
from ....ontology.record import ReadResult
from ..file_start import FileStart
from ..reader import Reader, ReadOptions, read_up_to

_NAMESPACE = re.compile(rb"""xmlns[\w:.-]*\s*=\s*["'][^"'<]{0,80}/rslp/""")


def _is_rslp(start: FileStart) -> bool:
    return start.root == "RDF" and bool(_NAMESPACE.search(start.text))


def _read_file(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    from .inventory import MAX_BYTES, read_rslp

    return read_rslp(read_up_to(source, MAX_BYTES), source.where)


READER = Reader(name="RSLP", endings=(".rdf",), recognises=_is_rslp, read_file=_read_file)
