"""What all commands share: the site option, progress on standard error, and summaries."""

import dataclasses
import gettext
import json
import sys
import time
from pathlib import Path
from typing import Annotated, Any

import typer

from ..sdk import Progress, Publication

INCOMPLETE = 3
DEFAULT_SITE = Path("site")

SiteOption = Annotated[
    Path, typer.Option("--site", envvar="ORDITO_SITE", metavar="DIR", help="The site's folder.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print a summary for scripts.")]
SchedulerOption = Annotated[str, typer.Option(metavar="ADDRESS", help="Map and link on this Dask cluster.")]

# Commands speak only English, for which Babel is not worth its start-up time.
_ENGLISH = gettext.NullTranslations()
_SECONDS_BETWEEN_REDRAWS = 0.1
_SECONDS_BETWEEN_LOG_LINES = 5

# Providers' text must not be able to move the cursor or recolour the terminal.
_CONTROLS = dict.fromkeys([*range(0x09), *range(0x0B, 0x20), *range(0x7F, 0xA0)], "\ufffd")


def print_result(message: str) -> None:
    """A result, on standard output."""
    print(message.translate(_CONTROLS), flush=True)


def print_remark(message: str) -> None:
    """A remark, on standard error."""
    print(message.translate(_CONTROLS), file=sys.stderr, flush=True)


def print_json(summary: Any) -> None:
    print(json.dumps(summary, default=_for_json, indent=2), flush=True)


def _for_json(value: Any) -> Any:
    if dataclasses.is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    return str(value)


def count(number: int, noun: str) -> str:
    return f"{number:,} {_ENGLISH.ngettext(noun, noun + 's', number)}"


def publication_line(publication: Publication) -> str:
    return (
        f"Snapshot {publication.snapshot} is published: {count(publication.records, 'record')}, "
        f"{count(publication.triples, 'triple')} ({publication.created:,} created, "
        f"{publication.updated:,} updated, {publication.deleted:,} deleted)."
    )


def print_held_back(held_back: dict[str, str]) -> None:
    for name, reason in held_back.items():
        print_remark(f"Held back: {name}: {reason}")


def exit_if_held_back(publication: Publication) -> None:
    """The last step of a command that publishes."""
    print_held_back(publication.held_back)
    if publication.held_back:
        raise typer.Exit(INCOMPLETE)


class Terminal(Progress):
    """One line, redrawn on a terminal; in a log, a line for each job and then one every few seconds."""

    def __init__(self) -> None:
        self._is_terminal = sys.stderr.isatty()
        self._what = ""
        self._shown_at = 0.0
        self._width = 0

    def __enter__(self) -> "Terminal":
        return self

    def __exit__(self, *_: object) -> None:
        self._clear()

    def step(self, what: str, done: int, total: int | None = None) -> None:
        pause = _SECONDS_BETWEEN_REDRAWS if self._is_terminal else _SECONDS_BETWEEN_LOG_LINES
        if what == self._what and time.monotonic() - self._shown_at < pause:
            return
        self._what = what
        self._shown_at = time.monotonic()
        line = what
        if total:
            line += f": {done:,} of {total:,}"
        elif done:
            line += f": {done:,}"
        if self._is_terminal:
            self._clear()
            self._width = len(line)
            print(line.translate(_CONTROLS), end="", file=sys.stderr, flush=True)
        else:
            print_remark(line)

    def warn(self, message: str) -> None:
        self._clear()
        print_remark(f"Warning: {message}")

    def _clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)
            self._width = 0
