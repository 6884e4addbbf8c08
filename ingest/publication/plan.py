"""Decides how much of the site a publication must make again."""

from dataclasses import dataclass

from ...base.errors import SiteError
from ...store.ledger import pending
from ...store.ledger.database import Ledger
from ...store.ledger.outbox import OutboxTable
from ...store.ledger.publications import last_publication
from ...store.settings import SourceSettings
from ...store.snapshot.current import Snapshots
from ...store.snapshot.manifest import Manifest
from ...store.snapshot.reading import Snapshot
from .decided import queue_decided_records
from .inputs import PublicationInputs
from .recipe import Recipe
from .standing import held_back

# Comparing and changing a published record costs about as much as loading this many triples afresh.
_TRIPLES_PER_UPDATE = 60
# Fewer updates than this are quick on a site of any size.
_FEW_UPDATES = 5000


@dataclass(frozen=True)
class Plan:
    inputs: PublicationInputs
    recipe: Recipe
    today: str
    # The snapshot that the ledger describes, and what it was made from. None if it is missing or damaged.
    current: Snapshot | None
    earlier_recipe: Recipe | None
    # The draft starts empty, and every record is queued.
    fresh: bool
    # The operator asked that nothing be reused, not even the search indexes of the vocabularies.
    rebuild: bool
    # Only the files are to be new, so an external store needs nothing.
    repeats_the_graph: bool

    @property
    def starting_point(self) -> Snapshot | None:
        return None if self.fresh else self.current

    @property
    def earlier_sources(self) -> dict[str, SourceSettings]:
        return self.earlier_recipe.sources if self.earlier_recipe else {}


def make_plan(
    ledger: Ledger, snapshots: Snapshots, inputs: PublicationInputs, *, today: str, rebuild: bool, purge: bool
) -> Plan:
    """Also queues every record that is to be mapped."""
    recipe = inputs.job.recipe(inputs.settings.external.graph_store_url, inputs.holds.sources)
    current, earlier = _last_published(ledger, snapshots)
    fresh = True
    reuses_files = not rebuild and not purge
    if reuses_files and current and earlier and current.base_url == inputs.settings.base_url:
        fresh = not _queue_changes(ledger, recipe, earlier, current, today)
    repeats_the_graph = purge and recipe == earlier and not pending.has_pending(ledger)
    if fresh:
        pending.queue_all_records(ledger)
    return Plan(inputs, recipe, today, current, earlier, fresh, rebuild, repeats_the_graph)


def _queue_changes(ledger: Ledger, recipe: Recipe, earlier: Recipe, current: Snapshot, today: str) -> bool:
    """Queues the records that the new recipe and the date affect. False if a fresh build is needed anyway."""
    if not recipe.can_continue(earlier):
        return False
    for source in recipe.changed_sources(earlier):
        pending.queue_source(ledger, source)
    queue_decided_records(ledger, recipe.sources, earlier.last_decision)
    pending.queue_ended_embargoes(ledger, today)
    return not _quicker_afresh(ledger, current) and not _outbox_is_outdated(ledger)


def is_up_to_date(ledger: Ledger, plan: Plan, new: Manifest) -> bool:
    """Whether a new snapshot would only repeat the current one."""
    if plan.fresh or plan.current is None or plan.recipe != plan.earlier_recipe:
        return False
    old = plan.current.manifest
    same_site = old.settings == new.settings and old.origins == new.origins and old.content == new.content
    return same_site and held_back(ledger) == plan.inputs.held_back and not pending.has_pending(ledger)


def _outbox_is_outdated(ledger: Ledger) -> bool:
    """What a failed send left may be withdrawn by now, and must not be sent even to be removed again."""
    return OutboxTable(ledger).count() > 0 and pending.count_pending_updates(ledger) > 0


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
