"""Reads a curator's decisions from the review sheet, however a spreadsheet program saved it."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import cast, get_args

from ...base.errors import InputError
from ...base.progress import Progress
from ...store.ledger.decisions import Decision
from ...vocabularies.known import KNOWN_VOCABULARIES
from ...vocabularies.matching import Linker, decision_value
from ...vocabularies.model import Field, Match, Mention
from ..readers.tables.rows import read_rows
from .sheet import COLUMNS, NONE, UNDO, Key

_NONE = {NONE, "no", "nessuno", "nessuna", "0"}
_YES = {"yes", "y", "si", "sì", "ok", "true", "vero"}
# A spreadsheet may save 2 as "2.0" or "2,00".
_DECIMAL = re.compile(r"(\d+)[.,]0+")
# An Italian spreadsheet saves "1,3" as the number 1.3.
_NUMBERS = re.compile(r"\d(?:[ ,.;+]+\d)*")
_MOST_FAULTS = 20
# A shorter number is more often a slip than a concept's id.
_FEWEST_DIGITS_IN_ID = 7


class _RowError(Exception):
    """What is wrong with one row."""


def read_answers(path: Path, linker: Linker, sources: Sequence[str], progress: Progress) -> list[Decision]:
    """Every decision, or an error that lists the rows to mend."""
    table = read_rows(path, str(path), expect=list(COLUMNS))
    table.column("decision")  # Raises if there is none.
    positions = {name: table.column(name) for name in COLUMNS if table.find(name)}
    decisions: dict[Key, tuple[int, str | None]] = {}
    faults = []
    for line, cells in table:
        row = {name: cells[position] for name, position in positions.items()}
        if not row["decision"]:
            continue
        try:
            key = _key(row, sources)
            concept = _concept(row, linker, progress, f"{table.where}, line {line}")
            first_line, first_concept = decisions.setdefault(key, (line, concept))
            if first_concept != concept:
                raise _RowError(f'line {first_line} decides "{key.value}" differently')
        except _RowError as fault:
            faults.append(f"line {line}: {fault}")
    if faults:
        raise _refusal(table.where, faults)
    return [Decision(*key, concept) for key, (_, concept) in decisions.items()]


def _refusal(where: str, faults: list[str]) -> InputError:
    shown = faults[:_MOST_FAULTS]
    if len(faults) > _MOST_FAULTS:
        shown.append(f"and {len(faults) - _MOST_FAULTS:,} more")
    listing = "\n  ".join(shown)
    return InputError(f"No decision of {where} was saved. Mend these rows and try again:\n  {listing}")


def _key(row: dict[str, str], sources: Sequence[str]) -> Key:
    if row.get("key"):
        key = Key.decoded(row["key"])
        if key is None:
            raise _RowError('its "key" is damaged. Empty that cell, and the row is read by its "value"')
    else:
        key = _key_of_added_row(row, sources)
    if key.source not in sources:
        raise _RowError(
            f'there is no source named "{key.source}"; the site has {", ".join(sources) or "none"}'
        )
    return key


def _key_of_added_row(row: dict[str, str], sources: Sequence[str]) -> Key:
    field = row.get("field", "").lower()
    if field not in get_args(Field) or not row.get("value"):
        raise _RowError(f'a row without "key" needs a "value" and a "field": {", ".join(get_args(Field))}')
    source = row.get("source", "").lower()
    if not source and len(sources) == 1:
        source = sources[0]
    mention = Mention(row["value"], cast("Field", field))
    return Key(source, field, decision_value(mention))


def _concept(row: dict[str, str], linker: Linker, progress: Progress, where: str) -> str | None:
    """The decided URIs with spaces between them; "" for no concept; None to withdraw a decision."""
    answer = row["decision"]
    decimal = _DECIMAL.fullmatch(answer)
    if decimal:
        answer = decimal[1]
    if _word(answer) == UNDO:
        return None
    references = row.get("already linked", "").split() + _chosen(answer, row)
    uris = []
    for reference in references:
        match = _follow(reference, linker)
        uris += [link.concept for link in match.links]
        for warning in match.warnings:
            progress.warn(f"{where}: {warning}")
    return " ".join(dict.fromkeys(uris))


def _word(answer: str) -> str:
    return answer.lower().rstrip(".")


def _chosen(answer: str, row: dict[str, str]) -> list[str]:
    """The URIs, ids or notations that an answer stands for."""
    if _word(answer) in _NONE:
        return []
    if _word(answer) in _YES:
        if row.get("uri 2"):
            raise _RowError(f'"{answer}" does not say which candidate is right. Type its number')
        return [_candidate("1", row)]
    if _NUMBERS.fullmatch(answer):
        return [_candidate(number, row) for number in re.findall(r"\d", answer)]
    # Only a list of URIs is split, since a notation may have spaces in it.
    if answer.startswith("http") and " http" in answer:
        return answer.split()
    return [answer]


def _candidate(number: str, row: dict[str, str]) -> str:
    uri = row.get(f"uri {number}")
    if not uri:
        raise _RowError(f"there is no candidate {number}")
    return uri


def _follow(reference: str, linker: Linker) -> Match:
    # A URI needs no scheme to say which vocabulary it is of.
    for scheme in ["", *_possible_vocabularies(reference)]:
        match = linker.follow(reference, scheme)
        if match and match.links:
            return match
        if match and match.warnings:
            raise _RowError(match.warnings[0].rstrip("."))
    raise _RowError(
        f"\"{reference[:100]}\" is not a candidate's number, a concept's URI or id, {NONE} or {UNDO}"
    )


def _possible_vocabularies(reference: str) -> list[str]:
    """A long number may be an id, and anything but a number may be the notation of a scene."""
    known = KNOWN_VOCABULARIES.values()
    if not reference.isdigit():
        return [one.name for one in known if one.matcher == "scenes"]
    if len(reference) < _FEWEST_DIGITS_IN_ID:
        return []
    return [one.name for one in known if re.fullmatch(one.id_pattern, reference)]
