"""Runs the pipeline's matcher on a column of any table."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

import langcodes

from ...base.errors import UsageError
from ...base.progress import SILENT, Progress
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker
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
    # By default, "agent" for ULAN and "subject" for any other vocabulary.
    field: str = ""
    sheet: str = ""


def link_table(
    vocabularies: Vocabularies, path: Path, question: Question, progress: Progress = SILENT
) -> Iterator[list[str]]:
    """The header, then every row, each with ADDED_COLUMNS at its end."""
    name = vocabularies.edition(question.vocabulary).name
    linker = Linker(vocabularies, [name])
    field = _field(question.field) if question.field else linker.fields_of(name)[0]
    lang = _language(question.lang)
    expected = [column for column in (question.column, question.dates_column) if column]
    table = read_rows(path, str(path), expect=expected, keep_empty=True, sheet=question.sheet)
    column = table.column(question.column)
    dates = table.column(question.dates_column) if question.dates_column else None
    for notice in table.notices:
        progress.warn(f"{table.where}: {notice.message}")
    if taken := [added for added in ADDED_COLUMNS if added in table.header]:
        progress.warn(
            f"{table.where} already has {', '.join(taken)}: the last four columns are the new ones."
        )
    # A row with more values than the header has names must not push the added columns aside.
    width = max((len(cells) for _, cells in table), default=len(table.header))
    yield [*table.header, *[""] * (width - len(table.header)), *ADDED_COLUMNS]
    warned = 0
    for line, cells in table:
        match = linker.match(
            Mention(cells[column], field, lang, name, "", "" if dates is None else cells[dates])
        )
        for warning in match.warnings:
            if (warned := warned + 1) <= _MOST_WARNINGS:
                progress.warn(f"{table.where}, line {line}: {warning}")
        yield [*cells, *[""] * (width - len(cells)), *_evidence(match, name, linker, lang)]
    if warned > _MOST_WARNINGS:
        progress.warn(f"{table.where}: {warned - _MOST_WARNINGS:,} more warnings are not shown.")


def _evidence(match: Match, vocabulary: str, linker: Linker, lang: str) -> list[str]:
    links = [link for link in match.links if link.vocabulary == vocabulary]
    concepts = [linker.concept(link.concept) for link in links]
    standing = "" if match.attribution == "plain" else f" ({match.attribution})"
    return [
        SEPARATOR.join(link.concept for link in links),
        SEPARATOR.join(concept.label(lang) if concept else "" for concept in concepts),
        f"{min(link.score for link in links):.2f}" if links else "",
        SEPARATOR.join(dict.fromkeys(link.method + standing for link in links)),
    ]


def _field(given: str) -> Field:
    word = given.strip().lower().rpartition(":")[2]
    if field := _FIELDS.get(word) or _FIELDS.get(word.removesuffix("s")):
        return field
    raise UsageError(f'There is no field "{given}". Choose one of: {", ".join(get_args(Field))}.')


def _language(given: str) -> str:
    if given and not langcodes.tag_is_valid(given):
        raise UsageError(f'"{given}" is not a language code. Give one such as it or en.')
    return langcodes.standardize_tag(given) if given else ""
