"""A commented mapping to start from. Until it is edited, it gives the records that no mapping gives."""

import json
import re
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from ....base.errors import InputError
from ....base.text import fold
from ....ontology.namespaces import compact
from ....ontology.private_columns import column_mark, may_mark, row_mark
from ..file_start import FileStart
from ..json_records import is_json
from ..minerva import inventory_sheets
from .cells import BETWEEN_ITEMS
from .files import file_head, file_tables
from .json_table import json_table
from .mapping import Mapping
from .row_mapper import RowMapper
from .rows import Table

_ROWS = 500
_SAMPLES = 3
_SAMPLE_LENGTH = 50
_PRIVATE_NAME = re.compile(
    r"e-?mail|phone|telefon|cellulare|address|indirizzo|fiscal[e ]|tax.?code|donor|donat|owner|propriet|"
    r"price|prezzo|valore|valuation|insur|assicura|stima|location|collocazione|ubicazione|notes?\b|\bnota\b|"
    r"intern[aeo]|privat|riservat|confiden|pubblicare|not.?publish|embargo|consen[st]"
)
# An e-mail address, an international telephone number, an Italian tax code.
_PRIVATE_TEXT = re.compile(r"\w@[\w-]+\.\w|\+\d[\d ]{8}|\b[A-Z]{6}\d\d[A-Z]\d\d[A-Z]\d{3}[A-Z]\b")
_INTRODUCTION = """\
# A first mapping for {name}. Use it with: ordito harvest FILE --name NAME --mapping THIS-FILE
#
# A column set to "" is not published. To publish it, write an element between the quotation marks:
# title, creator, date, subject, description, type, medium, spatial, rights, image…
# For a cell with several values:  "Column" = {{ to = "subject", separator = ";", language = "it" }}
# A line that starts with # shows what the column becomes by itself. To change that, remove the #.

# The column that identifies each row, if Ordito is not to choose. Record URIs are made from it.
# identifier = "Column"

[columns]"""


@dataclass
class _ColumnSample:
    properties: list[str] = field(default_factory=list)
    texts: dict[str, None] = field(default_factory=dict)
    looks_private: bool = False


def first_mapping(path: Path, where: str = "") -> str:
    """The mapping, as TOML, for a CSV or TSV file, a workbook, an SQLite file of one table, or JSON."""
    where = where or str(path)
    columns: dict[str, _ColumnSample] = {}
    start = FileStart(file_head(path, 1 << 16), path.name)
    if is_json(start):
        table, _ = json_table(path, where, Mapping())
        _take_samples(table, columns)
    elif start.text.lstrip().startswith(b"<"):
        raise InputError(f"{where} is XML or HTML. A first mapping is written only for a table or JSON.")
    else:
        with file_tables(path, where) as tables:
            if inventory_sheets(tables):
                raise InputError(
                    f"{where} is a Minerva inventory, which needs no mapping. Harvest it as it is."
                )
            for table in tables:
                _take_samples(table, columns)
    lines = [_INTRODUCTION.format(name=_quoted(path.name))]
    for name, column in columns.items():
        lines += ["", *_column_lines(name, column)]
    return "\n".join(lines) + "\n"


def _take_samples(table: Table, columns: dict[str, _ColumnSample]) -> None:
    names = table.names()
    mapper = RowMapper(table, Mapping())
    for index, name in enumerate(names):
        column = columns.setdefault(name, _ColumnSample())
        column.properties = column.properties or mapper.properties_of(index)
        column.looks_private |= bool(_PRIVATE_NAME.search(fold(name)) and not column.properties)
    for _, cells in islice(table, _ROWS):
        if any(map(row_mark, names, cells)):
            continue
        for name, text in zip(names, cells, strict=False):
            column = columns[name]
            column.looks_private |= bool(_PRIVATE_TEXT.search(text))
            if text and len(column.texts) < _SAMPLES:
                column.texts[text] = None


def _column_lines(name: str, column: _ColumnSample) -> list[str]:
    lines = [_comment(name, column)]
    elements = [_quoted(compact(iri)) for iri in column.properties]
    if not elements:
        return [*lines, f'{_quoted(name)} = ""']
    given = elements[0] if len(elements) == 1 else f"[{', '.join(elements)}]"
    return [*lines, f"# {_quoted(name)} = {given}"]


def _comment(name: str, column: _ColumnSample) -> str:
    """A mapping gets passed around, so it quotes nothing that looks private."""
    if column_mark(name):
        return "# Its own system keeps this column private, and so does Ordito."
    if column.looks_private and not may_mark(name):
        return (
            "# This looks private. To withhold it whatever the mapping says, put in ordito.toml, under\n"
            f"# [sources.NAME.withhold]:  fields = [{_quoted(name)}]\n"
            f'# or, for each whole row that has a value here:  records = {{ {_quoted(name)} = "*" }}'
        )
    samples = ", ".join(map(_sample, column.texts))
    comment = f"# For example: {samples}" if samples else "# Empty in the first rows."
    if may_mark(name):
        comment += "\n# Rows that this column marks as not public are withheld."
    return comment


def _sample(text: str) -> str:
    text = " ".join(text.replace(BETWEEN_ITEMS, " | ").split())
    return _quoted(text if len(text) <= _SAMPLE_LENGTH else text[:_SAMPLE_LENGTH] + "…")


def _quoted(text: str) -> str:
    """JSON's strings are TOML's, but for one control character."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
