"""Look-ups in a snapshot's indexes, within an allowance of time. Terms are spelled as in the tree."""

import re
import time
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import Any

from pyoxigraph import Literal, NamedNode, Quad

from ...ontology.namespaces import XSD, compact
from ...store.snapshot.reading import Snapshot
from ..syntax.terms import unquote
from ..syntax.tree import Triple, is_iri

_LONGEST_SHOWN = 160
_SAMPLE = 200
MOST_READ = 1000


class OutOfHintTime(Exception):
    """The hints that have been found so far are all that there will be."""


class Lookout:
    """No look-up joins or filters, so each takes about the same short time on a site of any size."""

    def __init__(self, snapshot: Snapshot, seconds: float) -> None:
        self._snapshot = snapshot
        self._deadline = time.monotonic() + seconds
        self.graphs = snapshot.statistics.graphs

    @cached_property
    def properties(self) -> dict[str, int]:
        return self._snapshot.statistics.predicates()

    @cached_property
    def classes(self) -> dict[str, int]:
        return self._snapshot.statistics.classes()

    def check_time(self) -> None:
        if time.monotonic() >= self._deadline:
            raise OutOfHintTime

    def quads(self, subject: Any, predicate: Any, value: Any) -> Iterator[Quad]:
        """Takes Oxigraph's terms, and None for any."""
        self.check_time()
        if isinstance(subject, Literal):
            return iter(())
        return self._snapshot.store.quads_for_pattern(subject, predicate, value)

    def has(self, subject: Any = None, predicate: Any = None, value: Any = None) -> bool:
        return next(self.quads(subject, predicate, value), None) is not None

    def some_values(self, predicate: Any) -> list[Any]:
        return [quad.object for quad in islice(self.quads(None, predicate, None), _SAMPLE)]

    def all_values(self, predicate: Any) -> tuple[list[Any], bool]:
        """As many as may be read, and whether that is all of them."""
        found = [quad.object for quad in islice(self.quads(None, predicate, None), MOST_READ)]
        return found, len(found) < MOST_READ


def nodes_of(triple: Triple) -> list[NamedNode | Literal | None]:
    return [node_of(term) for term in (triple.subject, triple.predicate, triple.object)]


def node_of(term: object) -> NamedNode | Literal | None:
    """None for what matches many things: a variable, a blank node, a path."""
    if not isinstance(term, str) or term.startswith(("?", "_:", "<<")):
        return None
    if is_iri(term):
        return NamedNode(term[1:-1])
    if term.startswith('"'):
        text, suffix = unquote(term)
        if suffix.startswith("@"):
            return Literal(text, language=suffix[1:])
        return Literal(text, datatype=NamedNode(suffix[3:-1] or XSD + "string"))
    return Literal(term, datatype=NamedNode(XSD + bare_type(term)))


def bare_type(text: str) -> str:
    """The datatype of a literal that is written without quotes, or "" if it needs them."""
    if text in ("true", "false"):
        return "boolean"
    if re.fullmatch(r"[+-]?[0-9]+", text):
        return "integer"
    if re.fullmatch(r"[+-]?[0-9]*\.[0-9]+", text):
        return "decimal"
    return "double" if re.fullmatch(r"[+-]?[0-9.]+[eE][+-]?[0-9]+", text) else ""


def shown(node: object) -> str:
    """As one would write it in a query."""
    text = str(node)
    if isinstance(node, NamedNode):
        short = compact(node.value)
        if short != node.value and re.fullmatch(r"[a-z]+:\w[\w%-]*", short):
            text = short
    elif isinstance(node, Literal):
        if node.datatype.value == XSD + bare_type(node.value):
            text = node.value
        elif text.endswith(">"):
            text = f"{Literal(node.value)}^^{shown(node.datatype)}"
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"


def shown_iri(iri: str) -> str:
    return shown(NamedNode(iri))
