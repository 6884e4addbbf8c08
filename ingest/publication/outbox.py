"""Copying changes to an external store.

They are queued in the publication's own transaction and struck off one by one. Sending one twice does no
harm, so after any failure the next publication simply goes on.
"""

from contextlib import closing
from typing import Any

from ...base.errors import SiteError
from ...base.progress import Progress
from ...ontology.quads import HOME, iri
from ...store.ledger.database import Ledger
from ...store.ledger.outbox import OutboxAction, OutboxEntry, OutboxTable
from ...store.settings.external import ExternalSettings

# Triples in one request. Removal is a SPARQL Update, and Virtuoso refuses a long one.
_ADDED_AT_ONCE = 20_000
_REMOVED_AT_ONCE = 200


class OutboxJournal:
    """Queues each change to a draft's graph, in pieces that fit one request."""

    def __init__(self, outbox: OutboxTable) -> None:
        self._outbox = outbox

    def added(self, graph: str, quads: bytes) -> None:
        self._queue(OutboxAction.ADD, graph, quads, _ADDED_AT_ONCE)

    def removed(self, graph: str, quads: bytes) -> None:
        self._queue(OutboxAction.REMOVE, graph, quads, _REMOVED_AT_ONCE)

    def _queue(self, action: OutboxAction, graph: str, quads: bytes, at_once: int) -> None:
        # Every line ends with the graph's name. Without it, the line is a triple.
        triples = quads.replace(f" {iri(graph)} .\n".encode(), b" .\n").splitlines(keepends=True)
        for start in range(0, len(triples), at_once):
            self._outbox.append(action, graph, b"".join(triples[start : start + at_once]))


def open_outbox(ledger: Ledger, external: ExternalSettings, *, fresh: bool) -> OutboxJournal | None:
    """None if the site has no external store. A fresh snapshot replaces all that was sent before."""
    outbox = OutboxTable(ledger)
    if not external.update_url:
        outbox.clear()
        return None
    if fresh:
        outbox.clear()
        outbox.append(OutboxAction.DROP_SENT_GRAPHS)
    return OutboxJournal(outbox)


def send_outbox(ledger: Ledger, external: ExternalSettings, base_url: str, progress: Progress) -> None:
    outbox = OutboxTable(ledger)
    total = outbox.count()
    if not total:
        return
    with closing(_Sender(external)) as sender:
        for done in range(1, total + 1):
            entry = outbox.oldest()
            if entry.action is OutboxAction.DROP_SENT_GRAPHS:
                _drop_sent_graphs(outbox, sender)
            else:
                _send_triples(outbox, sender, entry, base_url)
            outbox.delete(entry)
            progress.step("Sending to the external store (batches)", done, total)


def _drop_sent_graphs(outbox: OutboxTable, sender: "_Sender") -> None:
    for graph in outbox.sent_graphs():
        sender.update(f"DROP SILENT GRAPH <{graph}>")
        outbox.delete_sent_graph(graph)


def _send_triples(outbox: OutboxTable, sender: "_Sender", entry: OutboxEntry, base_url: str) -> None:
    graph = base_url + entry.graph
    triples = entry.triples.replace(HOME.encode(), base_url.encode())
    outbox.add_sent_graph(graph)
    if entry.action is OutboxAction.ADD:
        sender.add(graph, triples)
    else:
        sender.update(f"DELETE DATA {{ GRAPH <{graph}> {{\n{triples.decode()}}} }}")


class _Sender:
    def __init__(self, external: ExternalSettings) -> None:
        from ...store.external import RemoteStore

        self._external = external
        self._store = RemoteStore()

    def add(self, graph: str, triples: bytes) -> None:
        # N-Triples is Turtle, and every store reads Turtle.
        headers = {"Content-Type": "text/turtle"}
        self._post(self._external.graph_store_url, params={"graph": graph}, data=triples, headers=headers)

    def update(self, text: str) -> None:
        self._post(self._external.update_url, data={"update": text})

    def close(self) -> None:
        self._store.close()

    def _post(self, url: str, **options: Any) -> None:
        try:
            response = self._store.post(url, timeout=self._external.timeout, **options)
        except OSError as error:
            cause = f"cannot be reached ({type(error).__name__})"
        else:
            if response.status_code < 300:
                return
            cause = f"answered {response.status_code}: {' '.join(response.text[:300].split())}"
        raise SiteError(
            f"The site is published, but the external store at {url} {cause}. Check [external] in "
            "ordito.toml and the ORDITO_STORE_ variables, then run `ordito publish` to send the rest."
        )
