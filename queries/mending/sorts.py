"""What sort of term an expression gives, as far as the query alone tells. Most need no mending."""

from enum import Flag, auto

from ...ontology.namespaces import XSD
from ..syntax.scope import certain, columns
from ..syntax.tree import (
    UNDEF,
    Aggregate,
    Bind,
    Block,
    Call,
    Element,
    Exists,
    Expression,
    Group,
    Operation,
    Select,
    Triple,
    Union,
    Values,
    is_iri,
    is_variable,
)


class TermSort(Flag):
    NONE = 0
    NODE = auto()
    INTEGER = auto()
    FRACTION = auto()
    TEXT = auto()
    BOOLEAN = auto()
    OTHER = auto()
    NUMBER = INTEGER | FRACTION
    ANY = NODE | NUMBER | TEXT | BOOLEAN | OTHER


_FUNCTIONS = {
    TermSort.NODE: "IRI URI BNODE DATATYPE UUID",
    TermSort.INTEGER: f"COUNT STRLEN YEAR MONTH DAY HOURS MINUTES <{XSD}integer>",
    TermSort.NUMBER: f"SUM AVG ABS CEIL FLOOR ROUND RAND SECONDS <{XSD}decimal> <{XSD}double> <{XSD}float>",
    TermSort.TEXT: f"""GROUP_CONCAT STR LANG UCASE LCASE CONCAT SUBSTR REPLACE STRBEFORE STRAFTER STRLANG TZ
        ENCODE_FOR_URI STRUUID MD5 SHA1 SHA256 SHA384 SHA512 <{XSD}string>""",
    TermSort.BOOLEAN: """! BOUND ISIRI ISURI ISBLANK ISLITERAL ISNUMERIC LANGMATCHES CONTAINS STRSTARTS
        STRENDS SAMETERM REGEX""",
}
_RESULTS = {name: sort for sort, names in _FUNCTIONS.items() for name in names.split()}


def sort_of(expression: Expression, select: Select | None = None) -> TermSort:
    """`select` is the query in whose clauses the expression stands; without it a variable may be anything."""
    match expression:
        case str():
            return _of_term(expression, select)
        case Call("COALESCE", choices) | Call("IF", (_, *choices)):
            return _either([sort_of(choice, select) for choice in choices])
        case Aggregate("MIN" | "MAX" | "SAMPLE", argument):
            return sort_of(argument, select and Select(select.where))
        case Call("+" | "-", (operand,)):
            return sort_of(operand, select) & (TermSort.NUMBER | TermSort.OTHER)
        case Call(name) | Aggregate(name):
            return _RESULTS.get(name, TermSort.ANY)
        case Operation():
            return _of_operation(expression, select)
        case Exists():
            return TermSort.BOOLEAN


def is_uniform(sort: TermSort) -> bool:
    """Whether Oxigraph compares any two such terms in one consistent way."""
    return any(sort in alike for alike in (TermSort.NODE, TermSort.NUMBER, TermSort.TEXT, TermSort.BOOLEAN))


def _either(sorts: list[TermSort]) -> TermSort:
    found = TermSort.NONE
    for sort in sorts:
        found |= sort
    return found


def _of_term(term: str, select: Select | None) -> TermSort:
    if not is_variable(term):
        return _of_constant(term)
    return _of_column(term, select) if select else TermSort.ANY


def _of_constant(term: str) -> TermSort:
    if is_iri(term):
        return TermSort.NODE
    if term.isdigit():
        return TermSort.INTEGER
    if term[0] in ".0123456789":
        return TermSort.FRACTION
    if term in ("true", "false"):
        return TermSort.BOOLEAN
    return TermSort.TEXT if term[0] == '"' and term[-1] != ">" else TermSort.ANY


def _of_operation(operation: Operation, select: Select | None) -> TermSort:
    if operation.operators[0] not in ("+", "-", "*", "/"):
        return TermSort.BOOLEAN
    sorts = [sort_of(operand, select) for operand in operation.operands]
    if _either(sorts) in TermSort.INTEGER and "/" not in operation.operators:
        return TermSort.INTEGER
    # Dates and durations can be added and subtracted, but not to or from a number.
    if operation.operators[0] in "*/" or any(sort in TermSort.NUMBER for sort in sorts):
        return TermSort.NUMBER
    return TermSort.NUMBER | TermSort.OTHER


def _of_column(variable: str, select: Select) -> TermSort:
    members = select.projection or ()
    for at, member in enumerate(members):
        if isinstance(member, Bind) and member.variable == variable:
            before = Select(select.where, members[:at], group_by=select.group_by, values=select.values)
            return sort_of(member.expression, before)
    for key in select.group_by:
        if isinstance(key, Bind) and key.variable == variable:
            return sort_of(key.expression)
    sort = _bound_by(select.where, variable)
    return sort | _bound_by(select.values, variable) if select.values else sort


def _bound_by(element: Element, variable: str) -> TermSort:
    match element:
        case Triple():
            return _bound_by_triple(element, variable)
        case Group(elements):
            return _bound_by_group(elements, variable)
        case Union(branches):
            return _either([_bound_by(branch, variable) for branch in branches])
        case Block(keyword, group, name) if keyword != "MINUS":
            return TermSort.NODE if name == variable else _bound_by(group, variable)
    return _assigned_by(element, variable)


def _assigned_by(element: Element, variable: str) -> TermSort:
    match element:
        case Bind(expression, name) if name == variable:
            return sort_of(expression)
        case Values(variables, rows) if variable in variables:
            at = variables.index(variable)
            return _either([_of_constant(row[at]) for row in rows if row[at] != UNDEF])
        case Select() if element.projection is None or variable in columns(element):
            return _of_column(variable, element)
    return TermSort.NONE


def _bound_by_triple(triple: Triple, variable: str) -> TermSort:
    if variable in (triple.predicate, triple.graph):
        return TermSort.NODE
    # A path may start from a literal.
    if variable == triple.subject and isinstance(triple.predicate, str):
        return TermSort.NODE
    may_hold_it = any(end == variable or end.startswith("<<") for end in (triple.subject, triple.object))
    return TermSort.ANY if may_hold_it else TermSort.NONE


def _bound_by_group(elements: tuple[Element, ...], variable: str) -> TermSort:
    sorts = [_bound_by(element, variable) for element in elements]
    for element, sort in zip(elements, sorts, strict=True):
        if sort is TermSort.NODE and variable in certain(element):
            return sort
    return _either(sorts)
