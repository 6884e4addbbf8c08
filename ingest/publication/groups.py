"""The themes and the kind of entity that put a record in OAI-PMH sets.

The ledger also keeps those that a record has left, so that a harvester of such a set hears of it. A theme
can betray a withheld subject, so a record that loses one by a withdrawal is said to have left them all.
"""

from typing import NamedTuple

import orjson

from ..mapping.themes import themes as all_themes


class RecordGroups(NamedTuple):
    themes: list[str]
    entity: str
    former: list[str]


def pack_groups(themes: list[str], entity: str, former: list[str]) -> str:
    return orjson.dumps((themes, entity, former)).decode()


def unpack_groups(packed: str) -> RecordGroups:
    return RecordGroups(*orjson.loads(packed))


def merge_groups(mapped: str, stored: str, *, may_be_cut: bool) -> tuple[str, list[str]]:
    """The packed groups to store, and the former ones among them. A withdrawn record has no `mapped`."""
    if not stored or mapped == stored:
        return mapped, []
    old = unpack_groups(stored)
    new = unpack_groups(mapped) if mapped else RecordGroups([], old.entity, [])
    present = {*new.themes, new.entity, ""}
    left = {*old.themes, old.entity, *old.former} - present
    if left and (may_be_cut or not mapped) and not left.isdisjoint(all_themes()):
        left = left.union(all_themes()) - present
    former = sorted(left)
    return pack_groups(new.themes, new.entity, former), former
