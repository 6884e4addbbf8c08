"""The one way to fold text, so that two spellings that are equal in one place are equal everywhere.

Vocabulary files and the keys of local URIs hold folded text: a change here is a change of their format.
"""

import re
import unicodedata
from functools import lru_cache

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
    """Lower case, without accents, and with one kind of apostrophe."""
    if text.isascii():
        return text.lower()
    decomposed = unicodedata.normalize("NFKD", text.translate(_PLAIN)).casefold()
    # Again, since capitals such as "Ø" have only now become the letters in the table.
    return _ACCENTS.sub("", decomposed).translate(_PLAIN)


def words(text: str) -> list[str]:
    """The folded words, without the punctuation between them."""
    folded = fold(text)
    if folded.isascii():
        return _ASCII_WORD.findall(folded)
    return _WORD.findall(folded)


def fold_words(text: str) -> str:
    """The form in which names are looked up, so that "FORLI'" and "Forlì" are equal."""
    return " ".join(words(text))


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """The form in which names of columns and fields are compared: "Non_pubblicare" is "non pubblicare"."""
    return "".join(words(name)) or name.strip()
