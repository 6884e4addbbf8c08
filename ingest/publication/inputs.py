"""All that a publication is made from, besides the records."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from ...base.progress import Progress
from ...store.ledger.database import Ledger
from ...store.settings import Settings
from ...store.site import SiteFolder
from ...store.snapshot.content import DraftContent
from ..editorial import gather_content
from .contexts import with_contexts
from .holding import Holds
from .origins import public_origins
from .recipe import MappingJob


@dataclass(frozen=True)
class PublicationInputs:
    # With the source of the articles, and with each held source as it is to be published.
    settings: Settings
    content: DraftContent
    job: MappingJob
    holds: Holds
    # The messages of `holds`, and those about articles, pages and the logo.
    held_back: dict[str, str]

    def surveyed(self, ledger: Ledger, *, reuse: bool) -> "PublicationInputs":
        """With the sources' contexts."""
        job = with_contexts(self.job, ledger, self.job.sources, self.holds.sources, reuse=reuse)
        return replace(self, job=job)

    def origins(self, ledger: Ledger, marked_sources: Collection[str]) -> dict[str, str]:
        return public_origins(ledger, self.settings, {*marked_sources, *self.holds.sources})


def gather_inputs(site: SiteFolder, ledger: Ledger, holds: Holds, progress: Progress) -> PublicationInputs:
    settings, content, faults = gather_content(site, ledger, holds.settings, holds.barred, progress)
    job = replace(MappingJob.of(site, ledger, settings), vocabularies=holds.vocabularies)
    return PublicationInputs(settings, content, job, holds, holds.messages | faults)
