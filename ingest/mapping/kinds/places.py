"""Places: the gazetteer's where it is sure, and the source's own otherwise."""

from collections.abc import Sequence

from ....base.text import fold_words
from ....ontology import iccd
from ....ontology.decoding import Decoded, address
from ....ontology.namespaces import DCTERMS, ORDITO
from ....ontology.record import Value
from ..linking import LONGEST_NAME, SourceLinker
from ..locating import is_place_name, known_place, place_around, place_name
from ..mapped_value import MappedValue
from ..nodes import link_node, local_place_node, place_node, place_path
from ..normalise.gazetteer import Place, gazetteer
from ..treatments import ParsedValue, parse_value
from .dates import add_period
from .texts import map_text

# Folded: "s.l." is "s l".
_NOWHERE = {
    "", "s l", "n p", "n d", "n a", "none", "unknown", "sconosciuto", "ignoto", "senza luogo", "sine loco",
}  # fmt: skip
# ICCD's groups of fields that say where the thing is kept.
_KEPT_IN = (iccd.TOWN, iccd.BUILDING)


def map_place(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    if parsed.decoded.group == iccd.BUILDING:
        mapped.buildings.append(parsed.value)
    elif not _link_known_place(mapped, parsed, linker):
        _add_local_place(mapped, parsed, linker, place_around(parsed.decoded))


def map_coverage(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    """Plain dc:coverage is a place or a period. Text that is surely neither stays text."""
    map_text(mapped, parsed, linker)
    decoded = parsed.decoded
    if decoded.group in _KEPT_IN:
        map_place(mapped, parsed, linker)
        return
    if _link_known_place(mapped, parsed, linker):
        return
    around = place_around(decoded)
    if around or is_place_name(place_name(decoded)):
        _add_local_place(mapped, parsed, linker, around)
        return
    # Styles are named after places too, so a label is not enough to make a period.
    if not add_period(mapped, parsed, linker, by_label=False):
        mapped.report("unlinked", parsed.treatment.property, decoded.text)


def place_building(building: Value, town_code: str, linker: SourceLinker) -> MappedValue:
    mapped = MappedValue()
    town = gazetteer().place(town_code) if town_code else None
    _add_local_place(mapped, parse_value(building), linker, town)
    return mapped


def _link_known_place(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> bool:
    """Returns whether the value is dealt with: a bare point, or a place that is known."""
    decoded = parsed.decoded
    if decoded.parts and not decoded.group:
        _add_address_and_point(mapped, decoded)
        is_point_or_box = "north" in decoded.parts or "northlimit" in decoded.parts
        if is_point_or_box and "name" not in decoded.parts:
            return True
    local_path = place_path(linker.source, place_name(decoded), place_around(decoded))
    if _link_to_gazetteer(mapped, parsed, linker, local_path):
        return True
    return _link_by_identifier(mapped, parsed, linker, local_path)


def _link_to_gazetteer(
    mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker, local_path: str
) -> bool:
    decoded = parsed.decoded
    found = known_place(decoded)
    if not found:
        return False
    place, link = found
    properties = _link_properties(parsed)
    mapped.link_to(properties, place.path, _paths_from(place))
    mapped.search_by(place.labels.values())
    _describe(mapped, place)
    mapped.nodes.append(link_node(linker.source, properties[0], decoded.text, link, local_path))
    if decoded.group == iccd.TOWN:
        mapped.propose("town", 0, place.code)
    elif decoded.scheme == "istat":
        mapped.propose("town", 1, place.code)
    return True


def _link_by_identifier(
    mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker, local_path: str
) -> bool:
    """Vocabularies cannot tell namesakes apart, so they get only the places that come with an identifier."""
    decoded = parsed.decoded
    if not decoded.code and not decoded.text.startswith("http"):
        return False
    properties = _link_properties(parsed)
    if linker.link_profile_term(mapped, decoded.code, properties):
        return True
    links = linker.match(mapped, parsed, "place").links
    for link in links:
        linker.add_link(mapped, properties, decoded.text, link, local_path)
    return bool(links)


def _add_local_place(
    mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker, around: Place | None
) -> None:
    name = place_name(parsed.decoded)
    if fold_words(name) in _NOWHERE or len(name) > LONGEST_NAME:
        return
    mapped.link_to(_link_properties(parsed), place_path(linker.source, name, around), _paths_from(around))
    mapped.nodes.append(local_place_node(linker.source, name, around))
    if around:
        _describe(mapped, around)
    # No gazetteer goes below a comune, so the provider could do no better.
    if not around or around.kind != "comune":
        mapped.report("unlinked", parsed.value.property, name)


def _add_address_and_point(mapped: MappedValue, decoded: Decoded) -> None:
    parts = decoded.parts
    if address(parts):
        mapped.addresses.append(decoded)
    try:
        north, east = float(parts["north"]), float(parts["east"])
    except (KeyError, ValueError):
        return
    is_in_degrees = abs(north) <= 90 and abs(east) <= 180 and "projection" not in parts
    if is_in_degrees:
        mapped.points.append((north, east))


def _describe(mapped: MappedValue, place: Place) -> None:
    for outer in place.lineage():
        mapped.nodes.append(place_node(outer))
        mapped.search_by_broader(outer.labels.values())


def _paths_from(place: Place | None) -> list[str]:
    """The place and all that contains it."""
    if place is None:
        return []
    return [outer.path for outer in place.lineage()]


def _link_properties(parsed: ParsedValue) -> Sequence[str]:
    properties = parsed.treatment.link_properties
    if parsed.decoded.group in _KEPT_IN and DCTERMS + "spatial" in properties:
        return (*properties, ORDITO + "keptIn")
    return properties
