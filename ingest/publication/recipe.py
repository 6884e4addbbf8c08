"""What a snapshot is made from, besides records. Comparing two recipes says what must be done again."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import orjson
from pydantic import BaseModel, Field

from ...store.ledger.database import Ledger
from ...store.ledger.decisions import last_decision_number, read_decisions
from ...store.ledger.publications import last_publication
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ..mapping import MAPPING_VERSION
from ..mapping.context import SourceContext
from .ontology_graph import ontology_version

# How a source is fetched and credited has no bearing on the descriptions of its records.
_NOT_FOR_MAPPING = {"location", "prefix", "set", "mapping", "description", "homepage"}


class SourceSurvey(BaseModel, frozen=True):
    context: SourceContext = SourceContext()
    # That of the sample from which the context was worked out.
    reach: str = ""


class Recipe(BaseModel):
    mapping_version: int
    ontology: str = ""
    site_name: str
    vocabularies: list[str]
    sources: dict[str, SourceSettings]
    # The number of the curators' latest decision.
    last_decision: int = 0
    # The external store that the graphs are copied to. A new one needs all of them.
    external: str
    held_sources: tuple[str, ...] = ()
    surveys: dict[str, SourceSurvey] = Field(default_factory=dict)

    def changed_sources(self, before: "Recipe") -> set[str]:
        """Those whose records must all be mapped again."""
        names = self.sources.keys() | before.sources.keys()
        return {name for name in names if self._inputs(name) != before._inputs(name)}

    def can_continue(self, before: "Recipe") -> bool:
        """Whether the earlier snapshot's files may be linked."""
        if self.mapping_version != before.mapping_version or self.ontology != before.ontology:
            return False
        if self.external and self.external != before.external:
            return False
        return self.vocabularies[: len(before.vocabularies)] == before.vocabularies

    def withdraws(self, before: "Recipe") -> bool:
        """Whether a source has gone, or a rule is tighter."""
        if before.sources.keys() - self.sources.keys():
            return True
        for name in self.sources.keys() & before.sources.keys():
            if not self.sources[name].withhold.only_loosens(before.sources[name].withhold):
                return True
        return False

    def can_reuse_survey(self, name: str, before: "Recipe", lowest_pending_rank: str | None) -> bool:
        """Whether the source has the same sample as before, and would map it in the same way."""
        if name not in before.surveys or self.mapping_version != before.mapping_version:
            return False
        if lowest_pending_rank is not None and lowest_pending_rank <= before.surveys[name].reach:
            return False
        return self._configuration(name) == before._configuration(name)

    def _inputs(self, name: str) -> object:
        """All that decides what the source's records map to, apart from decisions on single values."""
        context = self.surveys.get(name, SourceSurvey()).context
        return self._configuration(name), context

    def _configuration(self, name: str) -> object:
        if name not in self.sources:
            return None
        settings = self.sources[name].model_dump(exclude=_NOT_FOR_MAPPING)
        is_held = name in self.held_sources
        return settings, self.vocabularies, self.site_name, is_held


def last_recipe(ledger: Ledger) -> Recipe | None:
    """That of the last publication, whether or not its snapshot is still there."""
    last = last_publication(ledger)
    if last is None or not last.recipe:
        return None
    return Recipe.model_validate_json(last.recipe)


@dataclass(frozen=True)
class MappingJob:
    """All that a process needs, besides the records, to map them."""

    site_name: str
    vocabularies: list[Path]
    sources: dict[str, SourceSettings]
    decisions: dict[str, dict[tuple[str, str], str]]
    last_decision: int = 0
    # Filled in by `with_contexts`.
    surveys: dict[str, SourceSurvey] = field(default_factory=dict)

    @classmethod
    def of(cls, site: SiteFolder, ledger: Ledger, settings: Settings) -> "MappingJob":
        # A location may hold a password, and a job travels to other processes and into the ledger.
        sources = {
            name: source.model_copy(update={"location": ""}) for name, source in settings.sources.items()
        }
        vocabularies = site.vocabulary_files(ledger)
        return cls(settings.name, vocabularies, sources, read_decisions(ledger), last_decision_number(ledger))

    @cached_property
    def exported_settings(self) -> dict[str, bytes]:
        """By source, the settings that show in exported records. They count in each record's hash."""
        exported = {}
        for name, source in self.sources.items():
            edm = source.edm.model_dump(mode="json", exclude_defaults=True)
            provider = source.edm.provider or self.site_name
            exported[name] = orjson.dumps((edm, provider, source.title, source.licence))
            if source.language:
                exported[name] += source.language.encode()
        return exported

    def recipe(self, external: str, held_sources: list[str]) -> Recipe:
        return Recipe(
            mapping_version=MAPPING_VERSION,
            ontology=ontology_version(),
            site_name=self.site_name,
            vocabularies=[file.name for file in self.vocabularies],
            sources=self.sources,
            external=external,
            held_sources=tuple(held_sources),
            surveys=self.surveys,
            last_decision=self.last_decision,
        )
