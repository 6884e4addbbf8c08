"""Places: the gazetteer's where it is sure, and the source's own otherwise."""

from collections.abc import Sequence

from ....base.text import fold_words
from ....ontology import iccd
from ....ontology.decoding import Decoded, address
from ....ontology.namespaces import DCTERMS, ORDITO
from ....ontology.record import Value
from ....vocabularies.model import Link
from ..linking import LONGEST_NAME, SourceLinker
from ..locating import (
    SCORE_BY_NAME,
    is_place_name,
    known_place,
    lone_name,
    narrowest_around,
    place_around,
    place_name,
    settle_name,
    shared_area,
)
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
_KEPT_IN_PROPERTY = ORDITO + "keptIn"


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
    name = place_name(decoded)
    if narrowest_around(name, around) or is_place_name(name):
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


def settled_name(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker, name: str) -> Place | None:
    """The place that a lone name means in this record."""
    mapped.may_name_place = True
    place = settle_name(name, parsed.areas, linker.home)
    # Only a country or a state is beyond doubt: any town may have a namesake in the record's own state.
    if place and not place.is_town and place == settle_name(name, (), ()):
        note_areas(mapped, place)
    else:
        mapped.needs_context = True
    return place


def note_areas(mapped: MappedValue, place: Place) -> None:
    mapped.areas += [area for area in place.lineage() if not area.is_town and area.kind != "province"]


def link_place(mapped: MappedValue, properties: Sequence[str], place: Place) -> None:
    mapped.link_to(properties, place.path, _paths_from(place))
    mapped.search_by(place.labels.values())
    _describe(mapped, place)
    if _KEPT_IN_PROPERTY in properties:
        mapped.kept_in += _paths_from(place)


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
    name = lone_name(decoded)
    if name:
        place = settled_name(mapped, parsed, linker, name)
        found = place and (place, Link(place.path, "", "gazetteer", SCORE_BY_NAME))
    else:
        found = known_place(decoded)
        if found:
            note_areas(mapped, found[0])
    if not found:
        return False
    place, link = found
    properties = _link_properties(parsed)
    link_place(mapped, properties, place)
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
    path = place_path(linker.source, name, around)
    around = narrowest_around(name, around)
    properties = _link_properties(parsed)
    mapped.link_to(properties, path, _paths_from(around))
    mapped.nodes.append(local_place_node(path, linker.source, name, around))
    if _KEPT_IN_PROPERTY in properties:
        mapped.kept_in += [path, *_paths_from(around)]
    if not around and mapped.needs_context:
        _link_shared_area(mapped, parsed, linker)
    if around:
        note_areas(mapped, around)
        _describe(mapped, around)
    # No gazetteer goes below a town, so the provider could do no better.
    if not around or not around.is_town:
        mapped.report("unlinked", parsed.value.property, name)


def _link_shared_area(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    """Whichever of a state's two towns of one name is meant, the record belongs to that state."""
    name = lone_name(parsed.decoded)
    area = shared_area(name, [*linker.home, *parsed.areas]) if name else None
    if area:
        properties = _link_properties(parsed)
        link_place(mapped, properties, area)
        link = Link(area.path, "", "enclosing", SCORE_BY_NAME)
        mapped.nodes.append(link_node(linker.source, properties[0], parsed.decoded.text, link))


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
        return (*properties, _KEPT_IN_PROPERTY)
    return properties
