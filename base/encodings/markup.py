"""From the bytes that providers send to text, whatever their XML declaration claims."""

import codecs
import re
from collections.abc import Iterator

from ..errors import InputError
from .codepages import STRAY_BYTES, WINDOWS_1252, count_non_ascii
from .east_asian import east_asian_code_page, non_ascii_lines
from .marks import wide_encoding

__all__ = ["as_utf8", "ascii_view", "declared_encoding", "decode", "wide_encoding"]

_DECLARED = re.compile(rb"""<\?xml\s[^>]{0,80}?encoding\s*=\s*["']([\w.:-]{1,40})["']""")
_UNDECODED = re.compile("[\udc80-\udcff]+")
_SURROGATE_PAIR = re.compile(rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]")
_TYPICAL_UTF8 = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80")
# Western words never have this many accented letters in a row; Greek and Cyrillic ones do.
_FOREIGN_WORD = re.compile("[\udcc0-\udcff]{5}")


def ascii_view(head: bytes) -> bytes:
    """The start of a file in a form in which ASCII markup can be looked for."""
    if wide := wide_encoding(head):
        return head.decode(wide, "replace").encode()
    return head.removeprefix(codecs.BOM_UTF8)


def as_utf8(chunks: Iterator[bytes], encoding: str, where: str) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(chunks, encoding, "surrogatepass"):
            yield text.encode("utf-8", "surrogatepass")
    except UnicodeError as error:
        raise InputError(
            f"{where} is damaged or cut short: it is not all {encoding}. Get a new copy."
        ) from error


def declared_encoding(declaration: bytes, where: str, otherwise: str = "utf-8") -> str:
    found = _DECLARED.match(declaration)
    if not found:
        return otherwise
    name = found[1].decode()
    # A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    if name.lower().startswith("utf"):
        return "utf-8"
    try:
        name = codecs.lookup(name).name
        # Python also has codecs that are not for text, such as "zip".
        b"<".decode(name, "replace")
    except (LookupError, UnicodeError):
        raise InputError(f"{where} declares the unknown encoding {name!r}. Save it as UTF-8.") from None
    if name.startswith(("utf", "ascii")):
        return "utf-8"
    return name


def decode(data: bytes, encoding: str) -> tuple[str, str]:
    """The text, and the repair that it took if any. Raises ValueError where that would be a guess."""
    if encoding in ("iso8859-1", "cp1252"):
        return _decode_western(data)
    try:
        return data.decode(encoding), ""
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise ValueError(f"its bytes are not {encoding}, as declared") from None
    return _decode_faulty_utf8(data)


def _decode_western(data: bytes) -> tuple[str, str]:
    if _TYPICAL_UTF8.search(data):
        text = data.decode("utf-8", "surrogateescape")
        if not _UNDECODED.search(text):
            return text, "read as UTF-8 although declared as Latin-1"
    text, _ = codecs.charmap_decode(data, "strict", WINDOWS_1252)
    return text, ""


def _decode_faulty_utf8(data: bytes) -> tuple[str, str]:
    mended = _SURROGATE_PAIR.sub(_join_surrogates, data)
    text = mended.decode("utf-8", "surrogateescape")
    utf8_characters, stray_bytes = count_non_ascii(text)
    if stray_bytes > utf8_characters and (code_page := east_asian_code_page(non_ascii_lines(data))):
        return data.decode(code_page, STRAY_BYTES), f"read bytes that are not UTF-8 as {code_page}"
    if _FOREIGN_WORD.search(text):
        raise ValueError("its bytes are neither UTF-8 nor Latin-1, and no other encoding is declared")
    return mended.decode("utf-8", STRAY_BYTES), "read bytes that are not UTF-8 as Latin-1"


def _join_surrogates(pair: re.Match[bytes]) -> bytes:
    """Java writes a character beyond U+FFFF as two surrogates, which UTF-8 does not allow."""
    surrogates = pair[0].decode("utf-8", "surrogatepass")
    character = surrogates.encode("utf-16", "surrogatepass").decode("utf-16")
    return character.encode()
