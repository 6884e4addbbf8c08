"""The functions on terms and dates, and casts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ...ontology.namespaces import RDF, XSD
from ...store.columns.terms import TermType
from . import lexical
from .comparisons import same_term
from .numbers import DECIMAL, DOUBLE, FLOAT, INTEGER, of_same_type, promoted, rounded
from .sql import GIVE_UP, NULL, NotTranslated, case, coalesce, infix, strict
from .strings import PLAIN, STRING_FUNCTIONS
from .values import (
    LITERALS,
    NUMBERS,
    SqlValue,
    TermPart,
    Types,
    choice,
    computed,
    first_bound,
    modelled,
    plain_day,
    string,
)

_IRI = frozenset({TermType.IRI})
# IRIs that are surely valid and absolute. Oxigraph judges the others.
_IRI_CHARACTER = "(?:[A-Za-z0-9._~!$&()*+,;=:@/?-]|%[0-9A-Fa-f]{{2}})"
_PLAIN_IRI = f"https?://[A-Za-z0-9.-]+(?::[0-9]+)?(?:/{_IRI_CHARACTER}*)?(?:#{_IRI_CHARACTER}*)?"
_NUMERALS = {
    INTEGER: "[+-]?[0-9]+",
    DECIMAL: r"[+-]?[0-9]{{1,18}}(?:\.[0-9]{{0,18}})?",
    DOUBLE: r"[+-]?[0-9]{{1,18}}(?:\.[0-9]*)?(?:[eE][+-]?[0-9])?",
}
_MAYBE_NUMERAL = r"(?i)[+-]?(?:[0-9]*\.?[0-9]*(?:e[+-]?[0-9]+)?|inf|infinity|nan)"
_NOW = "strftime(make_timestamp(epoch_us(now())), '%Y-%m-%dT%H:%M:%SZ')"
# Where each is in 2024-01-31T23:59:00Z.
_FIELDS = {"YEAR": "1:4", "MONTH": "6:7", "DAY": "9:10", "HOURS": "12:13", "MINUTES": "15:16"}


def boolean(condition: str) -> SqlValue:
    return computed(TermType.BOOLEAN, condition)


def _is_a(types: Types, value: SqlValue) -> SqlValue:
    return boolean(value.is_a(types))


def _str(value: SqlValue) -> SqlValue:
    certain = value.certain and TermType.BLANK not in value.types
    return string(value.text_if(LITERALS | _IRI), certain=certain)


def _lang(value: SqlValue) -> SqlValue:
    certain = value.certain and value.types <= LITERALS
    return string(case((value.is_a(LITERALS), value.lang)), certain=certain)


def _datatype(value: SqlValue) -> SqlValue:
    iri = case(
        (value.is_a(PLAIN), f"'{XSD}string'"),
        (value.is_a({TermType.TAGGED}), f"'{RDF}langString'"),
        (value.is_a(LITERALS), value.part(TermPart.DATATYPE)),
    )
    return computed(TermType.IRI, iri)


def _iri(value: SqlValue) -> SqlValue:
    if value.types == _IRI:
        return value
    template = f"CASE WHEN NOT regexp_full_match({{0}}, '{_PLAIN_IRI}') THEN {GIVE_UP} ELSE {{0}} END"
    made = computed(TermType.IRI, strict(template, value.text_if(PLAIN)))
    if value.types == PLAIN:
        return replace(made, certain=value.certain)
    return first_bound([computed(TermType.IRI, value.text_if(_IRI)), made])


def _with_lang(value: SqlValue, tag: SqlValue) -> SqlValue:
    valid = "regexp_full_match({0}, '[A-Za-z]{{2,3}}(?:-[A-Za-z]{{2}})?')"
    lang = strict(f"CASE WHEN NOT {valid} THEN {GIVE_UP} ELSE lower({{0}}) END", tag.text_if(PLAIN))
    return choice((infix(lang, "!=", "''"), string(value.text_if(PLAIN), lang)))


def _field(place: str, value: SqlValue) -> SqlValue:
    unknown = case((value.is_a({TermType.OTHER}), GIVE_UP))
    moment = coalesce([value.text_if(frozenset({TermType.MOMENT})), plain_day(value), unknown])
    return computed(INTEGER, strict(f"try_cast(({{}})[{place}] AS BIGINT)", moment))


def _parsed(type: TermType, value: SqlValue) -> str:
    """The number that a string spells. An unusual spelling is left to Oxigraph."""
    usual = f"regexp_full_match({{0}}, '{_NUMERALS[type]}')"
    unusual = f"regexp_full_match({{0}}, '{_MAYBE_NUMERAL}') AND {{0}} NOT IN ('', '-', '.')"
    branches = [(usual, lexical.value_of(type, "{0}"))]
    if type is not INTEGER:
        branches.append((unusual, GIVE_UP))
    return strict(case(*branches), value.text_if(PLAIN))


def _to_integer(value: SqlValue) -> SqlValue:
    value = modelled(value)
    floats = [strict("trunc({})::BIGINT", value.part(part)) for part in (TermPart.FLOAT, TermPart.DOUBLE)]
    whole = strict(f"({{}} // {lexical.ONE})::BIGINT", value.part(TermPart.DECIMAL))
    options = [value.part(TermPart.INTEGER), whole, *floats, _bit(value), _parsed(INTEGER, value)]
    return computed(INTEGER, coalesce(options))


def _to_decimal(value: SqlValue) -> SqlValue:
    if value.types & {FLOAT, DOUBLE}:
        raise NotTranslated("casts a floating-point number to a decimal")
    value = modelled(value)
    options = [promoted(value, DECIMAL), infix(_bit(value), "*", lexical.ONE), _parsed(DECIMAL, value)]
    return computed(DECIMAL, coalesce(options))


def _to_double(value: SqlValue) -> SqlValue:
    value = modelled(value)
    options = [promoted(value, DOUBLE), strict("({})::DOUBLE", _bit(value)), _parsed(DOUBLE, value)]
    return computed(DOUBLE, coalesce(options))


def _to_float(value: SqlValue) -> SqlValue:
    return computed(FLOAT, strict("({})::FLOAT", _to_double(value).part(TermPart.DOUBLE)))


def _bit(value: SqlValue) -> str:
    truth = value.part(TermPart.BOOLEAN)
    return NULL if truth == NULL else f"({truth})::BIGINT"


FUNCTIONS: dict[str, Callable[..., SqlValue]] = {
    **STRING_FUNCTIONS,
    **{name: partial(_field, place) for name, place in _FIELDS.items()},
    **{name: partial(rounded, name) for name in ("FLOOR", "CEIL", "ROUND")},
    "ABS": lambda value: of_same_type(value, lambda _: "abs({0})"),
    "-": lambda value: of_same_type(value, lambda _: "(- {0})"),
    "+": lambda value: of_same_type(value, lambda _: "{0}"),
    "BOUND": lambda value: computed(TermType.BOOLEAN, value.bound, certain=True),
    "COALESCE": lambda *values: first_bound(values),
    "SAMETERM": lambda left, right: boolean(same_term(left, right)),
    "ISIRI": partial(_is_a, _IRI),
    "ISURI": partial(_is_a, _IRI),
    "ISBLANK": partial(_is_a, frozenset({TermType.BLANK})),
    "ISLITERAL": partial(_is_a, LITERALS),
    "ISNUMERIC": lambda value: _is_a(NUMBERS, modelled(value)),
    "NOW": lambda: computed(TermType.MOMENT, _NOW, certain=True),
    "STR": _str,
    "LANG": _lang,
    "DATATYPE": _datatype,
    "IRI": _iri,
    "URI": _iri,
    "STRLANG": _with_lang,
    f"<{XSD}string>": _str,
    f"<{XSD}integer>": _to_integer,
    f"<{XSD}decimal>": _to_decimal,
    f"<{XSD}double>": _to_double,
    f"<{XSD}float>": _to_float,
}
