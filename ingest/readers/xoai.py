"""DSpace's xoai: an item's fields as a tree, with its files (bitstreams) in bundles."""

from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from ...base.locations import is_web
from ...ontology.namespaces import EDM, FOAF, ORDITO
from ...ontology.record import Value
from .dspace_fields import DspaceField, field_values, handle_values, has_address
from .reader import ElementContext, OaiFormat, Reader

# The rest of the top level are metadata schemas. These hold the deposit licence and the administrator's mail.
_MACHINERY = ("bundles", "others", "repository", "license")
_SHOWN_BY_BROWSERS = ("image/jpeg", "image/png", "image/gif", "image/webp")
_OPEN = ("", "open.access", "open access", "openaccess")
_MAX_IMAGES = 500


class _Bitstream(NamedTuple):
    bundle: str
    url: str
    is_primary: bool
    # The mark of a file that DSpace does not give to everyone.
    private: str


def _read_element(element: etree._Element, context: ElementContext) -> list[Value]:
    values: list[Value] = []
    for schema in element.iterfind("{*}element"):
        if schema.get("name") not in _MACHINERY:
            for field in _fields(schema, ()):
                values += field_values(field)
    handle = _text(element, "{*}element[@name='others']/{*}field[@name='handle']")
    if handle and not has_address(values):
        values += handle_values(handle)
    return values + list(_images(list(_bitstreams(element))))


def _fields(element: etree._Element, parts: tuple[str, ...]) -> Iterator[DspaceField]:
    """The tree is schema, element, any qualifier, language. An authority follows the value that it is of."""
    name = element.get("name", "")
    own_parts, lang = _name_and_language(parts, name)
    fields: list[DspaceField] = []
    for field in element.iterfind("{*}field"):
        kind, text = field.get("name", "value"), field.text or ""
        if kind == "value":
            fields.append(DspaceField(own_parts, text, lang))
        elif kind == "authority" and fields:
            fields[-1] = fields[-1]._replace(authority=text)
        elif kind == "confidence" and fields:
            fields[-1] = fields[-1]._replace(confidence=text)
    yield from fields
    for child in element.iterfind("{*}element"):
        yield from _fields(child, (*parts, name))


def _name_and_language(above: tuple[str, ...], name: str) -> tuple[tuple[str, ...], str]:
    """Some crosswalks leave out the level of the language, and a qualifier must not pass for one."""
    code = name.replace("-", "_").partition("_")[0]
    is_language = name in ("none", "other") or (len(code) <= 3 and code not in ("uri", "doi", "iso"))
    if len(above) > 2 or (len(above) == 2 and is_language):
        return above, name
    return (*above, name), ""


def _text(element: etree._Element, path: str) -> str:
    return element.findtext(path, "").strip()


def _field(element: etree._Element, name: str) -> str:
    return _text(element, f"{{*}}field[@name='{name}']")


def _bitstreams(item: etree._Element) -> Iterator[_Bitstream]:
    """Those that are pictures."""
    status = _text(item, "{*}element[@name='others']/{*}element[@name='access-status']/{*}field")
    for bundle in item.iterfind("{*}element[@name='bundles']/{*}element"):
        for file in bundle.iterfind("{*}element[@name='bitstreams']/{*}element"):
            url = _field(file, "url")
            if is_web(url) and _field(file, "format").lower().startswith(_SHOWN_BY_BROWSERS):
                is_primary = _field(file, "primary") == "true"
                yield _Bitstream(_field(bundle, "name").upper(), url, is_primary, _mark(file, status))


def _mark(file: etree._Element, item_status: str) -> str:
    for status in (_field(file, "drm").partition("|")[0], item_status):
        if status.lower() not in _OPEN:
            return "access-status"
    if _field(file, "embargo") or not _anyone_may_read(file):
        return "access-status"
    return ""


def _anyone_may_read(file: etree._Element) -> bool:
    """Newer versions list a file's policies. One with a date is an embargo or a lease."""
    policies = file.findall("{*}element[@name='resourcePolicies']/{*}element")
    for policy in policies:
        is_dated = _field(policy, "start-date") or _field(policy, "end-date")
        if _field(policy, "group") == "Anonymous" and _field(policy, "action") == "READ" and not is_dated:
            return True
    return not policies


def _images(bitstreams: list[_Bitstream]) -> Iterator[Value]:
    originals = [file for file in bitstreams if file.bundle == "ORIGINAL"]
    originals.sort(key=lambda file: (bool(file.private), not file.is_primary))
    for number, file in enumerate(originals[:_MAX_IMAGES]):
        property = EDM + "hasView" if number else ORDITO + "image"
        yield Value(property, file.url, origin="bundles.ORIGINAL", private=file.private)
    thumbnail = next((file for file in bitstreams if file.bundle == "THUMBNAIL"), None)
    if thumbnail:
        # It may be a small copy of any of the originals.
        mark = max(file.private for file in (thumbnail, *originals))
        yield Value(FOAF + "depiction", thumbnail.url, origin="bundles.THUMBNAIL", private=mark)


READER = Reader(
    name="DSpace xoai",
    elements=("metadata",),
    namespaces=("http://www.lyncode.com/xoai",),
    read_element=_read_element,
    oai_formats=(OaiFormat(60, r"xoai", r"lyncode\.com/xoai"),),
)
