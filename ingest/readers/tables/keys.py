"""Which cell identifies a row."""

from collections import Counter
from typing import NamedTuple

from ....base.text import name_key
from ....ontology.private_columns import WRAPPER
from .cells import BETWEEN_ITEMS, whole_number
from .columns import identifying_rank, is_inventory_number
from .everyday_names import NEW_KEYS, name_words

# AtoM's own key. Its `identifier` starts again in each fonds.
ATOM_KEY = "legacyid"
_NO_IDENTIFIER = frozenset({"na", "nd", "sn", "none", "null", "unknown"})


class KeyColumn(NamedTuple):
    position: int
    # Whether several rows may have one value, as the parts of a set share an inventory number.
    may_repeat: bool


def released_key_columns(names: list[str], indexes: list[int]) -> list[KeyColumn]:
    """Those that may hold a row's identifier, the most trusted first."""
    ranked = []
    for index in indexes:
        rank = identifying_rank(names[index])
        if rank is not None:
            ranked.append((rank, index))
    return [KeyColumn(index, is_inventory_number(names[index])) for _, index in sorted(ranked)]


def key_columns(names: list[str], indexes: list[int]) -> list[KeyColumn]:
    """The released ones and those known since."""
    bare = [WRAPPER.sub("", name) for name in names]
    by_key = {name_key(bare[index]): index for index in indexes}
    columns = released_key_columns(bare, indexes)
    if ATOM_KEY in by_key:
        columns.insert(0, KeyColumn(by_key.pop(ATOM_KEY), may_repeat=False))
    columns += [KeyColumn(by_key[key], may_repeat=True) for key in NEW_KEYS if key in by_key]
    # Databases put their key first, and call it such as ExhibitionID.
    if not columns and 0 in indexes and name_words(names[0])[-1:] == ["id"] and "." not in bare[0]:
        columns.append(KeyColumn(0, may_repeat=True))
    return columns


class RowKeys:
    """`chosen` are the mapping's columns. With none, the first of the `columns` that is filled counts."""

    def __init__(self, chosen: list[int], columns: list[KeyColumn], *, merging: bool, corrects: bool) -> None:
        self._chosen = chosen
        self._columns = columns
        self._merging = merging
        self._text = whole_number if corrects else str
        self._counts: Counter[str] = Counter()
        self.shared_numbers: list[str] = []

    def of(self, cells: list[str]) -> str:
        if self._chosen:
            return _joined_key([self._cell(cells[index]) for index in self._chosen])
        for index, may_repeat in self._columns:
            text = self._cell(cells[index])
            if not _identifies(text):
                continue
            if may_repeat and not self._merging:
                return self._made_unique(text)
            return text
        return ""

    def _cell(self, text: str) -> str:
        return self._text(text.lstrip(BETWEEN_ITEMS).partition(BETWEEN_ITEMS)[0])

    def _made_unique(self, number: str) -> str:
        """Nobody said that the number was the key."""
        self._counts[number] += 1
        count = self._counts[number]
        if count == 2:
            self.shared_numbers.append(number)
        return number if count == 1 else f"{number} ({count})"


def _joined_key(parts: list[str]) -> str:
    if not any(parts):
        return ""
    if len(parts) == 1:
        return parts[0]
    return "/".join(part.replace("%", "%25").replace("/", "%2F") for part in parts)


def _identifies(text: str) -> bool:
    """Not a placeholder, such as "n/a" or DSpace's "+", which many rows would share."""
    return any(map(str.isalnum, text)) and (len(text) > 9 or name_key(text) not in _NO_IDENTIFIER)
