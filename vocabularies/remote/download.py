"""Downloads that go on where they stopped, in the same run or a later one."""

import json
import re
import shutil
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from ...base.errors import InputError
from ...base.http import BodyTooLarge, Deadline, HttpFailure, StreamedResponse, status_failure
from ...base.locations import redact
from .web import VocabularyClient

_RANGE = re.compile(r"bytes (?:(?P<start>\d{1,20})-\d+|\*)/(?P<total>\d{1,20})")
_ACCEPT = (
    "text/turtle, application/n-triples, application/rdf+xml;q=0.9, application/ld+json;q=0.8, */*;q=0.5"
)


class _SavedPart(NamedTuple):
    """What earlier tries have left on disk."""

    size: int = 0
    # The ETag or date of the file that it is a part of, and that file's size.
    validator: str = ""
    total: int | None = None


class Download:
    """Its folder holds the bytes so far, and what tells whether the server still has the same file."""

    def __init__(self, url: str, downloads: Path, web: VocabularyClient) -> None:
        self.url = url
        self._web = web
        self._folder = downloads / sha256(url.encode(errors="replace")).hexdigest()[:16]
        self.file = self._folder / _file_name(url)
        self._identity = self._folder / ".identity"
        self._largest_size = 0
        # Each try has its own deadline. This one, over all of them, ends a download that resumes for ever.
        self._deadline = Deadline(web.download_policy)

    def fetch(self) -> Path:
        self._web.retry(self.url, self._attempt)
        return self.file

    def has_begun(self) -> bool:
        return self.file.exists() and self.file.stat().st_size > 0

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)

    def _attempt(self) -> None:
        try:
            if not self._request(self._saved_part()):
                self.discard()
                self._request(_SavedPart())
        except BodyTooLarge:
            self.discard()
            limit = self._web.download_policy.max_bytes / 2**30
            raise InputError(
                f"{redact(self.url)} holds more than {limit:g} GB. To allow it, raise harvest.max_file_gb."
            ) from None

    def _request(self, saved: _SavedPart) -> bool:
        """False if the server's answer does not continue the saved part."""
        headers = {"Accept": _ACCEPT, "Accept-Encoding": "identity"}
        if saved.size:
            headers["Range"] = f"bytes={saved.size}-"
            if saved.validator:
                headers["If-Range"] = saved.validator
        with self._web.client.stream("GET", self.url, self._web.download_policy, headers=headers) as response:
            if response.status_code == 200:
                self._start_file(response)
                self._append(response, 0, response.content_length)
                return True
            if saved.size and response.status_code in (206, 416):
                return self._resume(response, saved)
            raise status_failure(response.status_code, response.headers)

    def _resume(self, response: StreamedResponse, saved: _SavedPart) -> bool:
        sent = _RANGE.fullmatch(response.headers.get("Content-Range", ""))
        if not sent:
            return False
        total = int(sent["total"])
        is_same_file = saved.total in (None, total) and _validator(response) in ("", saved.validator)
        if not is_same_file:
            return False
        if sent["start"] and int(sent["start"]) == saved.size:
            self._append(response, saved.size, total)
            return True
        # The saved part may be the whole file.
        return bool(saved.validator) and saved.size == total

    def _saved_part(self) -> _SavedPart:
        try:
            validator, total = json.loads(self._identity.read_text(encoding="utf-8"))
            size = self.file.stat().st_size
        except (OSError, ValueError):
            return _SavedPart()
        if not validator and not total:
            # Nothing would tell whether the server still has the same file.
            return _SavedPart()
        return _SavedPart(size, validator, total)

    def _start_file(self, response: StreamedResponse) -> None:
        total = response.content_length
        self._folder.mkdir(parents=True, exist_ok=True)
        self.file.write_bytes(b"")
        if total and total > shutil.disk_usage(self._folder).free:
            raise InputError(
                f"{redact(self.url)} has {total:,} bytes, more than the disk has free. Free some."
            )
        self._identity.write_text(json.dumps([_validator(response), total]), encoding="utf-8")

    def _append(self, response: StreamedResponse, size: int, total: int | None) -> None:
        max_bytes = self._web.download_policy.max_bytes
        total_kb = total // 1024 if total else None
        try:
            with self.file.open("ab") as file:
                # Ranges count the bytes as sent. If they are gzipped, the loader sees that for itself.
                for block in response.blocks(decompress=False):
                    size += file.write(block)
                    if size > max_bytes:
                        raise BodyTooLarge(max_bytes)
                    self._web.progress.step(f"Downloading {self.file.name}, in kB", size // 1024, total_kb)
            if total is not None and size < total:
                raise HttpFailure("the download stopped", transient=True)
        except HttpFailure as failure:
            failure.cause += f" after {size:,} bytes"
            failure.made_progress = self._note_progress(size) and response.status_code == 206
            raise

    def _note_progress(self, size: int) -> bool:
        """Whether the file has grown, and fast enough."""
        gained = max(size - self._largest_size, 0)
        self._largest_size += gained
        self._deadline.bytes_received += gained
        return gained > 0 and not self._deadline.has_passed()


def _file_name(url: str) -> str:
    """The name is kept because it tells ICONCLASS's text files apart."""
    without_query = re.split("[?#]", url)[0]
    last_segment = without_query.rpartition("/")[2]
    name = re.sub(r"[^\w.-]", "_", last_segment, flags=re.ASCII)
    return name[-100:].strip(".") or "download"


def _validator(response: StreamedResponse) -> str:
    """If-Range takes a strong ETag, or a date."""
    tag = response.headers.get("ETag", "")
    if tag and not tag.startswith("W/"):
        return tag
    return response.headers.get("Last-Modified", "")
