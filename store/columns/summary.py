"""What each property holds. A query is translated and its joins are ordered from this, without DuckDB."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pydantic import BaseModel, Field

from .terms import BLANK, TermType

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_PROPERTIES = """
WITH objects AS (SELECT p, type, count(*) AS uses FROM {quads} GROUP BY p, o, type),
subjects AS (SELECT p, approx_count_distinct(s) AS subjects FROM {quads} GROUP BY p)
SELECT text, list(DISTINCT objects.type), sum(uses), subjects, count(*), sum(uses * uses) / sum(uses)
FROM objects JOIN subjects USING (p) JOIN graph_nodes ON id = p GROUP BY text, subjects ORDER BY text
"""


class PropertySummary(BaseModel):
    # No object has another type. The numbers are estimates, since removals are not counted.
    types: frozenset[TermType] = frozenset()
    triples: int = 0
    subjects: int = 0
    objects: int = 0
    # How many triples have the same object as a typical one.
    crowd: float = 0

    def plus(self, other: PropertySummary) -> PropertySummary:
        return PropertySummary(
            types=self.types | other.types,
            triples=self.triples + other.triples,
            subjects=self.subjects + other.subjects,
            objects=self.objects + other.objects,
            crowd=max(self.crowd, other.crowd),
        )


class GraphSummary(BaseModel):
    properties: dict[str, PropertySummary] = Field(default_factory=dict)
    nodes: int = 0
    blanks: int = 0

    def plus(self, other: GraphSummary) -> GraphSummary:
        properties = dict(self.properties)
        for iri, added in other.properties.items():
            properties[iri] = added.plus(properties.get(iri, PropertySummary()))
        nodes, blanks = max(self.nodes, other.nodes), max(self.blanks, other.blanks)
        return GraphSummary(properties=properties, nodes=nodes, blanks=blanks)

    def of_any_property(self) -> PropertySummary:
        total = PropertySummary()
        for summary in self.properties.values():
            total = total.plus(summary)
        return total.model_copy(update={"subjects": self.nodes})


def summarise(db: DuckDBPyConnection, quads: str) -> GraphSummary:
    """Of one file of quads. The view `graph_nodes` must have its properties."""
    counts = f"SELECT count(*), count(*) FILTER (type = {BLANK}) FROM graph_nodes"
    [(nodes, blanks)] = db.execute(counts).fetchall()
    summary = GraphSummary(nodes=nodes, blanks=blanks)
    for iri, *found in db.execute(_PROPERTIES.format(quads=quads)).fetchall():
        summary.properties[iri] = PropertySummary(
            **dict(zip(PropertySummary.model_fields, found, strict=True))
        )
    return summary
