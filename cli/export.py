"""`ordito export`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..sdk import Site, UsageError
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
            help="nq, nt, ttl, trig, jsonld, rdf, csv, parquet, records-parquet or static; "
            "by default from the file's name, else nq.",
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
    file = None if output == Path("-") else output
    if as_json and not file:
        raise UsageError("--json and the export would both print. Give --output a file's name.")
    done = Site(site).export(
        file or sys.stdout.buffer,
        *(names or []),
        format=format,
        prefixes=prefix or [],
        url=url,
        gateway=gateway,
    )
    for warning in done.warnings:
        Terminal().warn(warning)
    if as_json:
        print_json({"file": file, "format": done.format, "records": done.records, "warnings": done.warnings})
    elif file:
        print_remark(f"Wrote {file}, with {count(done.records, 'record')}.")
