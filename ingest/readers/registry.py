"""The one list of the formats that Ordito reads. A new reader is its own file and a line here."""

from collections.abc import Iterable

from . import (
    datacite,
    dim,
    dublin_core,
    ead,
    edm,
    html,
    iccd,
    iiif,
    json_records,
    lido,
    linked_art,
    mag,
    marc,
    marcedit,
    mets,
    mods,
    rdf,
    rslp,
    simple_archive,
    tables,
    xoai,
)
from .reader import Reader

# Where two readers claim the same file or element, the earlier has it: put the more particular first.
# When a reader comes to make something else of the same input, raise the ledger's READERS_VERSION.
# All are imported for every harvest, so a reader imports what is slow to load only when it reads.
READERS: tuple[Reader, ...] = (
    marc.READER,
    rslp.READER,
    marcedit.READER,
    mets.READER,
    mag.READER,
    lido.READER,
    ead.READER,
    iccd.READER,
    edm.READER,
    mods.READER,
    datacite.READER,
    dim.READER,
    xoai.READER,
    simple_archive.READER,
    iiif.READER,
    linked_art.READER,
    rdf.READER,
    json_records.READER,
    html.READER,
    tables.READER,
    dublin_core.READER,
)

_ARCHIVE_ENDINGS = (".zip", ".tar", ".tgz", ".gz")


def record_endings() -> tuple[str, ...]:
    """The endings of files that should hold records."""
    endings = [ending for reader in READERS for ending in reader.endings]
    return (*dict.fromkeys(endings), *_ARCHIVE_ENDINGS)


def format_names() -> str:
    return _listed(READERS, "and")


def xml_format_names() -> str:
    return _listed([reader for reader in READERS if reader.elements or reader.children], "or")


def _listed(readers: Iterable[Reader], conjunction: str) -> str:
    *names, last = sorted((reader.name for reader in readers), key=str.lower)
    return f"{', '.join(names)} {conjunction} {last}"


def richness(prefix: str, namespace: str = "") -> int:
    """How much an OAI-PMH format says; 0 for one that Ordito does not understand."""
    known = (oai_format for reader in READERS for oai_format in reader.oai_formats)
    return max((found.richness for found in known if found.matches(prefix, namespace)), default=0)


def by_richness(formats: dict[str, str]) -> list[str]:
    """Of a provider's prefixes with their namespaces, those that Ordito understands, the richest first."""
    scores = {prefix: richness(prefix, namespace) for prefix, namespace in formats.items() if prefix}
    understood = [prefix for prefix, score in scores.items() if score]
    return sorted(understood, key=lambda prefix: -scores[prefix])
