"""Asks a small graph in each of the ways that a site can, and gives the rows as short texts."""

from functools import partial

from pyoxigraph import RdfFormat, parse

from ordito.ontology.namespaces import PREFIXES
from tests.planner.stores import SETTINGS, UNPLANNED, MemorySnapshot, answer

HERE = "http://x.test/"
PROLOGUE = f"PREFIX : <{HERE}>\n"


def snapshot_of(trig, folder):
    prefixes = "".join(f"PREFIX {prefix}: <{iri}>\n" for prefix, iri in PREFIXES.items())
    return MemorySnapshot(parse(prefixes + PROLOGUE + trig, RdfFormat.TRIG))


def short(term):
    if term is None:
        return "-"
    return term.partition("^^")[0].strip("<>").replace('"', "").replace(HERE, ":")


def on_oxigraph(settings, snapshot, text):
    _, (_, rows) = answer(snapshot, PROLOGUE + text, settings)
    return [" ".join(map(short, row)) for row in rows]


ENGINES = {"planned": partial(on_oxigraph, SETTINGS), "unplanned": partial(on_oxigraph, UNPLANNED)}
