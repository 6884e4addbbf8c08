"""The object's own description among a METS document's, with its rights and links."""

from collections.abc import Iterator

from lxml import etree

from ....base.locations import is_web
from ....ontology.namespaces import DC, DCTERMS, ORDITO
from ....ontology.record import ReadResult, Record, Value
from ..element_text import attribute, children_named, descendants_named, name_of, text_of, tidy
from ..marc.records import keyed, marcxml_record
from ..mods.description import mods_identifier, mods_values
from ..reader import ElementContext
from ..xml.names import is_field
from ..xml.values import collect_values
from .file_section import file_values

_RICHEST_FIRST = ("mods", "marc", "dc")
_TITLES = (DC + "title", DCTERMS + "title")
_IDENTIFIERS = (DC + "identifier", DCTERMS + "identifier")
_MOST_PARTS = 200
# The DFG-Viewer's elements, and those of METSRights and Dublin Core, by the element around them.
_ADMINISTRATIVE = {
    ("rights", "owner"): ORDITO + "heldBy",
    ("rights", "license"): DC + "rights",
    ("links", "presentation"): ORDITO + "page",
    ("links", "iiif"): ORDITO + "iiif",
    ("links", "reference"): DCTERMS + "isReferencedBy",
    ("RightsHolder", "RightsHolderName"): DCTERMS + "rightsHolder",
}
# The DFG-Viewer's short names. Those of other licences give no version, so they stay text.
_LICENCES = {
    "pdm": "http://creativecommons.org/publicdomain/mark/1.0/",
    "cc0": "http://creativecommons.org/publicdomain/zero/1.0/",
}


def read_mets(mets: etree._Element, context: ElementContext) -> Iterator[ReadResult]:
    original = etree.tostring(mets, encoding="utf-8", with_tail=False)
    sections = _descriptive_sections(mets)
    divisions = _outer_divisions(mets)
    own = _own_sections(mets, sections, divisions)
    described = Record("")
    if own:
        described = _description(min(own, key=lambda section: _RICHEST_FIRST.index(_kind(section))), context)
    values = list(described.values)
    if not any(value.property in _TITLES for value in values):
        labels = [attribute(element, "LABEL", "ORDERLABEL") for element in (mets, *divisions)]
        values.append(Value(DC + "title", next(filter(None, labels), ""), origin="LABEL"))
    if not own and not values[0].text:
        raise ValueError("it wraps no MODS, MARCXML or Dublin Core, and has no LABEL. Export it with one")
    values.append(_contents(_parts(mets, sections, own), context))
    values += _beside_description(mets, values)
    identifier = _identifier(mets, described)
    if not (identifier or own):
        identifier = values[0].text
    yield Record(identifier, tidy(values), original=original)


def _beside_description(mets: etree._Element, described: list[Value]) -> list[Value]:
    """Rights, links and files. The owner of the scans is the holder only if the description names none."""
    values = [*_administrative(mets), *file_values(mets)]
    if any(value.property == ORDITO + "heldBy" for value in described):
        return [value for value in values if value.property != ORDITO + "heldBy"]
    return values


def _identifier(mets: etree._Element, described: Record) -> str:
    """Empty where a dc:identifier is to give it, as for any Dublin Core."""
    if described.identifier or any(
        value.property in _IDENTIFIERS and not value.origin for value in described.values
    ):
        return described.identifier
    return attribute(mets, "OBJID")


def _descriptive_sections(mets: etree._Element) -> list[etree._Element]:
    sections = children_named(mets, "dmdSec")
    for section in mets.iterfind("{*}mdSec//{*}md"):
        if "DESCRIPTIVE" in (section.get("USE"), next(section.iterancestors()).get("USE")):
            sections.append(section)
    current = [
        one for one in sections if not one.get("STATUS", "").lower().endswith(("superseded", "deleted"))
    ]
    return [section for section in current if _kind(section)]


def _kind(section: etree._Element) -> str:
    """By what it holds, since MDTYPE is often OTHER or wrong."""
    if descendants_named(section, "mods", "titleInfo"):
        return "mods"
    if descendants_named(section, "datafield"):
        return "marc"
    return "dc" if any(is_field(element.tag) for element in section.iter("*")) else ""


def _outer_divisions(mets: etree._Element) -> list[etree._Element]:
    """Those that may stand for the whole object, outermost first and the logical map's before the others."""
    maps = descendants_named(mets, "structMap")
    maps.sort(key=lambda found: found.get("TYPE", "").lower() != "logical")
    divisions = []
    for structure in maps:
        level = children_named(structure, "div")
        while len(level) == 1:
            division, level = level[0], children_named(level[0], "div")
            # A volume's file starts with the set or serial, which points to a file of its own.
            if not (level and children_named(division, "mptr")):
                divisions.append(division)
    return divisions


def _named_sections(element: etree._Element) -> list[str]:
    return attribute(element, "DMDID", "MDID").split()


def _own_sections(
    mets: etree._Element, sections: list[etree._Element], divisions: list[etree._Element]
) -> list[etree._Element]:
    """Those of the top division, else the first that no part claims, else those of a lone inner division."""
    claimed = {name for part in descendants_named(mets, "div", "file") for name in _named_sections(part)}
    unclaimed = [section for section in sections if section.get("ID") not in claimed][:1]
    for division in divisions:
        names = set(_named_sections(division))
        own = [section for section in sections if section.get("ID") in names]
        if own and unclaimed and children_named(division, "fptr") and division is not divisions[0]:
            return unclaimed
        if own:
            return own
    return unclaimed


def _parts(
    mets: etree._Element, sections: list[etree._Element], own: list[etree._Element]
) -> list[etree._Element]:
    """The other sections, except those of the set or serial above the object."""
    wholes = mets.iterfind(".//{*}div[{*}mptr][{*}div]")
    above = {name for division in wholes for name in _named_sections(division)}
    return [section for section in sections if section not in own and section.get("ID") not in above]


def _description(section: etree._Element, context: ElementContext) -> Record:
    kind = _kind(section)
    if kind == "mods":
        first = descendants_named(section, "mods", "titleInfo")[0]
        # Some leave out <mods>, and put its elements straight into the section.
        mods = first if name_of(first) == "mods" else next(first.iterancestors())
        return Record(mods_identifier(mods), mods_values(mods, context.language))
    if kind == "marc":
        marc = next(descendants_named(section, "datafield")[0].iterancestors())
        results = keyed(marcxml_record(marc, context.where), context.where)
        return next((result for result in results if isinstance(result, Record)), Record(""))
    field = next(element for element in section.iter("*") if is_field(element.tag))
    values: list[Value] = []
    collect_values(next(field.iterancestors()), context.language, context.data, values)
    return Record("", tuple(values))


def _contents(parts: list[etree._Element], context: ElementContext) -> Value:
    """The titles of the chapters, pages or files that have a description of their own."""
    titles = []
    for section in parts[:_MOST_PARTS]:
        values = _description(section, context).values
        titles += [value.text for value in values if value.property in _TITLES][:1]
    return Value(DCTERMS + "tableOfContents", " -- ".join(dict.fromkeys(titles)), origin="dmdSec")


def _administrative(mets: etree._Element) -> Iterator[Value]:
    """Sections that only a file refers to are about that file, not the object."""
    of_files = {
        name for file in descendants_named(mets, "file") for name in attribute(file, "ADMID", "MDID").split()
    }
    of_divisions = {
        name for part in descendants_named(mets, "div") for name in attribute(part, "ADMID", "MDID").split()
    }
    for section in descendants_named(mets, "rightsMD", "digiprovMD", "md"):
        names = {section.get("ID"), next(section.iterancestors()).get("ID")}
        if not names.isdisjoint(of_divisions) or names.isdisjoint(of_files):
            yield from _rights_and_links(section)


def _rights_and_links(section: etree._Element) -> Iterator[Value]:
    is_rights = name_of(section) == "rightsMD" or section.get("USE") == "RIGHTS"
    for element in section.iterfind("{*}mdWrap/{*}xmlData//*"):
        around, name = name_of(next(element.iterancestors())), name_of(element)
        property = _ADMINISTRATIVE.get((around, name), "")
        if is_rights and is_field(element.tag) and name in ("rights", "license", "accessRights"):
            property = DC + "rights"
        if len(element) or not (property or is_rights):
            continue
        text = text_of(element)
        if around == "links" and not is_web(text):
            property = ""
        yield Value(property, _LICENCES.get(text, text), origin=f"{around}/{name}")
