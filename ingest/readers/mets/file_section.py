"""The files of a METS document that can be shown or linked, in the order of its pages."""

import re
from collections import defaultdict

from lxml import etree

from ....base.locations import is_web
from ....ontology.namespaces import DCTERMS, ORDITO
from ....ontology.record import Value
from ...mapping.addresses import is_image, is_other_file
from ..element_text import attribute, children_named, descendants_named
from ..page_images import image_values, page_number

_THUMBNAIL = re.compile(r"thumb|preview|teaser|miniatur|anteprim")
_NOT_FOR_SHOW = re.compile(r"master|archiv|preserv|licen[cs]e|documentation|metadata|ocr|text|logo")
_PRIVATE = re.compile(r"private|restricted|confidential")
# Words in USE, the best for a full image first. A group with none of them comes before the small sizes.
_SIZES = ("max", "high", "large", "default", "reference", "access", "service", "medium")
_SMALL = re.compile(r"\b(?:min|low|small)")
_SHOWABLE_TYPES = ("image/jpeg", "image/jpg", "image/png", "image/gif", "image/webp")


def file_values(mets: etree._Element) -> list[Value]:
    images: dict[str, list[str]] = defaultdict(list)
    links: dict[str, str] = {}
    files = _in_page_order(mets)
    for file in files:
        use, address = _use(file), _web_address(file)
        if not address or _NOT_FOR_SHOW.search(use) or _PRIVATE.search(use):
            continue
        if _is_showable(file, address):
            images[use].append(address)
        elif property := _link_property(file, use):
            links.setdefault(property, address)
    values = _chosen_images(images)
    values += [Value(property, address, origin="fileSec") for property, address in links.items()]
    if files and not values:
        values.append(Value("", f"{len(files)} files, none of them an image on the web", origin="fileSec"))
    return values


def _chosen_images(by_use: dict[str, list[str]]) -> list[Value]:
    small = [use for use in by_use if _THUMBNAIL.search(use)]
    full = sorted((use for use in by_use if use not in small), key=_size_rank)
    thumbnails = by_use[small[0]] if small else []
    images = by_use[full[0]] if full else []
    return image_values(thumbnails, images, "fileSec")


def _in_page_order(mets: etree._Element) -> list[etree._Element]:
    maps = descendants_named(mets, "structMap")
    maps.sort(key=lambda found: found.get("TYPE", "").lower() != "physical")
    positions: dict[str, int] = {}
    for structure in maps:
        _number_files(structure, positions)
    files = mets.findall("{*}fileSec//{*}file")
    files.sort(key=lambda file: page_number(attribute(file, "SEQ")))
    return sorted(files, key=lambda file: positions.get(file.get("ID", ""), len(positions)))


def _number_files(division: etree._Element, positions: dict[str, int]) -> None:
    for pointer in children_named(division, "fptr"):
        for element in pointer.iter("*"):
            if name := element.get("FILEID"):
                positions.setdefault(name, len(positions))
    parts = children_named(division, "div")
    if all(part.get("ORDER") for part in parts):
        parts.sort(key=lambda part: page_number(attribute(part, "ORDER")))
    for part in parts:
        _number_files(part, positions)


def _use(file: etree._Element) -> str:
    """Groups may be nested, as in EXTERNAL, IMAGE, HIGH."""
    holders = (file, *file.iterancestors("{*}fileGrp"))
    return " ".join(holder.get("USE", "") for holder in holders).lower()


def _web_address(file: etree._Element) -> str:
    addresses = (attribute(location, "href", "LOCREF") for location in children_named(file, "FLocat"))
    return next(filter(is_web, addresses), "")


def _is_showable(file: etree._Element, address: str) -> bool:
    media_type = file.get("MIMETYPE", "").lower()
    if media_type in _SHOWABLE_TYPES or is_image(address):
        return True
    return not media_type and not is_other_file(address) and bool(_THUMBNAIL.search(_use(file)))


def _link_property(file: etree._Element, use: str) -> str:
    if "manifest" in use:
        return ORDITO + "iiif"
    if "viewer" in use:
        return ORDITO + "page"
    if file.get("MIMETYPE", "").startswith(("application/pdf", "audio/", "video/")):
        return DCTERMS + "hasFormat"
    return ""


def _size_rank(use: str) -> int:
    if _SMALL.search(use):
        return len(_SIZES) + 1
    return next((rank for rank, word in enumerate(_SIZES) if word in use), len(_SIZES))
