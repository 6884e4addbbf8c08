"""Look-up tables derived from installed packages, kept in the user's cache folder between runs."""

import os
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import orjson

from ....base.errors import OrditoError
from ....base.text import words


def package_file(package: str, *parts: str) -> Path:
    """A data file of an installed package. The package is not imported, so none of its code runs."""
    spec = find_spec(package)
    path = Path(spec.origin).parent.joinpath(*parts) if spec and spec.origin else None
    if path is None or not path.is_file():
        raise OrditoError(
            f"The file {'/'.join(parts)} of the Python package {package} is missing. "
            "Install Ordito again with pip, which brings the right version of that package."
        )
    return path


def derived_table(name: str, inputs: list[Path], build: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """What `build` returns. It runs again when its own code or one of the input files changes."""
    code = [Path(build.__code__.co_filename), Path(words.__code__.co_filename)]
    stamps = [(path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in (*inputs, *code)]
    path = None
    with suppress(OSError, RuntimeError, orjson.JSONDecodeError):
        path = _cache_folder() / f"{name}-{sha256(orjson.dumps(stamps)).hexdigest()[:16]}.json"
        return dict(orjson.loads(path.read_bytes()))
    data = orjson.dumps(build())
    # A read-only home folder only costs time.
    if path is not None:
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            draft = path.with_suffix(f".{os.getpid()}.tmp")
            draft.write_bytes(data)
            draft.replace(path)
    return dict(orjson.loads(data))


def _cache_folder() -> Path:
    chosen = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(chosen or Path.home() / ".cache") / "ordito"
