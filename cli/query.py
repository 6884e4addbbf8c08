"""ordito query."""

import os
import re
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..sdk import InputError, Progress, QueryError, QueryExplanation, QueryPreview, Site, UsageError
from .console import DEFAULT_SITE, SiteOption, Terminal, print_json, print_remark, print_result

_LOOKS_LIKE_AN_EXAMPLE = re.compile(r"[a-z]+(-[a-z]+)+")
_LOOKS_LIKE_SPARQL = re.compile(r"[{<\n]|^\s*(select|ask|construct|describe|prefix|base)\s", re.IGNORECASE)
_WIDEST_PADDING = 60


def query(
    query: Annotated[
        str,
        typer.Argument(metavar="QUERY", help="SPARQL, a file, an example's name, or - for standard input."),
    ] = "",
    parameters: Annotated[
        list[str] | None, typer.Argument(metavar="NAME=VALUE...", help="The parameters of an example.")
    ] = None,
    format: Annotated[
        str,
        typer.Option(
            "--format",
            "-f",
            help="table, tsv, csv, json or xml; for graphs ttl, nt, jsonld, rdf, nq or trig. "
            "Without it: a table on a terminal, else tsv; and ttl.",
        ),
    ] = "",
    explain: Annotated[
        bool, typer.Option("--explain", help="Show how the query is rewritten, without running it.")
    ] = False,
    list_examples: Annotated[bool, typer.Option("--list", help="List the examples.")] = False,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", min=0.01, help="Stop the query after this long.")
    ] = None,
    site: SiteOption = DEFAULT_SITE,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Run a SPARQL query, or an example by its name, on what is published."""
    opened = Site(site)
    if list_examples:
        _print_examples(opened, as_json)
        return
    if not query.strip():
        raise UsageError("Give a query, a file, or the name of an example (`ordito query --list`).")
    if as_json and not format:
        format = "json"
    text, origin = _query_text(opened, query, parameters or [])
    try:
        if explain:
            _print_explanation(opened.explain(text, timeout=timeout), as_json)
        else:
            _run(opened, text, format.lower(), timeout)
    except QueryError as error:
        if origin:
            raise QueryError(f"{origin}: {error}") from None
        raise


def _query_text(site: Site, query: str, parameters: list[str]) -> tuple[str, str]:
    """The SPARQL, and the name of the file that it came from."""
    # Unlike Path's methods, these do not raise for a query that is too long to be a file's name.
    is_file = os.path.exists(query) and not os.path.isdir(query)  # noqa: PTH110, PTH112
    if not is_file and _names_an_example(site, query):
        return site.example(query, _values(parameters)), ""
    if parameters:
        raise UsageError("Only an example takes parameters. Put a query in quotes, as one argument.")
    if query == "-":
        return site.read_query(sys.stdin.buffer, "standard input", progress=Terminal()), "standard input"
    if is_file:
        with Path(query).open("rb") as file:
            return site.read_query(file, query, progress=Terminal()), query
    if _LOOKS_LIKE_SPARQL.search(query):
        return query, ""
    raise InputError(
        f"{query} is not a file, a query or an example. `ordito query --list` names the examples."
    )


def _names_an_example(site: Site, query: str) -> bool:
    """Listing the examples reads the graph, so that is left for a single word."""
    return bool(_LOOKS_LIKE_AN_EXAMPLE.fullmatch(query)) or (query.isalpha() and query in site.examples())


def _values(parameters: list[str]) -> dict[str, str]:
    values = {}
    for given in parameters:
        name, equals, value = given.partition("=")
        if not equals:
            raise UsageError(f"Give each parameter as NAME=VALUE, not as {given!r}.")
        values[name] = value
    return values


class _HintPrinter(Progress):
    def warn(self, message: str) -> None:
        print_remark(f"Hint: {message}")


def _run(site: Site, text: str, format: str, timeout: float | None) -> None:
    try:
        if format == "table" or (not format and sys.stdout.isatty()):
            preview = site.preview(text, timeout=timeout)
            _print_preview(preview)
            for hint in preview.hints:
                _HintPrinter().warn(hint)
        else:
            # As bytes, so that Windows leaves the line ends of CSV and TSV as the standard has them.
            site.query_to(sys.stdout.buffer, text, format, timeout=timeout, progress=_HintPrinter())
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        # A reader such as `head` has had enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _print_preview(preview: QueryPreview) -> None:
    if preview.turtle is not None:
        sys.stdout.buffer.write(preview.turtle.encode())
        return
    rows = list(preview.rows)
    if preview.columns:
        rows.insert(0, preview.columns)
    widths = [_width(column) for column in zip(*rows, strict=True)]
    if preview.columns:
        rows.insert(1, ["-" * width for width in widths])
    for row in rows:
        padded = [cell.ljust(width) for cell, width in zip(row, widths, strict=True)]
        print_result("  ".join(padded).rstrip())
    if preview.more:
        print_remark(f"These are only the first {len(preview.rows):,} rows. --format tsv gives them all.")


def _width(column: tuple[str, ...]) -> int:
    longest = max(len(cell) for cell in column)
    return min(longest, _WIDEST_PADDING)


def _print_explanation(explanation: QueryExplanation, as_json: bool) -> None:
    if as_json:
        print_json(explanation)
        return
    for note in explanation.notes or ["It runs as it is written."]:
        print_result(f"# {note}")
    print_result(explanation.query.rstrip())


def _print_examples(site: Site, as_json: bool) -> None:
    examples = list(site.examples().values())
    if as_json:
        print_json(examples)
        return
    for example in examples:
        defaults = [f'{parameter.name}="{parameter.default}"' for parameter in example.parameters]
        print_result(" ".join([example.name, *defaults]))
        print_result(f"    {example.titles['en']}")
        print_result(f"    {example.titles['it']}")
