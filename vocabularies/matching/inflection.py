"""Singular and plural, in English and Italian."""

from collections.abc import Sequence
from functools import lru_cache

from .words import wordset

_IRREGULAR = {
    "children": "child", "feet": "foot", "teeth": "tooth", "geese": "goose", "mice": "mouse", "oxen": "ox",
    "theses": "thesis", "analyses": "analysis", "indices": "index", "codices": "codex", "matrices": "matrix",
    "knives": "knife", "wives": "wife", "lives": "life", "leaves": "leaf", "wolves": "wolf", "calves": "calf",
    "shelves": "shelf", "scarves": "scarf", "loaves": "loaf", "thieves": "thief", "dwarves": "dwarf",
    "uomini": "uomo", "buoi": "bue", "templi": "tempio", "uova": "uovo", "braccia": "braccio", "dita": "dito",
    "ossa": "osso", "armi": "arma", "ali": "ala", "lenzuola": "lenzuolo",
}  # fmt: skip
# Plurals that mean something else than their singular.
_OWN_MEANING = wordset(
    "news goods customs arms glasses spectacles physics ethics economics politics means humanities "
    "acoustics graphics optics statistics plastics irons woods waters works remains rights species"
)
_ENGLISH_ENDINGS = (
    ("s", "ses"), ("x", "xes"), ("z", "zes"), ("ch", "ches"), ("sh", "shes"), ("o", "oes"),
    ("y", "ies"), ("man", "men"), ("a", "ae"),
)  # fmt: skip
_ITALIAN_ENDINGS = (
    ("o", "i"), ("a", "e"), ("e", "i"), ("io", "i"), ("co", "chi"), ("go", "ghi"),
    ("ca", "che"), ("ga", "ghe"), ("cia", "ce"), ("gia", "ge"), ("ma", "mi"), ("ista", "isti"),
    ("eta", "eti"), ("rca", "rchi"),
)  # fmt: skip


@lru_cache(maxsize=50_000)
def stem(word: str) -> str:
    """What a singular shares with its plural in either language. Unrelated words may share it too."""
    word = _IRREGULAR.get(word, word)
    root = word.rstrip("aeiouys")
    if root.endswith(("ch", "gh")):
        root = root[:-1]
    elif root.endswith("men"):
        root = root[:-3] + "man"
    return root or word[0]


def stems(words: Sequence[str]) -> str:
    return " ".join(map(stem, words))


def same_but_for_number(one: Sequence[str], other: Sequence[str], language: str) -> bool:
    if len(one) != len(other):
        return False
    is_plural = _is_italian_plural if language == "it" else _is_english_plural
    return all(a == b or is_plural(a, b) or is_plural(b, a) for a, b in zip(one, other, strict=True))


def _is_english_plural(singular: str, plural: str) -> bool:
    if _IRREGULAR.get(plural) == singular:
        return True
    if plural in _OWN_MEANING or len(singular) < 3:
        return False
    return plural == singular + "s" or _differ_by_ending(singular, plural, _ENGLISH_ENDINGS)


def _is_italian_plural(singular: str, plural: str) -> bool:
    if _IRREGULAR.get(plural) == singular:
        return True
    return len(singular) > 3 and _differ_by_ending(singular, plural, _ITALIAN_ENDINGS)


def _differ_by_ending(singular: str, plural: str, endings: Sequence[tuple[str, str]]) -> bool:
    return any(singular.endswith(one) and plural == singular[: -len(one)] + many for one, many in endings)
