"""Which values a curator should look at, and in what order."""

import heapq
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from itertools import groupby

from ...base.progress import Progress
from ...store.ledger.outcomes import OutcomeTables, StoredOutcome
from ...vocabularies.matching.ranking import MOST_SUGGESTIONS
from ...vocabularies.model import Link
from ..publication.outcomes import unpack_links
from .sheet import Key

# The provider or a curator named the concept, so the matcher had nothing to get wrong.
_BEYOND_DOUBT = ("decision", "identifier", "notation")


@dataclass
class ReviewedValue:
    """One value of one source, over the records in which it is in question."""

    key: Key
    records: list[int]
    outcomes: list[StoredOutcome]
    # What the curator chooses among.
    candidates: list[Link] = field(default_factory=list)
    # Of a compound value, the parts that are certain.
    linked: list[str] = field(default_factory=list)

    @property
    def best_score(self) -> float:
        return max((link.score for link in self.candidates), default=0.0)

    @property
    def worth(self) -> float:
        """Grows with the records that a decision would link, and with the chance that it links them."""
        return len(self.records) * self.best_score

    def needs_search(self) -> bool:
        return any(outcome.mention and outcome.ranking is None for outcome in self.outcomes)


class ValueFinder:
    """Leaves out the values that are `decided`."""

    def __init__(self, tables: OutcomeTables, sources: Collection[str], decided: Collection[Key]) -> None:
        self._tables = tables
        self._sources = sources
        self._decided = decided

    def uncertain(
        self, floor: float, limit: int, search: Callable[[StoredOutcome], str], progress: Progress
    ) -> list[ReviewedValue]:
        """`search` gives a ranking that is not stored. It is spared for a value that cannot make `limit`."""
        values = sorted(self._values(_is_uncertain), key=lambda value: (-len(value.records), value.key))
        found = []
        # A heap of the `limit` greatest so far.
        greatest_worths: list[float] = []
        for number, value in enumerate(values):
            # No score is above 1.
            is_out = 0 < limit == len(greatest_worths) and len(value.records) < greatest_worths[0]
            if value.needs_search() and not is_out:
                progress.step("Looking for suggestions", number, len(values))
                value.outcomes = [_with_ranking(outcome, search) for outcome in value.outcomes]
            _gather_suggestions(value)
            if value.candidates and value.best_score >= floor:
                found.append(value)
                heapq.heappush(greatest_worths, value.worth)
                if len(greatest_worths) > limit:
                    heapq.heappop(greatest_worths)
        return sorted(found, key=lambda value: (-value.worth, value.key))

    def linked(self, *, by_doubt: bool) -> list[ReviewedValue]:
        """The values that the matcher has linked. Their candidates are those links."""
        values = list(self._values(_is_linked_by_matcher))
        for value in values:
            links = [link for outcome in value.outcomes for link in unpack_links(outcome.links)]
            value.candidates = _distinct(links)
        values.sort(key=lambda value: (-len(value.records), value.key))
        if by_doubt:
            values.sort(key=_certainty)
        return values

    def _values(self, is_wanted: Callable[[StoredOutcome], bool]) -> Iterator[ReviewedValue]:
        for source in self._sources:
            wanted = filter(is_wanted, self._tables.of_source(source))
            for key, group in groupby(wanted, _key):
                if key not in self._decided:
                    outcomes = list(group)
                    records = self._tables.records_with(outcome.id for outcome in outcomes)
                    yield ReviewedValue(key, records, outcomes)


def _key(outcome: StoredOutcome) -> Key:
    return Key(outcome.source, outcome.field, outcome.value)


def _is_uncertain(outcome: StoredOutcome) -> bool:
    return bool(outcome.mention or unpack_links(outcome.suggestions))


def _is_linked_by_matcher(outcome: StoredOutcome) -> bool:
    return any(link.method not in _BEYOND_DOUBT for link in unpack_links(outcome.links))


def _certainty(value: ReviewedValue) -> tuple[bool, float]:
    """A single word is linked wrongly far more often than a phrase, whatever its score."""
    is_phrase = " " in value.key.value
    return is_phrase, min(link.score for link in value.candidates)


def _with_ranking(outcome: StoredOutcome, search: Callable[[StoredOutcome], str]) -> StoredOutcome:
    if outcome.mention and outcome.ranking is None:
        return outcome._replace(ranking=search(outcome))
    return outcome


def _gather_suggestions(value: ReviewedValue) -> None:
    suggested: list[Link] = []
    ranked: list[Link] = []
    certain = []
    for outcome in value.outcomes:
        suggested += unpack_links(outcome.suggestions)
        ranked += unpack_links(outcome.ranking)
        certain.append({link.concept for link in unpack_links(outcome.links)})
    # A ranking comes first, since it has already weighed the matcher's own suggestions.
    value.candidates = _distinct(_best_first(ranked) + _best_first(suggested))[:MOST_SUGGESTIONS]
    value.linked = sorted(set.intersection(*certain))


def _best_first(links: list[Link]) -> list[Link]:
    return sorted(links, key=lambda link: -link.score)


def _distinct(links: list[Link]) -> list[Link]:
    first: dict[str, Link] = {}
    for link in links:
        first.setdefault(link.concept, link)
    return list(first.values())
