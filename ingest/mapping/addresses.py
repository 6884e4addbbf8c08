"""Values that are addresses on the web, and what they seem to lead to."""

import re

from ...ontology.quads import safe_iri

_WEB = re.compile(r"https?://[^/\s]+(?:/|$)", re.I)
# A space is part of a URL only when a file name follows it; otherwise the text is a URL and a remark.
_SPACED_FILE = re.compile(r"\S*[^\s;,](?: [^\s(;:]+)+")
_FILE_END = re.compile(r"\.\w{2,5}$|[/=]\S*$")
_CONTACT = re.compile(r"(?:mailto|tel|fax|ftp):\S", re.I)
_EMAIL = re.compile(r"[^\s@:/]+@[\w-]+(?:\.[\w-]+)+")
_IMAGE = re.compile(r"\.(?:jpe?g|png|gif|webp)(?:$|\?)|/thumbnail\b|/getthumbnail/", re.I)
_OTHER_FILE = re.compile(
    r"\.(?:pdf|mp[34]|wav|ogg|mov|avi|flv|wm[av]|m4[av]|tiff?|jp2|zip|docx?)(?:$|\?)", re.I
)
_THUMBNAIL = re.compile(r"thumb|[_-](?:th|tn|sm|small)\.\w+$|/(?:square|medium|small)/", re.I)
# How bepress, DSpace, OJS and others serve a file whose address has no telling ending.
_DOWNLOAD = re.compile(r"/viewcontent\.cgi|/bitstreams?/|/download(?:[/?]|$)|/datastream/|/getfile/", re.I)
_IIIF_MANIFEST = re.compile(r"/manifest\.json$|iiif.*/manifest$", re.I)
_RESOLVABLE = re.compile(r"(?:doi: ?|info:doi/)?(10\.\d{4,9}/\S+)|(?:hdl: ?|info:hdl/)([\d.]+/\S+)", re.I)
_MAX_LENGTH = 2000


def web_address(text: str) -> str | None:
    """The http(s) IRI that the whole text is."""
    if text.startswith("www."):
        text = "http://" + text
    if len(text) > _MAX_LENGTH or not _WEB.match(text):
        return None
    if " " in text and not _ends_in_file_name(text):
        return None
    if not text.startswith("http"):
        scheme, colon, rest = text.partition(":")
        text = scheme.lower() + colon + rest
    return safe_iri(text)


def _ends_in_file_name(text: str) -> bool:
    last_word = text.rpartition(" ")[2]
    return bool(_SPACED_FILE.fullmatch(text) and _FILE_END.search(last_word))


def any_address(text: str) -> str | None:
    """For a property whose values are addresses: also e-mail and telephone, and spaces are part of it."""
    if len(text) > _MAX_LENGTH:
        return None
    if _CONTACT.match(text):
        return safe_iri(text)
    if _EMAIL.fullmatch(text):
        return safe_iri("mailto:" + text)
    unwrapped = "".join(line.strip() for line in text.splitlines())
    return web_address(unwrapped.replace(" ", "%20"))


def resolver_address(text: str) -> str | None:
    """The address of a DOI or a Handle that is written without one."""
    found = _RESOLVABLE.fullmatch(text)
    if not found:
        return None
    doi, handle = found.groups()
    resolver = "https://doi.org/" if doi else "https://hdl.handle.net/"
    escaped = (doi or handle).replace("#", "%23").replace("?", "%3F")
    return safe_iri(resolver + escaped)


def is_image(url: str) -> bool:
    return _IMAGE.search(url) is not None


def is_thumbnail(image: str) -> bool:
    return _THUMBNAIL.search(image) is not None


def is_download(url: str) -> bool:
    return _DOWNLOAD.search(url) is not None


def is_iiif_manifest(url: str) -> bool:
    return _IIIF_MANIFEST.search(url) is not None


def is_other_file(url: str) -> bool:
    """A file that a browser cannot show as an image, and that is not a web page."""
    return _OTHER_FILE.search(url) is not None
