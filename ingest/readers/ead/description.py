"""The description of one unit as values. EAD 2002 and EAD3 are read alike, by local names."""

import re
from collections.abc import Callable, Iterable, Iterator

from lxml import etree

from ....base.locations import is_web
from ....ontology.namespaces import DC, DCTERMS, FOAF, ORDITO
from ....ontology.record import Value
from ...mapping.addresses import is_image, is_other_file
from ..element_text import attribute, children_named, descendants_named, name_of, text_at, text_of, texts_at
from ..headings import heading_iri, in_roles, scheme_of
from ..marc.relators import relator

_PROSE = {
    "abstract": DCTERMS + "abstract",
    **dict.fromkeys(
        ("scopecontent", "bioghist", "arrangement", "odd", "note", "didnote"), DC + "description"
    ),
    **dict.fromkeys(("phystech", "materialspec"), DC + "description"),
    "custodhist": DCTERMS + "provenance",
    "accessrestrict": DCTERMS + "accessRights",
    "userestrict": DC + "rights",
    "prefercite": DCTERMS + "bibliographicCitation",
    **dict.fromkeys(("relatedmaterial", "separatedmaterial", "otherfindaid"), DC + "relation"),
    "altformavail": DCTERMS + "hasFormat",
    "originalsloc": DC + "source",
    "bibliography": DCTERMS + "isReferencedBy",
}
# For staff, even where they are nested in a note that is published.
_STAFF_NOTES = ("acqinfo", "appraisal", "processinfo", "accruals")
_NAMES = ("persname", "corpname", "famname", "name")
_ACCESS_POINTS = {
    **dict.fromkeys((*_NAMES, "subject", "occupation", "function", "title"), DC + "subject"),
    "geogname": DCTERMS + "spatial",
    "genreform": DC + "type",
}
_GROUPS = ("did", "descgrp", "controlaccess", "physdescset", "add", "admininfo")
_COLLECTIONS = ("fonds", "subfonds", "collection", "recordgrp", "subgrp", "series", "subseries")
_TEXTS = (DC + "title", DCTERMS + "alternative", DCTERMS + "abstract", DC + "description")
_ISO_DATE = re.compile(r"(?!0000|9999)(\d{4})(?:-?(\d\d)(?:-?(\d\d))?)?")
_LICENCE = re.compile(r"creativecommons\.org|rightsstatements\.org")


def header_values(ead: etree._Element) -> Iterator[Value]:
    """What the header says of the whole. Each counts only if <archdesc> does not say it."""
    for header in children_named(ead, "eadheader", "control"):
        yield Value(DC + "title", text_at(header, "filedesc/titlestmt/titleproper"), origin="titleproper")
        agency = text_at(header, "maintenanceagency/agencyname")
        yield Value(ORDITO + "heldBy", agency, origin="agencyname")
        if not agency:
            yield Value(
                ORDITO + "heldBy", text_at(header, "filedesc/publicationstmt/publisher"), origin="publisher"
            )
        for element in children_named(header, "eadid", "recordid", "representation"):
            address = attribute(element, "url", "instanceurl", "href")
            if is_web(address):
                yield Value(ORDITO + "page", address, origin=name_of(element))


def unit_values(unit: etree._Element, language: str) -> list[Value]:
    values = list(_described(unit, language))
    titles = [value for value in values if value.property == DC + "title" and value.text]
    if not titles and name_of(unit) != "archdesc":
        values += _stand_in_title(values)
    values += _images(unit)
    level = attribute(unit, "otherlevel", "level")
    if level != "otherlevel":
        values.append(Value(DC + "type", level, origin="level"))
    if level in _COLLECTIONS:
        values.append(Value(DC + "type", "Collection", scheme="DCMIType", origin="level"))
    # Scope and content goes first, to be shown as the main description.
    return sorted(
        values, key=lambda value: value.property == DC + "description" and value.origin != "scopecontent"
    )


def _stand_in_title(values: list[Value]) -> list[Value]:
    """Files are often known only by their dates or their number."""
    for property in (DC + "date", DCTERMS + "created", DC + "identifier"):
        for value in values:
            if value.property == property and value.text:
                return [value._replace(property=DC + "title")]
    return []


def _described(group: etree._Element, language: str) -> Iterator[Value]:
    for element in group.iterchildren("*"):
        name = name_of(element)
        lang = attribute(element, "lang") or language
        if name in _GROUPS:
            yield from _described(element, lang)
            continue
        rule = _RULES.get(name, _prose)
        for value in rule(element):
            yield value._replace(lang=lang) if value.property in _TEXTS else value


def _prose(element: etree._Element) -> Iterator[Value]:
    name = name_of(element)
    if name not in _PROSE:
        yield Value("", text_of(element, without=("head",)), origin=name)
        return
    yield Value(_PROSE[name], text_of(element, without=("head", *_STAFF_NOTES)), origin=name)
    for nested in descendants_named(element, *_STAFF_NOTES):
        yield Value("", text_of(nested), origin=name_of(nested))
    if name == "userestrict":
        links = (
            attribute(link, "href") for link in descendants_named(element, "extref", "ref", "extptr", "ptr")
        )
        yield from (Value(DC + "rights", link, origin=name) for link in links if _LICENCE.search(link))


def _title(title: etree._Element) -> Iterator[Value]:
    yield Value(DC + "title", text_of(title).rstrip(" ,"), origin="unittitle")
    for date in children_named(title, "unitdate"):
        yield from _date(date)


def _date(date: etree._Element) -> Iterator[Value]:
    """The normal form says when, and the archivist's wording becomes a plain date."""
    text = text_of(date)
    normal = _iso_range(attribute(date, "normal").split("/"))
    property = _date_property(date)
    yield Value(property, normal or text, origin="unitdate")
    if normal and property and text.replace("-", "/") != normal and text != normal:
        yield Value(DC + "date", text, origin="unitdate")


def _structured_dates(dates: etree._Element) -> Iterator[Value]:
    for date in descendants_named(dates, "datesingle", "daterange"):
        ends = children_named(date, "fromdate", "todate") or [date]
        normal = _iso_range([attribute(end, "standarddate") for end in ends])
        text = normal or "-".join(filter(None, map(text_of, ends)))
        yield Value(_date_property(dates), text, origin="unitdatestructured")


def _date_property(date: etree._Element) -> str:
    if re.search("digiti|accession|acqui", attribute(date, "datechar", "label"), re.IGNORECASE):
        return ""
    if attribute(date, "type", "unitdatetype") == "bulk":
        return DC + "date"
    return DCTERMS + "created"


def _iso_range(ends: list[str]) -> str:
    """Empty unless each end is a date: systems write 0/9999 for one that is unknown."""
    dates = []
    for end in ends:
        found = _ISO_DATE.fullmatch(end.strip())
        if not found:
            return ""
        dates.append("-".join(part for part in found.groups() if part and part != "00"))
    return "/".join(dict.fromkeys(dates))


def _heading(property: str, element: etree._Element, origin: str) -> Value:
    parts = texts_at(element, "part")
    text = text_of(element, without=("address", "head"))
    if len(parts) > 1 and not (element.text or "").strip():
        between = ", " if name_of(element) in _NAMES else " -- "
        text = between.join(part.rstrip(",") for part in parts)
    if name_of(element) == "persname" and "," in attribute(element, "normal") and "," not in text:
        text = attribute(element, "normal")
    source = attribute(element, "source")
    code = heading_iri(attribute(element, "authfilenumber", "identifier"), source)
    return Value(property, text, "", scheme_of(source), code, origin)


def _relator(name: etree._Element) -> str:
    # ArchivesSpace writes "Photographer (pht)".
    role = attribute(name, "role", "relator")
    coded = re.search(r"\(([a-z]{3})\)$", role)
    return relator(coded[1] if coded else role, is_code=True)


def _origination(origination: etree._Element) -> Iterator[Value]:
    # ArchivesSpace lists donors and dealers here, as the "source".
    if attribute(origination, "label").lower() == "source":
        yield Value("", text_of(origination), origin="origination/source")
        return
    for name in children_named(origination, *_NAMES) or [origination]:
        yield from in_roles(_heading(DC + "creator", name, "origination"), [_relator(name)])


def _access_point(element: etree._Element) -> list[Value]:
    name = name_of(element)
    heading = _heading(_ACCESS_POINTS[name], element, f"controlaccess/{name}")
    if name in _NAMES and _relator(element):
        return in_roles(heading, [_relator(element)])
    return [heading]


def _repository(repository: etree._Element) -> list[Value]:
    names = children_named(repository, *_NAMES) or [repository]
    return [_heading(ORDITO + "heldBy", name, "repository") for name in names]


def _languages(material: etree._Element) -> list[Value]:
    languages = descendants_named(material, "language")
    if not languages:
        return [Value(DC + "description", text_of(material), origin="langmaterial")]
    texts = [attribute(language, "langcode") or text_of(language) for language in languages]
    return [
        Value(DC + "language", text, origin="langmaterial") for text in texts if text not in ("und", "zxx")
    ]


def _physical(physical: etree._Element) -> Iterator[Value]:
    origin = name_of(physical)
    apart = ("extent", "dimensions", "genreform", "physfacet", "descriptivenote")
    rest = text_of(physical, without=apart)
    if any(map(str.isalnum, rest)):
        yield Value(DCTERMS + "extent", rest, origin=origin)
    for part in children_named(physical, *apart):
        name, text = name_of(part), text_of(part)
        if name == "genreform":
            yield _heading(DC + "type", part, origin)
        elif name in ("physfacet", "descriptivenote"):
            yield Value(DC + "format", text, origin=origin)
        elif text:
            yield Value(DCTERMS + "extent", _measure(part, text), origin=origin)


def _measure(part: etree._Element, text: str) -> str:
    side, unit = attribute(part, "type", "localtype").lower(), attribute(part, "unit")
    if unit and text[-1].isdigit():
        text = f"{text} {unit}"
    return f"{side} {text}" if side in ("height", "width", "depth") else text


def _unitid(unitid: etree._Element) -> list[Value]:
    is_machinery = attribute(unitid, "type", "localtype") == "aspace_uri"
    return [Value("" if is_machinery else DC + "identifier", text_of(unitid), origin="unitid")]


def _container(container: etree._Element) -> list[Value]:
    text = text_of(container)
    label = f"{attribute(container, 'type', 'localtype')} {text}".strip()
    return [Value("", label, origin="container")] if text else []


def _images(unit: etree._Element) -> Iterator[Value]:
    for link in descendants_named(unit, "dao", "daoloc"):
        address = attribute(link, "href", "entityref")
        yield Value(_link_property(link, address), address, origin="dao")


def _link_property(link: etree._Element, address: str) -> str:
    label = " ".join(attribute(link, name) for name in ("role", "linkrole", "label", "localtype")).lower()
    if (
        not is_web(address)
        or next(link.iterancestors(*["{*}" + name for name in _STAFF_NOTES]), None) is not None
    ):
        return ""
    if "manifest" in label or address.endswith(("/manifest", "/manifest.json")):
        return ORDITO + "iiif"
    if "thumb" in label or attribute(link, "title", "linktitle").lower() == "thumbnail":
        return FOAF + "depiction"
    if is_image(address):
        return ORDITO + "image"
    return DCTERMS + "hasFormat" if is_other_file(address) else ORDITO + "page"


_RULES: dict[str, Callable[[etree._Element], Iterable[Value]]] = {
    "unittitle": _title,
    "unitid": _unitid,
    "unitdate": _date,
    "unitdatestructured": _structured_dates,
    "origination": _origination,
    "repository": _repository,
    "langmaterial": _languages,
    "container": _container,
    **dict.fromkeys(("physdesc", "physdescstructured"), _physical),
    **dict.fromkeys(_ACCESS_POINTS, _access_point),
    # Headings are layout, and digital objects are read wherever they stand.
    **dict.fromkeys(("head", "thead", "runner", "dao", "daogrp", "daoset"), lambda element: []),
}
