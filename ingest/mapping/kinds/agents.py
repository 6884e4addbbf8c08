"""Names of people and bodies: a vocabulary's where the link is sure, and the source's own otherwise."""

import re

from ....base.text import words
from ....ontology import iccd
from ....ontology.namespaces import DC, DCTERMS, MARCREL, ORDITO, PICO
from ....ontology.profile import profile
from ....ontology.record import Value
from ....ontology.relators import relator_code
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
_CREDIT_LINE = re.compile(
    r"\W*(?:(?:anonymous|partial|promised|museum) )?(?:gift|bequest|purchase|donation|loan|transfer)"
    r" (?:of|from|by|with|in memory)\b"
    r"|\W*(?:(?:image |photo |photograph )?courtesy|donated|bequeathed|purchased|lent|funded|on loan)\b"
    r"|\W*(?:dono|donazione|lascito|legato|acquisto|deposito|comodato) (?:di|del|dell|da|dal)"
    r"|\W*per gentile concessione|\W*(?:©|copyright \d)",
    re.I,
)
_RELATOR_CODE = re.compile("[a-z]{3}")
_HAS_YEAR = re.compile(r"\d{3}")


def map_agent(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    """Only notes the name. `link_name` links it when the record's years are known."""
    keep_searchable(mapped, parsed.decoded.text)
    # "Ambito veneto" stands where a name would, and is nobody. Nor is "Gift of Anna Rossi".
    if parsed.decoded.group != iccd.CULTURE and not _CREDIT_LINE.match(parsed.decoded.text):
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
    # The workshop of a painter is not the painter.
    if attribution == "plain":
        _add_role(mapped, _role(parsed, match.name), [link.concept for link in match.links] or [local_path])
    return mapped


def _role(parsed: ParsedValue, name: str) -> str:
    """As the reader found it, or by OLAC's code, ICCD's field or the word that follows the name."""
    decoded = parsed.decoded
    if parsed.value.role:
        return parsed.value.role
    if decoded.scheme == "role":
        return relator_code(decoded.code)
    if decoded.group and decoded.parts:
        return relator_code(iccd.subfield(decoded.parts, "R"))
    if decoded.text == name:
        return ""
    own_words = set(words(name))
    return relator_code(" ".join(word for word in words(decoded.text) if word not in own_words))


def _add_role(mapped: MappedValue, role: str, agents: list[str]) -> None:
    if _RELATOR_CODE.fullmatch(role):
        for agent in filter(None, agents):
            mapped.add_iri(MARCREL + role, agent)


def _link_properties(parsed: ParsedValue) -> tuple[str, ...]:
    """With PICO's refinement in front, for a contributor whose role OLAC gives as a code."""
    properties = parsed.treatment.link_properties
    if parsed.decoded.scheme != "role" or DCTERMS + "contributor" not in properties:
        return properties
    refinement = PICO + parsed.decoded.code.lower()
    if profile().element(refinement) != DC + "contributor":
        return properties
    return tuple(dict.fromkeys((refinement, *properties)))
