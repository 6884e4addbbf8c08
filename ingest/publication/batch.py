"""The part of publication that runs in parallel: records in, everything ready to be written out."""

import struct
from dataclasses import dataclass, field
from typing import NamedTuple

import orjson
from zstandard import ZstdCompressor

from ...ontology.keys import record_path
from ...ontology.record import unpack_values
from ...store.search.documents import Provenance, encode
from ...store.settings import SourceSettings
from ..mapping.description import Description
from .hashes import digest, number
from .recipe import Mappers


class Row(NamedTuple):
    """A record as the ledger has it."""

    id: int
    source: str
    key: str
    identifier: str
    datestamp: str
    received: str
    body: bytes | None


class Mapped(NamedTuple):
    """With no hash, the record is not to be published."""

    id: int
    source: str
    path: str
    embargo: str = ""
    hash: bytes | None = None
    search_hash: bytes | None = None
    groups: str = ""
    nodes: bytes = b""
    relations: bytes = b""
    quads: bytes = b""
    packed_quads: bytes = b""
    document: bytes = b""


@dataclass
class Batch:
    records: list[Mapped] = field(default_factory=list)
    nodes: dict[int, bytes] = field(default_factory=dict)


def map_batch(mappers: Mappers, rows: list[Row], today: str) -> Batch:
    batch = Batch()
    packer = ZstdCompressor(level=-1)
    node_ids: dict[str, int] = {}
    outward = {
        name: _outward(source, mappers.job.site_name)
        for name in {row.source for row in rows}
        if (source := mappers.job.sources.get(name))
    }
    for row in rows:
        mapper = mappers.of(row.source)
        found = None
        if mapper and row.body is not None:
            found = mapper.describe(row.key, row.identifier, unpack_values(row.body))
        if found is None or found.embargo > today:
            path = record_path(row.source, row.key)
            batch.records.append(Mapped(row.id, row.source, path, found.embargo if found else ""))
            continue
        for node in found.nodes:
            if node not in node_ids:
                text = node.encode()
                node_ids[node] = number(text)
                batch.nodes[node_ids[node]] = text
        nodes = sorted({node_ids[node] for node in found.nodes})
        batch.records.append(_mapped(row, found, nodes, outward[row.source], packer))
    return batch


def _outward(source: SourceSettings, site_name: str) -> bytes:
    """The settings that show in the formats we export, so that changing them re-stamps."""
    chosen = source.edm.model_dump(mode="json", exclude_defaults=True)
    return orjson.dumps((chosen, source.edm.provider or site_name, source.title, source.licence))


def unpack_nodes(packed: bytes) -> tuple[int, ...]:
    return struct.unpack(f"<{len(packed) // 8}q", packed)


def _mapped(row: Row, found: Description, nodes: list[int], outward: bytes, packer: ZstdCompressor) -> Mapped:
    path = record_path(row.source, row.key)
    entry = found.entry
    quads = ("\n".join(sorted(found.quads)) + "\n").encode()
    document = encode(row.id, path, entry, Provenance(row.identifier, row.datestamp, row.received))
    relations = (
        [(number(alias.encode()), min(place, 1)) for place, alias in enumerate(found.aliases)],
        sorted(
            (number(alias.encode()), property, alias if alias.startswith("/id/record/") else "", otherwise)
            for property, alias, otherwise in set(found.mentions)
        ),
    )
    return Mapped(
        row.id,
        row.source,
        path,
        hash=digest(quads + orjson.dumps(entry.values, default=tuple) + outward),
        search_hash=digest(document),
        groups=orjson.dumps((entry.themes, entry.entity, ())).decode(),
        nodes=struct.pack(f"<{len(nodes)}q", *nodes),
        relations=orjson.dumps(relations),
        quads=quads,
        packed_quads=packer.compress(quads),
        document=document,
    )
