"""A Bloom filter of an edition's keys. Most values match nothing, and this says so without a query."""

import sqlite3
from collections.abc import Iterable
from zlib import crc32

_BITS_PER_KEY = 20
_SCRAMBLE = 0x9E3779B1


def key_of(text: str) -> int:
    return crc32(text.encode())


class BloomFilter:
    """Says yes to every key that was stored, and to about one other in a hundred."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._bits: bytes = db.execute("SELECT bits FROM match_sieve").fetchone()[0]
        self._size = len(self._bits) * 8

    def may_hold(self, key: int) -> bool:
        bit = key % self._size
        if not self._bits[bit >> 3] >> (bit & 7) & 1:
            return False
        bit = (key * _SCRAMBLE >> 16) % self._size
        return bool(self._bits[bit >> 3] >> (bit & 7) & 1)


def store_filter(db: sqlite3.Connection, keys: Iterable[int], count: int) -> None:
    bits = bytearray(count * _BITS_PER_KEY // 8 + 1)
    size = len(bits) * 8
    for key in keys:
        for bit in (key % size, (key * _SCRAMBLE >> 16) % size):
            bits[bit >> 3] |= 1 << (bit & 7)
    db.execute("INSERT INTO match_sieve VALUES (?)", (bits,))
