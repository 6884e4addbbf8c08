"""Finding aids in EAD 2002 and EAD3: a record for each unit of description."""

from collections.abc import Iterator

from lxml import etree

from ....base.archives.streams import Input
from ....ontology.record import ReadResult
from ..reader import ElementContext, OaiFormat, Reader, ReadOptions


def _read_file(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    from .finding_aid import read_ead_file

    return read_ead_file(source, options.settings.max_record_mb << 20)


def _read_element(element: etree._Element, context: ElementContext) -> list[ReadResult]:
    from .finding_aid import read_ead_element

    return read_ead_element(element, context)


READER = Reader(
    name="EAD",
    recognises=lambda start: start.root in ("ead", "eadgrp"),
    read_file=_read_file,
    elements=("ead",),
    read_element=_read_element,
    oai_formats=(OaiFormat(75, r"(oai_|ape_?)?ead(3|2002)?", r"1-931666-22-9|ead3\.archivists\.org"),),
)
