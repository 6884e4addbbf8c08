"""HTTP with patience: time-outs, back-off, Retry-After, and limits on what comes back."""

import re
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from pathlib import Path

import requests
import urllib3

from ...base.archives.streams import CHUNK, check_size
from ...base.errors import InputError
from ...base.locations import redact
from ...base.progress import Progress
from ...store.settings import Settings

_CONNECT_SECONDS = 10
_MAX_THROTTLES = 20
_PASSING_STATUSES = (408, 425, 429)
_FAULTS = (requests.RequestException, urllib3.exceptions.HTTPError, ValueError)
_ADVICE = {
    401: "It needs a user name and password: put them in the address, as https://name:password@host/.",
    403: "Ask the provider to let this harvester through.",
    404: "Check the address.",
    410: "Ask the provider for its new address.",
}


class FetchError(InputError):
    """A request failed for good. `answer` is the last one, if there was any."""

    def __init__(self, where: str, cause: str, advice: str, answer: "Reply | None" = None) -> None:
        super().__init__(f"Cannot harvest {where}: {cause}. {advice}")
        self.cause, self.advice, self.answer = cause, advice, answer


@dataclass(slots=True)
class Reply:
    """Its body is in `path`, until the next request."""

    status: int
    headers: Mapping[str, str]
    url: str
    path: Path
    # Why the body stopped early.
    broken: str = ""

    def fault(self) -> str:
        return f"it answered HTTP {self.status}" if self.status not in (200, 203, 304) else self.broken

    def part(self, size: int) -> bytes:
        """The first bytes of the body, or the last if `size` is negative."""
        with self.path.open("rb") as file:
            file.seek(max(self.path.stat().st_size + size, 0) if size < 0 else 0)
            return file.read(abs(size))


def http_date(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None


class Web:
    def __init__(self, location: str, settings: Settings, scratch: Path, progress: Progress) -> None:
        self.where = redact(location)
        self.settings = settings.harvest
        # Counts requests that were made again.
        self.retried = 0
        self._progress = progress
        self._path = scratch / "response"
        self._answered = False
        self._session = requests.Session()
        self._session.headers.update(
            {"User-Agent": "Ordito (metadata harvester)", "Accept-Encoding": "gzip, deflate"}
        )
        if re.fullmatch(r"[!-~]+", settings.email):
            self._session.headers["From"] = settings.email

    def close(self) -> None:
        self._session.close()
        self._path.unlink(missing_ok=True)

    def get(
        self,
        url: str,
        arguments: Mapping[str, str] | None = None,
        *,
        headers: Mapping[str, str] | None = None,
        judge: Callable[[Reply], str] = Reply.fault,
        retries: int | None = None,
        head_only: bool = False,
    ) -> Reply:
        """`judge` says what is wrong with an answer, if anything. A request with arguments has a deadline."""
        failures = throttles = 0
        allowed = min(self.settings.retries, self.settings.retries if retries is None else retries)
        while True:
            answer = None
            try:
                answer = self._request(url, arguments, headers, head_only)
            except _FAULTS as error:
                cause, advice, passing = self._explain(error)
            else:
                if not (cause := judge(answer)):
                    return answer
                advice = _ADVICE.get(answer.status, "Try again later; if it lasts, tell the provider.")
                passing = not 300 <= answer.status < 500 or answer.status in _PASSING_STATUSES
            wait = _retry_after(answer) if answer and passing else None
            if wait is not None and wait > self.settings.max_wait:
                advice = (
                    f"It asks for a pause of {wait:.0f} seconds: try again then, or raise harvest.max_wait."
                )
                raise FetchError(self.where, cause, advice, answer)
            throttles += wait is not None
            failures += wait is None
            if not passing or failures > allowed or throttles > _MAX_THROTTLES:
                raise FetchError(self.where, cause, advice, answer)
            if wait is None:
                wait = min(self.settings.backoff * 2 ** (failures - 1), self.settings.max_wait)
            if wait >= 4:
                self._progress.warn(f"{self.where}: {cause}. Trying again in {wait:.0f} seconds.")
            self.retried += 1
            time.sleep(wait)

    def _request(
        self,
        url: str,
        arguments: Mapping[str, str] | None,
        headers: Mapping[str, str] | None,
        head_only: bool,
    ) -> Reply:
        timeout = self.settings.timeout
        deadline = time.monotonic() + 10 * timeout if arguments else float("inf")
        with self._session.get(
            url,
            params=arguments,
            headers=headers,
            stream=True,
            timeout=(min(timeout, _CONNECT_SECONDS), timeout),
        ) as response:
            self._answered = True
            answer = Reply(response.status_code, response.headers, response.url, self._path)
            with self._path.open("wb") as file:
                try:
                    while chunk := response.raw.read1(CHUNK, decode_content=True):
                        file.write(chunk)
                        check_size(self.where, response.raw.tell(), file.tell(), self.settings)
                        if head_only and file.tell() >= CHUNK:
                            break
                        if time.monotonic() > deadline:
                            answer.broken = f"its answer took more than {10 * timeout:g} seconds"
                            break
                except urllib3.exceptions.HTTPError:
                    answer.broken = "its answer broke off"
        return answer

    def _explain(self, error: Exception) -> tuple[str, str, bool]:
        """Cause, advice, and whether to try again. The error's own words may hold the password."""
        check = "Check the address and the network."
        if isinstance(error, requests.exceptions.SSLError) and "CERTIFICATE" in str(error):
            return (
                "its TLS certificate cannot be verified",
                "Tell the provider, or set REQUESTS_CA_BUNDLE.",
                False,
            )
        if isinstance(error, requests.TooManyRedirects):
            return "it redirects without end", "Ask the provider for its address.", False
        if isinstance(error, ValueError):
            return "the address, or one that it redirects to, is not a valid web address", "Check it.", False
        # A host that has never answered is more likely mistyped than busy.
        if isinstance(error, requests.ConnectTimeout):
            return "no connection could be made in time", check, self._answered
        if isinstance(error, requests.Timeout):
            advice = "Try again later, or raise harvest.timeout."
            return f"it did not answer in {self.settings.timeout:g} seconds", advice, self._answered
        if "NameResolutionError" in str(error):
            return "its host name is unknown", check, self._answered
        if "NewConnectionError" in str(error):
            return "the connection was refused or the host is unreachable", check, self._answered
        return "the connection was dropped", check, True


def _retry_after(answer: Reply) -> float | None:
    """Seconds. A date is measured against the server's own clock."""
    text = answer.headers.get("Retry-After", "").strip()
    if answer.status < 400 or not text:
        return None
    if re.fullmatch(r"[0-9]{1,12}(\.[0-9]+)?", text):
        return float(text)
    if until := http_date(text):
        clock = http_date(answer.headers.get("Date", "")) or datetime.now(UTC)
        return max((until - clock).total_seconds(), 0)
    return None
