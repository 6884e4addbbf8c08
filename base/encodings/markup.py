"""From the bytes that providers send to text, whatever their XML declaration claims."""

import codecs
import re
from collections.abc import Iterator

from ..errors import InputError

_DECLARED = re.compile(rb"""<\?xml\s[^>]{0,80}?encoding\s*=\s*["']([\w.:-]{1,40})["']""")
_WIDE = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0\0\0", "utf-32-le"),
    (b"\0\0\0<", "utf-32-be"),
)
_WIDE_ASCII = ((re.compile(rb"(?:[\t-~]\0){4}"), "utf-16-le"), (re.compile(rb"(?:\0[\t-~]){4}"), "utf-16-be"))
# Windows-1252 as browsers read it: its five unassigned bytes stay what they are in Latin-1.
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_SURROGATE_PAIR = re.compile(rb"\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]")
_TYPICAL_UTF8 = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80")
# Western words never have this many accented letters in a row; Greek and Cyrillic ones do.
_FOREIGN_WORD = re.compile("[\udcc0-\udcff]{5}")


def wide_encoding(head: bytes) -> str:
    """UTF-16 or UTF-32, or empty if markup can be found in the bytes as they are."""
    marked = next((name for mark, name in _WIDE if head.startswith(mark)), "")
    return marked or next((name for start, name in _WIDE_ASCII if start.match(head)), "")


def ascii_view(head: bytes) -> bytes:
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
    try:
        name = codecs.lookup(name).name
        b"<".decode(name, "replace")
    except (LookupError, UnicodeError):
        raise InputError(f"{where} declares the unknown encoding {name!r}. Save it as UTF-8.") from None
    # A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return "utf-8" if name.startswith(("utf", "ascii")) else name


def decode(data: bytes, encoding: str) -> tuple[str, str]:
    """The text, and the repair that it took if any. Raises ValueError where that would be a guess."""
    if encoding in ("iso8859-1", "cp1252"):
        if _TYPICAL_UTF8.search(data) and not _STRAY_BYTES.search(
            text := data.decode("utf-8", "surrogateescape")
        ):
            return text, "read as UTF-8 although declared as Latin-1"
        return codecs.charmap_decode(data, "strict", _WESTERN)[0], ""
    try:
        return data.decode(encoding), ""
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise ValueError(f"its bytes are not {encoding}, as declared") from None
    text = _SURROGATE_PAIR.sub(_joined, data).decode("utf-8", "surrogateescape")
    if _FOREIGN_WORD.search(text):
        raise ValueError("its bytes are neither UTF-8 nor Latin-1, and no other encoding is declared")
    text = _STRAY_BYTES.sub(lambda run: "".join(_WESTERN[ord(byte) & 0xFF] for byte in run[0]), text)
    return text, "read bytes that are not UTF-8 as Latin-1"


def _joined(pair: re.Match[bytes]) -> bytes:
    """Java writes an astral character as two surrogates."""
    return (
        pair[0].decode("utf-8", "surrogatepass").encode("utf-16", "surrogatepass").decode("utf-16").encode()
    )
