"""Why a request failed, in words for the operator. They omit the address, which may hold a password."""

import requests
import urllib3

from .deadline import Deadline

LIBRARY_ERRORS = (requests.RequestException, urllib3.exceptions.HTTPError, TimeoutError, ValueError)
_CHECK_NETWORK = "Check the address and the network."


class HttpFailure(OSError):
    """Each caller turns it into an error of its own, which names the address."""

    def __init__(self, cause: str, advice: str = "", *, transient: bool = False) -> None:
        super().__init__(cause)
        self.cause = cause
        self.advice = advice
        # Whether another try may succeed.
        self.transient = transient
        # The status, if that is what was wrong, and the seconds of pause that the server asked for.
        self.status: int | None = None
        self.retry_after: float | None = None
        # The try brought the job forward, so the count of failures starts again.
        self.made_progress = False


class HttpTimeout(HttpFailure):
    pass


class BodyTooLarge(HttpFailure):
    def __init__(self, max_bytes: int) -> None:
        super().__init__(f"its answer is larger than {max_bytes:,} bytes")


class EndlessRedirects(HttpFailure):
    def __init__(self) -> None:
        super().__init__("it redirects without end", "Ask the provider for its address.")


class AddressNotAllowed(HttpFailure):
    def __init__(self) -> None:
        super().__init__("it leads to an address that may not be fetched")


def explain(error: Exception, deadline: Deadline, *, retry_unreachable: bool = True) -> HttpFailure:
    """One of LIBRARY_ERRORS as a failure of ours."""
    text = str(error)
    if deadline.has_passed():
        return HttpTimeout(f"its answer took more than {deadline.seconds:g} seconds", transient=True)
    if isinstance(error, requests.exceptions.SSLError) and "CERTIFICATE" in text:
        advice = "Tell the provider, or set REQUESTS_CA_BUNDLE."
        return HttpFailure("its TLS certificate cannot be verified", advice)
    if isinstance(error, requests.TooManyRedirects):
        return EndlessRedirects()
    if isinstance(error, ValueError):
        return HttpFailure(
            "the address, or one that it redirects to, is not a valid web address", "Check it."
        )
    if isinstance(error, requests.ConnectTimeout):
        return HttpFailure("no connection could be made in time", _CHECK_NETWORK, transient=retry_unreachable)
    if isinstance(error, requests.Timeout | urllib3.exceptions.ReadTimeoutError):
        return HttpTimeout(
            f"it sent nothing for {deadline.max_silence:g} seconds", transient=retry_unreachable
        )
    if "NameResolutionError" in text:
        return HttpFailure("its host name is unknown", _CHECK_NETWORK, transient=retry_unreachable)
    if "NewConnectionError" in text:
        cause = "the connection was refused or the host is unreachable"
        return HttpFailure(cause, _CHECK_NETWORK, transient=retry_unreachable)
    return HttpFailure("the connection broke", _CHECK_NETWORK, transient=True)
