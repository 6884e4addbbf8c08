"""The themes and the kind of entity that put a record in OAI-PMH sets.

The ledger also keeps those that a record has left, so that a harvester of such a set hears of it.
"""

from typing import NamedTuple

import orjson


class RecordGroups(NamedTuple):
    themes: list[str]
    entity: str
    former: list[str]


def pack_groups(themes: list[str], entity: str, former: list[str]) -> str:
    return orjson.dumps((themes, entity, former)).decode()


def unpack_groups(packed: str) -> RecordGroups:
    return RecordGroups(*orjson.loads(packed))


def merge_groups(mapped: str, stored: str) -> tuple[str, list[str]]:
    """The packed groups to store, and the former ones among them. A withdrawn record keeps what it had."""
    if not stored or mapped == stored:
        return mapped, []
    old = unpack_groups(stored)
    if not mapped:
        return stored, old.former
    new = unpack_groups(mapped)
    ever = {*old.themes, old.entity, *old.former}
    former = sorted(ever - {*new.themes, new.entity, ""})
    return pack_groups(new.themes, new.entity, former), former
