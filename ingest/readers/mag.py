"""MAG, the Italian format for a digitised object: Dublin Core in <bib>, and an <img> for each page."""

import re
from collections import defaultdict
from collections.abc import Iterator

from lxml import etree

from ...base.locations import is_web
from ...ontology.namespaces import DC, DCTERMS, EDM, ORDITO
from ...ontology.record import Record, Value, private_record
from .element_text import attribute, children_named, name_of, text_at, text_of, texts_at, tidy
from .page_images import image_values, page_number
from .reader import ElementContext, OaiFormat, Reader
from .xml.names import is_field
from .xml.values import collect_values

# An image's usage: 1 is the master, 2 for use within the institution, 3 for the web and 4 a preview.
_WEB, _PREVIEW = "3", "4"
_INTERNAL = ("2", "1")
_UNSHOWABLE = re.compile(r"\.(?:tiff?|jp2)(?:$|\?)", re.IGNORECASE)
# The start of a SICI, such as (19010315)4:3.
_ISSUE_DATE = re.compile(r"\((\d{4})(0[1-9]|1[0-2])?(\d\d)?\)")


def _read_element(mag: etree._Element, context: ElementContext) -> Iterator[Record]:
    bib = mag.find("{*}bib")
    if bib is None:
        raise ValueError("it has no <bib> section to describe the object")
    original = etree.tostring(mag, encoding="utf-8", with_tail=False)
    values = _dublin_core(bib, context)
    identifier = ""
    piece = bib.find("{*}piece")
    if piece is not None and text_of(piece):
        identifier = _piece_identifier(piece, values)
        values = list(_as_piece(piece, values))
    described = tidy([*values, *_holdings(mag, bib), *_images(mag)])
    if text_at(mag, "gen/access_rights") == "0":
        described += (private_record("access_rights=0"),)
    yield Record(identifier, described, original=original)


def _dublin_core(bib: etree._Element, context: ElementContext) -> list[Value]:
    values: list[Value] = []
    collect_values(bib, context.language, context.data, values)
    return [value for value in values if value.property.startswith((DC, DCTERMS))]


def _piece_identifier(piece: etree._Element, values: list[Value]) -> str:
    """All the issues or volumes of a title have its dc:identifier."""
    wholes = [value.text for value in values if value.property == DC + "identifier"]
    parts = [text for name in ("year", "issue", "part_number", "part_name") for text in texts_at(piece, name)]
    number = text_at(piece, "stpiece_per") or text_at(piece, "stpiece_vol") or "/".join(parts)
    return f"{wholes[0]}/{number}" if wholes else ""


def _as_piece(piece: etree._Element, values: list[Value]) -> Iterator[Value]:
    """The Dublin Core describes the whole serial or set, so its dates are not an issue's."""
    volume = text_at(piece, "part_name") or text_at(piece, "part_number")
    label = ", ".join(filter(None, (text_at(piece, "year"), text_at(piece, "issue"), volume)))
    date = text_at(piece, "year")
    if coded := _ISSUE_DATE.match(text_at(piece, "stpiece_per")):
        date = "-".join(filter(None, coded.groups()))
    yield Value(DCTERMS + "issued", date, origin="bib/piece")
    for value in values:
        if value.property == DC + "title" and label:
            yield value._replace(text=f"{value.text}. {label}", origin="dc:title + bib/piece")
            yield value._replace(property=DCTERMS + "isPartOf", origin="dc:title + bib/piece")
        elif value.property == DC + "date" and date:
            yield value._replace(property="", origin="bib/date")
        else:
            yield value


def _holdings(mag: etree._Element, bib: etree._Element) -> Iterator[Value]:
    libraries = texts_at(bib, "holdings/library")
    for library in libraries:
        yield Value(ORDITO + "heldBy", library, origin="bib/holdings/library")
    # The agency had the object digitised. Where no library is named, it is the one.
    agency = EDM + "dataProvider" if libraries else ORDITO + "heldBy"
    yield Value(agency, text_at(mag, "gen/agency"), origin="gen/agency")
    yield Value(DCTERMS + "isPartOf", text_at(mag, "gen/collection"), origin="gen/collection")
    for path in (
        "gen/stprog",
        "bib/holdings/inventory_number",
        "bib/holdings/shelfmark",
        "stru/nomenclature",
    ):
        yield from (Value("", text, origin=path) for text in texts_at(mag, path)[:5])
    for element in bib.iterchildren("*"):
        if not is_field(element.tag) and name_of(element) not in ("holdings", "piece"):
            yield Value("", text_of(element), origin=f"bib/{name_of(element)}")


def _images(mag: etree._Element) -> list[Value]:
    by_usage = _addresses_by_usage(mag)
    public = by_usage[_WEB] or by_usage[""]
    values = image_values(by_usage[_PREVIEW], public, "img")
    internal = [usage for usage in _INTERNAL if by_usage[usage]]
    if internal and not public:
        values += image_values([], by_usage[internal[0]], "img", private=f"usage={internal[0]}")
    first = mag.find("{*}img/{*}file")
    if not values and first is not None:
        values.append(Value("", _address(first), origin="img/file"))
    return values


def _addresses_by_usage(mag: etree._Element) -> dict[str, list[str]]:
    addresses = defaultdict(list)
    pages = sorted(children_named(mag, "img"), key=lambda page: page_number(text_at(page, "sequence_number")))
    for page in pages:
        for version in (page, *children_named(page, "altimg")):
            files = [_address(file) for file in children_named(version, "file")]
            if not files or not is_web(files[0]) or _UNSHOWABLE.search(files[0]):
                continue
            usages = [usage for usage in texts_at(version, "usage") if usage.isdecimal()]
            for usage in usages or [""]:
                addresses[usage].append(files[0])
    return addresses


def _address(file: etree._Element) -> str:
    return attribute(file, "href") or text_of(file)


READER = Reader(
    name="MAG",
    elements=("metadigit",),
    read_element=_read_element,
    oai_formats=(OaiFormat(62, r"(oai_)?mag", r"iccu\.sbn\.it/metaAG"),),
)
