"""ordito query."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from .console import DEFAULT_SITE, SiteOption


def query(
    query: str,
    format: Annotated[str, typer.Option("--format", "-f")] = "tsv",
    explain: bool = False,
    site: SiteOption = DEFAULT_SITE,
) -> None:
    """Run a SPARQL query on what is published."""
    from ..queries.running import explain_query, run_query
    from ..store.shelf import Shelf

    snapshot = Shelf(site).open()
    text = query if "{" in query or "<" in query else Path(query).read_text(encoding="utf-8")
    if explain:
        print(*explain_query(snapshot, text, snapshot.manifest.settings.sparql), sep="\n")
        return
    sys.stdout.buffer.writelines(
        run_query(snapshot, text, snapshot.manifest.settings.sparql, format).blocks()
    )
