"""Look-up tables derived from installed packages, kept in the user's cache folder between runs."""

import os
import sqlite3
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
    path = None
    with suppress(OSError, RuntimeError, orjson.JSONDecodeError):
        path = _cache_file(name, inputs, build).with_suffix(".json")
        return dict(orjson.loads(path.read_bytes()))
    data = orjson.dumps(build())
    _keep(path, data)
    return dict(orjson.loads(data))


def derived_database(
    name: str, inputs: list[Path], build: Callable[[sqlite3.Connection], None]
) -> sqlite3.Connection:
    """The same for a table too large to hold in every process. `build` fills the database."""
    path = None
    with suppress(OSError, RuntimeError, sqlite3.Error):
        path = _cache_file(name, inputs, build).with_suffix(".sqlite")
        db = sqlite3.connect(
            path.absolute().as_uri() + "?immutable=1&mode=ro", uri=True, check_same_thread=False
        )
        if db.execute("SELECT 1 FROM sqlite_master").fetchone():
            return db
    db = sqlite3.connect(":memory:", check_same_thread=False)
    with db:
        build(db)
    _keep(path, db.serialize())
    return db


def _cache_file(name: str, inputs: list[Path], build: Callable[..., object]) -> Path:
    code = [Path(build.__code__.co_filename), Path(words.__code__.co_filename)]
    # By content for our own files, so that two installs of one release share a table.
    stamps = [_stamp(path) for path in (*inputs, *code)]
    return _cache_folder() / f"{name}-{sha256(orjson.dumps(stamps)).hexdigest()[:16]}"


def _stamp(path: Path) -> object:
    if path.suffix == ".py":
        return sha256(path.read_bytes()).hexdigest()
    return path.name, path.stat().st_size, path.stat().st_mtime_ns


def _keep(path: Path | None, data: bytes) -> None:
    """A read-only home folder only costs time."""
    if path is None:
        return
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{os.getpid()}.tmp")
        draft.write_bytes(data)
        draft.replace(path)


def _cache_folder() -> Path:
    chosen = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(chosen or Path.home() / ".cache") / "ordito"
