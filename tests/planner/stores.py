"""A graph in memory that stands for a snapshot, and answers in a form that can be compared."""

from collections import Counter
from dataclasses import replace

from pyoxigraph import CanonicalizationAlgorithm, Dataset, Quad, QueryBoolean, QuerySolutions, Store

from ordito.ontology.namespaces import PREFIXES
from ordito.queries.mending.mend import custom_functions
from ordito.queries.prepare import prepare
from ordito.queries.syntax.editing import edit, edit_inside
from ordito.queries.syntax.parser import parse
from ordito.queries.syntax.tree import Block, Exists, Filter, Group, Select, is_variable
from ordito.queries.syntax.writer import write
from ordito.store.settings.sparql import SparqlSettings
from ordito.store.snapshot.statistics import Statistics

SETTINGS = SparqlSettings()
UNPLANNED = SparqlSettings(planner=False)


class MemorySnapshot:
    def __init__(self, quads):
        self.store = Store()
        self.store.extend(quads)
        self.statistics = Statistics()
        for graph in self.store.named_graphs():
            lines = "".join(f"{q.triple} .\n" for q in self.store.quads_for_pattern(None, None, None, graph))
            self.statistics.count(graph.value, lines.encode(), 1)

    def iri(self, path):
        return "http://x.test" + path

    def external_query_url(self):
        return None


def run(snapshot, text, union=True, **options):
    """Bare Oxigraph's answer: a boolean, a set of triples, or (columns, rows)."""
    assert "service" not in text.lower()
    options["custom_functions"] = custom_functions(snapshot.store)
    result = snapshot.store.query(text, prefixes=PREFIXES, use_default_graph_as_union=union, **options)
    if isinstance(result, QueryBoolean):
        return bool(result)
    if isinstance(result, QuerySolutions):
        return [v.value for v in result.variables], [tuple(t and str(t) for t in row) for row in result]
    graph = Dataset(Quad(*triple) for triple in result)
    graph.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
    return set(graph)


def answer(snapshot, text, settings, base_iri=None, **dataset):
    """The prepared query, and its answer."""
    prepared = prepare(text, settings, base_iri=base_iri, snapshot=snapshot, protocol_dataset=bool(dataset))
    union = not (prepared.names_dataset or dataset)
    return prepared, run(snapshot, prepared.text, union, base_iri=base_iri, **dataset)


def both(snapshot, text, base_iri=None, **dataset):
    """The prepared query, its answer, and the answer with the planner off."""
    prepared, planned = answer(snapshot, text, SETTINGS, base_iri, **dataset)
    return prepared, planned, answer(snapshot, text, UNPLANNED, base_iri, **dataset)[1]


def bottom_up(text):
    """The same query, with all up to each OPTIONAL in a subquery, so that no later pattern can go first."""

    def sealed(node):
        # In these a subquery would hide variables that ought to be seen.
        if isinstance(node, Exists) or (isinstance(node, Block) and is_variable(node.name)):
            return node
        if not isinstance(node, Group):
            return None
        patterns, filters = [], []
        for element in edit_inside(node, sealed).elements:
            (filters if isinstance(element, Filter) else patterns).append(element)
            if isinstance(element, Block) and element.keyword == "OPTIONAL":
                patterns = [Select(Group(tuple(patterns)))]
        return Group((*patterns, *filters))

    query = parse(text, PREFIXES)
    return write(replace(query, select=edit(query.select, sealed)))


def unordered(answer):
    return (answer[0], Counter(answer[1])) if isinstance(answer, tuple) else answer
