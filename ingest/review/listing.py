"""Writes the review sheet from what the last publication stored."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from ...base.errors import UsageError
from ...base.progress import SILENT, Progress
from ...store.ledger.database import Ledger
from ...store.ledger.decisions import Authorship, read_authorships, read_decisions
from ...store.ledger.outcomes import OutcomeTables
from ...store.search.entry import Entry
from ...store.settings import Settings
from ...store.site import SiteFolder
from ...store.snapshot.current import Snapshots
from ...store.snapshot.reading import Snapshot
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker
from ...vocabularies.matching.ranking import MOST_SUGGESTIONS
from ..publication.outcomes import WideSearch
from ..publication.recipe import last_recipe
from .sheet import NONE, Key, Line, check_target, write_sheet
from .stored import keep_rankings, open_outcomes
from .values import ReviewedValue, ValueFinder

_DEFAULT_FLOOR = 0.5
_ORDERS_OF_LINKS = ("use", "doubt")
_EXAMPLES = 3
_LONGEST_TITLE = 100


@dataclass(frozen=True)
class ReviewSelection:
    # By default, all.
    sources: Sequence[str] = ()
    limit: int = 0
    # Adds the earlier decisions.
    decided: bool = False
    # Lists published links in this order, and not suggestions.
    links: str = ""
    # The least that a value's best suggestion must score.
    floor: float | None = None

    def check(self, settings: Settings) -> None:
        for source in self.sources:
            if source not in settings.sources:
                raise UsageError(f"There is no source named {source}. `ordito status` lists the sources.")
        if self.links and self.links not in _ORDERS_OF_LINKS:
            raise UsageError(f'Links are listed in order of use or of doubt, not of "{self.links}".')
        if self.floor is not None and self.links:
            raise UsageError("The floor is for suggestions. Leave it out to list published links.")
        if self.floor is not None and not 0 <= self.floor <= 1:
            raise UsageError(f"The floor is a score from 0 to 1, such as {_DEFAULT_FLOOR}, not {self.floor}.")


def write_review(
    site: SiteFolder, path: Path, selection: ReviewSelection, progress: Progress = SILENT
) -> tuple[int, int]:
    """Returns how many rows were written, and how many values are to decide. With no row, no file is made."""
    check_target(path)
    settings = site.settings()
    selection.check(settings)
    sources = list(dict.fromkeys(selection.sources or settings.sources))
    with site.reading() as ledger, closing(Vocabularies(site.vocabulary_files(ledger))) as vocabularies:
        snapshot = Snapshots(site.path).open()
        decisions = _decisions(ledger, sources)
        recipe = last_recipe(ledger)
        # The settings may have been edited since they were published.
        published_sources = recipe.sources if recipe else {}
        search = WideSearch(vocabularies, settings.sources | published_sources)
        with open_outcomes(site, ledger, snapshot, sources, progress) as tables:
            values = _selected(ValueFinder(tables, sources, decisions), selection, search, progress)
            maker = _LineMaker(settings, snapshot, Linker(vocabularies))
            lines = [maker.to_decide(value) for value in values[: selection.limit or None]]
            if selection.decided:
                lines += maker.decided(decisions, read_authorships(ledger), tables)
    keep_rankings(site, search.rankings, recipe)
    if lines:
        write_sheet(path, lines)
    return len(lines), len(values)


def _decisions(ledger: Ledger, sources: Sequence[str]) -> dict[Key, str]:
    decisions = {}
    for source, decided in read_decisions(ledger).items():
        if source in sources:
            for (field, value), uris in decided.items():
                decisions[Key(source, field, value)] = uris
    return decisions


def _selected(
    finder: ValueFinder, selection: ReviewSelection, search: WideSearch, progress: Progress
) -> list[ReviewedValue]:
    if selection.links:
        return finder.linked(by_doubt=selection.links == "doubt")
    floor = _DEFAULT_FLOOR if selection.floor is None else selection.floor
    return finder.uncertain(floor, selection.limit, search.ranking, progress)


class _LineMaker:
    def __init__(self, settings: Settings, snapshot: Snapshot, linker: Linker) -> None:
        self._settings = settings
        self._snapshot = snapshot
        self._linker = linker

    def to_decide(self, value: ReviewedValue) -> Line:
        lang = self._settings.sources[value.key.source].language
        candidates = []
        for link in value.candidates[:MOST_SUGGESTIONS]:
            evidence = f"[{link.vocabulary}, {link.method}, {link.score:.2f}]"
            candidates.append((f"{self._described(link.concept, lang)} {evidence}", link.concept))
        examples = self._examples(value.records)
        return Line(value.key, "", len(value.records), examples, candidates, value.linked)

    def decided(
        self,
        decisions: Mapping[Key, str],
        authorships: Mapping[tuple[str, str, str], Authorship],
        tables: OutcomeTables,
    ) -> Iterator[Line]:
        for key, uris in decisions.items():
            chosen = [(self._described(uri, ""), uri) for uri in uris.split()[:MOST_SUGGESTIONS]]
            records = tables.records_with(tables.ids_of_value(*key))
            authorship = authorships.get(key, Authorship())
            yield Line(key, uris or NONE, len(records), self._examples(records), chosen, [], authorship)

    def _examples(self, records: list[int]) -> list[str]:
        """From the snapshot, so that they show only what is public."""
        examples = []
        for record in records[:_EXAMPLES]:
            published = self._snapshot.search.numbered(record)
            if published and published.live:
                examples.append(_example(published.entry, self._settings.base_url + published.path))
        return examples

    def _described(self, uri: str, lang: str) -> str:
        concept = self._linker.concept(uri)
        if concept is None:
            return uri
        parts = [concept.label(lang), self._linker.gloss(concept, lang)]
        return "; ".join(part for part in parts if part)


def _example(entry: Entry, address: str) -> str:
    """Such as "Narciso (1597-1599) https://…"."""
    years = [str(year) for year in (entry.year_from, entry.year_to) if year is not None]
    parts = []
    if entry.title:
        parts.append(entry.title[:_LONGEST_TITLE])
    if years:
        parts.append("(" + "-".join(dict.fromkeys(years)) + ")")
    return " ".join([*parts, address])
