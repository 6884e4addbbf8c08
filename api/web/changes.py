"""The snapshot's log of changes, as the services read it."""

from ...base.errors import SiteError
from ...store.snapshot.changes import Change
from ...store.snapshot.reading import Snapshot


def read_changes(snapshot: Snapshot, first: int, last: int) -> list[Change]:
    """All that the snapshot has from `first` to `last`. A gap would hide a withdrawal, so it is an error."""
    last = min(last, snapshot.manifest.last_change)
    if last < first:
        return []
    damaged = SiteError(
        f"The log of changes in {snapshot.folder} is not whole. "
        "Run `ordito rebuild`, or copy the snapshot again."
    )
    try:
        changes = snapshot.changes.read(first, last)
    except (OSError, ValueError) as error:
        raise damaged from error
    if len(changes) != last - first + 1:
        raise damaged
    return changes
