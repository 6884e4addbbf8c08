"""`ordito report`."""

from pathlib import Path
from typing import Annotated

import typer

from ..base.errors import UsageError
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
    from ..ingest.report import as_html, as_text, quality_report
    from ..store.site import SiteFolder

    if as_json and html == Path("-"):
        raise UsageError("--json and --html - both print. Give --html a file's name.")
    if html and (html.is_dir() or not html.parent.is_dir()):
        raise UsageError(f"Cannot write {html}. Give --html a file's name, in a folder that exists.")
    with Terminal() as progress:
        reports = quality_report(SiteFolder(site), names or (), top, progress)
    if html == Path("-"):
        print_result(as_html(reports))
    elif html:
        html.write_text(as_html(reports), encoding="utf-8", errors="replace")
        print_remark(f"Wrote {html}.")
    if as_json:
        print_json({"sources": {found.source: found for found in reports}})
    elif not html:
        print_result(as_text(reports))
