"""Running a query from the command line or a script. A worker is kept for the next query."""

import atexit
import os
import threading
import time
from typing import NamedTuple

from ...ontology.syntaxes import Format
from ...store.settings.sparql import SparqlSettings
from ...store.snapshot.reading import Snapshot
from .answer import Answer, Spool
from .failures import TimedOut
from .formats import GRAPH_FORMATS, TABLE_FORMATS, formats_named
from .messages import QueryJob, QueryOutcome, Setup, packed
from .process import WorkerProcess

_MOST_IDLE = 4


class _IdleWorker(NamedTuple):
    # The process that started it, since a fork must not use its parent's workers.
    owner: int
    setup: Setup
    worker: WorkerProcess


_lock = threading.Lock()
_idle: list[_IdleWorker] = []


def run_query(
    snapshot: Snapshot,
    text: str,
    settings: SparqlSettings,
    format: str | tuple[Format, Format] | None = None,
) -> Answer:
    """The whole result, or a QueryError. Threads may call this at the same time.

    `format` is a name such as "csv" or "turtle", or one format for tables and one for graphs.
    The default is JSON for SELECT and ASK, and Turtle for CONSTRUCT and DESCRIBE.
    """
    table: Format | None
    graph: Format | None
    if isinstance(format, str):
        table, graph = formats_named(format)
    else:
        table, graph = format or (TABLE_FORMATS[0], GRAPH_FORMATS[0])
    job = QueryJob(str(snapshot.folder), text, table.suffix if table else "", graph.suffix if graph else "")
    return _run(Setup(settings), job)


def explain_query(snapshot: Snapshot, text: str, settings: SparqlSettings) -> tuple[str, tuple[str, ...]]:
    """The text that would run, and notes on how it was rewritten."""
    answer = _run(Setup(settings), QueryJob(str(snapshot.folder), text, "", "", explain=True))
    return answer.read().decode(), answer.notes


@atexit.register
def stop_workers() -> None:
    """Ends the idle workers, which closes their files. The next query starts another."""
    with _lock:
        while _idle:
            _stop(_idle.pop().worker)


def _run(setup: Setup, job: QueryJob) -> Answer:
    worker, spool, reusable = _take(setup), Spool(), False
    try:
        worker.socket.settimeout(None)
        worker.socket.sendall(packed(job))
        for message in worker.messages(time.monotonic() + setup.settings.timeout):
            if isinstance(message, QueryOutcome):
                reusable = not message.spent
                return spool.finish(message)
            spool.add(message)
        raise worker.cause_of_death()
    except TimeoutError:
        raise TimedOut.after(setup.settings.timeout) from None
    except ConnectionError:
        raise worker.cause_of_death() from None
    finally:
        spool.discard()
        if reusable:
            _keep(setup, worker)
        else:
            _stop(worker)


def _take(setup: Setup) -> WorkerProcess:
    with _lock:
        for entry in reversed(_idle):
            if entry.owner == os.getpid() and entry.setup == setup and entry.worker.is_alive():
                _idle.remove(entry)
                return entry.worker
    return WorkerProcess(setup)


def _keep(setup: Setup, worker: WorkerProcess) -> None:
    with _lock:
        _idle.append(_IdleWorker(os.getpid(), setup, worker))
        if len(_idle) > _MOST_IDLE:
            _stop(_idle.pop(0).worker)


def _stop(worker: WorkerProcess) -> None:
    worker.kill()
    worker.wait()
    worker.socket.close()
