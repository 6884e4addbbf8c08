"""The quality report."""

from collections.abc import Sequence

from ..base.progress import Progress
from ..ingest.report import SourceReport, as_html, as_text, quality_report
from ..ingest.report.model import ReportSection
from ..store.site import SiteFolder
from .results import QualityItem, QualityReport, QualitySection, SourceQuality


def report(site: SiteFolder, sources: Sequence[str], top: int, progress: Progress) -> QualityReport:
    reports = quality_report(site, sources, top, progress)
    by_name = {found.source: _source(found) for found in reports}
    return QualityReport(by_name, as_text(reports), as_html(reports))


def _source(found: SourceReport) -> SourceQuality:
    sections = {name: _section(section) for name, section in found.sections.items()}
    return SourceQuality(
        found.source,
        found.title,
        found.records,
        found.withheld,
        found.embargoed,
        found.completeness,
        sections,
        found.content_tiers,
        found.metadata_tiers,
    )


def _section(section: ReportSection) -> QualitySection:
    items = [QualityItem(item.value, item.field, item.count, item.example) for item in section.items]
    return QualitySection(section.title, section.advice, section.count, section.distinct, items)
