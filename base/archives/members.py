"""Folders, archives and compressed files, opened one member at a time. No member's name is used as a path."""

import bz2
import gzip
import io
import lzma
import os
import re
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from ..errors import InputError
from .streams import CHUNK, READ_FAULTS, Input, SizeLimits, UnpackingLimit, unreadable

# A member's place, for messages, and the way to open it.
Member = tuple[str, Callable[[], AbstractContextManager[Input]]]

_MAX_LAYERS = 5
_ZIP_FAULTS = (*READ_FAULTS, ValueError, NotImplementedError)
_DECOMPRESSORS: dict[re.Pattern[bytes], Callable[[IO[bytes]], io.BufferedIOBase]] = {
    re.compile(rb"\x1f\x8b"): lambda stream: gzip.GzipFile(fileobj=stream),
    re.compile(rb"\xfd7zXZ\x00"): lzma.LZMAFile,
    re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P)"): bz2.BZ2File,
}


@contextmanager
def open_file(path: Path, where: str, settings: SizeLimits, name: str = "") -> Iterator[Input]:
    try:
        size = path.stat().st_size
        file = path.open("rb")
    except OSError as error:
        raise unreadable(where, error) from error
    with file:
        yield Input(file, where, name or path.name, path, UnpackingLimit(where, size, settings))


def archive_kind(head: bytes) -> str:
    """Tells "zip" or "tar" from the first bytes; empty for anything else."""
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    if head[257:262] == b"ustar":
        return "tar"
    return ""


def decompressed(source: Input) -> Input:
    """The content of a gz, xz or bz2 stream; anything else as it is."""
    for magic, opener in _DECOMPRESSORS.items():
        if magic.match(source.head):
            name = re.sub(r"(?i)\.(gz|xz|bz2)$", "", source.name)
            return decompressed(_inner(source, opener(source), source.where, name))  # type: ignore[arg-type]
    return source


def folder_members(folder: Path, where: str, settings: SizeLimits, site: Path) -> Iterator[Member]:
    yield from folder_contents(folder, where, settings, site).values()


def folder_contents(folder: Path, where: str, settings: SizeLimits, skipped: Path) -> dict[str, Member]:
    """The files at any depth, by their path within `folder`. The folder `skipped` is not entered."""
    contents: dict[str, Member] = {}
    for name in sorted(_file_names(folder, skipped), key=_natural_order):
        path = folder / name
        # A pipe or device would block; a broken link is reported when it is opened.
        if not _is_clutter(name) and (path.is_file() or not path.exists()):
            place = _place(where.rstrip("/"), name)
            contents[name] = (place, partial(open_file, path, place, settings))
    return contents


@contextmanager
def archive_contents(source: Input, scratch: Path) -> Iterator[dict[str, Member]]:
    """The members of a zip or tar by name, for a reader that must see all the names before it chooses.

    Of two members with one name the later counts, as when the archive is unpacked.
    """
    with source.on_disk(scratch) as path:
        if archive_kind(source.head) == "zip":
            with _open_zip(source, path) as zip_file:
                yield {entry.filename: _zip_member(source, zip_file, entry) for entry in _zip_files(zip_file)}
        else:
            with _faults_explained(source.where):
                tar_file = tarfile.open(path, "r:", tarinfo=_StrictEntry)  # noqa: SIM115
            with tar_file:
                yield {
                    entry.name: _tar_member(source, tar_file, entry) for entry in _tar_files(source, tar_file)
                }


def is_workbook(path: Path) -> bool:
    """xlsx and ods files are zip archives too."""
    try:
        with zipfile.ZipFile(path) as archive:
            return bool({"[Content_Types].xml", "META-INF/manifest.xml"} & set(archive.namelist()))
    except _ZIP_FAULTS:
        return False


def zip_members(source: Input, path: Path) -> Iterator[Member]:
    with _open_zip(source, path) as archive:
        for entry in _zip_files(archive):
            yield _zip_member(source, archive, entry)


def tar_members(source: Input) -> Iterator[Member]:
    """In the archive's own order, with no copy on disk. Each must be read before the next is asked for."""
    stream = io.BufferedReader(source, CHUNK)
    with (
        _faults_explained(source.where),
        tarfile.open(fileobj=stream, mode="r|", tarinfo=_StrictEntry) as archive,
    ):
        for entry in _tar_files(source, archive):
            yield _tar_member(source, archive, entry)


def _inner(
    outer: Input, stream: IO[bytes] | io.BufferedIOBase, where: str, name: str, date: str = ""
) -> Input:
    if outer.layer >= _MAX_LAYERS:
        raise InputError(f"{where} is packed more than {_MAX_LAYERS} layers deep. Unpack it yourself.")
    return Input(stream, where, name, limit=outer.limit, layer=outer.layer + 1, date=date)


def _file_names(folder: Path, skipped: Path) -> Iterator[str]:
    def refuse(error: OSError) -> None:
        raise unreadable(str(error.filename), error)

    # Links are followed, but into each folder only once.
    visited = {skipped.resolve(), folder.resolve()}
    for parent, folders, files in os.walk(folder, onerror=refuse, followlinks=True):
        for name in sorted(folders):
            real = Path(parent, name).resolve()
            if _is_clutter(name) or real in visited:
                folders.remove(name)
            visited.add(real)
        for name in files:
            yield Path(parent, name).relative_to(folder).as_posix()


def _open_zip(source: Input, path: Path) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(path)
    except _ZIP_FAULTS as error:
        raise unreadable(source.where, error) from error


def _zip_files(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    files = [entry for entry in archive.infolist() if not entry.is_dir() and not _is_clutter(entry.filename)]
    return sorted(files, key=lambda entry: _natural_order(entry.filename))


def _zip_member(source: Input, archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Member:
    place = _place(source.where, entry.filename)

    @contextmanager
    def open_member() -> Iterator[Input]:
        try:
            stream = archive.open(entry)
        except RuntimeError as error:
            raise InputError(
                f"{place} is encrypted or packed in an unknown way. Unpack it yourself."
            ) from error
        except _ZIP_FAULTS as error:
            raise unreadable(place, error) from error
        year, month, day = entry.date_time[:3]
        with stream:
            yield _inner(source, stream, place, entry.filename, f"{year}-{month:02}-{day:02}")

    return place, open_member


def _tar_files(source: Input, archive: tarfile.TarFile) -> Iterator[tarfile.TarInfo]:
    with _faults_explained(source.where):
        for entry in archive:
            if entry.isfile() and not _is_clutter(entry.name):
                yield entry


def _tar_member(source: Input, archive: tarfile.TarFile, entry: tarfile.TarInfo) -> Member:
    place = _place(source.where, entry.name)

    @contextmanager
    def open_member() -> Iterator[Input]:
        yield _inner(source, archive.extractfile(entry) or io.BytesIO(), place, entry.name)

    return place, open_member


@contextmanager
def _faults_explained(where: str) -> Iterator[None]:
    try:
        yield
    except READ_FAULTS as error:
        raise unreadable(where, error) from error


class _StrictEntry(tarfile.TarInfo):
    """tarfile takes a damaged or missing header for the end of the archive."""

    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> "_StrictEntry":
        try:
            return super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            if type(error).__name__ == "EOFHeaderError":
                raise
            raise tarfile.ReadError(str(error)) from error


def _is_clutter(name: str) -> bool:
    """What operating systems and office programs leave beside people's files."""
    for part in PurePosixPath(name).parts:
        if part.startswith((".", "~$")) and part != "..":
            return True
        if part.lower() in ("__macosx", "thumbs.db", "desktop.ini"):
            return True
    return False


def _natural_order(name: str) -> tuple[str, str]:
    """page2 before page10, since of two records with one identifier the later wins."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.lower()), name


def _place(container: str, name: str) -> str:
    """For messages, which must be printable even if the name is in no known encoding."""
    return f"{container}/{name}".encode("utf-8", "replace").decode()
