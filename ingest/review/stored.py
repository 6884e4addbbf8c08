"""The outcomes that review lists, and the rankings that it adds to them."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ...base.errors import SiteError
from ...base.progress import Progress
from ...store.ledger.database import Ledger
from ...store.ledger.outcomes import OutcomeTables
from ...store.site import SiteFolder
from ...store.snapshot.reading import Snapshot
from ..mapping import MAPPING_VERSION
from ..publication.outcomes import outcomes_of
from ..publication.recipe import Recipe, last_recipe
from ..publication.survey import survey

_REPORT_EVERY = 500


@contextmanager
def open_outcomes(
    site: SiteFolder, ledger: Ledger, snapshot: Snapshot, sources: Sequence[str], progress: Progress
) -> Iterator[OutcomeTables]:
    """The ledger's own. If an earlier release made the last publication, the records are mapped for them."""
    if _has_outcomes(last_recipe(ledger)):
        yield OutcomeTables(ledger)
        return
    with closing(Ledger(Path(":memory:"), writable=True)) as in_memory:
        tables = OutcomeTables(in_memory)
        for number, (source, _, path, description) in enumerate(survey(site, ledger, sources)):
            if number % _REPORT_EVERY == 0:
                progress.step("Looking for uncertain links", number)
            published = snapshot.search.record(path)
            if description and published and published.live:
                outcomes = outcomes_of(source, description)
                tables.add(outcomes)
                tables.add_uses({(published.id, outcome.id) for outcome in outcomes})
        yield tables


def _has_outcomes(recipe: Recipe | None) -> bool:
    return recipe is not None and recipe.mapping_version == MAPPING_VERSION


def keep_rankings(site: SiteFolder, rankings: Mapping[int, str], made_for: Recipe | None) -> None:
    """If another writer is at work, or the site is read-only, the next listing makes them again."""
    if not rankings or not _has_outcomes(made_for):
        return
    with suppress(SiteError), site.writing("ordito review") as ledger, ledger.transaction():
        if last_recipe(ledger) == made_for:
            OutcomeTables(ledger).save_rankings(rankings)
