"""A tree as SPARQL text that reads only one way: full IRIs, spaces between tokens, no comments."""

from .tree import (
    Aggregate,
    Bind,
    Block,
    Call,
    Element,
    Exists,
    Expression,
    Filter,
    Group,
    Operation,
    Path,
    Query,
    Select,
    Triple,
    Union,
    Values,
)


def write(query: Query) -> str:
    select = query.select
    lines = [f"BASE <{query.base}>"] if query.base else []
    if query.form == "CONSTRUCT":
        lines.append("CONSTRUCT " + _group(Group(query.template), ""))
    else:
        lines.append("ASK" if query.form == "ASK" else _head(query.form, select))
    lines += [f"{keyword} {iri}" for keyword, iri in query.dataset]
    return "\n".join([*lines, _body(select, "")])


def write_element(element: Element, indent: str = "") -> str:
    match element:
        case Triple(subject, predicate, value, graph):
            triple = f"{subject} {_path(predicate)} {value} ."
            return f"GRAPH {graph} {{ {triple} }}" if graph else triple
        case Block(keyword, group, name):
            return f"{keyword} {name + ' ' if name else ''}{_group(group, indent)}"
        case Filter(expression):
            return f"FILTER ({_expression(expression)})"
        case Bind():
            return "BIND " + _member(element)
        case Group():
            return _group(element, indent)
        case Union(branches):
            return " UNION ".join([_group(branch, indent) for branch in branches])
        case Values(variables, rows):
            data = " ".join([f"({' '.join(row)})" for row in rows])
            return f"VALUES ({' '.join(variables)}) {{ {data} }}"
        case Select():
            return f"{{ {_head('SELECT', element)} {_body(element, indent)} }}"


def _group(group: Group, indent: str) -> str:
    inner = indent + "  "
    lines = [write_element(element, inner) for element in group.elements]
    if len(lines) == 1 and isinstance(group.elements[0], Select):
        return lines[0]
    if len(lines) == 1 and "\n" not in lines[0]:
        return f"{{ {lines[0]} }}"
    return "{" + "".join([f"\n{inner}{line}" for line in lines]) + f"\n{indent}}}"


def _head(keyword: str, select: Select) -> str:
    members = [m if isinstance(m, str) else _member(m) for m in select.projection or ("*",)]
    return " ".join(filter(None, [keyword, select.modifier, *members]))


def _body(select: Select, indent: str) -> str:
    words = ["WHERE", _group(select.where, indent)]
    if select.group_by:
        words += ["GROUP BY", *[_member(key) for key in select.group_by]]
    if select.having:
        words += ["HAVING", *[f"({_expression(condition)})" for condition in select.having]]
    if select.order_by:
        words.append("ORDER BY")
        words += [
            f"{'DESC' if o.descending else 'ASC'}({_expression(o.expression)})" for o in select.order_by
        ]
    if select.limit is not None:
        words.append(f"LIMIT {select.limit}")
    if select.offset:
        words.append(f"OFFSET {select.offset}")
    if select.values:
        words.append(write_element(select.values))
    return " ".join(words)


def _member(member: Bind | Expression) -> str:
    if isinstance(member, Bind):
        return f"({_expression(member.expression)} AS {member.variable})"
    return member if isinstance(member, str) and member[0] == "?" else f"({_expression(member)})"


def _expression(expression: Expression) -> str:
    match expression:
        case str():
            return expression
        case Operation(operators, operands):
            words = [_operand(operands[0])]
            for operator, operand in zip(operators, operands[1:], strict=True):
                words += [operator, _operand(operand)]
            return " ".join(words)
        case Call(name, arguments):
            return f"{name}({', '.join([_expression(argument) for argument in arguments])})"
        case Aggregate(name, argument, distinct, separator):
            tail = f" ; SEPARATOR = {separator}" if separator else ""
            return f"{name}({'DISTINCT ' if distinct else ''}{_expression(argument)}{tail})"
        case Exists(group, negated):
            return f"{'NOT ' if negated else ''}EXISTS {_group(group, '  ')}"


def _operand(expression: Expression) -> str:
    text = _expression(expression)
    return f"({text})" if isinstance(expression, Operation) else text


def _path(path: Path | str) -> str:
    if isinstance(path, str):
        return path
    if path.operator == "!":
        return f"!({' | '.join([_path(part) for part in path.parts])})"
    parts = [part if isinstance(part, str) else f"({_path(part)})" for part in path.parts]
    if path.operator in "/|":
        return f" {path.operator} ".join(parts)
    return "^" + parts[0] if path.operator == "^" else parts[0] + path.operator
