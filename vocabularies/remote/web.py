"""The HTTP limits for vocabularies, and the messages when a request fails."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from ...base.errors import InputError
from ...base.http import (
    MIN_DOWNLOAD_RATE,
    BufferedResponse,
    HttpClient,
    HttpFailure,
    HttpPolicy,
    status_failure,
    with_retries,
)
from ...base.locations import redact
from ...base.progress import Progress

Returned = TypeVar("Returned")

_FIRST_PAUSE = 0.5
_LONGEST_PAUSE = 300
# An API's answer is held in memory.
_MAX_API_BYTES = 64 << 20


class NotFetchedError(InputError):
    """An address gave no file."""


class RefusedError(NotFetchedError):
    """The server answered, with a status that trying again will not change."""


class VocabularyClient:
    def __init__(self, timeout: float, retries: int, max_bytes: int, progress: Progress) -> None:
        self.progress = progress
        self.client = HttpClient({"User-Agent": "Ordito (vocabulary loader)"})
        self.download_policy = HttpPolicy(
            deadline=10 * timeout,
            min_rate=MIN_DOWNLOAD_RATE,
            max_silence=timeout,
            max_connect=timeout,
            max_bytes=max_bytes,
            retries=retries,
            max_throttles=retries,
            backoff=_FIRST_PAUSE,
            max_wait=_LONGEST_PAUSE,
        )
        self._api_policy = replace(self.download_policy, max_bytes=min(max_bytes, _MAX_API_BYTES))

    def get(self, url: str, params: dict[str, Any] | None = None) -> BufferedResponse:
        """Stands in for `requests.get`: a lasting error status, such as 404, is returned and not raised."""

        def attempt() -> BufferedResponse:
            response = self.client.fetch("GET", url, self._api_policy, params=params)
            failure = status_failure(response.status_code, response.headers)
            if failure.transient:
                raise failure
            return response

        return self.retry(url, attempt)

    def retry(self, url: str, attempt: Callable[[], Returned]) -> Returned:
        def announce(failure: HttpFailure, pause: float) -> None:
            self.progress.warn(f"{redact(url)}: {failure.cause}. Trying again.")

        try:
            return with_retries(attempt, self.download_policy, announce)
        except HttpFailure as failure:
            raise fetch_error(url, failure) from failure

    def close(self) -> None:
        self.client.close()


def fetch_error(url: str, failure: HttpFailure) -> InputError:
    problem = f"Cannot fetch {redact(url)}: {failure.cause}."
    remedy = "Check the address, or download the file in a browser and load that."
    if failure.transient:
        later = "Run the command again later, and a download goes on where it stopped."
        return NotFetchedError(f"{problem} {later} {remedy}")
    if failure.status:
        return RefusedError(f"{problem} {remedy}")
    return NotFetchedError(f"{problem} {remedy}")
