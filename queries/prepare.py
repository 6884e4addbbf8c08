"""From a user's text to the text that Oxigraph runs: guard, text search, planner."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..store.settings.sparql import SparqlSettings
from .guard import TooLarge, check
from .syntax.tree import Form
from .syntax.writer import write

if TYPE_CHECKING:
    from ..store.snapshot import Snapshot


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
) -> Prepared:
    """Checks a query and, given a snapshot, rewrites it for that snapshot alone.

    Run the result with the same `base_iri`, the predeclared prefixes, and the union as default graph unless
    the query or the request (`protocol_dataset`) names a dataset. Raises BadSyntax, Refused or TooLarge.
    """
    try:
        checked = check(text, settings, base_iri)
        query = checked.query
        # Oxigraph reads a keyword only from these very letters. Where they occur, it gets the checked tree
        # written out afresh, so no difference between two parsers can hide a SERVICE.
        if "service" in text.lower():
            text = write(query)
    except RecursionError:
        raise TooLarge("The query is nested too deeply to be read. Flatten it.") from None
    return Prepared(text, query.form, bool(query.dataset), checked.calls_service, checked.volatile)
