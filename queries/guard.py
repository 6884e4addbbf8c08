"""What may run: a query, of bounded size, that calls no endpoint but those the operator listed."""

import re
from dataclasses import dataclass
from functools import cache

import pyoxigraph

from ..base.errors import QueryError
from ..ontology.namespaces import PREFIXES
from ..store.settings.sparql import SparqlSettings
from .syntax.editing import is_service
from .syntax.parser import parse
from .syntax.respelling import respelled
from .syntax.scanner import NestingError, ParseError, UpdateError
from .syntax.tree import Block, Call, Group, Node, Operation, Path, Query, Select, Union, children, walk
from .syntax.writer import write

# Oxigraph folds a run of patterns or operators into a tree as deep as the run is long, and recurses on it.
_LINKS_PER_LEVEL = 10
_VOLATILE = frozenset({"RAND", "NOW", "UUID", "STRUUID", "BNODE"})
_ENGINE_ERROR = re.compile(r"error at (\d+):(\d+): expected (?:one of )?(.*)", re.DOTALL)
# Among the characters that Oxigraph expected stand its reasons, as phrases.
_ENGINE_REASON = re.compile(r"(?:^|, )([A-Za-z]{2,} [A-Za-z*][^,]+)")
_NO_REASON = "something here or just before is not allowed"


class BadSyntax(QueryError):
    """The text is not a query. The line and column, counted from 1, are in the user's own text."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class Refused(QueryError):
    """The request is valid SPARQL that this endpoint does not run."""


class TooLarge(QueryError):
    """The query is past a limit of size."""


@dataclass(frozen=True, slots=True)
class Checked:
    text: str  # What to run.
    query: Query
    nodes: tuple[Node, ...]  # Everything in its pattern and clauses.
    calls_service: bool
    volatile: bool


def check(text: str, settings: SparqlSettings, base_iri: str | None = None) -> Checked:
    """Parses a query without running any of it; raises BadSyntax, Refused or TooLarge."""
    _check_size(text, settings.max_query_bytes)
    query = _parse(text, settings.max_nesting, base_iri)
    nodes = tuple(walk(query.select))
    services = _services(nodes)
    for name in services:
        _check_service(name, settings.allowed_services)
    _check_chains(query, len(nodes), settings.max_nesting * _LINKS_PER_LEVEL)
    if (plainer := respelled(query, nodes)) is not query:
        query, nodes = plainer, tuple(walk(plainer.select))
    # Oxigraph reads a keyword only from these very letters. Where they occur, it is given the checked tree
    # written out afresh, so no difference between two parsers can hide a SERVICE.
    if not _engine_reads(text, query, base_iri) or query.misread or "service" in text.lower():
        text = write(query)
    volatile = any(isinstance(node, Call) and node.name in _VOLATILE for node in nodes)
    return Checked(text, query, nodes, bool(services), volatile or bool(services))


def _services(nodes: tuple[Node, ...]) -> list[str]:
    return [node.name or "" for node in nodes if isinstance(node, Block) and is_service(node)]


def _check_size(text: str, limit: int) -> None:
    try:
        too_long = len(text) > limit or len(text.encode("utf-8")) > limit
    except UnicodeEncodeError as error:
        raise _syntax_error_at(text, error.start, "this is not a character; send UTF-8") from None
    if too_long:
        raise TooLarge(f"The query is longer than {limit:,} bytes (sparql.max_query_bytes). Split it up.")


def _parse(text: str, max_nesting: int, base_iri: str | None) -> Query:
    try:
        return parse(text, PREFIXES, base_iri, max_nesting)
    except UpdateError:
        raise Refused("SPARQL Update is refused: this endpoint only answers queries.") from None
    except NestingError as error:
        raise TooLarge(f"The query is refused: {error} (sparql.max_nesting).") from None
    except ParseError as error:
        raise _syntax_error_at(text, error.position, str(error)) from None


def _check_service(name: str, allowed: tuple[str, ...]) -> None:
    if name.startswith("?"):
        raise Refused(f"SERVICE {name} is refused: name the endpoint by its IRI, not by a variable.")
    if name[1:-1] not in allowed:
        choice = f"only {', '.join(allowed)}" if allowed else "no other endpoint"
        raise Refused(f"SERVICE {name[:200]} is refused: this site calls {choice} (sparql.allowed_services).")


def _check_chains(query: Query, size: int, limit: int) -> None:
    pending: list[tuple[Node, int]] = [(query.select, 0)] if size > limit else []
    while pending:
        node, depth = pending.pop()
        inside = children(node)
        if isinstance(node, Group | Union | Operation | Path | Select):
            # A sequence path becomes so many patterns of the group that holds it.
            depth += sum(map(_links, inside)) if isinstance(node, Group) else len(inside)
        if depth > limit:
            raise TooLarge(
                f"The query chains more than {limit:,} patterns or operators (ten times sparql.max_nesting). "
                "Give a long list with VALUES or IN."
            )
        pending += [(child, depth) for child in inside if not isinstance(child, str)]


def _links(element: Node) -> int:
    """A nested group is merged into its parent, and a path is spread over it."""
    if isinstance(element, Group):
        return max(1, sum(map(_links, element.elements)))
    paths = [child for child in children(element) if isinstance(child, Path)]
    return max(1, sum(isinstance(node, str) for node in walk(*paths)))


def _engine_reads(text: str, query: Query, base_iri: str | None) -> bool:
    """False for valid spellings that Oxigraph trips on, such as `TRUE` or a space after CONCAT."""
    try:
        check_with_engine(text, base_iri)
    except BadSyntax as error:
        try:
            check_with_engine(write(query), None)
        except BadSyntax:
            raise error from None
        return False
    return True


@cache
def _empty_store() -> pyoxigraph.Store:
    return pyoxigraph.Store()


def check_with_engine(text: str, base_iri: str | None) -> None:
    """Oxigraph's own verdict on the user's text, so that positions are the user's too."""
    try:
        # pyoxigraph has no call that only parses. It rejects this pair of options after parsing and before
        # evaluating, which comes to the same.
        _empty_store().query(
            text,
            base_iri=base_iri,
            prefixes=PREFIXES,
            use_default_graph_as_union=True,
            default_graph=pyoxigraph.DefaultGraph(),
        )
    except SyntaxError as error:
        found = _ENGINE_ERROR.match(str(error))
        if not found:
            raise BadSyntax(f"Syntax error: {error}") from None
        reasons = "; ".join(_ENGINE_REASON.findall(found[3]))
        raise _syntax_error(int(found[1]), int(found[2]), reasons or _NO_REASON) from None
    except ValueError:
        return


def _syntax_error_at(text: str, position: int, problem: str) -> BadSyntax:
    return _syntax_error(text.count("\n", 0, position) + 1, position - text.rfind("\n", 0, position), problem)


def _syntax_error(line: int, column: int, problem: str) -> BadSyntax:
    return BadSyntax(f"Syntax error at line {line}, column {column}: {problem.rstrip('.')}.", line, column)
