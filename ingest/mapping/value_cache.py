"""Remembers what repeated values were mapped to."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from .mapped_value import MappedValue

Key = TypeVar("Key", bound=Hashable)

_MOST_KEPT = 20_000
_MOST_SEEN = 200_000


class MappedValueCache(dict[Key, MappedValue], Generic[Key]):
    """Keeps a result only from its second use.

    In an ordinary LRU cache, titles and identifiers, which occur once, would push out the names and subjects.
    It is a dict because every value of every record is looked up here.
    """

    def __init__(self, map_value: Callable[[Key], MappedValue]) -> None:
        self._map_value = map_value
        self._seen_once: set[int] = set()

    def __missing__(self, key: Key) -> MappedValue:
        mapped = self._map_value(key)
        key_hash = hash(key)
        if key_hash in self._seen_once:
            if len(self) >= _MOST_KEPT:
                self.clear()
            self[key] = mapped
        else:
            if len(self._seen_once) >= _MOST_SEEN:
                self._seen_once.clear()
            self._seen_once.add(key_hash)
        return mapped
