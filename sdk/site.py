"""A site, for scripts and notebooks."""

import os
from contextlib import suppress
from pathlib import Path

from pyoxigraph import (
    Literal,
    QueryResultsFormat,
    QuerySolutions,
    RdfFormat,
    Triple,
    parse,
    parse_query_results,
)

from ..base.errors import UsageError
from ..ingest.publication import Publication
from ..ontology.namespaces import XSD
from ..queries.running import Answer, run_query
from ..store.site import SiteFolder
from ..store.snapshot.current import Snapshots
from . import pipeline

Cell = str | int | float | bool | None
Location = str | os.PathLike[str]

_NUMBERS = {XSD + "integer": int, XSD + "decimal": float, XSD + "double": float, XSD + "float": float}


class Site:
    """The site in a folder. As with the command, a first write creates it."""

    def __init__(self, path: Location = "site") -> None:
        self._folder = SiteFolder(Path(path))

    @classmethod
    def create(cls, path: Location, base_url: str) -> "Site":
        site = cls(path)
        pipeline.create_site(site._folder, base_url)
        return site

    def harvest(
        self,
        location: Location | None = None,
        *,
        name: str | None = None,
        prefix: str | None = None,
        set: str | None = None,
        mapping: Location | None = None,
        full: bool = False,
        force: bool = False,
    ) -> pipeline.Update:
        """Registers `location` as the source `name` and harvests it; or updates the source `name`; or all."""
        options = pipeline.Options(full=full, force=force)
        if location is None and not (prefix or set or mapping):
            return pipeline.update_sources(self._folder, [name] if name else [], options)
        if location is None or name is None:
            raise UsageError("A new source needs both a location and a name.")
        keys = {"prefix": prefix, "set": set, "mapping": os.fspath(mapping) if mapping else None}
        return pipeline.add_source(self._folder, name, os.fspath(location), options, **keys)

    def load_vocabulary(self, name: str, *inputs: Location) -> Publication:
        """From files or URLs; with none, from the publisher."""
        return pipeline.load_vocabulary(self._folder, name, [os.fspath(one) for one in inputs])[1]

    def query(self, text: str) -> list[dict[str, Cell]] | bool | list[Triple]:
        """Rows for SELECT, true or false for ASK, and pyoxigraph triples for CONSTRUCT and DESCRIBE."""
        with self._run(text, None) as answer:
            if answer.format.rdf:
                return [quad.triple for quad in parse(answer.read(), RdfFormat.TURTLE)]
            results = parse_query_results(answer.read(), QueryResultsFormat.JSON)
        if not isinstance(results, QuerySolutions):
            return bool(results)
        names = [variable.value for variable in results.variables]
        return [{name: _cell(row[name]) for name in names} for row in results]

    def query_as(self, text: str, format: str) -> str:
        """The result as text, in any format that `ordito query --format` takes."""
        with self._run(text, format) as answer:
            return answer.read().decode()

    def _run(self, text: str, format: str | None) -> Answer:
        snapshot = Snapshots(self._folder.path).open()
        return run_query(snapshot, text, self._folder.settings_for(snapshot).sparql, format)


def _cell(term: object) -> Cell:
    if isinstance(term, Literal):
        if term.datatype.value == XSD + "boolean":
            return term.value in ("true", "1")
        with suppress(KeyError, ValueError):
            number: float = _NUMBERS[term.datatype.value](term.value)
            return number
    return None if term is None else getattr(term, "value", str(term))
