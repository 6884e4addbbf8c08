"""Finding the elements of the registered XML formats, before a record is parsed and after."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from lxml import etree

from .. import dublin_core, registry
from ..reader import Reader
from .names import LOCAL_NAMES, NO_NAMESPACE, is_field, split_name


class XmlFormats:
    """Dublin Core is not among them: it is what a record is read as when none of them is found."""

    def __init__(self, readers: tuple[Reader, ...]) -> None:
        self._by_element: dict[str, list[Reader]] = defaultdict(list)
        self._by_children: list[tuple[Reader, list[str]]] = []
        # In lxml's notation, every tag that is a sign of one of the formats.
        self._tags: list[str] = []
        for reader in readers:
            if reader is not dublin_core.READER:
                self._add(reader)

    def _add(self, reader: Reader) -> None:
        for name in reader.elements:
            self._by_element[name].append(reader)
            self._tags += [f"{{{namespace}}}{name}" for namespace in _namespaces(reader) or ("*",)]
        if reader.children:
            tags = ["{*}" + name for name in reader.children]
            self._by_children.append((reader, tags))
            self._tags += tags

    def named(self, namespace: str, local: str) -> list[Reader]:
        """The readers that have such a record element, whatever their markers."""
        readers = self._by_element.get(local, ())
        return [reader for reader in readers if not reader.namespaces or namespace in _namespaces(reader)]

    def occur_in(self, tree: etree._Element) -> bool:
        """One quick pass over many records, which spares Dublin Core the search in each."""
        return bool(self._tags) and next(tree.iter(*self._tags), None) is not None

    def outermost(self, element: etree._Element, data: bytes) -> Iterator[tuple[Reader, etree._Element]]:
        """The record elements at or below `element` that are inside no other. `data` is its XML."""
        if reader := self._reader_of(element, data):
            yield reader, element
        elif not _is_dublin_core(element):
            for child in element.iterchildren("*"):
                # OAI-PMH's <about> describes the record, not the object.
                if LOCAL_NAMES[child.tag] not in ("header", "about"):
                    yield from self.outermost(child, data)

    def _reader_of(self, element: etree._Element, data: bytes) -> Reader | None:
        for reader in self.named(*split_name(element.tag)):
            if reader.marker in data:
                return reader
        for reader, tags in self._by_children:
            if next(element.iterchildren(*tags), None) is not None:
                return reader
        return None


def xml_formats() -> XmlFormats:
    return _indexed(registry.READERS)


_indexed = cache(XmlFormats)


def _namespaces(reader: Reader) -> tuple[str, ...]:
    if "" in reader.namespaces:
        return (*reader.namespaces, *NO_NAMESPACE)
    return reader.namespaces


def _is_dublin_core(element: etree._Element) -> bool:
    if LOCAL_NAMES[element.tag] not in dublin_core.READER.elements:
        return False
    return any(is_field(child.tag) for child in element.iterchildren("*"))
