"""ordito review."""

from pathlib import Path
from typing import Annotated

import typer

from ..base.errors import UsageError
from .console import (
    DEFAULT_SITE,
    JsonOption,
    SiteOption,
    Terminal,
    count,
    print_json,
    print_remark,
    print_result,
)
from .harvest import publication_line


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
        if names or output or limit or decided or force:
            raise UsageError(
                "--apply reads a whole sheet. It takes no sources and no options for writing one."
            )
        _apply(site, apply, as_json)
        return
    if files := [name for name in names or () if "." in name]:
        raise UsageError(f"To write {files[0]}, use --output. To read its decisions, use --apply.")
    from ..ingest.review.reviewing import write_review
    from ..ingest.review.sheet import INSTRUCTIONS
    from ..store.site import SiteFolder

    output = output or Path("review.xlsx")
    if output.exists() and not force:
        raise UsageError(
            f"{output} exists, and may hold decisions. Read them with --apply, "
            "choose another file with --output, or overwrite it with --force."
        )
    with Terminal() as progress:
        written, uncertain = write_review(
            SiteFolder(site), output, names or (), limit=limit, decided=decided, progress=progress
        )
    if as_json:
        print_json({"file": output if written else None, "rows": written, "uncertain": uncertain})
    elif written:
        print_result(
            f"Wrote {count(written, 'row')} to {output}; {count(uncertain, 'value')} to decide in all."
        )
        print_remark("\n".join(INSTRUCTIONS))
    else:
        print_result("No link is uncertain, so nothing was written.")


def _apply(site: Path, sheet: Path, as_json: bool) -> None:
    from ..ingest.review.reviewing import apply_review
    from ..store.site import SiteFolder

    with Terminal() as progress:
        read, changed, publication = apply_review(SiteFolder(site), sheet, progress)
    if as_json:
        print_json({"decisions": read, "changed": changed, "publication": publication})
    else:
        print_result(f"Read {count(read, 'decision')}, {changed:,} of them new.")
        print_result(publication_line(publication))
