"""A sheet's fields by their paths, remembering which were read. Only a field that is asked for is mapped."""

import re
from collections.abc import Iterator

from lxml import etree

from ....ontology import iccd
from ....ontology.record import Value

# What cataloguers put in a mandatory field that they cannot fill.
_NOT_RECORDED = re.compile(
    r"n\.? ?r\.?(?: ?[(\[].*)?|(?:soggetto |dato )?non (?:rilevabile|rilevat[oa]|disponibile)", re.I
)


class Scheda:
    """A sheet, or a paragraph, group or field in it."""

    def __init__(self, element: etree._Element) -> None:
        self.name = element.tag.rpartition("}")[2]
        self.children = [Scheda(child) for child in element if isinstance(child.tag, str)]
        self.text = " ".join((element.text or "").split())
        self._is_read = False

    def all(self, path: str) -> list["Scheda"]:
        found = [self]
        for name in path.split("/"):
            found = [child for parent in found for child in parent.children if child.name == name]
        return found

    def texts(self, *paths: str) -> list[str]:
        fields = [field for path in paths for field in self.all(path)]
        for field in fields:
            field._is_read = True
        return [field.text for field in fields if field.text and not _NOT_RECORDED.fullmatch(field.text)]

    def first(self, *paths: str) -> str:
        return next(iter(self.texts(*paths)), "")

    def values(self, property: str, *paths: str, label: str = "") -> list[Value]:
        return [
            plain_value(property, label + text, path.rpartition("/")[2])
            for path in paths
            for text in self.texts(path)
        ]

    def fields(self, names: str) -> iccd.Fields:
        """Those of this group's fields that are filled, in the order asked for."""
        found = {name: "; ".join(self.texts(name)) for name in names.split()}
        return {name: text for name, text in found.items() if text}

    def unread(self, above: str = "") -> Iterator[tuple[str, str]]:
        """The path and text of each field that nothing asked for."""
        for child in self.children:
            if child.text and not child._is_read:
                yield above + child.name, child.text
            yield from child.unread(f"{above}{child.name}/")


def plain_value(property: str, text: str, field: str, lang: str = "it") -> Value:
    """Its scheme lets a withholding rule name the field's group too."""
    return Value(property, text, lang, iccd.NAMESPACE + field, origin=field)


def coded_values(property: str, fields: iccd.Fields, lang: str = "it") -> list[Value]:
    """The fields as they arrive inside PICO, so that both give the same graph. None if there are none."""
    if not fields:
        return []
    return [plain_value(property, iccd.coded(fields), iccd.group(fields), lang)]
