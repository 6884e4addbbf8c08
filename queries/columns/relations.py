"""A bag of solutions, as a SELECT that is still being written."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from .sql import EMPTY, NULL, TRUE, NotTranslated, all_of
from .values import UNBOUND, SqlValue, TermPart, either

NODES_TABLE = "graph_nodes"
# The few IRIs of properties and graphs.
NAMES_TABLE = "names"
_MOST_RELATIONS = 600
_MARK = re.compile(r"«(\d+)»")


class SqlStatement:
    """The relations of one query. Each stands in others as a mark, until all its columns are known."""

    def __init__(self, nodes: int) -> None:
        self.nodes = nodes
        self.relations: list[SqlRelation] = []
        self.definitions: dict[str, str] = {}
        self._names = 0

    def name(self, stem: str) -> str:
        self._names += 1
        return f"{stem}{self._names}"

    def variable(self) -> str:
        """One that no query can spell."""
        return self.name("?#")

    def written(self, select: str) -> str:
        if self.definitions:
            tables = ",\n".join(f"{name} AS {body}" for name, body in self.definitions.items())
            select = f"WITH RECURSIVE {tables}\n{select}"
        return self._expanded(select)

    def _expanded(self, sql: str) -> str:
        return _MARK.sub(lambda mark: self._expanded(self.relations[int(mark[1])].select()), sql)


class SqlRelation:
    def __init__(self, statement: SqlStatement, source: str = "", rows: float = 1) -> None:
        if len(statement.relations) >= _MOST_RELATIONS:
            raise NotTranslated("has too many patterns")
        self.statement = statement
        self.mark = f"«{len(statement.relations)}»"
        statement.relations.append(self)
        self.alias = statement.name("t")
        # How another relation names this one in its FROM.
        self.table = f"({self.mark}) {self.alias}"
        self.source = source
        self.conditions: list[str] = []
        # GROUP BY, LIMIT and the like. A relation that has them is wrapped before it is used.
        self.clauses = ""
        self.variables: dict[str, SqlValue] = {}
        # The variables that ORDER BY has sorted it by, each with whether it descends.
        self.order: tuple[tuple[str, bool], ...] = ()
        # Estimates of its rows, and of how many values a variable has.
        self.rows = rows
        self.spread: dict[str, float] = {}
        self._columns: dict[str, str] = {}
        self._lookups: dict[str, str] = {}

    @property
    def certain(self) -> set[str]:
        return {name for name, value in self.variables.items() if value.certain}

    def values_of(self, variable: str) -> float:
        return max(1, min(self.rows, self.spread.get(variable, self.rows)))

    def keep(self, condition: str, share: float = 1) -> None:
        self.conditions.append(condition)
        self.rows *= share

    def select(self) -> str:
        columns = ", ".join(f"{sql} AS {name}" for sql, name in self._columns.items())
        lines = [f"SELECT {columns or 1}"]
        if self.source:
            lines.append(f"FROM {self.source}")
        if (condition := all_of(self.conditions)) != TRUE:
            lines.append(f"WHERE {condition}")
        return " ".join([*lines, self.clauses]).rstrip()

    def export(self, sql: str) -> str:
        """Makes a column of it, and gives the name that the column has outside."""
        if sql == NULL:
            return NULL
        return f"{self.alias}.{self._columns.setdefault(sql, f'c{len(self._columns)}')}"

    def exported(self) -> dict[str, SqlValue]:
        """The variables, as they are read from outside."""
        return {
            name: replace(value, read=partial(self._exported_part, value))
            for name, value in self.variables.items()
        }

    def _exported_part(self, value: SqlValue, part: TermPart) -> str:
        sql = value.part(part)
        return EMPTY if sql == EMPTY and part is not TermPart.TEXT else self.export(sql)

    def adopt(self, variables: dict[str, SqlValue]) -> None:
        """Takes variables from its source. Texts are looked up here and not there, which is later."""
        for name, value in variables.items():
            if value.listed_in:
                value = replace(value, read=partial(self._looked_up_part, value))
            self.variables[name] = value

    def _looked_up_part(self, value: SqlValue, part: TermPart) -> str:
        id = value.id
        if part is TermPart.ID:
            return id
        if id not in self._lookups:
            self._lookups[id] = alias = self.statement.name("n")
            table, match = f"{value.listed_in} {alias}", f"{alias}.id = {id}"
            # DuckDB keeps the right side of a join in memory.
            if value.listed_in == NAMES_TABLE or self.rows > self.statement.nodes:
                self.source = f"{self.source} LEFT JOIN {table} ON {match}"
            else:
                self.source = f"{table} RIGHT JOIN {self.source} ON {match}"
        return f"{self._lookups[id]}.{part.value}"

    def wrapped(self, variables: Iterable[str] | None = None) -> SqlRelation:
        """A new relation with the same rows, and with all or some of the variables."""
        outer = SqlRelation(self.statement, self.table, self.rows)
        exported = self.exported()
        if variables is not None:
            exported = {name: exported[name] for name in variables if name in exported}
        outer.adopt(exported)
        outer.spread = dict(self.spread)
        outer.order = tuple(key for key in self.order if key[0] in exported)
        return outer

    def shared(self) -> Callable[..., SqlRelation]:
        """Has it computed once. Each call of the result gives a relation that reads it."""
        name = self.statement.name("shared")
        self.statement.definitions[name] = f"MATERIALIZED ({self.mark})"
        self.table = f"{name} {self.alias}"
        return self.wrapped


class _Concatenation(SqlRelation):
    def __init__(self, branches: Sequence[SqlRelation]) -> None:
        super().__init__(branches[0].statement, rows=sum(branch.rows for branch in branches))
        self._branches = branches
        self._rows_of_columns: dict[tuple[str, ...], str] = {}

    def column(self, values: Sequence[SqlValue], part: TermPart) -> str:
        parts = tuple(value.part(part) for value in values)
        name = self._rows_of_columns.setdefault(parts, f"c{len(self._rows_of_columns)}")
        return f"{self.alias}.{name}"

    def select(self) -> str:
        selects = []
        for at, branch in enumerate(self._branches):
            columns = ", ".join(f"{parts[at]} AS {name}" for parts, name in self._rows_of_columns.items())
            selects.append(f"SELECT {columns or 1} FROM {branch.table}")
        return " UNION ALL ".join(selects)


def union(branches: Sequence[SqlRelation]) -> SqlRelation:
    if len(branches) == 1:
        return branches[0]
    rows = _Concatenation(branches)
    result = SqlRelation(rows.statement, rows.table, rows.rows)
    exported = [branch.exported() for branch in branches]
    for name in dict.fromkeys(name for variables in exported for name in variables):
        values = [variables.get(name, UNBOUND) for variables in exported]
        certain = all(value.certain for value in values)
        result.adopt({name: either(values, partial(rows.column, values), certain=certain)})
        result.spread[name] = sum(branch.values_of(name) for branch in branches if name in branch.variables)
    return result


def grouped(relation: SqlRelation, keys: Iterable[str]) -> SqlRelation:
    """A row for each combination of the keys, or one in all if there is no key. To be wrapped."""
    groups = SqlRelation(relation.statement, relation.table)
    exported = relation.exported()
    columns: list[str] = []

    def of_group(value: SqlValue, part: TermPart) -> str:
        sql = value.part(part)
        return sql if sql in columns or sql in (NULL, EMPTY) else f"any_value({sql})"

    keys = list(keys)
    for key in keys:
        value = exported.get(key, UNBOUND)
        columns += map(relation.export, relation.variables.get(key, UNBOUND).identity())
        groups.variables[key] = replace(value, read=partial(of_group, value))
        groups.spread[key] = relation.values_of(key)
        groups.rows = min(relation.rows, groups.rows * groups.spread[key])
    columns[:] = [column for column in dict.fromkeys(columns) if column != NULL]
    if columns:
        groups.clauses = f"GROUP BY {', '.join(columns)}"
    elif keys:
        groups.clauses = "HAVING count(*) > 0"
    return groups


def distinct(relation: SqlRelation, variables: Iterable[str]) -> SqlRelation:
    # With no variable there is still a key, so that no rows give no row.
    return grouped(relation, list(variables) or [relation.statement.variable()]).wrapped()
