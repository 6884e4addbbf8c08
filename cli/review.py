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
    limit: Annotated[int, typer.Option(min=0, metavar="N", help="Only the first N values.")] = 0,
    links: Annotated[
        str,
        typer.Option(metavar="ORDER", help="List published links instead, in order of `use` or of `doubt`."),
    ] = "",
    floor: Annotated[
        float | None,
        typer.Option(
            metavar="SCORE", help="Leave out values whose best suggestion scores less; by default 0.5."
        ),
    ] = None,
    author: Annotated[
        str, typer.Option(metavar="NAME", help="With --apply: who decided; by default your login name.")
    ] = "",
    decided: Annotated[bool, typer.Option("--decided", help="List earlier decisions too.")] = False,
    force: Annotated[bool, typer.Option("--force", help="Overwrite the file.")] = False,
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Write uncertain links to a spreadsheet, the most useful first; or read the decisions back."""
    if apply:
        if any([names, output, limit, decided, force, links, floor is not None]):
            raise UsageError(
                "--apply reads a whole sheet. It takes no sources and no options for writing one."
            )
        _apply(site, apply, author, as_json)
        return
    if author:
        raise UsageError("--author says who made the decisions in a sheet, so it goes with --apply.")
    sources = names or []
    _refuse_file_names(sources)
    with Terminal() as progress:
        written = Site(site).write_review(
            output or "review.xlsx",
            *sources,
            limit=limit,
            decided=decided,
            force=force,
            links=links,
            floor=floor,
            progress=progress,
        )
    _show(written, bool(links), as_json)


def _refuse_file_names(sources: list[str]) -> None:
    for name in sources:
        if "." in name:
            raise UsageError(f"To write {name}, use --output. To read its decisions, use --apply.")


def _show(written: WrittenReview, of_links: bool, as_json: bool) -> None:
    if as_json:
        print_json({"file": written.file, "rows": written.rows, "uncertain": written.uncertain})
    elif written.file:
        rows = count(written.rows, "row")
        print_result(f"Wrote {rows} to {written.file}; {count(written.uncertain, 'value')} to decide in all.")
        print_remark(written.instructions)
    elif of_links:
        print_result("No published link is left to review, so nothing was written.")
    else:
        print_result("No link is uncertain, so nothing was written.")


def _apply(site: Path, sheet: Path, author: str, as_json: bool) -> None:
    with Terminal() as progress:
        applied = Site(site).apply_review(sheet, author=author, progress=progress)
    if as_json:
        print_json(applied)
    else:
        print_result(f"Read {count(applied.decisions, 'decision')}, {applied.changed:,} of them new.")
        print_result(publication_line(applied.publication))
    exit_if_held_back(applied.publication)
