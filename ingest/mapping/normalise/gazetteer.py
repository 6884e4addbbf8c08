"""The known places, by code and by name. Loaded on first use."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Literal

from ....base.text import fold_words
from . import place_names
from .place_table import place_table

Kind = Literal["country", "region", "province", "comune", "subdivision", "town"]
_SARDINIA = "20"


@dataclass(frozen=True, slots=True)
class Place:
    path: str
    kind: Kind
    labels: Mapping[str, str] = field(compare=False)
    # ISO 3166 for a country or a subdivision, ISTAT's 2, 3 or 6 digits in Italy, GeoNames' id for a town.
    code: str
    parent: "Place | None" = field(compare=False)
    latitude: float | None
    longitude: float | None
    # 0 where it is not known.
    population: int = 0
    geonames_id: int | None = None

    @property
    def is_town(self) -> bool:
        return self.kind in ("comune", "town")

    def lies_in(self, area: "Place") -> bool:
        """True of the area itself too."""
        return area in self.lineage()

    def lineage(self) -> Iterator["Place"]:
        """This place, then each one that contains it."""
        place: Place | None = self
        while place:
            yield place
            place = place.parent


def province_of(comune: str) -> str:
    """A comune's ISTAT code starts with its province's."""
    return comune[:3]


class Gazetteer:
    """Places go by their codes here: those of the four kinds never look alike."""

    def __init__(self) -> None:
        self._table = table = place_table()
        self._places: dict[str, Place] = {}
        self.former_codes: dict[str, str] = table["former"]
        self.states = {fold_words(name) for name in table["states"].values()}
        self.state_abbreviations = {code.lower() for code in table["states"]}
        # Names that need a country, region or province beside them.
        self.ambiguous = {*table["shared"], *place_names.AMBIGUOUS, *self.states}
        self.english = {fold_words(name) for names in place_names.ENGLISH.values() for name in names}
        self.abbreviations = self._provinces_by_abbreviation()
        self.country_codes = self._countries_by_code()
        self._names: dict[str, set[str]] = defaultdict(set)
        for code, names in self._other_names():
            for name in names:
                self._names[name].add(code)
        self._former_provinces: dict[str, set[str]] = defaultdict(set)
        for old, code in self.former_codes.items():
            self._former_provinces[code].add(province_of(old))

    def _provinces_by_abbreviation(self) -> dict[str, str]:
        provinces = {}
        for code, (_, _, abbreviation, *_) in self._table["provinces"].items():
            provinces[abbreviation.lower()] = code
        for abbreviation, code in place_names.FORMER_ABBREVIATIONS.items():
            provinces[abbreviation.lower()] = code
        for code, (abbreviation, _) in place_names.FORMER_PROVINCES.items():
            provinces[abbreviation.lower()] = code
        return provinces

    def _countries_by_code(self) -> dict[str, str]:
        countries = {}
        for code, (_, _, three_letters, *_) in self._table["countries"].items():
            countries[code.lower()] = code
            countries[three_letters.lower()] = code
        return countries

    def _other_names(self) -> Iterator[tuple[str, Iterable[str]]]:
        """Codes with their folded names, apart from the official ones of comuni."""
        for code, (_, _, _, names, *_) in self._table["countries"].items():
            yield code, names
        for code, (name, *_) in (self._table["regions"] | self._table["provinces"]).items():
            # A bilingual name is written "Bolzano/Bozen".
            yield code, map(fold_words, [name, *name.split("/")])
        for code, names in place_names.ENGLISH.items():
            yield code, map(fold_words, names)
            # The province of Florence has its capital's English name too.
            yield province_of(code), map(fold_words, names)
        for code, names in place_names.OTHER.items():
            yield code, map(fold_words, names)
        for code, (_, name) in place_names.FORMER_PROVINCES.items():
            yield code, [fold_words(name)]

    def named(self, folded: str) -> set[str]:
        return {*self._table["names"].get(folded, ()), *self._names.get(folded, ())}

    def around(self, place: Place) -> set[str]:
        """The codes of the place and of all that contains it, or did before a change of province."""
        codes = {outer.code for outer in place.lineage()}
        for province in self._former_provinces.get(place.code, ()):
            codes |= {province, self.region_of(province)}
        return codes

    def region_of(self, province: str) -> str:
        if province in place_names.FORMER_PROVINCES:
            return _SARDINIA
        return str(self._table["provinces"].get(province, ("", ""))[1])

    def place(self, code: str) -> Place | None:
        if code not in self._places and (place := self._make(code)):
            self._places[code] = place
        return self._places.get(code)

    def by_geonames_id(self, number: int) -> Place | None:
        return self.place(self._codes_by_geonames_id.get(number, ""))

    @cached_property
    def _codes_by_geonames_id(self) -> dict[int, str]:
        return {number: code for code, (_, number) in self._table["facts"].items()}

    def _make(self, code: str) -> Place | None:
        kind: Kind
        if row := self._table["countries"].get(code):
            kind, parent = "country", ""
        elif row := self._table["regions"].get(code):
            kind, parent = "region", "IT"
        elif row := self._table["provinces"].get(code):
            kind, parent = "province", row[1]
        elif row := self._table["comuni"].get(code):
            kind, parent = "comune", province_of(code)
        else:
            return None
        if kind == "country":
            path, labels = f"/id/geo/{code.lower()}", {"it": row[0], "en": row[1]}
        else:
            path, labels = f"/id/geo/it-{kind}-{code}", _labels(kind, code, row[0].partition("/")[0])
        *_, latitude, longitude = row
        population, geonames_id = self._table["facts"].get(code, (0, None))
        return Place(
            path, kind, labels, code, self.place(parent), latitude, longitude, population, geonames_id
        )


def _labels(kind: Kind, code: str, name: str) -> dict[str, str]:
    if kind != "province":
        return {"it": name, "en": place_names.ENGLISH.get(code, (name,))[0]}
    # Most provinces are named after a comune, and a list of places must tell the two apart.
    english = next((names[0] for key, names in place_names.ENGLISH.items() if key[:3] == code), name)
    return {"it": f"{name} (provincia)", "en": f"{english} (province)"}


@cache
def gazetteer() -> Gazetteer:
    return Gazetteer()
