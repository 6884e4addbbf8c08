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


class NoRecordsError(InputError):
    """The input is sound but holds no records. In a folder or archive it is passed over."""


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
            f"{where} unpacks to more than {settings.max_expansion} times its size, which records do not. "
            "If you trust it, unpack it yourself or raise harvest.max_expansion."
        )


class UnpackingLimit:
    """What one file may unpack to, over all its members and layers."""

    def __init__(self, where: str, packed: int, settings: SizeLimits) -> None:
        self._where, self._packed, self._settings = where, packed, settings
        self._spent: dict[int, int] = {}

    def spend(self, layer: int, size: int) -> None:
        self._spent[layer] = self._spent.get(layer, 0) + size
        check_size(self._where, self._packed, self._spent[layer], self._settings)


class Input(io.RawIOBase):
    """`head` shows the start without using it up. `path` is set if the bytes are those of a file on disk."""

    def __init__(
        self,
        stream: IO[bytes] | io.BufferedIOBase,
        where: str,
        name: str = "",
        path: Path | None = None,
        allowance: UnpackingLimit | None = None,
        layer: int = 0,
    ) -> None:
        self.where, self.name, self.path, self.allowance, self.layer = where, name, path, allowance, layer
        self._read = getattr(stream, "read1", stream.read)
        self._fault: InputError | None = None
        self.head = b""
        try:
            while len(self.head) < _HEAD and (more := self._more(_HEAD)):
                self.head += more
        except InputError as fault:
            if not self.head:
                raise
            self._fault = fault
        self._unread = self.head

    def _more(self, size: int) -> bytes:
        if self._fault:
            raise self._fault
        try:
            data: bytes = self._read(size)
        except READ_FAULTS as error:
            raise unreadable(self.where, error) from error
        if self.allowance and self.layer:
            self.allowance.spend(self.layer, len(data))
        return data

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        size = len(buffer)
        data, self._unread = self._unread[:size] or self._more(size), self._unread[size:]
        buffer[: len(data)] = data
        return len(data)

    @contextmanager
    def on_disk(self, scratch: Path) -> Iterator[Path]:
        """The bytes as a file with the same ending, for readers that need to seek."""
        if self.path:
            yield self.path
            return
        suffix = Path(self.name).suffix
        with tempfile.TemporaryDirectory(dir=scratch) as folder:
            path = Path(folder, "input" + (suffix if suffix[1:].isalnum() and len(suffix) < 10 else ""))
            with path.open("wb") as file:
                shutil.copyfileobj(self, file, CHUNK)
            yield path
