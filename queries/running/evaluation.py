"""Inside a worker: from a job to its serialised result."""

import gc
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import IO, cast

from pyoxigraph import NamedNode, QueryBoolean, QueryResultsFormat, QuerySolutions, Store, serialize

from ...base.errors import OrditoError, QueryError, SiteError
from ...ontology.namespaces import PREFIXES
from ...ontology.syntaxes import COMMON_PREFIXES, HTML, TRIG, TURTLE
from ...store.snapshot.current import Snapshots
from ...store.snapshot.reading import Snapshot
from ..columns.choosing import EngineChoice
from ..columns.engine import ColumnEngine, GaveUp
from ..columns.translation import Translation
from ..examples.publishing import store_for
from ..guard import check
from ..hints.explaining import with_hints
from ..mending.mend import custom_functions
from ..prepare import Prepared, prepare
from ..syntax.tree import Query
from .answer import Spool
from .failures import NoFormat, RemoteFailure, TooCostly
from .formats import BY_SUFFIX, GRAPH_FORMATS, JSON, TABLE_FORMATS, TSV, suffixes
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
        self._engine: ColumnEngine | None = None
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
        examples = store_for(job.text, job.default_graphs + job.named_graphs, snapshot, self._settings)
        if examples is not None:
            # What is known of the snapshot is not true of these.
            prepared = prepare(job.text, self._settings, base_iri=snapshot.iri("/sparql"))
            return self._on_store(
                job, snapshot, prepared, "Runs on Oxigraph: it reads the examples.", examples
            )
        if snapshot.external_query_url():
            return self._on_store(job, snapshot, self._prepare(job, snapshot), "Runs on the external store.")
        engine = self._column_engine(snapshot)
        if engine is None:
            reason = "the snapshot has no columns" if self._settings.columns else "sparql.columns is off"
            return self._on_oxigraph(job, snapshot, self._prepare(job, snapshot), reason)
        choice = EngineChoice(
            engine.facts, job.table_format == JSON.suffix, job.default_graphs, job.named_graphs
        )
        prepared = self._prepare(job, snapshot, choice.takes)
        if choice.translation is None:
            return self._on_oxigraph(job, snapshot, prepared, choice.reason or "it calls a SERVICE")
        if job.explain:
            return _explanation(prepared, "Runs on the columns: it reads much of the graph.")
        try:
            return self._on_columns(job, prepared, engine, choice.translation)
        except GaveUp as error:
            return self._on_oxigraph(job, snapshot, self._prepare(job, snapshot), f"DuckDB gave up ({error})")

    def _prepare(
        self, job: QueryJob, snapshot: Snapshot, columns_take: Callable[[Query], bool] | None = None
    ) -> Prepared:
        return prepare(
            job.text,
            self._settings,
            base_iri=snapshot.iri("/sparql"),
            snapshot=snapshot,
            protocol_dataset=bool(job.default_graphs or job.named_graphs),
            columns_take=columns_take,
        )

    def _on_oxigraph(
        self, job: QueryJob, snapshot: Snapshot, prepared: Prepared, reason: str
    ) -> QueryOutcome:
        return self._on_store(job, snapshot, prepared, f"Runs on Oxigraph: {reason}.", snapshot.store)

    def _on_store(
        self, job: QueryJob, snapshot: Snapshot, prepared: Prepared, note: str, store: Store | None = None
    ) -> QueryOutcome:
        """With no store, on the external one."""
        if job.explain:
            return _explanation(prepared, note)
        base_iri = snapshot.iri("/sparql")
        suffix = _format_for(job, prepared.form)
        output = _Output(self._send, self._settings.max_result_mb)
        try:
            if store is None:
                from .forwarding import forward

                checked = check(prepared.text, self._settings, base_iri)
                url = snapshot.manifest.settings.external.query_url
                results = forward(url, checked, job, snapshot.statistics.graphs, self._settings)
            else:
                results = _evaluate(store, prepared, job, base_iri)
            _write(results, suffix, output)
        except (OSError, RuntimeError, SyntaxError, ValueError) as error:
            raise output.failure or _explained(error, prepared, snapshot) from None
        volatile = prepared.volatile or store is None
        outcome = QueryOutcome(None, prepared.form, suffix, volatile, prepared.notes, output.rest())
        reads_examples = store is not None and store is not snapshot.store
        return outcome if output.has_sent or reads_examples else with_hints(outcome, job, snapshot)

    def _on_columns(
        self, job: QueryJob, prepared: Prepared, engine: ColumnEngine, translation: Translation
    ) -> QueryOutcome:
        """Nothing is sent until all is written, so that Oxigraph can still take over."""
        suffix = _format_for(job, prepared.form)
        with ExitStack() as cleanup:
            spool = Spool()
            cleanup.callback(spool.discard)
            output = _Output(spool.add, self._settings.max_result_mb)
            try:
                if translation.is_json:
                    engine.write_json(translation, cast(IO[bytes], output))
                else:
                    _write(engine.results(translation), suffix, output)
            except (OSError, RuntimeError, SyntaxError, ValueError) as error:
                raise output.failure or GaveUp(str(error)) from None
            with spool.finish(QueryOutcome(format=suffix)) as written:
                for block in written.blocks():
                    self._send(block)
        outcome = QueryOutcome(None, prepared.form, suffix, prepared.volatile, prepared.notes, output.rest())
        return outcome if output.has_sent else with_hints(outcome, job, self._open(job.folder))

    def _column_engine(self, snapshot: Snapshot) -> ColumnEngine | None:
        if self._engine is None and self._settings.columns and snapshot.columns:
            self._engine = ColumnEngine(snapshot, snapshot.columns, self._settings.max_memory_mb)
        return self._engine

    def _open(self, folder: str) -> Snapshot:
        """No lease is needed: the parent holds the snapshot for as long as a query runs."""
        if self._snapshot is None or folder != self._folder:
            self._forget()
            self._snapshot, self._folder = Snapshot(Path(folder)), folder
        return self._snapshot

    def _forget(self) -> None:
        if self._snapshot:
            self._snapshot = self._engine = None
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


def _explanation(prepared: Prepared, engine_note: str) -> QueryOutcome:
    notes = (*prepared.notes, engine_note)
    return QueryOutcome(None, prepared.form, TSV.suffix, True, notes, prepared.text.encode())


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
            custom_functions=custom_functions(store),
            default_graph=[NamedNode(iri) for iri in job.default_graphs],
            named_graphs=[NamedNode(iri) for iri in job.named_graphs],
        )
    return store.query(
        prepared.text,
        base_iri=base_iri,
        prefixes=PREFIXES,
        custom_functions=custom_functions(store),
        use_default_graph_as_union=not prepared.names_dataset,
    )


def _write(results: Results, suffix: str, output: _Output) -> None:
    file = cast(IO[bytes], output)
    if suffix == HTML.suffix:
        output.write(write_preview(results))
    elif isinstance(results, QuerySolutions | QueryBoolean):
        results.serialize(file, _WRITERS[suffix])
    elif BY_SUFFIX[suffix] in (TURTLE, TRIG):
        serialize(results, file, BY_SUFFIX[suffix].rdf, prefixes=COMMON_PREFIXES)
    else:
        serialize(results, file, BY_SUFFIX[suffix].rdf)


def _explained(error: Exception, prepared: Prepared, snapshot: Snapshot) -> OrditoError:
    if prepared.calls_service:
        return RemoteFailure(f"The query failed, perhaps at the endpoint of its SERVICE: {error}")
    if isinstance(error, OSError):
        return SiteError(f"Cannot read {snapshot.folder}: {error}. Run `ordito rebuild`.")
    return QueryError(f"The query cannot be evaluated: {error}")
