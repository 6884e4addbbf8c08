"""The people, concepts and places that a visitor's words may stand for."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ...store.search.facet_counts import FacetCounts
from ...store.search.facets import FACETS, Facet, FacetKind
from ...store.search.schema import WORDS
from ...store.search.selection import Selection, count
from ...store.search.small_words import SMALL_WORDS
from ...store.search.suggesting import begins, candidates, typed_words
from ...store.search.syntax import is_plain, parse
from .labels import Labeller, PageLink, level_of
from .state import search_href

_MOST = 6
_MOST_EXTRA_WORDS = 4


def meanings(labeller: Labeller, selection: Selection, found: FacetCounts) -> list[tuple[str, PageLink]]:
    """(kind of thing, link to the search for that thing in the place of the words)."""
    words = set(typed_words(selection.text)) - SMALL_WORDS
    if not words or not is_plain(parse(selection.text, every_word=True)):
        return []
    ranked = []
    for value, (facet, records) in _named_values(found).items():
        extra = _extra_words(labeller, FACETS[facet], value, words)
        if extra is not None and (facet, value) not in selection.values:
            # Exact names first, and then those with the most records.
            ranked.append((extra > 0, -records, facet, value))
    links = []
    for _, _, facet, value in sorted(ranked)[:_MOST]:
        meant = replace(selection, text="").adding(facet, value)
        link = labeller.link(value, count(labeller.search, meant), search_href(labeller.request, meant))
        links.append((kind_of_value(labeller, facet, value), link))
    return links


def _named_values(found: FacetCounts) -> dict[str, tuple[str, int]]:
    """Each thing once, with its facet and its records. A person who is also a subject counts as a maker."""
    values = {}
    for kind in (FacetKind.CONCEPT, FacetKind.PLACE, FacetKind.AGENT):
        for facet, counts in found.values.items():
            if FACETS[facet].kind is kind:
                values.update({value: (facet, records) for value, records in counts})
    return values


def _extra_words(labeller: Labeller, facet: Facet, value: str, words: set[str]) -> int | None:
    """How many words its closest label has besides those typed, or None if no label is close enough."""
    labels = map(_words, labeller.all_labels(value))
    extra = min((len(label - words) for label in labels if words <= label), default=None)
    if extra is None:
        return None
    allowed = _MOST_EXTRA_WORDS
    if facet.kind is FacetKind.CONCEPT:
        # A concept's other labels must match exactly, or "church" would mean "Friends Church".
        preferred, _ = labeller.label(value)
        allowed = 1 if words <= _words(preferred) else 0
    return extra if extra <= allowed else None


def things_named(labeller: Labeller, text: str, facet: str, among: int) -> Iterator[str]:
    """Values of a facet with a name that the text is the start of."""
    words = typed_words(text)
    if not words:
        return
    for value in candidates(labeller.search, words, facet, among):
        if labeller.is_linkable(value) and any(begins(name, words) for name in labeller.all_labels(value)):
            yield value


def kind_of_value(labeller: Labeller, facet: str, value: str) -> str:
    kind = FACETS[facet].kind
    if kind is FacetKind.AGENT:
        return labeller.translate("Person or body")
    if kind is not FacetKind.PLACE:
        return labeller.translate("Concept")
    if value.startswith("/id/geo/"):
        return labeller.translate(level_of(value))
    return labeller.translate("Place")


@lru_cache(maxsize=50_000)
def _words(label: str) -> frozenset[str]:
    return frozenset(WORDS.analyze(label)) - SMALL_WORDS
