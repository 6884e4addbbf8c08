"""A document's bytes as text, in the encoding that it marks or declares."""

import codecs
import re
from collections.abc import Iterable, Iterator

from ...base.errors import InputError
from .documents import VocabularyDocument, explained

_BLOCK = 1 << 18
_LONGEST_LINE = 16 << 20
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,60}encoding\s*=\s*["']([\w.:-]+)""")


def text_blocks(document: VocabularyDocument) -> Iterator[str]:
    with explained(document.place):
        data = document.stream.read(_BLOCK)
        encoding = _encoding(data)
        try:
            b"x".decode(encoding, "ignore")
        except (LookupError, UnicodeError):
            raise InputError(
                f"{document.place} has the unknown encoding {encoding}. Save it as UTF-8."
            ) from None
        decoder, line = codecs.getincrementaldecoder(encoding)(), 1
        while True:
            try:
                text = decoder.decode(data, final=not data)
            except UnicodeDecodeError as error:
                line += error.object.count(b"\n", 0, error.start)
                raise InputError(f"{document.place}, line {line}: {_fault(data, encoding)}") from error
            if text:
                yield text
            if not data:
                return
            line += text.count("\n")
            data = document.stream.read(_BLOCK)


def lines(place: str, blocks: Iterable[str]) -> Iterator[str]:
    rest = ""
    for block in blocks:
        text = rest + block
        # The line feed of a CRLF may be in the next block.
        held = "\r" if text.endswith("\r") else ""
        *whole, rest = re.split(r"\r\n?|\n", text.removesuffix("\r"))
        rest += held
        yield from whole
        if len(rest) > _LONGEST_LINE:
            raise InputError(
                f"{place} has a line of over {_LONGEST_LINE >> 20} MB. Check that it is the right file."
            )
    if rest:
        yield rest.removesuffix("\r")


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if head[:4].count(0) == 2 and head[0:1] != head[1:2]:
        return "utf-16-le" if head[0] else "utf-16-be"
    declared = found[1].decode().lower() if (found := _DECLARED.match(head)) else "utf-8"
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    return "utf-8" if declared.startswith("utf") else declared


def _fault(data: bytes, encoding: str) -> str:
    if not data:
        return "the file is truncated in the middle of a character. Download it again."
    if b"\0" in data and encoding == "utf-8":
        return "this is not a text file. Give SKOS as Turtle, RDF/XML, N-Triples or JSON-LD."
    return f"the text is not {encoding.removesuffix('-sig').upper()}. Save the file as UTF-8."
