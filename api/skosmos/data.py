"""A vocabulary, or one concept, as RDF from which another Ordito makes the same concepts."""

import zlib
from functools import partial
from typing import Any

from pyoxigraph import NamedNode, RdfFormat, Triple, parse
from starlette.requests import Request
from starlette.responses import Response

from ...exports.dumps import Blocks
from ...ontology.namespaces import DC, GVP, RDF, SCHEMA, SKOS
from ...ontology.quads import literal
from ...ontology.syntaxes import N_TRIPLES, RDF_FORMATS, TURTLE, Format, write_rdf
from ...vocabularies.edition_format import HIDDEN, KEYWORD
from ...vocabularies.editions import Edition, life_lines
from ..dumps.files import DumpFile
from ..dumps.routes import DumpResponse
from ..web.errors import HttpError
from ..web.negotiation import negotiate, not_modified, respond
from .hierarchy import ServedVocabulary

_CONCEPTS = "SELECT uri, kind, note, born, died FROM concepts"
_SEARCH_LABELS = f"""
    SELECT uri, text, lang, labels.kind FROM labels JOIN concepts ON id = concept
    WHERE labels.kind >= {HIDDEN}
"""
_SEARCH_PREDICATES = {HIDDEN: SKOS + "hiddenLabel", KEYWORD: DC + "subject"}
_AGENT_TYPES = {"person": GVP + "PersonConcept", "organisation": GVP + "GroupConcept"}
_ROWS_AT_ONCE = 2000


def concept_data(request: Request, vocabulary: ServedVocabulary, uri: str, media_type: str) -> Response:
    format = _format(request, media_type, RDF_FORMATS)
    concept, db = vocabulary.concept(uri), vocabulary.edition.db
    lines = _published_lines(vocabulary.edition, uri)
    lines += map(_concept_lines, db.execute(f"{_CONCEPTS} WHERE uri = ?", (uri,)))
    lines += map(_label_line, db.execute(f"{_SEARCH_LABELS} AND uri = ?", (uri,)))
    triples = [quad.triple for quad in parse("".join(lines), RdfFormat.N_TRIPLES)]
    for child in vocabulary.narrower(concept):
        triples.append(Triple(NamedNode(uri), NamedNode(SKOS + "narrower"), NamedNode(child.uri)))
    return respond(request, write_rdf(triples, format), format.content_type)


def vocabulary_data(request: Request, edition: Edition, media_type: str) -> Response:
    # N-Triples is also Turtle.
    format = _format(request, media_type, (TURTLE, N_TRIPLES))
    headers = {"ETag": f'W/"{edition.path.stem}"', "Cache-Control": "no-cache", "Vary": "Accept"}
    if not_modified(request, headers["ETag"]):
        return Response(status_code=304, headers=headers)
    headers |= {"Content-Type": format.content_type, "Content-Encoding": "gzip"}
    # Sent as the graph's dumps are, and counted among them.
    file = DumpFile(edition.title, f"{edition.name}.nt.gz", partial(_write_edition, edition))
    return DumpResponse(request, file, headers)


def _write_edition(edition: Edition, output: Blocks) -> None:
    """What the graph has of it, and then what only the matcher uses."""
    for (deflated,) in edition.db.execute("SELECT triples FROM chunks ORDER BY rowid"):
        output.write(zlib.decompress(deflated))
    for query, written in ((_CONCEPTS, _concept_lines), (_SEARCH_LABELS, _label_line)):
        cursor = edition.db.execute(query)
        while rows := cursor.fetchmany(_ROWS_AT_ONCE):
            output.write("".join(map(written, rows)).encode())


def _published_lines(edition: Edition, uri: str) -> list[str]:
    lines = []
    for (deflated,) in edition.db.execute(
        "SELECT triples FROM chunks WHERE high >= ?1 AND low <= ?1", (uri,)
    ):
        chunk = zlib.decompress(deflated).decode()
        lines += [line + "\n" for line in chunk.split("\n") if line.startswith(f"<{uri}> ")]
    return lines


def _concept_lines(row: Any) -> str:
    uri, kind, note, born, died = row
    lines = life_lines(uri, born, died)
    if kind in _AGENT_TYPES:
        lines.append(f"<{uri}> <{RDF}type> <{_AGENT_TYPES[kind]}> .\n")
    if note:
        lines.append(f"<{uri}> <{SCHEMA}disambiguatingDescription> {literal(note)} .\n")
    return "".join(lines)


def _label_line(row: Any) -> str:
    uri, text, lang, kind = row
    return f"<{uri}> <{_SEARCH_PREDICATES[kind]}> {literal(text, lang)} .\n"


def _format(request: Request, media_type: str, formats: tuple[Format, ...]) -> Format:
    if not media_type:
        return negotiate(request, formats)
    for format in formats:
        # A plus that was not escaped arrives as a space.
        if media_type.replace(" ", "+") in format.media_types:
            return format
    available = ", ".join(format.media_types[0] for format in formats)
    raise HttpError(406, f"That format is not available. Ask for one of: {available}.")
