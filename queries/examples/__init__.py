"""The example queries: one .rq file each, named by the file.

A file starts with its titles (`# it: …`, `# en: …`) and its parameters (`# $artist iri: ulan:500115312`,
with the type and the default). The query has `$artist` where the value goes, and `?` for its variables.

A site with no data for those defaults gets its own. The `# sample:` lines are patterns, each matched from the
rows of the one before, and the commonest values that they bind are taken. The written defaults stay if those
lines match with them; or the `# needs:` lines, where there are some.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from ...base.errors import UsageError
from ...ontology.namespaces import PREFIXES, compact, expand

_HEADER = re.compile(r"# (?:(it|en|sample|needs)|\$(\w+) (iri|text|integer)): (.+)\n")
# A parameter; or one of the site's own IRIs, which a file gives relative to /sparql.
_SLOT = re.compile(r"\$(\w+)|<(id/[\w/-]+)>")
_PREFIX = re.compile(r"(?<![\w<:/])([a-z]+):")
_FORM = re.compile(r"^(SELECT|ASK|CONSTRUCT|DESCRIBE)\b", re.MULTILINE)
_LONGEST_VALUE = 1000


class Parameter(NamedTuple):
    name: str
    type: str
    default: str


@dataclass(frozen=True)
class Example:
    name: str
    titles: dict[str, str]
    parameters: dict[str, Parameter]
    form: str
    template: str
    sample: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()

    def query(self, base_url: str, values: Mapping[str, str] | None = None) -> str:
        """The query with its PREFIX lines. Each value becomes exactly one term, whatever is in it."""
        values = values or {}
        if unknown := sorted(set(values) - set(self.parameters)):
            known = ", ".join(self.parameters) or "none"
            raise UsageError(f"{self.name} has no parameter {unknown[0][:100]!r}. It takes: {known}.")
        terms = {
            name: _term(parameter, values.get(name, parameter.default), base_url)
            for name, parameter in self.parameters.items()
        }
        used = {*_PREFIX.findall(self.template), *(term.partition(":")[0] for term in terms.values())}
        head = "".join(f"PREFIX {prefix}: <{PREFIXES[prefix]}>\n" for prefix in sorted(used & set(PREFIXES)))
        body = _SLOT.sub(lambda slot: terms[slot[1]] if slot[1] else f"<{base_url}/{slot[2]}>", self.template)
        return head + body

    def summary(self) -> dict[str, object]:
        parameters = [parameter._asdict() for parameter in self.parameters.values()]
        return {"name": self.name, "titles": self.titles, "form": self.form, "parameters": parameters}


@cache
def examples() -> dict[str, Example]:
    return {file.stem: _read(file) for file in sorted(Path(__file__).parent.glob("*.rq"))}


def example(name: str) -> Example:
    if name not in examples():
        near = get_close_matches(name[:100], examples(), 1)
        remedy = f"Did you mean {near[0]}?" if near else "`ordito query --list` and /queries list them."
        raise UsageError(f"No example query is called {name[:100]!r}. {remedy}")
    return examples()[name]


def _read(file: Path) -> Example:
    text = file.read_text(encoding="utf-8")
    titles, parameters = {}, {}
    patterns: dict[str, list[str]] = {"sample": [], "needs": []}
    while line := _HEADER.match(text):
        if line[1] in patterns:
            patterns[line[1]].append(line[4])
        elif line[1]:
            titles[line[1]] = line[4]
        else:
            parameters[line[2]] = Parameter(line[2], line[3], line[4])
        text = text[line.end() :]
    form = _FORM.findall(text)[0]
    return Example(
        file.stem, titles, parameters, form, text, tuple(patterns["sample"]), tuple(patterns["needs"])
    )


def _term(parameter: Parameter, value: str, base_url: str) -> str:
    if len(value) > _LONGEST_VALUE:
        raise UsageError(f"{parameter.name} is longer than {_LONGEST_VALUE} characters. Shorten it.")
    try:
        if parameter.type == "integer":
            return str(int(value))
        return _iri(value.strip(), base_url) if parameter.type == "iri" else str(Literal(value))
    except ValueError:
        kind = {"iri": "an IRI", "integer": "a whole number", "text": "text"}[parameter.type]
        raise UsageError(
            f"{parameter.name} must be {kind}, such as {parameter.default}; {value[:100]!r} is not."
        ) from None


def _iri(value: str, base_url: str) -> str:
    """From a full IRI, one with a known prefix, or one of the site's paths."""
    value = value.removeprefix("<").removesuffix(">")
    node = NamedNode(base_url + value if value.startswith("/") else expand(value))
    short = compact(node.value)
    return short if short != node.value and re.fullmatch(r"[a-z]+:[A-Za-z0-9]+", short) else str(node)
