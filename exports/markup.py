"""XML as text, which is several times faster than building a tree. Whatever goes in, it is well-formed."""

import re
from collections.abc import Iterable

from ..ontology.namespaces import PREFERRED_PREFIXES, split

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
XSI = "http://www.w3.org/2001/XMLSchema-instance"
OAI = "http://www.openarchives.org/OAI/2.0/"
OLAC = "http://www.language-archives.org/OLAC/1.1/"

_SPECIAL = re.compile("[&<>\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}
_PREFIXES = {namespace: prefix for prefix, namespace in PREFERRED_PREFIXES.items()} | {OLAC: "olac"}


def escape(text: str) -> str:
    """A character that XML cannot carry becomes a space, as it does in the graph."""
    return _SPECIAL.sub(lambda found: _ESCAPES.get(found[0], " "), text)


def attribute(name: str, text: str) -> str:
    """With its leading space; nothing for an empty text."""
    if not text:
        return ""
    quoted = escape(text).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;")
    return f' {name}="{quoted}"'


def element(name: str, text: str, attributes: str = "") -> str:
    return f"<{name}{attributes}>{escape(text)}</{name}>"


def reference(name: str, iri: str) -> str:
    """RDF/XML's link to an IRI; nothing for an empty one."""
    return f"<{name}{attribute('rdf:resource', iri)}/>" if iri else ""


def wrap(name: str, children: Iterable[str], attributes: str = "") -> str:
    """`children` are XML already."""
    return f"<{name}{attributes}>{''.join(children)}</{name}>"


def schema_location(namespace: str, schema: str) -> str:
    return f' xmlns:xsi="{XSI}" xsi:schemaLocation="{namespace} {schema}"'


class QualifiedNames:
    """Qualified names for one record, which declares all that it uses: harvesters cut records out."""

    def __init__(self) -> None:
        self._used: dict[str, str] = {}

    def of(self, iri: str) -> str:
        namespace, local = split(iri)
        if namespace not in self._used:
            self._used[namespace] = _PREFIXES.get(namespace) or f"ns{len(self._used)}"
        return f"{self._used[namespace]}:{local}"

    def declarations(self) -> str:
        return "".join(attribute(f"xmlns:{prefix}", namespace) for namespace, prefix in self._used.items())
