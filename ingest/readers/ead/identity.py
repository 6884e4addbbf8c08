"""Identifiers for a finding aid and its units, which stay the same when other units are added or moved."""

from collections import Counter
from hashlib import sha256
from typing import NamedTuple
from urllib.parse import quote

from lxml import etree

from ..element_text import attribute, descendants_named, text_at, text_of
from .audience import is_internal, public_part

_LONGEST_NAME = 100


class UnitKey(NamedTuple):
    key: str = ""
    # The key of the nearest unit, itself included, that has an id or a unitid. Titles are edited more often.
    anchor: str = ""


def finding_aid_identifier(header: etree._Element, archdesc: etree._Element, file_name: str) -> str:
    """From its eadid and its agency's code. Failing that, from its reference code, title or file name."""
    for element in descendants_named(header, "eadid", "recordid")[:1]:
        name = text_of(element) or attribute(element, "identifier", "publicid", "url")
        agency = attribute(element, "mainagencycode") or text_at(
            public_part(header), "control/maintenanceagency/agencycode"
        )
        full_name = ":".join(filter(None, (agency, name)))
        if name and any(map(is_internal, (element, *element.iterancestors()))):
            return "ead:" + _digest(full_name)
        if name:
            return "ead:" + _short(full_name)
    public = public_part(archdesc)
    names = [text_at(public, "did/unitid"), text_at(public, "did/unittitle")]
    return "ead:" + _digest(*(names if any(names) else [file_name]))


class UnitKeys:
    """The keys of one finding aid. All but ids are digests, as a unit's words may be private."""

    def __init__(self) -> None:
        self._uses: Counter[str] = Counter()

    def of(self, unit: etree._Element, parent: UnitKey) -> UnitKey:
        public = public_part(unit)
        own_id, unitid = attribute(unit, "id"), text_at(public, "did/unitid")
        key = ""
        if own_id:
            key = _short(own_id)
        elif unitid:
            key = _digest(parent.anchor, unitid)
        if key and key not in self._uses:
            self._uses[key] = 1
            return UnitKey(key, key)
        key = _digest(parent.key, key, text_at(public, "did/unittitle"), text_at(public, "did/unitdate"))
        self._uses[key] += 1
        if self._uses[key] > 1:
            key = f"{key}~{self._uses[key]}"
        return UnitKey(key, parent.anchor)


def _short(name: str) -> str:
    """Without spaces or slashes, so that one identifier starts with another only for its units."""
    escaped = quote(name, safe=":")
    return escaped if len(escaped) <= _LONGEST_NAME else _digest(name)


def _digest(*parts: str) -> str:
    return sha256("\n".join(parts).encode()).hexdigest()[:16]
