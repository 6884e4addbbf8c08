"""Dumbing down part of the way: to the refinements that a format knows, and otherwise to the elements."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ..ontology.decoding import decode
from ..ontology.profile import profile
from ..ontology.record import Value
from .dumbdown import language_of, simple_values


class Qualified(NamedTuple):
    property: str
    text: str
    lang: str
    # The encoding scheme's name in lower case, and the value's text before decoding.
    scheme: str
    given: str


def qualified_values(values: Iterable[Value], refinements: frozenset[str]) -> Iterator[Qualified]:
    """A value that refines neither one of `refinements` nor an element is left out."""
    for value in values:
        property = _nearest(value.property, refinements)
        if not property:
            continue
        decoded = decode(value)
        simple = simple_values(value, decoded)
        for _, text, lang in simple:
            yield Qualified(property, text, lang, decoded.scheme, value.text)
        if not simple:
            yield Qualified(property, decoded.text, language_of(value, decoded), decoded.scheme, value.text)


@lru_cache(maxsize=4096)
def _nearest(property: str, refinements: frozenset[str]) -> str:
    """The property or its nearest parent among `refinements`; else the element that it refines, if any."""
    for step in profile().lineage(property):
        if step in refinements:
            return step
    return profile().element(property)
