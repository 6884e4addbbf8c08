"""A MODS record's own elements as values. Those of a relatedItem only name the other item."""

import re
from collections.abc import Callable, Iterable, Iterator

from lxml import etree

from ....base.locations import is_web
from ....base.text import name_key
from ....ontology.namespaces import DC, DCTERMS, FOAF, ORDITO
from ....ontology.record import Value
from ...mapping.addresses import is_image, is_other_file
from ..element_text import attribute, children_named, name_of, text_at, text_of, texts_at, tidy
from ..marc.fields import trim
from .access_points import iri_of, main_title, names, span, subjects, term, title_text

_DATES = {
    "dateCreated": DCTERMS + "created",
    "dateIssued": DCTERMS + "issued",
    "copyrightDate": DCTERMS + "dateCopyrighted",
    "dateValid": DCTERMS + "valid",
    "dateOther": DC + "date",
    "displayDate": DC + "date",
}
_SCANNING = re.compile(r"digiti[sz]|digitali[sz]|captur|scan|\[electronic ed", re.IGNORECASE)
_RELATIONS = {
    "host": DCTERMS + "isPartOf",
    "series": DCTERMS + "isPartOf",
    "constituent": DCTERMS + "hasPart",
    "preceding": DCTERMS + "replaces",
    "succeeding": DCTERMS + "isReplacedBy",
    "original": DC + "source",
    "otherVersion": DCTERMS + "hasVersion",
    "otherFormat": DCTERMS + "hasFormat",
    "isReferencedBy": DCTERMS + "isReferencedBy",
    "references": DCTERMS + "references",
}
_DCMI_TYPES = {
    "text": "Text",
    "notatedmusic": "Text",
    "cartographic": "Image",
    "stillimage": "StillImage",
    "movingimage": "MovingImage",
    "soundrecording": "Sound",
    "soundrecordingmusical": "Sound",
    "soundrecordingnonmusical": "Sound",
    "threedimensionalobject": "PhysicalObject",
    "softwaremultimedia": "Software",
}
_PRIVATE_NOTE = re.compile(r"private|internal|non.?public|staff|admin|confidential", re.IGNORECASE)
# As in MARC, notes on acquisition and treatment are for staff. DSpace's "provenance" names the depositor.
_STAFF_NOTE = re.compile(r"acquisition|action|donor|provenance|conservation|preservation", re.IGNORECASE)
_NOTES = {"ownership": DCTERMS + "provenance", "preferredcitation": DCTERMS + "bibliographicCitation"}
_UNIQUE_IDENTIFIERS = ("uuid", "urn", "doi", "hdl", "handle", "ark", "purl", "uri")
_SHELF = re.compile(r"container|box|folder|shelf|series|code|short|collection", re.IGNORECASE)
_PHYSICAL = {"extent": DCTERMS + "extent", "internetMediaType": DC + "format", "form": DC + "format"}


def mods_identifier(mods: etree._Element) -> str:
    """The record's number, else an identifier of a kind that no two records share, else ""."""
    identifiers = [found for found in children_named(mods, "identifier") if found.get("invalid") != "yes"]
    candidates = texts_at(mods, "recordInfo/recordIdentifier")
    for kind in _UNIQUE_IDENTIFIERS:
        candidates += [text_of(found) for found in identifiers if found.get("type", "").lower() == kind]
    return next(filter(None, candidates), "")


def mods_values(mods: etree._Element, language: str) -> tuple[Value, ...]:
    values = list(_titles(mods, language))
    for element in mods.iterchildren("*"):
        rule = _RULES.get(name_of(element), _unmapped)
        mark = _private_mark(element)
        lang = _language(element, language)
        for value in rule(element):
            values.append(value._replace(lang=value.lang or lang, private=value.private or mark))
    if not any(value.property == ORDITO + "heldBy" for value in values):
        values += _holder_of_host(mods)
    # The imprint goes last, so that it is not shown as the record's main description.
    values.sort(key=lambda value: value.origin in ("originInfo/place", "originInfo/edition", "part"))
    return tidy(values)


def _language(element: etree._Element, inherited: str) -> str:
    return attribute(element, "lang") or inherited


def _private_mark(element: etree._Element) -> str:
    if element.get("shareable", "").strip().lower() == "no":
        return "shareable=no"
    label = f"{element.get('type', '')} {element.get('displayLabel', '')}"
    if name_of(element) == "note" and _PRIVATE_NOTE.search(label):
        return "note=private"
    return ""


def _unmapped(element: etree._Element, within: str = "") -> list[Value]:
    origin = within + name_of(element)
    return [Value("", text_of(element), origin=origin, private=_private_mark(element))]


def _titles(mods: etree._Element, language: str) -> Iterator[Value]:
    main = main_title(mods)
    if main is None:
        yield Value(DC + "title", _volume_title(mods), language, origin="relatedItem + part")
    for info in sorted(children_named(mods, "titleInfo"), key=lambda info: info is not main):
        lang = _language(info, language)
        for title in children_named(info, "title"):
            lang = _language(title, lang)
        is_parallel = bool(attribute(info, "lang")) and not info.get("type")
        property = DC + "title" if info is main or is_parallel else DCTERMS + "alternative"
        yield Value(property, title_text(info), lang, origin="titleInfo")


def _volume_title(mods: etree._Element) -> str:
    """A volume with no title of its own is known by its set's and its number."""
    number = ", ".join(texts_at(mods, "part/detail/number"))
    for item in children_named(mods, "relatedItem"):
        title = main_title(item)
        if number and title is not None and item.get("type") == "host":
            return f"{title_text(title)}. {number}"
    return ""


def _origin(info: etree._Element) -> Iterator[Value]:
    event = " ".join(
        [attribute(info, "eventType"), attribute(info, "displayLabel"), *texts_at(info, "edition")]
    )
    if _SCANNING.search(event):
        yield Value("", text_of(info), origin="originInfo/digitization")
        return
    for name, property in _DATES.items():
        yield from _dates(children_named(info, name), property, f"originInfo/{name}")
    for element in info.iterchildren("*"):
        name = name_of(element)
        origin = f"originInfo/{name}"
        if name == "publisher":
            yield term(DC + "publisher", element, origin)
        elif name == "agent":
            yield from (_as_publisher(value) for value in names(element))
        elif name == "edition":
            yield Value(DC + "description", text_of(element), origin=origin)
        elif name == "place":
            yield from _place(element, info)
        elif name not in _DATES:
            yield from _unmapped(element, "originInfo/")


def _as_publisher(name: Value) -> Value:
    property = name.property if name.role else DC + "publisher"
    return name._replace(property=property, origin="originInfo/agent")


def _place(place: etree._Element, info: etree._Element) -> Iterator[Value]:
    """As for MARC, it is told as an imprint: dcterms:spatial would say that the book is about the place."""
    publishers = [trim(text) for text in texts_at(info, "publisher")]
    for written in children_named(place, "placeTerm"):
        if written.get("type") != "code" and text_of(written):
            imprint = " : ".join([trim(text_of(written)), *publishers[:1]])
            yield Value(DC + "description", imprint, origin="originInfo/place")


def _dates(dates: list[etree._Element], property: str, origin: str) -> Iterator[Value]:
    for date in dates:
        if _SCANNING.search(date.get("type", "")):
            yield Value("", text_of(date), origin=origin)
    own = [date for date in dates if not _SCANNING.search(date.get("type", ""))]
    texts = [span(own), *(trim(text_of(date)) for date in own if not date.get("point"))]
    for text in texts:
        # MARC's coded years have a "u" for each unknown digit.
        edtf = re.sub(r"(?<=\d\d)u{1,2}\b", lambda found: "X" * len(found[0]), text)
        yield Value(property, edtf, origin=origin)


def _resource_type(element: etree._Element) -> Iterator[Value]:
    dcmi_type = _DCMI_TYPES.get(name_key(text_of(element)))
    if dcmi_type:
        yield Value(DC + "type", dcmi_type, scheme="DCMIType", origin="typeOfResource")
    else:
        yield term(DC + "type", element, "typeOfResource")
    if element.get("collection") == "yes":
        yield Value(DC + "type", "Collection", scheme="DCMIType", origin="typeOfResource")


def _languages(element: etree._Element) -> list[Value]:
    """Its terms are one language, said in several ways."""
    terms = sorted(children_named(element, "languageTerm"), key=lambda found: found.get("type") != "code")
    text = next(filter(None, map(text_of, terms or [element])), "")
    return [] if text in ("und", "zxx") else [Value(DC + "language", text, origin="language")]


def _physical(description: etree._Element) -> Iterator[Value]:
    for element in description.iterchildren("*"):
        name = name_of(element)
        origin = f"physicalDescription/{name}"
        if name == "form" and element.get("type", "").lower() in (
            "material",
            "technique",
            "medium",
            "support",
        ):
            yield term(DCTERMS + "medium", element, origin)
        elif name == "extent":
            yield Value(
                DCTERMS + "extent", f"{text_of(element)} {element.get('unit', '')}".strip(), origin=origin
            )
        elif name in _PHYSICAL:
            yield Value(_PHYSICAL[name], text_of(element), origin=origin)
        else:
            yield from _unmapped(element, "physicalDescription/")


def _note(note: etree._Element) -> list[Value]:
    kind = attribute(note, "type", "displayLabel")
    if _STAFF_NOTE.search(kind):
        return [Value("", text_of(note), origin="note", private="note=staff")]
    return [Value(_NOTES.get(name_key(kind), DC + "description"), text_of(note), origin="note")]


def _related(item: etree._Element) -> list[Value]:
    title = main_title(item)
    text = "" if title is None else title_text(title)
    targets = [mods_identifier(item), attribute(item, "href"), *texts_at(item, "location/url")]
    target = next(filter(None, targets), "")
    if not (text or target) or item.get("otherType") == "setSpec":
        return _unmapped(item)
    property = _RELATIONS.get(item.get("type", ""), DC + "relation")
    return [Value(property, text or target, code=target, origin="relatedItem")]


def _identifier(element: etree._Element) -> list[Value]:
    kind, text = element.get("type", "").lower(), text_of(element)
    if element.get("invalid") == "yes":
        return _unmapped(element)
    if "iiif" in kind and is_web(text):
        return [Value(ORDITO + "iiif", text, origin="identifier")]
    scheme = kind.upper() if kind in ("isbn", "issn") else ""
    return [Value(DC + "identifier", text, scheme=scheme, origin="identifier")]


def _location(location: etree._Element) -> Iterator[Value]:
    for element in location.iterchildren("*"):
        name = name_of(element)
        origin = f"location/{name}"
        if name == "url":
            yield Value(_address_property(element), text_of(element), origin=origin)
        elif name == "physicalLocation" and _names_holder(element):
            yield Value(ORDITO + "heldBy", text_of(element), code=iri_of(element), origin=origin)
        elif name == "holdingSimple":
            for part in element.iterfind("*/*"):
                yield from _unmapped(part, f"{origin}/")
        else:
            yield from _unmapped(element, "location/")


def _names_holder(location: etree._Element) -> bool:
    """Others give a place on the shelves, or only the holder's code."""
    return location.get("authority") != "marcorg" and not _SHELF.search(location.get("type", ""))


def _holder_of_host(mods: etree._Element) -> Iterator[Value]:
    """A part is held where its collection is."""
    for location in mods.iterfind("{*}relatedItem[@type='host']/{*}location/{*}physicalLocation"):
        if location.get("type") == "repository" and _names_holder(location):
            yield term(ORDITO + "heldBy", location, "relatedItem/location")


def _address_property(url: etree._Element) -> str:
    address, access = text_of(url), url.get("access", "")
    label = f"{url.get('note', '')} {url.get('displayLabel', '')}".lower()
    if not is_web(address):
        return ""
    if "manifest" in label or address.endswith(("/manifest", "/manifest.json")):
        return ORDITO + "iiif"
    if access == "preview" or "thumb" in label:
        return FOAF + "depiction"
    if is_image(address) or (access == "raw object" and "image" in label):
        return ORDITO + "image"
    if access == "raw object" or is_other_file(address):
        return DCTERMS + "hasFormat"
    return ORDITO + "page"


def _rights(condition: etree._Element) -> list[Value]:
    is_access = name_key(condition.get("type", "")) == "restrictiononaccess"
    property = DCTERMS + "accessRights" if is_access else DC + "rights"
    address = attribute(condition, "href", "valueURI")
    code = address if is_web(address) else ""
    if len(condition):
        # An extension schema, which may have a rights holder's address in it.
        return [*_unmapped(condition), Value(property, code, origin="accessCondition")]
    return [Value(property, text_of(condition) or code, code=code, origin="accessCondition")]


def _part(part: etree._Element) -> list[Value]:
    details = [
        f"{text_at(detail, 'caption') or detail.get('type', '')} {text_at(detail, 'number')}".strip()
        for detail in children_named(part, "detail")
        if text_at(detail, "number")
    ]
    return [Value(DC + "description", ", ".join(details), origin="part")] if details else _unmapped(part)


def _record_info(info: etree._Element) -> list[Value]:
    return [value for element in info.iterchildren("*") for value in _unmapped(element, "recordInfo/")]


def _prose(property: str) -> Callable[[etree._Element], list[Value]]:
    return lambda element: [Value(property, text_of(element), origin=name_of(element))]


_RULES: dict[str, Callable[[etree._Element], Iterable[Value]]] = {
    # Titles are read together, to find the main one.
    "titleInfo": lambda element: [],
    "name": names,
    "typeOfResource": _resource_type,
    "genre": lambda element: [term(DC + "type", element, "genre")],
    "originInfo": _origin,
    "language": _languages,
    "physicalDescription": _physical,
    "abstract": _prose(DCTERMS + "abstract"),
    "tableOfContents": _prose(DCTERMS + "tableOfContents"),
    "targetAudience": _prose(DCTERMS + "audience"),
    "note": _note,
    "subject": subjects,
    "classification": lambda element: [term(DC + "subject", element, "classification")],
    "relatedItem": _related,
    "identifier": _identifier,
    "location": _location,
    "accessCondition": _rights,
    "part": _part,
    "recordInfo": _record_info,
}
