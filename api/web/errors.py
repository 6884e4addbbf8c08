"""Refusals, with the status that says why."""

from collections.abc import Mapping

from ...base.errors import OrditoError


class HttpError(OrditoError):
    def __init__(self, status: int, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.headers = dict(headers or {})
