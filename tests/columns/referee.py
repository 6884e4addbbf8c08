"""Oxigraph as the referee, asked in a spelling that avoids its known faults.

Patterns are rewritten to the standard's own definitions. test_answers.py has a hand-worked answer for each
fault.
"""

from dataclasses import replace

from ordito.ontology.namespaces import PREFIXES
from ordito.queries.mending.ordering import with_total_order
from ordito.queries.syntax.editing import FreshVariables, edit, edit_inside, fix_columns, name_blanks
from ordito.queries.syntax.parser import parse
from ordito.queries.syntax.tree import (
    Block,
    Call,
    Filter,
    Group,
    Operation,
    Path,
    Triple,
    Union,
    Values,
    is_iri,
    is_variable,
    walk,
)
from ordito.queries.syntax.writer import write


def by_definition(text, graphs):
    query = parse(text, PREFIXES)
    query = fix_columns(query) or query
    names = FreshVariables(walk(query.select))
    if query.dataset:
        graphs = [graph for clause, graph in query.dataset if clause == "FROM NAMED"]

    def spelled_out(node):
        if isinstance(node, Triple) and isinstance(node.predicate, Path):
            return path(node.subject, node.predicate, node.object)
        if isinstance(node, Block) and node.keyword == "GRAPH":
            return in_graphs(node.name, edit_inside(node.group, spelled_out))
        return None

    def in_graphs(name, group):
        """Oxigraph takes the variable for the pattern's own, and matches {} in an absent graph."""
        branches = []
        for graph in graphs:
            if is_variable(name):
                branches.append(Group((Block("GRAPH", group, graph), Values((name,), ((graph,),)))))
            elif graph == name:
                branches.append(Group((Block("GRAPH", group, graph),)))
        if not branches:
            return Group((group, Filter("false")))
        return Union(tuple(branches)) if len(branches) > 1 else branches[0]

    def path(start, step, end):
        """Oxigraph drops the duplicates of `|`, and the path of no length from a term that is absent."""
        operator = step.operator if isinstance(step, Path) else ""
        if operator == "^":
            return path(end, step.parts[0], start)
        if operator == "|":
            return Union(tuple(Group((path(start, part, end),)) for part in step.parts))
        if operator == "/":
            stops = [start, *[names.new() for _ in step.parts[1:]], end]
            return Group(tuple(path(stops[at], part, stops[at + 1]) for at, part in enumerate(step.parts)))
        if operator == "!":
            return negated(start, step.parts, end)
        if operator not in ("*", "?") or not (is_iri(start) or is_iri(end)):
            return Triple(start, step, end)
        fixed, other = (start, end) if is_iri(start) else (end, start)
        same = Call("SAMETERM", (start, end))
        staying = Values((other,), ((fixed,),)) if is_variable(other) else Filter(same)
        return Union((Group((Triple(start, step, end), Filter(Call("!", (same,))))), Group((staying,))))

    def negated(start, parts, end):
        """Oxigraph gives a row for each triple, but only one if both ends are bound."""
        if isinstance(parts[0], Path):
            return negated(end, tuple(part.parts[0] for part in parts), start)
        property = names.new()
        return Group(
            (Triple(start, property, end), Filter(Operation(("NOT IN",), (property, Call("", parts)))))
        )

    select = edit(name_blanks(query.select, names), spelled_out)
    # Oxigraph's own order of mixed terms goes in circles, and aborts the process.
    return write(replace(query, select=with_total_order(select)))
