"""From a user's text to the text that Oxigraph runs: guard, text search, mending, planner."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..store.settings.sparql import SparqlSettings
from .guard import BadSyntax, Checked, TooLarge, check, check_with_engine
from .mending.labels import check_labels, with_label_patterns
from .mending.mend import QueryMender, local_nodes
from .mending.regexes import check_regexes
from .planner.catalogue import catalogue_of
from .planner.plan import plan
from .syntax.tree import Block, Form, Query
from .syntax.writer import write
from .text.arguments import TEXT_QUERY, misuse
from .text.hits import with_hits

if TYPE_CHECKING:
    from ..store.snapshot.reading import Snapshot


@dataclass(frozen=True, slots=True)
class Prepared:
    text: str
    form: Form
    names_dataset: bool  # It has FROM or FROM NAMED.
    calls_service: bool
    volatile: bool  # Another run may give another answer, so it is not to be cached.
    notes: tuple[str, ...] = ()  # What was rewritten, for --explain.


def prepare(
    text: str,
    settings: SparqlSettings,
    *,
    base_iri: str | None = None,
    snapshot: Snapshot | None = None,
    protocol_dataset: bool = False,
    columns_take: Callable[[Query], bool] | None = None,
) -> Prepared:
    """Checks a query and, given a snapshot, rewrites it for that snapshot alone.

    Run the result with the same `base_iri`, the predeclared prefixes, and the union as default graph unless
    the query or the request (`protocol_dataset`) names a dataset, and with `custom_functions`.
    Raises BadSyntax, Refused or TooLarge. A query for an external store, or one that `columns_take`
    accepts, will not run on Oxigraph, so it is neither mended nor planned.
    """
    try:
        checked = check(text, settings, base_iri)
        has_dataset = protocol_dataset or bool(checked.query.dataset)
        query, notes = _search(checked, snapshot, has_dataset)
        check_labels(checked.nodes)
        if snapshot and snapshot.external_query_url():
            query = _with_plain_labels(query, has_dataset)
        else:
            check_regexes(local_nodes(query))
            takes = None if checked.calls_service else columns_take
            if takes is None or not takes(_with_plain_labels(query, has_dataset)):
                query, more = _for_oxigraph(query, settings, snapshot, has_dataset)
                notes += more
        text = checked.text if query is checked.query else write(query)
    except RecursionError:
        raise TooLarge("The query is nested too deeply to be read. Flatten it.") from None
    return Prepared(
        text, query.form, bool(query.dataset), checked.calls_service, checked.volatile, tuple(notes)
    )


def _with_plain_labels(query: Query, has_dataset: bool) -> Query:
    """Labels come from the whole site, which the patterns of a query with a dataset cannot see."""
    return query if has_dataset else with_label_patterns(query)


def _for_oxigraph(
    query: Query, settings: SparqlSettings, snapshot: Snapshot | None, has_dataset: bool
) -> tuple[Query, list[str]]:
    mender = QueryMender(snapshot.store if snapshot else None, has_dataset)
    query = mender.patterns(query)
    planned, notes = None, list[str]()
    if snapshot and settings.planner:
        planned, notes = plan(query, catalogue_of(snapshot), not has_dataset, settings.max_memory_mb)
    query = mender.expressions(planned or mender.lookups(query))
    return query, notes + mender.notes


def _search(checked: Checked, snapshot: Snapshot | None, has_dataset: bool) -> tuple[Query, list[str]]:
    if TEXT_QUERY not in [node for node in checked.nodes if isinstance(node, str)]:
        return checked.query, []
    query, notes = with_hits(checked.query, snapshot, has_dataset)
    if any(isinstance(node, Block) and node.keyword == "LATERAL" for node in checked.nodes):
        try:
            check_with_engine(write(query), None)
        except BadSyntax:
            raise misuse("inside LATERAL it cannot bind a variable that is bound before") from None
    return query, notes
