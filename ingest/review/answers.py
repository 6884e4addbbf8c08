"""Reads a curator's decisions from the review sheet, however a spreadsheet program saved it."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import cast, get_args

from ...base.errors import InputError
from ...base.progress import Progress
from ...store.ledger.decisions import Decision
from ...vocabularies.matching import Linker, decision_value
from ...vocabularies.model import Field, Mention
from ..readers.tables.rows import read_rows
from .sheet import COLUMNS, NONE, UNDO, Key

_NONE = {NONE, "no", "nessuno", "nessuna", "0"}
_YES = {"yes", "y", "si", "sì", "ok", "true", "vero"}
_DECIMAL = re.compile(r"(\d+)[.,]0+")
# An Italian spreadsheet saves "1,3" as the number 1.3.
_NUMBERS = re.compile(r"\d(?:[ ,.;+]+\d)*")
_MOST_FAULTS = 20


class _RowError(Exception):
    """What is wrong with one row."""


def read_answers(path: Path, linker: Linker, sources: Sequence[str], progress: Progress) -> list[Decision]:
    """Every decision, or an error that lists the rows to mend."""
    table = read_rows(path, str(path), expect=list(COLUMNS))
    table.column("decision")
    positions = {name: table.column(name) for name in COLUMNS if table.find(name)}
    decisions: dict[Key, tuple[int, str | None]] = {}
    faults = []
    for line, cells in table:
        row = {name: cells[position] for name, position in positions.items()}
        if not row["decision"]:
            continue
        try:
            key = _key(row, sources)
            warnings: list[str] = []
            concept = _concept(row, linker, warnings)
            for warning in warnings:
                progress.warn(f"{table.where}, line {line}: {warning}")
            first, earlier = decisions.setdefault(key, (line, concept))
            if earlier != concept:
                raise _RowError(f'line {first} decides "{key.value}" differently')
        except _RowError as fault:
            faults.append(f"line {line}: {fault}")
    if faults:
        more = [f"and {len(faults) - _MOST_FAULTS:,} more"] if len(faults) > _MOST_FAULTS else []
        listing = "\n  ".join(faults[:_MOST_FAULTS] + more)
        raise InputError(
            f"No decision of {table.where} was saved. Mend these rows and try again:\n  {listing}"
        )
    return [Decision(*key, concept) for key, (_, concept) in decisions.items()]


def _key(row: dict[str, str], sources: Sequence[str]) -> Key:
    if row.get("key"):
        key = Key.decoded(row["key"])
        if key is None:
            raise _RowError('its "key" is damaged. Empty that cell, and the row is read by its "value"')
    else:
        field = row.get("field", "").lower()
        if field not in get_args(Field) or not row.get("value"):
            raise _RowError(
                f'a row without "key" needs a "value" and a "field": {", ".join(get_args(Field))}'
            )
        source = row.get("source", "").lower() or (sources[0] if len(sources) == 1 else "")
        key = Key(source, field, decision_value(Mention(row["value"], cast("Field", field))))
    if key.source not in sources:
        raise _RowError(
            f'there is no source named "{key.source}"; the site has {", ".join(sources) or "none"}'
        )
    return key


def _concept(row: dict[str, str], linker: Linker, warnings: list[str]) -> str | None:
    answer = found[1] if (found := _DECIMAL.fullmatch(row["decision"])) else row["decision"]
    word = answer.lower().rstrip(".")
    if word == UNDO:
        return None
    if word in _YES:
        if row.get("uri 2"):
            raise _RowError(f'"{answer}" does not say which candidate is right. Type its number')
        answer = "1"
    if word in _NONE:
        chosen = []
    elif _NUMBERS.fullmatch(answer):
        numbers = re.findall(r"\d", answer)
        if absent := [number for number in numbers if not row.get(f"uri {number}")]:
            raise _RowError(f"there is no candidate {absent[0]}")
        chosen = [row[f"uri {number}"] for number in numbers]
    else:
        chosen = answer.split() if answer.startswith("http") and " http" in answer else [answer]
    references = [*row.get("already linked", "").split(), *chosen]
    return " ".join(dict.fromkeys(uri for each in references for uri in _uris(each, linker, warnings)))


def _uris(reference: str, linker: Linker, warnings: list[str]) -> list[str]:
    # A bare number of two digits is a slip more often than a whole division of ICONCLASS.
    schemes = ("", "ulan", "aat") if reference.isdigit() else ("", "iconclass")
    for scheme in schemes:
        match = linker.follow(reference, scheme)
        if match and match.links:
            warnings += match.warnings
            return [link.concept for link in match.links]
        if match and match.warnings:
            raise _RowError(match.warnings[0].rstrip("."))
    raise _RowError(
        f"\"{reference[:100]}\" is not a candidate's number, a concept's URI or id, {NONE} or {UNDO}"
    )
