"""Whether a query runs on the columns, and why."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..syntax.tree import Query
from .facts import GraphFacts
from .routing import is_quick_on_oxigraph
from .sql import NotTranslated
from .translation import Translation, translate


@dataclass
class EngineChoice:
    """`prepare` calls `takes`. Afterwards there is a translation, or a reason for none."""

    facts: GraphFacts
    as_json: bool
    # The request's own dataset, which replaces the query's.
    default_graphs: Sequence[str] = ()
    named_graphs: Sequence[str] = ()
    translation: Translation | None = None
    reason: str = ""

    def takes(self, query: Query) -> bool:
        dataset = [("FROM", f"<{iri}>") for iri in self.default_graphs]
        dataset += [("FROM NAMED", f"<{iri}>") for iri in self.named_graphs]
        if dataset:
            query = replace(query, dataset=tuple(dataset))
        try:
            if is_quick_on_oxigraph(query, self.facts):
                self.reason = "it reads little of the graph"
            else:
                self.translation = translate(query, self.facts, as_json=self.as_json)
        except NotTranslated as error:
            self.reason = f"it is not translated, because it {error}"
        return self.translation is not None
