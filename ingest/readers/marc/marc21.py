"""MARC21 bibliographic records to qualified Dublin Core and PICO roles."""

from collections.abc import Iterator
from string import ascii_lowercase

from ....ontology.record import Value
from . import crosswalk as to
from .crosswalk import Rule, each, note, value, whole
from .fields import Marc, MarcField, trim

_TYPES = dict.fromkeys("acdt", "Text") | dict.fromkeys("ef", "Image") | dict.fromkeys("ij", "Sound")
_TYPES |= {"g": "MovingImage", "k": "StillImage", "m": "Software", "r": "PhysicalObject"}
_MANUSCRIPTS = "dft"
_TITLE = {"a": " ; ", "b": " : ", "f": ", ", "g": " ", "k": " : ", "n": ". ", "p": ". ", "s": ". "}
_PERSON = {"a": " ", "b": " ", "c": ", ", "q": " ", "d": ", ", "j": ", "}
_BODY = {"a": " ", "b": ". ", "n": " ", "d": " ", "c": " "}
_SUBJECT_SCHEMES = {"0": "LCSH", "2": "MeSH"}
_UNKNOWN_PUBLISHERS = ("s.n.", "s. n.", "s.e.", "publisher not identified")
_RELATIONS = {
    "760": "isPartOf",
    "762": "hasPart",
    "765": "isVersionOf",
    "767": "hasVersion",
    "773": "isPartOf",
    "774": "hasPart",
    "775": "hasVersion",
    "776": "hasFormat",
    "780": "replaces",
    "785": "isReplacedBy",
}
# Acquisition, copyright and preservation notes are for staff, as are the local 59X.
_STAFF_NOTES = ("541", "542", "583", "59")


def marc21_values(marc: Marc) -> Iterator[Value]:
    kind, fixed = marc.leader[6], marc.control("008").ljust(40)
    years = "" if fixed[6] == "b" else to.coded_years(fixed[7:11], fixed[11:15], fixed[6] in "dikmq")
    made = "dcterms:created" if kind in _MANUSCRIPTS else "dcterms:issued"
    values = list(to.crosswalk(marc, _RULES, _by_block))
    yield from to.dated(values, value(made, years, MarcField("008")))
    yield from to.resource_type(_TYPES.get(kind, ""), kind == "p" or marc.leader[7] == "c")
    coded = {found.text for found in values if found.origin == "041"}
    yield from (found for found in to.languages([fixed[35:38]], "008") if found.text not in coded)


def _title(field: MarcField) -> list[Value]:
    name = "dc:title" if field.tag == "245" else "dcterms:alternative"
    return [value(name, field.punctuated(_TITLE), field)]


def _name(field: MarcField) -> str:
    return field.punctuated(_PERSON if field.tag[1:] in ("00", "20") else _BODY)


def _agent(field: MarcField) -> list[Value]:
    if field.first("t") and field.tag[0] == "7":
        name = "dcterms:hasPart" if field.indicators[1] == "2" else "dc:relation"
        return [value(name, trim(field.joined("abcdqtnp")), field)]
    roles = field.each("4j" if field.tag[1:] == "11" else "4e")
    default = "pico:author" if field.tag[0] == "1" else "dc:contributor"
    return to.agents(field, _name(field), roles, default, to.authority(field, "01"))


def _imprint(field: MarcField) -> Iterator[Value]:
    function = field.indicators[1] if field.tag == "264" else "1"
    agent = {"0": "pico:producer", "2": "pico:distributor", "3": "pico:printer"}.get(function, "dc:publisher")
    for code, text in field.subfields:
        if code in "bf" and not any(word in text.lower() for word in _UNKNOWN_PUBLISHERS):
            yield value("pico:printer" if code == "f" else agent, trim(text), field)
    date = {"0": "dcterms:created", "4": "dcterms:dateCopyrighted"}.get(function, "dcterms:issued")
    if function not in "23":
        yield from each(date, "c")(field)
    # Dublin Core has no place of publication, and dcterms:spatial would say that the book is about it.
    if field.first("a"):
        yield value("dc:description", field.punctuated({"a": " ; ", "b": " : ", "c": ", "}), field)


def _subject(field: MarcField) -> Iterator[Value]:
    heading = _name(field) if field.tag < "630" else trim(field.joined("abnp"))
    heading = ". ".join(filter(None, (heading, trim(field.first("t")))))
    subdivisions = [trim(text) for text in field.each("vxyz")]
    name = {"648": "dcterms:temporal", "655": "dc:type"}.get(field.tag, "dc:subject")
    if field.tag == "651" and not subdivisions:
        name = "dcterms:spatial"
    scheme = _SUBJECT_SCHEMES.get(field.indicators[1]) or to.thesaurus(field)
    yield value(
        name, " -- ".join(filter(None, (heading, *subdivisions))), field, scheme, to.authority(field, "01")
    )
    if field.tag == "651" and subdivisions:
        yield value("dcterms:spatial", heading, field)
    if field.tag != "655":
        yield from each("dcterms:spatial", "z")(field)
        yield from each("dcterms:temporal", "y")(field)


def _relation(field: MarcField) -> list[Value]:
    name = "dcterms:" + _RELATIONS[field.tag] if field.tag in _RELATIONS else "dc:relation"
    number = to.record_number(field.first("w"))
    return [value(name, trim(field.first("ts") or field.first("axz")) or number, field, code=number)]


def _rights(field: MarcField) -> Iterator[Value]:
    name = "dcterms:accessRights" if field.tag == "506" else "dc:rights"
    yield from note(name, "abcdf")(field)
    yield from each(name, "u", "URI")(field)


def _provenance(field: MarcField) -> list[Value]:
    private = field.indicators[0] == "0"
    return [] if private else [value("dcterms:provenance", field.joined("a"), field)]


def _other_script(field: MarcField) -> list[Value]:
    """880 repeats a field in its original script. Its origin is that field's tag, for withholding."""
    twin = field._replace(tag=field.first("6")[:3])
    rule = None if twin.tag == "880" else _RULES.get(twin.tag) or _by_block(twin)
    return list(rule(twin)) if rule else []


def _by_block(field: MarcField) -> Rule | None:
    if not field.tag.isdigit():
        return None
    if field.tag.startswith("5") and not field.tag.startswith(_STAFF_NOTES):
        return note("dc:description", ascii_lowercase.replace("x", "") + "3")
    return _relation if "760" <= field.tag <= "787" else None


_RULES: dict[str, Rule] = {
    "020": to.standard_number("ISBN"),
    "022": to.standard_number("ISSN"),
    "024": each("dc:identifier", "a"),
    "041": lambda field: to.languages(field.each("ad"), "041"),
    "050": each("dc:subject", "a", "LCC"),
    "080": each("dc:subject", "a", "UDC"),
    "082": each("dc:subject", "a", "DDC"),
    **dict.fromkeys(("100", "110", "111", "700", "710", "711", "720"), _agent),
    **dict.fromkeys(("245", "130", "210", "240", "242", "243", "246", "247"), _title),
    "250": whole("dc:description", "ab"),
    "255": whole("dc:description", "abc"),
    **dict.fromkeys(("260", "264"), _imprint),
    "300": whole("dcterms:extent", "abcefg"),
    "310": whole("dcterms:accrualPeriodicity", "a"),
    "340": each("dcterms:medium", "ace"),
    **dict.fromkeys(("440", "490", "830"), whole("dcterms:isPartOf", "anp")),
    **dict.fromkeys(("800", "810", "811"), whole("dcterms:isPartOf", "abtnp")),
    "505": note("dcterms:tableOfContents", "agrt"),
    **dict.fromkeys(("506", "540"), _rights),
    "510": whole("dcterms:isReferencedBy", "abc"),
    "520": note("dcterms:abstract", "ab"),
    "521": whole("dcterms:audience", "a"),
    "522": whole("dcterms:spatial", "a"),
    "524": note("dcterms:bibliographicCitation"),
    "534": note("dc:source", "patbc"),
    "561": _provenance,
    **dict.fromkeys(("600", "610", "611", "630", "647", "648", "650", "651", "654", "655", "690"), _subject),
    "653": each("dc:subject", "a"),
    **dict.fromkeys(("662", "751"), each("dcterms:spatial", "abcd")),
    **dict.fromkeys(("730", "740"), whole("dc:relation", "anp")),
    "856": to.online,
    "880": _other_script,
}
