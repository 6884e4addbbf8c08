"""Which Western, Central European, Cyrillic or Greek code page some bytes read best in."""

import re
from collections.abc import Sequence
from itertools import islice

MOST_CONTEXTS = 3000

_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ"
_CENTRAL_EUROPEAN = "áâäăąćčçďđéęěíîłľńňóôöőřśšşťţúůüűýźżž"
_CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґјљњћџ"
_GREEK = "αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώϊϋ"
# The letters that text in each code page really uses. Of two that fit equally, the earlier wins.
_LETTERS = {
    "cp1252": _WESTERN + "šž",
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1250": _CENTRAL_EUROPEAN,
    "iso8859-2": _CENTRAL_EUROPEAN,
    "cp1251": _CYRILLIC,
    "cp1253": _GREEK,
}
# The code pages in which a word can be mostly bytes above 127, as it is in East Asian text.
_ALPHABETS = {
    **dict.fromkeys(("cp1250", "iso8859-2"), _CENTRAL_EUROPEAN),
    **dict.fromkeys(("cp1251", "iso8859-5", "cp866", "koi8-r"), _CYRILLIC),
    **dict.fromkeys(("cp1253", "iso8859-7"), _GREEK),
}
# Signs that stand at the edge of a word, and signs that may also stand inside one.
_EDGE_SIGNS = "‘“”«»„…°ºª©®™€£§•½¼¾×±²³¿¡"
_ANYWHERE_SIGNS = "’–—·\xa0"
_FIRST_GREEK_OR_CYRILLIC = "\u0370"
_WORD = re.compile(r"[^\W\d_]+")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")


def high_byte_contexts(data: bytes, limit: int = MOST_CONTEXTS) -> list[bytes]:
    """Each byte above 127, between its two neighbours."""
    padded = b" " + data + b" "
    high_bytes = islice(_HIGH_BYTE.finditer(padded), limit)
    return [padded[byte.start() - 1 : byte.end() + 1] for byte in high_bytes]


def likeliest_code_page(contexts: Sequence[bytes]) -> tuple[str, float]:
    """The code page in which the bytes read most like words, and the share of them that do."""
    scores = {
        name: sum(_fit(context.decode(name, "replace"), letters) for context in contexts)
        for name, letters in _LETTERS.items()
    }
    best = max(scores, key=lambda name: scores[name])
    return best, scores[best] / max(len(contexts), 1)


def could_be_european(data: bytes) -> bool:
    """Whether the bytes are flawless words in any of the alphabets, however unusual their mix of letters."""
    return any(_is_flawless(data.decode(name, "replace"), letters) for name, letters in _ALPHABETS.items())


def _is_flawless(text: str, letters: str) -> bool:
    beyond_ascii = {character for character in set(text.lower()) if not character.isascii()}
    if not beyond_ascii <= set(letters + _EDGE_SIGNS + _ANYWHERE_SIGNS):
        return False
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    return all(word.islower() or word.isupper() or word.istitle() for word in words)


def _fit(context: str, letters: str) -> float:
    """From 0 to 1: how usual the middle one of three characters is between the other two."""
    before, character, after = context[0], context[1], context[2]
    if character in _ANYWHERE_SIGNS:
        return 1
    if character in _EDGE_SIGNS:
        inside_word = before.isalpha() and after.isalpha()
        return 0 if inside_word else 1
    if character.lower() not in letters:
        return 0
    if character.isupper() and before.islower():
        return 0
    if character >= _FIRST_GREEK_OR_CYRILLIC:
        return _greek_or_cyrillic_fit(before, after)
    return _accented_fit(before, character, after)


def _greek_or_cyrillic_fit(before: str, after: str) -> float:
    """These letters stand among their own kind."""
    if _is_plain_letter(before) or _is_plain_letter(after):
        return 0
    if before.isalpha() or after.isalpha():
        return 1
    return 0.5


def _accented_fit(before: str, character: str, after: str) -> float:
    """Accented Latin letters stand among plain ones, or alone."""
    if before.isupper() and after.isupper() and character.islower():
        return 0
    if _is_plain_letter(before) or _is_plain_letter(after):
        return 1
    if before.isalpha() or after.isalpha():
        return 0.3
    return 1


def _is_plain_letter(character: str) -> bool:
    return character.isascii() and character.isalpha()
