"""How a site stands."""

from ..store.ledger.pending import count_pending
from ..store.ledger.sources import SourceStatus, source_status
from ..store.site import SiteFolder
from ..store.snapshot.current import Snapshots
from .results import SiteStatus, SourceStanding


def site_status(site: SiteFolder) -> SiteStatus:
    snapshots = Snapshots(site.path)
    if not snapshots.current():
        settings = site.settings()
        held, pending = _read_ledger(site)
        sources = {name: _standing(held.get(name), 0) for name in [*settings.sources, *held]}
        return SiteStatus(settings.base_url, pending=pending, sources=sources)
    snapshot = snapshots.open()
    manifest = snapshot.manifest
    registered = site.settings_for(snapshot).sources
    held, pending = _read_ledger(site)
    sources = {
        name: _standing(held.get(name), manifest.records.get(name, 0)) for name in [*registered, *held]
    }
    return SiteStatus(
        base_url=manifest.settings.base_url,
        snapshot=manifest.number,
        published=manifest.live,
        records=sum(manifest.records.values()),
        triples=manifest.statistics.triples,
        pending=pending,
        vocabularies=list(manifest.vocabularies),
        sources=sources,
    )


def _read_ledger(site: SiteFolder) -> tuple[dict[str, SourceStatus], int]:
    """What it holds of each source, and how many changes wait to be published. A replica has no ledger."""
    if not site.ledger_file.exists():
        return {}, 0
    with site.reading() as ledger:
        return source_status(ledger), count_pending(ledger)


def _standing(held: SourceStatus | None, published: int) -> SourceStanding:
    if held is None:
        return SourceStanding(published, published)
    return SourceStanding(held.records, published, held.set_aside, held.harvested, held.missing)
