"""What all commands share: the site option, progress on standard error, and summaries."""

import dataclasses
import json
import sys
import time
from pathlib import Path
from typing import Annotated, Any

import typer

from ..base.progress import Progress

INCOMPLETE = 3
DEFAULT_SITE = Path("site")

SiteOption = Annotated[
    Path, typer.Option("--site", envvar="ORDITO_SITE", metavar="DIR", help="The site's folder.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print a summary for scripts.")]

# Providers' text must not be able to move the cursor or recolour the terminal.
_CONTROLS = dict.fromkeys([*range(0x09), *range(0x0B, 0x20), *range(0x7F, 0xA0)], "\ufffd")


def print_result(message: str) -> None:
    """A result, on standard output."""
    print(message.translate(_CONTROLS), flush=True)


def print_remark(message: str) -> None:
    """A remark, on standard error."""
    print(message.translate(_CONTROLS), file=sys.stderr, flush=True)


def print_json(summary: Any) -> None:
    def plain(value: Any) -> Any:
        return vars_of(value) if dataclasses.is_dataclass(value) else str(value)

    def vars_of(value: Any) -> dict[str, Any]:
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}

    print(json.dumps(summary, default=plain, indent=2), flush=True)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class Terminal(Progress):
    """One line, redrawn on a terminal; in a log, a line for each job and then one every few seconds."""

    def __init__(self) -> None:
        self._live = sys.stderr.isatty()
        self._what = ""
        self._shown = 0.0
        self._width = 0

    def __enter__(self) -> "Terminal":
        return self

    def __exit__(self, *_: object) -> None:
        self._clear()

    def step(self, what: str, done: int, total: int | None = None) -> None:
        if what == self._what and time.monotonic() - self._shown < (0.1 if self._live else 5):
            return
        self._what, self._shown = what, time.monotonic()
        line = f"{what}: {done:,} of {total:,}" if total else f"{what}: {done:,}" if done else what
        if self._live:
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
