"""Regular expressions. To Oxigraph one that it cannot compile just matches nothing."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from pyoxigraph import Store

from ..guard import Refused
from ..syntax.terms import quote, unquote
from ..syntax.tree import Bind, Call, Expression, Node, Values, is_variable

_FLAGS_AT = {"REGEX": 2, "REPLACE": 3}
_ESCAPE = re.compile(r"\\.", re.DOTALL)
_SUBTRACTION = re.compile(r"\[[^\[\]]*[^\[\]-]-\[")
_IN_REPLACEMENT = re.compile(r"\\([\\$])|\$([0-9]+)")
_MOST_CHECKED = 200
_REMEDIES = {
    r"\(\?<?[=!]": 'look-ahead and look-behind are not supported. Write two tests: REGEX(?t, "a") && '
    '!REGEX(?t, "ab")',
    r"\\[1-9]": 'back-references are not supported. List the cases: "aa|bb|cc"',
    r"\\[icIC]|\\[pP]\{Is": r"XML's classes of characters are not supported. Use \\p{L} or \\p{Greek}",
}
_INVALID = (
    "it is invalid or too large. Check its brackets and repetitions, "
    r'write \\ before a sign that stands for itself, or use CONTAINS or the flag "q"'
)


def check_regexes(nodes: Sequence[Node]) -> None:
    """Refuses a pattern that is written in the query and cannot work."""
    checked = 0
    for node in nodes:
        if not isinstance(node, Call) or node.name not in _FLAGS_AT:
            continue
        flags = _text(node.arguments[-1]) if len(node.arguments) > _FLAGS_AT[node.name] else ""
        for pattern in _texts(node.arguments[1], nodes):
            if problem := _problem(pattern, flags or ""):
                raise Refused(f"The regular expression {quote(pattern[:200])} is refused: {problem}.")
            checked += 1
            if checked > _MOST_CHECKED:
                return


def _texts(pattern: Expression, nodes: Sequence[Node]) -> Iterator[str]:
    """The pattern; or for a variable, those that BIND and VALUES give it."""
    written = [pattern]
    for node in nodes if is_variable(pattern) else ():
        if isinstance(node, Bind) and node.variable == pattern:
            written.append(node.expression)
        elif isinstance(node, Values) and pattern in node.variables:
            written += [row[node.variables.index(pattern)] for row in node.rows]
    return filter(None, map(_text, written))


def _text(expression: Expression) -> str | None:
    if isinstance(expression, Call) and expression.name == "CONCAT":
        parts = [_text(argument) for argument in expression.arguments]
        return None if None in parts else "".join(map(str, parts))
    if isinstance(expression, str) and expression[0] == expression[-1] == '"':
        return unquote(expression)[0]
    return None


@lru_cache(maxsize=256)
def _problem(pattern: str, flags: str) -> str:
    if not _compiles("", flags):
        return f"its flags {quote(flags[:20])} are not among s, m, i, x and q"
    if not _compiles(pattern, flags):
        return next((remedy for sign, remedy in _REMEDIES.items() if re.search(sign, pattern)), _INVALID)
    if "q" not in flags and _SUBTRACTION.search(_ESCAPE.sub("x", pattern)):
        return "a subtraction of characters needs two hyphens here, as in [a-z--[aeiou]]"
    return ""


def _compiles(pattern: str, flags: str) -> bool:
    rows: Any = Store().query(f'SELECT (REGEX("", {quote(pattern)}, {quote(flags)}) AS ?matches) {{}}')
    return next(rows)[0] is not None


def mended_replacement(node: Node) -> Node:
    """Oxigraph reads `$1st` as a group named "1st", and does not know the escapes `\\$` and `\\\\`."""
    if not isinstance(node, Call) or node.name != "REPLACE":
        return node
    text, pattern, replacement, *flags = node.arguments
    written = _text(replacement)
    if written is None:
        return node
    if flags and "q" in (_text(flags[0]) or ""):
        mended = written.replace("$", "$$")
    else:
        mended = _IN_REPLACEMENT.sub(_in_oxigraphs_words, written)
    return node if mended == written else replace(node, arguments=(text, pattern, quote(mended), *flags))


def _in_oxigraphs_words(found: re.Match[str]) -> str:
    escaped, group = found.groups()
    return f"${{{group}}}" if group else escaped.replace("$", "$$")
