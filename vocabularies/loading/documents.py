"""Which of the files in a folder or archive belong to the vocabulary, each as a stream."""

import io
import re
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import IO

from ...base.archives.members import (
    Member,
    archive_contents,
    archive_kind,
    decompressed,
    folder_contents,
    open_file,
)
from ...base.archives.streams import CHUNK, Input, SizeLimits
from ...base.progress import Progress

_MOST_NAMED = 10
_COMPRESSED = re.compile(r"\.(gz|xz|bz2)$")
_READABLE = re.compile(r"\.(ttl|turtle|trig|n3|nt|nq|rdfs?|owl|skos|xml|json(ld|l)?|ndjson|zip|tar|tgz)$")
ICONCLASS_FILE = re.compile(r"(?:notations|keys|(te?xt|kw)_([a-z]{2,3})(?:_(.+))?)\.txt")
# Getty's provenance, which is most of a dump and has nothing that an edition keeps.
_GETTY_UNUSED = re.compile(
    r"[a-z]+out_(source|contrib|revision|termstest|orderedcoll|lang_sameas|agenttypes|nationality|event).*\.nt"
)
_BESIDE_DATA = re.compile(
    r"\..*|(licen[cs]e|readme|copying|citation)(\.txt|\.md|\.cff)?|all_notations|thumbs\.db"
)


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


def documents(
    inputs: Sequence[Path], scratch: Path, limits: SizeLimits, progress: Progress
) -> Generator[VocabularyDocument, None, None]:
    """Each stream is valid until the next document is asked for."""
    for path in inputs:
        if path.is_dir():
            contents = folder_contents(path, str(path), limits, skipped=scratch)
            yield from _member_documents(str(path), contents, scratch, progress)
        # A pattern such as data/* also names the licence.
        elif len(inputs) == 1 or not _is_unused(_own_name(path.name)):
            with open_file(path, str(path), limits) as source:
                yield from _file_documents(source, scratch, progress, named=True)


def _file_documents(
    source: Input, scratch: Path, progress: Progress, *, named: bool
) -> Iterator[VocabularyDocument]:
    content = decompressed(source)
    if archive_kind(content.head):
        with archive_contents(content, scratch) as contents:
            yield from _member_documents(source.where, contents, scratch, progress)
    else:
        stream = io.BufferedReader(content, CHUNK)
        yield VocabularyDocument(source.where, _own_name(source.name), stream, named, source.date)


def _member_documents(
    place: str, contents: dict[str, Member], scratch: Path, progress: Progress
) -> Iterator[VocabularyDocument]:
    for member in _chosen(place, list(contents), progress):
        _, open_member = contents[member]
        with open_member() as source:
            yield from _file_documents(source, scratch, progress, named=False)


def _chosen(place: str, members: list[str], progress: Progress) -> list[str]:
    names = {member: _own_name(member) for member in members}
    candidates = [member for member in members if not _is_unused(names[member])]
    if len(candidates) == 1:
        # The only file is the vocabulary, whatever it is called.
        return candidates
    # ICONCLASS's repository also holds scripts and a bibliography.
    is_iconclass = "notations.txt" in names.values()
    chosen, skipped = [], []
    for member in candidates:
        if _is_read(names[member], is_iconclass):
            chosen.append(member)
        else:
            skipped.append(member)
    if skipped:
        wanted = "ICONCLASS's texts (txt_en_4.txt, kw_en_4.txt)" if is_iconclass else "RDF"
        progress.warn(f"{place}: {_not_named_as(wanted, skipped)}")
    return chosen


def _is_read(name: str, is_iconclass: bool) -> bool:
    if ICONCLASS_FILE.fullmatch(name):
        return True
    return not is_iconclass and _READABLE.search(name) is not None


def _not_named_as(wanted: str, skipped: list[str]) -> str:
    # Text files are the likeliest to be missed.
    named = sorted(skipped, key=lambda member: not _own_name(member).endswith(".txt"))[:_MOST_NAMED]
    return f"{len(skipped)} files are not named as {wanted} and were skipped, such as {', '.join(named)}."


def _own_name(member: str) -> str:
    name = PureWindowsPath(member).name  # Takes either kind of slash.
    return _COMPRESSED.sub("", name.lower())


def _is_unused(name: str) -> bool:
    return bool(_GETTY_UNUSED.fullmatch(name) or _BESIDE_DATA.fullmatch(name))
