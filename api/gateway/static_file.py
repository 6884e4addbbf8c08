"""A static repository's file, read and checked against the guideline's rules."""

from dataclasses import dataclass
from hashlib import sha256
from typing import NamedTuple

from lxml import etree

from ...exports.dublin_core import is_date
from ...exports.identifiers import is_email
from ...exports.markup import element, wrap
from ...exports.metadata import format_entry
from ...exports.static_repository import STATIC
from ..oai.arguments import WORD, as_uri
from ..web.errors import HttpError

_REQUIRED_VALUES = {"protocolVersion": "2.0", "deletedRecord": "no", "granularity": "YYYY-MM-DD"}


class NotConforming(HttpError):
    def __init__(self, address: str, fault: str) -> None:
        super().__init__(502, f"{address} is not a static repository for this gateway: {fault}.")


class StaticRecord(NamedTuple):
    identifier: str
    datestamp: str
    header: str
    # The metadata and about elements.
    content: str


@dataclass(frozen=True)
class StaticFile:
    version: str
    size: int
    name: str
    base_url: str
    emails: list[str]
    earliest: str
    descriptions: list[str]
    # Both by metadataPrefix.
    formats: dict[str, str]
    records: dict[str, list[StaticRecord]]


class _Fault(Exception):
    def __init__(self, where: etree._Element, fault: str) -> None:
        super().__init__(f"at line {where.sourceline}, {fault}. Mend it there")


def read_static_file(address: str, data: bytes) -> StaticFile:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(data, parser)
        if root.getroottree().docinfo.doctype:  # type: ignore[union-attr]
            raise _Fault(root, "it follows a DOCTYPE, which is not allowed")
        if root.tag != f"{{{STATIC}}}Repository":
            raise _Fault(root, f"the root is not Repository in the namespace {STATIC}")
        return _repository(root, data)
    except etree.XMLSyntaxError as error:
        raise NotConforming(address, f"it is not well-formed XML ({error.msg}). Mend it there") from error
    except _Fault as fault:
        raise NotConforming(address, str(fault)) from fault


def _repository(root: etree._Element, data: bytes) -> StaticFile:
    """Real files put the protocol's elements in either of two namespaces, so only their names count."""
    identify = _child(root, "Identify")
    for name, required in _REQUIRED_VALUES.items():
        if _text(identify, name) != required:
            raise _Fault(_child(identify, name), f"{name} must be {required}")
    emails = _admin_emails(identify)
    formats = dict(map(_format, _child(root, "ListMetadataFormats").findall("{*}metadataFormat")))
    records = _records_by_prefix(root, formats)
    stamps = (record.datestamp for listed in records.values() for record in listed)
    return StaticFile(
        version=sha256(data).hexdigest()[:12],
        size=len(data),
        name=_text(identify, "repositoryName"),
        base_url=_text(identify, "baseURL"),
        emails=emails,
        earliest=min([_day(identify, "earliestDatestamp"), *stamps]),
        descriptions=[_container("description", found) for found in identify.findall("{*}description")],
        formats=formats,
        records=records,
    )


def _admin_emails(identify: etree._Element) -> list[str]:
    emails = [(found.text or "").strip() for found in identify.findall("{*}adminEmail")]
    if not emails or not all(map(is_email, emails)):
        raise _Fault(identify, "Identify needs an adminEmail that is an e-mail address")
    return emails


def _records_by_prefix(root: etree._Element, formats: dict[str, str]) -> dict[str, list[StaticRecord]]:
    lists = root.findall("{*}ListRecords")
    if not lists:
        raise _Fault(root, "Repository has no ListRecords")
    records: dict[str, list[StaticRecord]] = {prefix: [] for prefix in formats}
    for listed in lists:
        prefix = listed.get("metadataPrefix", "")
        if prefix not in formats:
            raise _Fault(listed, "the metadataPrefix is not one of ListMetadataFormats")
        if listed.find("{*}resumptionToken") is not None:
            raise _Fault(listed, "a static list may have no resumptionToken")
        records[prefix] += map(_record, listed.findall("{*}record"))
    return records


def _format(entry: etree._Element) -> tuple[str, str]:
    prefix = _text(entry, "metadataPrefix")
    if not WORD.fullmatch(prefix):
        raise _Fault(entry, "the metadataPrefix has a character that none may have")
    return prefix, format_entry(
        prefix, as_uri(_text(entry, "schema")), as_uri(_text(entry, "metadataNamespace"))
    )


def _record(record: etree._Element) -> StaticRecord:
    header = _child(record, "header")
    if header.get("status") or header.find("{*}setSpec") is not None:
        raise _Fault(header, "a static repository may have neither sets nor deleted records")
    identifier, datestamp = as_uri(_text(header, "identifier")), _day(header, "datestamp")
    content = [_container("metadata", _child(record, "metadata"))]
    content += (_container("about", about) for about in record.findall("{*}about"))
    written = wrap("header", (element("identifier", identifier), element("datestamp", datestamp)))
    return StaticRecord(identifier, datestamp, written, "".join(content))


def _container(name: str, container: etree._Element) -> str:
    if len(container) != 1:
        raise _Fault(container, f"{name} must hold one element")
    return wrap(name, [etree.tostring(container[0], encoding="unicode", with_tail=False)])


def _child(parent: etree._Element, name: str) -> etree._Element:
    found = parent.find("{*}" + name)
    if found is None:
        raise _Fault(parent, f"{etree.QName(parent).localname} has no {name}")
    return found


def _text(parent: etree._Element, name: str) -> str:
    text = (_child(parent, name).text or "").strip()
    if not text:
        raise _Fault(parent, f"{name} is empty")
    return text


def _day(parent: etree._Element, name: str) -> str:
    day = _text(parent, name)
    if len(day) != len("2026-01-31") or not is_date(day):
        raise _Fault(parent, f"{name} must be a day, such as 2026-01-31")
    return day
