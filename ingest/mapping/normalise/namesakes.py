"""Which of the places of one name is meant, by their sizes and by what the record and its source say."""

from collections.abc import Collection, Sequence

from .gazetteer import Place
from .world import is_well_known

# A town needs no help if it is this large, and this many times larger than any other place of its name.
_CITY = 200_000
_LEAD = 10
# In a country that is named or evident, less will do.
_LARGE_TOWN = 50_000
_LEAD_IN_COUNTRY = 5
# A state or a country is meant before any town smaller than this.
_RIVAL_OF_AN_AREA = 500_000
# Here a state is meant before its own namesake city: New York, Québec. Elsewhere it is the city: Berlin.
_STATE_BEFORE_CITY = ("US-", "CA-")


def settle(named: Sequence[Place], record: Collection[Place], source: Collection[Place]) -> Place | None:
    """`record` has the areas that the record surely names, and `source` those that most of its records do."""
    named = without_doubles(named)
    usual = outstanding(named)
    if usual and usual.kind == "country":
        return usual
    near = _inside(named, _below_country(record))
    if near and (usual is None or usual.is_town):
        return _largest(near, 0, _LEAD_IN_COUNTRY)
    at_home = _inside(named, _below_country(source))
    if usual:
        # On a site about Tennessee, "Paris" may be either.
        is_disputed = usual.is_town and at_home and usual not in at_home
        return None if is_disputed else usual
    if at_home:
        return _largest(at_home, 0, _LEAD_IN_COUNTRY)
    return _in_country(named, record) or _in_country(named, source)


def outstanding(named: Sequence[Place]) -> Place | None:
    """The place that the name means to anyone, if there is one."""
    named = without_doubles(named)
    areas = [place for place in named if is_named_alone(place)]
    towns = [place for place in named if place.is_town]
    if not areas:
        return _largest(towns, _CITY, _LEAD)
    if len(areas) > 1:
        return None
    (area,) = areas
    if any(town.population >= _RIVAL_OF_AN_AREA and not town.lies_in(area) for town in towns):
        return None
    return area


def without_doubles(named: Sequence[Place]) -> list[Place]:
    """One of each pair in which a place lies inside its namesake, as Luxembourg and Madrid do."""
    doubles = set()
    for inner in named:
        for outer in named:
            if inner != outer and _is_double(inner, outer):
                prefers_outer = outer.kind == "country" or outer.code.startswith(_STATE_BEFORE_CITY)
                is_city = inner.is_town and (inner.population >= _LARGE_TOWN or not is_named_alone(outer))
                doubles.add(outer if is_city and not prefers_outer else inner)
    return [place for place in named if place not in doubles]


def _is_double(inner: Place, outer: Place) -> bool:
    if inner.lies_in(outer):
        return True
    # No table says which towns are in a lesser subdivision, such as the province of Toledo.
    is_lesser = outer.kind == "subdivision" and not is_well_known(outer)
    return is_lesser and inner.is_town and outer.parent is not None and inner.lies_in(outer.parent)


def is_named_alone(place: Place) -> bool:
    return place.kind in ("country", "region") or (place.kind == "subdivision" and is_well_known(place))


def _in_country(named: Sequence[Place], areas: Collection[Place]) -> Place | None:
    inside = _inside(named, [area for area in areas if area.kind == "country"])
    states = [place for place in inside if is_named_alone(place)]
    if states:
        return outstanding(inside)
    # The table has every comune, so one alone is certain. Abroad it lacks the villages.
    if len(inside) == 1 and inside[0].kind == "comune":
        return inside[0]
    place = _largest(inside, _LARGE_TOWN, _LEAD_IN_COUNTRY)
    if place and any(other.is_town and other.population > place.population * _LEAD for other in named):
        return None
    return place


def _below_country(areas: Collection[Place]) -> list[Place]:
    return [area for area in areas if area.kind != "country"]


def _inside(named: Sequence[Place], areas: Collection[Place]) -> list[Place]:
    return [place for place in named if any(place.lies_in(area) for area in areas)]


def _largest(places: Sequence[Place], least: int, lead: int) -> Place | None:
    if not places:
        return None
    first, *others = sorted(places, key=lambda place: -place.population)
    if first.population < least or any(other.population * lead >= first.population for other in others):
        return None
    return first
