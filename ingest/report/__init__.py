"""The quality report: for each source, what its provider can mend. docs/quality.md explains each part."""

from .model import SourceReport
from .rendering import as_html, as_text
from .survey import quality_report

__all__ = ["SourceReport", "as_html", "as_text", "quality_report"]
