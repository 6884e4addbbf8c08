"""HTTP with timeouts, retries and messages."""

import re
import time
from collections.abc import Callable
from typing import Any, TypeVar

import requests
import urllib3

from ...base.errors import InputError
from ...base.progress import Progress

Result = TypeVar("Result")

_PASSING = (408, 429, 500, 502, 503, 504)
_FIRST_PAUSE, _LONGEST_PAUSE = 0.5, 60
_CREDENTIALS = re.compile(r"(?<=://)[^/@\s]*@")
_REMEDY = "Check the address, or download the file in a browser and load that."


class RefusedError(InputError):
    """The server answered, with a status that trying again will not change."""


class TransientError(Exception):
    """A failure that may pass. `advanced` says that the try still brought the job forward."""

    def __init__(self, cause: str, *, pause: float = 0, advanced: bool = False) -> None:
        super().__init__(cause)
        self.pause, self.advanced = pause, advanced


class Web:
    def __init__(self, timeout: float, retries: int, progress: Progress) -> None:
        self.progress = progress
        self._timeout, self._retries = timeout, retries
        self._session = requests.Session()
        self._session.headers["User-Agent"] = "Ordito (vocabulary loader)"

    def get(self, url: str, params: dict[str, Any] | None = None) -> requests.Response:
        """Stands in for `requests.get`."""
        return self.patiently(url, lambda: self.once(url, params=params))

    def once(self, url: str, **options: Any) -> requests.Response:
        response = self._session.get(url, timeout=self._timeout, **options)
        if response.status_code in _PASSING:
            response.close()
            asked = response.headers.get("Retry-After", "")
            raise TransientError(_status(response), pause=float(asked) if asked.isdecimal() else 0)
        return response

    def patiently(self, url: str, attempt: Callable[[], Result]) -> Result:
        failures = 0
        while True:
            try:
                return attempt()
            except (ValueError, requests.TooManyRedirects, requests.exceptions.SSLError) as error:
                raise InputError(f"Cannot fetch {shown(url)}: {shown(str(error))}. {_REMEDY}") from error
            except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
                failure = TransientError(self.cause(error))
            except TransientError as error:
                failure = error
            failures = 1 if failure.advanced else failures + 1
            if failures > self._retries:
                raise InputError(
                    f"Cannot fetch {shown(url)}: {failure}. Run the command again later, "
                    f"and a download goes on where it stopped. {_REMEDY}"
                )
            self.progress.warn(f"{shown(url)}: {failure}. Trying again.")
            time.sleep(min(max(failure.pause, _FIRST_PAUSE * 2 ** (failures - 1)), _LONGEST_PAUSE))

    def cause(self, error: Exception) -> str:
        said = str(error)
        if isinstance(error, requests.Timeout) or "timed out" in said:
            return f"no answer in {self._timeout:g} seconds"
        if "NameResolutionError" in said:
            return "the server's name is not known"
        return "the server cannot be reached" if "NewConnectionError" in said else "the connection broke"

    def close(self) -> None:
        self._session.close()


def refusal(url: str, response: requests.Response) -> RefusedError:
    return RefusedError(f"Cannot fetch {shown(url)}: {_status(response)}. {_REMEDY}")


def shown(url: str) -> str:
    return _CREDENTIALS.sub("", url)


def _status(response: requests.Response) -> str:
    return f"the server answered {response.status_code} {response.reason}".strip()
