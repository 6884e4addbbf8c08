"""Making requests under a policy."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import requests
from requests.auth import HTTPBasicAuth, HTTPDigestAuth

from .connections import DeadlineAdapter, current_deadline
from .deadline import Deadline
from .failures import LIBRARY_ERRORS, AddressNotAllowed, explain
from .policy import HttpPolicy
from .responses import BufferedResponse, StreamedResponse


class HttpClient:
    """Keeps connections and cookies between requests. It is for one thread at a time."""

    def __init__(self, headers: Mapping[str, str]) -> None:
        self._session = _PolicySession()
        self._session.headers["Accept-Encoding"] = "gzip, deflate"
        self._session.headers.update(headers)
        self._has_answered = False

    @contextmanager
    def stream(self, method: str, url: str, policy: HttpPolicy, **options: Any) -> Iterator[StreamedResponse]:
        """One try, which raises HttpFailure. The options are `params`, `data` and `headers`."""
        deadline = Deadline(policy)
        self._session.policy = policy
        self._session.max_redirects = policy.max_redirects
        token = current_deadline.set(deadline)
        try:
            timeout = (deadline.next_wait(policy.max_connect), deadline.next_wait())
            response = self._session.request(method, url, stream=True, timeout=timeout, **options)
        except LIBRARY_ERRORS as error:
            retry_unreachable = self._has_answered or policy.retry_first_contact
            raise explain(error, deadline, retry_unreachable=retry_unreachable) from None
        finally:
            current_deadline.reset(token)
        self._has_answered = True
        with response:
            yield StreamedResponse(response, deadline, policy.max_bytes)

    def fetch(self, method: str, url: str, policy: HttpPolicy, **options: Any) -> BufferedResponse:
        """Like `stream`, with the whole body in memory."""
        with self.stream(method, url, policy, **options) as response:
            return response.buffered()

    def log_in(self, user: str, password: str, challenge: str) -> None:
        """Later requests use Basic or Digest, whichever `challenge`, a WWW-Authenticate header, asks for."""
        if _asks_for_digest(challenge):
            self._session.auth = _DigestAuth(user, password)
        else:
            self._session.auth = HTTPBasicAuth(user, password)

    def close(self) -> None:
        self._session.close()


class _PolicySession(requests.Session):
    policy: HttpPolicy

    def __init__(self) -> None:
        super().__init__()
        self.mount("http://", DeadlineAdapter())
        self.mount("https://", DeadlineAdapter())

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        """Called for the first request, and again for each redirect."""
        if self.policy.allows and not self.policy.allows(request.url or ""):
            raise AddressNotAllowed
        if self.policy.anonymous:
            request.headers.pop("Authorization", None)
        return super().send(request, **options)

    def get_redirect_target(self, resp: requests.Response) -> str | None:
        if not resp.is_redirect or self.policy.max_redirects == 0:
            return None
        # requests would read the redirect's body, of any size.
        resp.close()
        target: str | None = super().get_redirect_target(resp)
        return target


class _DigestAuth(HTTPDigestAuth):
    def handle_401(self, r: requests.Response, **options: Any) -> requests.Response:
        if 400 <= r.status_code < 500 and _asks_for_digest(r.headers.get("WWW-Authenticate", "")):
            # requests would read the challenge's body, of any size.
            r.close()
        answer: requests.Response = super().handle_401(r, **options)  # type: ignore[no-untyped-call]
        return answer


def _asks_for_digest(challenge: str) -> bool:
    return "digest" in challenge.lower()
