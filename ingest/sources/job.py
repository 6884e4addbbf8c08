"""What harvests of every kind of source share: the job, the way into the ledger, and the outcome."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from ...base.errors import InputError, OrditoError
from ...base.progress import Progress
from ...ontology.record import ReadResult, Record, SetAside, private_record
from ...store.ledger.database import Ledger
from ...store.ledger.harvest_state import FIRST_READERS, HarvestRun, HarvestState
from ...store.ledger.harvesting import HarvestWriter
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ..readers import ReadOptions
from ..readers.first_release import with_holdings_held
from ..readers.identifiers import identified
from ..readers.xml.unknown import UNKNOWN_FORMAT
from .discretion import Discretion
from .marks import MarkCounter

_IN_UNKNOWN_FORMAT = private_record(UNKNOWN_FORMAT)


class RecordCollector:
    """Passes what a reader gives to the ledger, in batches, and reports the progress."""

    def __init__(
        self, writer: HarvestWriter, progress: Progress, marks: MarkCounter, holds_new: bool
    ) -> None:
        self._holds_new = holds_new
        self.writer = writer
        self.marks = marks
        self._progress = progress
        # Records in an unknown format. Each is stored, and is followed by a set-aside that says why.
        self.held = 0
        self._awaits_reason = False
        # Whether any record was in an XML format other than Dublin Core and MARC.
        self.has_other_xml = False

    def add(self, result: ReadResult) -> None:
        if not result.identifier and isinstance(result, Record):
            for with_identifier in identified(result, self.writer.where):
                self.add(with_identifier)
            return
        if isinstance(result, Record):
            if self._holds_new:
                result = replace(result, values=with_holdings_held(result.values))
            self._look_at(result)
        elif isinstance(result, SetAside) and self._awaits_reason:
            self._awaits_reason = False
            self.held += 1
            self.writer.note_set_aside(result)
            return
        batch_is_full = self.writer.add(result)
        if batch_is_full:
            self.commit()

    def _look_at(self, record: Record) -> None:
        self.marks.add(record.values)
        self._awaits_reason = bool(record.values) and record.values[0] == _IN_UNKNOWN_FORMAT
        if record.original.startswith(b"<") and b"datafield" not in record.original:
            self.has_other_xml = True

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

    @property
    def holds_new(self) -> bool:
        """An upgrade never publishes more by itself."""
        return self.state.first_readers == FIRST_READERS

    def read_options(self, url: str = "") -> ReadOptions:
        return ReadOptions(
            self.settings.harvest, self.site.scratch, self.mapping, self.source.prefix, url, self.holds_new
        )

    def collector(self, run: HarvestRun) -> RecordCollector:
        writer = HarvestWriter(self.ledger, self.name, self.state, run, self.where)
        marks = MarkCounter(self.name, self.source.withhold)
        collector = RecordCollector(writer, self.progress, marks, self.holds_new)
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
