"""An object's values. Whatever tells who owned it, or which private person does, is marked private."""

import re
from collections.abc import Iterator

from ....base.locations import is_web
from ....ontology.namespaces import DC, DCTERMS, EDM, FOAF, ORDITO, PICO, expand
from ....ontology.record import Value
from ..graphs.json_documents import id_of, objects_in, type_of
from ..graphs.markup import lines_and_links
from ..graphs.values import MOST_UNMAPPED
from .nodes import (
    PRIMARY_NAME,
    JsonNode,
    aat_id,
    agent_value,
    code_of,
    content_of,
    date_of,
    kind_words,
    kinds_of,
    language_of,
    name_of,
    names_in,
    own_label,
    term_value,
)

_PROVENANCE = DCTERMS + "provenance"
# By AAT number, or else by a word in the classification's label. The first that fits counts.
_STATEMENTS = [
    (expand(property), set(numbers.split()), re.compile(wording))
    for property, numbers, wording in (
        ("dcterms:provenance", "300055863 300435438 300026687 300435418", "provenance|credit|acqui|owner"),
        ("pico:materialAndTechnique", "300010358 300435429", r"material|\bmedium"),
        ("dcterms:extent", "300266036 300435430", "dimension"),
        ("dc:rights", "300055547 300435434 300417696 300055598", r"\brights|copyright|licen[cs]e"),
        (
            "dc:description",
            "300080091 300435416 300411780 300435452 300028702 300435414 300028744",
            "^description$",
        ),
    )
]
_KNOWN_STATEMENTS = {number for _, numbers, _ in _STATEMENTS for number in numbers}
_DIMENSIONS = {
    "300055644": "height", "300055647": "width", "300072633": "depth",
    "300055624": "diameter", "300055645": "length", "300056240": "weight",
}  # fmt: skip
_UNITS = {
    "300379098": "cm", "300379097": "mm", "300379099": "m",
    "300379100": "in", "300379225": "g", "300379226": "kg",
}  # fmt: skip
_ACCESSION_NUMBER, _WEB_PAGE, _HOME_PAGE = "300312355", "300264578", "300266277"
_DATABASE_KEY = re.compile(r"\b(?:uu)?id\b|database|system|sort")
_DEPARTMENT = "300263534"
_INSTITUTIONS = {"300312281", "300264595"}
_INSTITUTION = re.compile(
    r"\bmus[eé]|museum|national gallery|librar(?:y|ies)|bibliot|\barchiv|universit|pinacot"
)
_HOLDERS = ("current_custodian", "current_keeper", "current_owner")
_READ = {
    *("@context", "id", "type", "_label", "label", "_links", "identified_by", "classified_as", "made_of"),
    *("produced_by", "created_by", "dimension", "referred_to_by", "subject_to", "shows", "about", "carries"),
    *("part_of", "member_of", "subject_of", "representation", *_HOLDERS),
}


def object_values(node: JsonNode) -> tuple[Value, ...]:
    values: list[Value] = []
    for part in (_names, _identifiers, _terms, _dimensions, _statements, _rights, _holders, _pages, _images):
        values += part(node)
    for production in objects_in(node, "produced_by", "created_by"):
        values += _production(production)
    # Only by name, as these hold sales, prices and places of storage.
    values += [Value("", "(not read)", origin=key) for key in node if key not in _READ][:MOST_UNMAPPED]
    return tuple(dict.fromkeys(value for value in values if value.text))


def _names(node: JsonNode) -> Iterator[Value]:
    names = names_in(node)
    for number, name in enumerate(names):
        is_main = not number or PRIMARY_NAME in kinds_of(name)
        property = DC + "title" if is_main else DCTERMS + "alternative"
        yield Value(property, content_of(name), language_of(name), origin="identified_by/Name")
    if not names:
        yield Value(DC + "title", own_label(node), origin="_label")


def _identifiers(node: JsonNode) -> Iterator[Value]:
    for found in objects_in(node, "identified_by"):
        is_database_key = _ACCESSION_NUMBER not in kinds_of(found) and _DATABASE_KEY.search(kind_words(found))
        if type_of(found) == "Identifier" and not is_database_key:
            yield Value(DC + "identifier", content_of(found), origin="identified_by/Identifier")


def _terms(node: JsonNode) -> Iterator[Value]:
    for key, property in (("classified_as", DC + "type"), ("made_of", DCTERMS + "medium")):
        yield from (term_value(property, term, key) for term in objects_in(node, key))
    for work in (node, *objects_in(node, "shows", "carries")):
        for subject in objects_in(work, "about", "represents", "represents_instance_of_type", "depicts"):
            property = DCTERMS + "spatial" if type_of(subject) == "Place" else DC + "subject"
            yield term_value(property, subject, "shows")
        for language in objects_in(work, "language"):
            yield Value(
                DC + "language", language_of({"language": language}) or name_of(language), origin="language"
            )
    for whole in objects_in(node, "part_of"):
        yield Value(DCTERMS + "isPartOf", id_of(whole), origin="part_of")
    for group in objects_in(node, "member_of"):
        # A set may be an auction's lot or a collector's holdings.
        yield Value(DCTERMS + "isPartOf", name_of(group), origin="member_of", private="member_of")


def _production(production: JsonNode) -> Iterator[Value]:
    for step in (production, *objects_in(production, "part", "consists_of")):
        yield from _makers(step)
        for span in objects_in(step, "timespan"):
            yield Value(DCTERMS + "created", date_of(span), origin="produced_by/timespan")
        for place in objects_in(step, "took_place_at"):
            yield term_value(DCTERMS + "spatial", place, "produced_by/took_place_at")
        for technique in objects_in(step, "technique"):
            yield term_value(PICO + "materialAndTechnique", technique, "produced_by/technique")


def _makers(step: JsonNode) -> Iterator[Value]:
    for agent in objects_in(step, "carried_out_by"):
        yield agent_value(DC + "creator", agent, "produced_by/carried_out_by")
    for agent in objects_in(step, "influenced_by"):
        if type_of(agent) in ("Person", "Group", "Actor"):
            yield agent_value(ORDITO + "associatedArtist", agent, "produced_by/influenced_by")
    for assignment in objects_in(step, "attributed_by", "assigned_by"):
        for assigned in objects_in(assignment, "assigned"):
            is_agent = type_of(assigned) in ("Person", "Group", "Actor")
            for agent in [assigned] if is_agent else objects_in(assigned, "carried_out_by"):
                yield agent_value(ORDITO + "attributedTo", agent, "produced_by/attributed_by")


def _dimensions(node: JsonNode) -> Iterator[Value]:
    for dimension in objects_in(node, "dimension"):
        kinds = [
            _DIMENSIONS.get(aat_id(kind)) or name_of(kind) for kind in objects_in(dimension, "classified_as")
        ]
        units = [_UNITS.get(aat_id(unit)) or name_of(unit) for unit in objects_in(dimension, "unit")]
        if amount := content_of(dimension):
            text = " ".join((*kinds[:1], amount.removesuffix(".0"), *units[:1])).strip()
            is_measure = units and type_of(dimension) != "MonetaryAmount"
            yield Value(DCTERMS + "extent" if is_measure else "", text, origin="dimension")


def _statements(node: JsonNode) -> Iterator[Value]:
    for statement in objects_in(node, "referred_to_by"):
        property = _property_of(statement)
        text = "\n".join(lines_and_links(content_of(statement))[0])
        if property == DC + "rights" and not text and is_web(id_of(statement)):
            text = id_of(statement)
        # A statement of no known kind may be about owners too.
        mark = "provenance" if property in (_PROVENANCE, "") else ""
        yield Value(property, text, language_of(statement), origin="referred_to_by", private=mark)


def _rights(node: JsonNode) -> Iterator[Value]:
    for work in (node, *objects_in(node, "shows", "carries")):
        for right in objects_in(work, "subject_to"):
            licences = [id_of(kind) for kind in objects_in(right, "classified_as") if not aat_id(kind)]
            for text in list(filter(is_web, licences)) or [name_of(right)]:
                yield Value(DC + "rights", text, origin="subject_to")


def _property_of(statement: JsonNode) -> str:
    kinds = kinds_of(statement)
    labels = [own_label(item).lower() for item in (statement, *objects_in(statement, "classified_as"))]
    for property, numbers, wording in _STATEMENTS:
        is_worded_so = any(map(wording.search, labels))
        if kinds & numbers or (is_worded_so and (property == _PROVENANCE or not kinds & _KNOWN_STATEMENTS)):
            return property
    return ""


def _holders(node: JsonNode) -> Iterator[Value]:
    """Only a body that is plainly a museum, a library or an archive is published."""
    for key in _HOLDERS:
        for holder in objects_in(node, key):
            if _DEPARTMENT in kinds_of(holder):
                holder = next(iter(objects_in(holder, "member_of")), holder)
            mark = "" if _is_institution(holder) else "owner=private"
            yield Value(ORDITO + "heldBy", name_of(holder), code=code_of(holder), origin=key, private=mark)


def _is_institution(holder: JsonNode) -> bool:
    wording = f"{name_of(holder).lower()} {kind_words(holder)}"
    if type_of(holder) == "Person" or "privat" in wording:
        return False
    return bool(kinds_of(holder) & _INSTITUTIONS or _INSTITUTION.search(wording))


def _addresses(node: JsonNode) -> list[str]:
    """Since 1.0 a file's address is its access point. Before, it was its id."""
    return list(filter(is_web, map(id_of, objects_in(node, "access_point") or [node])))


def _pages(node: JsonNode) -> Iterator[Value]:
    for text in objects_in(node, "subject_of"):
        for file in objects_in(text, "digitally_carried_by") or [text]:
            standards = " ".join((str(file.get("format", "")), *map(id_of, objects_in(file, "conforms_to"))))
            is_page = "text/html" in standards or kinds_of(file) & {_WEB_PAGE, _HOME_PAGE}
            for address in _addresses(file):
                if "iiif.io/api/presentation" in standards:
                    yield Value(ORDITO + "iiif", address, origin="subject_of")
                elif is_page:
                    yield Value(ORDITO + "page", address, origin="subject_of")


def _images(node: JsonNode) -> Iterator[Value]:
    pictures = objects_in(node, "representation")
    files = [file for item in pictures for file in objects_in(item, "digitally_shown_by") or [item]]
    has_main = False
    for file in files:
        for address in _addresses(file):
            property = EDM + "hasView"
            if "thumbnail" in kind_words(file):
                property = FOAF + "depiction"
            # Browsers show neither TIFF nor JPEG 2000.
            elif not has_main and file.get("format") not in ("image/tiff", "image/jp2"):
                property, has_main = ORDITO + "image", True
            yield Value(property, address, origin="representation")
