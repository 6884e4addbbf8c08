"""Talking to an external SPARQL 1.1 store. Credentials come from the environment."""

import os
from typing import Any

from ..base.http import BufferedResponse, HttpClient, HttpPolicy

# The answer to an update is a line or two.
_MAX_ANSWER_BYTES = 16 << 20


class RemoteStore:
    def __init__(self) -> None:
        headers = {"User-Agent": "Ordito"}
        token = os.environ.get("ORDITO_STORE_TOKEN")
        if token:
            headers["Authorization"] = f"Bearer {token}"
        self._client = HttpClient(headers)
        self._user = os.environ.get("ORDITO_STORE_USER", "")
        self._password = os.environ.get("ORDITO_STORE_PASSWORD", "")
        self._logged_in = False

    def post(
        self, url: str, *, timeout: float, max_bytes: int = _MAX_ANSWER_BYTES, **options: Any
    ) -> BufferedResponse:
        """Raises HttpFailure, which is an OSError. The options are `params`, `data` and `headers`."""
        policy = HttpPolicy(deadline=timeout, max_bytes=max_bytes, max_redirects=0)
        response = self._client.fetch("POST", url, policy, **options)
        if response.status_code == 401 and self._user and not self._logged_in:
            # The store's first 401 says whether it wants Basic or, like Virtuoso, Digest.
            self._client.log_in(self._user, self._password, response.headers.get("WWW-Authenticate", ""))
            self._logged_in = True
            response = self._client.fetch("POST", url, policy, **options)
        return response

    def close(self) -> None:
        self._client.close()
