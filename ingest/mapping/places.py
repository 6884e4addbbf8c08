"""Places: the gazetteer's where it is sure, and the source's own otherwise."""

from collections.abc import Sequence

from ...base.text import fold_words
from ...ontology import iccd
from ...ontology.decoding import Decoded, address
from ...ontology.namespaces import DCTERMS, ORDITO
from ...ontology.record import Value
from ...vocabularies.model import Link
from .links import MAX_LENGTH, Links
from .nodes import coordinates, link_node, local_place_node, place_node, place_path
from .normalise.gazetteer import gazetteer
from .normalise.places import Place, enclosing_place, place_by_code, place_by_name
from .part import MappedValue, new_part
from .roles import Role
from .writer import Writer

_NOWHERE = {
    "",
    "s l",
    "n p",
    "n d",
    "n a",
    "unknown",
    "sconosciuto",
    "ignoto",
    "senza luogo",
    "sine loco",
    "none",
}


class Places:
    def __init__(self, writer: Writer, links: Links) -> None:
        self._writer = writer
        self._links = links

    def place(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        if decoded.group == iccd.BUILDING:
            part["buildings"].append(value)
        elif not self.known(part, role, value, decoded):
            name = _name(decoded)
            self._local(part, _pointers(role, decoded), value, name, _around(decoded, name))

    def known(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> bool:
        """Links the value if it is an address, a point or a place that is known."""
        pointers = _pointers(role, decoded)
        if decoded.parts and not decoded.group:
            if address(decoded.parts):
                part["addresses"].append(decoded)
            if self._point(part, decoded) and "name" not in decoded.parts:
                return True
        local = place_path(self._writer.source, name := _name(decoded), _around(decoded, name))
        if found := _in_gazetteer(decoded):
            place, link = found
            self.point_to(part, pointers, place)
            part["nodes"].append(link_node(self._writer.source, pointers[0], decoded.text, link, local))
            if decoded.group == iccd.TOWN or decoded.scheme == "istat":
                self._writer.offer(part, "town", decoded.group != iccd.TOWN, place.code)
            return True
        # The linker has no way to tell namesakes apart, so it gets only places that come with an identifier.
        if not decoded.code and not decoded.text.startswith("http"):
            return False
        if self._links.profile_term(part, pointers, decoded.code):
            return True
        links = self._links.match(part, "place", value, decoded).links
        for link in links:
            self._links.publish(part, pointers, decoded.text, link, local)
        return bool(links)

    def enclosed(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> bool:
        """Makes a local place of what surely is one: "Philadelphia (Pa.)", or a name that several have."""
        within = _around(decoded, name := _name(decoded))
        surely = bool(
            within or fold_words(name) in gazetteer().states or len(gazetteer().named(fold_words(name))) > 1
        )
        if surely:
            self._local(part, role.pointers, value, name, within)
        return surely

    def building(self, role: Role, value: Value, decoded: Decoded, town: str) -> MappedValue:
        part = new_part()
        self._local(
            part, _pointers(role, decoded), value, _name(decoded), gazetteer().place(town) if town else None
        )
        return part

    def point_to(self, part: MappedValue, pointers: Sequence[str], place: Place) -> None:
        self._writer.point(part, pointers, place.path, [outer.path for outer in place.lineage()])
        self._writer.search_by(part, place.labels.values())
        self._describe(part, place)

    def _local(
        self, part: MappedValue, pointers: Sequence[str], value: Value, name: str, within: Place | None
    ) -> None:
        if fold_words(name) in _NOWHERE or len(name) > MAX_LENGTH:
            return
        source = self._writer.source
        above = [outer.path for outer in within.lineage()] if within else []
        self._writer.point(part, pointers, place_path(source, name, within), above)
        part["nodes"].append(local_place_node(source, name, within))
        if within:
            self._describe(part, within)
        if not within or within.kind != "comune":
            self._writer.note(part, "unlinked", value.property, name)

    def _describe(self, part: MappedValue, place: Place) -> None:
        for outer in place.lineage():
            part["nodes"].append(place_node(outer))
            self._writer.search_by(part, outer.labels.values(), "broader")

    def _point(self, part: MappedValue, decoded: Decoded) -> bool:
        """Whether the value is DCMI's Point or Box. A point in degrees locates the record."""
        parts = decoded.parts
        try:
            north, east = float(parts["north"]), float(parts["east"])
        except (KeyError, ValueError):
            return "northlimit" in parts or "north" in parts
        if abs(north) <= 90 and abs(east) <= 180 and "projection" not in parts:
            point = "\n".join(
                f" <{name}> {term} {self._writer.end}" for name, term in coordinates(north, east)
            )
            self._writer.offer(part, "point", 0, point)
        return True


def _pointers(role: Role, decoded: Decoded) -> tuple[str, ...]:
    kept = decoded.group in (iccd.TOWN, iccd.BUILDING) and DCTERMS + "spatial" in role.pointers
    return (*role.pointers, ORDITO + "keptIn") if kept else role.pointers


def _name(decoded: Decoded) -> str:
    if decoded.group == iccd.BUILDING:
        return iccd.subfield(decoded.parts, "MNC") or decoded.text if decoded.parts else decoded.text
    return " ".join((decoded.parts.get("name") or decoded.text).split())


def _in_gazetteer(decoded: Decoded) -> tuple[Place, Link] | None:
    parts, place, method, score = decoded.parts, None, "gazetteer", 0.95
    if decoded.scheme == "istat" or "code" in parts:
        code = decoded.code or decoded.text
        if place := place_by_code(code, "" if code == decoded.text else decoded.text):
            method, score = "istat-code", 1.0
        elif "name" in parts:
            place = place_by_name(parts["name"], country="Italia")
    elif decoded.scheme.startswith("iso3166"):
        known = gazetteer()
        place = known.place(known.country_codes.get((decoded.code or decoded.text).lower(), ""))
        method, score = "country-code", 1.0
    elif town := _town(decoded):
        if town[0]:
            place = place_by_name(town[0], province=town[1], region=town[2], country=town[3])
        elif {name for name, text in parts.items() if text} <= {"PVCP", "PVCR", "PVCS"}:
            place = place_by_name(next(iter(_areas(town)), ""))
    else:
        place = place_by_name(_name(decoded))
    return (place, Link(place.path, "", method, score)) if place else None


def _town(decoded: Decoded) -> tuple[str, ...]:
    """Town, province, region and country, from an address or from ICCD's fields."""
    parts = decoded.parts
    if decoded.group == iccd.TOWN and parts:
        return tuple(parts.get("PVC" + letter, "") for letter in "CPRS")
    if decoded.group or not address(parts):
        return ()
    town, country = (
        parts.get("city") or parts.get("locality", ""),
        parts.get("country") or parts.get("country-name", ""),
    )
    # vCard's region is as often the province.
    if "province" not in parts and town and "region" in parts:
        return f"{town}, {parts['region']}", "", "", country
    return town, parts.get("province", ""), parts.get("region", ""), country


def _around(decoded: Decoded, name: str) -> Place | None:
    if town := _town(decoded):
        return next(filter(None, map(place_by_name, _areas(town))), None)
    return enclosing_place(name)


def _areas(town: tuple[str, ...]) -> list[str]:
    """The names of what is around a town, narrowest first."""
    kinds = ("provincia di ", "regione ", "")
    return [kind + name for kind, name in zip(kinds, town[1:], strict=True) if name]
