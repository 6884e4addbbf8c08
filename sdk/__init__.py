"""The public Python API: these names, and nothing else in the package. docs/python.md describes them.

Importing it is quick, since an operation loads its machinery only when it runs.
"""

from ..base.errors import InputError, OrditoError, QueryError, SettingsError, SiteError, UsageError
from ..base.progress import Progress
from .results import (
    AppliedReview,
    BackupFile,
    ExampleParameter,
    ExampleQuery,
    ExportSummary,
    FoundConcept,
    Harvest,
    LinkedTable,
    LoadedVocabulary,
    Publication,
    QualityItem,
    QualityReport,
    QualitySection,
    QueryExplanation,
    QueryPreview,
    SiteStatus,
    SourceQuality,
    SourceStanding,
    Update,
    WrittenReview,
)
from .site import Site

__all__ = [
    "AppliedReview",
    "BackupFile",
    "ExampleParameter",
    "ExampleQuery",
    "ExportSummary",
    "FoundConcept",
    "Harvest",
    "InputError",
    "LinkedTable",
    "LoadedVocabulary",
    "OrditoError",
    "Progress",
    "Publication",
    "QualityItem",
    "QualityReport",
    "QualitySection",
    "QueryError",
    "QueryExplanation",
    "QueryPreview",
    "SettingsError",
    "Site",
    "SiteError",
    "SiteStatus",
    "SourceQuality",
    "SourceStanding",
    "Update",
    "UsageError",
    "WrittenReview",
]
