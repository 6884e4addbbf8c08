"""What operations give back. The fields are public, and most are also the keys that `--json` prints."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

# A value in a row of a query's result.
ResultValue = str | int | float | bool | None


@dataclass(frozen=True)
class Publication:
    """The snapshot that is now current, and how its records differ from those of the one before."""

    snapshot: int
    records: int
    triples: int
    created: int = 0
    updated: int = 0
    deleted: int = 0


@dataclass(frozen=True, slots=True)
class Harvest:
    """What came from one source."""

    source: str
    # Records and tombstones read, duplicates included.
    received: int
    added: int
    changed: int
    unchanged: int
    deleted: int
    set_aside: int
    repairs: int
    # Empty if the harvest is complete. Each says what is missing, why, and the remedy.
    missing: tuple[str, ...]


@dataclass(frozen=True)
class Update:
    """What a harvest of one or more sources did."""

    harvests: list[Harvest] = field(default_factory=list)
    # Source name to the reason why nothing came from it.
    failures: dict[str, str] = field(default_factory=dict)
    publication: Publication | None = None

    @property
    def complete(self) -> bool:
        return not self.failures and not any(harvest.missing for harvest in self.harvests)


@dataclass(frozen=True)
class SourceStanding:
    # Held in the ledger. Fewer are published when some are withheld.
    records: int
    published: int
    set_aside: int = 0
    harvested: str = ""
    missing: tuple[str, ...] = ()


@dataclass(frozen=True)
class SiteStatus:
    base_url: str
    snapshot: int = 0
    published: str = ""
    records: int = 0
    triples: int = 0
    pending: int = 0
    vocabularies: list[str] = field(default_factory=list)
    sources: dict[str, SourceStanding] = field(default_factory=dict)


@dataclass(frozen=True)
class QualityItem:
    value: str
    field: str
    count: int
    example: str


@dataclass(frozen=True)
class QualitySection:
    title: str
    advice: str
    count: int
    distinct: int
    items: list[QualityItem]


@dataclass(frozen=True)
class SourceQuality:
    source: str
    title: str
    records: int
    withheld: int
    embargoed: int
    completeness: dict[str, int]
    sections: dict[str, QualitySection]


@dataclass(frozen=True)
class QualityReport:
    sources: dict[str, SourceQuality]
    # The same report, for a terminal and as one web page.
    text: str = field(repr=False)
    html: str = field(repr=False)


@dataclass(frozen=True)
class WrittenReview:
    # None if there was nothing to write.
    file: Path | None
    rows: int
    uncertain: int
    instructions: str = field(repr=False)


@dataclass(frozen=True)
class AppliedReview:
    decisions: int
    changed: int
    publication: Publication


@dataclass(frozen=True)
class LinkedTable:
    """The last four columns are uri, label, score and method."""

    columns: list[str]
    # Each row is linked as it is read, so a table of any length can be gone through, once.
    rows: Iterator[list[str]]


@dataclass(frozen=True)
class ExportSummary:
    format: str
    records: int
    warnings: list[str]


@dataclass(frozen=True)
class BackupFile:
    file: Path
    bytes: int


@dataclass(frozen=True)
class LoadedVocabulary:
    name: str
    title: str
    version: str
    licence: str
    attribution: str
    scheme: str
    namespaces: tuple[str, ...]
    languages: tuple[str, ...]
    concepts: int


@dataclass(frozen=True)
class FoundConcept:
    uri: str
    vocabulary: str
    label: str
    note: str
    notation: str
    born: int | None
    died: int | None


@dataclass(frozen=True)
class QueryPreview:
    """The start of a result, for a person to read. CONSTRUCT and DESCRIBE fill in only `turtle`."""

    columns: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    more: bool = False
    turtle: str | None = None


@dataclass(frozen=True)
class QueryExplanation:
    notes: tuple[str, ...]
    query: str


@dataclass(frozen=True)
class ExampleParameter:
    name: str
    type: str
    default: str


@dataclass(frozen=True)
class ExampleQuery:
    name: str
    titles: dict[str, str]
    form: str
    parameters: list[ExampleParameter]
