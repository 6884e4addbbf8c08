"""The form in which names are looked up."""

from ...vocabularies.matching.words import words


def fold(text: str) -> str:
    """Lower-case words without accents or punctuation, so that "FORLI'" and "Forlì" are equal."""
    return " ".join(words(text))
