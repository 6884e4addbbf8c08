"""ordito query."""

import os
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..base.errors import InputError, QueryError, UsageError
from .console import DEFAULT_SITE, SiteOption, print_json, print_remark, print_result

if TYPE_CHECKING:
    from ..queries.running import Answer
    from ..store.settings.sparql import SparqlSettings
    from ..store.snapshot.reading import Snapshot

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
    if list_examples:
        _list(as_json)
        return
    if not query.strip():
        raise UsageError("Give a query, a file, or the name of an example (`ordito query --list`).")
    from ..store.site import SiteFolder
    from ..store.snapshot.current import Snapshots

    snapshot = Snapshots(site).open()
    settings = SiteFolder(site).settings_for(snapshot).sparql
    settings = settings.model_copy(update={"timeout": timeout} if timeout else {})
    text, origin = _text(query, parameters or [], snapshot.base_url, settings.max_query_bytes)
    try:
        if explain:
            _explain(snapshot, text, settings, as_json)
        else:
            _run(snapshot, text, settings, format.lower() or ("json" if as_json else ""))
    except QueryError as error:
        raise QueryError(f"{origin}: {error}" if origin else str(error)) from None


def _run(snapshot: "Snapshot", text: str, settings: "SparqlSettings", format: str) -> None:
    from ..ontology.syntaxes import HTML, TURTLE
    from ..queries.running import run_query
    from ..queries.running.formats import TSV

    as_table = format == "table" or (not format and sys.stdout.isatty())
    with run_query(
        snapshot, text, settings, (HTML, TURTLE) if as_table else format or (TSV, TURTLE)
    ) as answer:
        if answer.format is HTML:
            _table(answer)
        else:
            _copy(answer)


def _copy(answer: "Answer") -> None:
    """As bytes, so that Windows leaves the line ends of CSV and TSV as the standard has them."""
    try:
        last = b"\n"
        for block in answer.blocks():
            sys.stdout.buffer.write(last := block)
        sys.stdout.buffer.write(b"" if last.endswith(b"\n") else b"\n")
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        # A reader such as `head` has had enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _table(answer: "Answer") -> None:
    from ..ontology.namespaces import compact
    from ..queries.running.preview import read_preview

    preview = read_preview(answer.read())
    rows = [[compact(c.text) if c.is_iri else " ".join(c.text.split()) for c in row] for row in preview.rows]
    if preview.columns:
        rows = [preview.columns, *rows]
    widths = [min(max(map(len, column)), _WIDEST_PADDING) for column in zip(*rows, strict=True)]
    if preview.columns:
        rows.insert(1, ["-" * width for width in widths])
    for row in rows:
        print_result("  ".join(map(str.ljust, row, widths)).rstrip())
    if preview.more:
        print_remark(f"These are only the first {len(preview.rows):,} rows. --format tsv gives them all.")


def _explain(snapshot: "Snapshot", text: str, settings: "SparqlSettings", as_json: bool) -> None:
    from ..queries.running import explain_query

    rewritten, notes = explain_query(snapshot, text, settings)
    if as_json:
        print_json({"notes": notes, "query": rewritten})
    else:
        print_result(
            "".join(f"# {note}\n" for note in notes or ["It runs as it is written."]) + rewritten.rstrip()
        )


def _list(as_json: bool) -> None:
    from ..queries.examples import examples

    if as_json:
        print_json([example.summary() for example in examples().values()])
        return
    for name, example in examples().items():
        defaults = (f'{p.name}="{p.default}"' for p in example.parameters.values())
        print_result(f"{' '.join([name, *defaults])}\n    {example.titles['en']}\n    {example.titles['it']}")


def _text(query: str, parameters: list[str], base_url: str, most_bytes: int) -> tuple[str, str]:
    """The SPARQL, and the name of the file that it came from."""
    from ..queries.examples import example, examples

    is_file = os.path.exists(query) and not os.path.isdir(query)  # noqa: PTH110, PTH112 - these never raise
    if not is_file and (query in examples() or re.fullmatch(r"[a-z]+(-[a-z]+)+", query)):
        if wrong := [given for given in parameters if "=" not in given]:
            raise UsageError(f"Give each parameter as NAME=VALUE, not as {wrong[0]!r}.")
        return example(query).query(base_url, dict(given.split("=", 1) for given in parameters)), ""
    if parameters:
        raise UsageError("Only an example takes parameters. Put a query in quotes, as one argument.")
    # UTF-32 takes four bytes for one, and anything longer is refused as too long anyway.
    enough = 4 * most_bytes + 8
    if query == "-":
        return _decoded(sys.stdin.buffer.read(enough), "standard input"), "standard input"
    if is_file:
        with Path(query).open("rb") as file:
            return _decoded(file.read(enough), query), query
    if _LOOKS_LIKE_SPARQL.search(query):
        return query, ""
    raise InputError(
        f"{query} is not a file, a query or an example. `ordito query --list` names the examples."
    )


def _decoded(data: bytes, origin: str) -> str:
    if data.isascii() and b"\0" not in data:
        text = data.decode("ascii")
    else:
        from ..base.encodings.codepages import detect_encoding

        encoding = detect_encoding([data])
        try:
            text = encoding.decode(data)
        except UnicodeError:
            raise InputError(f"{origin} is not a text file. Save the query as UTF-8.") from None
        if encoding.doubt:
            print_remark(f"Warning: {origin}: {encoding.doubt}.")
    return re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
