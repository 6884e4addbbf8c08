"""From a query to one statement of SQL."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..syntax.scope import columns
from ..syntax.tree import Form, Query
from .facts import GraphFacts
from .lines import json_lines, n_triples_lines, tsv_lines
from .patterns import PatternTranslator
from .relations import SqlStatement
from .scans import ActiveGraph, Scans
from .selects import select_relation
from .sql import NotTranslated, with_parameters


@dataclass(frozen=True, slots=True)
class Translation:
    """The SQL gives lines: JSON or TSV for SELECT, N-Triples for CONSTRUCT, and one for a true ASK."""

    sql: str
    parameters: list[str]
    form: Form
    variables: Sequence[str]
    is_json: bool


def translate(query: Query, facts: GraphFacts, *, as_json: bool = False) -> Translation:
    """Raises NotTranslated."""
    if query.form == "DESCRIBE":
        raise NotTranslated("is a DESCRIBE")
    as_json = as_json and query.form == "SELECT"
    names = columns(query.select)
    statement = SqlStatement(facts.nodes)
    try:
        relation = select_relation(_patterns(query, statement, facts), query.select)
        if query.form == "ASK":
            select = f"SELECT encode('true') FROM {relation.table} LIMIT 1"
        elif query.form == "CONSTRUCT":
            select = n_triples_lines(relation, query.template)
        else:
            select = (json_lines if as_json else tsv_lines)(relation, names)
        sql, parameters = with_parameters(statement.written(select))
    except RecursionError:
        raise NotTranslated("is nested too deeply") from None
    return Translation(sql, parameters, query.form, names, as_json)


def _patterns(query: Query, statement: SqlStatement, facts: GraphFacts) -> PatternTranslator:
    default, named = ActiveGraph(), facts.graphs
    if query.dataset:
        clauses = dict.fromkeys(query.dataset)
        default = ActiveGraph(tuple(graph for clause, graph in clauses if clause == "FROM"))
        named = tuple(graph for clause, graph in clauses if clause == "FROM NAMED")
    scans = Scans(statement, facts)
    return PatternTranslator(statement, scans, default, named, not query.dataset, select_relation)
