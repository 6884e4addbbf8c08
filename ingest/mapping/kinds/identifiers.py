"""Identifiers, web addresses and rights statements; and which address is the record's page and image."""

from enum import IntEnum

from ....ontology.namespaces import DCTERMS, FOAF, ORDITO, SCHEMA, split
from .. import references
from ..addresses import (
    any_address,
    is_download,
    is_iiif_manifest,
    is_image,
    is_other_file,
    is_thumbnail,
    resolver_address,
    web_address,
)
from ..linking import SourceLinker
from ..mapped_value import MappedValue
from ..normalise.identifiers import standard_identifier
from ..normalise.rights import rights_uri
from ..treatments import ParsedValue
from .texts import map_text


class PageRank(IntEnum):
    """Where the address of a record's page may come from, best first."""

    STATED = 0
    HOMEPAGE = 1
    REFERENCE = 2
    IDENTIFIER = 3
    DOI_OR_HANDLE = 4
    FILE_AS_IDENTIFIER = 5
    SHOWN_FILE = 6


class ImageRank(IntEnum):
    """Where the address of a record's image may come from, best first."""

    PREVIEW = 0
    OBJECT = 1
    FULL = 2
    SHOWN_BY = 3
    OTHER_VIEW = 4
    FOUND_THUMBNAIL = 5
    FOUND = 6


# By the property's local name.
_PAGE_RANKS = {
    "page": PageRank.STATED,
    "isShownAt": PageRank.STATED,
    "homepage": PageRank.HOMEPAGE,
    "hasURL": PageRank.HOMEPAGE,
    "locator": PageRank.HOMEPAGE,
}
_IMAGE_RANKS = {
    "preview": ImageRank.PREVIEW,
    "depiction": ImageRank.PREVIEW,
    "object": ImageRank.OBJECT,
    "image": ImageRank.FULL,
    "isShownBy": ImageRank.SHOWN_BY,
    "hasView": ImageRank.OTHER_VIEW,
}
# The portal follows these, so they never hold text.
_ADDRESS_ONLY = (ORDITO + "page", FOAF + "depiction", ORDITO + "image", ORDITO + "iiif")


def map_identifier(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    map_text(mapped, parsed, linker)
    text, scheme = parsed.decoded.text, parsed.decoded.scheme
    if url := web_address(text):
        _propose_identifier(mapped, url)
    elif url := resolver_address(text):
        mapped.propose("page", PageRank.DOI_OR_HANDLE, url)
    elif urn := standard_identifier(text, scheme):
        _, isbn_or_issn, number = urn.split(":")
        mapped.add_text(SCHEMA + isbn_or_issn, number)
        mapped.aliases.append(urn)
    elif scheme in ("isbn", "issn"):
        mapped.report("bad-identifier", parsed.treatment.property, text)
    if len(text) <= references.MAX_LENGTH:
        mapped.aliases.append(references.alias(linker.source, text))


def map_url(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    property = parsed.treatment.property
    url = any_address(parsed.decoded.code or parsed.decoded.text)
    if not url or references.own_record(url):
        mapped.report("bad-url", property, parsed.decoded.text)
        if property not in _ADDRESS_ONLY:
            map_text(mapped, parsed, linker)
        return
    mapped.add_iri(property, url)
    if url.startswith("http"):
        _propose_url(mapped, split(property)[1], url)


def map_rights(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    decoded, treatment = parsed.decoded, parsed.treatment
    statement = rights_uri(decoded.code) or rights_uri(decoded.text)
    if statement:
        mapped.add_iri(DCTERMS + "rights", statement)
    url = web_address(decoded.text)
    if url and treatment.keeps_own_text and not references.own_record(url):
        mapped.add_iri(treatment.property, statement or url)
    else:
        map_text(mapped, parsed, linker)


def propose_image(mapped: MappedValue, rank: ImageRank, url: str) -> None:
    mapped.propose("image", rank, url)
    is_stated_as_full = rank in (ImageRank.FULL, ImageRank.SHOWN_BY)
    if is_stated_as_full or (rank is ImageRank.FOUND and not is_thumbnail(url)):
        mapped.propose("full image", rank, url)


def _propose_identifier(mapped: MappedValue, url: str) -> None:
    if references.own_record(url):
        return
    if is_image(url) and is_thumbnail(url):
        mapped.propose("image", ImageRank.FOUND_THUMBNAIL, url)
    elif is_image(url):
        propose_image(mapped, ImageRank.FOUND, url)
    elif is_iiif_manifest(url):
        mapped.add_iri(ORDITO + "iiif", url)
        mapped.propose("page", PageRank.SHOWN_FILE, url)
    elif is_other_file(url) or is_download(url):
        mapped.propose("page", PageRank.FILE_AS_IDENTIFIER, url)
    else:
        mapped.propose("page", PageRank.IDENTIFIER, url)


def _propose_url(mapped: MappedValue, property_name: str, url: str) -> None:
    if property_name in _PAGE_RANKS:
        mapped.propose("page", _PAGE_RANKS[property_name], url)
    elif property_name in _IMAGE_RANKS and _can_be_shown(property_name, url):
        propose_image(mapped, _IMAGE_RANKS[property_name], url)
    elif property_name == "isShownBy":
        mapped.propose("page", PageRank.SHOWN_FILE, url)


def _can_be_shown(property_name: str, url: str) -> bool:
    if property_name == "depiction" or is_image(url):
        return True
    # These are meant to be pictures, so an address with no telling ending is believed.
    return property_name in ("preview", "object", "image") and not is_other_file(url)
