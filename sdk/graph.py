"""A snapshot as a read-only rdflib graph. Nothing is copied: each pattern is read from Oxigraph.

oxrdflib's store would not do. It repeats a triple that is in two graphs, gives plain text a datatype that
makes it unequal to rdflib's own, and runs SERVICE unchecked.
"""

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any, NoReturn

import pyoxigraph
import rdflib
from rdflib.plugins.sparql import prepareQuery
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.stores.memory import SimpleMemory
from rdflib.query import Result
from rdflib.store import Store

from ..base.errors import QueryError, UsageError
from ..ontology.namespaces import PREFERRED_PREFIXES, PREFIXES, XSD
from ..queries.running import Answer, run_query
from ..store.settings.sparql import SparqlSettings
from ..store.site import SiteFolder
from ..store.snapshot.reading import Snapshot
from .querying import open_snapshot

# The parts of rdflib's algebra for which its engine makes a request: SERVICE and FROM.
_REMOTE_PARTS = ("ServiceGraphPattern", "DatasetClause")


def open_graph(site: SiteFolder) -> rdflib.Graph:
    snapshot, settings = open_snapshot(site)
    graph = SnapshotGraph(SnapshotStore(snapshot, settings), snapshot.base_url, bind_namespaces="none")
    for prefix, namespace in PREFERRED_PREFIXES.items():
        graph.bind(prefix, namespace)
    return graph


class SnapshotStore(Store):
    """The union of a snapshot's graphs. Holding the snapshot keeps its files from being removed."""

    def __init__(self, snapshot: Snapshot, settings: SparqlSettings) -> None:
        super().__init__()
        self._snapshot: Snapshot | None = snapshot
        self._settings = settings
        self._prefixes = SimpleMemory()
        self._length: int | None = None

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        for triple in self._matches(triple_pattern):
            yield _rdflib_triple(triple), iter(())

    def __len__(self, context: Any = None) -> int:
        if self._length is None:
            self._length = sum(1 for _ in self._matches((None, None, None)))
        return self._length

    def run(self, text: str) -> Result:
        """Runs a query as the endpoint does, with its guard and limits."""
        with run_query(self._open_snapshot(), text, self._settings) as answer:
            return _rdflib_result(answer)

    def close(self, commit_pending_transaction: bool = False) -> None:
        self._snapshot = None

    def _refuse_write(self, *arguments: Any, **options: Any) -> NoReturn:
        raise UsageError(
            "The graph of a site is read-only. Change the source and harvest it again, "
            "or copy the triples that you need into an rdflib.Graph of your own."
        )

    add = addN = remove = update = _refuse_write

    def bind(self, prefix: str, namespace: rdflib.URIRef, override: bool = True) -> None:
        self._prefixes.bind(prefix, namespace, override)

    def namespace(self, prefix: str) -> rdflib.URIRef | None:
        return self._prefixes.namespace(prefix)

    def prefix(self, namespace: rdflib.URIRef) -> str | None:
        return self._prefixes.prefix(namespace)

    def namespaces(self) -> Iterator[tuple[str, rdflib.URIRef]]:
        return self._prefixes.namespaces()

    def _open_snapshot(self) -> Snapshot:
        if self._snapshot is None:
            raise UsageError("This graph is closed. Call site.graph() for another.")
        return self._snapshot

    def _matches(self, pattern: Any) -> Iterator[pyoxigraph.Triple]:
        snapshot = self._open_snapshot()
        store = snapshot.store
        try:
            subject, predicate, value = (_oxigraph_term(term) for term in pattern)
            quads = _quads(store, subject, predicate, value)
        except (TypeError, ValueError):
            return  # No triple has a malformed IRI, or a literal for its subject.
        previous = None
        for quad in quads:
            triple = quad.triple
            if triple != previous:
                yield triple
            previous = triple


class SnapshotGraph(rdflib.Graph):
    """Sends queries to Oxigraph. Only prepared queries and initBindings need rdflib's slower engine."""

    store: SnapshotStore

    def query(
        self,
        query_object: Any,
        processor: Any = "sparql",
        result: Any = "sparql",
        initNs: Mapping[str, Any] | None = None,
        initBindings: Mapping[str, Any] | None = None,
        use_store_provided: bool = True,
        **options: Any,
    ) -> Result:
        prefixes = {**PREFIXES, **dict(self.namespaces()), **(initNs or {})}
        if isinstance(query_object, str):
            if use_store_provided and not initBindings and not options:
                return self.store.run(_declarations(prefixes, query_object) + query_object)
            query_object = prepareQuery(query_object, prefixes, options.get("base"))
        if _makes_requests(query_object.algebra):
            raise QueryError(
                "SERVICE and FROM are refused in a query that rdflib runs. "
                "Give the query as text, without initBindings or other options."
            )
        return super().query(query_object, processor, result, prefixes, initBindings, False, **options)


def _quads(store: pyoxigraph.Store, subject: Any, predicate: Any, value: Any) -> Iterator[pyoxigraph.Quad]:
    """In an order in which the copies of a triple in several graphs come together.

    Oxigraph gives that order for a pattern with any term in it. With none, it goes graph by graph.
    """
    if subject is not None or predicate is not None or value is not None:
        return store.quads_for_pattern(subject, predicate, value)
    rows: Any = store.query("SELECT DISTINCT ?p { GRAPH ?g { ?s ?p ?o } }")
    predicates = [row["p"] for row in rows]
    return chain.from_iterable(store.quads_for_pattern(None, one, None) for one in predicates)


def _declarations(prefixes: Mapping[str, Any], text: str) -> str:
    """For the prefixes that the endpoint lacks. They take no line, so errors give the user's line numbers."""
    declarations = ""
    for prefix, namespace in prefixes.items():
        if PREFIXES.get(prefix) != str(namespace) and f"{prefix}:" in text:
            declarations += f"PREFIX {prefix}: <{namespace}> "
    return declarations


def _makes_requests(part: object) -> bool:
    if isinstance(part, CompValue):
        # The pattern of an EXISTS is an attribute, where every other part is an item.
        inside = [*part.values(), vars(part).get("graph")]
        return part.name in _REMOTE_PARTS or _makes_requests(inside)
    if isinstance(part, list | tuple):
        return any(_makes_requests(inner) for inner in part)
    return False


def _rdflib_result(answer: Answer) -> Result:
    result = Result(answer.form)
    if answer.format.rdf:
        result.graph = rdflib.Graph()
        for quad in pyoxigraph.parse(answer.read(), answer.format.rdf):
            result.graph.add(_rdflib_triple(quad.triple))
        return result
    solutions = pyoxigraph.parse_query_results(answer.read(), pyoxigraph.QueryResultsFormat.JSON)
    if not isinstance(solutions, pyoxigraph.QuerySolutions):
        result.askAnswer = bool(solutions)
        return result
    variables = [rdflib.Variable(variable.value) for variable in solutions.variables]
    result.vars = variables
    result.bindings = [_bindings(variables, solution) for solution in solutions]
    return result


def _bindings(variables: list[rdflib.Variable], solution: pyoxigraph.QuerySolution) -> Any:
    pairs = zip(variables, solution, strict=True)
    return {variable: _rdflib_term(term) for variable, term in pairs if term is not None}


def _rdflib_triple(triple: pyoxigraph.Triple) -> tuple[rdflib.Node, rdflib.Node, rdflib.Node]:
    return _rdflib_term(triple.subject), _rdflib_term(triple.predicate), _rdflib_term(triple.object)


def _rdflib_term(term: object) -> rdflib.Node:
    if isinstance(term, pyoxigraph.NamedNode):
        return rdflib.URIRef(term.value)
    if isinstance(term, pyoxigraph.BlankNode):
        return rdflib.BNode(term.value)
    if not isinstance(term, pyoxigraph.Literal):
        raise QueryError(f"rdflib has no term for the nested triple {term}. Use site.query_as instead.")
    if term.language or term.datatype.value == XSD + "string":
        return rdflib.Literal(term.value, lang=term.language)
    return rdflib.Literal(term.value, datatype=term.datatype.value, normalize=False)


def _oxigraph_term(term: object) -> Any:
    if term is None:
        return None
    if isinstance(term, rdflib.URIRef):
        return pyoxigraph.NamedNode(str(term))
    if isinstance(term, rdflib.BNode):
        return pyoxigraph.BlankNode(str(term))
    if not isinstance(term, rdflib.Literal):
        raise TypeError(term)
    if term.datatype:
        return pyoxigraph.Literal(str(term), datatype=pyoxigraph.NamedNode(str(term.datatype)))
    return pyoxigraph.Literal(str(term), language=term.language)
