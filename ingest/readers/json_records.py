"""JSON and JSON Lines that no other reader knows, read as a table whose columns are dotted paths."""

import re
from collections.abc import Iterator

from ...base.archives.streams import Input
from ...ontology.record import ReadResult
from .file_start import FileStart
from .reader import NoRecordsError, Reader, ReadOptions

_ENDINGS = (".jsonl", ".ndjson")
_START = re.compile(rb'\s*(?:\{\s*["}]|\[\s*(?:\{\s*["}]|\]\s*$))')
# What programs keep beside data. Some have a title and an author, as a record does.
_OF_A_PROGRAM = re.compile(
    r"(?:^|[/\\])(?:package(?:-lock)?|composer|datapackage|codemeta|\.zenodo|[jt]sconfig[\w.]*|"
    r"(?:[^/\\]*[.-])?schema|[^/\\]*\.csv-metadata)\.json$"
)


def is_json(start: FileStart) -> bool:
    return start.name.endswith(_ENDINGS) or bool(_START.match(start.text))


def read_json(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    from .tables.json_table import json_records

    if _OF_A_PROGRAM.search(source.name.lower()):
        raise NoRecordsError(f"{source.where} is a program's own file. If it does hold records, rename it.")
    with source.on_disk(options.scratch) as path:
        yield from json_records(path, source.where, options.mapping, options.hold_new)


READER = Reader(name="JSON", endings=_ENDINGS, recognises=is_json, read_file=read_json)
