"""Brings the ledger's outcomes in line with the records that a publication maps."""

import time
from contextlib import closing

from ...store.ledger.database import Ledger
from ...store.ledger.outcomes import OutcomeTables
from ...vocabularies.editions import Vocabularies
from .batch import Batch
from .outcomes import WideSearch
from .plan import Plan

# A long publication also ranks suggestions for the most used values, in a small share of its time.
_MOST_RANKED = 500
_SHARE_OF_TIME = 0.02
# The first search builds indexes, which would be more than that share of a shorter one.
_LONG_SECONDS = 120


class OutcomeWriter:
    def __init__(self, ledger: Ledger, plan: Plan) -> None:
        self._tables = OutcomeTables(ledger)
        self._plan = plan
        self._began = time.monotonic()
        # The outcomes that have lost a use.
        self._released: set[int] = set()
        if plan.fresh:
            self._tables.delete_all_uses()
        for source in _sources_with_stale_rankings(plan):
            self._tables.forget_rankings(source)

    def write(self, batch: Batch) -> None:
        """A record that is not public has no uses in the batch, and so loses those that it had."""
        old = self._tables.uses_by(record.id for record in batch.records)
        lost = old - batch.outcome_uses
        self._tables.delete_uses(lost)
        self._released.update(outcome for _, outcome in lost)
        self._tables.add(batch.outcomes.values())
        self._tables.add_uses(sorted(batch.outcome_uses - old))

    def finish(self) -> None:
        if self._plan.fresh:
            self._tables.delete_all_unused()
        else:
            self._tables.delete_if_unused(self._released)
        seconds = time.monotonic() - self._began
        if seconds >= _LONG_SECONDS:
            self._rank_most_used(deadline=time.monotonic() + seconds * _SHARE_OF_TIME)

    def _rank_most_used(self, deadline: float) -> None:
        job = self._plan.inputs.job
        with closing(Vocabularies(job.vocabularies)) as vocabularies:
            search = WideSearch(vocabularies, job.sources)
            for outcome in self._tables.most_used_without_ranking(_MOST_RANKED):
                search.ranking(outcome)
                if time.monotonic() > deadline:
                    break
        self._tables.save_rankings(search.rankings)


def _sources_with_stale_rankings(plan: Plan) -> set[str]:
    earlier = plan.earlier_recipe
    if plan.rebuild or earlier is None or earlier.mapping_version != plan.recipe.mapping_version:
        return set(plan.recipe.sources)
    return plan.recipe.changed_sources(earlier)
