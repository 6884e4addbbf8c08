"""Reading and editing ordito.toml, which people also edit by hand."""

import difflib
import tomllib
from collections.abc import Callable, MutableMapping
from pathlib import Path
from typing import Any, TypeVar

import tomlkit
from pydantic import BaseModel, ValidationError

from ...base.encodings.marks import marked_encoding
from ...base.errors import SettingsError
from ...base.files import write_atomically
from .site import Settings

Model = TypeVar("Model", bound=BaseModel)
SettingsChange = Callable[[MutableMapping[str, Any]], None]


def read_toml(path: Path, model: type[Model]) -> Model:
    """A hand-edited TOML file as `model`, or an error that names each wrong key."""
    return _validated(path, _text(path), model)


def read_settings(path: Path) -> Settings:
    return _without_removed(read_toml(path, Settings))


def edit_settings(path: Path, change: SettingsChange) -> Settings:
    """Applies `change` to the file, keeping its comments. A change that makes it invalid is not saved."""
    while True:
        original = _text_if_any(path)
        text, settings = _changed(path, original, change)
        if text == original:
            return settings
        # Someone may have saved the file meanwhile. Then the change is made again, to their version.
        if _text_if_any(path) == original:
            write_atomically(path, text.encode(), private=True)
            return settings


def settings_if_changed(path: Path, change: SettingsChange) -> Settings:
    """What `edit_settings` would give. Nothing is written."""
    _, settings = _changed(path, _text_if_any(path), change)
    return settings


def _changed(path: Path, original: str, change: SettingsChange) -> tuple[str, Settings]:
    _validated(path, original, Settings)
    document = tomlkit.parse(original)
    change(document)
    text = tomlkit.dumps(document)
    if text != original and not original.endswith("\n\n"):
        # A table that is taken away leaves its blank line behind.
        text = text.rstrip("\n") + "\n"
    return text, _without_removed(_validated(path, text, Settings))


def _without_removed(settings: Settings) -> Settings:
    sources = {name: source for name, source in settings.sources.items() if not source.removed}
    return settings.model_copy(update={"sources": sources})


def _text_if_any(path: Path) -> str:
    return _text(path) if path.exists() else ""


def _text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise SettingsError(f"Cannot read {path}: {error.strerror}. Check the path.") from error
    try:
        text = data.decode(marked_encoding(data) or "utf-8")
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise SettingsError(f"{path}, line {line}: the text is not UTF-8. Save the file as UTF-8.") from error
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _validated(path: Path, text: str, model: type[Model]) -> Model:
    try:
        return model.model_validate(tomllib.loads(text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise SettingsError(
            f"{path} is not valid TOML: {error}. Mend that line; text needs straight quotes, "
            "and a Windows path single ones."
        ) from error
    except ValidationError as error:
        problems = "; ".join(_problem(found, model) for found in error.errors())
        raise SettingsError(f"{path}: {problems}. Correct the file and try again.") from error


def _problem(found: Any, model: type[BaseModel]) -> str:
    key = ".".join(map(str, found["loc"]))
    if found["type"] == "extra_forbidden":
        return _unknown_key(key, str(found["loc"][-1]), model)
    message: str = found["msg"].removeprefix("Value error, ")
    if not key:
        return message
    return f"{key}: {message}"


def _unknown_key(key: str, last_part: str, model: type[BaseModel]) -> str:
    schema = model.model_json_schema()
    tables = (schema, *schema.get("$defs", {}).values())
    known = {name for table in tables for name in table.get("properties", ())}
    if last_part in known:
        return f"{key} belongs under another heading"
    close = difflib.get_close_matches(last_part.lower(), known, n=1)
    if close:
        return f"{key} is not a setting (did you mean {close[0]}?)"
    return f"{key} is not a setting"
