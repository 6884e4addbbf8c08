"""Recent results of one snapshot."""

from collections import OrderedDict
from collections.abc import Hashable

from .answer import Answer

# What an entry costs beside its body.
_OVERHEAD = 600


class ResultCache:
    """Bounded in bytes; the entry that was used longest ago goes first."""

    def __init__(self, megabytes: float) -> None:
        self._capacity = int(megabytes * (1 << 20))
        self._snapshot: Hashable = None
        self._answers: OrderedDict[Hashable, Answer] = OrderedDict()
        self.size = 0

    def get(self, snapshot: Hashable, key: Hashable) -> Answer | None:
        if snapshot != self._snapshot:
            self._snapshot, self.size = snapshot, 0
            self._answers.clear()
        if answer := self._answers.get(key):
            self._answers.move_to_end(key)
        return answer

    def put(self, snapshot: Hashable, key: Hashable, answer: Answer) -> None:
        """`key` is small, such as a digest. An answer from any but the snapshot last asked for is dropped."""
        cost = answer.size + _OVERHEAD
        if answer.volatile or answer.spool or cost > self._capacity / 8:
            return
        if snapshot == self._snapshot and key not in self._answers:
            self._answers[key] = answer
            self.size += cost
            while self.size > self._capacity:
                self.size -= self._answers.popitem(last=False)[1].size + _OVERHEAD
