"""Plain text, sizes, whole numbers and titles."""

import re

from ....ontology.quads import typed
from ..linking import SourceLinker
from ..mapped_value import MappedValue, Title
from ..nodes import decimal_term
from ..normalise.dimensions import dimensions
from ..treatments import ParsedValue

MAIN_TITLE, _ALTERNATIVE_TITLE, _NO_TITLE = range(3)
_WHOLE_NUMBER = re.compile("[0-9]{1,18}")
_UNTITLED = re.compile(r"\[?(?:senza titolo|untitled|no title|sans titre|ohne titel|s\. ?t\.)\.?\]?", re.I)


def map_text(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    """Publishes a refinement under its own property. Its element has the text already."""
    value, decoded, treatment, _ = parsed
    if not treatment.keeps_own_text:
        return
    if linker.link_profile_term(mapped, decoded.code, treatment.link_properties[:1]):
        return
    mapped.add_text(treatment.property, decoded.text, value.lang)
    keep_searchable(mapped, decoded.text)


def keep_searchable(mapped: MappedValue, text: str) -> None:
    """Search reads the Dublin Core elements, so it would miss a property that belongs to none."""
    if not mapped.text:
        mapped.search_by([text])


def map_extent(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    map_text(mapped, parsed, linker)
    propose_dimensions(mapped, parsed.decoded.text)


def propose_dimensions(mapped: MappedValue, text: str) -> None:
    for dimension, millimetres in dimensions(text):
        if millimetres:
            mapped.propose(dimension, 0, decimal_term(round(float(millimetres), 1)))


def map_number(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    property, text = parsed.treatment.property, parsed.decoded.text
    if _WHOLE_NUMBER.fullmatch(text):
        mapped.statements.append((property, typed(int(text), "integer")))
    else:
        mapped.report("unwritable", property, text)


def map_title(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    map_text(mapped, parsed, linker)
    text = parsed.decoded.text
    if _UNTITLED.fullmatch(text):
        rank = _NO_TITLE
    elif parsed.treatment.keeps_own_text:
        rank = _ALTERNATIVE_TITLE
    else:
        rank = MAIN_TITLE
    mapped.titles.append(Title(rank, parsed.value.lang, text))
