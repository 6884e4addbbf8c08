"""The HTTP limits for harvests. Each answer is saved to a file, so that one of any size can be read."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from ...base.archives.streams import CHUNK, LimitError, check_size
from ...base.errors import InputError
from ...base.http import (
    MIN_DOWNLOAD_RATE,
    BodyTooLarge,
    HttpClient,
    HttpFailure,
    HttpPolicy,
    HttpTimeout,
    StreamedResponse,
    status_failure,
    with_retries,
)
from ...base.locations import redact
from ...base.progress import Progress
from ...store.settings import Settings
from ...store.settings.harvest import HarvestSettings

TRY_LATER = "Try again later; if it lasts, tell the provider."
_CONNECT_SECONDS = 10
_MAX_THROTTLES = 20
_SHORTEST_ANNOUNCED_PAUSE = 4


@dataclass(slots=True)
class SavedResponse:
    """Its body is in `path`, until the next request."""

    status: int
    headers: Mapping[str, str]
    url: str
    path: Path
    # Why the body stopped early, if it did.
    interruption: HttpFailure | None = None

    def check(self) -> None:
        """Raises HttpFailure unless the status is good and the body whole."""
        if self.status not in (200, 203, 304):
            raise status_failure(self.status, self.headers)
        if self.interruption:
            raise self.interruption

    def head(self) -> bytes:
        with self.path.open("rb") as file:
            return file.read(CHUNK)

    def tail(self) -> bytes:
        with self.path.open("rb") as file:
            file.seek(max(self.path.stat().st_size - CHUNK, 0))
            return file.read()


class FetchError(InputError):
    """A request failed for good. `response` is that of the last try, if it got one."""

    def __init__(self, where: str, cause: str, advice: str, response: SavedResponse | None = None) -> None:
        super().__init__(f"Cannot harvest {where}: {cause}. {advice}")
        self.cause = cause
        self.advice = advice
        self.response = response


class ProviderConnection:
    def __init__(self, location: str, settings: Settings, scratch: Path, progress: Progress) -> None:
        self.where = redact(location)
        self.settings = settings.harvest
        # Whether any request had to be made again.
        self.has_retried = False
        self._progress = progress
        self._path = scratch / "response"
        self._last_response: SavedResponse | None = None
        headers = {"User-Agent": "Ordito (metadata harvester)"}
        if re.fullmatch(r"[!-~]+", settings.email):
            headers["From"] = settings.email
        self._client = HttpClient(headers)

    def close(self) -> None:
        self._client.close()
        self._path.unlink(missing_ok=True)

    def get(
        self,
        url: str,
        arguments: Mapping[str, str] | None = None,
        *,
        check: Callable[[SavedResponse], None],
        headers: Mapping[str, str] | None = None,
        max_retries: int | None = None,
        head_only: bool = False,
    ) -> SavedResponse:
        """`check` raises HttpFailure for an answer that is of no use. With no arguments, `url` is a file."""
        policy = _policy(self.settings)
        if not arguments:
            policy = replace(policy, min_rate=MIN_DOWNLOAD_RATE)
        if max_retries is not None:
            policy = replace(policy, retries=min(policy.retries, max_retries))

        def attempt() -> SavedResponse:
            self._last_response = None
            with self._client.stream("GET", url, policy, params=arguments, headers=headers) as response:
                saved = self._save(response, head_only)
            self._last_response = saved
            check(saved)
            return saved

        try:
            return with_retries(attempt, policy, self._announce_retry)
        except HttpFailure as failure:
            raise FetchError(self.where, failure.cause, self._advice(failure), self._last_response) from None

    def _save(self, response: StreamedResponse, head_only: bool) -> SavedResponse:
        saved = SavedResponse(response.status_code, response.headers, response.url, self._path)
        with self._path.open("wb") as file:
            try:
                for block in response.blocks():
                    file.write(block)
                    check_size(self.where, response.bytes_received, file.tell(), self.settings)
                    if head_only and file.tell() >= CHUNK:
                        break
            except BodyTooLarge:
                raise LimitError(
                    f"{self.where} holds more than {self.settings.max_file_gb:g} GB. "
                    "To allow it, raise harvest.max_file_gb."
                ) from None
            except HttpFailure as failure:
                saved.interruption = failure
        return saved

    def _announce_retry(self, failure: HttpFailure, pause: float) -> None:
        self.has_retried = True
        if pause >= _SHORTEST_ANNOUNCED_PAUSE:
            self._progress.warn(f"{self.where}: {failure.cause}. Trying again in {pause:.0f} seconds.")

    def _advice(self, failure: HttpFailure) -> str:
        if isinstance(failure, HttpTimeout):
            return "Try again later, or raise harvest.timeout."
        pause = failure.retry_after or 0
        if pause > self.settings.max_wait:
            return f"It asks for a pause of {pause:.0f} seconds: try again then, or raise harvest.max_wait."
        return failure.advice


def _policy(settings: HarvestSettings) -> HttpPolicy:
    return HttpPolicy(
        deadline=10 * settings.timeout,
        max_silence=settings.timeout,
        max_connect=min(settings.timeout, _CONNECT_SECONDS),
        max_bytes=int(settings.max_file_gb * 2**30),
        retries=settings.retries,
        backoff=settings.backoff,
        max_throttles=_MAX_THROTTLES,
        max_wait=settings.max_wait,
        retry_first_contact=False,
    )
