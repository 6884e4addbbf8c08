"""`ordito mapping`."""

from pathlib import Path
from typing import Annotated

import typer

from ..sdk import UsageError, first_mapping
from .console import print_remark, print_result


def mapping(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A CSV, TSV, workbook, SQLite or JSON file.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write it to this new file.")
    ] = None,
) -> None:
    """Write a first mapping for a table, with comments and sample values."""
    if output and output.exists():
        raise UsageError(f"{output} exists, and may hold your edits. Give --output another name.")
    text = first_mapping(file)
    if output is None:
        print_result(text.rstrip("\n"))
        return
    output.write_text(text, encoding="utf-8")
    print_remark(f"Wrote {output}. Edit it, then harvest with --mapping {output}.")
