"""Aggregates. Each skips a missing value; a type error leaves it unbound."""

from collections.abc import Sequence
from dataclasses import replace

from ...store.columns.terms import TermType
from ..syntax.tree import Aggregate, is_variable
from .comparisons import sort_keys
from .constants import plain_text
from .numbers import INTEGER, arithmetic, promoted
from .sql import EMPTY, FALSE, NULL, TRUE, NotTranslated, all_of, case, negation, parameter
from .values import NATIVE, NUMBERS, UNBOUND, SqlValue, TermPart, choice, computed, modelled, string

_ZERO = computed(INTEGER, "0::BIGINT", certain=True)


def count_rows(variables: Sequence[SqlValue], *, distinct: bool) -> SqlValue:
    if not distinct:
        return computed(INTEGER, "count(*)", certain=True)
    columns = [column for value in variables for column in value.identity()]
    return computed(INTEGER, f"count(DISTINCT row({', '.join(['1', *columns])}))", certain=True)


def aggregated(aggregate: Aggregate, value: SqlValue, inputs: Sequence[SqlValue], order: str) -> SqlValue:
    """`inputs` are the variables in its argument. `order` is that of the rows, if they have one."""
    result = _of_bound_values(aggregate, value, order)
    if aggregate.name in ("COUNT", "SAMPLE") or is_variable(aggregate.argument):
        return result
    # With all its variables bound, an expression that has no value has a type error.
    failed = all_of([negation(value.bound), *[variable.bound for variable in inputs]])
    return choice((_any(failed), UNBOUND), (TRUE, result))


def _of_bound_values(aggregate: Aggregate, value: SqlValue, order: str) -> SqlValue:
    match aggregate.name:
        case "COUNT":
            return _count(value, aggregate.distinct)
        case "SUM":
            return _sum(value, aggregate.distinct)
        case "AVG":
            return _average(value, aggregate.distinct)
        case "GROUP_CONCAT":
            return _concatenation(aggregate, value, order)
    return replace(_one_of(aggregate.name, value, order), certain=False)


def _count(value: SqlValue, distinct: bool) -> SqlValue:
    if not value.types:
        return computed(INTEGER, "(0 * count(*))", certain=True)
    counted = "*"
    if distinct:
        columns = value.identity()
        counted = f"DISTINCT {columns[0]}" if len(columns) == 1 else f"DISTINCT row({', '.join(columns)})"
        if len(columns) == 1:
            return computed(INTEGER, f"count({counted})", certain=True)
    return computed(INTEGER, f"count({counted}){_only(value.bound)}", certain=True)


def _only(condition: str) -> str:
    return "" if condition == TRUE else f" FILTER ({condition})"


def _any(condition: str) -> str:
    return FALSE if condition in (FALSE, NULL) else f"(count(*){_only(condition)} > 0)"


def _sum(value: SqlValue, distinct: bool) -> SqlValue:
    value = modelled(value)
    types = sorted(value.types & NUMBERS, reverse=True)
    if distinct and len(types) > 1:
        raise NotTranslated("sums distinct numbers of several types")
    branches = []
    if not value.types <= NUMBERS:
        branches.append((_any(negation(value.is_a(NUMBERS))), UNBOUND))
    # The sum has the widest type that occurs in the group.
    for type in types:
        total = f"sum({'DISTINCT ' * distinct}{promoted(value, type)})"
        if type is not TermType.DECIMAL:
            total += "::BIGINT" if type is INTEGER else f"::{type.name}"
        branches.append((f"(count({value.part(NATIVE[type])}) > 0)", computed(type, total)))
    return choice(*branches, (TRUE, _ZERO), certain=value.types <= NUMBERS)


def _average(value: SqlValue, distinct: bool) -> SqlValue:
    count = _count(value, distinct)
    mean = arithmetic(_sum(value, distinct), "/", count)
    return choice((f"({count.part(TermPart.INTEGER)} = 0)", _ZERO), (TRUE, mean))


def _one_of(name: str, value: SqlValue, order: str) -> SqlValue:
    """MIN, MAX or SAMPLE. The sample is the same in every run, so that the pages of a result fit."""
    if not value.types:
        return UNBOUND
    if name == "SAMPLE" and order:
        template = f"first({{}} ORDER BY {order}){_only(value.bound)}"
        return replace(value, read=lambda part: template.format(value.part(part)))
    function = "max" if name == "MAX" else "min"
    if value.only_type in NATIVE:
        return computed(value.only_type, f"{function}({value.part(NATIVE[value.only_type])})")
    keys = [value.id] if name == "SAMPLE" and value.has_id else sort_keys(value)
    key = keys[0]
    if len(keys) > 1:
        key = case(
            (value.bound, f"""create_sort_key({", ".join(f"{key}, 'ASC NULLS FIRST'" for key in keys)})""")
        )

    def read(part: TermPart) -> str:
        sql = value.part(part)
        return f"{function}({key})" if sql == key else f"arg_{function}_null({sql}, {key})"

    return replace(value, read=read)


def _concatenation(aggregate: Aggregate, value: SqlValue, order: str) -> SqlValue:
    if not value.types:
        return string(EMPTY, certain=True)
    separator = parameter(plain_text(aggregate.separator or '" "') or "")
    if not aggregate.distinct:
        sorting = f" ORDER BY {order}" if order else ""
        joined = f"string_agg({value.text}, {separator}{sorting})"
    elif order:
        raise NotTranslated("concatenates distinct values in the order of a subquery")
    else:
        joined = _distinct_texts(value, separator)
    text = string(f"coalesce({joined}, {EMPTY})", certain=True)
    if TermType.BLANK not in value.types:
        return text
    return choice((_any(value.is_a({TermType.BLANK})), UNBOUND), (TRUE, text))


def _distinct_texts(value: SqlValue, separator: str) -> str:
    if value.only_type and value.only_type is not TermType.TAGGED:
        return f"string_agg(DISTINCT {value.text}, {separator})"
    # Two terms may have the same text.
    terms = f"list(DISTINCT {{'text': {value.text}, 'id': {value.id}}}){_only(value.bound)}"
    return f"array_to_string(list_transform({terms}, lambda term: term.text), {separator})"
