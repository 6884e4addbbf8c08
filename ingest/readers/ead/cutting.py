"""Cutting a finding aid at its units' tags, and parsing each unit alone, so that one spoils no other."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from ....base.encodings.markup import declared_encoding, decode
from ....base.errors import InputError
from ..xml.formats import xml_formats
from ..xml.repair import Repair
from ..xml.splitter import Splitter

# A damaged tag still counts, since it may be the one that marks a series as internal.
_LANDMARK = re.compile(
    rb"""<(?:(!--|!\[CDATA\[)|(/?)(?:[\w.-]++:)?(c|c[01]\d|dsc|archdesc|ead)(?=[\s/><])"""
    rb"""(?:"[^"<]*+"|'[^'<]*+'|[^<>])*+>?)"""
)
_TERMINATORS = {b"!--": b"-->", b"![CDATA[": b"]]>"}
# Enough of a chunk's end to hold the start of a landmark.
_OVERLAP = 200
_POSITION = re.compile(r",? line \d+(?:, column \d+)?")


class Cut(NamedTuple):
    """A tag of the hierarchy or, with no name, what lies between two of them."""

    data: bytes
    name: bytes = b""
    is_end: bool = False


def cuts(chunks: Iterator[bytes], where: str, limit: int) -> Iterator[Cut]:
    rest = b""
    for chunk in chunks:
        data = rest + chunk
        found, used = _whole_cuts(data)
        yield from found
        rest = data[used:]
        if len(rest) > limit:
            raise InputError(
                f"{where} has a tag, comment or CDATA section that is not closed within {limit >> 20} MB "
                "(harvest.max_record_mb). Ask for a corrected copy."
            )
    found, used = _whole_cuts(rest + b"<")
    yield from found
    yield Cut(rest[used:])


def _whole_cuts(data: bytes) -> tuple[list[Cut], int]:
    """The cuts that the next chunk cannot change, and how many bytes they take."""
    found = []
    used = position = 0
    while landmark := _LANDMARK.search(data, position):
        start = landmark.start()
        if landmark[1]:
            position = data.find(_TERMINATORS[landmark[1]], landmark.end())
        elif data.find(b"<", landmark.end()) < 0:
            # The tag may go on, even after a ">", which is allowed in an attribute.
            position = -1
        else:
            found += [Cut(data[used:start]), Cut(landmark[0], landmark[3], bool(landmark[2]))]
            used = position = landmark.end()
        if position < 0:
            return [*found, Cut(data[used:start])], start
    end = max(position, len(data) - _OVERLAP)
    return [*found, Cut(data[used:end])], end


class UnitParser:
    """Parses with the encoding and the plain-text entities that the file's prologue declares."""

    def __init__(self, prologue: bytes, where: str, *, is_utf8: bool) -> None:
        self._encoding = "utf-8" if is_utf8 else declared_encoding(prologue.lstrip(), where)
        splitter = Splitter(
            iter([prologue]), where, len(prologue) + 1, self._encoding, xml_formats(), fixed=True
        )
        list(splitter)
        self._entities = splitter.entities
        self._strict, self._lenient = (
            etree.XMLParser(
                resolve_entities=False,
                no_network=True,
                remove_comments=True,
                remove_pis=True,
                collect_ids=False,
                recover=recover,
            )
            for recover in (False, True)
        )

    def parse(self, data: bytes, namespaces: bytes) -> tuple[etree._Element, list[str]]:
        """The element, and the repairs that it took. Raises ValueError if it cannot be mended."""
        text, recoded = decode(data, self._encoding)
        repairs = [recoded] if recoded else []
        opening = f"<w{namespaces.decode('latin-1')}"
        try:
            return etree.fromstring(f"{opening}>{text}</w>".encode(), self._strict)[0], repairs
        except etree.XMLSyntaxError:
            repair = Repair(self._entities)
            text = repair.mend(text)
        # A DTD declares xlink, so files that have one often do not.
        opening += repair.declarations(opening)
        try:
            return etree.fromstring(f"{opening}>{text}</w>".encode(), self._strict)[0], [
                *repairs,
                *repair.done,
            ]
        except etree.XMLSyntaxError as error:
            raise ValueError(f"it is not well-formed XML ({_POSITION.sub('', error.msg).strip()})") from None

    def salvage(self, data: bytes, namespaces: bytes) -> etree._Element:
        """What can be made of a broken element. Text may be missing, so it serves only to identify it."""
        text = data.decode(self._encoding, "replace")
        tree = etree.fromstring(f"<w{namespaces.decode('latin-1')}>{text}</w>".encode(), self._lenient)
        if tree is None or not len(tree):
            return etree.Element("c")
        return tree[0]
