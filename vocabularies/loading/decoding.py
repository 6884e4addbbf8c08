"""A document's bytes as text, in the encoding that it marks or declares."""

import codecs
import io
from collections.abc import Iterable, Iterator

from ...base.encodings.marks import marked_encoding
from ...base.encodings.markup import declared_encoding
from ...base.errors import InputError
from .documents import VocabularyDocument

_BLOCK = 1 << 18
_LONGEST_LINE = 16 << 20


def text_blocks(document: VocabularyDocument) -> Iterator[str]:
    """No code page is guessed: RDF that declares none is UTF-8, and a wrong label would spread to records."""
    data = document.stream.read(_BLOCK)
    encoding = marked_encoding(data) or declared_encoding(data.lstrip(), document.place)
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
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
    for text in whole_lines(place, blocks):
        yield from text.removesuffix("\n").split("\n")


def whole_lines(place: str, blocks: Iterable[str]) -> Iterator[str]:
    """The text again, cut only after line ends, which all become line feeds."""
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    rest = ""
    for block in blocks:
        whole, end, rest = (rest + newlines.decode(block)).rpartition("\n")
        if end:
            yield whole + end
        if len(rest) > _LONGEST_LINE:
            raise InputError(
                f"{place} has a line of over {_LONGEST_LINE >> 20} MB. Check that it is the right file."
            )
    rest += newlines.decode("", final=True)
    if rest:
        yield rest


def _fault(data: bytes, encoding: str) -> str:
    if not data:
        return "the file is truncated in the middle of a character. Download it again."
    if b"\0" in data and encoding == "utf-8":
        return "this is not a text file. Give SKOS as Turtle, RDF/XML, N-Triples or JSON-LD."
    return f"the text is not {encoding.removesuffix('-sig').upper()}. Save the file as UTF-8."
