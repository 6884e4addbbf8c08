"""The records of a file, an archive or a folder."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from ...base.archives import members as containers
from ...base.archives.streams import Input, LimitError, unreadable
from ...base.errors import InputError
from ...ontology.record import Notice, ReadResult, SetAside
from .detection import reader_for
from .file_start import FileStart
from .first_release import held_if_new
from .reader import NoRecordsError, Reader, ReadOptions
from .registry import format_names, record_endings
from .simple_archive import ArchiveItems, may_be_in_tar
from .tables import read_table
from .xml.document import xpath_reader
from .xml.files import read_xml

_SKIPPED = "skipped-file"


def read_path(path: Path, where: str, options: ReadOptions, name: str = "") -> Iterator[ReadResult]:
    """The records of a file, archive or folder. An InputError may come after some of them."""
    try:
        is_folder = path.is_dir()
    except OSError as error:
        raise unreadable(where, error) from error
    if is_folder:
        members = list(containers.folder_members(path, where, options.settings, options.scratch.parent))
        yield from _read_members(members, _items_among(members), where, options)
    else:
        with containers.open_file(path, where, options.settings, name) as source:
            yield from read_stream(source, options)


def read_stream(source: Input, options: ReadOptions, *, is_member: bool = False) -> Iterator[ReadResult]:
    source = containers.decompressed(source)
    # A README beside the records is no loss. A page.xml that holds an error page is.
    dispensable = is_member and not _promises_records(source)
    if containers.archive_kind(source.head) == "zip":
        with _faults_mean_no_records(dispensable):
            yield from _read_zip(source, options)
        return
    if containers.archive_kind(source.head) == "tar":
        yield from _read_tar(source, options)
        return
    start = FileStart(source.head, source.name)
    if start.is_xml() and xpath_reader(options.mapping):
        yield from read_xml(source, source.where, options.settings, options.prefix, options.mapping)
        return
    reader = reader_for(start)
    if reader is None:
        raise _refusal(source, start)
    with _faults_mean_no_records(dispensable and reader.often_not_records):
        results = _read_with(reader, source, options)
        if options.hold_new:
            results = held_if_new(results, reader, start)
        yield from results


def _read_with(reader: Reader, source: Input, options: ReadOptions) -> Iterable[ReadResult]:
    if reader.read_file:
        return reader.read_file(source, options)
    return read_xml(source, source.where, options.settings, options.prefix)


def _promises_records(source: Input) -> bool:
    return source.name.lower().endswith(record_endings())


def _refusal(source: Input, start: FileStart) -> InputError:
    what = "is not metadata in a known format" if start.text.strip() else "is empty"
    message = f"{source.where} {what}. Ordito reads {format_names()}."
    return InputError(message) if _promises_records(source) else NoRecordsError(message)


@contextmanager
def _faults_mean_no_records(applies: bool) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if applies and not isinstance(error, LimitError):
            raise NoRecordsError(str(error)) from error
        raise


def _read_zip(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    with source.on_disk(options.scratch) as path:
        if containers.is_workbook(path):
            yield from read_table(path, source.where, options.mapping, options.hold_new)
        else:
            items = _items_among(containers.zip_members(source, path))
            yield from _read_members(containers.zip_members(source, path), items, source.where, options)


def _read_tar(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    """As a stream, unless it may be a Simple Archive, whose names must all be known first."""
    if not may_be_in_tar(source.head):
        yield from _read_members(containers.tar_members(source), ArchiveItems(()), source.where, options)
        return
    with containers.archive_contents(source, options.scratch) as contents:
        members = list(contents.values())
        yield from _read_members(members, _items_among(members), source.where, options)


def _items_among(members: Iterable[containers.Member]) -> ArchiveItems:
    return ArchiveItems(place for place, _ in members)


def _read_members(
    members: Iterable[containers.Member], items: ArchiveItems, where: str, options: ReadOptions
) -> Iterator[ReadResult]:
    found = False
    example = ""
    read = partial(_read_member, options=options)
    for member in members:
        place, _ = member
        results = items.add(member, read) if items.has(place) else read(member)
        for result in results:
            if not isinstance(result, Notice):
                found = True
            elif result.kind == _SKIPPED and not example:
                example = f"For example: {result.message}"
            yield result
    if not found:
        hint = example or f"Ordito reads {format_names()}."
        raise NoRecordsError(f"No file in {where} holds records. {hint}")


def _read_member(member: containers.Member, options: ReadOptions) -> Iterator[ReadResult]:
    """A bad member is reported, and does not stop the others."""
    place, open_member = member
    had_records = False
    try:
        with open_member() as source:
            for result in read_stream(source, options, is_member=True):
                had_records = had_records or not isinstance(result, Notice)
                yield result
    except LimitError:
        raise
    except InputError as error:
        if isinstance(error, NoRecordsError) and not had_records:
            yield Notice(_SKIPPED, place, str(error))
        else:
            yield SetAside(place, str(error), b"")
