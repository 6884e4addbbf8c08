"""ordito link."""

import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from .console import DEFAULT_SITE, SiteOption, Terminal, count, print_json, print_remark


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
    site: SiteOption = DEFAULT_SITE,
    as_json: Annotated[bool, typer.Option("--json", help="Print the columns and rows as JSON.")] = False,
) -> None:
    """Print a table as TSV with uri, label, score and method added. Uncertain rows get no uri."""
    from ..ingest.review.link_table import ADDED_COLUMNS, Question, link_table
    from ..store.site import SiteFolder
    from ..vocabularies.editions import Vocabularies

    folder = SiteFolder(site)
    with folder.reading() as ledger:
        vocabularies = Vocabularies(folder.vocabulary_files(ledger))
    with closing(vocabularies), Terminal() as progress:
        question = Question(vocabulary, column, dates_column, lang, field, sheet)
        rows = link_table(vocabularies, table, question, progress)
        header, kept = next(rows), list[list[str]]()
        write = kept.append if as_json else _print_row
        if not as_json:
            write(header)
        total = linked = 0
        for row in rows:
            write(row)
            total += 1
            linked += bool(row[-len(ADDED_COLUMNS)])
    if as_json:
        print_json({"total": total, "linked": linked, "columns": header, "rows": kept})
    else:
        print_remark(f"Linked {linked:,} of {count(total, 'row')}.")


def _print_row(cells: list[str]) -> None:
    sys.stdout.write("\t".join(map(_quoted, cells)) + "\n")


def _quoted(cell: str) -> str:
    """Only where a reader would go wrong, so that `cut` and a spreadsheet see the same cells."""
    if cell.startswith('"') or "\t" in cell or "\n" in cell or "\r" in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell
