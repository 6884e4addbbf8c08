"""From one cell to its values: lists, authority keys, and numbers as spreadsheets spoil them."""

import re

from ....base.locations import is_web
from ....ontology.authorities import without_dspace_key
from ....ontology.namespaces import DC, DCTERMS, EDM, ORDITO, compact
from ....ontology.record import BORROWED, Value
from .columns import Target
from .everyday_names import ADDRESSES, NAMED_THINGS
from .layout import DATES

# DSpace puts this between the values of one cell.
PACKED = "||"
# Between the items of a JSON list. No text file's cell can hold it.
BETWEEN_ITEMS = "\0"
# Between the names of joined columns, in a value's origin.
JOINED_BY = " + "

_SEVERAL = NAMED_THINGS | ADDRESSES | {DCTERMS + "temporal", DCTERMS + "created", DC + "coverage"}
_NUMBERS = DATES | {DC + "identifier", DCTERMS + "isPartOf"}
_WHOLE_NUMBER = re.compile(r"(0|[1-9]\d*)\.0")
_UNESCAPED_COMMA = re.compile(r"(?<!\\),(?! )")


def whole_number(text: str) -> str:
    """`101` for `101.0`, as a program writes it that took the column for decimals."""
    if text.endswith(".0") and _WHOLE_NUMBER.fullmatch(text):
        return text[:-2]
    return text


def plain_values(target: Target, text: str, origin: str) -> list[Value]:
    """Split at the target's separator, and no more. Keys by content were made from these."""
    iri, lang, scheme, separator = target
    if not (iri and separator and separator in text):
        return [Value(iri, text, lang, scheme, "", origin)]
    parts = filter(None, map(str.strip, text.split(separator)))
    return [Value(iri, part, lang, scheme, "", origin) for part in parts]


def copy_for_rules(text: str, origin: str, property: str = "") -> Value:
    """A rule may quote a cell as the file has it, and must hold however the cell is read."""
    if property:
        origin += JOINED_BY + compact(property)
    return Value("", text, scheme=BORROWED, origin=origin)


class CellReader:
    """For one column and one of its targets."""

    def __init__(
        self,
        origin: str,
        target: Target,
        *,
        by_name: bool = False,
        is_new: bool = False,
        mark: str = "",
        comma_lists: bool = False,
    ) -> None:
        self.origin = origin
        self.target = target
        self._is_new = is_new
        self._mark = mark
        self._splits_at_bar = by_name and target.property in _SEVERAL
        # Solr's CSV: a comma parts values, and `\,` is a comma.
        self._comma_lists = comma_lists
        self._wants_address = is_new and target.property in ADDRESSES
        self._always_looks = comma_lists or self._wants_address or target.separator not in ("", PACKED)

    def values(self, text: str) -> list[Value]:
        # Nearly every cell of a large table takes this short cut.
        has_signs = "|" in text or "::" in text or BETWEEN_ITEMS in text or text.endswith((".0", "]"))
        if not (has_signs or self._always_looks):
            iri, lang, scheme, _ = self.target
            return [Value(iri, text, lang, scheme, "", self.origin, "", self._mark)]
        values = []
        for item in filter(None, text.split(BETWEEN_ITEMS)):
            values += self._item_values(item)
        if self._wants_address:
            values = _with_one_main_image(values)
        # A cell of nothing but separators must still show that its column is there.
        return values or [Value("", "", origin=self.origin)]

    def _item_values(self, text: str) -> list[Value]:
        plain = plain_values(self.target, text, self.origin)
        if not self.target.property:
            return plain
        values = [self._value(part) for value in plain for part in self._parts(value.text)]
        as_given = [text] if self._is_new else [value.text for value in plain]
        kept = {value.text for value in values}
        changed = [given for given in as_given if given not in kept]
        return values + [copy_for_rules(given, self.origin, self.target.property) for given in changed]

    def _parts(self, text: str) -> list[str]:
        parts = [text]
        if self._comma_lists and self._splits_at_bar:
            parts = _UNESCAPED_COMMA.split(text)
        elif self._splits_at_bar and "|" in text:
            # AtoM writes NULL to keep parallel lists in step.
            parts = [part for part in text.split("|") if part != "NULL"]
        if self._comma_lists:
            parts = [part.replace("\\,", ",").replace("\\n", "\n") for part in parts]
        return list(filter(None, map(str.strip, parts)))

    def _value(self, text: str) -> Value:
        iri, lang, scheme, _ = self.target
        if self._wants_address and not is_web(text):
            # A file's name or a path on somebody's disk.
            return Value("", text, origin=self.origin)
        text, code = without_dspace_key(text)
        if iri in NAMED_THINGS and not code:
            text, code = _without_bracketed_address(text)
        if iri in _NUMBERS:
            text = whole_number(text)
        return Value(iri, text, lang, scheme, code, self.origin, private=self._mark)


def _without_bracketed_address(text: str) -> tuple[str, str]:
    """`ships [http://…]`."""
    label, _, address = text.removesuffix("]").rpartition(" [")
    if label and "[" not in label and text.endswith("]") and is_web(address):
        return label.strip(), address
    return text, ""


def _with_one_main_image(values: list[Value]) -> list[Value]:
    images = [index for index, value in enumerate(values) if value.property == ORDITO + "image"]
    for index in images[1:]:
        values[index] = values[index]._replace(property=EDM + "hasView")
    return values
