"""Which variables a pattern binds. Those inside a triple term, `<<( ?s ?p ?o )>>`, are not seen."""

from .tree import (
    UNDEF,
    Bind,
    Block,
    Element,
    Group,
    Node,
    Select,
    Triple,
    Union,
    Values,
    is_variable,
    walk,
)


def mentioned(*nodes: Node) -> set[str]:
    """Every variable that is written anywhere inside."""
    return {node for node in walk(*nodes) if isinstance(node, str) and node[0] == "?"}


def possible(*elements: Element) -> set[str]:
    """The variables in scope after the elements: those that some solution may bind."""
    found: set[str] = set()
    for element in elements:
        match element:
            case Triple():
                found |= _of_triple(element)
            case Group(inner) | Union(inner):
                found |= possible(*inner)
            case Block(keyword, group, name) if keyword != "MINUS":
                found |= possible(group) | ({name} if name and is_variable(name) else set())
            case Bind(_, variable):
                found.add(variable)
            case Values(variables):
                found.update(variables)
            case Select():
                found.update(columns(element))
    return found


def certain(*elements: Element) -> set[str]:
    """Variables that every solution binds. It errs towards too few."""
    found: set[str] = set()
    for element in elements:
        match element:
            case Triple():
                found |= _of_triple(element)
            case Group(inner) | Block("LATERAL", Group(inner)):
                found |= certain(*inner)
            case Block("GRAPH", group, name):
                found |= certain(group) | mentioned(str(name))
            case Union(branches):
                found |= set.intersection(*map(certain, branches))
            case Values(variables, rows):
                found.update(v for at, v in enumerate(variables) if all(row[at] != UNDEF for row in rows))
            case Select():
                found |= certain(element.where) & set(columns(element))
    return found


def columns(select: Select) -> list[str]:
    """The variables of the result, in order. For `*`, Oxigraph sorts them by name."""
    if select.projection is None:
        return sorted(possible(select.where, *([select.values] if select.values else [])))
    return [member.variable if isinstance(member, Bind) else member for member in select.projection]


def _of_triple(triple: Triple) -> set[str]:
    terms = (triple.subject, triple.predicate, triple.object, triple.graph)
    return {term for term in terms if isinstance(term, str) and term[0] == "?"}
