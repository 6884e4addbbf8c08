"""Names of people and bodies: a vocabulary's where the link is sure, and the source's own otherwise."""

import re

from ....ontology import iccd
from ....ontology.namespaces import DC, DCTERMS, ORDITO, PICO
from ....ontology.profile import profile
from ....ontology.record import Value
from ....vocabularies.model import Match
from ..linking import SourceLinker, outside_id
from ..mapped_value import MappedValue
from ..nodes import local_agent
from ..treatments import ParsedValue, parse_value, treatment_of
from ..years import Years
from .texts import keep_searchable

# They take the place of the maker's properties for "attr.", and for "bottega di" or "school of".
_PROPERTY_OF_ATTRIBUTION = {"attributed": ORDITO + "attributedTo", "associated": ORDITO + "associatedArtist"}
_MAKER_PROPERTIES = {DCTERMS + "creator", DCTERMS + "contributor"}
_HAS_YEAR = re.compile(r"\d{3}")


def map_agent(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    """Only notes the name. `link_name` links it when the record's years are known."""
    keep_searchable(mapped, parsed.decoded.text)
    # "Ambito veneto" stands where a name would, and is nobody.
    if parsed.decoded.group != iccd.CULTURE:
        mapped.names.append(parsed.value)


def was_alive_at_the_making(name: Value, record_is_text: bool) -> bool:
    """Whether the record's date must fall in this person's life.

    Authors are printed long after their death, so for a text the date counts only when the name has no life
    dates of its own to go by.
    """
    if record_is_text and _HAS_YEAR.search(name.text):
        return False
    return treatment_of(name.property).names_maker


def link_name(name: Value, years: Years | None, linker: SourceLinker) -> MappedValue:
    mapped = MappedValue()
    parsed = parse_value(name)
    text = parsed.decoded.text
    match = linker.match(mapped, parsed, "agent", years)
    properties = _link_properties(parsed)

    attribution = match.attribution
    if parsed.decoded.group == iccd.OTHER_ATTRIBUTION:
        attribution = "attributed"
    if attribution != "plain" and _MAKER_PROPERTIES.intersection(properties):
        properties = (_PROPERTY_OF_ATTRIBUTION[attribution],)
    elif attribution == "associated" and parsed.treatment.property not in _PROPERTY_OF_ATTRIBUTION.values():
        # A publisher called "Scuola di Atene" is not an artist's school.
        match = Match(name=" ".join(text.split()))

    # "Anonimo" and the like have no name, and so no node.
    local_path = local_node = ""
    if match.name:
        authority = outside_id(parsed.decoded.code)
        local_path, local_node = local_agent(linker.source, match.name, match.dates, authority)
    for link in match.links:
        linker.add_link(mapped, properties, text, link, local_path)
    if local_path and not match.links:
        mapped.link_to(properties, local_path)
        mapped.nodes.append(local_node)
        mapped.report("unlinked", name.property, text)
    return mapped


def _link_properties(parsed: ParsedValue) -> tuple[str, ...]:
    """With PICO's refinement in front, for a contributor whose role OLAC gives as a code."""
    properties = parsed.treatment.link_properties
    if parsed.decoded.scheme != "role" or DCTERMS + "contributor" not in properties:
        return properties
    refinement = PICO + parsed.decoded.code.lower()
    if profile().element(refinement) != DC + "contributor":
        return properties
    return tuple(dict.fromkeys((refinement, *properties)))
