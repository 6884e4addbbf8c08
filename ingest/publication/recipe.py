"""What a snapshot is made from, besides records. Comparing two recipes says what must be done again."""

import gc
from dataclasses import dataclass
from pathlib import Path

from pydantic import BaseModel

from ...store.ledger.database import Ledger
from ...store.ledger.decisions import read_decisions
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ...vocabularies.editions import Vocabularies
from ..mapping import MAPPING_VERSION, Mapper
from .hashes import digest

# How a source is fetched and credited has no bearing on the descriptions of its records.
_NOT_FOR_MAPPING = {"location", "prefix", "set", "mapping", "description", "homepage"}


class Recipe(BaseModel):
    mapping_version: int
    site_name: str
    vocabularies: list[str]
    sources: dict[str, SourceSettings]
    # Source name to a hash of its curators' decisions.
    decisions: dict[str, str]
    # The external store that the graphs are copied to. A new one needs all of them.
    external: str

    def changed_sources(self, before: "Recipe") -> set[str]:
        """Those whose records must all be mapped again."""
        names = self.sources.keys() | before.sources.keys()
        return {name for name in names if self._inputs(name) != before._inputs(name)}

    def can_continue(self, before: "Recipe") -> bool:
        """Whether the earlier snapshot's files may be linked. They keep the bytes of what is removed."""
        return (
            self.mapping_version == before.mapping_version
            and self.external in ("", before.external)
            and self.vocabularies[: len(before.vocabularies)] == before.vocabularies
            and all(
                source.withhold.only_loosens(before.sources[name].withhold)
                for name, source in self.sources.items()
                if name in before.sources
            )
        )

    def _inputs(self, name: str) -> object:
        source = self.sources.get(name)
        return source and (
            source.model_dump(exclude=_NOT_FOR_MAPPING),
            self.decisions.get(name),
            self.vocabularies,
            self.site_name,
        )


@dataclass(frozen=True)
class MappingJob:
    """All that a process needs, besides the records, to map them."""

    site_name: str
    vocabularies: list[Path]
    sources: dict[str, SourceSettings]
    decisions: dict[str, dict[tuple[str, str], str]]

    @classmethod
    def of(cls, site: SiteFolder, ledger: Ledger, settings: Settings) -> "MappingJob":
        # A location may hold a password, and a job travels to other processes and into the ledger.
        sources = {
            name: source.model_copy(update={"location": ""}) for name, source in settings.sources.items()
        }
        return cls(settings.name, site.vocabulary_files(ledger), sources, read_decisions(ledger))

    def recipe(self, external: str) -> Recipe:
        return Recipe(
            mapping_version=MAPPING_VERSION,
            site_name=self.site_name,
            vocabularies=[file.name for file in self.vocabularies],
            sources=self.sources,
            external=external,
            decisions={
                name: digest(repr(sorted(decided.items())).encode()).hex()
                for name, decided in self.decisions.items()
            },
        )


class Mappers:
    """The mapper of the source in hand. Only a few are kept, since each has large caches."""

    _KEPT = 2
    _COLLECT_AFTER = 10_000

    def __init__(self, job: MappingJob) -> None:
        self.job = job
        self.vocabularies = Vocabularies(job.vocabularies)
        self._recent: dict[str, Mapper] = {}
        self._records = 0

    def of(self, source: str) -> Mapper | None:
        """None for a source that is no longer in the settings."""
        self._records += 1
        if source not in self._recent and source in self.job.sources:
            if len(self._recent) == self._KEPT:
                self._drop_oldest()
            decisions = self.job.decisions.get(source, {})
            self._recent[source] = Mapper(source, self.job.sources[source], self.vocabularies, decisions)
        return self._recent.get(source)

    def _drop_oldest(self) -> None:
        del self._recent[next(iter(self._recent))]
        # A mapper and its caches are a cycle, and workers hardly ever collect on their own.
        if self._records > self._COLLECT_AFTER:
            self._records = 0
            gc.collect()

    def close(self) -> None:
        self.vocabularies.close()
