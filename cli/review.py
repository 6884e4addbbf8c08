"""ordito review."""

from pathlib import Path
from typing import Annotated

import typer

from ..sdk import Site, UsageError, WrittenReview
from .console import (
    DEFAULT_SITE,
    JsonOption,
    SiteOption,
    Terminal,
    count,
    exit_if_held_back,
    print_json,
    print_remark,
    print_result,
    publication_line,
)


def review(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME]...", help="Sources; by default all of them.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="The xlsx, CSV or TSV to write; by default review.xlsx."
        ),
    ] = None,
    apply: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Read the decisions in this sheet, then publish.")
    ] = None,
    limit: Annotated[int, typer.Option(min=0, metavar="N", help="Only the N most used values.")] = 0,
    decided: Annotated[bool, typer.Option("--decided", help="List earlier decisions too.")] = False,
    force: Annotated[bool, typer.Option("--force", help="Overwrite the file.")] = False,
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Write uncertain links to a spreadsheet, most used first; or read the decisions back."""
    if apply:
        if any([names, output, limit, decided, force]):
            raise UsageError(
                "--apply reads a whole sheet. It takes no sources and no options for writing one."
            )
        _apply(site, apply, as_json)
        return
    sources = names or []
    for name in sources:
        if "." in name:
            raise UsageError(f"To write {name}, use --output. To read its decisions, use --apply.")
    with Terminal() as progress:
        written = Site(site).write_review(
            output or "review.xlsx", *sources, limit=limit, decided=decided, force=force, progress=progress
        )
    _show(written, as_json)


def _show(written: WrittenReview, as_json: bool) -> None:
    if as_json:
        print_json({"file": written.file, "rows": written.rows, "uncertain": written.uncertain})
    elif written.file:
        rows = count(written.rows, "row")
        print_result(f"Wrote {rows} to {written.file}; {count(written.uncertain, 'value')} to decide in all.")
        print_remark(written.instructions)
    else:
        print_result("No link is uncertain, so nothing was written.")


def _apply(site: Path, sheet: Path, as_json: bool) -> None:
    with Terminal() as progress:
        applied = Site(site).apply_review(sheet, progress=progress)
    if as_json:
        print_json(applied)
    else:
        print_result(f"Read {count(applied.decisions, 'decision')}, {applied.changed:,} of them new.")
        print_result(publication_line(applied.publication))
    exit_if_held_back(applied.publication)
