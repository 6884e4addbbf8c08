"""Which encoding a file is in, when it does not say or says wrongly."""

import codecs
import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

# Decodes the bytes that are not UTF-8 as Windows-1252: text pasted from one file into another.
STRAY_BYTES = "ordito-stray-bytes"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ"
_CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґјљњћџ"
# The letters that text in each code page really uses. Of two that fit equally, the earlier wins.
_LETTERS = {
    "cp1252": _WESTERN + "šž",
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1250": "áâäăąćčçďđéęěíîłľńňóôöőřśšşťţúůüűýźżž",
    "iso8859-2": "áâäăąćčçďđéęěíîłľńňóôöőřśšşťţúůüűýźżž",
    "cp1251": _CYRILLIC,
    "cp1253": "αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώϊϋ",
}
_EDGE_SIGNS = "‘“”«»„…°ºª©®™€£§•½¼¾×±²³¿¡"
_ANYWHERE_SIGNS = "’–—·\xa0"
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_SAMPLE = 3000


class Encoding(NamedTuple):
    name: str
    errors: str = "strict"
    # What the user should be told, when the name is a judgement and not a fact.
    doubt: str = ""

    def decode(self, data: bytes) -> str:
        return data.decode(self.name, self.errors)


def _stray(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error(STRAY_BYTES, _stray)


def marked_encoding(head: bytes) -> str:
    """UTF-16 or UTF-32, by its byte-order mark or by where its zero bytes fall; otherwise ""."""
    for mark, name in _MARKS:
        if head.startswith(mark):
            return name
    even, odd = head[0:400:2].count(0), head[1:400:2].count(0)
    if max(even, odd) > len(head[:400]) // 5 and min(even, odd) * 8 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def detect_encoding(chunks: Iterable[bytes]) -> Encoding:
    """Reads all of `chunks`, because a file's only accent may be on its last line."""
    decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    sound = broken = 0
    contexts: list[bytes] = []
    for number, chunk in enumerate(chunks):
        if number == 0 and (name := marked_encoding(chunk)):
            return Encoding(name)
        text = decoder.decode(chunk)
        if not text.isascii():
            kept = text.encode("utf-8", "ignore")
            strays = len(text) - len(kept.decode())
            broken += strays
            sound += len(text) - strays - len(text.encode("ascii", "ignore"))
            if strays:
                contexts += high_byte_contexts(chunk, _SAMPLE - len(contexts))
    broken += len(decoder.decode(b"", final=True))
    if not broken:
        return Encoding("utf-8-sig")
    if sound * 4 >= broken:
        doubt = f"the text is UTF-8 but for {broken} bytes, which were read as Windows-1252"
        return Encoding("utf-8-sig", STRAY_BYTES, doubt)
    name = likeliest_code_page(contexts)[0]
    return Encoding(name, STRAY_BYTES, f"the text is not UTF-8, and was read as {name}")


def high_byte_contexts(data: bytes, limit: int = _SAMPLE) -> list[bytes]:
    """Each byte above 127, between its two neighbours."""
    padded = b" " + data + b" "
    return [padded[at.start() - 1 : at.end() + 1] for at in islice(_HIGH_BYTE.finditer(padded), limit)]


def likeliest_code_page(contexts: Sequence[bytes]) -> tuple[str, float]:
    """The code page in which the bytes read most like words, and the share of them that do."""
    scores = {
        name: sum(_fit(context.decode(name, "replace"), letters) for context in contexts)
        for name, letters in _LETTERS.items()
    }
    best = max(scores, key=scores.__getitem__)
    return best, scores[best] / max(len(contexts), 1)


def _fit(context: str, letters: str) -> float:
    before, character, after = context[0], context[1], context[2]
    if character in _ANYWHERE_SIGNS:
        return 1
    if character in _EDGE_SIGNS:
        return not (before.isalpha() and after.isalpha())
    if character.lower() not in letters or (character.isupper() and before.islower()):
        return 0
    neighbours = [other for other in (before, after) if other.isalpha()]
    plain = sum(other.isascii() for other in neighbours)
    if character > "\u036f":
        # Greek and Cyrillic letters keep their own company; accented Latin ones stand among plain ones.
        return 0 if plain else 1 if neighbours else 0.5
    if before.isupper() and after.isupper() and character.islower():
        return 0
    return 1 if plain or not neighbours else 0.3
