"""The entry point. Commands only turn arguments into calls of ordito.sdk, and its results into text."""

import io
import os
import sys
from typing import Annotated

import typer

from ..sdk import OrditoError, UsageError
from . import export, harvest, link, mapping, operate, query, report, review, serve, vocab
from .console import print_remark

app = typer.Typer(
    name="ordito",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"ordito {version('ordito')}")
        raise typer.Exit


@app.callback()
def options(
    site: Annotated[str, typer.Option(metavar="DIR", help="The site's folder; also after the command.")] = "",
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version.")] = False,
) -> None:
    """Harvest cultural heritage records, link them to shared vocabularies, and publish the graph."""
    if site:
        os.environ["ORDITO_SITE"] = site


for command in (
    serve.demo,
    operate.init,
    harvest.harvest,
    mapping.mapping,
    query.query,
    serve.serve,
    link.link,
    review.review,
    operate.status,
    report.report,
    export.export,
    operate.publish,
    operate.rebuild,
    operate.remove,
    operate.backup,
    operate.restore,
):
    app.command()(command)
app.add_typer(vocab.app, name="vocab")


def main() -> None:
    # With PYTHONUNBUFFERED, a write that a signal interrupts would lose its end.
    raw = getattr(sys.stdout, "buffer", None)
    if isinstance(raw, io.RawIOBase):
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(raw), line_buffering=True)
    # Results are UTF-8 everywhere; Windows would otherwise write a pipe in its local code page.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app()
    except OrditoError as error:
        print_remark(f"Error: {error}")
        sys.exit(2 if isinstance(error, UsageError) else 1)
    except OSError as error:
        print_remark(f"Error: {error}. Check the path, its rights and the space on the disk.")
        sys.exit(1)
