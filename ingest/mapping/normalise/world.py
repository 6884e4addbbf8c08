"""Every place of a name, in Italy or anywhere. The table is loaded on first use."""

import sqlite3
from functools import cache, lru_cache

from ....base.text import fold_words
from . import world_names
from .gazetteer import Kind, Place, gazetteer
from .world_table import lookup_key, world_table


@lru_cache(maxsize=16384)
def places_named(folded: str, *, other_names: bool = False) -> tuple[Place, ...]:
    """`other_names` also takes a town's earlier and foreign names, which are safe only beside its country."""
    places = [gazetteer().place(code) for code in sorted(gazetteer().named(folded))]
    query = "SELECT code FROM names WHERE name = ? AND (is_main OR ?)"
    rows = _table().execute(query, (lookup_key(folded), other_names)).fetchall()
    places += [place_abroad(code) for (code,) in rows]
    return tuple(place for place in places if place)


@lru_cache(maxsize=16384)
def place_abroad(code: str) -> Place | None:
    """A subdivision by its ISO 3166-2 code, or a town by its GeoNames id."""
    row = _table().execute("SELECT * FROM places WHERE code = ?", (code,)).fetchone()
    if row is None:
        return None
    _, parent_code, english, italian, latitude, longitude, population, geonames_id = row
    parent = place_abroad(parent_code) if "-" in parent_code else gazetteer().place(parent_code)
    kind: Kind = "town" if code.isdigit() else "subdivision"
    return Place(
        path=f"/id/geo/{kind}-{code.lower()}",
        kind=kind,
        labels={"it": italian, "en": english},
        code=code,
        parent=parent,
        latitude=latitude,
        longitude=longitude,
        population=population,
        geonames_id=geonames_id,
    )


def place_by_geonames_id(number: int) -> Place | None:
    return gazetteer().by_geonames_id(number) or place_abroad(str(number))


def abbreviated(folded: str) -> Place | None:
    """The state or province that "Tenn." or "N.S.W." stands for."""
    code = _abbreviations().get(folded)
    return place_abroad(code) if code else None


def is_well_known(place: Place) -> bool:
    """Whether a subdivision is a first one, of a country whose subdivisions are commonly named alone."""
    country, _, _ = place.code.partition("-")
    is_first = place.parent is not None and place.parent.kind == "country"
    return is_first and country in world_names.SUBDIVISION_CODES and place.population > 0


@cache
def _abbreviations() -> dict[str, str]:
    codes = {}
    for country, listing in world_names.ABBREVIATIONS.items():
        for abbreviation, code in world_names.pairs(listing).items():
            codes[fold_words(abbreviation)] = f"{country}-{code}"
    return codes


@cache
def _table() -> sqlite3.Connection:
    return world_table()
