"""The report as text for a terminal, and as one HTML file to send to a provider."""

from collections.abc import Iterator
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from .model import ReportSection, SourceReport

_TEMPLATE = Path(__file__).with_name("report.html")
_BAR_WIDTH = 20


def as_text(reports: list[SourceReport]) -> str:
    if not reports:
        return "The site has no sources. Add one with `ordito harvest`."
    return "\n\n".join("\n".join(_lines(report)) for report in reports)


def as_html(reports: list[SourceReport]) -> str:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    template = environment.from_string(_TEMPLATE.read_text(encoding="utf-8"))
    return template.render(reports=reports, summary=_summary, percent=_percent, tiers=_tier_lines)


def _summary(report: SourceReport) -> str:
    parts = ["1 record" if report.records == 1 else f"{report.records:,} records"]
    if report.withheld:
        parts.append(f"{report.withheld:,} withheld")
    if report.embargoed:
        parts.append(f"{report.embargoed:,} under embargo")
    return ", ".join(parts)


def _percent(report: SourceReport, count: int) -> int:
    return _share(count, report.records - report.withheld)


def _share(count: int, total: int) -> int:
    """Never 0 or 100 by rounding."""
    if count == 0:
        return 0
    if count == total:
        return 100
    return min(99, max(1, round(100 * count / total)))


def _tier_lines(report: SourceReport) -> Iterator[str]:
    for name, counts in (("Content", report.content_tiers), ("Metadata", report.metadata_tiers)):
        total = sum(counts.values())
        shares = [
            f"{count:,} in tier {tier} ({_share(count, total)}%)" for tier, count in counts.items() if count
        ]
        if shares:
            yield f"{name}: {', '.join(shares)}"


def _lines(report: SourceReport) -> Iterator[str]:
    name = report.source if report.title == report.source else f"{report.title} ({report.source})"
    yield f"{name}: {_summary(report)}"
    yield "\nCompleteness"
    for field, count in report.completeness.items():
        percent = _percent(report, count)
        bar = "#" * (percent * _BAR_WIDTH // 100)
        yield f"  {field:<13}{count:>9,}{percent:>5}%  {bar}".rstrip()
    tiers = list(_tier_lines(report))
    if tiers:
        yield "\nEuropeana's tiers, estimated"
        yield from (f"  {line}" for line in tiers)
    for section in report.sections.values():
        if section.count:
            yield from _section_lines(section)
    clean = [section.title.lower() for section in report.sections.values() if not section.count]
    if clean:
        yield f"\nNone found: {'; '.join(clean)}."


def _section_lines(section: ReportSection) -> Iterator[str]:
    yield f"\n{section.title}: {section.count:,}"
    yield f"  {section.advice}"
    for item in section.items:
        line = "  ".join(_one_line(text) for text in (item.field, item.value) if text)
        if item.example:
            line += f"  (in {_one_line(item.example)})"
        yield f"  {item.count:>7,}  {line}"
    rest = section.distinct - len(section.items)
    if rest:
        yield f"  and {rest:,} more: use --top 0 to see them all"


def _one_line(text: str) -> str:
    return " ".join(text.split())
