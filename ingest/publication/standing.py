"""What the last publication left undone. The ledger keeps it in the same JSON as the recipe."""

from pydantic import BaseModel, Field

from ...store.ledger.database import Ledger
from ...store.ledger.publications import last_publication
from ...store.site import SiteFolder
from ...store.snapshot.current import Snapshots


class PublicationStanding(BaseModel):
    # A source's name or a file, to the cause and the remedy.
    held_back: dict[str, str] = Field(default_factory=dict)
    # Snapshots with a lower number may have withdrawn text in their files.
    clean_from: int = 0
    # The sources in which a provider has marked something as private.
    marked_sources: list[str] = Field(default_factory=list)


def read_standing(ledger: Ledger) -> PublicationStanding:
    last = last_publication(ledger)
    if last is None:
        return PublicationStanding()
    standing = PublicationStanding.model_validate_json(last.recipe or "{}")
    if not standing.clean_from:
        # An earlier release made the snapshot, and did not purge.
        standing.clean_from = last.number + 1
    return standing


def needs_fresh_files(ledger: Ledger) -> bool:
    """Whether the latest snapshot may have withdrawn text in its files."""
    last = last_publication(ledger)
    return last is not None and last.number < read_standing(ledger).clean_from


def held_back(ledger: Ledger) -> dict[str, str]:
    """The sources and files that the last publication held back, each with the cause and the remedy."""
    return read_standing(ledger).held_back


def purge_owed(site: SiteFolder, ledger: Ledger) -> bool:
    """Whether a snapshot on disk, current or old, may still have withdrawn text in its files."""
    clean_from = read_standing(ledger).clean_from
    for folder in Snapshots(site.path).folder.glob("[0-9]*"):
        number, _, _token = folder.name.partition("-")
        if number.isdecimal() and int(number) < clean_from:
            return True
    return False
