"""Answering from an external store. It runs in the worker, after the guard, so every limit still holds."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache

from pyoxigraph import QueryResultsFormat, QueryTriples, RdfFormat, Store, parse_query_results

from ...ontology.namespaces import XSD
from ...store.external import RemoteStore
from ..guard import Checked, Refused
from ..syntax.tree import Call
from ..syntax.writer import write
from .failures import RemoteFailure
from .messages import QueryJob
from .preview import Results

# Virtuoso answers 200 with a part of the result, and says so only in one of these.
_CUT_SHORT = ("X-SPARQL-MaxRows", "X-SQL-State")
_NO_GRAPH = "urn:x-ordito:empty"


def forward(url: str, checked: Checked, job: QueryJob, our_graphs: Collection[str]) -> Results:
    """The results are parsed and written again, so that clients get the same formats from any store."""
    _keep_to_the_standard(checked)
    is_table = checked.query.form in ("SELECT", "ASK")
    form = {"query": write(replace(checked.query, dataset=())), **_dataset(checked, job, our_graphs)}
    accept = QueryResultsFormat.XML.media_type if is_table else "text/turtle"
    try:
        response = _store().post(url, data=form, headers={"Accept": accept})
        if response.status_code != 200:
            said = " ".join(response.text[:300].split())
            raise RemoteFailure(f"The store behind this endpoint answered {response.status_code}: {said}")
        if any(header in response.headers for header in _CUT_SHORT):
            raise RemoteFailure(
                "The store behind this endpoint cut the result short. Ask for less, with LIMIT."
            )
        if is_table:
            return parse_query_results(response.content, QueryResultsFormat.XML)
        graph = Store()
        graph.load(response.content, RdfFormat.TURTLE)
    except (OSError, SyntaxError) as error:
        raise RemoteFailure(
            f"The store behind this endpoint gave no answer ({type(error).__name__})."
        ) from None
    triples = graph.query("CONSTRUCT WHERE { ?s ?p ?o }")
    assert isinstance(triples, QueryTriples)
    return triples


def _keep_to_the_standard(checked: Checked) -> None:
    """A store's own functions can fetch URLs or read files, as Virtuoso's bif: ones do."""
    for node in checked.nodes:
        if isinstance(node, Call) and node.name.startswith("<") and not node.name.startswith("<" + XSD):
            raise Refused(f"The function {node.name} is refused: this endpoint has only those of SPARQL 1.1.")


def _dataset(checked: Checked, job: QueryJob, our_graphs: Collection[str]) -> dict[str, list[str]]:
    """Always spelled out, and only of our graphs: the store may hold others that are not public."""
    asked: tuple[Collection[str], ...] = (job.default_graphs, job.named_graphs)
    if not any(asked):
        clauses = checked.query.dataset
        asked = tuple([iri[1:-1] for how, iri in clauses if how == kind] for kind in ("FROM", "FROM NAMED"))
    if not any(asked):
        asked = (our_graphs, our_graphs)
    return {
        parameter: [iri for iri in graphs if iri in our_graphs] or [_NO_GRAPH]
        for parameter, graphs in zip(("default-graph-uri", "named-graph-uri"), asked, strict=True)
    }


@cache
def _store() -> RemoteStore:
    return RemoteStore()
