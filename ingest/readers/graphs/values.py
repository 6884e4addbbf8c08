"""Statements as Values. An agent, place, time span or concept becomes its label, with its best id."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from ....base.locations import is_web
from ....base.text import words
from ....ontology import dcsv
from ....ontology.namespaces import DC, DCTERMS, EDM, ESE, ORDITO, PICO, RDF, compact, expand, split
from ....ontology.profile import profile
from ....ontology.record import Value
from .authorities import best_id, is_authority, with_life_dates
from .statements import AS_WRITTEN, TYPE, SourceGraph, Thing, is_blank

MOST_UNMAPPED = 50
_AGENTS = (DC + "creator", DC + "contributor", DC + "publisher")
_LABELS = [
    expand(name)
    for name in (
        *("skos:prefLabel", "foaf:name", "schema:name", "rdfs:label", "vcard:fn", "rdf:value"),
        *("dc:title", "dcterms:title", "skos:altLabel", "http://www.geonames.org/ontology#name"),
    )
]
_SAME = [expand(name) for name in ("owl:sameAs", "skos:exactMatch", "schema:sameAs")]
_LANGUAGES = ("", "it", "en")
_JOINING_WORDS = {
    "detto",
    "detta",
    "called",
    "dit",
    "genannt",
    "il",
    "lo",
    "la",
    "da",
    "de",
    "di",
    "von",
    "van",
}
_RELATORS = ("http://id.loc.gov/vocabulary/relators/", "http://www.loc.gov/loc.terms/relators/")
_MAKERS = ("aut", "cre", "art", "pht", "cmp", "arc", "scl", "ctg")
_RENAMED = {
    expand(old): expand(new)
    for new, olds in {
        "dc:type": "edm:hasType",
        "dc:subject": "foaf:depicts edm:isRepresentationOf",
        "dc:relation": "edm:isRelatedTo edm:isSimilarTo edm:isDerivativeOf edm:isSuccessorOf "
        "edm:incorporates edm:realizes",
        "dc:creator": "foaf:maker",
        "ordito:keptIn": "edm:currentLocation ordito:keptIn",
        "ordito:page": "foaf:page foaf:homepage edm:landingPage ordito:page",
        "foaf:depiction": "foaf:depiction foaf:thumbnail",
    }.items()
    for old in olds.split()
} | {ORDITO + name: ORDITO + name for name in ("image", "iiif", "heldBy", "position")}


@lru_cache(maxsize=4096)
def profile_property(given: str) -> str:
    """The property that publishes such a statement, or "" if none does."""
    namespace, name = split(given)
    if namespace in _RELATORS:
        return DC + ("creator" if name.lower() in _MAKERS else "contributor")
    property = _RENAMED.get(given) or profile().canonical(given)
    if given in _RENAMED:
        return property
    if namespace not in (DC, DCTERMS, PICO, EDM, ESE) or property not in profile().properties:
        return ""
    element = DC + split(property)[1]
    return element if namespace == DCTERMS and element in profile().properties else property


def is_relation(property: str) -> bool:
    return profile().element(property) in (DC + "relation", DC + "source")


@lru_cache(maxsize=1)
def links_between_records() -> tuple[str, ...]:
    return (*filter(is_relation, profile().properties), EDM + "isNextInSequence", TYPE)


class NodeValues:
    """One record's values, gathered from one node or several."""

    def __init__(self, graph: SourceGraph, *, repeats_names: bool = False) -> None:
        """`repeats_names` says that every agent given by reference is known to be given as text too."""
        self.graph = graph
        self._repeats_names = repeats_names
        self._values: list[Value] = []
        # What came by reference, each with all the labels by which a literal may name the same thing.
        self._referred: list[tuple[Value, list[str]]] = []
        self._unmapped: list[Value] = []

    def add_node(self, node: str, skipped: Iterable[str] = ()) -> None:
        for given, things in self.graph.about(node).items():
            if given not in (TYPE, AS_WRITTEN, *skipped):
                self.add(profile_property(given), things, given)

    def add(self, property: str, things: Iterable[Thing], given: str, role: str = "") -> None:
        """`given` is the file's own property. With no `property`, the values are only reported."""
        namespace, name = split(given)
        if namespace in _RELATORS:
            role = name.lower()
        blank = Value(property, "", origin=compact(given), role=role)
        for thing in self.members(things):
            if not property:
                self.leave(blank.origin, thing)
            elif not thing.is_node:
                self._values.append(blank._replace(text=thing.text, lang=thing.lang))
            else:
                self._add_reference(blank, thing.text)

    def put(self, value: Value) -> None:
        if value.text:
            self._values.append(value)

    def leave(self, origin: str, thing: Thing) -> None:
        if len(self._unmapped) < MOST_UNMAPPED:
            text = "(a nested description)" if thing.is_node and is_blank(thing.text) else thing.text
            self._unmapped.append(Value("", text, thing.lang, origin=origin))

    def has(self, property: str) -> bool:
        referred = (value for value, _ in self._referred)
        return any(value.property == property for value in (*self._values, *referred))

    def members(self, things: Iterable[Thing]) -> Iterator[Thing]:
        """With each rdf:Bag, rdf:Seq and list replaced by what it holds."""
        for thing in things:
            properties = self.graph.about(thing.text) if thing.is_node else {}
            numbered = [name for name in properties if name.startswith((RDF + "li", RDF + "_"))]
            if RDF + "first" in properties:
                yield from self._list_members(thing.text)
            elif numbered:
                yield from self.graph.things(thing.text, *numbered)
            elif thing.text != RDF + "nil":
                yield thing

    def enrich(self, other: "NodeValues", prefix: str) -> None:
        """Takes an aggregator's ids for what we have, and its values only for properties that we lack."""
        self._join_references()
        own = {value.property for value in self._values} - {DC + "identifier"}
        offered: list[tuple[Value, list[str]]] = [(value, []) for value in other._values]
        offered += other._referred
        for value, labels in offered:
            if value.property not in own:
                self._values.append(value)
            elif not self._join(value, labels):
                self.leave(prefix + value.origin, Thing(value.text, value.lang))

    def values(self) -> tuple[Value, ...]:
        self._join_references()
        first: dict[object, Value] = {}
        for value in (*self._values, *self._unmapped):
            # Two names with one id are one person.
            is_known_agent = value.code and _is_agent(value.property)
            first.setdefault((value.property, value.code, value.role) if is_known_agent else value, value)
        return tuple(first.values())

    def _list_members(self, node: str) -> Iterator[Thing]:
        seen = set()
        while node and node not in seen:
            seen.add(node)
            yield from self.graph.things(node, RDF + "first")
            node = self.graph.first(node, RDF + "rest")

    def _add_reference(self, blank: Value, node: str) -> None:
        values = list(_values_of(self.graph, blank, node))
        if not values:
            self.leave(blank.origin, Thing(node, is_node=True))
        labels = self.graph.texts(node, *_LABELS)
        self._referred += [(value, labels) for value in values]

    def _join_references(self) -> None:
        """Providers often give a name twice, as text and by reference. It is one value, with the id."""
        alone = [value for value, labels in self._referred if not self._join(value, labels)]
        if self._repeats_names:
            alone = [value for value in alone if not self._join_only_name(value)]
        self._values += alone
        self._referred = []

    def _join_only_name(self, referred: Value) -> bool:
        """Where one name is left without an id it is this agent's, as Filipepi is Botticelli."""
        left = [value for value in self._values if value.property == referred.property and not value.code]
        if len(left) != 1 or not _is_agent(referred.property):
            return False
        text = left[0].text + _missing_dates(left[0], referred)
        self._values[self._values.index(left[0])] = left[0]._replace(text=text, code=referred.code)
        return True

    def _join(self, referred: Value, labels: list[str]) -> bool:
        if not labels or is_relation(referred.property):
            return False
        same = [
            index
            for index, value in enumerate(self._values)
            if value.property == referred.property and _is_named_by(value, referred, labels)
        ]
        for index in same:
            value = self._values[index]
            code = best_id([value.code, referred.code])
            self._values[index] = value._replace(text=value.text + _missing_dates(value, referred), code=code)
        return bool(same)


def _is_agent(property: str) -> bool:
    return profile().element(property) in _AGENTS or property == ORDITO + "heldBy"


def _years(text: str) -> set[str]:
    return set(re.findall(r"\d{3,4}", text))


def _is_named_by(value: Value, referred: Value, labels: list[str]) -> bool:
    """A person's name may be in either order, and with or without life dates, so long as they agree."""
    labels = [referred.text, *labels]
    if not _is_agent(value.property):
        # Two thesauri may have the same term, and both links are kept.
        return value.code in ("", referred.code) and words(value.text) in map(words, labels)
    own_years, years = _years(value.text), _years(referred.text)
    if own_years and years and not own_years & years:
        return False
    own = _name_words(value.text)
    return any(_is_same_name(own, _name_words(label)) for label in labels)


def _is_same_name(one: set[str], other: set[str]) -> bool:
    """An authority's form is often fuller than the provider's. A surname alone proves nothing."""
    shorter, longer = sorted((one, other), key=len)
    if len(shorter) < 2:
        return len(longer) == 1 and shorter == longer
    return shorter <= longer


def _missing_dates(value: Value, referred: Value) -> str:
    """The life dates that only the agent has, such as ", 1740-1801"."""
    dates = re.search(r", \d*-\d*$", referred.text)
    if dates and _is_agent(value.property) and not _years(value.text):
        return dates[0]
    return ""


def _name_words(name: str) -> set[str]:
    return {word for word in words(name) if not word.isdigit()} - _JOINING_WORDS


def _values_of(graph: SourceGraph, blank: Value, node: str) -> Iterator[Value]:
    property = blank.property
    labels = labels_of(graph, node)
    address = node if is_web(node) else ""
    if _is_address(property) and address:
        yield blank._replace(text=address)
    elif is_relation(property):
        yield from _relation(graph, blank, node, labels)
    elif profile().element(property) == DC + "date" or property == DCTERMS + "temporal":
        yield from _time_span(graph, blank, node, labels)
    elif not graph.classes(node) & {"Address", "PostalAddress"}:
        code = best_id([node, *graph.texts(node, *_SAME)])
        yield from _named(graph, blank._replace(code=code), node, labels)


def _is_address(property: str) -> bool:
    is_rights_or_id = profile().element(property) in (DC + "rights", DC + "identifier")
    return is_rights_or_id or profile().range(property).endswith("rdf-schema#Resource")


def _relation(graph: SourceGraph, blank: Value, node: str, labels: list[Thing]) -> Iterator[Value]:
    """Another record is found by its identifier. A mere heading is better known by its label."""
    has_title = graph.things(node, DC + "title", DCTERMS + "title", expand("schema:name"))
    identifier = graph.identifier(node)
    if identifier and (has_title or not labels):
        yield blank._replace(text=identifier)
    elif labels:
        yield blank._replace(text=labels[0].text, lang=labels[0].lang)


def _time_span(graph: SourceGraph, blank: Value, node: str, labels: list[Thing]) -> Iterator[Value]:
    code = best_id([node, *graph.texts(node, *_SAME)]) if blank.property.endswith("temporal") else ""
    begin = _by_local_name(graph, node, "begin", "start", "startDate").removesuffix("-01-01")
    end = _by_local_name(graph, node, "end", "endDate").removesuffix("-12-31")
    span = "/".join(dict.fromkeys(filter(None, (begin, end))))
    if labels:
        yield blank._replace(text=labels[0].text, lang=labels[0].lang, code=code)
    # "Baroque" gives no years by itself.
    if span and not (labels and re.search(r"\d", labels[0].text)):
        yield blank._replace(text=span)
    elif not labels and is_web(node):
        yield blank._replace(text=node, code=code)


def _named(graph: SourceGraph, blank: Value, node: str, labels: list[Thing]) -> Iterator[Value]:
    if _is_agent(blank.property):
        if name := _agent_name(graph, node, labels):
            yield blank._replace(text=name)
            return
    elif profile().element(blank.property) == DC + "coverage":
        labels = labels[:1]
        yield from _point(graph, blank, node)
    for label in labels:
        yield blank._replace(text=label.text, lang=label.lang)
    if blank.code and not labels:
        yield blank._replace(text=blank.code)


def _agent_name(graph: SourceGraph, node: str, labels: list[Thing]) -> str:
    surname = _by_local_name(graph, node, "familyName", "surname", "lastName")
    forename = _by_local_name(graph, node, "givenName", "firstName")
    name = labels[0].text if labels else surname
    if surname and forename and (not labels or name == f"{forename} {surname}"):
        name = f"{surname}, {forename}"
    born = _by_local_name(graph, node, "dateOfBirth", "birthDate", "begin")
    died = _by_local_name(graph, node, "dateOfDeath", "deathDate", "end")
    life = re.fullmatch(r"(\d{3,4}) ?[-/] ?(\d{3,4})", _by_local_name(graph, node, "date", "agentDate"))
    if life and not born and not died:
        born, died = life.groups()
    return with_life_dates(name, born, died)


def _point(graph: SourceGraph, blank: Value, node: str) -> Iterator[Value]:
    """Only for the provider's own places: a town's centre in a gazetteer is not where the object is."""
    holder = graph.first(node, expand("schema:geo")) or node
    north = _by_local_name(graph, holder, "lat", "latitude")
    east = _by_local_name(graph, holder, "long", "longitude")
    is_own = not is_authority(blank.code) and "/id/geo/" not in node
    if north and east and is_own:
        text = dcsv.write({"north": north, "east": east})
        yield Value(DCTERMS + "spatial", text, scheme=DCTERMS + "Point", origin=blank.origin)


def labels_of(graph: SourceGraph, node: str) -> list[Thing]:
    """One for each language, the site's languages first. Of an authority's dozens, only those."""
    for property in _LABELS:
        by_language: dict[str, Thing] = {}
        for label in graph.things(node, property):
            if not label.is_node:
                by_language.setdefault(label.lang.partition("-")[0], label)
        if by_language:
            ours = [by_language.pop(lang) for lang in _LANGUAGES if lang in by_language]
            others = list(by_language.values())
            return ours + others if len(others) <= 2 else ours or others[:1]
    return []


def _by_local_name(graph: SourceGraph, node: str, *names: str) -> str:
    """EDM, RDA, FOAF and schema.org have much the same names for the facts of a person or a place."""
    found = {split(property)[1]: things[0] for property, things in graph.about(node).items()}
    return next((found[name].text for name in names if name in found and not found[name].is_node), "")
