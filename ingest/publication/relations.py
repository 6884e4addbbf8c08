"""Relations between records, and their inverses, whichever record arrives first."""

from collections.abc import Iterator
from functools import lru_cache, partial
from operator import attrgetter

import orjson

from ...ontology.keys import record_path, split_record_path
from ...ontology.profile import profile
from ...ontology.quads import iri, source_graph
from ...store.ledger.database import Ledger
from ...store.ledger.descriptions import public_record_id
from ...store.ledger.records import source_and_key
from ...store.ledger.relations import (
    NO_RECORD,
    OTHER_NAME,
    PROVIDERS_IDENTIFIER,
    RelationTables,
    StoredAlias,
    StoredMention,
)
from .batch import MappedRecord
from .hashes import integer_hash
from .nodes import SharedNodes

# Aliases are hashes, so they are scattered over the table. Writing many at once, sorted, touches fewer pages.
_MOST_WAITING = 200_000


class Relations:
    """Collects the aliases and mentions of changed records, and then finds the record that each one means."""

    def __init__(self, ledger: Ledger, nodes: SharedNodes, *, fresh: bool) -> None:
        self._ledger = ledger
        self._tables = RelationTables(ledger, fresh=fresh)
        self._nodes = nodes
        self._nearest_record = lru_cache(maxsize=50_000)(partial(_nearest_record, self._tables))
        self._source_and_key = lru_cache(maxsize=1000)(partial(source_and_key, ledger))
        # Not yet written.
        self._aliases: list[StoredAlias] = []
        self._mentions: list[StoredMention] = []
        self._paths: list[str] = []

    def replace(self, record: MappedRecord, old_relations: bytes) -> None:
        if record.relations == old_relations:
            return
        if old_relations:
            old_aliases, _ = _unpack(record, old_relations)
            self._tables.delete_aliases(old_aliases)
            for mention in self._tables.delete_mentions(record.id):
                self._release_quads(mention)
        if record.relations:
            aliases, mentions = _unpack(record, record.relations)
            self._aliases += aliases
            self._mentions += mentions
        self._paths.append(record.path)

    def end_batch(self) -> None:
        if self._paths:
            # A record also answers to its own URI.
            self._tables.note_changed_aliases(integer_hash(path.encode()) for path in self._paths)
            self._paths.clear()
        if len(self._aliases) + len(self._mentions) > _MOST_WAITING:
            self._write_waiting()

    def resolve(self) -> None:
        """Looks up each mention whose meaning may have changed, and replaces its quads if it has."""
        self._write_waiting()
        for mention, source in self._tables.affected_mentions():
            target = self._target_of(mention, source)
            if target != mention.target:
                self._release_quads(mention)
                for subject, quad in self._quads(mention, target):
                    self._nodes.use(quad, subject)
                self._tables.set_target(mention, target)

    def _write_waiting(self) -> None:
        self._tables.add_aliases(sorted(self._aliases, key=attrgetter("alias")))
        self._tables.add_mentions(sorted(self._mentions, key=attrgetter("alias")))
        self._aliases.clear()
        self._mentions.clear()

    def _target_of(self, mention: StoredMention, source: str) -> int:
        if mention.path:
            target = public_record_id(self._ledger, *split_record_path(mention.path))
        else:
            target = self._nearest_record(mention.alias, source)
        if target is None or target == mention.record:
            return NO_RECORD
        return target

    def _release_quads(self, mention: StoredMention) -> None:
        if mention.target is not None:
            for subject, quad in self._quads(mention, mention.target):
                self._nodes.release(quad, subject)

    def _quads(self, mention: StoredMention, target: int) -> Iterator[tuple[int, bytes]]:
        """What is published while the mention means `target`, as (subject's id, quad)."""
        record = mention.record
        if target != NO_RECORD:
            yield record, self._quad(record, mention.property, target)
            inverse = profile().inverse(mention.property)
            if inverse:
                yield target, self._quad(target, inverse, record)
        elif mention.otherwise:
            yield record, f"{self._iri(record)}{mention.otherwise}\n".encode()

    def _quad(self, subject: int, property: str, target: int) -> bytes:
        """Always in its subject's graph, so that no triple is in two."""
        source, _ = self._source_and_key(subject)
        graph = iri(source_graph(source))
        return f"{self._iri(subject)} {iri(property)} {self._iri(target)} {graph} .\n".encode()

    def _iri(self, record: int) -> str:
        return iri(record_path(*self._source_and_key(record)))


def _unpack(record: MappedRecord, relations: bytes) -> tuple[list[StoredAlias], list[StoredMention]]:
    """Reads what `_pack_relations` in batch.py wrote."""
    aliases, mentions = orjson.loads(relations)
    return (
        [StoredAlias(alias, record.source, rank, record.id) for alias, rank in aliases],
        [StoredMention(record.id, *mention) for mention in mentions],
    )


def _nearest_record(tables: RelationTables, alias: int, source: str) -> int | None:
    """The same source comes before others, and a provider's identifier before other names.

    A name that several equally near records answer to means none of them.
    """
    for same_source in (True, False):
        for rank in (PROVIDERS_IDENTIFIER, OTHER_NAME):
            records = tables.records_named(alias, rank, source, same_source=same_source)
            if len(records) == 1:
                return records[0]
            if records:
                return None
    return None
