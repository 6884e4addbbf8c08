"""What a reader declares about its format, and what it is given to read."""

import io
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from ...base.archives.streams import CHUNK, Input
from ...base.errors import InputError
from ...ontology.record import ReadResult, Value
from ...store.settings.harvest import HarvestSettings
from .file_start import FileStart


class NoRecordsError(InputError):
    """The input is sound but holds no records. In a folder or archive it is passed over."""


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """How a source's files are to be read."""

    settings: HarvestSettings
    scratch: Path
    mapping: Path | None = None
    # The format to take from a static repository that has several.
    prefix: str = ""
    # The file's web address, against which an HTML page's links are resolved.
    url: str = ""
    # The first release harvested the source, so what only newer readers find is marked as private.
    hold_new: bool = False


class ElementContext(NamedTuple):
    """What is known of a record element from outside it."""

    # The file, record and line, for messages.
    where: str
    # The xml:lang in force at the element.
    language: str
    # The XML as it arrived, with its OAI-PMH header if it has one.
    data: bytes
    # From the header; empty if there is none.
    identifier: str


class OaiFormat(NamedTuple):
    """A format as providers list it. They agree on neither prefix nor namespace, so either will do."""

    # A new source takes the richest on offer. Simple Dublin Core has 20, MARC 30 and PICO 70.
    richness: int
    # Regular expressions that ignore case: for the whole prefix, and for any part of the namespace.
    prefix: str = ""
    namespace: str = ""

    def matches(self, prefix: str, namespace: str) -> bool:
        if self.prefix and re.fullmatch(self.prefix, prefix, re.IGNORECASE):
            return True
        return bool(self.namespace and re.search(self.namespace, namespace, re.IGNORECASE))


@dataclass(frozen=True, eq=False, kw_only=True)
class Reader:
    """One format. It needs `recognises` and `read_file`, or `elements` and `read_element`, or all four."""

    # As messages list it.
    name: str
    # File endings that promise records: such a file is reported, not skipped, if it cannot be read.
    endings: tuple[str, ...] = ()

    # Whether a file's content shows it to be of this format.
    recognises: Callable[[FileStart], bool] | None = None
    # Whether it is worth trying on a file that no reader recognises.
    may_read: Callable[[FileStart], bool] | None = None
    # Takes over the whole stream. Without it, the file is cut into XML records.
    read_file: Callable[[Input, ReadOptions], Iterable[ReadResult]] | None = None
    # Files of this kind often hold no records (a README, an index page), and are then skipped in a folder.
    often_not_records: bool = False

    # The local names of its record elements. Of formats inside one another, the outermost is read.
    elements: tuple[str, ...] = ()
    # Their namespaces, with "" for none. If none is given, any will do.
    namespaces: tuple[str, ...] = ()
    # Bytes that the record's XML must hold, where other formats use the same element (rdf:RDF).
    marker: bytes = b""
    # Inside a <record>, an element of any name is of this format if a child has one of these local names.
    children: tuple[str, ...] = ()
    # Gives the Values of the element's record, or whole Records, and any Notices and SetAsides.
    # An InputError or ValueError sets the element aside. The first record takes the header's identifier.
    read_element: Callable[[etree._Element, ElementContext], Iterable[Value | ReadResult]] | None = None
    oai_formats: tuple[OaiFormat, ...] = ()


def read_up_to(source: Input, limit: int) -> bytes:
    """The whole stream, or one byte more than `limit`, which is enough for a reader to refuse it."""
    return io.BufferedReader(source, CHUNK).read(limit + 1)
