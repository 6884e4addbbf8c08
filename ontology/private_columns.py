"""The columns by which collection systems mark a row, or the column itself, as not for the public."""

import re
from collections.abc import Callable
from functools import lru_cache

from ..base.text import name_key, words

# What APIs and search engines put before a record's own keys.
WRAPPER = re.compile(r"^(?:(?:data|fields|attributes|properties|metadata|_source|record|item)\.)+")
# Omeka is written in PHP, which prints false as nothing.
FALSE_IF_EMPTY = "o:is_public"
# After the name of a column that holds only private values. It is Omeka S's own notation.
PRIVATE_PART = " §private"


def _keys(names: str) -> frozenset[str]:
    return frozenset(map(name_key, names.split(", ")))


_FALSE = _keys("false, f, no, n, 0, 0.0, 0.00, off, falso, faux, falsch, onwaar, non, nein, nee")
_TRUE = _keys("true, t, yes, y, 1, 1.0, 1.00, on, x, vero, vrai, wahr, waar, verdadero, si, s, oui, ja")
# None of these describes an object's condition, so they count in any column called "status".
_UNPUBLISHED = _keys(
    "draft, auto-draft, private, pending, pending review, future, trash, unpublished, not published, "
    "not public, suppressed, bozza, privato, privata, non pubblicato, non pubblico, brouillon, privé, "
    "entwurf, privat, borrador, privado"
)
# AtoM's number for Draft is 159. The last line is EPrints'.
_NOT_SHOWN = (
    _FALSE
    | _UNPUBLISHED
    | _keys("hidden, internal, restricted, authenticated, staff, staff only, withdrawn, deleted, 159")
    | _keys("riservato, riservata, nascosto, interno")
    | _keys("inbox, buffer, deletion, hide, no_search")
)
# By a column's name: the values that keep its row private.
_FLAGS = {
    **dict.fromkeys(
        _keys(
            "o:is_public, public, publish, published, publishable, discoverable, in archive, visible, "
            "public access, web publish, publish on web, publish to web, pubblico, pubblica, pubblicato, "
            "pubblicare, pubblicabile, visibile"
        ),
        _NOT_SHOWN,
    ),
    **dict.fromkeys(
        _keys("private, withdrawn, suppressed, hidden, draft, unpublished"), _TRUE | _UNPUBLISHED
    ),
    # CollectiveAccess. Other words here are a public statement of who may consult the thing.
    "access": _keys("0, 0.0, private, not accessible to public"),
}
_STATUSES = {
    **dict.fromkeys(_keys("status, stato, state"), _UNPUBLISHED),
    **dict.fromkeys(
        _keys(
            "publicationStatus, publicationStatusId, publish status, post_status, wp:status, record status, "
            "moderation_state, workflow state, workflow status, eprint_status, metadata_visibility, "
            "visibility, visibilità, stato di pubblicazione, stato pubblicazione"
        ),
        _NOT_SHOWN,
    ),
}
_DECORATION = re.compile(r"\s*(?:\[.*|\^\^.*|\?)$")
_SYSTEM = re.compile(r"^(?:omeka|dspace|ao|local)[ .:_]", re.IGNORECASE)
# DSpace's audit trail names depositors with their e-mail addresses.
_STAFF_ONLY = re.compile(
    r"(?:dc|dcterms|local|dublin core) (?:description provenance|\w+ (?:internal|private|staff|email))\b"
)


def row_mark(column: str, text: str) -> str:
    """The mark by which this cell keeps its whole row private, or empty."""
    judge = _judge_of(column)
    return judge(text) if judge else ""


@lru_cache(maxsize=8192)
def column_mark(column: str) -> str:
    """The mark of a column that only staff see, or empty."""
    if PRIVATE_PART.strip() in column:
        return column
    if _STAFF_ONLY.match(" ".join(words(WRAPPER.sub("", column)))):
        return _DECORATION.sub("", column)
    return ""


@lru_cache(maxsize=8192)
def may_mark(column: str) -> bool:
    return bool(_judge_of(column) or column_mark(column))


@lru_cache(maxsize=8192)
def _judge_of(column: str) -> Callable[[str], str] | None:
    key = name_key(_SYSTEM.sub("", _DECORATION.sub("", WRAPPER.sub("", column))))
    if key in _STATUSES:
        return lambda text: f"{column}={text.strip()}" if name_key(text) in _STATUSES[key] else ""
    private = _FLAGS.get(key) or _FLAGS.get(key.removeprefix("is"))
    if private:
        return lambda text: column if name_key(text) in private else ""
    return None
