"""Text as the matcher compares it: no case, no accents, no punctuation."""

import re
import unicodedata

# Letters that Unicode does not decompose, and marks that are written inside a word.
_PLAIN = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i", "ħ": "h"}
    | dict.fromkeys("ʹʺʻʼʾʿ‘’`´", "'")
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\ufeff")
)
_ACCENTS = re.compile("[\u0300-\u036f\u064b-\u065f\ufe20-\ufe2f]")
# Vowel signs of Indic scripts and the voicing marks of kana are parts of their words.
_WORD = re.compile("(?:[^\\W_]|[\u0900-\u0963\u0971-\u0dff\u0e31-\u0e4e\u3099\u309a])+")
_ASCII_WORD = re.compile("[a-z0-9]+")


def fold(text: str) -> str:
    if text.isascii():
        return text.lower()
    return _ACCENTS.sub("", unicodedata.normalize("NFKD", text.translate(_PLAIN)).casefold()).translate(
        _PLAIN
    )


def words(text: str) -> list[str]:
    folded = fold(text)
    return (_ASCII_WORD if folded.isascii() else _WORD).findall(folded)


def primary_language(tag: str) -> str:
    return tag.partition("-")[0].lower()


def wordset(text: str) -> frozenset[str]:
    return frozenset(text.split())
