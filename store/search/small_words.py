"""Articles, prepositions and conjunctions, which a record need not have in order to be found."""

ITALIAN = frozenset(
    [
        "il",
        "lo",
        "la",
        "i",
        "gli",
        "le",
        "l",
        "un",
        "uno",
        "una",
        "di",
        "d",
        "del",
        "dello",
        "della",
        "dei",
        "degli",
        "delle",
        "dell",
        "a",
        "ad",
        "al",
        "allo",
        "alla",
        "ai",
        "agli",
        "alle",
        "all",
        "da",
        "dal",
        "dallo",
        "dalla",
        "dai",
        "dagli",
        "dalle",
        "dall",
        "in",
        "nel",
        "nello",
        "nella",
        "nei",
        "negli",
        "nelle",
        "nell",
        "con",
        "col",
        "su",
        "sul",
        "sullo",
        "sulla",
        "sui",
        "sugli",
        "sulle",
        "sull",
        "per",
        "tra",
        "fra",
        "e",
        "ed",
        "o",
    ]
)
ENGLISH = frozenset(
    [
        "the",
        "a",
        "an",
        "of",
        "and",
        "or",
        "with",
        "on",
        "at",
        "to",
        "in",
        "into",
        "by",
        "from",
        "for",
        "about",
        "between",
        "s",
    ]
)
SMALL_WORDS = ITALIAN | ENGLISH


def language_of(words: list[str]) -> str:
    """ "it" or "en" by the small words among these folded ones, or "" if they do not tell."""
    italian = sum(word in ITALIAN for word in words)
    english = sum(word in ENGLISH for word in words)
    if italian == english:
        return ""
    return "it" if italian > english else "en"
