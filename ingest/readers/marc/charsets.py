"""The encoding of a binary record, judged from its bytes: leaders are often wrong."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator

from pymarc.marc8_mapping import CODESETS, ODD_MAP

from ....base.encodings.codepages import STRAY_BYTES, WINDOWS_1252, high_byte_contexts, likeliest_code_page

UTF8, MARC8, ISO5426 = "UTF-8", "MARC-8", "ISO 5426"
UNREADABLE = "\ufffd"

_BASIC, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
_ESCAPE = re.compile(rb"\x1b(?:\$?([(,])|\$?([)-])|\$)?!?([\x30-\x7e])")
_LOST_ESCAPES = re.compile(r"\$1((?:[!-~]{3}| ){1,300}?)\(B")
_ISO5426 = {
    start + offset: character
    for start, characters in (
        (0xA1, "¡„£$¥†§′‘“«♭©℗®ʻʼ‚   ‡·″’”»♯ʹʺ¿"),
        (
            0xC0,
            "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c",
        ),
        (0xD0, "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d"),
        (0xE1, "ÆĐ   Ĳ ŁØŒ Þ    æđð ıĳ łøœßþ"),
    )
    for offset, character in enumerate(characters)
    if character != " "
}
# The two halves of a ligature or a double tilde, each before its letter. No code page spells a word so.
_DOUBLE_MARK = re.compile(rb"[\xeb\xfa][\xe0-\xf9]?[A-Za-z][\xe0-\xf9]?[\xec\xfb][\xe0-\xf9]?[A-Za-z]")
_TWO_MARKS = re.compile(rb"(?<![\x80-\xff])[\xe0-\xf9]{2}[A-Za-z]")
_NON_SORTING = b"\x88\x89\x98\x9c"
# How a letter of UTF-8 starts when it is taken for Windows-1252. "É»" and "ß“" are left, being real text.
_READ_AS_WESTERN = re.compile("[Â-ÅÌ-Ñ×-Ù][^\x00-\x7fÀ-ÿ]|[á-é][^\x00-\x7fÀ-ÿ]{2}")
_WESTERN_BYTES = {ord(character): byte for byte, character in enumerate(WINDOWS_1252)}
# A record with few accents fits several encodings. Its format's own, and its neighbours', then decide.
_NATIVE_WEIGHT, _NEIGHBOUR_WEIGHT = 0.12, 0.25


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return b"\x1b" not in data or not data.isascii()


def fits(data: bytes, native: str) -> dict[str, float]:
    """How well each encoding reads the fields that are not UTF-8; empty if all are."""
    if is_utf8(data):
        return {}
    legacy = b" ".join(field for field in data.split(b"\x1e") if not is_utf8(field))
    if _ESCAPE.search(legacy) or legacy.isascii() or _DOUBLE_MARK.search(legacy):
        return {MARC8: 1}
    contexts = high_byte_contexts(legacy.translate(None, _NON_SORTING), 200)
    scores = {
        name: _diacritics_fit(contexts, name) + (_NATIVE_WEIGHT if name == native else -_NATIVE_WEIGHT)
        for name in (MARC8, ISO5426)
    }
    if any(_is_one_letter(found) for found in _TWO_MARKS.findall(legacy)):
        scores[MARC8] += _NATIVE_WEIGHT
    code_page, score = likeliest_code_page(contexts)
    # Library systems have seldom run on a Macintosh.
    return scores | {code_page: score * (0.9 if code_page == "mac-roman" else 1)}


def choose(scores: dict[str, float], neighbours: Counter[str]) -> str:
    total = neighbours.total() or 1
    return max(
        scores, key=lambda name: scores[name] + _NEIGHBOUR_WEIGHT * neighbours[name] / total, default=UTF8
    )


def decode(data: bytes, encoding: str) -> str:
    if encoding == UTF8 or is_utf8(data):
        return data.decode("utf-8", "replace")
    if encoding == MARC8:
        return _marks_last(_marc8_characters(data))
    if encoding == ISO5426:
        return _marks_last(chr(byte) if byte < 0xA0 else _ISO5426.get(byte, UNREADABLE) for byte in data)
    return data.decode(encoding, STRAY_BYTES)


def restore_escapes(text: str) -> str:
    """East Asian text from a record that went through XML, which has no place for MARC-8's escape byte."""
    return _LOST_ESCAPES.sub(lambda found: decode(b"\x1b$1" + found[1].encode(), MARC8), text)


def undo_double_encoding(text: str) -> str:
    """ "KÃ¼che" is "Küche". Only a text that is such from end to end is changed.

    Mapping mends such text too, but by then MARC's control characters, which are part of it, are gone.
    """
    while _READ_AS_WESTERN.search(text):
        try:
            text = text.translate(_WESTERN_BYTES).encode("latin-1").decode()
        except UnicodeError:
            break
    return text


def _is_one_letter(data: bytes) -> bool:
    """Vietnamese and romanised Sanskrit put two marks on a letter."""
    return len(unicodedata.normalize("NFC", decode(data, MARC8))) == 1


def _diacritics_fit(contexts: list[bytes], encoding: str) -> float:
    score = 0.0
    for before, byte, following in contexts:
        character = _ISO5426.get(byte, UNREADABLE) if encoding == ISO5426 else _marc8(_ANSEL, byte)
        if not _is_mark(character):
            score += _sign_fit(chr(before), character, chr(following))
        elif following > 0x7F or chr(following).isalpha():
            composed = unicodedata.normalize("NFC", chr(following) + character)
            score += _letter_fit(composed)
    return score / len(contexts) if contexts else 1


def _letter_fit(composed: str) -> float:
    """Latin-1's accented letters are the likeliest, and those that Unicode cannot compose the least."""
    if len(composed) > 1:
        return 0.8
    return 1 if composed < "\u0100" else 0.95


def _sign_fit(before: str, character: str, after: str) -> float:
    """In the wrong encoding, a diacritic shows as a symbol or a capital in the middle of a word."""
    if character == UNREADABLE:
        return 0
    if character.isupper():
        return 0.2 if before.islower() else 0.95
    return 0.2 if character > "\u02ff" and after.isalpha() and character not in "‘’“„‚" else 0.95


def _marc8_characters(data: bytes) -> Iterator[str]:
    # pymarc's own decoder turns what it cannot read into spaces, and forgets the set between subfields.
    low, high, position = _BASIC, _ANSEL, 0
    while position < len(data):
        byte = data[position]
        if byte == 0x1B and (escape := _ESCAPE.match(data, position)):
            low, high = _sets_after(escape, low, high)
            position = escape.end()
        elif byte == 0x1F:
            yield from data[position : position + 2].decode("latin-1")
            position += 2
        elif low == _EAST_ASIAN and 0x20 < byte < 0x7F:
            yield _marc8(low, int.from_bytes(data[position : position + 3]))
            position += 3
        else:
            yield chr(byte) if byte <= 0x20 else _marc8(high if byte > 0x7F else low, byte)
            position += 1


def _sets_after(escape: re.Match[bytes], low: int, high: int) -> tuple[int, int]:
    """An escape sequence puts a character set in the low or the high half of the bytes."""
    chosen = _BASIC if escape[3] == b"s" else escape[3][0]
    if escape[2]:
        return low, chosen
    return chosen, high


def _marc8(charset: int, code: int) -> str:
    table = CODESETS.get(charset, {})
    # A set can be called into either half of the code space.
    found = table.get(code) or (charset != _ANSEL and table.get(code ^ 0x80))
    return chr(found[0]) if found else chr(ODD_MAP.get(code, ord(UNREADABLE)))


def _is_mark(character: str) -> bool:
    return character > "\u02ff" and unicodedata.category(character) == "Mn"


def _marks_last(characters: Iterator[str]) -> str:
    """These encodings put a diacritic before its letter; Unicode puts it after."""
    text: list[str] = []
    marks: list[str] = []
    for character in characters:
        if _is_mark(character):
            marks.append(character)
        else:
            text += (*marks, character) if character == "\x1f" else (character, *marks)
            marks.clear()
    return "".join(text + marks)
