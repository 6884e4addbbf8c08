"""XPath as operators write it: namespaces are optional, and nothing outside the record can be read."""

import re
from collections.abc import Mapping

from lxml import etree

_NAME = r"[^\W\d][\w.-]*"
_TOKEN = re.compile(
    rf"""(?P<literal>"[^"]*"|'[^']*'|\d+(?:\.\d*)?)|(?P<name>{_NAME}(?::(?:{_NAME}|\*))?|\*)"""
    r"(?P<call>\s*(?:\(|::))?|(?P<sign>\S)"
)
# XPath 1.0's functions and node tests. None of them opens a file or an address.
_FUNCTIONS = frozenset(
    [
        "boolean",
        "ceiling",
        "concat",
        "contains",
        "count",
        "false",
        "floor",
        "lang",
        "last",
        "local-name",
        "name",
        "namespace-uri",
        "node",
        "normalize-space",
        "not",
        "number",
        "position",
        "round",
        "starts-with",
        "string",
        "string-length",
        "substring",
        "substring-after",
        "substring-before",
        "sum",
        "text",
        "translate",
        "true",
    ]
)
_STEP = rf"(?:{_NAME}:)?(?:{_NAME}|\*)"
_RECORD = re.compile(rf"(?P<steps>(?:\.?//?)?(?:{_STEP}//?)*{_STEP})(?P<condition>\[.*\])?", re.DOTALL)


def compile_path(path: str, namespaces: Mapping[str, str]) -> etree.XPath:
    """Raises ValueError if it is not XPath, or could not be evaluated."""
    if path.lstrip().startswith(("..", "parent::", "ancestor")):
        raise ValueError(f'"{path}" leads out of the record (only the record\'s own elements can be read)')
    try:
        compiled = etree.XPath(
            _with_any_namespace(path, namespaces), namespaces=dict(namespaces), regexp=False
        )
        compiled(etree.Element("record"))
    except etree.XPathError as error:
        raise ValueError(f'"{path}" is not an XPath ({error})') from None
    return compiled


def _with_any_namespace(path: str, namespaces: Mapping[str, str]) -> str:
    # By XPath's own rule, a name that follows an operand is an operator: and, or, div, mod or *.
    after_operand = False

    def rewrite(token: re.Match[str]) -> str:
        nonlocal after_operand
        name, is_operator = token["name"], after_operand
        if not name:
            if token["sign"] == "$":
                raise ValueError(f'"{path}" has a variable, and a mapping has none')
            after_operand = bool(token["literal"]) or token["sign"] in ")]."
            return token[0]
        after_operand = not is_operator and not token["call"]
        if after_operand:
            return _name_test(name, namespaces)
        if not is_operator and token[0].endswith("(") and name not in _FUNCTIONS:
            raise ValueError(f'"{path}" calls {name}(), which is not one of the functions of XPath 1.0')
        return token[0]

    return _TOKEN.sub(rewrite, path)


def _name_test(name: str, namespaces: Mapping[str, str]) -> str:
    """With no prefix it is in any namespace. A prefix that the mapping does not declare is the file's own."""
    prefix, _, local = name.rpartition(":")
    if name == "*" or prefix == "xml" or prefix in namespaces:
        return name
    if local == "*":
        return f"*[starts-with(name(), '{prefix}:')]"
    return f"*[name()='{name}']" if prefix else f"*[local-name()='{name}']"


def plain_paths(expression: str) -> list[str]:
    """The runs of names in an expression: `a/b` and `c` in `concat(a/b, ' ', c)`."""
    without_literals = re.sub(r""""[^"]*"|'[^']*'""", " ", expression)
    return re.findall(rf"@?{_NAME}(?:/@?{_NAME})*+(?<![(])(?![\w.-]|\s*\()", without_literals)


class RecordPath:
    """Which elements are records. The steps are tested as the file streams by, the condition afterwards."""

    def __init__(self, path: str, namespaces: Mapping[str, str]) -> None:
        self.path = path = path.strip()
        found = _RECORD.fullmatch(path)
        if not found or _has_steps_after(found["condition"] or ""):
            raise ValueError(
                f'"{path}" is not a path to the records: write names parted by /, '
                "with any [condition] only on the last"
            )
        steps = found["steps"].removeprefix(".")
        last = steps.rpartition("/")[2]
        self._test = compile_path(f"self::{last}{found['condition'] or ''}", namespaces)
        if not found["steps"].startswith("/"):
            steps = "//" + steps.lstrip("/")
        self._pattern = re.compile(re.sub(rf"(//?)({_STEP})", _step_pattern, steps))

    def leads_to(self, names: str) -> bool:
        """`names` has the local names from the root down, as in /export/objects/object."""
        return bool(self._pattern.fullmatch(names))

    def accepts(self, element: etree._Element) -> bool:
        return bool(self._test(element))


def _has_steps_after(condition: str) -> bool:
    """True of `[@a]/b[@c]`, which only looks like one condition."""
    depth = 0
    for token in _TOKEN.finditer(condition):
        if not depth and token[0] != "[":
            return True
        depth += (token[0] == "[") - (token[0] == "]")
    return False


def _step_pattern(step: re.Match[str]) -> str:
    local = step[2].rpartition(":")[2]
    between = "(?:/[^/]+)*" if step[1] == "//" else ""
    return f"{between}/{'[^/]+' if local == '*' else re.escape(local)}"
