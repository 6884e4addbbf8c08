"""The people, concepts and places that a visitor's words may stand for."""

from collections.abc import Iterator
from dataclasses import replace

from ...store.search.facets import OPEN_ENDED, Facets
from ...store.search.schema import WORDS
from ...store.search.selection import Selection, count
from ...store.search.suggesting import begins, candidates, typed_words
from ...store.search.syntax import is_plain, parse
from .names import Link, Names, level_of
from .refining import TITLES
from .state import search_href

_MOST = 6


def meanings(names: Names, selection: Selection, found: Facets) -> list[tuple[str, Link]]:
    """(kind of thing, link to the search for that thing in the place of the words)."""
    words = set(typed_words(selection.text))
    if not words or not is_plain(parse(selection.text, every_word=True)):
        return []
    ranked = []
    for facet in OPEN_ENDED:
        for value, records in found.values[facet]:
            labels = (set(WORDS.analyze(label)) for label in names.all_labels(value))
            # In a concept's long label, a word is mostly just passing by.
            spare = [len(label - words) for label in labels if words <= label]
            if (
                spare
                and min(spare) <= (1 if facet == "what" else 4)
                and (facet, value) not in selection.values
            ):
                ranked.append((min(spare) > 0, -records, facet, value))
    chosen = (
        (facet, value, replace(selection, text="").adding(facet, value))
        for *_, facet, value in sorted(ranked)[:_MOST]
    )
    return [
        (
            kind_of_value(names, facet, value),
            names.link(value, count(names.search, one), search_href(names.request, one)),
        )
        for facet, value, one in chosen
    ]


def things_named(names: Names, text: str, facet: str, among: int) -> Iterator[str]:
    """Values of a facet with a name that the text is the start of."""
    if words := typed_words(text):
        for value in candidates(names.search, words, facet, among):
            concept = names.concept(value)
            if (not concept or concept.linkable) and any(
                begins(name, words) for name in names.all_labels(value)
            ):
                yield value


def kind_of_value(names: Names, facet: str, value: str) -> str:
    return names.say(level_of(value) if facet == "where" and value.startswith("/id/geo/") else TITLES[facet])
