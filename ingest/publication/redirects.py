"""Notes, record by record, which URIs a correction replaces, so that the old ones redirect."""

import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from ...base.text import words
from ...ontology.keys import record_path
from ...store.ledger.database import Ledger
from ...store.ledger.descriptions import StoredDescription, once_public_record_id, read_descriptions
from ...store.ledger.nodes import NodeTable
from ...store.ledger.redirects import RedirectTable, StoredRedirect
from ...store.snapshot.redirects import path_digest, write_redirects
from ..mapping.normalise.text import mend_text
from .batch import Batch, MappedRecord
from .named import KNOWN_PLACES, NamedThing, described_thing, linked_thing
from .nodes import unpack_node_ids

# "D&#039;Amico" was once split at the semicolon, and put together as "D&#039, Amico".
_BROKEN_ENTITY = re.compile(r"(&#?\w+)(?:, |$)")


class Redirects:
    def __init__(self, ledger: Ledger, *, fresh: bool) -> None:
        self._ledger = ledger
        self._table = RedirectTable(ledger)
        self._stored_nodes = NodeTable(ledger)
        self._batch_nodes: Mapping[int, bytes] = {}
        self._thing = lru_cache(maxsize=50_000)(self._read_thing)
        self._changed = fresh
        # The digests of URIs that a record lost with nothing in their place.
        self._dropped: set[bytes] = set()
        # By record, the packed nodes of those that have gone. One may come back under a corrected identifier.
        self._withdrawn: dict[int, bytes] = {}

    def note(self, batch: Batch, descriptions: Mapping[int, StoredDescription]) -> None:
        """`descriptions` are what was published of the batch's records."""
        self._batch_nodes = batch.nodes
        ids = [record.id for record in batch.records]
        self._changed = self._changed or self._table.leads_from_any(ids)
        known = self._table.of_records(ids)
        for record in batch.records:
            stored = descriptions.get(record.id)
            before = known.get(record.id, set())
            redirects = self._updated(before, record, stored.nodes if stored else b"")
            if redirects != before:
                self._table.replace(record.id, redirects)
                self._changed = True

    def write_to(self, snapshot: Path) -> None:
        """Call it while the ledger still has the nodes that are leaving."""
        if not self._table.is_empty():
            for record, nodes in self._withdrawn.items():
                if not self._table.leads_from_any([record]):
                    things = self._things(set(unpack_node_ids(nodes)))
                    self._dropped.update(path_digest(thing.path) for thing in things)
        if self._table.mark_ambiguous(self._dropped) or self._changed:
            write_redirects(snapshot, self._table.in_force())

    def _updated(
        self, redirects: set[StoredRedirect], record: MappedRecord, old_nodes: bytes
    ) -> set[StoredRedirect]:
        for key in record.former_keys:
            old_record = once_public_record_id(self._ledger, record.source, key)
            is_noted = any(redirect.old_record == old_record for redirect in redirects)
            if old_record and old_record != record.id and not is_noted:
                redirects = redirects | self._inherited(record, key, old_record)
                old_nodes += self._nodes_of(old_record)
        if old_nodes and not record.is_public:
            self._withdrawn[record.id] = old_nodes
        elif old_nodes and old_nodes != record.nodes:
            redirects = self._with_successors(redirects, record.id, self._successors(old_nodes, record.nodes))
        return self._with_targets(redirects, record)

    def _inherited(self, record: MappedRecord, old_key: str, old_record: int) -> set[StoredRedirect]:
        """The redirect from the record that it replaces, and those that that one had."""
        old, new = path_digest(record_path(record.source, old_key)), path_digest(record.path)
        redirects = {StoredRedirect(record.id, old, new, "", old_record)}
        for redirect in self._table.of_records([old_record])[old_record]:
            if redirect.old_record is None:
                redirects.add(redirect._replace(record=record.id))
        return redirects

    def _nodes_of(self, record: int) -> bytes:
        return self._withdrawn.get(record) or read_descriptions(self._ledger, [record])[record].nodes

    def _successors(self, old_ids: bytes, new_ids: bytes) -> dict[bytes, set[str]]:
        """By digest, each local agent or place that a record has lost, and the paths that replace it."""
        old_nodes, new_nodes = set(unpack_node_ids(old_ids)), set(unpack_node_ids(new_ids))
        lost = [thing for thing in self._things(old_nodes - new_nodes) if not _is_known_place(thing)]
        if not lost:
            return {}
        present = {thing.path for thing in self._things(new_nodes)}
        gained = _Successors(self._things(new_nodes - old_nodes))
        successors: dict[bytes, set[str]] = {}
        for thing in lost:
            if thing.path not in present:
                successors.setdefault(path_digest(thing.path), set()).update(gained.of(thing))
        return successors

    def _with_successors(
        self, redirects: set[StoredRedirect], record: int, successors: dict[bytes, set[str]]
    ) -> set[StoredRedirect]:
        updated: set[StoredRedirect] = set()
        for old, paths in successors.items():
            updated.update(StoredRedirect(record, old, path_digest(path), "") for path in paths)
            if not paths:
                self._dropped.add(old)
        # What led to a URI that is replaced in its turn leads on to the new one.
        for redirect in redirects:
            onward = {redirect._replace(new=path_digest(path)) for path in successors.get(redirect.new, ())}
            updated.update(onward or [redirect])
        return {redirect for redirect in updated if redirect.old != redirect.new}

    def _with_targets(self, redirects: set[StoredRedirect], record: MappedRecord) -> set[StoredRedirect]:
        """A redirect has a target only while a public record has it, so a withdrawal takes it away."""
        if not redirects:
            return redirects
        paths = []
        if record.is_public:
            paths = [record.path, *(thing.path for thing in self._things(set(unpack_node_ids(record.nodes))))]
        targets = {path_digest(path): path for path in paths}
        return {redirect._replace(target=targets.get(redirect.new, "")) for redirect in redirects}

    def _things(self, nodes: set[int]) -> list[NamedThing]:
        return [thing for thing in map(self._thing, nodes) if thing]

    def _read_thing(self, node: int) -> NamedThing | None:
        quads = self._batch_nodes.get(node) or self._stored_nodes.quads_of(node)
        thing = described_thing(quads)
        # A record also has the nodes of all that is around its places. Only a link says which one it names.
        if thing and not _is_known_place(thing):
            return thing
        return linked_thing(quads)


class _Successors:
    """The agents and places that a record has gained. Indexed: a paper may have thousands of authors."""

    def __init__(self, gained: list[NamedThing]) -> None:
        self._by_local_path: dict[str, set[str]] = {}
        self._by_word: dict[tuple[bool, str], set[str]] = {}
        for thing in gained:
            self._by_local_path.setdefault(thing.local_path, set()).add(thing.path)
            for word in thing.name_words():
                self._by_word.setdefault((thing.is_agent, word), set()).add(thing.path)

    def of(self, lost: NamedThing) -> set[str]:
        """Those with every word of the lost name. Another name in its place is an edit, not a correction."""
        if lost.path in self._by_local_path:
            return self._by_local_path[lost.path]
        name = mend_text(_BROKEN_ENTITY.sub(r"\1;", lost.name))
        having = [self._by_word.get((lost.is_agent, word), set()) for word in words(name)]
        return set.intersection(*sorted(having, key=len)) if having else set()


def _is_known_place(thing: NamedThing) -> bool:
    return thing.path.startswith(KNOWN_PLACES)
