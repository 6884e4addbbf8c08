"""How a site stands."""

import os
from dataclasses import replace

from ..ingest.publication.standing import held_back, purge_owed
from ..ingest.sources.discretion import Discretion
from ..store.ledger.harvest_state import READERS_VERSION
from ..store.ledger.pending import count_pending
from ..store.ledger.sources import SourceStatus, source_status
from ..store.settings import SourceSettings
from ..store.site import SiteFolder
from ..store.snapshot.current import Snapshots
from .results import SiteStatus, SourceStanding


def site_status(site: SiteFolder) -> SiteStatus:
    status, registered = _as_published(site)
    # A replica has no ledger, and only its owner may read one.
    if not os.access(site.ledger_file, os.R_OK):
        return status
    with site.reading() as ledger:
        sources = dict(status.sources)
        for name, held in source_status(ledger).items():
            published = sources[name].published if name in sources else 0
            sources[name] = _standing(held, published, registered.get(name))
        return replace(
            status,
            sources=sources,
            pending=count_pending(ledger),
            held_back=held_back(ledger),
            purge_owed=purge_owed(site, ledger),
        )


def _as_published(site: SiteFolder) -> tuple[SiteStatus, dict[str, SourceSettings]]:
    """What can be said without the ledger, and the registered sources."""
    snapshots = Snapshots(site.path)
    if not snapshots.current():
        settings = site.settings()
        sources = dict.fromkeys(settings.sources, SourceStanding(0, 0))
        return SiteStatus(settings.base_url, sources=sources), settings.sources
    snapshot = snapshots.open()
    manifest = snapshot.manifest
    registered = site.settings_for(snapshot).sources
    published = dict.fromkeys(registered, 0)
    for name, records in manifest.records.items():
        if name in registered or records:
            published[name] = records
    status = SiteStatus(
        base_url=manifest.settings.base_url,
        snapshot=manifest.number,
        published=manifest.live,
        records=sum(manifest.records.values()),
        triples=manifest.statistics.triples,
        vocabularies=list(manifest.vocabularies),
        sources={name: SourceStanding(records, records) for name, records in published.items()},
    )
    return status, registered


def _standing(held: SourceStatus, published: int, source: SourceSettings | None) -> SourceStanding:
    missing = held.missing
    if source:
        # The harvest that wrote these may be older than the rules.
        missing = tuple(map(Discretion(source.withhold).message, missing))
    reread_owed = held.readers < READERS_VERSION
    return SourceStanding(held.records, published, held.set_aside, held.harvested, missing, reread_owed)
