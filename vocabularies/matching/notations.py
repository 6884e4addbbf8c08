"""The syntax of ICONCLASS notations: 11HH(AGNES)61(+3) is a stem, a name, more digits and a key."""

import re
from typing import NamedTuple
from urllib.parse import quote, unquote

from ...ontology.namespaces import ICONCLASS

_NOTATION = re.compile(
    r"(\d(?: ?\d(?: ?[A-Za-z](?: ?[A-Za-z])?(?![^\W\d])(?: ?\d)*|0(?!\d))?)?) ?"
    r"(?:\((?! ?\+)((?:[^()]|\([^()]*\))+)\)((?: ?\d)*))? ?"
    r"(?:\( ?\+((?: ?[\dq])+) ?\))?"
)
_URI = re.compile(
    r"(?:https?://(?:www\.)?iconclass\.org/(?:rkd/|[a-z]{2}/)?|iconclass ?[: ] ?)"
    r"(.+?)(?:\.(?:rdf|json|jsonld|html)|/)?",
    re.I,
)
_OUTSIDE_BRACKETS = re.compile(r"(?:[^:;,|()]|\((?:[^()]|\([^()]*\))*\))+")
# The Mathematics Subject Classification has codes such as 11F41 too, in these classes.
_MATHEMATICS = re.compile(
    r"(?:1[1-9]|2[0268]|3[0-579]|4[0-79]|5[1-578]|6[0258]|7[0468]|8[0-356]|9[0-47])[A-Z]\d\d?"
)


class Notation(NamedTuple):
    stem: str
    name: str = ""
    digits: str = ""
    key: str = ""

    def __str__(self) -> str:
        name = f"({self.name})" if self.name else ""
        return self.stem + name + self.digits + (f"(+{self.key})" if self.key else "")

    @property
    def uri(self) -> str:
        return ICONCLASS + quote(str(self), safe="")

    @property
    def lookup(self) -> str:
        return str(self).replace(" ", "").casefold()

    def is_unmistakable(self) -> bool:
        """Whether this is ICONCLASS even when nothing says so."""
        return bool(self.name and len(self.stem) > 2) or (
            len(self.stem) > 3 and not _MATHEMATICS.fullmatch(str(self))
        )


def parse_notation(text: str, labelled: bool = False) -> Notation | None:
    """`labelled` lets words follow, as in "73D24 Last Supper"."""
    text = " ".join(text.split())
    found = _NOTATION.match(text)
    if not found:
        return None
    stem, name, digits, key = found.groups(default="")
    stem = stem.replace(" ", "").upper()
    end = found.end()
    label_follows = labelled and not stem.isdigit() and " " in text[end - 1 : end + 1]
    if end < len(text) and not label_follows:
        return None
    if stem[3:4].isalpha() and stem[2] != stem[3]:  # a second letter can only double the first
        return None
    if name.isspace():
        return None
    return Notation(stem, _standard_name(name), digits.replace(" ", ""), key.replace(" ", ""))


def _standard_name(name: str) -> str:
    """Names are in capitals; titles and chapters of the Bible are not."""
    name = name.strip().replace("…", "...")
    return name if re.search(r"[\d,]", name) else name.upper()


def notation_in_uri(text: str) -> str | None:
    found = _URI.fullmatch(text)
    return unquote(found[1]) if found else None


def split_notations(text: str) -> list[str]:
    """Cataloguers join notations with colons, which also occur inside brackets."""
    if text.count("(") != text.count(")"):
        return [text]
    return [part for found in _OUTSIDE_BRACKETS.findall(text) if (part := found.strip())]
