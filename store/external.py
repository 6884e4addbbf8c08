"""Talking to an external SPARQL 1.1 store. Credentials come from the environment."""

import os
from typing import Any

import requests
from requests.auth import HTTPBasicAuth, HTTPDigestAuth


class RemoteStore:
    def __init__(self) -> None:
        self._session = requests.Session()
        self._user = os.environ.get("ORDITO_STORE_USER", "")
        self._password = os.environ.get("ORDITO_STORE_PASSWORD", "")
        if token := os.environ.get("ORDITO_STORE_TOKEN"):
            self._session.headers["Authorization"] = f"Bearer {token}"

    def post(self, url: str, **options: Any) -> requests.Response:
        """The store's first 401 says whether it wants Basic or, like Virtuoso, Digest."""
        response = self._session.post(url, allow_redirects=False, **options)
        if response.status_code == 401 and self._user and not self._session.auth:
            digest = "digest" in response.headers.get("WWW-Authenticate", "").lower()
            self._session.auth = (HTTPDigestAuth if digest else HTTPBasicAuth)(self._user, self._password)
            response.close()
            response = self._session.post(url, allow_redirects=False, **options)
        return response

    def close(self) -> None:
        self._session.close()
