"""Copying changes to an external store.

They are queued in the publication's own transaction and struck off one by one. Sending one twice does no
harm, so after any failure the next publication simply goes on.
"""

import sqlite3
from contextlib import closing
from itertools import count
from typing import Any

import zstandard

from ...base.errors import SiteError
from ...base.progress import Progress
from ...ontology.quads import HOME, iri
from ...store.settings.external import ExternalSettings
from ...store.snapshot.graph_writer import Journal

# Triples in one request. Removal is a SPARQL Update, which Virtuoso compiles and keeps short.
_ADDED_AT_ONCE = 20_000
_REMOVED_AT_ONCE = 200


def outbox_journal(db: sqlite3.Connection, external: ExternalSettings, *, fresh: bool) -> Journal | None:
    def journal(graph: str, sign: int, quads: bytes) -> None:
        lines = quads.replace(f" {iri(graph)} .\n".encode(), b" .\n").splitlines(True)
        size = _ADDED_AT_ONCE if sign > 0 else _REMOVED_AT_ONCE
        for start in range(0, len(lines), size):
            triples = zstandard.compress(b"".join(lines[start : start + size]), 1)
            db.execute("INSERT INTO outbox VALUES (NULL, ?, ?, ?)", (graph, sign, triples))

    if fresh or not external.update_url:
        db.execute("DELETE FROM outbox")
    if not external.update_url:
        return None
    if fresh:
        db.execute("INSERT INTO outbox VALUES (NULL, '', 0, x'')")
    return journal


def send_outbox(
    db: sqlite3.Connection, external: ExternalSettings, base_url: str, progress: Progress
) -> None:
    (total,) = db.execute("SELECT count(*) FROM outbox").fetchone()
    if not total:
        return
    with closing(_Sender(external)) as sender:
        for done in count(1):
            row = db.execute("SELECT * FROM outbox ORDER BY id LIMIT 1").fetchone()
            if row is None:
                break
            entry, path, sign, packed = row
            if sign == 0:
                for (graph,) in db.execute("SELECT iri FROM sent_graphs").fetchall():
                    sender.update(f"DROP SILENT GRAPH <{graph}>")
                    db.execute("DELETE FROM sent_graphs WHERE iri = ?", (graph,))
            else:
                graph = base_url + path
                triples = zstandard.decompress(packed).replace(HOME.encode(), base_url.encode())
                db.execute("INSERT OR IGNORE INTO sent_graphs VALUES (?)", (graph,))
                if sign > 0:
                    sender.add(graph, triples)
                else:
                    sender.update(f"DELETE DATA {{ GRAPH <{graph}> {{\n{triples.decode()}}} }}")
            db.execute("DELETE FROM outbox WHERE id = ?", (entry,))
            progress.step("Sending to the external store (batches)", done, total)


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
