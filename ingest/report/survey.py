"""Makes the report, by mapping the ledger's records again."""

from collections.abc import Sequence

from ...base.clock import now
from ...base.errors import UsageError
from ...base.progress import SILENT, Progress
from ...store.ledger.database import Ledger
from ...store.ledger.notices import read_notices
from ...store.ledger.records import live_values
from ...store.settings import SourceSettings
from ...store.site import SiteFolder
from ..publication.rules import check_rules
from ..publication.survey import survey
from ..sources.discretion import Discretion
from ..sources.marks import MarkCounter
from .model import SourceReport
from .places import without_locations
from .tally import QualityCounter

_REPORT_EVERY = 1000


def quality_report(
    site: SiteFolder, sources: Sequence[str] = (), top: int = 20, progress: Progress = SILENT
) -> list[SourceReport]:
    """For the named sources, or all. Each list has its `top` most frequent values; with 0, all of them."""
    known = site.settings().sources
    for name in sources:
        if name not in known:
            raise UsageError(
                f"There is no source named {name}. The sources are: {', '.join(known) or 'none'}."
            )
    if not known:
        return []
    with site.reading() as ledger:
        names = dict.fromkeys(sources or known)
        return [_report(site, ledger, name, known[name], top, progress) for name in names]


def _report(
    site: SiteFolder, ledger: Ledger, name: str, settings: SourceSettings, top: int, progress: Progress
) -> SourceReport:
    tally = QualityCounter(now()[:10], settings.edm, settings.language)
    # What a misspelt rule was meant to hide must not show in the report either.
    check_rules(ledger, name, settings)
    # Records that a notice names, until they prove not to be withheld.
    unnameable = {notice.identifier for notice in read_notices(ledger, name)}
    for done, record in enumerate(survey(site, ledger, [name])):
        if done % _REPORT_EVERY == 0:
            progress.step(f"Checking {name}", done)
        tally.add(record.identifier, record.path, record.description)
        if record.description:
            unnameable.discard(record.identifier)

    marks = MarkCounter(name, settings.withhold)
    for values in live_values(ledger, name):
        marks.add(values)
    tally.add_marks(marks.counts())

    discretion = Discretion(settings.withhold, has_marks=bool(marks.counts()))
    for stored in read_notices(ledger, name):
        notice = without_locations(stored, settings, site.path)
        notice = notice._replace(message=discretion.message(notice.message, notice.kind))
        if discretion.is_strict and notice.identifier in unnameable:
            notice = notice._replace(identifier="")
        tally.add_notice(notice)
    return tally.report(name, settings.title or name, top)
