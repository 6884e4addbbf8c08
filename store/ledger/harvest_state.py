"""What the ledger remembers of a source's harvests: the JSON in `sources.state`."""

from dataclasses import dataclass, field

import orjson

from .database import Ledger

# Raise it when a reader makes something else of the same input: every source is then read again.
READERS_VERSION = 2
# That of the first release, which did not record it.
FIRST_READERS = 1


@dataclass(slots=True)
class HarvestCounts:
    """What happened since the operator was last told."""

    received: int = 0
    added: int = 0
    changed: int = 0
    deleted: int = 0
    # Distinct records received, without tombstones.
    live: int = 0


@dataclass(slots=True)
class HarvestRun:
    """A harvest that has begun and not ended. It is saved with every batch of records."""

    origin: str
    full: bool
    # Rows of `records` above this id were added by this harvest.
    last_id: int = 0
    # Entries of the provider's list that are accounted for, and identical ones that came in a later batch.
    listed: int = 0
    repeats: int = 0
    tally: HarvestCounts = field(default_factory=HarvestCounts)
    # The rest is the position in an OAI-PMH list.
    prefix: str = ""
    since: str = ""
    server_time: str = ""
    token: str = ""
    page: int = 0
    deepest_page: int = 0
    size: int = 0
    listed_all: bool = False
    # The provider repeats one token and keeps the place itself, so a request cannot be made twice.
    moving_token: bool = False
    # The operator was told that it is incomplete.
    reported: bool = False


@dataclass(slots=True)
class HarvestState:
    harvested: str = ""
    missing: list[str] = field(default_factory=list)
    run: HarvestRun | None = None
    # The location, if it has proved to be an OAI-PMH endpoint.
    endpoint: str = ""
    # The versions of the readers: those that first harvested the source, those that last read all of it,
    # and those that last read its stored originals. 0 before its first harvest.
    first_readers: int = 0
    readers: int = 0
    stored_readers: int = 0
    # The OAI-PMH format in which its records came.
    prefix: str = ""
    # The rest describes the last complete harvest. `origin` digests location, prefix, set and mapping.
    origin: str = ""
    last_id: int = 0
    server_time: str = ""
    validators: dict[str, str] = field(default_factory=dict)


def parse_state(text: str) -> HarvestState:
    fields = orjson.loads(text)
    for name in ("first_readers", "readers", "stored_readers"):
        fields.setdefault(name, FIRST_READERS)
    run = fields.get("run")
    if run:
        run["tally"] = HarvestCounts(**run["tally"])
        fields["run"] = HarvestRun(**run)
    return HarvestState(**fields)


def load_state(ledger: Ledger, source: str) -> HarvestState:
    text = ledger.value("SELECT state FROM sources WHERE name = ?", source)
    return parse_state(text) if text else HarvestState()


def save_state(ledger: Ledger, source: str, state: HarvestState) -> None:
    ledger.db.execute(
        "INSERT INTO sources VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET state = excluded.state",
        (source, orjson.dumps(state).decode()),
    )
