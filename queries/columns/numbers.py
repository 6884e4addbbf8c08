"""Arithmetic. Where a result overflows DuckDB stops, and Oxigraph takes over."""

from collections.abc import Callable

from ...store.columns.terms import TermType
from . import lexical
from .lexical import ONE
from .sql import GIVE_UP, NULL, TRUE, NotTranslated, all_of, coalesce, infix, is_set, strict
from .values import NATIVE, NUMBERS, UNBOUND, SqlValue, TermPart, choice, computed, modelled

INTEGER, DECIMAL, FLOAT, DOUBLE = sorted(NUMBERS)
_MAYBE_DATES = frozenset({TermType.MOMENT, TermType.OTHER})

# Both are taken in steps, so that no step needs more than 128 bits. Both cut off after 18 digits.
_PRODUCT = (
    f"({{0}} // {ONE} * {{1}} + {{0}} % {ONE} * ({{1}} // {ONE}) + {{0}} % {ONE} * ({{1}} % {ONE}) // {ONE})"
)
_QUOTIENT = "({0} * 1000000000 // {1} * 1000000000 + {0} * 1000000000 % {1} * 1000000000 // {1})"
_FLOAT_QUOTIENT = f"CASE WHEN {{1}} = 0 THEN {GIVE_UP} ELSE {{0}} / {{1}} END"
# SQL's remainder has the sign of the dividend.
_FLOOR = f"({{0}} - ({{0}} % {ONE} + {ONE}) % {ONE})"
_ROUNDINGS = {
    "FLOOR": (_FLOOR, "floor({0})"),
    "CEIL": (f"(-{_FLOOR.format('(-{0})')})", "ceil({0})"),
    "ROUND": (
        _FLOOR.format(f"({{0}} + {ONE} // 2)"),
        f"CASE WHEN {{0}} - floor({{0}}) = 0.5 AND {{0}} < 0 THEN {GIVE_UP} ELSE round({{0}}) END",
    ),
}


def promoted(value: SqlValue, type: TermType) -> str:
    """The number as one of that type. NULL if it is of a wider type, or is no number."""
    return coalesce(_converted(value, own, type) for own in sorted(value.types & NUMBERS) if own <= type)


def _converted(value: SqlValue, own: TermType, type: TermType) -> str:
    number = value.part(NATIVE[own])
    if own is type:
        return number
    if type is DECIMAL:
        return infix(number, "*", ONE)
    if own is DECIMAL:
        return lexical.value_of(type, value.text_if(frozenset({DECIMAL})))
    return f"({number})::{type.name}"


def common_types(left: SqlValue, right: SqlValue) -> list[TermType]:
    """Those to which two numbers may be promoted, narrowest first."""
    return sorted({max(one, other) for one in left.types & NUMBERS for other in right.types & NUMBERS})


def arithmetic(left: SqlValue, operator: str, right: SqlValue) -> SqlValue:
    if left.types & _MAYBE_DATES and right.types & _MAYBE_DATES:
        raise NotTranslated("computes with dates")
    left, right = modelled(left), modelled(right)
    types = common_types(left, right)
    branches = []
    for type in types:
        applies = all_of(is_set(promoted(operand, type)) for operand in (left, right))
        branches.append((TRUE if type is types[-1] else applies, _calculated(left, operator, right, type)))
    return choice(*branches)


def _calculated(left: SqlValue, operator: str, right: SqlValue, type: TermType) -> SqlValue:
    if operator == "/" and type in (INTEGER, DECIMAL):
        dividend = promoted(left, DECIMAL)
        if type is INTEGER or DECIMAL not in right.types:
            return computed(DECIMAL, strict("({} // nullif({}, 0))", dividend, right.part(TermPart.INTEGER)))
        return computed(DECIMAL, strict(_QUOTIENT, dividend, f"nullif({promoted(right, DECIMAL)}, 0)"))
    one, other = promoted(left, type), promoted(right, type)
    if operator == "/":
        return computed(type, strict(_FLOAT_QUOTIENT, one, other))
    if operator == "*" and type is DECIMAL:
        if DECIMAL not in right.types:
            return computed(type, infix(one, "*", right.part(TermPart.INTEGER)))
        if DECIMAL not in left.types:
            return computed(type, infix(left.part(TermPart.INTEGER), "*", other))
        return computed(type, strict(_PRODUCT, one, other))
    return computed(type, infix(one, operator, other))


def of_same_type(value: SqlValue, template: Callable[[TermType], str]) -> SqlValue:
    """A function of one number."""
    value = modelled(value)
    types = sorted(value.types & NUMBERS)
    branches = []
    for type in types:
        number = value.part(NATIVE[type])
        result = computed(type, strict(template(type), number))
        branches.append((TRUE if type is types[-1] else is_set(number), result))
    return choice(*branches) if branches else UNBOUND


def rounded(name: str, value: SqlValue) -> SqlValue:
    exact, floating = _ROUNDINGS[name]
    return of_same_type(value, lambda type: {INTEGER: "{0}", DECIMAL: exact}.get(type, floating))


def widest(value: SqlValue) -> str:
    """Any of its numbers, in one type of SQL."""
    types = value.types & NUMBERS
    if not types:
        return NULL
    return promoted(value, DOUBLE if FLOAT in types and len(types) > 1 else max(types))
