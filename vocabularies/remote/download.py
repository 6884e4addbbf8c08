"""Downloads that go on where they stopped, in the same run or a later one."""

import json
import re
import shutil
from hashlib import sha256
from pathlib import Path

import requests
import urllib3

from ...base.errors import InputError
from .web import TransientError, Web, refusal, shown

_BLOCK = 1 << 16
_RANGE = re.compile(r"bytes (?:(\d+)-\d+|\*)/(\d+)")
_ACCEPT = (
    "text/turtle, application/n-triples, application/rdf+xml;q=0.9, application/ld+json;q=0.8, */*;q=0.5"
)


class Download:
    """Its folder holds the bytes so far, and what tells whether the server still has the same file."""

    def __init__(self, url: str, downloads: Path) -> None:
        self.url = url
        self._folder = downloads / sha256(url.encode(errors="replace")).hexdigest()[:16]
        # The name tells ICONCLASS's text files apart.
        name = re.sub(r"[^\w.-]", "_", re.split("[?#]", url)[0].rpartition("/")[2], flags=re.ASCII)
        self.file = self._folder / (name[-100:].strip(".") or "download")
        self._identity = self._folder / ".identity"
        self._furthest = 0

    def fetch(self, web: Web) -> Path:
        web.patiently(self.url, lambda: self._attempt(web))
        return self.file

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)

    def _attempt(self, web: Web) -> None:
        have, validator, total = self._so_far()
        headers = {"Accept": _ACCEPT, "Accept-Encoding": "identity"}
        if have:
            headers |= {"Range": f"bytes={have}-"} | ({"If-Range": validator} if validator else {})
        with web.once(self.url, headers=headers, stream=True) as response:
            if response.status_code == 200:
                self._receive(web, response, 0, self._begin(response))
                return
            if not have or response.status_code not in (206, 416):
                raise refusal(self.url, response)
            part = _RANGE.fullmatch(response.headers.get("Content-Range", ""))
            if part and total in (None, int(part[2])) and _validator(response) in ("", validator):
                if part[1] and int(part[1]) == have:
                    self._receive(web, response, have, int(part[2]))
                    return
                if validator and have == int(part[2]):
                    return
        # The server has another file now, or sent another part of it.
        self.discard()
        self._attempt(web)

    def _so_far(self) -> tuple[int, str, int | None]:
        try:
            validator, total = json.loads(self._identity.read_text(encoding="utf-8"))
            return self.file.stat().st_size if validator or total else 0, validator, total
        except (OSError, ValueError):
            return 0, "", None

    def _begin(self, response: requests.Response) -> int | None:
        length = response.headers.get("Content-Length", "")
        total = int(length) if length.isdecimal() else None
        self._folder.mkdir(parents=True, exist_ok=True)
        self.file.write_bytes(b"")
        if total and total > shutil.disk_usage(self._folder).free:
            raise InputError(
                f"{shown(self.url)} has {total:,} bytes, more than the disk has free. Free some."
            )
        self._identity.write_text(json.dumps([_validator(response), total]), encoding="utf-8")
        return total

    def _receive(self, web: Web, response: requests.Response, have: int, total: int | None) -> None:
        cause = ""
        with self.file.open("ab") as file:
            try:
                # Ranges count the bytes as sent. If they are gzipped, the loader sees that for itself.
                for block in response.raw.stream(_BLOCK, decode_content=False):
                    have += file.write(block)
                    web.progress.step(
                        f"Downloading {self.file.name}, in kB", have >> 10, total and total >> 10
                    )
            except urllib3.exceptions.HTTPError as error:
                cause = web.cause(error)
        if cause or (total is not None and have < total):
            # Only a server that resumes can make a try count; one that starts again would go on for ever.
            advanced = response.status_code == 206 and have > self._furthest
            self._furthest = max(self._furthest, have)
            raise TransientError(f"{cause or 'the download stopped'} after {have:,} bytes", advanced=advanced)


def _validator(response: requests.Response) -> str:
    tag = response.headers.get("ETag", "")
    return tag if tag and not tag.startswith("W/") else response.headers.get("Last-Modified", "")
