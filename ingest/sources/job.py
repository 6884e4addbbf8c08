"""What harvests of every kind of source share: the job, the way into the ledger, and the outcome."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ...base.errors import InputError, OrditoError
from ...base.progress import Progress
from ...ontology.record import ReadResult, Record, SetAside
from ...store.ledger.database import Ledger
from ...store.ledger.harvest_state import HarvestRun, HarvestState
from ...store.ledger.harvesting import HarvestWriter
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ..readers.identifiers import identified
from .discretion import Discretion
from .marks import MarkCounter


class RecordCollector:
    """Passes what a reader gives to the ledger, in batches, and reports the progress."""

    def __init__(self, writer: HarvestWriter, progress: Progress, marks: MarkCounter) -> None:
        self.writer = writer
        self.marks = marks
        self._progress = progress

    def add(self, result: ReadResult) -> None:
        if not result.identifier and isinstance(result, Record):
            for with_identifier in identified(result, self.writer.where):
                self.add(with_identifier)
            return
        if isinstance(result, Record):
            self.marks.add(result.values)
        batch_is_full = self.writer.add(result)
        if batch_is_full:
            self.commit()

    def commit(self) -> None:
        self.writer.commit()
        run = self.writer.run
        self._progress.step(f"Harvesting {self.writer.source}", run.listed, run.size or None)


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
    # A digest of the settings that decide which records the source gives.
    origin: str
    asked_full: bool
    progress: Progress
    # Those that it has made. The last is the one in use.
    collectors: list[RecordCollector] = field(default_factory=list)

    @property
    def full(self) -> bool:
        return self.asked_full or self.origin != self.state.origin

    def collector(self, run: HarvestRun) -> RecordCollector:
        writer = HarvestWriter(self.ledger, self.name, self.state, run, self.where)
        collector = RecordCollector(writer, self.progress, MarkCounter(self.name, self.source.withhold))
        self.collectors.append(collector)
        return collector

    def discretion(self) -> Discretion:
        """By the rules as they are now: one may have been added since the harvest began."""
        has_marks = any(collector.marks.counts() for collector in self.collectors)
        rules = self.source.withhold
        with suppress(OrditoError):
            rules = self.site.settings().sources.get(self.name, self.source).withhold
        return Discretion(rules, has_marks=has_marks)

    def collect_all(self, results: Iterator[ReadResult]) -> "HarvestOutcome":
        """A file or database, which is a complete list of the source's records."""
        collector = self.collector(HarvestRun(self.origin, full=True))
        tally = collector.writer.run.tally
        missing = []
        first_set_aside = None
        try:
            for result in results:
                if first_set_aside is None and isinstance(result, SetAside):
                    first_set_aside = result
                collector.add(result)
        except InputError as error:
            if not tally.received:
                raise
            cause = self.discretion().message(str(error))
            missing.append(f"Reading stopped after {tally.received:,} records: {cause}")
        if first_set_aside and not tally.received:
            raise _nothing_readable(first_set_aside, self.discretion())
        collector.commit()
        return HarvestOutcome(collector, missing, whole_list=True)


def _nothing_readable(first: SetAside, discretion: Discretion) -> InputError:
    reason = discretion.message(first.reason)
    if not reason.startswith(first.where):
        reason = f"{first.where}: {reason}"
    return InputError(f"No record could be read. {reason} Ask for a corrected copy.")


class HarvestOutcome(NamedTuple):
    collector: RecordCollector
    missing: list[str]
    # It asked for all the source's records, so that those it did not meet are gone.
    whole_list: bool
    resumable: bool = False
    # The file is the one already harvested, and what was noticed then still stands.
    not_modified: bool = False
