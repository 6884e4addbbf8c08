"""Decides how much of the site a publication must make again."""

from dataclasses import dataclass

from ...base.errors import SiteError
from ...store.ledger import pending
from ...store.ledger.database import Ledger
from ...store.ledger.publications import last_publication
from ...store.settings import Settings, SourceSettings
from ...store.snapshot.current import Snapshots
from ...store.snapshot.manifest import Manifest
from ...store.snapshot.reading import Snapshot
from .recipe import MappingJob, Recipe

# Comparing and changing a published record costs about as much as loading this many triples afresh.
_TRIPLES_PER_UPDATE = 60
# Fewer updates than this are quick on a site of any size.
_FEW_UPDATES = 5000


@dataclass(frozen=True)
class Plan:
    job: MappingJob
    recipe: Recipe
    today: str
    # The snapshot that the ledger describes, and what it was made from. None if it is missing or damaged.
    current: Snapshot | None
    earlier_recipe: Recipe | None
    # The draft starts empty, and every record is queued.
    fresh: bool
    # The operator asked that nothing be reused, not even the search indexes of the vocabularies.
    rebuild: bool

    @property
    def starting_point(self) -> Snapshot | None:
        return None if self.fresh else self.current

    @property
    def earlier_sources(self) -> dict[str, SourceSettings]:
        return self.earlier_recipe.sources if self.earlier_recipe else {}

    @property
    def outdates_old_files(self) -> bool:
        """Whether older snapshots may hold what must no longer be seen."""
        return self.earlier_recipe is not None and not self.recipe.can_continue(self.earlier_recipe)


def make_plan(
    ledger: Ledger, snapshots: Snapshots, settings: Settings, job: MappingJob, *, today: str, rebuild: bool
) -> Plan:
    """Also queues every record that is to be mapped."""
    recipe = job.recipe(settings.external.graph_store_url)
    current, earlier = _last_published(ledger, snapshots)
    fresh = True
    if current and earlier and not rebuild:
        same_address = current.base_url == settings.base_url
        if same_address and recipe.can_continue(earlier):
            for source in recipe.changed_sources(earlier):
                pending.queue_source(ledger, source)
            pending.queue_ended_embargoes(ledger, today)
            fresh = _quicker_afresh(ledger, current)
    if fresh:
        pending.queue_all_records(ledger)
    return Plan(job, recipe, today, current, earlier, fresh, rebuild)


def is_up_to_date(ledger: Ledger, plan: Plan, new: Manifest) -> bool:
    """Whether a new snapshot would only repeat the current one."""
    if plan.fresh or plan.current is None or plan.recipe != plan.earlier_recipe:
        return False
    old = plan.current.manifest
    same_site = old.settings == new.settings and old.origins == new.origins and old.content == new.content
    return same_site and not pending.has_pending(ledger)


def _quicker_afresh(ledger: Ledger, current: Snapshot) -> bool:
    updates = pending.count_pending_updates(ledger)
    return updates >= _FEW_UPDATES and updates * _TRIPLES_PER_UPDATE >= current.statistics.triples


def _last_published(ledger: Ledger, snapshots: Snapshots) -> tuple[Snapshot, Recipe] | tuple[None, None]:
    last = last_publication(ledger)
    if last is None or not last.recipe:
        return None, None
    try:
        snapshot = snapshots.open()
        snapshot.check_whole()
    except SiteError:
        return None, None
    if snapshot.manifest.token != last.token:
        return None, None
    return snapshot, Recipe.model_validate_json(last.recipe)
