"""A MARC record's fields, and the punctuation that cataloguers put between their parts."""

import html
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from ....base.text import fold
from .charsets import restore_escapes, undo_double_encoding

# Non-sorting marks, direction marks and other controls; also the markers that SBN and Aleph type for them.
_INVISIBLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u200e\u200f\u202a-\u202e\ufeff]")
_NON_SORTING = re.compile(r"<<([^<>]{1,20})>>")
# MARC-8 writes what it lacks as &#x…; and records that went through XML keep its entities.
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|#\d{2,7}|#x[0-9A-Fa-f]{2,6});|&#x[0-9A-Fa-f]{4}\b")
_CYRILLIC_TWINS = str.maketrans("асеорху", "aceopxy")
_ABBREVIATION = re.compile(
    r"(?:^|[\s.(\[-])(?:[^\W\d_]|ca|cent|co|corp|dept|ed|eds|etc|ill|inc|jr|sr|st|dr|mr|mrs|ltd|bros|pp|vol)\.$",
    re.IGNORECASE,
)


class MarcField(NamedTuple):
    tag: str
    indicators: str = "  "
    subfields: tuple[tuple[str, str], ...] = ()
    # The text of a control field.
    data: str = ""

    def each(self, codes: str) -> list[str]:
        return [text for code, text in self.subfields if code in codes and text]

    def first(self, codes: str) -> str:
        return next(iter(self.each(codes)), "")

    def joined(self, codes: str) -> str:
        return " ".join(self.each(codes))

    def punctuated(self, marks: dict[str, str]) -> str:
        """The subfields named in `marks`, each after its mark unless the cataloguer typed one."""
        text = ""
        for code, part in self.subfields:
            if code in marks and part:
                if not text or part[0] == ",":
                    text = text.rstrip(",") + part
                else:
                    text += (" " if text[-1] in ":;/=,." or part[0] in ":;/=(" else marks[code]) + part
        return trim(text)


class Marc(NamedTuple):
    leader: str
    fields: list[MarcField]

    def tagged(self, *tags: str) -> Iterator[MarcField]:
        return (field for field in self.fields if field.tag in tags)

    def control(self, tag: str) -> str:
        return next((field.data for field in self.tagged(tag)), "")


def subfield_code(written: str) -> str:
    """The code that was meant by one with an accent, or by its twin on a Cyrillic keyboard."""
    if written.isascii():
        return written
    plain = fold(written).translate(_CYRILLIC_TWINS)
    return plain if len(plain) == 1 and plain.isascii() else written


def clean(text: str) -> str:
    if not text.isascii():
        text = undo_double_encoding(text)
    if "&" in text:
        text = _ENTITY.sub(lambda found: html.unescape(found[0]), text)
    if "$1" in text:
        text = restore_escapes(text)
    if "<<" in text:
        text = _NON_SORTING.sub(r"\1", text)
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def trim(text: str) -> str:
    """Without the ISBD mark that ends it. The full stop of an initial or an abbreviation stays."""
    text = text.rstrip(" /:;,=+").lstrip(" ,:;=")
    if text.endswith(".") and not text.endswith("..") and not _ABBREVIATION.search(text[-7:]):
        text = text[:-1].rstrip(" /:;,=")
    # A bracket that opens in one subfield often closes in another.
    if text.endswith("]") and "[" not in text:
        return text[:-1]
    return text[1:] if text.startswith("[") and "]" not in text else text
