"""Expressions written as SPARQL, with variables that stand for parts of the user's query."""

from functools import cache

from ...ontology.namespaces import PREFIXES
from ..syntax.parser import parse
from ..syntax.tree import Aggregate, Call, Expression, Filter, Operation

# An expression with no value.
ERROR = Call("COALESCE", ())


def expression(template: str, **parts: Expression) -> Expression:
    """`expression("?a + 1", a=part)` is the tree of the sum. `?error` has no value."""
    return _filled(_parsed(template), {f"?{name}": part for name, part in parts.items()} | {"?error": ERROR})


@cache
def _parsed(template: str) -> Expression:
    (condition,) = parse(f"ASK {{ FILTER ({template}) }}", PREFIXES).select.where.elements
    assert isinstance(condition, Filter)
    return condition.expression


def _filled(node: Expression, parts: dict[str, Expression]) -> Expression:
    match node:
        case str():
            return parts.get(node, node)
        case Call(name, arguments):
            return Call(name, tuple([_filled(argument, parts) for argument in arguments]))
        case Operation(operators, operands):
            return Operation(operators, tuple([_filled(operand, parts) for operand in operands]))
        case Aggregate(name, argument, distinct, separator):
            return Aggregate(name, _filled(argument, parts), distinct, separator)
    return node
