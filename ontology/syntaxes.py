"""The formats in which we write RDF and pages, with the names that clients know them by."""

from collections.abc import Iterable
from typing import NamedTuple

from pyoxigraph import Quad, RdfFormat, Triple, serialize

from .namespaces import PREFERRED_PREFIXES


class Format(NamedTuple):
    name: str
    suffix: str
    # The first is the registered one; the others are what real clients ask for.
    media_types: tuple[str, ...]
    rdf: RdfFormat | None = None

    @property
    def content_type(self) -> str:
        registered = self.media_types[0]
        return registered + "; charset=utf-8" if registered.startswith("text/") else registered


HTML = Format("HTML", "html", ("text/html", "application/xhtml+xml"))
TURTLE = Format(
    "Turtle",
    "ttl",
    ("text/turtle", "application/turtle", "application/x-turtle", "text/n3"),
    RdfFormat.TURTLE,
)
JSON_LD = Format("JSON-LD", "jsonld", ("application/ld+json", "application/json"), RdfFormat.JSON_LD)
RDF_XML = Format("RDF/XML", "rdf", ("application/rdf+xml", "application/xml", "text/xml"), RdfFormat.RDF_XML)
N_TRIPLES = Format("N-Triples", "nt", ("application/n-triples", "text/plain"), RdfFormat.N_TRIPLES)
N_QUADS = Format("N-Quads", "nq", ("application/n-quads",), RdfFormat.N_QUADS)
TRIG = Format("TriG", "trig", ("application/trig",), RdfFormat.TRIG)
RDF_FORMATS = (TURTLE, JSON_LD, RDF_XML, N_TRIPLES)

_COMMON = (
    "dc",
    "dcterms",
    "dcmitype",
    "pico",
    "ordito",
    "skos",
    "foaf",
    "dcat",
    "void",
    "xsd",
    "ulan",
    "aat",
)
COMMON_PREFIXES = {prefix: PREFERRED_PREFIXES[prefix] for prefix in _COMMON}


def write_rdf(
    statements: Iterable[Triple] | Iterable[Quad], format: Format, prefixes: dict[str, str] = COMMON_PREFIXES
) -> bytes:
    # JSON-LD stays expanded, so that it needs no context.
    abbreviates = format in (TURTLE, TRIG, RDF_XML)
    return serialize(statements, format=format.rdf, prefixes=prefixes if abbreviates else None) or b""
