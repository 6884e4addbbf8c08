"""A record's label in each language, chosen from its titles."""

from operator import attrgetter

from .kinds.texts import MAIN_TITLE
from .mapped_value import MappedValue, Title

_LONGEST_LABEL = 300


def best_title(record: MappedValue) -> Title:
    """Its text is empty if the record has no title."""
    if not record.titles:
        return Title(MAIN_TITLE, "", "")
    rank, lang, text = min(record.titles, key=attrgetter("rank"))
    return Title(rank, lang, _shortened(text))


def labels_by_language(record: MappedValue, best: Title, identifier: str) -> dict[str, str]:
    labels = {best.lang: best.text or _shortened(_in_place_of_title(record) or identifier)}
    for title in record.titles:
        if title.rank == MAIN_TITLE and title.lang and title.lang not in labels:
            labels[title.lang] = _shortened(title.text)
    return labels


def _in_place_of_title(record: MappedValue) -> str:
    for wanted in ("description", "subject"):
        for element, text in record.text:
            if element == wanted:
                return text
    return ""


def _shortened(text: str) -> str:
    text = " ".join(text.split())
    if len(text) <= _LONGEST_LABEL:
        return text
    whole_words = text[:_LONGEST_LABEL].rsplit(" ", 1)[0]
    return whole_words + "…"
