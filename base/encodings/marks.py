"""Which form of Unicode some bytes are in, by their byte-order mark or by where their zero bytes fall."""

import codecs
import re

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_STARTS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    # XML with no mark.
    (b"<\0\0\0", "utf-32-le"),
    (b"\0\0\0<", "utf-32-be"),
)
_FOUR_ASCII_CHARACTERS = (
    (re.compile(rb"(?:[\t-~]\0){4}"), "utf-16-le"),
    (re.compile(rb"(?:\0[\t-~]){4}"), "utf-16-be"),
)
_NEVER_IN_TEXT = re.compile("[\x00-\x08\x0e-\x19]")
_SAMPLE_BYTES = 400


def wide_encoding(head: bytes) -> str:
    """UTF-16 or UTF-32; empty if ASCII can be looked for in the bytes as they are."""
    for start, name in _STARTS:
        if head.startswith(start):
            return name
    for pattern, name in _FOUR_ASCII_CHARACTERS:
        if pattern.match(head):
            return name
    return _utf16_by_zeros(head[:_SAMPLE_BYTES])


def marked_encoding(head: bytes) -> str:
    """As `wide_encoding`, and UTF-8 too if it has a mark. Decoding with the result drops the mark."""
    if head.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    return wide_encoding(head)


def _utf16_by_zeros(sample: bytes) -> str:
    """In UTF-16 every Latin letter has a zero byte, always on the same side."""
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    most, fewest = max(even, odd), min(even, odd)
    if most <= len(sample) // 5 or most <= fewest * 8:
        return ""
    name = "utf-16-be" if even > odd else "utf-16-le"
    text = sample.decode(name, "ignore")
    if not text or _NEVER_IN_TEXT.search(text):
        return ""
    return name
