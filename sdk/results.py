"""What operations give back. The fields are public, and most are also the keys that `--json` prints."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

# A value in a row of a query's result.
ResultValue = str | int | float | bool | None
_Row = TypeVar("_Row")


@dataclass(frozen=True)
class Publication:
    """The snapshot that is now current, and how its records differ from those of the one before."""

    snapshot: int
    records: int
    triples: int
    created: int = 0
    updated: int = 0
    deleted: int = 0
    # Each source or article that a fault holds back, with the cause and the remedy.
    held_back: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Withheld:
    """What one of the provider's marks, or one of the operator's rules, keeps from the public."""

    # "mark" or "rule".
    by: str
    name: str
    # Whole records, and single values of the other records.
    records: int
    values: int
    advice: str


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
    # Of what was received, what the provider marks as private.
    private: tuple[Withheld, ...] = ()


@dataclass(frozen=True)
class Update:
    """What a harvest of one or more sources did."""

    harvests: list[Harvest] = field(default_factory=list)
    # Source name to the reason why nothing came from it.
    failures: dict[str, str] = field(default_factory=dict)
    publication: Publication | None = None

    @property
    def complete(self) -> bool:
        if self.publication and self.publication.held_back:
            return False
        return not self.failures and not any(harvest.missing for harvest in self.harvests)


@dataclass(frozen=True)
class PersonalData:
    """Published values that look like e-mail addresses, telephone numbers or tax codes."""

    kind: str
    field: str
    records: int
    # The identifier of one of the records.
    example: str
    # The line that would withhold the field.
    rule: str


@dataclass(frozen=True)
class SampleRecord:
    identifier: str
    uri: str
    # The texts of each property.
    values: dict[str, list[str]]


@dataclass(frozen=True)
class SourcePreview:
    """How a source would stand after a harvest."""

    harvest: Harvest
    published: int
    withheld: int
    embargoed: int
    # Public now, and would be withheld or under embargo.
    withdrawn: int
    withheld_by: list[Withheld]
    # How many records have each column or element that maps to no property.
    unmapped: dict[str, int]
    personal_data: list[PersonalData]
    samples: list[SampleRecord]
    # Why the source, or some of its tables, would be held back. If all of it would, nothing is counted.
    held_back: str


@dataclass(frozen=True)
class DryRun:
    sources: dict[str, SourcePreview]
    # Source name to the reason why nothing came from it.
    failures: dict[str, str]

    @property
    def complete(self) -> bool:
        if self.failures:
            return False
        return not any(source.held_back or source.harvest.missing for source in self.sources.values())


@dataclass(frozen=True)
class SourceStanding:
    # Held in the ledger. Fewer are published when some are withheld.
    records: int
    published: int
    set_aside: int = 0
    harvested: str = ""
    missing: tuple[str, ...] = ()
    # Older readers made its records, so its next harvest reads everything again.
    reread_owed: bool = False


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
    held_back: dict[str, str] = field(default_factory=dict)
    # Withdrawn text is in no answer, but is still in the snapshot's files.
    purge_owed: bool = False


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
    # How many objects are estimated to be in each of Europeana's tiers.
    content_tiers: dict[str, int] = field(default_factory=dict)
    metadata_tiers: dict[str, int] = field(default_factory=dict)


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
class VocabularyUpdate:
    """What a load of several vocabularies did."""

    loaded: dict[str, LoadedVocabulary]
    # Vocabulary name to the reason why it was not loaded.
    failures: dict[str, str]
    publication: Publication | None = None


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
    hints: tuple[str, ...] = ()


class QueryRows(list[_Row]):
    """A list of rows or triples. If it is empty, or only a count of 0, `hints` may say why."""

    def __init__(self, rows: Iterable[_Row] = (), hints: tuple[str, ...] = ()) -> None:
        super().__init__(rows)
        self.hints = hints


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
