"""The formats of query results."""

from collections.abc import Iterable

from ...base.errors import UsageError
from ...ontology.syntaxes import HTML, N_QUADS, RDF_FORMATS, TRIG, Format

JSON = Format(
    "JSON",
    "json",
    ("application/sparql-results+json", "application/json", "text/javascript", "application/javascript"),
)
XML = Format("XML", "xml", ("application/sparql-results+xml", "application/xml", "text/xml"))
CSV = Format("CSV", "csv", ("text/csv",))
TSV = Format("TSV", "tsv", ("text/tab-separated-values", "text/plain"))

# For SELECT and ASK, and for CONSTRUCT and DESCRIBE. The first of each is the default.
TABLE_FORMATS = (JSON, XML, CSV, TSV)
GRAPH_FORMATS = (*RDF_FORMATS, N_QUADS, TRIG)
BY_SUFFIX = {format.suffix: format for format in (*TABLE_FORMATS, *GRAPH_FORMATS, HTML)}

# What else a graph's format is called. "json" and "xml" name one format of each kind.
_ALIASES = {"json": "jsonld", "xml": "rdf", "n3": "ttl", "srj": "json", "srx": "xml"}


def named(names: Iterable[str], offers: Iterable[Format]) -> Format | None:
    """The offer meant by the first name that means one: a suffix, a name or a media type."""
    known = {
        _plain(name): offer for offer in offers for name in (offer.suffix, offer.name, *offer.media_types)
    }
    for name in map(_plain, names):
        if found := known.get(name) or known.get(_ALIASES.get(name, "")):
            return found
    return None


def formats_named(name: str) -> tuple[Format | None, Format | None]:
    """What a name means for a table and for a graph."""
    found = named([name], TABLE_FORMATS), named([name], GRAPH_FORMATS)
    if not any(found):
        raise UsageError(
            f"{name!r} is not a result format. Use {suffixes(TABLE_FORMATS)} for SELECT and ASK, "
            f"or {suffixes(GRAPH_FORMATS)} for CONSTRUCT and DESCRIBE."
        )
    return found


def suffixes(formats: Iterable[Format]) -> str:
    return ", ".join(format.suffix for format in formats)


def _plain(name: str) -> str:
    return "".join(filter(str.isalnum, name.partition(";")[0].lower()))
