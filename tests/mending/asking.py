"""Asks a small graph in each of the ways that a site can, and gives the rows as short texts."""

from contextlib import suppress
from functools import partial

from pyoxigraph import RdfFormat, parse

from ordito.ontology.namespaces import PREFIXES
from ordito.queries.columns.engine import GaveUp
from ordito.queries.columns.sql import NotTranslated
from ordito.queries.prepare import prepare
from tests.columns.graphs import ColumnGraph
from tests.planner.stores import SETTINGS, UNPLANNED, answer

HERE = "http://x.test/"
PROLOGUE = f"PREFIX : <{HERE}>\n"


def snapshot_of(trig, folder):
    prefixes = "".join(f"PREFIX {prefix}: <{iri}>\n" for prefix, iri in PREFIXES.items())
    return ColumnGraph(parse(prefixes + PROLOGUE + trig, RdfFormat.TRIG), folder / "columns")


def short(term):
    if term is None:
        return "-"
    return term.partition("^^")[0].strip("<>").replace('"', "").replace(HERE, ":")


def on_oxigraph(settings, snapshot, text):
    _, (_, rows) = answer(snapshot, PROLOGUE + text, settings)
    return [" ".join(map(short, row)) for row in rows]


def on_columns(snapshot, text):
    """However little the query reads. As on a site, Oxigraph answers what they do not."""
    offered = []
    prepare(PROLOGUE + text, SETTINGS, snapshot=snapshot, columns_take=offered.append)
    with suppress(NotTranslated, GaveUp):
        return [" ".join(map(short, row)) for row in snapshot.answer_tree(*offered)[1]]
    return on_oxigraph(SETTINGS, snapshot, text)


ENGINES = {
    "planned": partial(on_oxigraph, SETTINGS),
    "unplanned": partial(on_oxigraph, UNPLANNED),
    "columns": on_columns,
}
