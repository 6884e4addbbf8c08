"""The keys in our URIs. They are permanent: docs/graph.md has the test vectors."""

import re
import unicodedata
from hashlib import sha256

# The scheme of the identifier that a record had before a correction, from which its old URI redirects.
FORMER_IDENTIFIER = "former-identifier"
_SLUG_LENGTH = 40
_HASH_LENGTH = 12
_NOT_SLUG = re.compile(r"[^a-z0-9]+")


def key_for(identifier: str) -> str:
    """A readable slug from the end of the identifier, plus a hash of all of it."""
    digest = sha256(identifier.encode("utf-8", "surrogatepass")).hexdigest()[:_HASH_LENGTH]
    plain = identifier
    if not plain.isascii():
        plain = unicodedata.normalize("NFKD", plain).encode("ascii", "ignore").decode()
    slug = _NOT_SLUG.sub("-", plain.lower()).strip("-")
    if len(slug) > _SLUG_LENGTH:
        # Identifiers of one provider differ at the end. Start at a whole word where there is one.
        tail = slug[-_SLUG_LENGTH - 1 :]
        slug = tail.partition("-")[2] or tail[1:]
    return f"{slug}-{digest}" if slug else digest


def record_path(source: str, key: str) -> str:
    return f"/id/record/{source}/{key}"


def split_record_path(path: str) -> tuple[str, str]:
    """The source and the key that `record_path` was given."""
    source, _, key = path.removeprefix("/id/record/").partition("/")
    return source, key


def document_path(thing_path: str) -> str:
    return "/doc/" + thing_path.removeprefix("/id/")
