"""Subjects that are the names of places: "Alabama", "Nashville (Tenn.)", "Calabria - campagna"."""

import re

from ....ontology.decoding import Decoded
from ....ontology.namespaces import DCTERMS
from ....vocabularies.model import Link
from ..linking import LONGEST_NAME, SourceLinker
from ..locating import known_place, lone_name
from ..mapped_value import MappedValue
from ..nodes import link_node
from ..normalise.gazetteer import Place
from ..normalise.namesakes import is_named_alone
from ..normalise.world import places_named
from ..treatments import ParsedValue
from .places import link_place, note_areas, settled_name

_SPATIAL = DCTERMS + "spatial"
_SUBDIVISION = re.compile(r"\s*--\s*|\s[-–—]\s")
_MOST_PIECES = 6
# A smaller town's name is as likely to be a word or a surname: Reading, Mobile, Lincoln.
_GREAT_CITY = 2_000_000
# In the source's own country, and in the record's or the source's own state.
_CITY_AT_HOME = 250_000
_COMUNE_AT_HOME = 30_000
_SCORE = 0.9


def link_subject_places(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> str:
    """Links the places that a subject names, and returns what is left for the thesauri.

    They have the countries too. To them, any other place's name is a language, a people or a word.
    """
    decoded = parsed.decoded
    if decoded.code or decoded.parts or len(decoded.text) > LONGEST_NAME:
        return decoded.text
    pieces = _SUBDIVISION.split(decoded.text, _MOST_PIECES)
    if len(pieces) == 1 and linker.names_a_people(decoded.text):
        return decoded.text
    others: list[str] = []
    position = 0
    while position < len(pieces):
        place, used = _place_from(pieces[position:], mapped, parsed, linker)
        if place:
            link_place(mapped, [_SPATIAL], place)
            link = Link(place.path, "", "gazetteer", _SCORE)
            mapped.nodes.append(link_node(linker.source, _SPATIAL, decoded.text, link))
        is_country = place is not None and place.kind == "country"
        if is_country or not (place or _names_an_area(pieces[position])):
            others.append(pieces[position])
        position += used
    return decoded.text if others == pieces else " -- ".join(others)


def _place_from(
    pieces: list[str], mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker
) -> tuple[Place | None, int]:
    """The place that the first pieces name, and how many they are."""
    if not pieces[0][:1].isupper():
        return None, 1
    name = lone_name(Decoded(pieces[0]))
    if name and len(pieces) > 1:
        # "Tennessee--Nashville"
        found = known_place(Decoded("--".join(pieces[:2])))
        if found:
            note_areas(mapped, found[0])
            return found[0], 2
    if name:
        return _by_lone_name(name, mapped, parsed, linker), 1
    # Only with brackets or a comma: "Nashville (Tenn.)".
    found = known_place(Decoded(pieces[0])) if re.search("[(,<]", pieces[0]) else None
    if found and _is_plainly_a_place(pieces[0], found[0]):
        note_areas(mapped, found[0])
        return found[0], 1
    return None, 1


def _by_lone_name(name: str, mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> Place | None:
    if not any(is_named_alone(place) or place.population >= _COMUNE_AT_HOME for place in places_named(name)):
        return None
    place = settled_name(mapped, parsed, linker, name)
    if place is None or is_named_alone(place):
        return place
    areas = [*linker.home, *parsed.areas]
    least = _GREAT_CITY
    if any(place.lies_in(area) for area in areas):
        least = _COMUNE_AT_HOME if place.kind == "comune" else _CITY_AT_HOME
    return place if place.is_town and place.population >= least else None


def _names_an_area(text: str) -> bool:
    """True of "Georgia", even where nothing says which."""
    name = lone_name(Decoded(text)) if text[:1].isupper() else ""
    return bool(name) and any(map(is_named_alone, places_named(name)))


def _is_plainly_a_place(text: str, place: Place) -> bool:
    """ "Jackson, Virginia" and "Monroe, Georgia" are also people."""
    return "," not in text or "(" in text or text.endswith(".") or place.population >= _CITY_AT_HOME
