"""What harvests of every kind of source share: the job, the way into the ledger, and the outcome."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ...base.errors import InputError
from ...base.progress import Progress
from ...ontology.record import ReadResult, Record, SetAside
from ...store.ledger.database import Ledger
from ...store.ledger.harvest_state import HarvestRun, HarvestState
from ...store.ledger.harvesting import HarvestWriter
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ..readers.identifiers import identified


class RecordCollector:
    def __init__(self, intake: HarvestWriter, progress: Progress) -> None:
        self.intake, self._progress = intake, progress

    def take(self, arrival: ReadResult) -> None:
        if not arrival.identifier and isinstance(arrival, Record):
            for keyed in identified(arrival, self.intake.where):
                self.take(keyed)
        elif self.intake.add(arrival):
            self.commit()

    def commit(self) -> None:
        self.intake.commit()
        run = self.intake.run
        self._progress.step(f"Harvesting {self.intake.source}", run.listed, run.size or None)


@dataclass(frozen=True, slots=True)
class HarvestJob:
    site: SiteFolder
    ledger: Ledger
    settings: Settings
    name: str
    source: SourceSettings
    # The location without its password.
    where: str
    mapping: Path | None
    state: HarvestState
    origin: str
    asked_full: bool
    progress: Progress

    @property
    def full(self) -> bool:
        return self.asked_full or self.origin != self.state.origin

    def receiver(self, run: HarvestRun) -> RecordCollector:
        return RecordCollector(
            HarvestWriter(self.ledger, self.name, self.state, run, self.where), self.progress
        )

    def take_all(self, arrivals: Iterator[ReadResult]) -> "HarvestOutcome":
        """A file or database, which is a complete list of the source's records."""
        receiver = self.receiver(HarvestRun(self.origin, full=True))
        tally = receiver.intake.run.tally
        missing = []
        first_aside = None
        try:
            for arrival in arrivals:
                if not tally.received and not first_aside and isinstance(arrival, SetAside):
                    first_aside = arrival
                receiver.take(arrival)
        except InputError as error:
            if not tally.received:
                raise
            missing.append(f"Reading stopped after {tally.received:,} records: {error}")
        if first_aside and not tally.received:
            place = "" if first_aside.reason.startswith(first_aside.where) else f"{first_aside.where}: "
            raise InputError(
                f"No record could be read. {place}{first_aside.reason} Ask for a corrected copy."
            )
        receiver.commit()
        return HarvestOutcome(receiver, missing, whole_list=True)


class HarvestOutcome(NamedTuple):
    receiver: RecordCollector
    missing: list[str]
    # It asked for all the source's records, so that those it did not meet are gone.
    whole_list: bool
    resumable: bool = False
    # The file is the one already harvested, and what was noticed then still stands.
    not_modified: bool = False
