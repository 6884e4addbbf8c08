"""The people, concepts and places that a visitor's words may stand for."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ...store.search.facets import Facets
from ...store.search.schema import WORDS
from ...store.search.selection import Selection, count
from ...store.search.suggesting import begins, candidates, typed_words
from ...store.search.syntax import is_plain, parse
from .names import Labeller, PageLink, level_of
from .state import search_href

_MOST = 6


def meanings(names: Labeller, selection: Selection, found: Facets) -> list[tuple[str, PageLink]]:
    """(kind of thing, link to the search for that thing in the place of the words)."""
    words = set(typed_words(selection.text))
    if not words or not is_plain(parse(selection.text, every_word=True)):
        return []
    # A person may be a subject too. They are offered once, as a maker.
    values = {value: (facet, n) for facet in ("what", "where", "who") for value, n in found.values[facet]}
    ranked = []
    for value, (facet, records) in values.items():
        spare = [len(label - words) for label in map(_words, names.all_labels(value)) if words <= label]
        # In a concept's other labels a word is mostly passing by, as "church" in "Friends Church".
        most = 4 if facet != "what" else 1 if spare and words <= _words(names.label(value)[0]) else 0
        if spare and min(spare) <= most and (facet, value) not in selection.values:
            ranked.append((min(spare) > 0, -records, facet, value))
    offered = []
    for *_, facet, value in sorted(ranked)[:_MOST]:
        meant = replace(selection, text="").adding(facet, value)
        link = names.link(value, count(names.search, meant), search_href(names.request, meant))
        offered.append((kind_of_value(names, facet, value), link))
    return offered


def things_named(names: Labeller, text: str, facet: str, among: int) -> Iterator[str]:
    """Values of a facet with a name that the text is the start of."""
    if words := typed_words(text):
        for value in candidates(names.search, words, facet, among):
            concept = names.concept(value)
            if (not concept or concept.linkable) and any(
                begins(name, words) for name in names.all_labels(value)
            ):
                yield value


def kind_of_value(names: Labeller, facet: str, value: str) -> str:
    if facet == "where":
        return names.say(level_of(value) if value.startswith("/id/geo/") else "Place")
    return names.say("Person or body" if facet == "who" else "Concept")


@lru_cache(maxsize=50_000)
def _words(label: str) -> frozenset[str]:
    return frozenset(WORDS.analyze(label))
