"""Input as a stream of bytes, whose faults are the input's and never the site's."""

import io
import lzma
import shutil
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, Protocol

from ..errors import InputError

READ_FAULTS = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)
CHUNK = 1 << 18
_HEAD = 1 << 16
_ALWAYS_ALLOWED = 32 << 20


class SizeLimits(Protocol):
    """The settings that bound what is read."""

    @property
    def max_file_gb(self) -> float: ...

    @property
    def max_expansion(self) -> int: ...


@dataclass(frozen=True)
class DefaultLimits:
    """For callers that have no site, and so no settings."""

    max_file_gb: float = 50
    max_expansion: int = 500


class LimitError(InputError):
    """The input as a whole is too large, so the rest of it is not tried."""


def unreadable(where: str, error: Exception) -> InputError:
    if isinstance(error, OSError) and error.strerror:
        return InputError(f"Cannot read {where}: {error.strerror}. Check the path and its rights.")
    return InputError(f"{where} is damaged or cut short ({error}). Get a new copy of it.")


def check_size(where: str, packed: int, unpacked: int, settings: SizeLimits) -> None:
    if unpacked > settings.max_file_gb * 2**30:
        raise LimitError(
            f"{where} holds more than {settings.max_file_gb:g} GB. To allow it, raise harvest.max_file_gb."
        )
    if unpacked > max(_ALWAYS_ALLOWED, packed * settings.max_expansion):
        raise LimitError(
            f"{where} unpacks to more than {settings.max_expansion} times its size, "
            "which real data does not. If you trust it, unpack it yourself or raise harvest.max_expansion."
        )


class UnpackingLimit:
    """What one file may unpack to, over all its members and layers."""

    def __init__(self, where: str, packed: int, settings: SizeLimits) -> None:
        self._where = where
        self._packed = packed
        self._settings = settings
        # Bytes by layer: those of a tar.gz pass through two, and must not count twice.
        self._unpacked: dict[int, int] = {}

    def count(self, layer: int, size: int) -> None:
        self._unpacked[layer] = self._unpacked.get(layer, 0) + size
        check_size(self._where, self._packed, self._unpacked[layer], self._settings)


class Input(io.RawIOBase):
    """`head` shows the start without using it up. `path` is set if the bytes are those of a file on disk."""

    def __init__(
        self,
        stream: IO[bytes] | io.BufferedIOBase,
        where: str,
        name: str = "",
        path: Path | None = None,
        limit: UnpackingLimit | None = None,
        layer: int = 0,
        date: str = "",
    ) -> None:
        self.where = where
        self.name = name
        self.path = path
        self.limit = limit
        # How many archives and compressions are around it.
        self.layer = layer
        # The day that a zip gives its member, as 2026-03-31.
        self.date = date
        # read1 hands over what it has, where read would lose it to a fault further on.
        self._read = getattr(stream, "read1", stream.read)
        self._fault: InputError | None = None
        self.head = self._read_head()
        self._unread = self.head

    def _read_head(self) -> bytes:
        """A fault after the first bytes is kept for later, so that what comes before it can be read."""
        head = b""
        try:
            while len(head) < _HEAD and (more := self._more(_HEAD)):
                head += more
        except InputError as fault:
            if not head:
                raise
            self._fault = fault
        return head

    def _more(self, size: int) -> bytes:
        if self._fault:
            raise self._fault
        try:
            data: bytes = self._read(size)
        except READ_FAULTS as error:
            raise unreadable(self.where, error) from error
        if self.limit and self.layer:
            self.limit.count(self.layer, len(data))
        return data

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        size = len(buffer)
        if self._unread:
            data = self._unread[:size]
            self._unread = self._unread[size:]
        else:
            data = self._more(size)
        buffer[: len(data)] = data
        return len(data)

    @contextmanager
    def on_disk(self, scratch: Path) -> Iterator[Path]:
        """The bytes as a file with the same ending, for readers that need to seek."""
        if self.path:
            yield self.path
            return
        suffix = Path(self.name).suffix
        # The name is the archive's word, so only a harmless ending is taken from it.
        if not suffix[1:].isalnum() or len(suffix) >= 10:
            suffix = ""
        with tempfile.TemporaryDirectory(dir=scratch) as folder:
            path = Path(folder, "input" + suffix)
            with path.open("wb") as file:
                shutil.copyfileobj(self, file, CHUNK)
            yield path
