"""DSpace's Simple Archive Format: a folder for each item, with its fields in files beside its content."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from lxml import etree

from ...base.archives.members import Member
from ...base.errors import InputError
from ...ontology.record import Notice, ReadResult, Record, SetAside, Value
from .dspace_fields import DspaceField, field_values, handle_values, has_address
from .reader import ElementContext, Reader

_MAIN = "dublin_core.xml"
_PART = re.compile(r"dublin_core\.xml|metadata_[\w.-]+\.xml|handle")
_HANDLE = re.compile(r"[\w.]+/[\w./-]+")
_IN_TAR = re.compile(rb"dublin_core\.xml\0|(?:item_\d+/|/contents)\0")


def _read_element(element: etree._Element, context: ElementContext) -> Iterator[Value]:
    schema = element.get("schema", "dc")
    for field in element.iterfind("{*}dcvalue"):
        parts = (schema, field.get("element", ""), field.get("qualifier", ""))
        lang = field.get("language", context.language)
        authority, confidence = field.get("authority", ""), field.get("confidence", "")
        yield from field_values(DspaceField(parts, field.text or "", lang, authority, confidence))


READER = Reader(
    name="DSpace Simple Archive", elements=("dublin_core",), marker=b"dcvalue", read_element=_read_element
)


def may_be_in_tar(head: bytes) -> bool:
    return bool(_IN_TAR.search(head))


class ArchiveItems:
    """The items among the members of a folder or archive, each read when all its parts have come."""

    def __init__(self, places: Iterable[str]) -> None:
        names: dict[str, set[str]] = defaultdict(set)
        for place in places:
            folder, _, name = place.rpartition("/")
            if name == "contents" or _PART.fullmatch(name):
                names[folder].add(name)
        # A dublin_core.xml with none of its companions is a file like any other.
        self._awaited = {
            folder: found - {"contents"}
            for folder, found in names.items()
            if _MAIN in found and len(found) > 1
        }
        self._results: dict[str, list[ReadResult]] = defaultdict(list)
        self._handles: dict[str, str] = {}

    def has(self, place: str) -> bool:
        """An item's content files are never read as records: they may be anything, and restricted."""
        while self._awaited and "/" in place:
            place = place.rpartition("/")[0]
            if place in self._awaited:
                return True
        return False

    def add(self, member: Member, read: Callable[[Member], Iterable[ReadResult]]) -> list[ReadResult]:
        """The item, if this was its last part."""
        folder, _, name = member[0].rpartition("/")
        awaited = self._awaited.get(folder, set())
        if name not in awaited:
            return []
        awaited.remove(name)
        if name == "handle":
            self._handles[folder] = _handle(member)
        elif name == _MAIN:
            self._results[folder][:0] = read(member)
        else:
            self._results[folder] += read(member)
        if awaited:
            return []
        return _item(self._results.pop(folder), self._handles.pop(folder, ""))


def _handle(member: Member) -> str:
    _, open_member = member
    try:
        with open_member() as source:
            text = source.head.decode("utf-8-sig", "replace").strip()
    except InputError:
        return ""
    return text if _HANDLE.fullmatch(text) else ""


def _item(results: list[ReadResult], handle: str) -> list[ReadResult]:
    parts = [result for result in results if isinstance(result, Record)]
    others: list[ReadResult] = [result for result in results if isinstance(result, Notice | SetAside)]
    # The part that cannot be read may be the one that a withholding rule tests.
    if not parts or any(isinstance(result, SetAside) for result in others):
        return others
    return [_merged(parts, handle), *others]


def _merged(parts: list[Record], handle: str) -> Record:
    values = [value for part in parts for value in part.values]
    if handle and not has_address(values):
        values += handle_values(handle)
    original = b"<item>%s</item>" % b"".join(part.original for part in parts)
    return Record("", tuple(values), original=original)
