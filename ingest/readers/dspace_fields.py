"""One of DSpace's metadata fields as Values, whether it came in dim, xoai or a Simple Archive."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...base.locations import is_web
from ...ontology.authorities import dspace_authority
from ...ontology.namespaces import DC, DCTERMS, ORDITO
from ...ontology.record import Value
from ...ontology.relators import relator_named
from .dspace_notes import PROVENANCE, may_hold_note, with_provenance_marked

HANDLES = "https://hdl.handle.net/"
# A new DSpace gives out this prefix until it has one of its own. It leads nowhere.
_UNREGISTERED = "123456789/"
_SCHEMAS = ("dc", "dcterms")
# Qualifiers that repositories add for their staff.
_FOR_STAFF = re.compile(r"mail|contact|phone|internal|private|admin|staff|submitter|depositor")
# DSpace-CRIS fills the gaps of a group of fields with this.
_PLACEHOLDER = "#PLACEHOLDER_PARENT_METADATA_VALUE#"


class DspaceField(NamedTuple):
    # The schema, the element and any qualifier.
    parts: tuple[str, ...]
    text: str
    lang: str = ""
    authority: str = ""
    confidence: str = ""


def field_values(field: DspaceField) -> Iterator[Value]:
    text = field.text.strip()
    if not text or text == _PLACEHOLDER:
        return
    name = _name(field.parts)
    value = _value(name, text, _language(field.lang))
    key = field.authority.strip()
    if key:
        value = value._replace(code=dspace_authority(key, field.confidence))
    yield value
    if key and not value.code:
        yield Value("", key, origin=f"{name}.authority", private=value.private)
    if name == "dc.identifier.uri" and is_web(text) and not is_unregistered(text):
        yield Value(ORDITO + "page", text, origin=name)


def handle_values(handle: str) -> Iterator[Value]:
    """For an item whose fields do not give its address."""
    yield Value(DC + "identifier", f"hdl:{handle}", origin="handle")
    if not is_unregistered(handle):
        yield Value(ORDITO + "page", HANDLES + handle, origin="handle")


def has_address(values: list[Value]) -> bool:
    return any(value.origin == "dc.identifier.uri" for value in values)


def is_unregistered(handle: str) -> bool:
    return handle.startswith(_UNREGISTERED) or f"hdl.handle.net/{_UNREGISTERED}" in handle


def _name(parts: tuple[str, ...]) -> str:
    return ".".join(part.strip() for part in parts if part.strip().lower() not in ("", "none"))


def _language(given: str) -> str:
    language = given.strip().replace("_", "-")
    return "" if language.lower() in ("*", "none", "other") else language


def _value(name: str, text: str, lang: str) -> Value:
    # The columns of DSpace's CSV have the same names.
    from .tables.columns import Target, target_of

    schema, _, rest = name.lower().partition(".")
    element, _, qualifier = rest.partition(".")
    if rest == PROVENANCE:
        return Value(DCTERMS + "provenance", text, lang, origin=name, private=PROVENANCE)
    target = Target()
    if schema in _SCHEMAS and not _FOR_STAFF.search(qualifier):
        target = target_of(name) or target
    role = relator_named(qualifier) if element in ("contributor", "creator") else ""
    value = Value(target.property, text, lang, target.scheme, origin=name, role=role)
    return with_provenance_marked(value) if may_hold_note(name) else value
