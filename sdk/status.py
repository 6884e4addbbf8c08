"""How a site stands."""

from dataclasses import dataclass, field

from ..store.ledger.harvesting import SourceStatus, source_status
from ..store.ledger.pending import count_pending
from ..store.site import SiteFolder
from ..store.snapshot.current import Snapshots


@dataclass(frozen=True)
class SourceLine:
    # Held in the ledger. Fewer are published when some are withheld.
    records: int
    published: int
    set_aside: int = 0
    harvested: str = ""
    missing: tuple[str, ...] = ()

    @property
    def state(self) -> str:
        if not self.harvested:
            return "not harvested here"
        return f"harvested {self.harvested}" + (", incomplete" if self.missing else "")


@dataclass(frozen=True)
class SiteStatus:
    base_url: str
    snapshot: int = 0
    published: str = ""
    records: int = 0
    triples: int = 0
    pending: int = 0
    vocabularies: list[str] = field(default_factory=list)
    sources: dict[str, SourceLine] = field(default_factory=dict)


def site_status(site: SiteFolder) -> SiteStatus:
    """Works while a writer is busy, and on a replica, which has no ledger."""
    snapshots = Snapshots(site.path)
    manifest = snapshots.open().manifest if snapshots.current() else None
    settings = manifest.settings if manifest and not site.settings_file.exists() else site.settings()
    held: dict[str, SourceStatus] = {}
    pending = 0
    if site.ledger_file.exists():
        with site.reading() as ledger:
            held = source_status(ledger)
            pending = count_pending(ledger)
    published = manifest.records if manifest else {}
    sources = {name: _line(held.get(name), published.get(name, 0)) for name in {**settings.sources, **held}}
    if not manifest:
        return SiteStatus(settings.base_url, pending=pending, sources=sources)
    return SiteStatus(
        manifest.settings.base_url,
        manifest.number,
        manifest.live,
        sum(published.values()),
        manifest.statistics.triples,
        pending,
        list(manifest.vocabularies),
        sources,
    )


def _line(held: SourceStatus | None, published: int) -> SourceLine:
    if held is None:
        return SourceLine(published, published)
    return SourceLine(held.records, published, held.set_aside, held.harvested, held.missing)
