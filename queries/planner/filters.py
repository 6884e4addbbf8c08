"""What a FILTER says about the values of one variable."""

import re
from collections.abc import Iterable

from ..syntax.tree import Call, Exists, Expression, Filter, Operation, is_iri, is_variable, walk

_WHOLE = re.compile(r"[0-9]{1,18}")
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}
_FAR = 10**18


def listed_iris(filters: Iterable[Filter]) -> dict[str, tuple[str, ...]]:
    """Variables that must be one of some IRIs. For IRIs, unlike literals, `=` means the same term."""
    found = {}
    for condition in filters:
        if choice := _one_of(condition.expression):
            found[choice[0]] = tuple(dict.fromkeys(choice[1]))
    return found


def _one_of(expression: Expression) -> tuple[str, list[str]] | None:
    match expression:
        case Operation(("=",), (str(one), str(other))) | Call("SAMETERM", (str(one), str(other))):
            variable, iri = (one, other) if is_variable(one) else (other, one)
            return (variable, [iri]) if is_variable(variable) and is_iri(iri) else None
        case Operation(("IN",), (str(variable), Call(_, members))) if is_variable(variable) and members:
            return (variable, list(map(str, members))) if all(map(is_iri, members)) else None
        case Operation(("||", *_), operands):
            choices = [choice for choice in map(_one_of, operands) if choice]
            if len(choices) == len(operands) and len({variable for variable, _ in choices}) == 1:
                return choices[0][0], [iri for _, iris in choices for iri in iris]
    return None


def integer_ranges(filters: Iterable[Filter]) -> dict[str, range]:
    """For each variable compared with whole numbers, the integers that pass."""
    found: dict[str, range] = {}
    for condition in filters:
        match condition.expression:
            case Operation((operator,), (left, right)) if operator in _MIRRORED:
                if not is_variable(left):
                    left, operator, right = right, _MIRRORED[operator], left
                if isinstance(left, str) and is_variable(left) and (bound := _whole(right)) is not None:
                    low = {">": bound + 1, ">=": bound, "=": bound}.get(operator, -_FAR)
                    stop = {"<": bound, "<=": bound + 1, "=": bound + 1}.get(operator, _FAR)
                    before = found.get(left, range(low, stop))
                    found[left] = range(max(low, before.start), min(stop, before.stop))
    return found


def _whole(expression: Expression) -> int | None:
    match expression:
        case str() if _WHOLE.fullmatch(expression):
            return int(expression)
        case Call("-", (str(digits),)) if _WHOLE.fullmatch(digits):
            return -int(digits)
    return None


def reads_text(condition: Filter) -> bool:
    """Whether it makes Oxigraph fetch a term's text, which costs a good part of a lookup."""
    return any(
        (isinstance(node, Call) and node.name not in ("", "!", "-", "BOUND", "SAMETERM"))
        or (isinstance(node, str) and node[0] == '"')
        for node in walk(condition)
    )


def passing_share(condition: Filter) -> float:
    """A guess. Erring low leads to lookups, as in Oxigraph's own plan; erring high, to needless scans."""
    match condition.expression:
        case Call("!") | Operation(("!=" | "NOT IN",)) | Exists():
            return 1
        case Operation(("<" | "<=" | ">" | ">=",)):
            return 0.3
    return 1 if tests_language(condition) else 0.02


def tests_language(condition: Filter) -> bool:
    """Such a filter chooses among labels; it seldom removes the thing that has them."""
    calls = {node.name for node in walk(condition) if isinstance(node, Call)}
    return "LANG" in calls and calls <= {"LANG", "LANGMATCHES", ""}
