"""A property that occurs, but not on the things that it is asked of."""

from collections.abc import Iterator
from itertools import combinations, islice

from pyoxigraph import NamedNode

from ..syntax.tree import TYPE, Triple, is_iri
from .looking import MOST_READ, Lookout, node_of, nodes_of, shown, shown_iri
from .nearest import equivalents, opposites

_MOST_TRIPLES = 12
_THINGS_TRIED = 20


def about_subject(subject: NamedNode, predicate: NamedNode, lookout: Lookout) -> str:
    if lookout.has(subject, predicate):
        return ""
    return f"{shown(subject)} has no {shown(predicate)}." + _instead([subject], predicate, lookout)


def about_joins(triples: list[Triple], lookout: Lookout) -> Iterator[str]:
    """Only where one of two patterns has so few matches that every one can be tried."""
    plain = [triple for triple in triples if isinstance(triple.predicate, str) and is_iri(triple.predicate)]
    for one, other in combinations(plain[:_MOST_TRIPLES], 2):
        # The hint is about a property with any value, and of two such about the rarer.
        asked, given = sorted((one, other), key=lambda triple: _order(triple, lookout))
        if asked.subject not in (given.subject, given.object):
            asked, given = given, asked
        variable = asked.subject
        if node_of(variable) or node_of(asked.object) or variable not in (given.subject, given.object):
            continue
        if _never_meet(asked, given, variable, lookout):
            yield _explanation(asked, given, variable, lookout)


def _order(triple: Triple, lookout: Lookout) -> tuple[bool, int]:
    return node_of(triple.object) is not None, lookout.properties.get(str(triple.predicate)[1:-1], 0)


def _never_meet(one: Triple, other: Triple, variable: str, lookout: Lookout) -> bool:
    for few, rest in ((one, other), (other, one)):
        tried = 0
        for thing in islice(_bindings(few, variable, lookout), MOST_READ):
            subject, predicate, value = nodes_of(rest)
            found = (thing, predicate, value) if rest.subject == variable else (subject, predicate, thing)
            if lookout.has(*found):
                return False
            tried += 1
        if tried < MOST_READ:
            return tried > 0
    return False


def _bindings(triple: Triple, variable: str, lookout: Lookout) -> Iterator[object]:
    for quad in lookout.quads(*nodes_of(triple)):
        yield quad.subject if triple.subject == variable else quad.object


def _explanation(asked: Triple, given: Triple, variable: str, lookout: Lookout) -> str:
    terms = [given.subject, given.predicate, given.object]
    words = ["a" if term == TYPE else _written(term) for term in terms]
    predicate = NamedNode(str(asked.predicate)[1:-1])
    things = list(islice(_bindings(given, variable, lookout), _THINGS_TRIED))
    absent = f"In {{ {' '.join(words)} }}, no {_written(variable)} has {shown(predicate)}."
    return absent + _instead(things, predicate, lookout)


def _written(term: object) -> str:
    return "[]" if str(term).startswith("_:") else shown(node_of(term) or term)


def _instead(things: list[object], predicate: NamedNode, lookout: Lookout) -> str:
    for iri in opposites(predicate.value, lookout.properties):
        if any(lookout.has(None, NamedNode(iri), thing) for thing in things):
            return f" Try its inverse, ^{shown_iri(iri)}."
    for iri in equivalents(predicate.value, lookout.properties):
        if any(lookout.has(thing, NamedNode(iri)) for thing in things):
            return f" Try {shown_iri(iri)}."
    if any(lookout.has(None, predicate, thing) for thing in things):
        return f" It points the other way: try ^{shown(predicate)}."
    return ""
