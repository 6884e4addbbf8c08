"""A record's thumbnail and full image, where a platform's addresses give one from another."""

import re
from typing import NamedTuple

# An item's page or thumbnail in CONTENTdm 6 and 7, and its page in earlier versions.
_CONTENTDM = re.compile(
    r"(?P<host>https?://[^/]+)/(?:(?:cdm/(?:ref|singleitem|compoundobject)|utils/getthumbnail"
    r"|(?P<version7>digital)(?:/api/singleitem)?)/collection/(?P<alias>[\w-]+)/id/|u\?/(?P<old_alias>[\w-]+),)"
    r"(?P<item>\d+)(?:/.*)?"
)
# The IIIF Image API: {service}/{region}/{size}/{rotation}/{quality}.{format}
_IIIF_IMAGE = re.compile(
    r"(?P<service>https?://.+)/(?P<region>full|square)/(?P<size>full|max|pct:[\d.]+|(?:!|%21)?\d*,\d*)/0/"
    r"(?P<file>(?:default|native|color)\.(?:jpg|png))"
)
_THUMBNAIL_WIDTH = 400
# Omeka Classic names a file by 32 hexadecimal digits, and Omeka S by 40. Both make their copies as JPEG.
_OMEKA = re.compile(
    r"(?P<files>https?://.+)/(?P<size>original|fullsize|thumbnails|square_thumbnails|large|medium|square)/"
    r"(?P<name>[0-9a-f]{32}|[0-9a-f]{40})\.(?:jpe?g|png|gif|webp)",
    re.I,
)
_CLASSIC_NAME_LENGTH = 32


class Pictures(NamedTuple):
    thumbnail: str = ""
    full: str = ""


def pictures_from(image: str, page: str, *, is_picture: bool) -> Pictures:
    """Empty where the addresses are no known platform's. `is_picture` is what the record's type says."""
    if found := _IIIF_IMAGE.fullmatch(image):
        return _iiif(found)
    if found := _OMEKA.fullmatch(image):
        return _omeka(found)
    if found := _CONTENTDM.fullmatch(image) or _CONTENTDM.fullmatch(page):
        return _contentdm(found, is_picture)
    return Pictures()


def _iiif(image: re.Match[str]) -> Pictures:
    service, file = image["service"], image["file"]
    if image["size"] in ("full", "max") and image["region"] == "full":
        return Pictures(f"{service}/full/{_THUMBNAIL_WIDTH},/0/{file}", image[0])
    # Version 3 of the API dropped the size "full", and versions before 2.1 lack "max".
    largest = "max" if "/iiif/3/" in service else "full"
    return Pictures(image[0], f"{service}/full/{largest}/0/{file}")


def _omeka(image: re.Match[str]) -> Pictures:
    small, large = "medium", "large"
    if len(image["name"]) == _CLASSIC_NAME_LENGTH:
        small, large = "thumbnails", "fullsize"
    thumbnail = f"{image['files']}/{small}/{image['name']}.jpg"
    if image["size"] == "original":
        return Pictures(thumbnail, image[0])
    return Pictures(thumbnail, f"{image['files']}/{large}/{image['name']}.jpg")


def _contentdm(address: re.Match[str], is_picture: bool) -> Pictures:
    host, item = address["host"], address["item"]
    alias = address["alias"] or address["old_alias"]
    thumbnail = f"{host}/utils/getthumbnail/collection/{alias}/id/{item}"
    if address["version7"]:
        thumbnail = f"{host}/digital/api/singleitem/collection/{alias}/id/{item}/thumbnail"
    # Every item has a thumbnail, but a recording or a PDF has no image behind it.
    if not is_picture or "/compoundobject/" in address[0]:
        return Pictures(thumbnail)
    return Pictures(thumbnail, f"{host}/digital/iiif/{alias}/{item}/full/full/0/default.jpg")
