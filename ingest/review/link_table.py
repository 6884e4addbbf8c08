"""Runs the pipeline's matcher on a column of any table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

import langcodes

from ...base.errors import UsageError
from ...base.progress import SILENT, Progress
from ...exports.cells import inert
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker
from ...vocabularies.matching.ranking import MOST_SUGGESTIONS
from ...vocabularies.model import Field, Match, Mention
from ..readers.tables.rows import read_rows

ADDED_COLUMNS = ("uri", "label", "score", "method")
# Between the links of a compound value.
SEPARATOR = " | "
_FIELDS: dict[str, Field] = {field: field for field in get_args(Field)} | {
    "creator": "agent",
    "author": "agent",
    "contributor": "agent",
    "medium": "material",
    "technique": "material",
    "materialandtechnique": "material",
    "object type": "type",
    "spatial": "place",
    "temporal": "period",
}
_MOST_WARNINGS = 20


@dataclass(frozen=True)
class Question:
    vocabulary: str
    column: str
    dates_column: str = ""
    lang: str = ""
    # By default, the vocabulary's usual field: "agent" for one of persons, and otherwise "subject".
    field: str = ""
    sheet: str = ""
    # Keeps the added cells from running as formulas. The table's own cells are never changed.
    for_spreadsheet: bool = False
    # Adds a column of candidates, before the other added ones.
    suggest: bool = False

    def columns(self) -> list[str]:
        return [column for column in (self.column, self.dates_column) if column]

    def added_columns(self) -> tuple[str, ...]:
        return ("suggestions", *ADDED_COLUMNS) if self.suggest else ADDED_COLUMNS


def link_table(
    vocabularies: Vocabularies, path: Path, question: Question, progress: Progress = SILENT
) -> Iterator[list[str]]:
    """The header, then every row, each with ADDED_COLUMNS at its end."""
    name = vocabularies.edition(question.vocabulary).name
    linker = Linker(vocabularies, [name])
    field = _field(question.field) or linker.fields_of(name)[0]
    lang = _language(question.lang)
    table = read_rows(path, str(path), expect=question.columns(), keep_empty=True, sheet=question.sheet)
    column = table.column(question.column)
    dates_column = table.column(question.dates_column) if question.dates_column else None
    for notice in table.notices:
        progress.warn(f"{table.where}: {notice.message}")
    _warn_of_repeated_columns(table.where, table.header, progress)
    # A row with more values than the header has names must not push the added columns aside.
    width = max((len(cells) for _, cells in table), default=len(table.header))
    yield [*_padded(table.header, width), *question.added_columns()]
    warnings = _FirstWarnings(table.where, progress)
    for line, cells in table:
        dates = "" if dates_column is None else cells[dates_column]
        mention = Mention(cells[column], field, lang, scheme=name, dates=dates)
        match = linker.match(mention)
        warnings.add(line, match.warnings)
        added = _added_cells(match, name, linker, lang)
        if question.suggest:
            added.insert(0, _suggestions(mention, match, linker))
        if question.for_spreadsheet:
            added = [inert(cell) for cell in added]
        yield _padded(cells, width) + added
    warnings.finish()


class _FirstWarnings:
    """Passes on the first warnings about a table's rows, and counts the rest."""

    def __init__(self, where: str, progress: Progress) -> None:
        self._where = where
        self._progress = progress
        self._count = 0

    def add(self, line: int, warnings: Sequence[str]) -> None:
        for warning in warnings:
            self._count += 1
            if self._count <= _MOST_WARNINGS:
                self._progress.warn(f"{self._where}, line {line}: {warning}")

    def finish(self) -> None:
        hidden = self._count - _MOST_WARNINGS
        if hidden > 0:
            self._progress.warn(f"{self._where}: {hidden:,} more warnings are not shown.")


def _warn_of_repeated_columns(where: str, header: Sequence[str], progress: Progress) -> None:
    repeated = [name for name in ADDED_COLUMNS if name in header]
    if repeated:
        progress.warn(f"{where} already has {', '.join(repeated)}: the last four columns are the new ones.")


def _padded(cells: Sequence[str], width: int) -> list[str]:
    return list(cells) + [""] * (width - len(cells))


def _added_cells(match: Match, vocabulary: str, linker: Linker, lang: str) -> list[str]:
    links = [link for link in match.links if link.vocabulary == vocabulary]
    if not links:
        return [""] * len(ADDED_COLUMNS)
    uris = [link.concept for link in links]
    labels = [_label(uri, linker, lang) for uri in uris]
    score = min(link.score for link in links)
    attribution = "" if match.attribution == "plain" else f" ({match.attribution})"
    methods = dict.fromkeys(link.method + attribution for link in links)
    return [SEPARATOR.join(uris), SEPARATOR.join(labels), f"{score:.2f}", SEPARATOR.join(methods)]


def _suggestions(mention: Mention, match: Match, linker: Linker) -> str:
    if match.links:
        return ""
    uris = [link.concept for link in linker.candidates(mention, MOST_SUGGESTIONS)]
    return SEPARATOR.join(f"{_label(uri, linker, mention.lang)} <{uri}>" for uri in uris)


def _label(uri: str, linker: Linker, lang: str) -> str:
    concept = linker.concept(uri)
    return concept.label(lang) if concept else ""


def _field(given: str) -> Field | None:
    if not given:
        return None
    # "dc:Subjects" is "subject".
    word = given.strip().lower().rpartition(":")[2]
    field = _FIELDS.get(word) or _FIELDS.get(word.removesuffix("s"))
    if field is None:
        raise UsageError(f'There is no field "{given}". Choose one of: {", ".join(get_args(Field))}.')
    return field


def _language(given: str) -> str:
    if not given:
        return ""
    if not langcodes.tag_is_valid(given):
        raise UsageError(f'"{given}" is not a language code. Give one such as it or en.')
    return langcodes.standardize_tag(given)
