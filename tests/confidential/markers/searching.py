"""Markers, and finding them in bytes however they are compressed."""

import gzip
import io
import json
import re
import zipfile
from functools import lru_cache

import pyarrow.parquet
import tantivy

# All markers start alike, so compression breaks them up and a search of the raw bytes would miss them.
# With 16 letters a text is too long for Oxigraph to put in its keys, which are stored as differences.
START = "zqmark"
_MARKER = re.compile(START.encode() + b"[a-z]{10}")
# A block of RocksDB's starts the file, or follows the one before: a byte for its compression, and a checksum.
_ROCKSDB_BLOCK = re.compile(rb"\A|(?<=[\x00\x04\x05].{4})", re.DOTALL)


def new_marker(chance):
    return START + "".join(chance.choices("bcdfghjklmnpqrtvwxz", k=10))


def in_plain(data):
    return {found.decode() for found in _MARKER.findall(data.lower())}


def parquet_as_text(data):
    """Any other data comes back as it is."""
    if not data.startswith(b"PAR1"):
        return data
    return repr(pyarrow.parquet.read_table(io.BytesIO(data)).to_pydict()).encode()


def in_bytes(data):
    data = parquet_as_text(data)
    if data.startswith(b"\x1f\x8b"):
        return in_bytes(gzip.decompress(data))
    found = in_plain(data)
    if data.startswith(b"PK\x03\x04"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for name in archive.namelist():
                found |= in_bytes(archive.read(name))
    return found


def in_snapshot(folder):
    """By kind of file."""
    found = {}
    for file in folder.rglob("*"):
        markers = found.setdefault(file.suffix, set())
        markers |= in_plain(file.relative_to(folder).as_posix().encode())
        if file.is_file():
            markers |= _in_file(file.suffix, file.read_bytes())
    for description in folder.rglob("meta.json"):
        found[".term"] = found.get(".term", set()) | _in_terms(description)
    return found


@lru_cache(maxsize=512)
def _in_file(suffix, data):
    blocks = []
    if suffix == ".sst":
        blocks = _rocksdb_blocks(data)
    elif suffix == ".store":
        blocks = _tantivy_blocks(data)
    return frozenset(in_bytes(data).union(*map(in_plain, blocks)))


def _in_terms(description):
    """Tantivy keeps words in an automaton, so it must list them. Those of deleted documents are included."""
    searcher = tantivy.Index.open(str(description.parent)).searcher()
    words = []
    for field in json.loads(description.read_bytes())["schema"]:
        if field["type"] == "text" and field["options"].get("indexing"):
            words += [word for word, _ in searcher.terms_with_prefix(field["name"], "")]
    return in_plain(" ".join(words).encode())


def _rocksdb_blocks(data):
    """Tries each place where one could start. It begins with its size, seven bits in a byte."""
    for found in _ROCKSDB_BLOCK.finditer(data):
        start, size = found.start(), 0
        for count, byte in enumerate(data[start : start + 3]):
            size |= (byte & 127) << 7 * count
            if byte < 128:
                yield _lz4(data, start + count + 1, size)[0]
                break


def _tantivy_blocks(data):
    """They follow one another from the start, each with its size in four bytes."""
    position = 0
    while True:
        size = int.from_bytes(data[position : position + 4], "little")
        block, position = _lz4(data, position + 4, size)
        if not block:
            return
        yield block


def _lz4(data, position, size):
    """An LZ4 block and where it ends. It is empty if the bytes are not one of that size."""
    block = bytearray()
    try:
        while len(block) < size:
            token = data[position]
            length, position = _lz4_length(data, position + 1, token >> 4)
            block += data[position : position + length]
            position += length
            if len(block) >= size:
                break
            back = int.from_bytes(data[position : position + 2], "little")
            if not 0 < back <= len(block):
                break
            length, position = _lz4_length(data, position + 2, token & 15)
            repeated = block[-back:][: length + 4]
            block += (repeated * ((length + 4) // len(repeated) + 1))[: length + 4]
    except IndexError:
        pass
    return (bytes(block) if len(block) == size else b""), position


def _lz4_length(data, position, length):
    more = length == 15
    while more:
        length += data[position]
        more = data[position] == 255
        position += 1
    return length, position
