"""MARC21 and UNIMARC, binary and XML."""

import io
import re
from collections.abc import Iterator

from lxml import etree

from ....base.archives.streams import CHUNK, Input
from ....ontology.record import ReadResult
from ..file_start import FileStart
from ..reader import ElementContext, OaiFormat, Reader, ReadOptions

_ENDINGS = (".mrc", ".marc")
_END_OF_FIELD = b"\x1e"
_LEADER = re.compile(rb"(?:\xef\xbb\xbf)?\s*[\d ]{5}[ -~]{7}[\d ]{5}[ -~]{7}\d{12}")


def _starts_with_leader(start: FileStart) -> bool:
    return bool(_LEADER.match(start.data)) and _END_OF_FIELD in start.data


def _is_named_marc(start: FileStart) -> bool:
    """A damaged first record does not spoil the others."""
    return start.name.endswith(_ENDINGS) and _END_OF_FIELD in start.data and not start.is_xml()


def _read_file(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    from .records import read_marc

    return read_marc(io.BufferedReader(source, CHUNK), source.where)


def _read_element(element: etree._Element, context: ElementContext) -> Iterator[ReadResult]:
    from .records import keyed, marcxml_record

    results = marcxml_record(element, context.where)
    return results if context.identifier else keyed(results, context.where)


READER = Reader(
    name="MARC",
    endings=_ENDINGS,
    recognises=_starts_with_leader,
    may_read=_is_named_marc,
    read_file=_read_file,
    children=("leader", "controlfield", "datafield"),
    read_element=_read_element,
    # oai_marc is an older format with other elements.
    oai_formats=(OaiFormat(30, r"(?!oai_marc$).*marc(21|xml)?|.*marcxchange.*", r"MARC21/slim|marcxchange"),),
)
