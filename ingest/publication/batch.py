"""The part of publication that runs in parallel: records in, everything ready to be written out."""

import sqlite3
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

import orjson
from zstandard import ZstdCompressor

from ...base.errors import SiteError
from ...ontology.keys import record_path
from ...ontology.record import former_keys, pack_values, unpack_values
from ...store.ledger.outcomes import StoredOutcome
from ...store.ledger.records import Row
from ...store.ledger.relations import OTHER_NAME, PROVIDERS_IDENTIFIER
from ...store.search.documents import Provenance, encode
from ..mapping.description import Description
from .groups import pack_groups
from .hashes import digest, integer_hash
from .mappers import Mappers
from .nodes import pack_node_ids
from .outcomes import outcomes_of
from .recipe import MappingJob

_PRIVATE = attrgetter("private")
# The machine or a vocabulary is at fault.
NOT_THE_RECORDS_FAULT = (SiteError, OSError, MemoryError, sqlite3.DatabaseError)


class MappedRecord(NamedTuple):
    """A record that is deleted, withheld or under embargo has nothing after `former_keys`."""

    id: int
    source: str
    path: str
    # The day on which its embargo ends, if it is under one.
    embargo: str = ""
    # Those that it had before its identifier was corrected.
    former_keys: tuple[str, ...] = ()
    # Of all that harvesters see. A change gives the record a new datestamp.
    hash: bytes | None = None
    search_hash: bytes | None = None
    # These three are packed as the ledger keeps them.
    groups: str = ""
    nodes: bytes = b""
    relations: bytes = b""
    quads: bytes = b""
    packed_quads: bytes = b""
    # For the search index.
    document: bytes = b""
    # A rule or a private mark may have kept back some of its values.
    may_be_cut: bool = False

    @property
    def is_public(self) -> bool:
        return self.hash is not None


class MappingFailure(NamedTuple):
    record: int
    source: str
    identifier: str
    # The kind of error. Its text might quote a withheld value.
    cause: str


@dataclass
class Batch:
    records: list[MappedRecord] = field(default_factory=list)
    # By id, the quads of the shared nodes that the records use.
    nodes: dict[int, bytes] = field(default_factory=dict)
    # By id, what the matcher made of the public records' values; and each (record, outcome).
    outcomes: dict[int, StoredOutcome] = field(default_factory=dict)
    outcome_uses: set[tuple[int, int]] = field(default_factory=set)
    # The sources of the records in which a provider has marked something as private.
    marked_sources: set[str] = field(default_factory=set)
    failures: list[MappingFailure] = field(default_factory=list)


def map_batch(mappers: Mappers, rows: list[Row], today: str) -> Batch:
    packer = _BatchPacker(mappers.job)
    for row in rows:
        try:
            _map_row(mappers, row, today, packer)
        except NOT_THE_RECORDS_FAULT:
            raise
        except Exception as error:  # noqa: BLE001
            packer.add_unpublished(row)
            packer.batch.failures.append(
                MappingFailure(row.id, row.source, row.identifier, type(error).__name__)
            )
    return packer.batch


def _map_row(mappers: Mappers, row: Row, today: str, packer: "_BatchPacker") -> None:
    mapper = mappers.of(row.source) if row.body else None
    if mapper is None or row.body is None:
        # It is deleted, or its source is no longer in the settings.
        packer.add_unpublished(row)
        return
    values = unpack_values(row.body)
    is_marked = any(map(_PRIVATE, values))
    if is_marked:
        packer.batch.marked_sources.add(row.source)
    description = mapper.describe(row.key, row.identifier, values)
    old_keys = former_keys(values)
    if description is None:
        packer.add_unpublished(row, "", old_keys)
    elif description.embargo > today:
        packer.add_unpublished(row, description.embargo, old_keys)
    else:
        packer.add(row, description, is_marked, old_keys)


class _BatchPacker:
    def __init__(self, job: MappingJob) -> None:
        self.batch = Batch()
        self._job = job
        self._compressor = ZstdCompressor(level=-1)
        self._node_ids: dict[str, int] = {}

    def add_unpublished(self, row: Row, embargo: str = "", former_keys: tuple[str, ...] = ()) -> None:
        path = record_path(row.source, row.key)
        self.batch.records.append(MappedRecord(row.id, row.source, path, embargo, former_keys))

    def add(self, row: Row, description: Description, is_marked: bool, former_keys: tuple[str, ...]) -> None:
        path = record_path(row.source, row.key)
        entry = description.entry
        quads = ("\n".join(sorted(description.quads)) + "\n").encode()
        values = pack_values(entry.values)
        document = encode(row.id, path, entry, Provenance(row.identifier, row.datestamp, row.received))
        record = MappedRecord(
            id=row.id,
            source=row.source,
            path=path,
            former_keys=former_keys,
            hash=digest(quads + values + self._job.exported_settings[row.source]),
            search_hash=digest(document),
            groups=pack_groups(entry.themes, entry.entity, former=[]),
            nodes=self._add_nodes(description.nodes),
            relations=_pack_relations(description),
            quads=quads,
            packed_quads=self._compressor.compress(quads),
            document=document,
            may_be_cut=is_marked or bool(self._job.sources[row.source].withhold.fields),
        )
        for outcome in outcomes_of(row.source, description):
            self.batch.outcomes[outcome.id] = outcome
            self.batch.outcome_uses.add((row.id, outcome.id))
        self.batch.records.append(record)

    def _add_nodes(self, nodes: list[str]) -> bytes:
        """Returns their ids, packed."""
        for node in nodes:
            if node not in self._node_ids:
                quads = node.encode()
                node_id = integer_hash(quads)
                self._node_ids[node] = node_id
                self.batch.nodes[node_id] = quads
        return pack_node_ids(sorted({self._node_ids[node] for node in nodes}))


def _pack_relations(description: Description) -> bytes:
    aliases = []
    for position, alias in enumerate(description.aliases):
        rank = PROVIDERS_IDENTIFIER if position == 0 else OTHER_NAME
        aliases.append((integer_hash(alias.encode()), rank))
    mentions = []
    for property, alias, otherwise in set(description.mentions):
        path = alias if alias.startswith("/id/record/") else ""
        mentions.append((integer_hash(alias.encode()), property, path, otherwise))
    return orjson.dumps((aliases, sorted(mentions)))
