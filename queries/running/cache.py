"""Recent results of one snapshot."""

from collections.abc import Hashable

from cachetools import LRUCache

from .answer import Answer

# What an entry costs beside its body.
_OVERHEAD = 600
# One answer may take this share of the cache, so that a large one does not push out all the rest.
_LARGEST_SHARE = 1 / 8


class ResultCache:
    """Bounded in bytes; the entry that was used longest ago goes first."""

    def __init__(self, megabytes: float) -> None:
        self._snapshot: Hashable = None
        self._answers: LRUCache[Hashable, Answer] = LRUCache(int(megabytes * (1 << 20)), getsizeof=_cost)

    @property
    def size(self) -> int:
        return int(self._answers.currsize)

    def get(self, snapshot: Hashable, key: Hashable) -> Answer | None:
        if snapshot != self._snapshot:
            self._snapshot = snapshot
            self._answers.clear()
        return self._answers.get(key)

    def put(self, snapshot: Hashable, key: Hashable, answer: Answer) -> None:
        """`key` is small, such as a digest. An answer from any but the snapshot last asked for is dropped."""
        if answer.volatile or answer.spool or snapshot != self._snapshot:
            return
        if _cost(answer) <= self._answers.maxsize * _LARGEST_SHARE:
            self._answers[key] = answer


def _cost(answer: Answer) -> int:
    return answer.size + sum(map(len, answer.hints)) + _OVERHEAD
