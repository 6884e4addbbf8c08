"""Between a number and its text, which is written as Oxigraph writes it.

A decimal is a 128-bit integer that counts units of 10^-18, as in Oxigraph. DuckDB's own would be divided as
doubles.
"""

from ...store.columns.terms import TermType
from .sql import GIVE_UP, strict

ONE = f"{10**18}::HUGEINT"

_DECIMAL_TEXT = (
    "(CASE WHEN {0} < 0 THEN '-' ELSE '' END || (abs({0}) // ONE)::VARCHAR"
    " || rtrim(rtrim('.' || lpad((abs({0}) % ONE)::BIGINT::VARCHAR, 18, '0'), '0'), '.'))"
).replace("ONE", ONE)
# DuckDB writes an exponent for very large and very small numbers, and Oxigraph never does.
_FLOAT_TEXT = (
    f"CASE WHEN regexp_matches(({{0}})::VARCHAR, '[en]') THEN {GIVE_UP} "
    r"ELSE regexp_replace(({0})::VARCHAR, '\.0$', '') END"
)
_TEXTS = {
    TermType.INTEGER: "({0})::VARCHAR",
    TermType.DECIMAL: _DECIMAL_TEXT,
    TermType.FLOAT: _FLOAT_TEXT,
    TermType.DOUBLE: _FLOAT_TEXT,
    TermType.BOOLEAN: "({0})::VARCHAR",
}
_VALUES = {
    TermType.INTEGER: "try_cast({0} AS BIGINT)",
    TermType.DECIMAL: (
        f"(try_cast(split_part({{0}}, '.', 1) AS BIGINT) * {ONE} + CASE WHEN {{0}} ^@ '-' THEN -1 ELSE 1 END"
        " * try_cast(rpad(split_part({0}, '.', 2), 18, '0') AS BIGINT))"
    ),
    TermType.FLOAT: "try_cast({0} AS FLOAT)",
    TermType.DOUBLE: "try_cast({0} AS DOUBLE)",
    TermType.BOOLEAN: "({0} = 'true')",
}


def text_of(type: TermType, value: str) -> str:
    return strict(_TEXTS.get(type, "{0}"), value)


def value_of(type: TermType, text: str) -> str:
    """The text must be well formed."""
    return strict(_VALUES[type], text)
