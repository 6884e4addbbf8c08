"""MARC as text, the way MarcEdit and MARCBreaker write it: `=245  10$aTitle`."""

import re
from collections.abc import Iterator

from ...base.archives.streams import Input
from ...ontology.record import ReadResult
from .file_start import FileStart
from .reader import Reader, ReadOptions

_FIRST_FIELDS = re.compile(rb"\s*=(?:LDR|00\d) [^\r\n]*[\r\n]+=\w{3} ")
_LEADER_LINE = re.compile(rb"^=LDR ", re.MULTILINE)
_ENDINGS = (".mrk", ".mrk8")


def _recognises(start: FileStart) -> bool:
    if _FIRST_FIELDS.match(start.text):
        return True
    return start.name.endswith(_ENDINGS) and bool(_LEADER_LINE.search(start.text))


def _read_file(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    from .marc.text_form import read_text_form

    return read_text_form(source)


READER = Reader(name="MarcEdit text", endings=_ENDINGS, recognises=_recognises, read_file=_read_file)
