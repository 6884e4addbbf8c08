"""LIDO 1.0 and 1.1, in which museums describe objects by the events of their history."""

from collections.abc import Iterator

from lxml import etree

from ....ontology.namespaces import DC, DCTERMS, ORDITO
from ....ontology.record import Record, Value
from ..reader import ElementContext, OaiFormat, Reader
from .administration import administrative_values
from .description import descriptive_values
from .parts import Part

# A record may repeat its description in several languages. These are the same things in each.
_SAID_ONCE = {
    *(DC + name for name in ("creator", "contributor", "publisher")),
    *(DCTERMS + name for name in ("created", "issued", "extent", "spatial", "hasPart", "isPartOf")),
    *(ORDITO + name for name in ("heldBy", "keptIn")),
}
_RECORD_IDS = ("lidoRecID", "administrativeMetadata/recordWrap/recordID")


def _read(element: etree._Element, context: ElementContext) -> Iterator[Record]:
    # Imported here, since the module that finds records imports the registry, which imports this one.
    from ..xml.records import own_xml

    lido = Part(element, context.language)
    values = [*_descriptions(lido), *administrative_values(lido)]
    if not any(value.property for value in values):
        raise ValueError("it describes nothing. Ask the provider to export it again")
    identifiers = [text for path in _RECORD_IDS for text in lido.texts(path)]
    # Other records name this one by these, whatever an OAI-PMH header calls it.
    values += [Value(DC + "identifier", text, origin="lidoRecID") for text in lido.texts("lidoRecID")]
    values += lido.unmapped()
    identifier = identifiers[0] if identifiers else ""
    yield Record(identifier, tuple(dict.fromkeys(values)), original=own_xml(element, context.language))


def _descriptions(lido: Part) -> Iterator[Value]:
    said: set[str] = set()
    for description in lido.all("descriptiveMetadata"):
        values = [value for value in descriptive_values(description) if value.property not in said]
        said |= _SAID_ONCE.intersection(value.property for value in values)
        yield from values


READER = Reader(
    name="LIDO",
    elements=("lido",),
    read_element=_read,
    oai_formats=(OaiFormat(90, prefix=r"(?:oai_)?lido.*", namespace=r"lido-schema\.org"),),
)
