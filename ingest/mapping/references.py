"""How records name one another. Publication resolves mentions against aliases by plain equality."""

import re

from ...ontology.keys import record_path
from .addresses import resolver_address, web_address

MAX_LENGTH = 300
_OWN_URI = re.compile(
    r"(?:https?://\S+?)?/(?:id|doc)/record/"
    r"(?P<source>[a-z0-9_-]+)/(?P<key>(?:[a-z0-9-]+-)?[0-9a-f]{12})(?:\.[a-z]+)?"
)
# CulturaItalia's headers say oai:culturaitalia.it:oai:culturaitalia.it:…, and its relations say it once.
_DOUBLED = re.compile(r"^(oai:[^:]+:)\1+")
_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:\S+")
_CODE = re.compile(r"(?=\S*[A-Za-z])(?=\S*[0-9_-])\S{6,}")


def alias(source: str, text: str) -> str:
    """The one spelling of a name for a record. "12" or "Museo" means something only within its source."""
    if text.startswith("oai:"):
        return _DOUBLED.sub(r"\1", text)
    if text.startswith(("http", "doi:", "hdl:", "info:", "10.")):
        url = web_address(text) or resolver_address(text)
        if url:
            return url.replace("https:", "http:", 1).replace("//dx.doi.org/", "//doi.org/", 1)
    if is_identifier(text):
        return text
    return " ".join([source, *text.split()])


def is_identifier(text: str) -> bool:
    """Whether the text is a URI, or a code that is unlikely to mean something else in another source."""
    return bool(_URI.fullmatch(text) or _CODE.fullmatch(text))


def own_record(text: str) -> str:
    """The path of the record, if the text is a record's URI as Ordito makes them."""
    if "/record/" not in text or len(text) > MAX_LENGTH:
        return ""
    found = _OWN_URI.fullmatch(text)
    if not found:
        return ""
    return record_path(found["source"], found["key"])
