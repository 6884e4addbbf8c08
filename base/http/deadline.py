"""The time that is left for one exchange."""

import time

from .policy import HttpPolicy

# Windows may end a wait one tick of its clock early.
_CLOCK_TICK = 0.02
# Sockets refuse a time-out of many days.
_LONGEST_WAIT = 1_000_000


class Deadline:
    def __init__(self, policy: HttpPolicy) -> None:
        self.max_silence = policy.max_silence
        self.bytes_received = 0
        self._policy = policy
        self._start = time.monotonic()

    @property
    def seconds(self) -> float:
        """The time allowed in all, given what has been received so far."""
        if self._policy.min_rate is None:
            return self._policy.deadline
        return self._policy.deadline + self.bytes_received / self._policy.min_rate

    def has_passed(self) -> bool:
        return self._seconds_left() < _CLOCK_TICK

    def next_wait(self, at_most: float | None = None) -> float:
        """How long the next operation on a socket may block. Raises TimeoutError if the time is up."""
        left = self._seconds_left()
        if left <= 0:
            raise TimeoutError
        return min(left, at_most or self.max_silence, _LONGEST_WAIT)

    def _seconds_left(self) -> float:
        return self._start + self.seconds - time.monotonic()
