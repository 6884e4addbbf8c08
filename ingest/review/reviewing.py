"""Uncertain links go out to a curator, and decisions come back."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import cast

from ...base.errors import UsageError
from ...base.progress import SILENT, Progress
from ...store.ledger.decisions import read_decisions, save_decisions
from ...store.site import SiteFolder
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker, decision_value
from ...vocabularies.matching.ranking import MOST_SUGGESTIONS
from ...vocabularies.model import Link, Match, Mention
from ..mapping.description import Description
from ..publication import Publication, publish
from ..publication.survey import survey
from .answers import read_answers
from .sheet import NONE, Key, Line, check_target, write_sheet

_EXAMPLES = 3
_LONGEST_TITLE = 100
_REPORT_EVERY = 500


@dataclass
class _Doubt:
    """One value of one source, over all the records that use it."""

    records: int = 0
    examples: list[str] = field(default_factory=list)
    suggestions: dict[str, Link] = field(default_factory=dict)
    # Of a compound value, the parts that are certain.
    linked: set[str] | None = None

    def add(self, match: Match) -> None:
        for link in match.suggestions:
            if link.score > self.suggestions.setdefault(link.concept, link).score:
                self.suggestions[link.concept] = link
        certain = {link.concept for link in match.links}
        self.linked = certain if self.linked is None else self.linked & certain


def write_review(
    site: SiteFolder,
    path: Path,
    sources: Sequence[str] = (),
    *,
    limit: int = 0,
    decided: bool = False,
    progress: Progress = SILENT,
) -> tuple[int, int]:
    """Returns how many values were written, and how many are uncertain. With none, no file is made."""
    check_target(path)
    settings = site.settings()
    with site.reading() as ledger, closing(Vocabularies(site.vocabulary_files(ledger))) as vocabularies:
        doubts = _doubts(survey(site, ledger, list(dict.fromkeys(sources))), settings.base_url, progress)
        linker = Linker(vocabularies)
        keys = sorted(doubts, key=lambda key: (-doubts[key].records, key))[: limit or None]
        lines = [_line(key, doubts[key], linker, settings.sources[key.source].language) for key in keys]
        for source, decisions in read_decisions(ledger).items():
            if decided and source in (sources or settings.sources):
                lines += (
                    _decided_line(Key(source, *asked), uris, linker) for asked, uris in decisions.items()
                )
    if lines:
        write_sheet(path, lines)
    return len(lines), len(doubts)


def apply_review(site: SiteFolder, path: Path, progress: Progress = SILENT) -> tuple[int, int, Publication]:
    """Returns how many decisions the sheet holds, how many were new, and the publication that shows them."""
    sources = site.settings().sources
    with site.writing("ordito review --apply") as ledger:
        with closing(Vocabularies(site.vocabulary_files(ledger))) as vocabularies:
            decisions = read_answers(path, Linker(vocabularies), list(sources), progress)
        if not decisions:
            raise UsageError(f'{path} has no decisions. Fill in the column "decision", save, and try again.')
        changed = save_decisions(ledger, decisions)
        return len(decisions), changed, publish(site, ledger, progress)


def _doubts(
    records: Iterator[tuple[str, str, str, Description | None]], base_url: str, progress: Progress
) -> dict[Key, _Doubt]:
    doubts: dict[Key, _Doubt] = {}
    for number, (source, _, path, description) in enumerate(records):
        if number % _REPORT_EVERY == 0:
            progress.step("Looking for uncertain links", number)
        if description is None:
            continue
        used = set()
        for finding in description.findings:
            if finding.kind == "suggestion":
                mention, match = cast("tuple[Mention, Match]", finding.detail)
                key = Key(source, mention.field, decision_value(mention))
                doubts.setdefault(key, _Doubt()).add(match)
                used.add(key)
        for doubt in map(doubts.__getitem__, used):
            doubt.records += 1
            if len(doubt.examples) < _EXAMPLES:
                doubt.examples.append(_example(description, base_url + path))
    return doubts


def _example(description: Description, address: str) -> str:
    entry = description.entry
    years = "-".join(
        str(year) for year in dict.fromkeys((entry.year_from, entry.year_to)) if year is not None
    )
    return " ".join(filter(None, (entry.title[:_LONGEST_TITLE], years and f"({years})", address)))


def _line(key: Key, doubt: _Doubt, linker: Linker, lang: str) -> Line:
    best = sorted(doubt.suggestions.values(), key=lambda link: (-link.score, link.concept))[:MOST_SUGGESTIONS]
    candidates = [
        (
            f"{_described(link.concept, linker, lang)} [{link.vocabulary}, {link.method}, {link.score:.2f}]",
            link.concept,
        )
        for link in best
    ]
    return Line(key, "", doubt.records, doubt.examples, candidates, sorted(doubt.linked or ()))


def _decided_line(key: Key, uris: str, linker: Linker) -> Line:
    chosen = [(_described(uri, linker, ""), uri) for uri in uris.split()[:MOST_SUGGESTIONS]]
    return Line(key, uris or NONE, None, [], chosen, [])


def _described(uri: str, linker: Linker, lang: str) -> str:
    concept = linker.concept(uri)
    return "; ".join(filter(None, (concept.label(lang), linker.gloss(concept, lang)))) if concept else uri
