"""N-Quads that wait in files until the columns are written."""

from pathlib import Path

import zstandard

# DuckDB reads several compressed files at once, but each with one thread.
_FILE_BYTES = 32 << 20


class QuadSpool:
    def __init__(self, folder: Path, name: str) -> None:
        self._folder = folder
        self._name = name
        self._waiting = bytearray()
        self._files: list[Path] = []

    def write(self, data: bytes) -> int:
        """The data may end in the middle of a line."""
        self._waiting += data
        if len(self._waiting) >= _FILE_BYTES:
            self._write_whole_lines()
        return len(data)

    def flush(self) -> None:
        """Oxigraph calls this, as it takes the spool for a file."""

    def finish(self) -> list[Path]:
        self._write_whole_lines()
        return self._files

    def _write_whole_lines(self) -> None:
        end = self._waiting.rfind(b"\n") + 1
        if end:
            self._folder.mkdir(parents=True, exist_ok=True)
            file = self._folder / f"{self._name}-{len(self._files)}.nq.zst"
            file.write_bytes(zstandard.compress(memoryview(self._waiting)[:end], -1))
            self._files.append(file)
            self._waiting = self._waiting[end:]
