"""N-Quads as text, which is several times faster than building term objects.

Our own IRIs are written as paths ("/id/…"). In quads they start with HOME, which becomes the base URL only
when a snapshot is written, so nothing that the ledger holds depends on the site's address.
"""

import re
from functools import lru_cache
from urllib.parse import quote

from pyoxigraph import NamedNode

from .namespaces import XSD

HOME = "\x01"
SHARED_GRAPH = "/graph/shared"
ONTOLOGY_GRAPH = "/graph/ontology"

# XML cannot carry these characters, and every triple must be writable as RDF/XML.
_UNWRITABLE = [*range(0x09), 0x0B, 0x0C, *range(0x0E, 0x20), *range(0xD800, 0xE000), 0xFFFE, 0xFFFF]
_ESCAPES = {**dict.fromkeys(_UNWRITABLE, " "), 0x22: '\\"', 0x5C: "\\\\", 0x0A: "\\n", 0x0D: "\\r"}
_NEEDS_ESCAPE = re.compile('[\x00-\x08\x0a-\x1f"\\\\\ud800-\udfff\ufffe\uffff]')
_NOT_IN_IRI = re.compile(
    r"%(?![0-9A-Fa-f]{2})|[^A-Za-z0-9%._~:/?#@!$&'()*+,;=\u00a1-\u1fff\u3001-\ud7ff-]",
)
_PLAIN_URL = re.compile(r"https?://[A-Za-z0-9.-]+(?:/[A-Za-z0-9._~:/?@!$&'()*+,;=-]*)?")


def source_graph(name: str) -> str:
    return f"/graph/source/{name}"


def vocabulary_graph(name: str) -> str:
    return f"/graph/vocab/{name}"


def iri(target: str) -> str:
    """The term for a path of this site, or for an IRI already known to be valid."""
    return f"<{HOME}{target}>" if target[0] == "/" else f"<{target}>"


def literal(text: str, lang: str = "") -> str:
    """`lang` must be a valid tag in lower case, as the store keeps it."""
    if _NEEDS_ESCAPE.search(text):
        text = text.translate(_ESCAPES)
    return f'"{text}"@{lang}' if lang else f'"{text}"'


def typed(value: object, datatype: str) -> str:
    return f'"{value}"^^<{XSD}{datatype}>'


def safe_iri(text: str) -> str | None:
    """`text` as a valid absolute IRI, percent-encoding what an IRI forbids; None if it cannot be one."""
    return text if _PLAIN_URL.fullmatch(text) else _encoded_iri(text.strip())


@lru_cache(maxsize=4096)
def _encoded_iri(text: str) -> str | None:
    encoded = _NOT_IN_IRI.sub(lambda found: quote(found[0], safe="", errors="replace"), text)
    head, mark, fragment = encoded.partition("#")
    encoded = head + mark + fragment.replace("#", "%23")
    try:
        NamedNode(encoded)
    except ValueError:
        return None
    return encoded
