"""What mapping makes of one record. It depends only on the record, the settings and the vocabularies."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...store.search.entry import Entry


class Finding(NamedTuple):
    """Something for the quality report or for review, such as an unparsed date or an unlinked name."""

    kind: str
    property: str
    value: str
    detail: object = None


class Reference(NamedTuple):
    """A relation, for publication to resolve to a record."""

    property: str
    alias: str
    # A line without its subject, published for as long as no record answers to the alias.
    otherwise: str = ""


@dataclass(slots=True)
class Description:
    # Distinct N-Quads lines, without line ends, whose subjects belong to this record alone. Publication
    # adds the document's dcterms:modified and the relations to other records.
    quads: list[str]
    # N-Quads about things that records share (agents, places, links, languages): one string for each thing,
    # every line ended. A thing's text is the same for every record that uses it, and no two share a line.
    nodes: list[str]
    entry: Entry
    # Names by which other records may refer to this one, the provider's identifier first.
    aliases: list[str] = field(default_factory=list)
    mentions: list[Reference] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    # The day (YYYY-MM-DD) from which the record may be published; empty for no embargo.
    embargo: str = ""
