"""Equality, `<` and its kin, the order of ORDER BY, and what counts as true."""

from collections.abc import Sequence

from ...store.columns.terms import TermType
from .numbers import common_types, promoted, widest
from .sql import (
    EMPTY,
    FALSE,
    GIVE_UP,
    NULL,
    TRUE,
    all_of,
    any_of,
    case,
    coalesce,
    infix,
    is_set,
    negation,
)
from .values import LITERALS, NATIVE, NODES, NUMBERS, STRINGS, SqlValue, TermPart, modelled, plain_day

_PLAIN = frozenset({TermType.STRING})
_MOMENT = frozenset({TermType.MOMENT})
_OTHER = frozenset({TermType.OTHER})
# These are equal to nothing but themselves.
_BY_IDENTITY = NODES | {TermType.TAGGED}
# ORDER BY keeps these apart, in this order. A plain day goes with the moments.
_RANKS = (
    frozenset({TermType.BLANK}),
    frozenset({TermType.IRI}),
    NUMBERS,
    _MOMENT,
    LITERALS - NUMBERS - _MOMENT,
)
_SORTED_BY_MEANING = "XMLSchema#(?i:date|time|g[ymd]|.*duration|double|float|decimal|integer)"


def same_term(left: SqlValue, right: SqlValue) -> str:
    """NULL where either is unbound."""
    if not left.types & right.types:
        return case((all_of([left.bound, right.bound]), FALSE))
    if left.only_type is right.only_type is TermType.INTEGER:
        return infix(left.part(TermPart.INTEGER), "=", right.part(TermPart.INTEGER))
    if left.has_id and right.has_id:
        return infix(left.id, "=", right.id)
    if left.types | right.types <= STRINGS:
        if left.lang == right.lang == EMPTY:
            return infix(left.text, "=", right.text)
        return infix(f"({left.lang} || '@' || {left.text})", "=", f"({right.lang} || '@' || {right.text})")
    return infix(left.id, "=", right.id)


def equal(left: SqlValue, right: SqlValue) -> str:
    if left.types | right.types <= NUMBERS:
        return _of_numbers(left, "=", right)
    same = same_term(left, right)
    unknown = any_of(
        _both(one, _OTHER, other, LITERALS - _BY_IDENTITY) for one, other in ((left, right), (right, left))
    )
    if unknown != FALSE:
        same = case((same, TRUE), (unknown, GIVE_UP), otherwise=same)
    days = infix(plain_day(left), "=", plain_day(right))
    return coalesce([_of_numbers(left, "=", right), days, same])


def is_among(value: SqlValue, members: Sequence[SqlValue]) -> str:
    if not members:
        return case((value.bound, FALSE))
    if all(_is_equal_by_id(value, member) for member in members):
        return infix(value.id, "IN", f"({', '.join(member.id for member in members)})")
    return any_of(equal(value, member) for member in members)


def _is_equal_by_id(value: SqlValue, member: SqlValue) -> bool:
    if not (member.certain and member.has_id):
        return False
    if member.types <= _BY_IDENTITY:
        return True
    return value.has_id and member.types <= STRINGS and not value.types & _OTHER


def compared(left: SqlValue, operator: str, right: SqlValue) -> str:
    """For <, <=, > and >=."""
    options = [_of_numbers(left, operator, right), infix(plain_day(left), operator, plain_day(right))]
    if left.types & STRINGS and right.types & STRINGS:
        texts = infix(left.text_if(STRINGS), operator, right.text_if(STRINGS))
        options.append(case((infix(left.lang, "=", right.lang), texts)))
    if left.types & right.types >= _MOMENT:
        options.append(infix(left.text_if(_MOMENT), operator, right.text_if(_MOMENT)))
    unknown = any_of(
        [
            _both(left, _OTHER, right, LITERALS - STRINGS),
            _both(right, _OTHER, left, LITERALS - STRINGS),
            _both(left, frozenset({TermType.BOOLEAN}), right, frozenset({TermType.BOOLEAN})),
        ]
    )
    options.append(case((unknown, GIVE_UP)))
    if left.types & right.types & NODES:
        # As in Oxigraph, a thing can be compared with itself.
        options.append(case((same_term(left, right), TRUE if "=" in operator else FALSE)))
    return coalesce(options)


def _of_numbers(left: SqlValue, operator: str, right: SqlValue) -> str:
    types = common_types(left, right)
    return coalesce(infix(promoted(left, type), operator, promoted(right, type)) for type in types)


def _both(
    left: SqlValue, left_types: frozenset[TermType], right: SqlValue, types: frozenset[TermType]
) -> str:
    if not left.types & left_types or not right.types & types:
        return FALSE
    return all_of([left.is_a(left_types), right.is_a(types)])


def truth(value: SqlValue) -> str:
    """The effective boolean value."""
    value = modelled(value)
    numbers = [infix(value.part(NATIVE[type]), "!=", "0") for type in sorted(value.types & NUMBERS)]
    return coalesce([value.part(TermPart.BOOLEAN), infix(value.text_if(_PLAIN), "!=", EMPTY), *numbers])


def sort_keys(value: SqlValue) -> list[str]:
    """Columns to sort by, NULL first. They tell any two terms apart."""
    if value.only_type in NATIVE:
        return [value.part(NATIVE[value.only_type])]
    keys = []
    ranks = [(rank, types) for rank, types in enumerate(_RANKS) if value.types & types]
    if len(ranks) > 1 or TermType.OTHER in value.types:
        branches = [(value.is_a(types), str(rank)) for rank, types in ranks]
        keys.append(case((is_set(plain_day(value)), str(_RANKS.index(_MOMENT))), *branches))
    keys += [widest(value), value.text, *_keys_after_text(value)]
    return [key for key in keys if key != NULL]


def _keys_after_text(value: SqlValue) -> list[str]:
    keys = []
    if TermType.OTHER in value.types:
        has_order = f"regexp_matches({value.part(TermPart.DATATYPE)}, '{_SORTED_BY_MEANING}')"
        unknown = all_of([value.is_a(_OTHER), has_order, negation(is_set(plain_day(value)))])
        keys.append(case((unknown, GIVE_UP), otherwise=EMPTY))
    if TermType.OTHER in value.types or (value.types & LITERALS - STRINGS and not value.only_type):
        keys.append(case((value.bound, value.part(TermPart.DATATYPE))))
    if TermType.TAGGED in value.types:
        # Oxigraph puts a text with no language after the same text with one.
        keys.append(case((value.bound, f"coalesce(nullif({value.lang}, ''), '~')")))
    return keys
