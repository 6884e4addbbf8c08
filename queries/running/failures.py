"""The ways in which a query that passed the guard can still get no answer."""

from ...base.errors import QueryError, UsageError


class TimedOut(QueryError):
    @classmethod
    def after(cls, seconds: float) -> "TimedOut":
        return cls(
            f"The query timed out: it was stopped at the limit of {seconds:g} s (sparql.timeout). "
            "Make it more selective, and check that its patterns share variables."
        )


class TooCostly(QueryError):
    """It needs too much memory, or its result is too large."""


class Busy(QueryError):
    """No worker is free. The same query may succeed later."""


class Crashed(QueryError):
    """The worker died, or could not start."""


class RemoteFailure(QueryError):
    """Another endpoint, on which the query depends, did not answer it."""


class Abandoned(QueryError):
    """Nobody is waiting for the answer any more."""


class NoFormat(UsageError):
    """None of the formats asked for suits the form of the query."""
