"""Which records a list has. It follows the change log, so a record that changes moves to its end."""

from collections.abc import Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

from tantivy import DocAddress, Query

from ...exports.item import Item
from ...exports.metadata import MetadataFormat
from ...exports.walking import any_of, between, changed, windows
from ...store.search.reading import all_of
from ...store.snapshot.reading import Snapshot
from ..web.changes import read_changes
from .arguments import ListRequest
from .sets import can_be_left, former_members, members

# One request looks at no more records than this that turn out not to have the format.
MOST_SKIPPED = 5000
_RECREATIONS: WeakKeyDictionary[Snapshot, frozenset[int]] = WeakKeyDictionary()


class Listed(NamedTuple):
    item: Item
    deleted: bool


class Listing:
    def __init__(self, snapshot: Snapshot, selection: ListRequest, format: MetadataFormat) -> None:
        self._snapshot = snapshot
        self._format = format
        self._first, self._last = _span(snapshot.history, selection)
        self._source = None if can_be_left(selection.set) else members(selection.set)
        # What a record must match to be in the list, and may cease to.
        specs = []
        if can_be_left(selection.set):
            specs.append(selection.set)
        if format.prefix == "rslp":  # only Minerva entities have this format
            specs.append("entity")
        self._conditions = [query for query in map(members, specs) if query]
        self._formerly = any_of([former_members(spec) for spec in specs])
        # Only a harvester that has been here before can hold a record that has left the list.
        self._incremental = bool(selection.since)

    def size(self) -> int:
        """0 where only reading every record would tell."""
        if self._format.suits or (self._incremental and self._conditions) or self._first > self._last:
            return 0
        searcher, latest = self._snapshot.search.records.searcher, self._snapshot.manifest.last_change
        if not (self._source or self._conditions) and (self._first, self._last) == (1, latest):
            return searcher.num_docs
        query = self._within(between("change", self._first, self._last), *self._conditions)
        return int(searcher.search(query, 1).count)  # type: ignore[attr-defined]

    def page(self, size: int, *, resumed: bool) -> tuple[list[Listed], int, bool]:
        """The entries, the last change that was dealt with, and whether there is more."""
        entries: list[Listed] = []
        after = skipped = 0
        last_skipped = None
        more = False
        for change, address, is_member in self._candidates():
            item = Item(self._snapshot, self._snapshot.search.at(address))
            entry = self._entry(item, change, is_member)
            if entry and len(entries) < size:
                entries.append(entry)
            elif not entry and skipped < MOST_SKIPPED:
                skipped += 1
                last_skipped = item
            else:
                more = True
                break
            after = change
        if not entries and last_skipped and (more or resumed):
            # The schema allows no empty page. That this record is not in the format is true, and harmless.
            entries.append(Listed(last_skipped, deleted=True))
        return entries, after, more

    def _entry(self, item: Item, change: int, is_member: bool) -> Listed | None:
        """None for a record that is not in the list, and that the harvester cannot have had from it."""
        if not item.record.live:
            return Listed(item, deleted=True)
        if is_member and self._format.has(item):
            return Listed(item, deleted=False)
        if self._may_be_held(change, item.record.stamp.created):
            return Listed(item, deleted=True)
        return None

    def _candidates(self) -> Iterator[tuple[int, DocAddress, bool]]:
        inside = self._within(*self._conditions) if self._source or self._conditions else None
        for first, last in windows(self._first, self._last):
            found = [(*hit, True) for hit in changed(self._snapshot, inside, first, last)]
            if self._incremental and self._conditions:
                found = sorted([*found, *self._departures(first, last)], key=lambda hit: hit[0])
            yield from found

    def _departures(self, first: int, last: int) -> Iterator[tuple[int, DocAddress, bool]]:
        left = self._within(self._formerly).and_must_not_match(all_of(*self._conditions))
        return ((*hit, False) for hit in changed(self._snapshot, left, first, last))

    def _may_be_held(self, change: int, created: int) -> bool:
        """Whether the record had an earlier version, which the harvester may have."""
        return self._incremental and (change != created or created in _recreations(self._snapshot))

    def _within(self, *queries: Query) -> Query:
        if self._source:
            return all_of(*queries, self._source)
        return all_of(*queries)


def _span(history: list[tuple[int, str]], selection: ListRequest) -> tuple[int, int]:
    """The first and the last change that are left of the selection."""
    before = 0
    for change, live in history:
        if live >= selection.since:
            break
        before = change
    until = selection.until
    last = max((change for change, live in history if live[: len(until)] <= until), default=0)
    return max(before, selection.after) + 1, last


def _recreations(snapshot: Snapshot) -> frozenset[int]:
    """The changes that created a record again, after it had been deleted."""
    if snapshot not in _RECREATIONS:
        gone, recreations = set(), set()
        for first, last in windows(1, snapshot.manifest.last_change):
            for number, activity, path, _ in read_changes(snapshot, first, last):
                if activity == "delete":
                    gone.add(hash(path))
                elif activity == "create" and hash(path) in gone:
                    recreations.add(number)
        _RECREATIONS[snapshot] = frozenset(recreations)
    return _RECREATIONS[snapshot]
