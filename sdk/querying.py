"""SPARQL on the current snapshot, with the prefixes and limits of the endpoint."""

import re
from contextlib import suppress
from typing import IO

from pyoxigraph import (
    Literal,
    QueryResultsFormat,
    QuerySolutions,
    RdfFormat,
    Triple,
    parse,
    parse_query_results,
)

from ..base.errors import InputError, UsageError
from ..base.progress import Progress
from ..ontology.namespaces import XSD, compact
from ..ontology.syntaxes import HTML, TURTLE, Format
from ..queries.running import Answer, explain_query, run_query
from ..queries.running.formats import TSV
from ..queries.running.preview import read_preview
from ..store.settings.sparql import SparqlSettings
from ..store.site import SiteFolder
from ..store.snapshot.current import Snapshots
from ..store.snapshot.reading import Snapshot
from .results import QueryExplanation, QueryPreview, QueryRows, ResultValue

_NUMBERS = {XSD + "integer": int, XSD + "decimal": float, XSD + "double": float, XSD + "float": float}


def as_python(
    site: SiteFolder, text: str, timeout: float | None, progress: Progress
) -> QueryRows[dict[str, ResultValue]] | bool | QueryRows[Triple]:
    with _run(site, text, None, timeout) as answer:
        _tell_hints(answer, progress)
        if answer.format.rdf:
            return QueryRows((quad.triple for quad in parse(answer.read(), RdfFormat.TURTLE)), answer.hints)
        results = parse_query_results(answer.read(), QueryResultsFormat.JSON)
    if not isinstance(results, QuerySolutions):
        return bool(results)
    names = [variable.value for variable in results.variables]
    return QueryRows(({name: _python_value(row[name]) for name in names} for row in results), answer.hints)


def as_text(site: SiteFolder, text: str, format: str, timeout: float | None, progress: Progress) -> str:
    with _run(site, text, format, timeout) as answer:
        _tell_hints(answer, progress)
        return answer.read().decode()


def write(
    site: SiteFolder, file: IO[bytes], text: str, format: str, timeout: float | None, progress: Progress
) -> None:
    ends_a_line = True
    with _run(site, text, format or (TSV, TURTLE), timeout) as answer:
        _tell_hints(answer, progress)
        for block in answer.blocks():
            file.write(block)
            ends_a_line = block.endswith(b"\n")
    if not ends_a_line:
        file.write(b"\n")


def preview(site: SiteFolder, text: str, timeout: float | None) -> QueryPreview:
    # HTML asks the worker for the first rows, as the endpoint's page of results does.
    with _run(site, text, (HTML, TURTLE), timeout) as answer:
        if answer.format is TURTLE:
            return QueryPreview(turtle=answer.read().decode(), hints=answer.hints)
        found = read_preview(answer.read())
    rows = [[_readable(cell.text, cell.is_iri) for cell in row] for row in found.rows]
    return QueryPreview(list(found.columns), rows, found.more, hints=answer.hints)


def explain(site: SiteFolder, text: str, timeout: float | None) -> QueryExplanation:
    snapshot, settings = open_snapshot(site, timeout)
    rewritten, notes = explain_query(snapshot, text, settings)
    return QueryExplanation(notes, rewritten)


def read(site: SiteFolder, file: IO[bytes], name: str, progress: Progress) -> str:
    _, settings = open_snapshot(site)
    # UTF-32 takes four bytes for one, and anything longer is refused as too long anyway.
    data = file.read(4 * settings.max_query_bytes + 8)
    text = _decoded(data, name, progress).removeprefix("\ufeff")
    return re.sub(r"\r\n?", "\n", text)


def open_snapshot(site: SiteFolder, timeout: float | None = None) -> tuple[Snapshot, SparqlSettings]:
    """The current snapshot, and the limits for queries on it."""
    snapshot = Snapshots(site.path).open()
    settings = site.settings_for(snapshot).sparql
    if timeout is None:
        return snapshot, settings
    if timeout <= 0:
        raise UsageError(f"The timeout must be more than 0 seconds, and not {timeout}.")
    return snapshot, settings.model_copy(update={"timeout": timeout})


def _run(
    site: SiteFolder, text: str, format: str | tuple[Format, Format] | None, timeout: float | None
) -> Answer:
    snapshot, settings = open_snapshot(site, timeout)
    return run_query(snapshot, text, settings, format)


def _tell_hints(answer: Answer, progress: Progress) -> None:
    for hint in answer.hints:
        progress.warn(hint)


def _python_value(term: object) -> ResultValue:
    if term is None:
        return None
    if isinstance(term, Literal):
        if term.datatype.value == XSD + "boolean":
            return term.value in ("true", "1")
        with suppress(KeyError, ValueError):
            number: float = _NUMBERS[term.datatype.value](term.value)
            return number
    return getattr(term, "value", str(term))


def _readable(text: str, is_iri: bool) -> str:
    if is_iri:
        return compact(text)
    return " ".join(text.split())


def _decoded(data: bytes, name: str, progress: Progress) -> str:
    if data.isascii() and b"\0" not in data:
        return data.decode("ascii")
    # Imported here, since it is slow to load and most queries are ASCII.
    from ..base.encodings.codepages import detect_encoding

    encoding = detect_encoding([data])
    try:
        text = encoding.decode(data)
    except UnicodeError:
        raise InputError(f"{name} is not a text file. Save the query as UTF-8.") from None
    if encoding.doubt:
        progress.warn(f"{name}: {encoding.doubt}.")
    return text
