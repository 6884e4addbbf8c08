"""Pieces of SQL, as strings. NULL stands both for an unbound variable and for an expression's error."""

import re
from collections.abc import Iterable

NULL, TRUE, FALSE, EMPTY = "NULL", "true", "false", "''"
# Stops the statement when it meets a value that it was not written for. Oxigraph then takes over.
GIVE_UP = "error('a value that is not translated')"
_PARAMETER = re.compile(r"\$x([0-9a-f]*)")


class NotTranslated(Exception):
    """SQL is not known to give SPARQL's answer. The message ends "not translated, because it …"."""


def parameter(text: str) -> str:
    """A user's text. It stays in hexadecimal until `with_parameters`, so no SQL can be spelled with it."""
    return f"$x{text.encode().hex()}::VARCHAR" if text else EMPTY


def with_parameters(sql: str) -> tuple[str, list[str]]:
    """The SQL with numbered parameters, and their texts."""
    numbers: dict[str, int] = {}

    def numbered(found: re.Match[str]) -> str:
        return f"${numbers.setdefault(found[1], len(numbers) + 1)}"

    sql = _PARAMETER.sub(numbered, sql)
    return sql, [bytes.fromhex(digits).decode() for digits in numbers]


def case(*branches: tuple[str, str], otherwise: str = NULL) -> str:
    """The result of the first branch whose condition is true."""
    kept = []
    for condition, result in branches:
        if condition == TRUE:
            otherwise = result
            break
        if condition not in (FALSE, NULL):
            kept.append((condition, result))
    if all(result == otherwise for _, result in kept):
        return otherwise
    whens = " ".join(f"WHEN {condition} THEN {result}" for condition, result in kept)
    return f"CASE {whens} END" if otherwise == NULL else f"CASE {whens} ELSE {otherwise} END"


def coalesce(options: Iterable[str]) -> str:
    kept = [option for option in options if option != NULL]
    if len(kept) > 1:
        return f"coalesce({', '.join(kept)})"
    return kept[0] if kept else NULL


def all_of(conditions: Iterable[str]) -> str:
    return _connected(conditions, "AND", neutral=TRUE, decisive=FALSE)


def any_of(conditions: Iterable[str]) -> str:
    return _connected(conditions, "OR", neutral=FALSE, decisive=TRUE)


def _connected(conditions: Iterable[str], word: str, neutral: str, decisive: str) -> str:
    kept = [condition for condition in conditions if condition != neutral]
    if decisive in kept:
        return decisive
    if len(kept) > 1:
        return "(" + f" {word} ".join(kept) + ")"
    return kept[0] if kept else neutral


def negation(condition: str) -> str:
    return {TRUE: FALSE, FALSE: TRUE, NULL: NULL}.get(condition, f"(NOT {condition})")


def infix(left: str, operator: str, right: str) -> str:
    if NULL in (left, right):
        return NULL
    if left == right == EMPTY and operator == "=":
        return TRUE
    return f"({left} {operator} {right})"


def strict(template: str, *arguments: str) -> str:
    """Fills in a template that gives NULL if any argument is NULL."""
    return NULL if NULL in arguments else template.format(*arguments)


def is_set(sql: str) -> str:
    return FALSE if sql == NULL else f"({sql} IS NOT NULL)"


def id_list(ids: Iterable[int]) -> str:
    return "(" + ", ".join(f"{id}::UBIGINT" for id in ids) + ")"
