"""Guesses at the share of rows that a filter keeps."""

from math import prod

from ..syntax.tree import Call, Expression, Node, Operation, is_variable

_SEARCHES = frozenset({"CONTAINS", "REGEX", "STRSTARTS", "STRENDS"})


def is_unpredictable(node: Node) -> bool:
    if isinstance(node, Operation):
        return node.operators[0] in ("=", "<", ">") and all(map(is_variable, node.operands))
    return isinstance(node, Call) and node.name in _SEARCHES


def share_kept(expression: Expression) -> float:
    match expression:
        case Operation(("&&", *_), operands):
            return prod(map(share_kept, operands))
        case Operation(("||", *_), operands):
            return min(1, sum(map(share_kept, operands)))
        case Operation(("=" | "IN",), (Call("LANG"), _)):
            return 0.5
        case Operation(("=" | "IN",)):
            return 0.01
        case Operation(("!=" | "NOT IN",)) | Call("!"):
            return 0.9
        case Call(name) if name in _SEARCHES:
            return 0.01
    return 0.4
