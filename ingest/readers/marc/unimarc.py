"""UNIMARC bibliographic records to qualified Dublin Core and PICO roles."""

import re
from collections.abc import Iterator

from ....base.locations import is_web
from ....ontology.namespaces import DC
from ....ontology.record import Value
from . import crosswalk as to
from .crosswalk import Rule, each, note, value, whole
from .fields import Marc, MarcField, trim

_TYPES = dict.fromkeys("abcd", "Text") | dict.fromkeys("ef", "Image") | dict.fromkeys("ij", "Sound")
_TYPES |= {"g": "MovingImage", "k": "StillImage", "l": "Software", "r": "PhysicalObject"}
_MANUSCRIPTS = "bdf"
_TITLE = {"a": " ; ", "c": ". ", "e": " : ", "h": ". ", "i": ". "}
_PERSON = {"a": " ", "b": ", ", "d": " ", "c": ", ", "f": ", "}
_BODY = {"a": " ", "b": ". ", "c": ", ", "d": ", ", "f": ", ", "e": ", "}
_RELATIONS = {
    **dict.fromkeys(("410", "461", "462"), "dcterms:isPartOf"),
    **dict.fromkeys(("411", "464"), "dcterms:hasPart"),
    **dict.fromkeys(("430", "431", "432", "433"), "dcterms:replaces"),
    **dict.fromkeys(("440", "441", "442", "443"), "dcterms:isReplacedBy"),
    **dict.fromkeys(("451", "453"), "dcterms:hasVersion"),
    "452": "dcterms:hasFormat",
    "454": "dcterms:isVersionOf",
}
# SBN writes qualifiers as "<1883-1950 ; pittore>", and marks the first word to sort by with "*".
_QUALIFIER = re.compile(r"[<>]")
_SORT_MARK = re.compile(r"\*(?=\w)")
# "2", "[2]", "Vol. 2" or "2: Purgatorio".
_VOLUME_NUMBER = re.compile(r"\[?(?:(?:vol|v|t|tomo|parte)\.? ?)?\d[\d./-]*\]?(?: ?:|$)", re.IGNORECASE)
_MAIN_NAMES = ("700", "701", "710", "711", "720", "721")


def is_unimarc(marc: Marc) -> bool:
    tags = {field.tag for field in marc.fields}
    return "200" in tags and "245" not in tags


def unimarc_values(marc: Marc) -> Iterator[Value]:
    kind = marc.leader[6]
    fixed = next((field.first("a") for field in marc.tagged("100")), "").ljust(17)
    years = to.coded_years(fixed[9:13], fixed[13:17], fixed[8] in "bfgl")
    made = "dcterms:created" if kind in _MANUSCRIPTS else "dcterms:issued"
    values = list(to.crosswalk(marc, _RULES, _by_block))
    if _is_volume(marc):
        values = list(_as_volume(marc, values))
    yield from to.dated(values, value(made, years, MarcField("100")))
    permalink = marc.control("003").strip()
    is_online = any(found.origin == "856" and found.property == DC + "identifier" for found in values)
    if is_web(permalink) and not is_online:
        yield value("ordito:page", permalink, MarcField("003"))
    yield from to.resource_type(_TYPES.get(kind, ""), marc.leader[7] == "c")


def _is_volume(marc: Marc) -> bool:
    """A part of a set whose own title means nothing alone, as the first indicator or the title shows."""
    title = next(marc.tagged("200"))
    is_weak = title.indicators[0] == "0" or _VOLUME_NUMBER.match(_SORT_MARK.sub("", title.first("a")))
    return bool(is_weak) and any(marc.tagged("461", "462"))


def _as_volume(marc: Marc, values: list[Value]) -> Iterator[Value]:
    """It takes the set's title before its own, and the set's authors if it names none."""
    wholes = sorted(marc.tagged("461", "462"), key=lambda field: field.tag)
    titles = [title for title in map(_related_title, wholes) if title]
    for found in values:
        if found.property == DC + "title" and titles and not found.text.startswith(titles[0]):
            text = ". ".join([*titles, found.text])
            found = found._replace(text=text, origin=f"200 + {wholes[0].tag}")
        yield found
    if not any(marc.tagged(*_MAIN_NAMES)):
        yield from _authors_of(wholes)


def _authors_of(wholes: list[MarcField]) -> Iterator[Value]:
    for whole_set in wholes:
        for field in _embedded(whole_set):
            if field.tag in _MAIN_NAMES and _name(field):
                yield from (name._replace(origin=f"{field.tag} + {whole_set.tag}") for name in _agent(field))


def _embedded(link: MarcField) -> list[MarcField]:
    """The related record's own fields, each opened by $1 with its tag and indicators."""
    fields: list[MarcField] = []
    for code, text in link.subfields:
        if code == "1":
            fields.append(MarcField(text[:3], data=text[3:]))
        elif fields:
            fields[-1] = fields[-1]._replace(subfields=(*fields[-1].subfields, (code, text)))
    return fields


def _title(field: MarcField) -> Iterator[Value]:
    name = "dc:title" if field.tag == "200" else "dcterms:alternative"
    yield value(name, _SORT_MARK.sub("", field.punctuated(_TITLE)), field)
    if field.tag == "200":
        yield from each("dcterms:alternative", "d")(field)


def _name(field: MarcField) -> str:
    bare = tuple(
        (code, _QUALIFIER.sub("", _SORT_MARK.sub("", text)).strip()) for code, text in field.subfields
    )
    corporate = field.tag == "601" or field.tag.startswith("71")
    return field._replace(subfields=bare).punctuated(_BODY if corporate else _PERSON)


def _agent(field: MarcField) -> list[Value]:
    default = "dc:contributor" if field.tag[2] == "2" else "pico:author"
    return to.agents(field, _name(field), field.each("4"), default, to.authority(field, "3o"))


def _imprint(field: MarcField) -> Iterator[Value]:
    yield from (
        found for found in each("dc:publisher", "c")(field) if "s.n." not in found.text.replace(" ", "")
    )
    yield from each("pico:printer", "g")(field)
    yield from each("dcterms:issued", "d")(field)
    if field.first("a"):
        yield value("dc:description", field.punctuated({"a": " ; ", "c": " : ", "d": ", "}), field)


def _subject(field: MarcField) -> Iterator[Value]:
    heading = _name(field) if field.tag < "604" else trim(field.joined("at"))
    text = " -- ".join(filter(None, (heading, *map(trim, field.each("jxyz")))))
    name = {"607": "dcterms:spatial", "608": "dc:type"}.get(field.tag, "dc:subject")
    if field.tag == "607" and text != heading:
        yield value(name, heading, field)
        name = "dc:subject"
    yield value(name, text, field, to.thesaurus(field), to.authority(field, "3"))
    yield from each("dcterms:spatial", "y")(field)
    yield from each("dcterms:temporal", "z")(field)


def _relation(field: MarcField) -> list[Value]:
    """The related record comes as $0 and $t, or as whole fields."""
    numbers = [field.first("0"), *(inner.data for inner in _embedded(field) if inner.tag == "001")]
    number, title = numbers[-1], _related_title(field)
    return [value(_RELATIONS.get(field.tag, "dc:relation"), title or number, field, code=number)]


def _related_title(link: MarcField) -> str:
    titles = [field.first("a") for field in _embedded(link) if field.tag in ("200", "500", "530")]
    title = next(filter(None, (link.first("t"), *titles)), "")
    return _SORT_MARK.sub("", trim(title))


def _by_block(field: MarcField) -> Rule | None:
    # A 9 in a tag marks it as local. 318 and 345 are notes for staff.
    if not field.tag.isdigit() or "9" in field.tag or field.tag in ("318", "345"):
        return None
    return {"3": note("dc:description"), "4": _relation, "5": _title}.get(field.tag[0])


_RULES: dict[str, Rule] = {
    "010": to.standard_number("ISBN"),
    "011": to.standard_number("ISSN"),
    "017": each("dc:identifier", "a"),
    "101": lambda field: to.languages(field.each("a"), "101"),
    "200": _title,
    "205": whole("dc:description", "ab"),
    **dict.fromkeys(("210", "214"), _imprint),
    "215": lambda field: [
        value("dcterms:extent", field.punctuated({"a": ", ", "c": " : ", "d": " ; ", "e": " + "}), field)
    ],
    "225": whole("dcterms:isPartOf", "ai"),
    "317": note("dcterms:provenance"),
    "324": note("dc:source"),
    "327": each("dcterms:tableOfContents", "a"),
    "330": note("dcterms:abstract"),
    "333": whole("dcterms:audience", "a"),
    "371": note("dc:rights"),
    **dict.fromkeys(("600", "601", "602", "604", "605", "606", "607", "608"), _subject),
    "610": each("dc:subject", "a"),
    "675": each("dc:subject", "a", "UDC"),
    "676": each("dc:subject", "a", "DDC"),
    "680": each("dc:subject", "a", "LCC"),
    **dict.fromkeys(("700", "701", "702", "710", "711", "712", "720", "721", "722"), _agent),
    "856": to.online,
}
