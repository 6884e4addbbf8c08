"""ordito link."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..sdk import LinkedTable, Site
from .console import DEFAULT_SITE, SiteOption, Terminal, count, print_json, print_remark

# The first of the four columns that are added.
_URI = -4


def link(
    vocabulary: Annotated[str, typer.Argument(metavar="VOCAB", help="A loaded vocabulary.")],
    table: Annotated[Path, typer.Argument(help="A CSV, TSV, xlsx, xls or ods file.")],
    column: Annotated[str, typer.Option(metavar="C", help="The column of names, terms, ids or notations.")],
    dates_column: Annotated[str, typer.Option(metavar="D", help="A column of life dates.")] = "",
    lang: Annotated[str, typer.Option(metavar="L", help="The language of the terms, such as it or en.")] = "",
    field: Annotated[
        str,
        typer.Option(
            metavar="F",
            help="agent, subject, type, material, period or place; by default agent for ULAN, else subject.",
        ),
    ] = "",
    sheet: Annotated[str, typer.Option(metavar="NAME", help="The workbook's sheet.")] = "",
    suggest: Annotated[
        bool, typer.Option("--suggest", help="Add a column with up to five candidates for each unlinked row.")
    ] = False,
    site: SiteOption = DEFAULT_SITE,
    as_json: Annotated[bool, typer.Option("--json", help="Print the columns and rows as JSON.")] = False,
) -> None:
    """Print a table as TSV with uri, label, score and method added. Uncertain rows get no uri."""
    with Terminal() as progress:
        linked = Site(site).link(
            vocabulary,
            table,
            column,
            dates_column=dates_column,
            lang=lang,
            field=field,
            sheet=sheet,
            for_spreadsheet=not as_json,
            suggest=suggest,
            progress=progress,
        )
        if as_json:
            _print_as_json(linked)
        else:
            _print_as_tsv(linked)


def _print_as_json(table: LinkedTable) -> None:
    rows = list(table.rows)
    linked = sum(1 for row in rows if row[_URI])
    print_json({"total": len(rows), "linked": linked, "columns": table.columns, "rows": rows})


def _print_as_tsv(table: LinkedTable) -> None:
    _print_row(table.columns)
    total = 0
    linked = 0
    for row in table.rows:
        _print_row(row)
        total += 1
        if row[_URI]:
            linked += 1
    print_remark(f"Linked {linked:,} of {count(total, 'row')}.")


def _print_row(cells: list[str]) -> None:
    sys.stdout.write("\t".join(map(_quoted, cells)) + "\n")


def _quoted(cell: str) -> str:
    """Only where a reader would go wrong, so that `cut` and a spreadsheet see the same cells."""
    if cell.startswith('"') or "\t" in cell or "\n" in cell or "\r" in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell
