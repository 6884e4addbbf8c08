"""Inside a worker: from a job to its serialised result."""

import gc
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, cast

from pyoxigraph import NamedNode, QueryResultsFormat, QueryTriples, Store, serialize

from ...base.errors import OrditoError, QueryError, SiteError
from ...ontology.namespaces import PREFIXES
from ...ontology.syntaxes import COMMON_PREFIXES, HTML, TRIG, TURTLE
from ...store.snapshot.current import Snapshots
from ...store.snapshot.reading import Snapshot
from ..examples.publishing import store_for
from ..guard import check
from ..hints.explaining import with_hints
from ..prepare import Prepared, prepare
from .failures import NoFormat, RemoteFailure, TooCostly
from .formats import BY_SUFFIX, GRAPH_FORMATS, TABLE_FORMATS, TSV, suffixes
from .messages import QueryJob, QueryOutcome, Setup
from .preview import Results, write_preview

_PIECE = 1 << 17
_WRITERS = {format.suffix: getattr(QueryResultsFormat, format.name) for format in TABLE_FORMATS}


class Evaluator:
    def __init__(self, setup: Setup, send: Callable[[bytes], None]) -> None:
        self._settings = setup.settings
        self._send = send
        self._folder = ""
        self._snapshot: Snapshot | None = None
        if setup.folder:
            with suppress(OrditoError):
                _ = self._open(setup.folder).store

    def answer(self, job: QueryJob) -> QueryOutcome:
        try:
            return self._answer(job)
        except OrditoError as error:
            return QueryOutcome(error.with_traceback(None))

    def forget_if_outdated(self) -> None:
        """Open files would keep the disk space of a snapshot that has been removed."""
        if self._snapshot:
            folder = self._snapshot.folder
            with suppress(OSError):
                if Snapshots(folder.parent.parent).current() not in (folder, None) or not folder.exists():
                    self._forget()

    def _answer(self, job: QueryJob) -> QueryOutcome:
        snapshot = self._open(job.folder)
        base_iri = snapshot.iri("/sparql")
        own_dataset = bool(job.default_graphs or job.named_graphs)
        # The planner's rewrites are for Oxigraph.
        external = snapshot.external_query_url()
        settings = self._settings.model_copy(update={"planner": False}) if external else self._settings
        prepared = prepare(
            job.text, settings, base_iri=base_iri, snapshot=snapshot, protocol_dataset=own_dataset
        )
        examples = store_for(job.text, job.default_graphs + job.named_graphs, snapshot.base_url)
        if examples is not None:
            # What the planner knows of the snapshot is not true of these.
            prepared = prepare(job.text, self._settings, base_iri=base_iri)
        if job.explain:
            return QueryOutcome(None, prepared.form, TSV.suffix, True, prepared.notes, prepared.text.encode())
        suffix = _format_for(job, prepared.form)
        output = _Output(self._send, self._settings.max_result_mb)
        try:
            if external and examples is None:
                from .forwarding import forward

                checked = check(prepared.text, settings, base_iri)
                results = forward(external, checked, job, snapshot.statistics.graphs, self._settings)
            else:
                results = _evaluate(snapshot.store if examples is None else examples, prepared, job, base_iri)
            _write(results, suffix, output)
        except (OSError, RuntimeError, SyntaxError, ValueError) as error:
            raise output.failure or _explained(error, prepared, snapshot) from None
        volatile = prepared.volatile or bool(external)
        outcome = QueryOutcome(None, prepared.form, suffix, volatile, prepared.notes, output.rest())
        return outcome if output.has_sent or examples is not None else with_hints(outcome, job, snapshot)

    def _open(self, folder: str) -> Snapshot:
        """No lease is needed: the parent holds the snapshot for as long as a query runs."""
        if self._snapshot is None or folder != self._folder:
            self._forget()
            self._snapshot, self._folder = Snapshot(Path(folder)), folder
        return self._snapshot

    def _forget(self) -> None:
        if self._snapshot:
            self._snapshot = None
            gc.collect()


class _Output:
    """The file that Oxigraph writes to."""

    def __init__(self, send: Callable[[bytes], None], most_mb: float) -> None:
        self._send = send
        self._most_mb = most_mb
        self._room = int(most_mb * (1 << 20))
        self._held = bytearray()
        self.has_sent = False
        # Kept, because Oxigraph may wrap what `write` raises in an error of its own.
        self.failure: Exception | None = None

    def write(self, data: bytes) -> int:
        self._room -= len(data)
        if self._room < 0:
            self.failure = TooCostly(
                f"The result is larger than {self._most_mb:g} MB (sparql.max_result_mb), so none of it is "
                "given. Ask for it in parts with ORDER BY, LIMIT and OFFSET, or download the dumps."
            )
            raise self.failure
        self._held += data
        if len(self._held) >= _PIECE:
            self._send(self.rest())
            self.has_sent = True
        return len(data)

    def flush(self) -> None:
        """What is left goes with the outcome."""

    def rest(self) -> bytes:
        held, self._held = self._held, bytearray()
        return bytes(held)


def _format_for(job: QueryJob, form: str) -> str:
    is_table = form in ("SELECT", "ASK")
    if suffix := job.table_format if is_table else job.graph_format:
        return suffix
    offers = TABLE_FORMATS if is_table else GRAPH_FORMATS
    raise NoFormat(
        f"The result of {form} cannot be given in the format asked for. Ask for one of {suffixes(offers)} "
        f"({', '.join(offer.media_types[0] for offer in offers)})."
    )


def _evaluate(store: Store, prepared: Prepared, job: QueryJob, base_iri: str) -> Results:
    if job.default_graphs or job.named_graphs:
        # The request's dataset replaces the whole of the query's, so a half that it leaves out is empty.
        return store.query(
            prepared.text,
            base_iri=base_iri,
            prefixes=PREFIXES,
            default_graph=[NamedNode(iri) for iri in job.default_graphs],
            named_graphs=[NamedNode(iri) for iri in job.named_graphs],
        )
    return store.query(
        prepared.text,
        base_iri=base_iri,
        prefixes=PREFIXES,
        use_default_graph_as_union=not prepared.names_dataset,
    )


def _write(results: Results, suffix: str, output: _Output) -> None:
    file = cast(IO[bytes], output)
    if suffix == HTML.suffix:
        output.write(write_preview(results))
    elif isinstance(results, QueryTriples) and BY_SUFFIX[suffix] in (TURTLE, TRIG):
        serialize(results, file, BY_SUFFIX[suffix].rdf, prefixes=COMMON_PREFIXES)
    elif isinstance(results, QueryTriples):
        results.serialize(file, BY_SUFFIX[suffix].rdf)
    else:
        results.serialize(file, _WRITERS[suffix])


def _explained(error: Exception, prepared: Prepared, snapshot: Snapshot) -> OrditoError:
    if prepared.calls_service:
        return RemoteFailure(f"The query failed, perhaps at the endpoint of its SERVICE: {error}")
    if isinstance(error, OSError):
        return SiteError(f"Cannot read {snapshot.folder}: {error}. Run `ordito rebuild`.")
    return QueryError(f"The query cannot be evaluated: {error}")
