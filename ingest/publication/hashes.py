"""Hashes by which the ledger tells what changed. They are stored: changing one re-stamps every record."""

from hashlib import sha256


def digest(data: bytes) -> bytes:
    return sha256(data).digest()[:16]


def integer_hash(data: bytes) -> int:
    """A hash that fits a SQLite key."""
    return int.from_bytes(sha256(data).digest()[:8], "big", signed=True)
