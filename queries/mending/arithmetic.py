"""Products and quotients of decimals, and casts to the narrower kinds of integer.

Oxigraph gives no value where a product has more than 18 decimal places, and for many divisions by a fraction.
Those, and only those, are worked out again by the functions here.
"""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import TypeGuard

from pyoxigraph import Literal, NamedNode

from ...ontology.namespaces import XSD
from ..syntax.editing import edit, edit_inside
from ..syntax.tree import Aggregate, Call, Exists, Expression, Node, Operation
from .sorts import TermSort, sort_of

_PRODUCT = NamedNode("urn:x-ordito:product")
_STEPS = {"*": operator.mul, "/": operator.truediv}
_PLACES = 18
_DECIMAL = NamedNode(XSD + "decimal")
_INTEGER = NamedNode(XSD + "integer")
# Narrowest first.
_TYPES = [_INTEGER, _DECIMAL, NamedNode(XSD + "float"), NamedNode(XSD + "double")]
# Oxigraph's integers have 64 bits.
_RANGES = {
    "long": range(-(2**63), 2**63),
    "int": range(-(2**31), 2**31),
    "short": range(-(2**15), 2**15),
    "byte": range(-(2**7), 2**7),
    "unsignedLong": range(2**63),
    "unsignedInt": range(2**32),
    "unsignedShort": range(2**16),
    "unsignedByte": range(2**8),
    "nonNegativeInteger": range(2**63),
    "positiveInteger": range(1, 2**63),
    "nonPositiveInteger": range(-(2**63), 1),
    "negativeInteger": range(-(2**63), 0),
}
_CASTS = {f"<{XSD}{name}>" for name in _RANGES}


def needs_arithmetic(node: Node) -> bool:
    return _may_fail(node) or (isinstance(node, Call) and node.name in _CASTS)


def mended_arithmetic(node: Node) -> Node | None:
    """A change for `edit`."""
    if isinstance(node, Call) and node.name in _CASTS:
        integer = Call(f"<{XSD}integer>", node.arguments)
        return Call(node.name, (edit_inside(integer, mended_arithmetic),))
    if isinstance(node, Operation) and _may_fail(node):
        return Call("COALESCE", (edit_inside(node, mended_arithmetic), edit(node, _exactly)))
    return None


def _may_fail(node: Node) -> bool:
    """Multiplying or dividing by an integer is safe."""
    if not isinstance(node, Operation) or node.operators[0] not in _STEPS:
        return False
    whole = sort_of(node.operands[0]) is TermSort.INTEGER
    for sign, operand in zip(node.operators, node.operands[1:], strict=True):
        by_integer = sort_of(operand) is TermSort.INTEGER
        if not by_integer and (sign == "/" or not whole):
            return True
        whole = whole and by_integer and sign == "*"
    return False


def _exactly(node: Node) -> Node | None:
    if isinstance(node, Aggregate | Exists) or (isinstance(node, Call) and node.name in _CASTS):
        return edit(node, mended_arithmetic)
    if not isinstance(node, Operation) or not _may_fail(node):
        return None
    # One call for the whole run, since a call for each step would nest as deep as the run is long.
    operands: list[Expression] = [edit(operand, _exactly) for operand in node.operands]
    return Call(str(_PRODUCT), (f'"{"".join(node.operators)}"', *operands))


def arithmetic_functions() -> dict[NamedNode, Callable[..., Literal | None]]:
    casts = {NamedNode(XSD + name): partial(_within, allowed) for name, allowed in _RANGES.items()}
    return {_PRODUCT: _product, **casts}


def _within(allowed: range, integer: Literal) -> Literal | None:
    return integer if int(integer.value) in allowed else None


def _is_number(term: object) -> TypeGuard[Literal]:
    return isinstance(term, Literal) and term.datatype in _TYPES


def _product(signs: Literal, *terms: object) -> Literal | None:
    """`signs` has a * or / for each term after the first."""
    numbers = list(filter(_is_number, terms))
    if len(numbers) < len(terms):
        return None
    datatype = max([number.datatype for number in numbers], key=_TYPES.index)
    texts = [number.value for number in numbers]
    try:
        if datatype not in (_INTEGER, _DECIMAL):
            return Literal(_float_text(signs.value, list(map(float, texts))), datatype=datatype)
        units = _units(signs.value, list(map(Fraction, texts)))
    except (ValueError, ZeroDivisionError):
        return None
    return _exact_literal(units, is_integer=datatype == _INTEGER and "/" not in signs.value)


def _exact_literal(units: int, is_integer: bool) -> Literal | None:
    """None if it is too large for Oxigraph."""
    whole, places = divmod(abs(units), 10**_PLACES)
    sign = "-" if units < 0 else ""
    if is_integer:
        return Literal(f"{sign}{whole}", datatype=_INTEGER) if whole < 2**63 else None
    return Literal(f"{sign}{whole}.{places:018}", datatype=_DECIMAL) if abs(units) < 2**127 else None


def _units(signs: str, numbers: list[Fraction]) -> int:
    """The result in units of the last decimal place. Each step is cut off there, as Oxigraph's are."""
    units = int(numbers[0] * 10**_PLACES)
    for sign, number in zip(signs, numbers[1:], strict=True):
        units = int(_STEPS[sign](units, number))
    return units


def _float_text(signs: str, numbers: list[float]) -> str:
    result = numbers[0]
    for sign, number in zip(signs, numbers[1:], strict=True):
        result = _STEPS[sign](result, number)
    return repr(result).replace("inf", "INF").replace("nan", "NaN")
