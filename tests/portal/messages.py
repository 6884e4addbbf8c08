"""Every English message that a page may show."""

import ast

from jinja2 import nodes

from ordito.api.portal import editorial, fields, labels, ontology, periods, places, searching
from ordito.api.web import refusals
from ordito.api.web.language import TEMPLATE_FOLDERS
from ordito.api.web.pages import templates

TRANSLATING = ("translate", "translator", "_translator", "self")


def in_templates():
    for folder in TEMPLATE_FOLDERS:
        for file in [*folder.glob("*.html"), *folder.glob("*.xml")]:
            for call in templates.parse(file.read_text("utf-8")).find_all(nodes.Call):
                plural = isinstance(call.node, nodes.Getattr) and call.node.attr == "plural"
                if plural or getattr(call.node, "name", "") == "_":
                    yield from (one.value for one in call.args if isinstance(one, nodes.Const))


def in_code():
    for folder in TEMPLATE_FOLDERS:
        for file in folder.parent.glob("*.py"):
            for call in ast.walk(ast.parse(file.read_text("utf-8"))):
                if isinstance(call, ast.Call) and ast.unparse(call.func).rpartition(".")[2] in TRANSLATING:
                    yield from (one.value for one in call.args if isinstance(one, ast.Constant))


def messages():
    found = {*in_templates(), *in_code(), *labels.LEVELS, *periods.PERIODS}
    for table in (
        searching._SORTS,
        places._PLURALS,
        editorial._PLURALS,
        fields._METHODS,
        fields._PROPERTIES,
        ontology._RELATIONS,
        refusals._HEADINGS,
    ):
        found.update(table.values())
    return found
