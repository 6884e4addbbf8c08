"""Dates, and the periods that a record is about. years.py chooses among a record's dates."""

from ....ontology.dates import is_undated
from ....ontology.namespaces import ORDITO, PICO
from ....ontology.quads import typed
from ..classes import HAS_LIFE_DATES
from ..linking import SourceLinker
from ..mapped_value import MappedValue, Single
from ..treatments import ParsedValue
from ..years import SENSES, UNDATED, Sense, dating
from .texts import map_text

_LIFE_YEARS: dict[str, Single] = {PICO + "dateOfBirth": "birthYear", PICO + "dateOfDeath": "deathYear"}
_PERIOD = ORDITO + "period"


def map_date(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    map_text(mapped, parsed, linker)
    property = parsed.treatment.property
    if property not in SENSES:
        return
    if not _add_dating(mapped, parsed, SENSES[property]):
        _report_unparsed(mapped, parsed)
        if SENSES[property] <= Sense.PLAIN and is_undated(parsed.decoded.text):
            mapped.datings.append(UNDATED)
    if property in _LIFE_YEARS:
        mapped.propose("kind", HAS_LIFE_DATES, "person")
        _propose_life_year(mapped, _LIFE_YEARS[property])


def map_period(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker) -> None:
    value, decoded, treatment, _ = parsed
    if treatment.keeps_own_text and treatment.property != _PERIOD:
        mapped.add_text(treatment.property, decoded.text, value.lang)
    is_name = not any(map(str.isdigit, decoded.text))
    if not add_period(mapped, parsed, linker, by_label=is_name):
        _report_unparsed(mapped, parsed)


def add_period(mapped: MappedValue, parsed: ParsedValue, linker: SourceLinker, *, by_label: bool) -> bool:
    """Returns whether the value gave years or a link. Without `by_label`, only an id is linked."""
    dated = _add_dating(mapped, parsed, Sense.ABOUT)
    linked = False
    if by_label or parsed.decoded.code:
        linked = linker.link_term(mapped, parsed, "period", [_PERIOD])
    return dated or linked


def _propose_life_year(mapped: MappedValue, single: Single) -> None:
    for date in mapped.datings:
        if date.first == date.last:
            mapped.propose(single, 0, typed(date.first, "integer"))


def _add_dating(mapped: MappedValue, parsed: ParsedValue, sense: Sense) -> bool:
    found = dating(sense, parsed.value.text, parsed.decoded)
    if found:
        mapped.datings.append(found)
    return found is not None


def _report_unparsed(mapped: MappedValue, parsed: ParsedValue) -> None:
    if not is_undated(parsed.decoded.text):
        mapped.report("unparsed-date", parsed.treatment.property, parsed.decoded.text)
