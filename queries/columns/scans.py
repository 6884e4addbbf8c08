"""The relations that read something: a triple pattern, VALUES, and the names of the graphs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import orjson

from ...store.columns.terms import StoredTerm, TermType
from ..syntax.tree import UNDEF, Triple, Values
from .constants import is_constant, read_term, read_terms
from .facts import GraphFacts
from .relations import NAMES_TABLE, NODES_TABLE, SqlRelation, SqlStatement
from .sql import FALSE, id_list, parameter
from .values import UNBOUND, SqlValue, Types, stored

_IRI = frozenset({TermType.IRI})
_TERM_COLUMNS = {
    "o": "UBIGINT",
    "type": "TINYINT",
    "text": "VARCHAR",
    "lang": "VARCHAR",
    "datatype": "VARCHAR",
    "n": "BIGINT",
}


@dataclass(frozen=True, slots=True)
class ActiveGraph:
    """Where patterns are matched: in these graphs, or in all. With a variable, in each graph by itself."""

    names: tuple[str, ...] | None = None
    variable: str | None = None


def listed(id: str, types: Types, table: str = NODES_TABLE) -> SqlValue:
    """An IRI or a blank node of which only the id is at hand. A relation must adopt it."""
    return SqlValue(types, lambda _: id, True, has_id=True, in_graph=table == NODES_TABLE, listed_in=table)


class Scans:
    def __init__(self, statement: SqlStatement, facts: GraphFacts) -> None:
        self._statement = statement
        self._facts = facts

    def triple(self, triple: Triple, graph: ActiveGraph) -> SqlRelation:
        """Its predicate is not a path."""
        assert isinstance(triple.predicate, str)
        summary = self._facts.summary(triple.predicate)
        alias = self._statement.name("q")
        relation = SqlRelation(self._statement, f"quads {alias}", self._facts.matches(triple))
        target = stored(summary.types or _IRI, lambda column: f"{alias}.{column}")
        places = [
            (triple.object, "o", replace(target, in_graph=True), summary.objects),
            (triple.subject, "s", listed(f"{alias}.s", self._facts.node_types), summary.subjects),
            (triple.predicate, "p", self.name(f"{alias}.p"), len(self._facts.properties)),
        ]
        if graph.variable:
            places.append((graph.variable, "g", self.name(f"{alias}.g"), len(self._facts.graphs)))
        for term, column, value, spread in places:
            if is_constant(term):
                relation.keep(f"{alias}.{column} = {read_term(term).id}::UBIGINT")
            elif term in relation.variables:
                relation.keep(f"{alias}.{column} = {relation.variables[term].id}", 0.1)
            else:
                relation.adopt({term: value})
                relation.spread[term] = spread
        if graph.names is not None:
            ids = [read_term(name).id for name in graph.names]
            share = self._facts.share_in(graph.names, triple.predicate)
            relation.keep(f"{alias}.g IN {id_list(ids)}" if ids else FALSE, share)
        # Wrapped, so that its conditions are applied before any text is looked up.
        return relation.wrapped()

    def name(self, id: str) -> SqlValue:
        return listed(id, _IRI, NAMES_TABLE)

    def graphs(self, graph: ActiveGraph) -> SqlRelation:
        """A row for each graph that the variable stands for."""
        assert graph.variable
        names = self._facts.graphs if graph.names is None else graph.names
        return self.values(Values((graph.variable,), tuple((name,) for name in names)))

    def values(self, values: Values) -> SqlRelation:
        terms = read_terms({term for row in values.rows for term in row} - {UNDEF})
        relation = SqlRelation(self._statement, rows=len(values.rows))
        alias = self._statement.name("v")
        rows: list[dict[str, object]] = [{} for _ in values.rows]
        structure = {"unused": "TINYINT"}
        for at, variable in enumerate(values.variables):
            column = [terms.get(row[at]) for row in values.rows]
            relation.variables[variable] = _listed_value(column, f"{alias}.v{at}")
            structure |= {f"v{at}{name}": type for name, type in _TERM_COLUMNS.items()}
            for row, term in zip(rows, column, strict=True):
                row.update(_term_columns(term, f"v{at}"))
        data, shape = parameter(orjson.dumps(rows).decode()), orjson.dumps([structure]).decode()
        relation.source = f"(SELECT unnest(from_json({data}, '{shape}'), recursive := true)) {alias}"
        return relation


def _listed_value(terms: Sequence[StoredTerm | None], prefix: str) -> SqlValue:
    types = frozenset(term.type for term in terms if term)
    if not types:
        return UNBOUND
    return stored(types, lambda column: prefix + column, certain=all(terms))


def _term_columns(term: StoredTerm | None, prefix: str) -> dict[str, object]:
    if term is None:
        return {}
    type = term.type
    number = int(term.text) if type is TermType.INTEGER else None
    cells = (term.id, type.value, term.text, term.lang, term.datatype, number)
    return {prefix + name: cell for name, cell in zip(_TERM_COLUMNS, cells, strict=True)}
