"""Small helpers for word lists and language tags."""


def primary_language(tag: str) -> str:
    return tag.partition("-")[0].lower()


def wordset(text: str) -> frozenset[str]:
    return frozenset(text.split())
