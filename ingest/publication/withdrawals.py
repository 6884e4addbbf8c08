"""Telling a withdrawal from an ordinary edit. Only a withdrawal is worth a fresh build."""

from collections.abc import Collection, Iterable

from ...ontology.keys import split_record_path
from ...ontology.profile import profile
from ...ontology.record import Value
from ...store.ledger.database import Ledger
from ...store.ledger.records import record_values
from ...store.snapshot.reading import Snapshot


def hides_published_value(ledger: Ledger, old: Snapshot, new: Snapshot, updated: Iterable[str]) -> bool:
    """Whether one of the updated records still has a value that `old` published and `new` keeps back."""
    for path in updated:
        published = _published_values(new, path)
        given = record_values(ledger, *split_record_path(path)) or ()
        hidden = _hidden_values(given, published)
        if hidden and _any_is_hidden(_published_values(old, path) - published, hidden):
            return True
    return False


def _published_values(snapshot: Snapshot, path: str) -> set[Value]:
    record = snapshot.search.record(path)
    return set(record.entry.values) if record else set()


def _hidden_values(given: Collection[Value], published: set[Value]) -> list[Value]:
    """A value such as "oil; canvas" is published in pieces, which is not hiding it."""
    pieces = published.difference(given)
    hidden = []
    for value in given:
        if value in published or not value.text.strip():
            continue
        named = value._replace(property=profile().canonical(value.property))
        if value.private or not any(_is_piece_of(named, piece) for piece in pieces):
            hidden.append(named)
    return hidden


def _is_piece_of(whole: Value, piece: Value) -> bool:
    return (piece.property, piece.origin) == (whole.property, whole.origin) and piece.text in whole.text


def _any_is_hidden(lost: Collection[Value], hidden: Collection[Value]) -> bool:
    """A value may have moved to a hidden field, or have been reworded as its field became hidden."""
    fields = {(value.property, value.origin) for value in hidden}
    private = {value.property for value in hidden if value.private}
    texts = "\n".join(value.text for value in hidden)
    for value in lost:
        if (value.property, value.origin) in fields or value.property in private:
            return True
        if value.text and value.text in texts:
            return True
    return False
