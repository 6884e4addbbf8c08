"""Changes to one source's table in ordito.toml. None of them deletes a withholding rule."""

from collections.abc import Mapping, MutableMapping
from typing import Any

import tomlkit

Table = MutableMapping[str, Any]


def set_keys(document: Table, name: str, keys: Mapping[str, Any]) -> None:
    """None removes a key. A location brings a removed source back, under the rules that it had."""
    sources = document.setdefault("sources", tomlkit.table(is_super_table=True))
    table = sources.setdefault(name, {})
    for key, value in keys.items():
        if value is None:
            table.pop(key, None)
        else:
            table[key] = value
    if "location" in keys:
        table.pop("removed", None)


def undo_keys(document: Table, name: str, written: Mapping[str, str], before: Mapping[str, str]) -> None:
    """Takes back the keys that a command wrote, but for those that someone has changed since."""
    table = document.get("sources", {}).get(name)
    if table is None:
        return
    still_ours = [key for key, value in written.items() if table.get(key) == value]
    for key in still_ours:
        if before.get(key):
            table[key] = before[key]
        else:
            del table[key]
    if "location" not in table:
        _mark_as_removed(document, name)


def remove_keys(document: Table, name: str) -> None:
    """Leaves nothing of the source but its rules."""
    sources = document.get("sources", {})
    if name not in sources:
        return
    for key in list(sources[name]):
        if key != "withhold":
            del document["sources"][name][key]
    _mark_as_removed(document, name)


def _mark_as_removed(document: Table, name: str) -> None:
    sources = document["sources"]
    if sources.get(name):
        sources[name]["removed"] = True
    else:
        sources.pop(name, None)
