"""Answering from an external store. It runs in the worker, after the guard, so every limit still holds."""

import logging
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cache

from pyoxigraph import QueryResultsFormat, QueryTriples, RdfFormat, Store, parse_query_results

from ...ontology.namespaces import XSD
from ...store.external import RemoteStore
from ...store.settings.sparql import SparqlSettings
from ..guard import Checked, Refused
from ..syntax.tree import Call
from ..syntax.writer import write
from .failures import RemoteFailure
from .messages import QueryJob
from .preview import Results

# Virtuoso answers 200 with a part of the result, and says so only in one of these.
_CUT_SHORT = ("X-SPARQL-MaxRows", "X-SQL-State")
_NO_GRAPH = "urn:x-ordito:empty"

log = logging.getLogger("ordito")


def forward(
    url: str,
    checked: Checked,
    job: QueryJob,
    our_graphs: Collection[str],
    settings: SparqlSettings,
) -> Results:
    """The results are parsed and written again, so that clients get the same formats from any store."""
    _keep_to_the_standard(checked)
    form = {"query": write(replace(checked.query, dataset=())), **_dataset(checked, job, our_graphs)}
    try:
        if checked.query.form in ("SELECT", "ASK"):
            table = _ask_store(url, form, QueryResultsFormat.XML.media_type, settings)
            return parse_query_results(table, QueryResultsFormat.XML)
        graph = Store()
        graph.load(_ask_store(url, form, "text/turtle", settings), RdfFormat.TURTLE)
    except (OSError, SyntaxError) as error:
        raise RemoteFailure(
            f"The store behind this endpoint gave no answer ({type(error).__name__})."
        ) from None
    triples = graph.query("CONSTRUCT WHERE { ?s ?p ?o }")
    assert isinstance(triples, QueryTriples)
    return triples


def _ask_store(url: str, form: Mapping[str, object], media_type: str, settings: SparqlSettings) -> bytes:
    # The store's XML may be far larger than the result that is sent, so its limit is the worker's memory.
    response = _store().post(
        url,
        timeout=settings.timeout,
        max_bytes=settings.max_memory_mb << 20,
        data=form,
        headers={"Accept": media_type},
    )
    if response.status_code != 200:
        # Its text may name the store's address, files or user.
        explanation = " ".join(response.text[:300].split())
        log.warning("The external store answered %s: %s", response.status_code, explanation)
        raise RemoteFailure(
            f"The store behind this endpoint answered {response.status_code}. The site's log says why."
        )
    if any(header in response.headers for header in _CUT_SHORT):
        raise RemoteFailure("The store behind this endpoint cut the result short. Ask for less, with LIMIT.")
    return response.content


def _keep_to_the_standard(checked: Checked) -> None:
    """A store's own functions can fetch URLs or read files, as Virtuoso's bif: ones do."""
    for node in checked.nodes:
        if isinstance(node, Call) and node.name.startswith("<") and not node.name.startswith("<" + XSD):
            raise Refused(f"The function {node.name} is refused: this endpoint has only those of SPARQL 1.1.")


def _dataset(checked: Checked, job: QueryJob, our_graphs: Collection[str]) -> dict[str, list[str]]:
    """Always spelled out, and only of our graphs: the store may hold others that are not public."""
    default: Collection[str] = job.default_graphs
    named: Collection[str] = job.named_graphs
    if not default and not named:
        default = _graphs_in_query(checked, "FROM")
        named = _graphs_in_query(checked, "FROM NAMED")
    if not default and not named:
        default = named = our_graphs
    return {
        "default-graph-uri": _only_ours(default, our_graphs),
        "named-graph-uri": _only_ours(named, our_graphs),
    }


def _graphs_in_query(checked: Checked, keyword: str) -> list[str]:
    return [iri.strip("<>") for clause, iri in checked.query.dataset if clause == keyword]


def _only_ours(graphs: Collection[str], our_graphs: Collection[str]) -> list[str]:
    """Never empty, as a store that is given no graph reads them all."""
    return [iri for iri in graphs if iri in our_graphs] or [_NO_GRAPH]


@cache
def _store() -> RemoteStore:
    return RemoteStore()
