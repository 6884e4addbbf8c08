"""What one value adds to a description. Parts are cached, so none names the record that it belongs to."""

from dataclasses import dataclass, field

from ...ontology.decoding import Decoded
from ...ontology.record import Value
from .description import Finding
from .years import Dating


@dataclass(slots=True)
class Part:
    values: list[Value] = field(default_factory=list)
    # Quads without their subject: " <predicate> object <graph> ."
    statements: list[str] = field(default_factory=list)
    # (element name, text), for search.
    text: list[tuple[str, str]] = field(default_factory=list)
    # Most values add nothing below this line, and merging them is then quicker.
    more: "Additions | None" = None

    def additions(self) -> "Additions":
        if self.more is None:
            self.more = Additions()
        return self.more


@dataclass(slots=True)
class Additions:
    nodes: list[str] = field(default_factory=list)
    # (field of Entry, item)
    facets: list[tuple[str, str]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    datings: list[Dating] = field(default_factory=list)
    # (what, rank, text): candidates for the record's title, image, page, kind and so on. The lowest rank wins.
    offers: list[tuple[str, int, str]] = field(default_factory=list)
    aliases: list[str] = field(default_factory=list)
    mentions: list[tuple[str, str]] = field(default_factory=list)
    # Names wait for the record's years, and buildings for its town.
    names: list[Value] = field(default_factory=list)
    buildings: list[Value] = field(default_factory=list)
    addresses: list[Decoded] = field(default_factory=list)

    def absorb(self, other: "Additions") -> None:
        self.nodes += other.nodes
        self.facets += other.facets
        self.findings += other.findings
        self.datings += other.datings
        self.offers += other.offers
        self.aliases += other.aliases
        self.mentions += other.mentions
        self.names += other.names
        self.buildings += other.buildings
        self.addresses += other.addresses
