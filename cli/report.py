"""`ordito report`."""

from pathlib import Path
from typing import Annotated

import typer

from ..sdk import Site, UsageError
from .console import DEFAULT_SITE, JsonOption, SiteOption, Terminal, print_json, print_remark, print_result


def report(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME]...", help="Sources; by default all of them.")
    ] = None,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the report as one web page; - prints it.")
    ] = None,
    top: Annotated[int, typer.Option(min=0, metavar="N", help="Values in each list; 0 for all.")] = 20,
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Report on the quality of each source's records, for its provider to act on."""
    if html:
        _check_page(html, as_json)
    with Terminal() as progress:
        found = Site(site).report(*(names or []), top=top, progress=progress)
    if html == Path("-"):
        print_result(found.html)
    elif html:
        html.write_text(found.html, encoding="utf-8", errors="replace")
        print_remark(f"Wrote {html}.")
    if as_json:
        print_json({"sources": found.sources})
    elif not html:
        print_result(found.text)


def _check_page(html: Path, as_json: bool) -> None:
    if as_json and html == Path("-"):
        raise UsageError("--json and --html - both print. Give --html a file's name.")
    if html.is_dir() or not html.parent.is_dir():
        raise UsageError(f"Cannot write {html}. Give --html a file's name, in a folder that exists.")
