"""What a row's record keeps of its table's header, so that a rule can be checked without the file.

The filled columns are the origins of the record's values. One more value names the table, and holds
four characters for each of the other columns.
"""

import base64
import re
import unicodedata
from functools import lru_cache
from hashlib import sha256

from ..base.text import fold, name_key
from .record import Value

TABLE_HEADER = "table-header"
_WIDTH = 4
_PATH_STEP = re.compile(r"(?<=\S)[./](?=\S)")


def header_value(table: str, fingerprints: str) -> Value:
    # With no text, code or origin, no report quotes it and no rule takes it for a column.
    return Value("", "", lang=fingerprints, scheme=TABLE_HEADER, role=table)


def header_of(values: tuple[Value, ...]) -> Value | None:
    return next((value for value in reversed(values) if value.scheme == TABLE_HEADER), None)


def table_name(header: Value) -> str:
    return header.role


@lru_cache(maxsize=8192)
def fingerprint(name: str) -> str:
    return base64.b64encode(sha256(column_key(name).encode()).digest()).decode()[:_WIDTH]


def has_empty_column(header: Value, name: str) -> bool:
    wanted = fingerprint(name)
    position = header.lang.find(wanted)
    while position > 0 and position % _WIDTH:
        position = header.lang.find(wanted, position + 1)
    return position >= 0


def enclosing_paths(name: str) -> list[str]:
    """`donor` and `donor.address` for `donor.address.town`."""
    return [name[: step.start()] for step in _PATH_STEP.finditer(name)]


def column_key(name: str) -> str:
    """Names that are one column to the table mapping must be one name to a rule."""
    return name_key(comparable(name))


def comparable(text: str) -> str:
    """Folded, and a little looser, since a near miss would publish: the marks of every script are ignored."""
    signs = unicodedata.normalize("NFKD", text)
    unmarked = "".join(sign for sign in signs if not unicodedata.combining(sign))
    return fold(" ".join(unmarked.split())).replace("`", "'")
