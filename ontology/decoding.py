"""From a value as given (DCSV, ICCD's codes, a bare URI) to readable text and its parts."""

import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from . import dcsv, iccd
from .namespaces import DC, DCTERMS, PICO, VCARD
from .profile import profile
from .record import Value

# PICO's PostalAddress and vCard's own names, as vCard's.
ADDRESS_PARTS = {
    "post-office-box": ("post-office-box",),
    "street-address": ("street-address", "placetype", "placename", "placenumber"),
    "postal-code": ("postal-code", "zipcode", "zipcode - cap", "zipcode-cap", "cap"),
    "locality": ("locality", "city"),
    "region": ("region",),
    "country-name": ("country-name", "country"),
}
_ADDRESS_LABELS = {"province", *(label for labels in ADDRESS_PARTS.values() for label in labels)}
# With no encoding scheme to say so, only these labels make a value DCSV: "E=mc2" is a title.
_LABELS = {
    *("name", "value", "title", "url", "uri", "start", "end", "scheme", "year", "code"),
    *(
        "north",
        "east",
        "elevation",
        "northlimit",
        "southlimit",
        "eastlimit",
        "westlimit",
        "units",
        "projection",
    ),
    *_ADDRESS_LABELS,
}
_STRUCTURED = {
    "anchor",
    "istat",
    "postaladdress",
    "period",
    "point",
    "box",
    "ulan",
    "aat",
    "iconclass",
    "unesco",
}
_NAMED = {
    DC + name for name in ("creator", "contributor", "publisher", "subject", "type", "coverage", "language")
}
_MATERIALS = (DCTERMS + "medium", PICO + "materialAndTechnique")
_THESAURUS_URI = re.compile(r"https?://(?:www\.)?culturaitalia\.it/pico/thesaurus/[\d./]*#(\S+)", re.I)
_INVITATION = re.compile(r"(?:consulta|visualizza|vai|vedi|clicca|apri|view|see|go to|click|open)\b", re.I)
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOTHING: dict[str, str] = {}


class Decoded(NamedTuple):
    text: str
    # The encoding scheme's local name in lower case; empty for ICCD's, whose "AAT" is not Getty's.
    scheme: str = ""
    code: str = ""
    # DCSV's components by lower-case label, or ICCD's fields by upper-case name.
    parts: dict[str, str] = _NOTHING
    # The group of ICCD's fields that the value belongs to, such as "PVC".
    group: str = ""
    # The title of an anchor, whose text is its URL.
    caption: str = ""


def decode(value: Value) -> Decoded:
    text = _writable(value.text)
    code = _writable(value.code) if value.code else ""
    scheme, group = _scheme_or_group(value.scheme)
    if text.startswith("http"):
        if term := _THESAURUS_URI.fullmatch(text):
            return Decoded(_writable(unquote(term[1]).replace("_", " ")), "thesaurus", text)
    elif "=" in text:
        structured = _from_iccd(text, scheme, group) or _from_dcsv(value.property, text, scheme)
        if structured:
            return structured._replace(code=structured.code or code)
    return Decoded(text or _text_for_code(code, scheme), scheme, code, _NOTHING, group)


def _text_for_code(code: str, scheme: str) -> str:
    """OLAC gives some values by their code alone. The code of a role names nobody."""
    if scheme == "role":
        return ""
    if scheme.endswith(("-type", "-field")):
        return code.replace("_", " ")
    return code


def address(parts: dict[str, str]) -> dict[str, str]:
    """A postal address by vCard's property names; empty if the components are not an address."""
    found = {name: " ".join(filter(None, map(parts.get, labels))) for name, labels in ADDRESS_PARTS.items()}
    found["region"] = ", ".join(filter(None, (parts.get("province"), parts.get("region"))))
    return {name: text for name, text in found.items() if text}


@lru_cache(maxsize=1024)
def _scheme_or_group(scheme: str) -> tuple[str, str]:
    name = re.split("[/#:]", scheme)[-1]
    if scheme and iccd.is_scheme(scheme):
        return "", name[:3].upper()
    return name.lower(), ""


def _writable(text: str) -> str:
    return (text if text.isprintable() else _UNWRITABLE.sub(" ", text)).strip()


def _from_iccd(text: str, scheme: str, group: str) -> Decoded | None:
    if scheme == "anchor":
        return None
    fields = iccd.parse(" ".join(text.split()))
    if fields and (group or iccd.is_known(fields)) and not _LABELS.issuperset(map(str.lower, fields)):
        return Decoded(iccd.readable(fields), parts=fields, group=iccd.group(fields))
    return None


def _from_dcsv(property: str, text: str, scheme: str) -> Decoded | None:
    given = dcsv.parse(text)
    is_dcsv = scheme in _STRUCTURED or _LABELS.issuperset(given) or property == VCARD + "hasAddress"
    if not given or not is_dcsv:
        return None
    parts = {label: " ".join(content.split()) for label, content in given.items() if content}
    if url := given.get("url") or given.get("uri"):
        return _from_anchor(property, url, scheme, parts)
    code = parts.get("value") or parts.get("code", "")
    return Decoded(_readable(property, parts, code), scheme, code, parts)


def _from_anchor(property: str, url: str, scheme: str, parts: dict[str, str]) -> Decoded:
    # A URL may have been wrapped to fit a line.
    url = "".join(piece.strip() for piece in url.splitlines())
    caption = parts.get("title") or parts.get("name", "")
    if profile().element(property) in _NAMED and caption:
        return Decoded(caption, scheme, url, parts)
    if _INVITATION.match(caption):  # "Click here" says nothing about the page
        caption = ""
    return Decoded(url, "anchor", parts=parts, caption=caption)


def _readable(property: str, parts: dict[str, str], code: str) -> str:
    name = parts.get("name") or parts.get("title", "")
    if code:
        return _name_with_code(property, name, code)
    detail = _period_or_point(parts)
    if detail is None:
        if postal := address(parts):
            return _address_line(name, postal)
        detail = _other_parts(parts)
    if name and detail:
        return f"{name} ({detail})"
    return name or detail


def _name_with_code(property: str, name: str, code: str) -> str:
    if not name:
        return code
    if profile().element(property) in _NAMED or property in _MATERIALS:
        return name
    return f"{name}: {code}"


def _period_or_point(parts: dict[str, str]) -> str | None:
    if "start" in parts or "end" in parts:
        return _period(parts.get("start", ""), parts.get("end", ""))
    if "north" in parts and "east" in parts:
        return f"{parts['north']}, {parts['east']}"
    return None


def _address_line(name: str, postal: dict[str, str]) -> str:
    town = " ".join(filter(None, map(postal.get, ("postal-code", "locality"))))
    street = map(postal.get, ("post-office-box", "street-address"))
    lines = (name, *street, town, postal.get("region"), postal.get("country-name"))
    return ", ".join(filter(None, lines))


def _other_parts(parts: dict[str, str]) -> str:
    others = [f"{label} {text}" for label, text in parts.items() if label not in ("name", "title", "scheme")]
    return ", ".join(others)


def _period(start: str, end: str) -> str:
    if start == end:
        return start
    if re.fullmatch("[0-9]{1,4} [0-9]{1,4}", f"{start} {end}"):
        # Providers write years BC without a sign, and so in falling order.
        return f"{start}-{end} a.C." if int(end) < int(start) < 1000 else f"{start}-{end}"
    return f"{start} - {end}".strip()
