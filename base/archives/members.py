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


def decompressed(source: Input) -> Input:
    """The content of a gz, xz or bz2 stream; anything else as it is."""
    for magic, opener in _DECOMPRESSORS.items():
        if magic.match(source.head):
            name = re.sub(r"(?i)\.(gz|xz|bz2)$", "", source.name)
            return decompressed(_inner(source, opener(source), source.where, name))  # type: ignore[arg-type]
    return source


def _inner(outer: Input, stream: IO[bytes] | io.BufferedIOBase, where: str, name: str) -> Input:
    if outer.layer >= _MAX_LAYERS:
        raise InputError(f"{where} is packed more than {_MAX_LAYERS} layers deep. Unpack it yourself.")
    return Input(stream, where, name, None, outer.allowance, outer.layer + 1)


def folder_members(folder: Path, where: str, settings: SizeLimits, site: Path) -> Iterator[Member]:
    def refuse(error: OSError) -> None:
        raise unreadable(str(error.filename), error)

    names = []
    visited = {site.resolve(), folder.resolve()}
    for parent, folders, files in os.walk(folder, onerror=refuse, followlinks=True):
        for name in sorted(folders):
            real = Path(parent, name).resolve()
            if _is_clutter(name) or real in visited:
                folders.remove(name)
            visited.add(real)
        names += [Path(parent, name).relative_to(folder).as_posix() for name in files]
    for name in sorted(names, key=_natural_order):
        path = folder / name
        # A pipe or device would block; a broken link is reported when it is opened.
        if not _is_clutter(name) and (path.is_file() or not path.exists()):
            place = _printable(f"{where.rstrip('/')}/{name}")
            yield place, partial(open_file, path, place, settings)


def is_workbook(path: Path) -> bool:
    """xlsx and ods files are zip archives too."""
    try:
        with zipfile.ZipFile(path) as archive:
            return bool({"[Content_Types].xml", "META-INF/manifest.xml"} & set(archive.namelist()))
    except (*READ_FAULTS, ValueError, NotImplementedError):
        return False


def zip_members(source: Input, path: Path) -> Iterator[Member]:
    @contextmanager
    def member(entry: zipfile.ZipInfo, place: str) -> Iterator[Input]:
        try:
            stream = archive.open(entry)
        except RuntimeError as error:
            raise InputError(
                f"{place} is encrypted or packed in an unknown way. Unpack it yourself."
            ) from error
        except (*READ_FAULTS, ValueError) as error:
            raise unreadable(place, error) from error
        with stream:
            yield _inner(source, stream, place, entry.filename)

    try:
        archive = zipfile.ZipFile(path)
    except (*READ_FAULTS, ValueError, NotImplementedError) as error:
        raise unreadable(source.where, error) from error
    with archive:
        for entry in sorted(archive.infolist(), key=lambda entry: _natural_order(entry.filename)):
            if not entry.is_dir() and not _is_clutter(entry.filename):
                place = _printable(f"{source.where}/{entry.filename}")
                yield place, partial(member, entry, place)


def tar_members(source: Input) -> Iterator[Member]:
    """In the archive's own order, as it can be read only once."""

    @contextmanager
    def member(entry: tarfile.TarInfo, place: str) -> Iterator[Input]:
        yield _inner(source, archive.extractfile(entry) or io.BytesIO(), place, entry.name)

    try:
        with tarfile.open(
            fileobj=io.BufferedReader(source, CHUNK), mode="r|", tarinfo=_StrictEntry
        ) as archive:
            for entry in archive:
                if entry.isfile() and not _is_clutter(entry.name):
                    place = _printable(f"{source.where}/{entry.name}")
                    yield place, partial(member, entry, place)
    except READ_FAULTS as error:
        raise unreadable(source.where, error) from error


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
    return any(
        (part.startswith((".", "~$")) and part != "..")
        or part.lower() in ("__macosx", "thumbs.db", "desktop.ini")
        for part in PurePosixPath(name).parts
    )


def _natural_order(name: str) -> tuple[str, str]:
    """page2 before page10, since of two records with one identifier the later wins."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.lower()), name


def _printable(place: str) -> str:
    return place.encode("utf-8", "replace").decode()
