"""From a user's text to the text that Oxigraph runs: guard, text search, planner."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..store.settings.sparql import SparqlSettings
from .guard import BadSyntax, Checked, TooLarge, check, check_with_engine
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
    the query or the request (`protocol_dataset`) names a dataset. Raises BadSyntax, Refused or TooLarge.
    A query that `columns_take` accepts will not run on Oxigraph, so nothing is rewritten for it.
    """
    try:
        checked = check(text, settings, base_iri)
        has_dataset = protocol_dataset or bool(checked.query.dataset)
        query, notes = _search(checked, snapshot, has_dataset)
        on_columns = columns_take is not None and not checked.calls_service and columns_take(query)
        if snapshot and settings.planner and not on_columns:
            planned, more = plan(query, catalogue_of(snapshot), not has_dataset, settings.max_memory_mb)
            query, notes = planned or query, notes + more
        text = checked.text if query is checked.query else write(query)
    except RecursionError:
        raise TooLarge("The query is nested too deeply to be read. Flatten it.") from None
    return Prepared(
        text, query.form, bool(query.dataset), checked.calls_service, checked.volatile, tuple(notes)
    )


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
