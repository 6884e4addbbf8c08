"""What the report holds. Its JSON form is these fields."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReportItem:
    value: str
    # The element, or the kind of repair, or the severity of a shape.
    field: str
    count: int
    # The provider's identifier of one such record, or the place in a file.
    example: str


@dataclass(frozen=True)
class ReportSection:
    title: str
    advice: str
    # Occurrences in all, and different values among them. `items` has only the most frequent.
    count: int
    distinct: int
    items: list[ReportItem]


@dataclass(frozen=True)
class SourceReport:
    source: str
    title: str
    # All that the ledger holds. Withheld records are counted, and nothing else is said of them.
    records: int
    withheld: int
    embargoed: int
    # How many records have each element, and each thing that mapping derives.
    completeness: dict[str, int]
    sections: dict[str, ReportSection]
    # How many objects are estimated to be in each of Europeana's tiers, from the lowest.
    content_tiers: dict[str, int]
    metadata_tiers: dict[str, int]
