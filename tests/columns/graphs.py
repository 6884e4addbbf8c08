"""A small graph with columns, and its answers on them."""

import io

from pyoxigraph import (
    CanonicalizationAlgorithm,
    Dataset,
    Quad,
    QueryResultsFormat,
    RdfFormat,
    parse_query_results,
)

from ordito.ontology.namespaces import PREFIXES
from ordito.queries.columns.engine import ColumnEngine
from ordito.queries.columns.translation import translate
from ordito.queries.syntax.parser import parse
from ordito.store.columns.reading import columns_in
from ordito.store.columns.writing import ColumnWriter
from tests.planner.stores import MemorySnapshot


class ColumnGraph(MemorySnapshot):
    """With `earlier`, its columns are those of that graph and the changes since."""

    def __init__(self, quads, folder, earlier=None):
        super().__init__(quads)
        writer = ColumnWriter(folder, earlier and earlier.columns, starts_empty=not earlier)
        before, after = (_lines(earlier) if earlier else set()), _lines(self)
        writer.add(b"".join(after - before))
        writer.remove(b"".join(before - after))
        writer.write(self.store, 10**6)
        self.columns = columns_in(folder)
        self.engine = ColumnEngine(self, self.columns, 500)

    def answer(self, text, base_iri=None, as_json=False):
        """In the shape that `tests.planner.stores.run` gives."""
        return self.answer_tree(parse(text, PREFIXES, base_iri), as_json)

    def answer_tree(self, query, as_json=False):
        translation = translate(query, self.engine.facts, as_json=as_json)
        if translation.is_json:
            self.engine.write_json(translation, file := io.BytesIO())
            results = parse_query_results(file.getvalue(), QueryResultsFormat.JSON)
        else:
            results = self.engine.results(translation)
        if query.form == "ASK":
            return bool(results)
        if query.form == "SELECT":
            return [v.value for v in results.variables], [tuple(t and str(t) for t in row) for row in results]
        graph = Dataset(Quad(*triple) for triple in results)
        graph.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
        return set(graph)


def _lines(graph):
    return set(graph.store.dump(format=RdfFormat.N_QUADS).splitlines(keepends=True))
