"""The documents inside files, folders, archives and compressed files, as streams."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import IO, Any

from ...base.errors import InputError
from ...base.progress import Progress

_MOST_LAYERS = 5
_COMPRESSIONS: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"\xfd7zXZ\x00": lzma.open, b"BZh": bz2.open}
_COMPRESSED = re.compile(r"\.(gz|xz|bz2)$")
_READABLE = re.compile(r"\.(ttl|turtle|trig|n3|nt|nq|rdfs?|owl|skos|xml|json(ld|l)?|ndjson|zip|tar|tgz)$")
ICONCLASS_FILE = re.compile(r"(?:notations|keys|(txt|kw)_([a-z]{2,3})(?:_(.+))?)\.txt")
# Getty's provenance, which is most of a dump and has nothing that an edition keeps.
_GETTY_UNUSED = re.compile(
    r"[a-z]+out_(source|contrib|revision|termstest|orderedcoll|lang_sameas|agenttypes|nationality|event).*\.nt"
)
_BESIDE_DATA = re.compile(
    r"\..*|(licen[cs]e|readme|copying|citation)(\.txt|\.md|\.cff)?|all_notations|thumbs\.db"
)
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)


@dataclass(frozen=True)
class VocabularyDocument:
    # For messages: the path, and the member within it.
    place: str
    # The file's own name in lower case, without .gz or .xz.
    name: str
    stream: IO[bytes]
    # Named by the user, as opposed to found in a folder or archive.
    named: bool = True
    # The date that an archive gives its member.
    date: str = ""


def documents(inputs: Sequence[Path], progress: Progress) -> Iterator[VocabularyDocument]:
    """Each stream is valid until the next document is asked for."""
    for path in inputs:
        named = not path.is_dir()
        if named:
            # A pattern such as data/* also names the licence.
            names = [] if len(inputs) > 1 and _is_unused(_own_name(path.name)) else [""]
        else:
            found = [file.relative_to(path).as_posix() for file in path.rglob("*") if file.is_file()]
            names = _chosen(str(path), found, progress)
        for file in (path / name for name in names):
            with explained(str(file)), file.open("rb") as stream:
                yield from _unpack(
                    VocabularyDocument(str(file), _own_name(file.name), stream, named), 0, progress
                )


@contextmanager
def explained(place: str) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, OSError) as error:
        if isinstance(error, OSError) and error.strerror:
            raise InputError(f"Cannot read {place}: {error.strerror}. Check the path.") from error
        raise InputError(f"{place} is truncated or damaged ({error}). Download it again.") from error


def _unpack(document: VocabularyDocument, depth: int, progress: Progress) -> Iterator[VocabularyDocument]:
    if depth > _MOST_LAYERS:
        raise InputError(f"{document.place} has over {_MOST_LAYERS} layers of packing. Unpack it first.")
    raw: Any = document.stream
    stream = raw if depth == 0 else io.BufferedReader(raw)
    head = stream.peek(512)
    document = replace(document, stream=stream)
    inner: Iterator[VocabularyDocument]
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        inner = _zip_members(document, progress)
    elif head[257:262] == b"ustar":
        inner = _tar_members(document, progress)
    elif opener := next((opener for magic, opener in _COMPRESSIONS.items() if head.startswith(magic)), None):
        inner = iter([replace(document, stream=opener(stream))])
    else:
        yield document
        return
    for member in inner:
        with explained(member.place), member.stream:
            yield from _unpack(member, depth + 1, progress)


def _zip_members(archive: VocabularyDocument, progress: Progress) -> Iterator[VocabularyDocument]:
    with zipfile.ZipFile(archive.stream) as opened:
        members = {member.filename: member for member in opened.infolist() if not member.is_dir()}
        for name in _chosen(archive.place, list(members), progress):
            place = f"{name} in {archive.place}"
            try:
                stream = opened.open(members[name])
            except RuntimeError as error:
                raise InputError(f"Cannot unpack {place}: {error}. Unpack it yourself first.") from error
            date = "{}-{:02}-{:02}".format(*members[name].date_time)
            yield VocabularyDocument(place, _own_name(name), stream, named=False, date=date)


def _tar_members(archive: VocabularyDocument, progress: Progress) -> Iterator[VocabularyDocument]:
    with tarfile.open(fileobj=archive.stream, mode="r:") as opened:
        members = {member.name: member for member in opened if member.isfile()}
        chosen = _chosen(archive.place, list(members), progress)
        # Going back in a compressed stream means reading it again from the start.
        for name in sorted(chosen, key=lambda name: members[name].offset):
            if stream := opened.extractfile(members[name]):
                yield VocabularyDocument(f"{name} in {archive.place}", _own_name(name), stream, named=False)


def _chosen(place: str, members: list[str], progress: Progress) -> list[str]:
    names = {
        member: _own_name(member)
        for member in sorted(members)
        if not any(part[0] == "." or part == "__MACOSX" for part in PurePosixPath(member).parts)
    }
    text_files = [member for member, name in names.items() if ICONCLASS_FILE.fullmatch(name)]
    if "notations.txt" in names.values():
        # ICONCLASS's repository also holds scripts and a bibliography.
        return text_files
    used = [member for member, name in names.items() if not _is_unused(name)]
    chosen = {member for member in used if _READABLE.search(names[member])}.union(text_files)
    if len(used) == 1:
        return used
    if others := [member for member in used if member not in chosen]:
        progress.warn(
            f"{place}: {len(others)} files are not named as RDF and were skipped, such as {others[0]}."
        )
    return sorted(chosen)


def _own_name(member: str) -> str:
    return _COMPRESSED.sub("", member.replace("\\", "/").rpartition("/")[2].lower())


def _is_unused(name: str) -> bool:
    return bool(_GETTY_UNUSED.fullmatch(name) or _BESIDE_DATA.fullmatch(name))
