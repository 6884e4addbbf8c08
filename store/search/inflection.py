"""The forms that an Italian or an English word may take: by number, by gender, and with -ed or -ing.

A stemmer cuts too much for a catalogue: it makes one word of "mare" and "Maria", and of "Milano" and "mile".
Many of the forms made here are no words, which does no harm, since no record has them.
"""

from functools import lru_cache

LANGUAGES = ("it", "en")

_SHORTEST_STEM = 3
_ITALIAN_ENDINGS = (
    ("o", "i"),
    ("a", "e"),
    ("e", "i"),
    ("io", "i"),
    ("cia", "ce"),
    ("gia", "ge"),
    ("co", "chi"),
    ("ca", "che"),
    ("go", "ghi"),
    ("ga", "ghe"),
    ("ma", "mi"),
    ("ta", "ti"),
)
# Short words that differ in gender are mostly different words: casa and caso, porta and porto.
_SHORTEST_WITH_GENDER = 6
_ITALIAN_GENDERS = (("o", "a", "i", "e"), ("co", "ca", "chi", "che", "ci"), ("io", "ia", "i", "ie"))
_ENGLISH_ENDINGS = (
    ("", "s"),
    ("y", "ies"),
    ("f", "ves"),
    ("fe", "ves"),
    ("man", "men"),
    ("o", "oes"),
    ("s", "ses"),
    ("x", "xes"),
    ("ch", "ches"),
    ("sh", "shes"),
)
# Shorter ones would join "string" to "str", and "caring" to "car".
_SHORTEST_VERB = 4
_ENGLISH_VERBS = (("", "s", "ed", "ing", "ings"), ("e", "es", "ed", "ing", "ings"))
_IRREGULAR = {
    "it": (("uomo", "uomini"), ("tempio", "templi"), ("uovo", "uova"), ("ala", "ali"), ("arma", "armi")),
    "en": (
        ("man", "men"),
        ("woman", "women"),
        ("child", "children"),
        ("foot", "feet"),
        ("tooth", "teeth"),
        ("knife", "knives"),
        ("wife", "wives"),
        ("life", "lives"),
        ("box", "boxes"),
        ("arch", "arches"),
        ("dish", "dishes"),
    ),
}


@lru_cache(maxsize=20_000)
def inflections(word: str, lang: str) -> frozenset[str]:
    """The other forms of a folded word, were it a word of that language."""
    if not word.isalpha():
        return frozenset()
    if lang == "it":
        forms = _with_endings(word, _ITALIAN_ENDINGS, _SHORTEST_STEM)
        if len(word) >= _SHORTEST_WITH_GENDER:
            forms |= _with_endings(word, _ITALIAN_GENDERS, _SHORTEST_STEM)
    else:
        forms = _with_endings(word, _ENGLISH_ENDINGS, _SHORTEST_STEM)
        forms |= _with_endings(word, _ENGLISH_VERBS, _SHORTEST_VERB)
    forms |= _with_whole_words(word, _IRREGULAR[lang])
    return frozenset(forms - {word})


def _with_endings(word: str, families: tuple[tuple[str, ...], ...], shortest: int) -> set[str]:
    forms: set[str] = set()
    for endings in families:
        for ending in endings:
            stem = word.removesuffix(ending)
            if word.endswith(ending) and len(stem) >= shortest:
                forms.update(stem + other for other in endings)
    return forms


def _with_whole_words(word: str, families: tuple[tuple[str, ...], ...]) -> set[str]:
    return {form for family in families if word in family for form in family}
