"""Telling Dublin Core from a format that no reader knows, of which nothing may be published."""

from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from ....ontology.profile import profile
from ....ontology.record import ReadResult, Record, SetAside, Value, private_record
from .names import ELEMENTS, LOCAL_NAMES, is_dublin_core_container, is_field, split_name

UNKNOWN_FORMAT = "unknown-format"
_MAX_HELD_VALUES = 200


def is_flat_dublin_core(content: etree._Element) -> bool:
    """A short cut for the usual case: one container, with a few simple elements of its own."""
    container = content
    while len(container) == 1:
        container = container[0]
    children = list(container)
    own = [child for child in children if not is_field(child.tag)]
    if any(len(child) or _may_be_adopted(child) for child in own):
        return False
    names = {child.tag for child in children if is_field(child.tag)}
    return len(names) > len(own)


def _may_be_adopted(element: etree._Element) -> bool:
    return not element.prefix and is_field(LOCAL_NAMES[element.tag])


def adopt_unprefixed_fields(content: etree._Element) -> None:
    """In <qualifieddc xmlns="…xhtml">, <title> fell into a namespace that says nothing about it."""
    for container in content.iter("*"):
        if not is_dublin_core_container(container.tag):
            continue
        default = container.nsmap.get(None)
        for child in container.iterchildren("*"):
            namespace, local = split_name(child.tag)
            if namespace == default and not _is_of_profile(child.tag) and is_field(local):
                child.tag = local


def foreign_parts(content: etree._Element) -> list[etree._Element] | None:
    """The parts of a Dublin Core record that are in another format. None if it is not Dublin Core at all."""
    fields = list(_fields(content, _main_container(content)))
    if not fields:
        return None
    containers = {parent for field in fields if (parent := field.getparent()) is not None}
    around = {ancestor for field in fields for ancestor in field.iterancestors()}
    others = list(_other_elements(content, set(fields), around))
    foreign = [other for other in others if other.getparent() not in containers or _is_deep(other)]
    if _is_declared(fields, foreign) or _outnumber(fields, others):
        return foreign
    return None


def _main_container(content: etree._Element) -> etree._Element:
    """The element that has most fields as its children."""
    return max(content.iter("*"), key=lambda element: sum(is_field(child.tag) for child in element))


def _fields(parent: etree._Element, main: etree._Element) -> Iterator[etree._Element]:
    """Any format may have a <date> or a <source>, so with no namespace they count only side by side."""
    for child in parent.iterchildren("*"):
        is_bare = bool(ELEMENTS[child.tag][1])
        if not _is_of_profile(child.tag):
            yield from _fields(child, main)
        elif not is_bare or parent is main or is_dublin_core_container(parent.tag):
            yield child


@lru_cache(maxsize=4096)
def _is_of_profile(tag: str) -> bool:
    property, _, is_dublin_core = ELEMENTS[tag]
    return is_dublin_core or profile().canonical(property) in profile().properties


def _other_elements(
    parent: etree._Element, fields: set[etree._Element], around: set[etree._Element]
) -> Iterator[etree._Element]:
    """The outermost elements that neither are fields nor hold any."""
    for child in parent.iterchildren("*"):
        if child in around:
            yield from _other_elements(child, fields, around)
        elif child not in fields:
            yield child


def _is_deep(element: etree._Element) -> bool:
    """More than a provider's own element, or a flat group of them such as a thesis's degree."""
    return any(len(child) or is_field(child.tag) for child in element)


def _is_declared(fields: list[etree._Element], foreign: list[etree._Element]) -> bool:
    """Whether a container calls itself Dublin Core, and is more than a stray line in another format."""
    parents = (field.getparent() for field in fields)
    count = sum(parent is not None and is_dublin_core_container(parent.tag) for parent in parents)
    if count != 1:
        return count > 1
    return all(part.getparent() is fields[0].getparent() for part in foreign if any(_leaves(part)))


def _outnumber(fields: list[etree._Element], others: list[etree._Element]) -> bool:
    """Both in values and in names, as some formats have a single element for all their values."""
    leaves = [leaf.tag for other in others for leaf, _ in _leaves(other)]
    names = {field.tag for field in fields}
    return len(fields) > len(leaves) and len(names) > len(set(leaves))


def _leaves(element: etree._Element) -> Iterator[tuple[etree._Element, str]]:
    for inner in element.iter("*"):
        texts = (inner.text, *(child.tail for child in inner))
        text = " ".join(filter(None, texts)).strip()
        if not text and not len(inner):
            text = " ".join(map(str, inner.values())).strip()
        if text:
            yield inner, text


def held_values(parts: list[etree._Element]) -> list[Value]:
    """Kept for the ledger. With a mark and no property, they are neither published nor quoted."""
    values = [
        Value("", text, origin=split_name(leaf.tag)[1], private=UNKNOWN_FORMAT)
        for part in parts
        for leaf, text in _leaves(part)
    ]
    return values[:_MAX_HELD_VALUES]


def held_back(header: Record, content: etree._Element, where: str, reason: str = "") -> list[ReadResult]:
    """The record, withheld, and the set-aside that makes its harvest incomplete."""
    reason = reason or (
        f"Its format ({_format_name(content)}) is not one that Ordito understands, so it is kept but not "
        "published. To publish it, harvest another format (--prefix), or say what its elements hold "
        "(--mapping, with `record`)."
    )
    values = (private_record(UNKNOWN_FORMAT), *held_values([content]))
    original = etree.tostring(content, encoding="utf-8", with_tail=False)
    record = Record(header.identifier, values, header.datestamp, header.sets, original=original)
    return [record, SetAside(where, reason, b"", header.identifier)]


def _format_name(content: etree._Element) -> str:
    if LOCAL_NAMES[content.tag] == "metadata" and len(content):
        content = content[0]
    return f"<{split_name(content.tag)[1][:60]}>"
