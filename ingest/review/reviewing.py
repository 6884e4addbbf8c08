"""Uncertain links go out to a curator, and decisions come back."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import cast

from ...base.errors import UsageError
from ...base.progress import SILENT, Progress
from ...store.ledger.database import Ledger
from ...store.ledger.decisions import read_decisions, save_decisions
from ...store.site import SiteFolder
from ...vocabularies.editions import Vocabularies
from ...vocabularies.matching import Linker, decision_value
from ...vocabularies.matching.ranking import MOST_SUGGESTIONS
from ...vocabularies.model import Link, Match, Mention
from ..mapping.description import Description
from ..publication import PublicationSummary, publish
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
            best = self.suggestions.get(link.concept)
            if best is None or link.score > best.score:
                self.suggestions[link.concept] = link
        certain = {link.concept for link in match.links}
        if self.linked is None:
            self.linked = certain
        else:
            self.linked &= certain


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
        records = survey(site, ledger, list(dict.fromkeys(sources)))
        doubts = _doubts(records, settings.base_url, progress)
        linker = Linker(vocabularies)
        keys = sorted(doubts, key=lambda key: (-doubts[key].records, key))
        if limit:
            keys = keys[:limit]
        lines = [_line(key, doubts[key], linker, settings.sources[key.source].language) for key in keys]
        if decided:
            lines += _decided_lines(ledger, sources or list(settings.sources), linker)
    if lines:
        write_sheet(path, lines)
    return len(lines), len(doubts)


def apply_review(
    site: SiteFolder, path: Path, progress: Progress = SILENT
) -> tuple[int, int, PublicationSummary]:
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
        for key in used:
            doubt = doubts[key]
            doubt.records += 1
            if len(doubt.examples) < _EXAMPLES:
                doubt.examples.append(_example(description, base_url + path))
    return doubts


def _example(description: Description, address: str) -> str:
    """Such as "Narciso (1597-1599) https://…"."""
    entry = description.entry
    years = [str(year) for year in (entry.year_from, entry.year_to) if year is not None]
    parts = []
    if entry.title:
        parts.append(entry.title[:_LONGEST_TITLE])
    if years:
        parts.append("(" + "-".join(dict.fromkeys(years)) + ")")
    return " ".join([*parts, address])


def _line(key: Key, doubt: _Doubt, linker: Linker, lang: str) -> Line:
    ranked = sorted(doubt.suggestions.values(), key=lambda link: (-link.score, link.concept))
    candidates = []
    for link in ranked[:MOST_SUGGESTIONS]:
        evidence = f"[{link.vocabulary}, {link.method}, {link.score:.2f}]"
        candidates.append((f"{_described(link.concept, linker, lang)} {evidence}", link.concept))
    return Line(key, "", doubt.records, doubt.examples, candidates, sorted(doubt.linked or ()))


def _decided_lines(ledger: Ledger, sources: Sequence[str], linker: Linker) -> Iterator[Line]:
    for source, decisions in read_decisions(ledger).items():
        if source not in sources:
            continue
        for (field_name, value), uris in decisions.items():
            chosen = [(_described(uri, linker, ""), uri) for uri in uris.split()[:MOST_SUGGESTIONS]]
            yield Line(Key(source, field_name, value), uris or NONE, None, [], chosen, [])


def _described(uri: str, linker: Linker, lang: str) -> str:
    concept = linker.concept(uri)
    if concept is None:
        return uri
    parts = [concept.label(lang), linker.gloss(concept, lang)]
    return "; ".join(part for part in parts if part)
