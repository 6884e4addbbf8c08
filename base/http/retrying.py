"""Trying again after a failure that may pass."""

from collections.abc import Callable
from time import sleep
from typing import TypeVar

import tenacity

from .failures import HttpFailure
from .policy import HttpPolicy

Returned = TypeVar("Returned")


def with_retries(
    attempt: Callable[[], Returned], policy: HttpPolicy, announce: Callable[[HttpFailure, float], None]
) -> Returned:
    """Calls `attempt` until it returns, or raises its last failure. `announce` is told of each pause."""
    count = _FailureCount(policy)
    retrying = tenacity.Retrying(
        retry=tenacity.retry_if_exception(_is_transient),
        after=count.add,
        wait=count.pause,
        stop=count.is_over_limit,
        before_sleep=lambda state: announce(_failure_of(state), state.upcoming_sleep),
        sleep=sleep,
        reraise=True,
    )
    return retrying(attempt)


class _FailureCount:
    """Counts apart the failures and the pauses that the server asks for, as each has its own limit."""

    def __init__(self, policy: HttpPolicy) -> None:
        self._policy = policy
        self._failures = 0
        self._throttles = 0

    def add(self, state: tenacity.RetryCallState) -> None:
        failure = _failure_of(state)
        if failure.retry_after is not None:
            self._throttles += 1
        elif failure.made_progress:
            self._failures = 1
        else:
            self._failures += 1

    def pause(self, state: tenacity.RetryCallState) -> float:
        asked = _failure_of(state).retry_after
        if asked is not None:
            return asked
        return min(self._policy.backoff * 2.0 ** (self._failures - 1), self._policy.max_wait)

    def is_over_limit(self, state: tenacity.RetryCallState) -> bool:
        policy = self._policy
        return (
            self._failures > policy.retries
            or self._throttles > policy.max_throttles
            or state.upcoming_sleep > policy.max_wait
        )


def _is_transient(error: BaseException) -> bool:
    return isinstance(error, HttpFailure) and error.transient


def _failure_of(state: tenacity.RetryCallState) -> HttpFailure:
    assert state.outcome is not None
    failure = state.outcome.exception()
    assert isinstance(failure, HttpFailure)
    return failure
