"""`ordito export`."""

from pathlib import Path
from typing import Annotated

import typer

from ..base.errors import UsageError
from .console import DEFAULT_SITE, JsonOption, SiteOption, Terminal, count, print_json, print_remark


def export(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME]...", help="Sources; by default the whole site.")
    ] = None,
    format: Annotated[
        str,
        typer.Option(
            "--format",
            metavar="F",
            help="nq, nt, ttl, trig, jsonld, rdf, csv or static; by default from the file's name, else nq.",
        ),
    ] = "",
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="The file; .gz compresses it.")
    ] = None,
    prefix: Annotated[
        list[str] | None, typer.Option(metavar="P", help="For static: a format besides oai_dc. Repeatable.")
    ] = None,
    url: Annotated[
        str, typer.Option("--url", metavar="URL", help="For static: where the file will be.")
    ] = "",
    gateway: Annotated[
        str, typer.Option(metavar="URL", help="For static: its gateway; by default this site's.")
    ] = "",
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Write what is published as RDF, as CSV, or as an OAI Static Repository."""
    from ..exports.export import Export, export
    from ..store.snapshot.current import Snapshots

    file = None if output == Path("-") else output
    if as_json and not file:
        raise UsageError("--json and the export would both print. Give --output a file's name.")
    done = export(Snapshots(site).open(), Export(format, names or [], prefix or [], url, gateway), file)
    for warning in done.warnings:
        Terminal().warn(warning)
    if as_json:
        print_json({"file": file, **vars(done)})
    elif file:
        print_remark(f"Wrote {file}, with {count(done.records, 'record')}.")
