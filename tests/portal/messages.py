"""Every English message that the portal may show."""

import ast
from pathlib import Path

from jinja2 import nodes

from ordito.api import portal
from ordito.api.portal import editorial, fields, names, ontology, periods, places, refining, searching, things
from ordito.api.portal.pages import templates

FOLDER = Path(portal.__file__).parent


def in_templates():
    for file in (FOLDER / "templates").glob("*ml"):
        if file.suffix != ".toml":
            for call in templates.parse(file.read_text("utf-8")).find_all(nodes.Call):
                plural = isinstance(call.node, nodes.Getattr) and call.node.attr == "plural"
                if plural or getattr(call.node, "name", "") == "_":
                    yield from (one.value for one in call.args if isinstance(one, nodes.Const))


def in_code():
    for file in FOLDER.glob("*.py"):
        for call in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(call, ast.Call) and ast.unparse(call.func).rpartition(".")[2] in ("say", "self"):
                yield from (one.value for one in call.args if isinstance(one, ast.Constant))


def messages():
    keys = (names.LEVELS, periods.PERIODS)
    values = (
        *(names.KINDS, refining.TITLES, searching._SORTS, places._PLURALS, editorial._PLURALS),
        *(fields._METHODS, fields._PROPERTIES, things._ROLES, ontology._RELATIONS, portal._HEADINGS),
    )
    tabled = [*(key for table in keys for key in table), *(one for table in values for one in table.values())]
    return {*in_templates(), *in_code(), *tabled}
