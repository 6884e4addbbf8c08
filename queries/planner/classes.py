"""Leaves out `?thing a Class` when, in this snapshot, another pattern matches only things of that class."""

from ..syntax.tree import TYPE, Group, Triple, is_iri, is_variable
from .context import Context, describe, name
from .filters import integer_ranges, listed_iris
from .legality import take_apart

# Finding that out takes a pass over both patterns, which only a query that reads them whole can afford.
_MANY_ROWS = 2000
_MOST_OF_IT = 0.25


def without_implied_classes(group: Group, context: Context) -> Group:
    if not context.whole_store or not any(map(_tests_class, group.elements)):
        return group
    catalogue, parts = context.catalogue, take_apart(group)
    triples = [element for element in parts.joins if isinstance(element, Triple)]
    smallest = min([catalogue.known(triple) or 0 for triple in triples], default=0)
    selects = len(triples) < len(parts.joins) or listed_iris(parts.filters) or integer_ranges(parts.filters)
    if selects or smallest < _MANY_ROWS:
        return group
    for test in filter(_tests_class, triples):
        witnesses = [
            predicate
            for triple in triples
            if triple.subject == test.subject
            and is_iri(predicate := str(triple.predicate))
            and predicate != TYPE
            and catalogue.total(predicate) * _MOST_OF_IT <= smallest
            and (catalogue.known(test) or 0) <= context.room
        ]
        if reason := next((p for p in witnesses if catalogue.only_on(p, test.object)), None):
            context.notes.append(f"Left out {describe(test)}, as all that has {name(reason)} is one.")
            parts.joins.remove(test)
    return parts.group()


def _tests_class(element: object) -> bool:
    if not isinstance(element, Triple) or element.predicate != TYPE or element.graph:
        return False
    return is_variable(element.subject) and is_iri(element.object)
