"""A LIDO record's elements by their local names, remembering which texts were read."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from ....ontology.record import Value

_MOST_UNMAPPED = 100
_MOST_OF_ONE_KIND = 5
# Search aids and technical metadata.
_MACHINERY = {"resourceMeasurementsSet", "recordMetadataDate"}


@lru_cache(maxsize=1024)
def _local(name: str) -> str:
    return name.rpartition("}")[2]


class Part:
    """Providers leave out or misplace LIDO's namespace, above all on attributes, so it is ignored."""

    __slots__ = ("_is_read", "_mark", "attributes", "children", "lang", "name", "text")

    def __init__(self, element: etree._Element, lang: str) -> None:
        self.name = _local(element.tag)
        self.attributes = {_local(str(name)): str(text).strip() for name, text in element.items()}
        self.lang = self.attributes.get("lang", lang)
        self.text = (element.text or "").strip()
        self.children = [Part(child, self.lang) for child in element if isinstance(child.tag, str)]
        if self.text and self.children:
            # Markup inside a note.
            self.text = "".join(map(str, element.itertext())).strip()
            self.children = []
        self._is_read = False
        self._mark = ""

    def all(self, path: str) -> list["Part"]:
        found = [self]
        for name in path.split("/"):
            found = [child for part in found for child in part.children if child.name == name]
        return found

    def ranked(self, path: str) -> list["Part"]:
        """The preferred first and the alternative last, and otherwise in the provider's sort order."""
        return sorted(self.all(path), key=Part._rank)

    def _rank(self) -> tuple[bool, bool, int]:
        order = self.get("sortorder")
        position = int(order) if order.isdecimal() and len(order) < 10 else 10**9
        return self.is_alternative(), not self.is_preferred(), position

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")

    def is_preferred(self) -> bool:
        return self.get("pref").lower().endswith(("preferred", "lido00169"))

    def is_alternative(self) -> bool:
        pref = self.get("pref").lower()
        return "altern" in pref or pref.endswith("lido00170")

    def read(self) -> str:
        """The text, which then no longer counts as unmapped."""
        self._is_read = True
        return self.text

    def texts(self, path: str) -> list[str]:
        return [part.read() for part in self.ranked(path) if part.text]

    def first(self, path: str) -> str:
        return next(iter(self.texts(path)), "")

    def values(self, path: str, property: str, origin: str) -> list[Value]:
        parts = [part for part in self.ranked(path) if part.text]
        return [Value(property, part.read(), part.lang, origin=origin) for part in parts]

    def withhold(self, mark: str) -> None:
        """What is unmapped in this part is not even quoted in the report."""
        self._mark = mark

    def unmapped(self) -> list[Value]:
        counts: Counter[str] = Counter()
        values = []
        for value in self._unread(""):
            counts[value.origin] += 1
            if counts[value.origin] <= _MOST_OF_ONE_KIND:
                values.append(value)
        return values[:_MOST_UNMAPPED]

    def _unread(self, mark: str) -> Iterator[Value]:
        for child in self.children:
            if child.name in _MACHINERY or child.get("addedSearchTerm") == "yes":
                continue
            if child.children:
                yield from child._unread(child._mark or mark)
            elif child.text and not child._is_read:
                origin = f"{self.name}/{child.name}"
                yield Value("", child.text, child.lang, origin=origin, private=child._mark or mark)
