"""A record element, with or without an OAI-PMH header, as what its format's reader makes of it."""

from collections.abc import Iterator
from dataclasses import replace

from lxml import etree

from ....base.errors import InputError
from ....ontology.namespaces import RDF
from ....ontology.record import Notice, ReadResult, Record, SetAside, Value
from ..reader import ElementContext, Reader
from .names import LOCAL_NAMES, OAI, split_name
from .paths import RecordPath
from .unknown import (
    UNKNOWN_FORMAT,
    adopt_unprefixed_fields,
    foreign_parts,
    held_back,
    held_values,
    is_flat_dublin_core,
)
from .values import XML_LANG, collect_values

# Identifier, datestamp, sets, and whether it is deleted. A plain tuple, as one is made for every record.
_HeaderFacts = tuple[str, str, tuple[str, ...], bool]
_EMPTY = "It is not marked as deleted, but its metadata is missing or empty."
_PART_HELD = (
    "Only its Dublin Core is published. The rest is in a format that Ordito does not understand; "
    "to publish that too, give a mapping."
)
_ABOVE_METADATA = "/OAI-PMH/ListRecords/record/metadata"


def read_record(
    element: etree._Element,
    data: bytes,
    where: str,
    language: str,
    found: list[tuple[Reader, etree._Element]],
) -> list[ReadResult]:
    """`data` is the element as it arrived, and `language` the xml:lang that it inherits.

    `found` has the elements in it that other readers claim. Without any, it is read as Dublin Core.
    """
    header = metadata = None
    # A <header> in a format's own record element is not OAI-PMH's.
    if not (found and found[0][1] is element and found[0][0].elements):
        header, metadata = _header_and_metadata(element)
    if header is None:
        identifier, datestamp, sets, deleted = _facts_without_header(element, metadata)
    else:
        identifier, datestamp, sets, deleted = _header_facts(header)
    if deleted and identifier:
        return [Record(identifier, (), datestamp, sets, True)]
    if deleted:
        return [SetAside(where, "It is marked as deleted, but has no identifier.", data)]
    if found:
        context = ElementContext(where, language, data, identifier)
        return list(_read_elements(found, context, Record(identifier, (), datestamp, sets)))
    content = _content(element, header, metadata, identifier)
    # Dublin Core is a harvest's hot path, so its values go straight into a record.
    values: list[Value] = []
    language = content.get(XML_LANG, element.get(XML_LANG, language)).strip()
    is_plain = collect_values(content, language, data, values)
    if not values:
        return [SetAside(where, _EMPTY, data, identifier)]
    record = Record(identifier, tuple(values), datestamp, sets)
    if is_plain or is_flat_dublin_core(content):
        return [record]
    return _read_doubtful(content, ElementContext(where, language, data, identifier), record)


def _read_doubtful(content: etree._Element, context: ElementContext, record: Record) -> list[ReadResult]:
    """A record that has more than Dublin Core in it, and perhaps is none."""
    content = _without_second_header(content)
    adopt_unprefixed_fields(content)
    foreign = foreign_parts(content)
    if foreign is None:
        return held_back(record, content, context.where)
    held = held_values(foreign)
    original = own_xml(content, context.language) if held else b""
    for part in foreign:
        part.clear(keep_tail=True)  # type: ignore[call-arg]
    values: list[Value] = []
    collect_values(content, context.language, context.data, values)
    results: list[ReadResult] = [replace(record, values=(*values, *held), original=original)]
    if held:
        results.append(Notice(UNKNOWN_FORMAT, context.where, _PART_HELD, record.identifier))
    return results


def _without_second_header(content: etree._Element) -> etree._Element:
    """Some providers put a whole OAI-PMH record inside <metadata>."""
    if len(content) == 1:
        header, metadata = _header_and_metadata(content[0])
        if header is not None and metadata is not None:
            return metadata
    return content


def read_mapped_record(
    element: etree._Element, data: bytes, where: str, language: str, path: RecordPath, reader: Reader
) -> list[ReadResult]:
    """As `read_record`, for a source whose mapping says which elements are records."""
    header, metadata = _header_and_metadata(element)
    if header is None or not _is_oai_record(element, header):
        context = ElementContext(where, language_at(element, language), data, "")
        return _read_element(reader, element, context) if path.accepts(element) else []
    identifier, datestamp, sets, deleted = _header_facts(header)
    if deleted:
        return read_record(element, data, where, language, [])
    if metadata is None or not len(metadata):
        return [SetAside(where, _EMPTY, data, identifier)]
    record = Record(identifier, (), datestamp, sets)
    candidates = list(_on_path(_without_second_header(metadata), "", path))
    if not candidates:
        reason = f'It has no "{path.path}", so it is kept but not published. Check `record` in the mapping.'
        return held_back(record, metadata, where, reason)
    found = [(reader, candidate) for candidate in candidates if path.accepts(candidate)]
    if not found:
        # An earlier version may have met the condition, and must go.
        return [replace(record, deleted=True)]
    return list(_read_elements(found, ElementContext(where, language, data, identifier), record))


def _is_oai_record(element: etree._Element, header: etree._Element) -> bool:
    if LOCAL_NAMES[element.tag] != "record" or header.find("{*}identifier") is None:
        return False
    return split_name(element.tag)[0] == OAI or header.find("{*}datestamp") is not None


def _on_path(parent: etree._Element, names: str, path: RecordPath) -> Iterator[etree._Element]:
    """The outermost. A path may start at the provider's own root, or at the response's."""
    for child in parent.iterchildren("*"):
        own = f"{names}/{split_name(child.tag)[1]}"
        if path.leads_to(own) or path.leads_to(_ABOVE_METADATA + own):
            yield child
        else:
            yield from _on_path(child, own, path)


def _header_and_metadata(element: etree._Element) -> tuple[etree._Element | None, etree._Element | None]:
    header = metadata = None
    # A slice is faster than lxml's iterator.
    for child in element[:]:  # type: ignore[index]
        name = LOCAL_NAMES[child.tag]
        if name == "header":
            header = child
        elif name == "metadata":
            metadata = child
    return header, metadata


def _content(
    element: etree._Element, header: etree._Element | None, metadata: etree._Element | None, identifier: str
) -> etree._Element:
    """The element that holds the record's values."""
    if metadata is not None and (header is not None or identifier):
        return metadata
    if header is not None:
        for part in (header, *element.findall("{*}about")):
            element.remove(part)
    return element


def _header_facts(header: etree._Element) -> _HeaderFacts:
    identifier = datestamp = ""
    sets: tuple[str, ...] = ()
    for child in header[:]:  # type: ignore[index]
        name, text = LOCAL_NAMES[child.tag], (child.text or "").strip()
        if name == "identifier":
            identifier = identifier or text
        elif name == "datestamp":
            datestamp = text
        elif name == "setspec" and text:
            sets += (text,)
    return identifier, datestamp, sets, header.get("status", "").strip().lower() == "deleted"


def _facts_without_header(element: etree._Element, metadata: etree._Element | None) -> _HeaderFacts:
    """Harvesters' exports (REPOX among them) put the header's facts in attributes, or beside the metadata."""
    if metadata is not None and element.find("{*}datestamp") is not None:
        return _header_facts(element)
    deleted = element.get("deleted", "").lower() == "true" or element.get("status", "").lower() == "deleted"
    identifier = element.get(f"{{{RDF}}}about", "")
    if metadata is not None or deleted:
        identifier = element.get("id") or element.get("identifier") or identifier
    return identifier.strip(), element.get("timestamp") or element.get("datestamp", ""), (), deleted


def _read_elements(
    found: list[tuple[Reader, etree._Element]], context: ElementContext, header: Record
) -> Iterator[ReadResult]:
    for number, (reader, element) in enumerate(found, 1):
        identifier = header.identifier
        # One OAI-PMH record should hold one record element. Where it holds more, none is dropped.
        if identifier and number > 1:
            identifier = f"{identifier}#{number}"
        language = language_at(element, context.language)
        results = _read_element(reader, element, context._replace(identifier=identifier, language=language))
        if identifier:
            yield from _with_header(results, replace(header, identifier=identifier))
        else:
            yield from results


def language_at(element: etree._Element, inherited: str) -> str:
    for holder in (element, *element.iterancestors()):
        language = holder.get(XML_LANG)
        if language is not None:
            return language.strip()
    return inherited


def _read_element(reader: Reader, element: etree._Element, context: ElementContext) -> list[ReadResult]:
    """At least one record or set-aside, so that no element is lost in silence."""
    assert reader.read_element, f"{reader.name} names record elements, so it needs read_element"
    try:
        given = list(reader.read_element(element, context))
    except (InputError, ValueError) as error:
        reason = f"It cannot be read as {reader.name}: {str(error).rstrip('.')}."
        return [SetAside(context.where, reason, context.data)]
    values = tuple(item for item in given if isinstance(item, Value))
    results = [item for item in given if not isinstance(item, Value)]
    if values:
        results.insert(0, Record("", values, original=own_xml(element, context.language)))
    if all(isinstance(result, Notice) for result in results):
        results.append(SetAside(context.where, _EMPTY, context.data))
    return results


def own_xml(element: etree._Element, language: str) -> bytes:
    """The element by itself, with the namespaces and the xml:lang that it inherits."""
    if language:
        element.set(XML_LANG, language)
    return etree.tostring(element, encoding="utf-8", with_tail=False)


def _with_header(results: list[ReadResult], header: Record) -> Iterator[ReadResult]:
    """The first record takes the header's identifier. Later ones keep their own, or are numbered."""
    replaced = next(result.identifier for result in results if not isinstance(result, Notice))
    count = 0
    for result in results:
        if isinstance(result, Notice):
            is_about_first = result.identifier in ("", replaced)
            yield replace(result, identifier=header.identifier) if is_about_first else result
            continue
        count += 1
        identifier = header.identifier
        if count > 1:
            identifier = result.identifier or f"{identifier}/{count}"
        if isinstance(result, Record):
            yield replace(result, identifier=identifier, datestamp=header.datestamp, sets=header.sets)
        else:
            yield replace(result, identifier=identifier)
