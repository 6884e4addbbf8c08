"""Brings the ledger's outcomes in line with the records that a publication maps."""

import time
from contextlib import closing

from ...store.ledger.database import Ledger
from ...store.ledger.outcomes import OutcomeTables
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker
from .batch import Batch
from .outcomes import search_widely
from .plan import Plan

# A publication of many records also ranks suggestions for the most used values, in a small share of its time.
_FEWEST_RECORDS_FOR_RANKING = 5000
_MOST_RANKED = 500
_SHARE_OF_TIME = 0.02


class OutcomeWriter:
    def __init__(self, ledger: Ledger, plan: Plan) -> None:
        self._tables = OutcomeTables(ledger)
        self._plan = plan
        self._began = time.monotonic()
        self._records = 0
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
        self._records += len(batch.records)

    def finish(self) -> None:
        if self._plan.fresh:
            self._tables.delete_all_unused()
        else:
            self._tables.delete_if_unused(self._released)
        if self._records >= _FEWEST_RECORDS_FOR_RANKING:
            self._rank_most_used()

    def _rank_most_used(self) -> None:
        job = self._plan.inputs.job
        now = time.monotonic()
        deadline = now + (now - self._began) * _SHARE_OF_TIME
        linkers: dict[str, Linker] = {}
        rankings = {}
        with closing(Vocabularies(job.vocabularies)) as vocabularies:
            for outcome in self._tables.most_used_without_ranking(_MOST_RANKED):
                if outcome.source not in linkers:
                    linkers[outcome.source] = Linker(vocabularies, job.sources[outcome.source].vocabularies)
                rankings[outcome.id] = search_widely(outcome, linkers[outcome.source])
                if time.monotonic() > deadline:
                    break
        self._tables.save_rankings(rankings)


def _sources_with_stale_rankings(plan: Plan) -> set[str]:
    earlier = plan.earlier_recipe
    if plan.rebuild or earlier is None or earlier.mapping_version != plan.recipe.mapping_version:
        return set(plan.recipe.sources)
    return plan.recipe.changed_sources(earlier)
