"""The `about` block that says where a record came from."""

from ...exports.dublin_core import OAI_DC, QDC, is_date
from ...exports.item import Item
from ...exports.markup import OAI, attribute, element, schema_location, wrap
from ...ontology.namespaces import DC, PICO
from .arguments import as_uri

_NAMESPACE = OAI + "provenance"
_ROOT = f' xmlns="{_NAMESPACE}"' + schema_location(_NAMESPACE, _NAMESPACE + ".xsd")


def provenance(item: Item) -> str:
    """A source that is a file has no base URL and often no datestamps: its URI and our dates stand in."""
    identifier, datestamp, received = item.record.provenance
    source = item.record.source
    origin = item.snapshot.manifest.origins.get(source) or item.snapshot.iri(f"/id/source/{source}")
    received = received or item.record.stamp.modified
    parts = (
        element("baseURL", as_uri(origin)),
        element("identifier", as_uri(identifier)),
        element("datestamp", datestamp if len(datestamp) >= 10 and is_date(datestamp) else received),
        element("metadataNamespace", _namespace(item)),
    )
    description = wrap("originDescription", parts, attribute("harvestDate", received) + ' altered="true"')
    return wrap("about", [wrap("provenance", [description], _ROOT)])


def _namespace(item: Item) -> str:
    """That of the poorest format that holds the values, since the one they came in is not kept."""
    values = item.entry.values
    if any(value.property.startswith(PICO) or value.scheme.startswith(PICO) for value in values):
        return PICO
    return OAI_DC if all(value.property.startswith(DC) for value in values) else QDC
