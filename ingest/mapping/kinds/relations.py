"""References to other records. Publication finds out which record each one means."""

from ....ontology.namespaces import DCTERMS
from ....ontology.quads import literal
from .. import references
from ..addresses import is_image, web_address
from ..linking import SourceLinker
from ..mapped_value import MappedValue, Relation, Statement
from ..normalise.identifiers import standard_identifier
from ..treatments import ParsedValue
from .identifiers import ImageRank, PageRank, propose_image
from .texts import map_text

_MAY_LEAD_TO_IMAGE = (DCTERMS + "relation", DCTERMS + "hasFormat")


def map_relation(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    decoded = parsed.decoded
    property = parsed.treatment.link_properties[0]
    target = decoded.code or decoded.text
    own_path = references.own_record(target)
    if own_path:
        mapped.relations.append(Relation(property, own_path))
        return

    url = web_address(target)
    if url:
        _add_address(mapped, property, url, decoded.scheme)
    fallback = _add_wording(mapped, parsed, linker, is_address=bool(url))

    if len(target) <= references.MAX_LENGTH:
        isbn_or_issn = None if url else standard_identifier(target, decoded.scheme)
        alias = isbn_or_issn or references.alias(linker.source, target)
        mapped.relations.append(Relation(property, alias, fallback))
    elif fallback:
        mapped.statements.append(fallback)


def _add_address(mapped: MappedValue, property: str, url: str, scheme: str) -> None:
    mapped.add_iri(property, url)
    if scheme == "anchor" and property == DCTERMS + "isReferencedBy":
        mapped.propose("page", PageRank.REFERENCE, url)
    elif property in _MAY_LEAD_TO_IMAGE and is_image(url):
        propose_image(mapped, ImageRank.FOUND, url)


def _add_wording(
    mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker, *, is_address: bool
) -> Statement | None:
    """Publishes the text if people can read it.

    A bare identifier should not stand beside the record that it resolves to, so it is returned as a fallback.
    """
    decoded, treatment = parsed.decoded, parsed.treatment
    has_label = decoded.code not in ("", decoded.text)
    is_identifier = bool(mapped.text) and references.is_identifier(decoded.text)
    if has_label or not (is_address or is_identifier):
        map_text(mapped, parsed, linker)
    elif treatment.keeps_own_text and not is_address:
        return treatment.property, literal(decoded.text)
    return None
