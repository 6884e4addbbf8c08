"""The mappers of one process."""

import gc

from cachetools import FIFOCache

from ...vocabularies.editions import Vocabularies
from ..mapping import Mapper
from .recipe import MappingJob, SourceSurvey

# Each mapper has large caches of its own.
_MAPPERS_KEPT = 2
_RECORDS_BETWEEN_COLLECTIONS = 10_000


class Mappers:
    """Makes each source's mapper when it is needed, and keeps the latest few."""

    def __init__(self, job: MappingJob) -> None:
        self.job = job
        self.vocabularies = Vocabularies(job.vocabularies)
        self._recent: FIFOCache[str, Mapper] = FIFOCache(_MAPPERS_KEPT)
        self._records = 0

    def of(self, source: str) -> Mapper | None:
        """None for a source that is no longer in the settings."""
        if source not in self.job.sources:
            return None
        self._records += 1
        if source not in self._recent:
            drops_oldest = len(self._recent) == _MAPPERS_KEPT
            decisions = self.job.decisions.get(source, {})
            context = self.job.surveys.get(source, SourceSurvey()).context
            settings = self.job.sources[source]
            self._recent[source] = Mapper(source, settings, self.vocabularies, decisions, context)
            if drops_oldest:
                self._collect_garbage()
        return self._recent[source]

    def _collect_garbage(self) -> None:
        """A mapper and its caches refer to each other, and workers hardly ever collect on their own."""
        if self._records > _RECORDS_BETWEEN_COLLECTIONS:
            self._records = 0
            gc.collect()

    def close(self) -> None:
        self.vocabularies.close()
