"""Maps one value: its text goes under its Dublin Core element, and its kind decides the rest."""

from collections.abc import Callable

from ...exports.dumbdown import simple_values
from ...ontology.decoding import decode
from ...ontology.namespaces import DC
from ...ontology.record import Value
from .kinds import agents, dates, identifiers, places, relations, terms, texts
from .linking import SourceLinker
from .mapped_value import MappedValue
from .normalise.languages import language_tag
from .normalise.packing import split_packed
from .treatments import Kind, ParsedValue, Treatment, treatment_of

_MAP_BY_KIND: dict[Kind, Callable[[MappedValue, ParsedValue, SourceLinker], None]] = {
    "text": texts.map_text,
    "number": texts.map_number,
    "title": texts.map_title,
    "agent": agents.map_agent,
    "subject": terms.map_subject,
    "type": terms.map_type,
    "material": terms.map_material,
    "format": terms.map_format,
    "language": terms.map_language,
    "theme": terms.map_theme,
    "date": dates.map_date,
    "period": dates.map_period,
    "place": places.map_place,
    "address": places.map_place,
    "coverage": places.map_coverage,
    "identifier": identifiers.map_identifier,
    "url": identifiers.map_url,
    "rights": identifiers.map_rights,
    "relation": relations.map_relation,
}
# The Minerva reader's copies of another record's values, which are there only for withholding rules.
_BORROWED = "borrowed"


def map_value(given: Value, linker: SourceLinker) -> MappedValue:
    mapped = MappedValue()
    treatment = treatment_of(given.property)
    if treatment.kind == "refused":
        _report_refused(mapped, given)
        return mapped
    for value in _single_values(given, treatment):
        decoded = decode(value)
        if not decoded.text:
            continue
        mapped.values.append(value)
        for element, text, lang in simple_values(value, decoded):
            mapped.add_text(DC + element, text, lang)
            mapped.text.append((element, text))
        _MAP_BY_KIND[treatment.kind](mapped, ParsedValue(value, decoded, treatment), linker)
    return mapped


def _report_refused(mapped: MappedValue, value: Value) -> None:
    is_empty = not value.text.strip() and not value.code
    if is_empty or value.scheme == _BORROWED:
        return
    if value.property:
        mapped.report("unwritable", value.property, value.text or value.code)
    else:
        mapped.report("unmapped", value.origin, value.text or value.code)


def _single_values(value: Value, treatment: Treatment) -> list[Value]:
    """With the property and the language in their standard spelling, and "A; B" as two values."""
    lang = language_tag(value.lang)
    if lang != value.lang or treatment.property != value.property:
        value = value._replace(property=treatment.property, lang=lang)
    if not treatment.splits or ";" not in value.text:
        return [value]
    # An id is that of the whole text. OLAC's role, though it stands in the same place, suits every name.
    if value.code and not value.scheme.endswith("role"):
        return [value]
    return [value._replace(text=text) for text in split_packed(value.text)]
