"""The metadata formats, and the other parts of OAI-PMH that a live and a static repository share."""

from collections.abc import Callable
from typing import NamedTuple

from ..ontology.namespaces import CLD, EDM, PICO
from . import dublin_core, europeana, pico, rslp
from .item import Item
from .markup import element, wrap


class MetadataFormat(NamedTuple):
    prefix: str
    schema: str
    namespace: str
    write: Callable[[Item], str]
    # None if every record has the format.
    suits: Callable[[Item], bool] | None = None

    def has(self, item: Item) -> bool:
        return self.suits is None or self.suits(item)


FORMATS = {
    format.prefix: format
    for format in (
        MetadataFormat("oai_dc", dublin_core.OAI_DC_SCHEMA, dublin_core.OAI_DC, dublin_core.simple),
        MetadataFormat("oai_qdc", dublin_core.QDC_SCHEMA, dublin_core.QDC, dublin_core.qualified),
        MetadataFormat("pico", pico.SCHEMA, PICO, pico.pico),
        MetadataFormat("edm", europeana.SCHEMA, EDM, europeana.edm, lambda item: not item.edm.problems),
        MetadataFormat("rslp", rslp.SCHEMA, CLD, rslp.rslp, lambda item: bool(item.entry.entity)),
    )
}


def format_entry(prefix: str, schema: str, namespace: str) -> str:
    parts = {"metadataPrefix": prefix, "schema": schema, "metadataNamespace": namespace}
    return wrap("metadataFormat", (element(name, text) for name, text in parts.items()))


def identity(name: str, base_url: str, emails: list[str], earliest: str, deletions: str) -> str:
    """The required elements of Identify. The granularity is that of `earliest`."""
    parts = (
        ("repositoryName", name),
        ("baseURL", base_url),
        ("protocolVersion", "2.0"),
        *(("adminEmail", email) for email in emails),
        ("earliestDatestamp", earliest),
        ("deletedRecord", deletions),
        ("granularity", "YYYY-MM-DDThh:mm:ssZ" if "T" in earliest else "YYYY-MM-DD"),
    )
    return "".join(element(*part) for part in parts)
