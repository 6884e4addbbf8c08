"""The known places, by code and by name. Loaded on first use."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from ....base.text import fold_words
from . import place_names
from .place_table import place_table

Kind = Literal["country", "region", "province", "comune"]


@dataclass(frozen=True, slots=True)
class Place:
    path: str
    kind: Kind
    labels: Mapping[str, str] = field(compare=False)
    # ISO 3166-1 for a country, ISTAT's 2, 3 or 6 digits for the rest.
    code: str
    parent: "Place | None" = field(compare=False)
    latitude: float | None
    longitude: float | None

    def lineage(self) -> Iterator["Place"]:
        """This place, then each one that contains it."""
        place: Place | None = self
        while place:
            yield place
            place = place.parent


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
        self.abbreviations = {row[2].lower(): code for code, row in table["provinces"].items()}
        self.abbreviations |= {old.lower(): code for old, code in place_names.FORMER_ABBREVIATIONS.items()}
        self.abbreviations |= {row[0].lower(): code for code, row in place_names.FORMER_PROVINCES.items()}
        self.country_codes = {
            spelling.lower(): code for code, row in table["countries"].items() for spelling in (code, row[2])
        }
        self._names: dict[str, set[str]] = defaultdict(set)
        for code, name in self._other_names():
            self._names[name].add(code)
        self._former_provinces: dict[str, set[str]] = defaultdict(set)
        for old, code in self.former_codes.items():
            self._former_provinces[code].add(old[:3])

    def _other_names(self) -> Iterator[tuple[str, str]]:
        for code, row in self._table["countries"].items():
            yield from ((code, name) for name in row[3])
        for code, row in (*self._table["regions"].items(), *self._table["provinces"].items()):
            yield from ((code, fold_words(name)) for name in (row[0], *row[0].split("/")))
        for given in (place_names.ENGLISH, place_names.OTHER):
            yield from ((code, fold_words(name)) for code, names in given.items() for name in names)
        # The province of Florence has its capital's English name too.
        for code, names in place_names.ENGLISH.items():
            yield from ((code[:3], fold_words(name)) for name in names if len(code) == 6)
        yield from ((code, fold_words(row[1])) for code, row in place_names.FORMER_PROVINCES.items())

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
            return "20"
        return str(self._table["provinces"].get(province, ("", ""))[1])

    def place(self, code: str) -> Place | None:
        if code not in self._places and (place := self._make(code)):
            self._places[code] = place
        return self._places.get(code)

    def _make(self, code: str) -> Place | None:
        kind: Kind
        if row := self._table["countries"].get(code):
            return Place(
                f"/id/geo/{code.lower()}", "country", {"it": row[0], "en": row[1]}, code, None, *row[-2:]
            )
        if row := self._table["regions"].get(code):
            kind, parent = "region", "IT"
        elif row := self._table["provinces"].get(code):
            kind, parent = "province", row[1]
        elif row := self._table["comuni"].get(code):
            kind, parent = "comune", code[:3]
        else:
            return None
        labels = _labels(kind, code, row[0].partition("/")[0])
        return Place(f"/id/geo/it-{kind}-{code}", kind, labels, code, self.place(parent), *row[-2:])


def _labels(kind: Kind, code: str, name: str) -> dict[str, str]:
    if kind != "province":
        return {"it": name, "en": place_names.ENGLISH.get(code, (name,))[0]}
    # Most provinces are named after a comune, and a list of places must tell the two apart.
    english = next((names[0] for key, names in place_names.ENGLISH.items() if key[:3] == code), name)
    return {"it": f"{name} (provincia)", "en": f"{english} (province)"}


@cache
def gazetteer() -> Gazetteer:
    return Gazetteer()
