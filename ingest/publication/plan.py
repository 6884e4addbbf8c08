"""Decides how much of the site a publication must make again."""

import sqlite3
from dataclasses import dataclass
from urllib.parse import urlsplit

from ...base.errors import SiteError
from ...store.settings import Settings, SourceSettings
from ...store.snapshot.current import Snapshots
from ...store.snapshot.reading import Snapshot
from .recipe import Recipe

# Comparing and changing a published record costs about as much as loading this many triples afresh.
_TRIPLES_PER_UPDATE = 60
_ALWAYS_IN_PLACE = 5000


@dataclass(frozen=True)
class Plan:
    # The snapshot that the ledger describes, if it is there and whole.
    current: Snapshot | None
    before: Recipe | None
    fresh: bool


def make_plan(
    db: sqlite3.Connection, snapshots: Snapshots, recipe: Recipe, base_url: str, today: str, fresh: bool
) -> Plan:
    """Also fills `pending` with every record to be mapped."""
    last = db.execute("SELECT token, recipe FROM publications ORDER BY number DESC LIMIT 1").fetchone()
    current = _whole_snapshot(snapshots, last[0]) if last and last[1] else None
    before = Recipe.model_validate_json(last[1]) if current else None
    if current and before and not fresh and current.base_url == base_url and recipe.can_continue(before):
        for source in recipe.changed_sources(before):
            db.execute("INSERT OR IGNORE INTO pending SELECT id FROM records WHERE source = ?", (source,))
        db.execute("INSERT OR IGNORE INTO pending SELECT record FROM embargoes WHERE until <= ?", (today,))
        (updates,) = db.execute(
            "SELECT count(*) FROM pending CROSS JOIN descriptions USING (record)"
        ).fetchone()
        if updates < _ALWAYS_IN_PLACE or updates * _TRIPLES_PER_UPDATE < current.statistics.triples:
            return Plan(current, before, fresh=False)
    db.execute("INSERT OR IGNORE INTO pending SELECT id FROM records")
    return Plan(current, before, fresh=True)


def public_settings(settings: Settings) -> Settings:
    """Locations may hold passwords, and withholding rules say what they hide."""
    hidden = {"location": "", "mapping": "", "withhold": SourceSettings(location="").withhold}
    sources = {name: source.model_copy(update=hidden) for name, source in settings.sources.items()}
    return settings.model_copy(update={"sources": sources, "vocabularies": {}})


def origins(settings: Settings) -> dict[str, str]:
    """Web addresses of sources, without the parts that may be secret."""
    found = {}
    for name, source in settings.sources.items():
        if source.location.lower().startswith(("http://", "https://")):
            try:
                parts = urlsplit(source.location)
            except ValueError:
                continue
            found[name] = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}"
    return found


def _whole_snapshot(snapshots: Snapshots, token: str) -> Snapshot | None:
    try:
        snapshot = snapshots.open()
        _ = snapshot.store, snapshot.search
    except SiteError:
        return None
    return snapshot if snapshot.manifest.token == token else None
