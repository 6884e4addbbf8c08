"""The media type of a dc:format value."""

import re

_MAX_LENGTH = 300
_MEDIA_TYPE = re.compile(
    r"(?:https?://(?:www\.)?(?:iana\.org/assignments/media-types|purl\.org/net/mediatypes)/)?"
    r"(application|audio|font|image|message|model|multipart|text|video) ?/ ?([a-z0-9][a-z0-9.+_-]{0,126})"
    r" ?(?:[;(].*)?"
)
_FILE_WORDS = re.compile(r"^(?:file |formato |\*?\.)| (?:file|image|document|format|audio|video)$")
_NAMES = {
    "application/epub+zip": "epub",
    "application/json": "json",
    "application/msword": "doc",
    "application/pdf": "pdf pdf/a application/x-pdf text/pdf image/pdf",
    "application/postscript": "postscript",
    "application/rtf": "rtf",
    "application/vnd.openxmlformats-officedocument.wordprocessingml.document": "docx",
    "application/xml": "xml",
    "application/zip": "zip application/x-zip-compressed",
    "audio/flac": "flac audio/x-flac",
    "audio/mpeg": "mp3 audio/mp3 audio/x-mp3 audio/x-mpeg audio/mpeg3",
    "audio/wav": "wav audio/x-wav audio/wave",
    "image/gif": "gif",
    "image/jp2": "jp2 jpeg2000 image/jpeg2000",
    "image/jpeg": "jpg jpeg image/jpg image/pjpeg",
    "image/png": "png image/x-png",
    "image/svg+xml": "svg image/svg",
    "image/tiff": "tif tiff image/tif image/x-tiff",
    "image/vnd.djvu": "djvu image/djvu image/x-djvu",
    "text/csv": "csv",
    "text/html": "html htm text/htm",
    "text/plain": "txt text/txt",
    "video/mp4": "mp4",
    "video/quicktime": "mov quicktime video/mov",
}
_STANDARD = {name: standard for standard, names in _NAMES.items() for name in names.split()}
# "audio/video" and "text/image" are descriptions.
_NOT_SUBTYPES = frozenset({"audio", "video", "image", "images", "text", "visual", "sound"})


def media_type(text: str) -> str | None:
    """`image/jpeg` for "image/JPG; q=1", "JPEG" or its IANA address."""
    if len(text) > _MAX_LENGTH:
        return None
    text = " ".join(text.lower().split())
    if found := _MEDIA_TYPE.fullmatch(text):
        name = f"{found[1]}/{found[2].rstrip('.')}"
        return None if found[2] in _NOT_SUBTYPES else _STANDARD.get(name, name)
    return _STANDARD.get(_FILE_WORDS.sub("", text).replace(" ", ""))
