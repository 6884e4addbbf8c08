"""Writes docs/commands.md and docs/settings.md from the code: `make docs`."""

import json
import typing
from pathlib import Path

import typer.main
from pydantic import BaseModel

from ordito.cli.main import app
from ordito.store.settings import Settings

DOCS = Path(__file__).parent.parent / "docs"

_COMMANDS = """# Commands

Every command takes the site from `--site DIR` or `ORDITO_SITE`. The default is `./site`, and `./demo-site`
for `demo`. Results go to standard output, progress and warnings to standard error.

| Exit status | Meaning |
|---|---|
| 0 | Complete. Repairs are warnings. |
| 1 | Failed. |
| 2 | Wrong usage. |
| 3 | Incomplete: what arrived is kept and published, and the message says what is missing. |
"""
_SETTINGS = """# Settings

`ordito.toml` is in the site's folder. A key that is not listed here is an error. Run `ordito publish` after
a change, and restart `ordito serve` for it to take up new limits or a new name.
"""


def _cell(text):
    return " ".join(str(text).split()).replace("|", "\\|")


def _command(name, command):
    if hasattr(command, "commands"):
        return "".join(_command(f"{name} {sub}", one) for sub, one in command.commands.items())
    rows, usage = [], name
    for parameter in command.params:
        shown = " / ".join(parameter.opts + parameter.secondary_opts)
        if parameter.param_type_name == "argument":
            shown = parameter.metavar or (parameter.name.upper() + "..." * (parameter.nargs < 0))
            usage += f" {shown}" if parameter.required or "[" in shown else f" [{shown}]"
        if parameter.name != "site":
            has_default = parameter.default and not isinstance(parameter.default, bool)
            default = f" Default: `{parameter.default}`." if has_default else ""
            rows.append(f"| `{_cell(shown)}` | {_cell(parameter.help or '')}{default} |\n")
    return f"\n## `{usage}`\n\n{_cell(command.help)}\n" + (
        "\n| | |\n|---|---|\n" + "".join(rows) if rows else ""
    )


def _section(heading, model):
    rows, inner = [], ""
    for name, field in model.model_fields.items():
        kinds = [field.annotation, *typing.get_args(field.annotation)]
        table = next((kind for kind in kinds if isinstance(kind, type) and issubclass(kind, BaseModel)), None)
        if table:
            inner += _section(
                f"{heading}.{name}".lstrip(".") + ".NAME" * (table is not field.annotation), table
            )
            continue
        assert field.description, f"{heading}.{name} has no description"
        value = None if field.is_required() else field.get_default(call_default_factory=True)
        default = "" if value in (None, "", (), {}) else f"`{json.dumps(value)}`"
        rows.append(
            f"| `{name}` | {'required' if field.is_required() else default} | {_cell(field.description)} |\n"
        )
    title = f"`[{heading}]`" if heading else "The site"
    return f"\n## {title}\n\n| Key | Default | Meaning |\n|---|---|---|\n{''.join(rows)}{inner}"


def pages():
    return {
        DOCS / "commands.md": _COMMANDS + _command("ordito", typer.main.get_command(app)),
        DOCS / "settings.md": _SETTINGS + _section("", Settings),
    }


if __name__ == "__main__":
    for file, text in pages().items():
        file.write_text(text, encoding="utf-8")
