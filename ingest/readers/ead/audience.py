"""What a finding aid keeps for its staff."""

import re
from collections.abc import Callable, Iterable
from copy import deepcopy

from lxml import etree

from ....ontology.record import Value
from ..element_text import tidy

INTERNAL = "audience=internal"
# Any audience but "external" counts, so that a misspelling does not publish.
_IN_TAG = re.compile(rb"""\saudience\s*+=\s*+(?!["']\s*(?:external\s*)?["'])""", re.IGNORECASE)
_MARKED = etree.XPath("descendant::*[@audience]")


def tag_is_internal(tag: bytes) -> bool:
    return bool(_IN_TAG.search(tag))


def is_internal(element: etree._Element) -> bool:
    return element.get("audience", "").strip().lower() not in ("", "external")


def public_part(element: etree._Element) -> etree._Element:
    """A copy in which the internal elements are empty, or the element itself if it has none."""
    if not _internal_elements(element):
        return element
    public = deepcopy(element)
    for internal in _internal_elements(public):
        internal.clear(keep_tail=True)  # type: ignore[call-arg]
    return public


def _internal_elements(element: etree._Element) -> list[etree._Element]:
    marked: list[etree._Element] = _MARKED(element)  # type: ignore[assignment]
    return list(filter(is_internal, marked))


def marked_values(element: etree._Element, read: Callable[[etree._Element], Iterable[Value]]) -> list[Value]:
    """Reads it without its internal parts and then with them. Whatever only the second gives is private."""
    public = public_part(element)
    values = dict.fromkeys(tidy(read(public)))
    if public is element:
        return list(values)
    private = [value._replace(private=INTERNAL) for value in tidy(read(element)) if value not in values]
    return [*values, *private]
