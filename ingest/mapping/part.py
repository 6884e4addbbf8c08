"""What one value adds to a description. Parts are cached, so none names the record that it belongs to."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import partial
from typing import Any, Generic, Literal, TypedDict, TypeVar, cast

from ...ontology.decoding import Decoded
from ...ontology.record import Value
from .description import Finding, Reference
from .years import Dating

Key = TypeVar("Key", bound=Hashable)
EntryList = Literal["who", "what", "where", "types", "languages", "themes", "linked", "broader"]


class MappedValue(TypedDict):
    """A list exists once it is used: most values fill three or four, so merging them is quick."""

    values: list[Value]
    # Quads without their subject: " <predicate> object <graph> ."
    statements: list[str]
    nodes: list[str]
    findings: list[Finding]
    aliases: list[str]
    mentions: list[Reference]
    datings: list[Dating]
    # (what, rank, text): candidates for the record's title, image, page and so on. The lowest rank wins.
    offers: list[tuple[str, int, str]]
    # Names wait for the record's years, and buildings for its town.
    names: list[Value]
    buildings: list[Value]
    addresses: list[Decoded]
    # The rest go to the Entry. Text is (element name, text).
    text: list[tuple[str, str]]
    who: list[str]
    what: list[str]
    where: list[str]
    types: list[str]
    languages: list[str]
    themes: list[str]
    linked: list[str]
    broader: list[str]


new_part = cast(Callable[[], MappedValue], partial(defaultdict, list))


def merge(whole: Any, parts: Iterable[Any]) -> None:
    for part in parts:
        for name, items in part.items():
            whole[name] += items


class MappedValueCache(dict[Key, MappedValue], Generic[Key]):
    """A bounded cache that keeps a part from its second use, so that titles and identifiers never fill it."""

    _KEPT = 20_000
    _REMEMBERED = 200_000

    def __init__(self, make: Callable[[Key], MappedValue]) -> None:
        self._make = make
        self._seen: set[int] = set()

    def __missing__(self, key: Key) -> MappedValue:
        part = self._make(key)
        if (sign := hash(key)) in self._seen:
            if len(self) >= self._KEPT:
                self.clear()
            self[key] = part
        else:
            if len(self._seen) >= self._REMEMBERED:
                self._seen.clear()
            self._seen.add(sign)
        return part
