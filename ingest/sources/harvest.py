"""Bringing one source's records into the ledger. Publishing them is the pipeline's next step."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

import orjson

from ...base.errors import InputError, OrditoError, SettingsError, UsageError
from ...base.locations import is_web, local_path, redact
from ...base.progress import SILENT, Progress
from ...store.ledger.database import Ledger, is_file_fault, small_cache
from ...store.ledger.harvest_state import READERS_VERSION, load_state, save_state
from ...store.ledger.harvesting import HarvestWriter
from ...store.ledger.notices import DUPLICATE, SET_ASIDE, NoticeCount
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ..readers import read_path
from ..readers.xml.document import REPAIR
from .discretion import Discretion
from .job import HarvestJob, HarvestOutcome, RecordCollector
from .marks import WithheldCount

_MAX_WARNINGS = 8
_HELD = "kept but not published"
_HEADINGS = {
    REPAIR: "repairs",
    DUPLICATE: "duplicate identifiers",
    "skipped-file": "files without records",
    "saved-page": "pages of a longer list",
    "no-identifier": "records without an identifier",
}


@dataclass(frozen=True, slots=True)
class HarvestSummary:
    source: str
    # Records and tombstones read, duplicates included.
    received: int
    added: int
    changed: int
    unchanged: int
    deleted: int
    set_aside: int
    repairs: int
    # Empty if the harvest is complete. Each says what is missing, why, and the remedy.
    missing: tuple[str, ...]
    # Of what was received, what the provider marks as private.
    private: tuple[WithheldCount, ...] = ()


def harvest_source(
    site: SiteFolder,
    ledger: Ledger,
    settings: Settings,
    name: str,
    *,
    full: bool = False,
    force: bool = False,
    progress: Progress = SILENT,
) -> HarvestSummary:
    """Raises InputError if nothing could be harvested. It is safe to kill, and to run again."""
    if name not in settings.sources:
        known = ", ".join(settings.sources) or "none yet"
        raise UsageError(f"There is no source {name!r}. The site's sources are: {known}.")
    source = settings.sources[name]
    location = source.location.strip()
    if not location:
        raise SettingsError(f"{site.settings_file}: sources.{name}.location is empty. Give a URL or a path.")
    mapping = local_path(source.mapping, site.path) if source.mapping else None
    state = load_state(ledger, name)
    if not state.first_readers:
        state.first_readers = state.readers = state.stored_readers = READERS_VERSION
    origin = _origin(source, mapping)
    job = HarvestJob(
        site, ledger, settings, name, source, redact(location), mapping, state, origin, full, progress
    )
    with small_cache(ledger):
        try:
            outcome = _read_source(job, location)
        except Exception as error:
            if not is_file_fault(error):
                _save_last_batch(job)
                _reread_if_owed(job)
            raise
        summary = _conclude(job, outcome, force)
        _reread_if_owed(job)
        return summary


def _reread_if_owed(job: HarvestJob) -> None:
    """When newer readers could not get the whole source, they read what the ledger has of it."""
    if job.state.stored_readers >= READERS_VERSION:
        return
    from .rereading import reread_stored

    apply_received(job.ledger, job.name)
    changed = reread_stored(job)
    state = load_state(job.ledger, job.name)
    state.stored_readers = READERS_VERSION
    save_state(job.ledger, job.name, state)
    if changed:
        job.progress.warn(f"{job.name}: the stored records were read again, and {changed:,} changed.")


@contextmanager
def faults_as_input_errors(site: SiteFolder) -> Iterator[None]:
    """Around one source's harvest, so that not even a bug stops the others. A failing disk stops them all."""
    try:
        yield
    except Exception as error:
        if isinstance(error, OrditoError) or site.disk_is_full(error) or is_file_fault(error):
            raise
        raise _unexpected(error) from error


def apply_received(ledger: Ledger, name: str) -> None:
    """Lets through the changes that a harvest had received when it broke off, since some are withdrawals."""
    state = load_state(ledger, name)
    if state.run:
        writer = HarvestWriter(ledger, name, state, state.run, "")
        writer.stage_lost_units(broke_off=True)
        writer.apply_staged()


def _save_last_batch(job: HarvestJob) -> None:
    if job.collectors and job.collectors[-1].writer.run.tally.received:
        # If the batch itself is the fault, the earlier batches still count, and the first error is told.
        with suppress(Exception):
            job.collectors[-1].writer.commit()


def _unexpected(error: Exception) -> InputError:
    if isinstance(error, OSError) and error.strerror:
        return InputError(f"The harvest failed: {error.strerror}. Check the source's path and its rights.")
    # The exception's own text is left out, since it may quote a record or a password.
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return InputError(
        f"The harvest failed with {type(error).__name__} in {Path(frame.filename).name}, "
        f"line {frame.lineno}. Please report this as a bug in Ordito."
    )


def _read_source(job: HarvestJob, location: str) -> HarvestOutcome:
    site = job.site
    if is_web(location):
        from .remote import harvest_address

        return harvest_address(job, location)
    path = local_path(location, site.path)
    if path:
        return job.collect_all(read_path(path, job.where, job.read_options()))
    if location.lower().startswith(("ftp:", "ftps:", "sftp:", "s3:", "smb:")):
        raise InputError(f"Cannot harvest {job.where}: only http and https are fetched. Download it first.")
    from ..readers.tables import read_database

    database = _from_site(location, site.path)
    return job.collect_all(read_database(database, job.where, job.mapping, job.holds_new))


def _from_site(database: str, folder: Path) -> str:
    """An SQLite file in the site's folder is found from wherever the command is run."""
    scheme, _, path = database.partition(":///")
    if scheme == "sqlite" and (folder / path).is_file():
        return f"{scheme}:///{folder / path}"
    return database


def _origin(source: SourceSettings, mapping: Path | None) -> str:
    """A digest of all that decides which records the source gives."""
    try:
        rules = sha256(mapping.read_bytes()).hexdigest() if mapping else ""
    except OSError as error:
        raise SettingsError(
            f"Cannot read the mapping {mapping}: {error.strerror}. Check the path."
        ) from error
    deciding = [redact(source.location), source.prefix, source.set, rules, READERS_VERSION]
    return sha256(orjson.dumps(deciding)).hexdigest()


def _conclude(job: HarvestJob, outcome: HarvestOutcome, force: bool) -> HarvestSummary:
    writer = outcome.collector.writer
    discretion = job.discretion()
    notices = {count.kind: _discreet(count, discretion) for count in writer.notice_counts()}
    set_aside = notices.pop(SET_ASIDE, None)
    repairs = notices.get(REPAIR)
    missing = list(outcome.missing)
    if set_aside:
        missing.append(_set_aside_message(set_aside))
    writer.stage_lost_units()
    if outcome.whole_list and not outcome.missing:
        missing += _stage_vanished(job, outcome.collector, set_aside.number if set_aside else 0, force)
        job.state.readers = job.state.stored_readers = READERS_VERSION
    writer.apply_staged()
    tally = writer.run.tally
    writer.end(
        missing, whole_list=outcome.whole_list, keep_notices=outcome.not_modified, resumable=outcome.resumable
    )
    for count in list(notices.values())[:_MAX_WARNINGS]:
        job.progress.warn(f"{job.name}: {_notice_message(count)}")
    return HarvestSummary(
        source=job.name,
        received=tally.received,
        added=tally.added,
        changed=tally.changed,
        unchanged=max(tally.live - tally.added - tally.changed, 0),
        deleted=tally.deleted,
        set_aside=set_aside.number if set_aside else 0,
        repairs=repairs.number if repairs else 0,
        missing=tuple(missing),
        private=tuple(outcome.collector.marks.counts()),
    )


def _stage_vanished(job: HarvestJob, collector: RecordCollector, set_aside: int, force: bool) -> list[str]:
    """After a whole list. Gives a message if the vanished records are too many to believe."""
    writer = collector.writer
    # Older readers cut other XML formats into other records, and what they made of them must not stay.
    is_recut = job.state.readers < READERS_VERSION and collector.has_other_xml and writer.run.tally.added > 0
    if set_aside and not (is_recut and set_aside == collector.held):
        return []
    refused = writer.stage_vanished(force=force or (is_recut and not job.state.endpoint))
    if not refused:
        return []
    vanished, total = refused
    return [
        f"{vanished:,} of the source's {total:,} records are no longer listed, and were kept, "
        "as this looks like a fault. "
        f"If they are really gone, run `ordito harvest {job.name} --full --force`."
    ]


def _discreet(count: NoticeCount, discretion: Discretion) -> NoticeCount:
    count = count._replace(message=discretion.message(count.message, count.kind))
    if discretion.is_strict:
        # The record may be a withheld one. Its place says where to look.
        return count._replace(identifier="")
    return count


def _set_aside_message(count: NoticeCount) -> str:
    heading = f"{count.number:,} set aside"
    if count.number > 1:
        heading += ", the first"
    if _HELD in count.message:
        # The record is sound, and the message has the remedy.
        return f"{heading}: {_example(count)} `ordito report` has the details."
    return f"{heading}: {_example(count)} Ask the provider for a correction; `ordito report` has the details."


def _notice_message(count: NoticeCount) -> str:
    if count.number == 1:
        return _example(count)
    heading = _HEADINGS.get(count.kind, count.kind)
    return f"{heading} ({count.number:,}), the first: {_example(count)}"


def _example(count: NoticeCount) -> str:
    parts = []
    if not count.message.startswith(count.place):
        parts.append(count.place)
    if count.identifier:
        parts.append(count.identifier)
    return ": ".join([*parts, count.message])
