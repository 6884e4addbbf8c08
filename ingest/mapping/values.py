"""Maps one value: its text goes under its Dublin Core element, and its kind decides the rest."""

import unicodedata
from collections.abc import Callable

from ...exports.dumbdown import simple_values
from ...ontology.authorities import without_dspace_key, without_id
from ...ontology.decoding import decode
from ...ontology.keys import FORMER_IDENTIFIER
from ...ontology.namespaces import DC
from ...ontology.record import BORROWED, Value
from .context import RecordContext
from .kinds import agents, dates, identifiers, places, relations, terms, texts
from .linking import SourceLinker
from .mapped_value import MappedValue
from .normalise.languages import language_tag
from .normalise.packing import split_at_bars, split_packed
from .normalise.text import mend_text
from .treatments import Kind, ParsedValue, Treatment, treatment_of

_MAP_BY_KIND: dict[Kind, Callable[[MappedValue, ParsedValue, SourceLinker], None]] = {
    "text": texts.map_text,
    "extent": texts.map_extent,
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
# Between places, a bar parts the levels of one place.
_SPLIT_AT_BARS = ("agent", "subject", "type", "language", "theme")


def map_value(given: Value, linker: SourceLinker, context: RecordContext | None = None) -> MappedValue:
    mapped = MappedValue()
    treatment = treatment_of(given.property)
    if treatment.kind == "refused":
        _report_refused(mapped, given)
        return mapped
    given = _mended(mapped, given)
    for value in _single_values(given, treatment):
        decoded = decode(value)
        if not decoded.text:
            continue
        mapped.values.append(value)
        for element, text, lang in simple_values(value, decoded):
            mapped.add_text(DC + element, text, lang)
            mapped.text.append((element, text))
        _MAP_BY_KIND[treatment.kind](mapped, ParsedValue(value, decoded, treatment, context), linker)
    return mapped


def _report_refused(mapped: MappedValue, value: Value) -> None:
    is_empty = not value.text.strip() and not value.code
    if is_empty or value.scheme in (BORROWED, FORMER_IDENTIFIER):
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
    if not treatment.splits:
        return [value]
    # An id is that of the whole text. OLAC's role, though it stands in the same place, suits every name.
    if value.code and not value.scheme.endswith("role"):
        return [value]
    texts = split_packed(value.text) if ";" in value.text else [value.text]
    if "|" in value.text and treatment.kind in _SPLIT_AT_BARS:
        texts = [piece for text in texts for piece in split_at_bars(text)]
    return [_with_own_key(value, text, treatment) for text in texts]


def _with_own_key(value: Value, text: str, treatment: Treatment) -> Value:
    """The value for one of the texts, with an authority's key moved out of the text and into the code."""
    text, code = without_dspace_key(text)
    # In DCSV and in ICCD's fields, an id has a place of its own.
    if treatment.kind == "agent" and not code and "=" not in text:
        text, code = without_id(text)
    if text == value.text:
        return value
    return value._replace(text=text, code=value.code or code)


def _mended(mapped: MappedValue, value: Value) -> Value:
    text = mend_text(value.text)
    if text == value.text:
        return value
    # Composing accents is no repair: both forms are right.
    if text != unicodedata.normalize("NFC", value.text):
        mapped.report("mended-text", value.property, "")
    return value._replace(text=text)
