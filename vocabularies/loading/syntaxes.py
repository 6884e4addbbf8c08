"""The statements of an RDF document, whose syntax is told from its content."""

import io
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any
from xml.parsers import expat

from pyoxigraph import Quad, RdfFormat, parse

from ...base.errors import InputError
from ...ontology.namespaces import RDF
from .decoding import lines, text_blocks
from .documents import VocabularyDocument
from .facts import Repairs
from .ntriples import LineReader

# The JSON-LD parser holds a whole object in memory, as the context may come last.
_LARGEST_JSON = 200 << 20
_LONGEST_ENTITY = 2000
_DEEPEST_XML = 200
_HTML = re.compile(r"<!doctype\s+html|<html[\s>]", re.IGNORECASE)
# A declaration, a comment or a tag, as opposed to the <IRI> that N-Triples starts with.
_XML = re.compile(r"<(\?xml|!|[\w.-]+(:[\w.-]+)?\s|[\w.-]+/?>\s*(<[\w.-]+[\s/>]|[^\s<]|$))")
_JSON = re.compile(r"\{|\[\s*\{")
_DECLARATION = re.compile(r"\A<\?xml\s[^>]*>")
_DIRECTIVE = re.compile(r"^[ \t]*(@prefix|@base|prefix\s)", re.IGNORECASE | re.MULTILINE)
_WANTED = "Give SKOS as Turtle, RDF/XML, N-Triples or JSON-LD."


class NotRdfError(InputError):
    """The document is something else altogether."""


class EmptyDocumentError(InputError):
    """The document has nothing but white space."""


def statements(document: VocabularyDocument, repairs: Repairs | None = None) -> Iterator[Quad]:
    """With `repairs`, a bad line of N-Triples is noted there and skipped."""
    place = document.place
    rest = text_blocks(document)
    head = next((block for block in rest if not block.isspace()), "")
    start = head.lstrip()
    if not start:
        raise EmptyDocumentError(f"{place} is empty. Download or export it again.")
    if start.startswith("<") and _HTML.search(start, 0, 200):
        raise NotRdfError(f"{place} is a web page, not a vocabulary. {_WANTED}")
    if _XML.match(start):
        # The text is already decoded, so the declared encoding no longer holds.
        undeclared = _DECLARATION.sub("", start)
        yield from _parsed(place, _checked_xml(place, chain([undeclared], rest)), RdfFormat.RDF_XML)
    elif _JSON.match(start):
        yield from _json_statements(document, chain([head], rest))
    elif repairs and _is_line_based(document.name, head):
        yield from LineReader(place, repairs).statements(chain([head], rest))
    else:
        # TriG includes Turtle and N-Triples.
        yield from _parsed(place, chain([head], rest), RdfFormat.TRIG)


def _json_statements(document: VocabularyDocument, blocks: Iterator[str]) -> Iterator[Quad]:
    place = document.place
    if not document.name.endswith((".ndjson", ".jsonl")):
        yield from _parsed(place, _limited(place, blocks), RdfFormat.JSON_LD)
        return
    for number, line in enumerate(lines(place, blocks), 1):
        if line.strip():
            yield from _parsed(f"{place}, line {number}", iter([line]), RdfFormat.JSON_LD)


def _is_line_based(name: str, head: str) -> bool:
    return name.endswith((".nt", ".nq")) and not _DIRECTIVE.search(head)


class _Utf8(io.RawIOBase):
    """Text as a file for the parser, which would otherwise hide the cause of a failed read."""

    def __init__(self, blocks: Iterator[str]) -> None:
        self._blocks, self._block = blocks, io.BytesIO()
        self.failure: BaseException | None = None
        self.ended = False

    def read(self, size: int = -1) -> bytes:
        try:
            while not (data := self._block.read(size)):
                text = next(self._blocks, None)
                if text is None:
                    self.ended = True
                    break
                self._block = io.BytesIO(text.encode())
        except (InputError, KeyboardInterrupt) as error:
            self.failure = error
            raise
        return data


def _parsed(place: str, blocks: Iterator[str], syntax: RdfFormat) -> Iterator[Quad]:
    source: Any = _Utf8(blocks)
    try:
        # Lenient: one bad IRI must not cost a whole dump. The IRIs that are kept are checked later.
        yield from parse(source, syntax, lenient=True, rename_blank_nodes=True)
    except (SyntaxError, OSError, MemoryError, ValueError) as error:
        if source.failure:
            raise source.failure from None
        cause = str(getattr(error, "msg", error))[:300]
        if "remote context" in cause.lower():
            raise InputError(
                f"{place} uses a remote JSON-LD context, which is never fetched. "
                "Put the context in the file, or use the publisher's Turtle or RDF/XML."
            ) from error
        if source.ended:
            raise InputError(f"{place} is truncated or not RDF ({cause}). Download it again.") from error
        name = "Turtle" if syntax == RdfFormat.TRIG else syntax.name
        raise InputError(f"{place} is not valid {name} ({cause}). Mend it or download it again.") from error


def _limited(place: str, blocks: Iterator[str]) -> Iterator[str]:
    size = 0
    for block in blocks:
        size += len(block)
        if size > _LARGEST_JSON:
            raise InputError(
                f"{place} is JSON-LD of over {_LARGEST_JSON >> 20} MB, which cannot be streamed. "
                "Use the publisher's Turtle, N-Triples or RDF/XML."
            )
        yield block


def _checked_xml(place: str, blocks: Iterator[str]) -> Iterator[str]:
    """Oxigraph takes a truncated RDF/XML file for a whole one, so Expat sees each block first."""
    parser = expat.ParserCreate(namespace_separator=" ")
    namespaces: set[str] = set()
    depth, line = 0, 1

    def entity(name: str, _parameter: bool, value: str | None, *_: object) -> None:
        # Entities that abbreviate a namespace are usual in RDF/XML.
        if value is None or len(value) > _LONGEST_ENTITY or "&" in value:
            raise InputError(
                f"{place} declares the XML entity {name}, which is external, nested or very long. "
                "Such entities are never expanded: write its text out."
            )

    def enter(name: str, _attributes: object) -> None:
        nonlocal depth
        if depth == 0 and RDF not in namespaces:
            raise NotRdfError(f"{place} is XML (<{name.rpartition(' ')[2]}>) but not RDF. {_WANTED}")
        depth += 1
        if depth > _DEEPEST_XML:
            raise InputError(f"{place} nests elements over {_DEEPEST_XML} deep. Export it as Turtle.")

    def leave(_name: str) -> None:
        nonlocal depth
        depth -= 1

    parser.EntityDeclHandler = entity
    parser.StartNamespaceDeclHandler = lambda _prefix, namespace: namespaces.add(namespace)
    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    for block in blocks:
        first_line = line
        line += block.count("\n")
        try:
            parser.Parse(block, False)
        except expat.ExpatError as error:
            raise _ill_formed(place, error, block, first_line) from error
        yield block
    try:
        parser.Parse("", True)
    except expat.ExpatError as error:
        raise InputError(f"{place} is truncated ({error}). Mend it or download it again.") from error


def _ill_formed(place: str, error: expat.ExpatError, block: str, first_line: int) -> InputError:
    problem = f"{place} is not well-formed XML ({error})."
    if error.lineno >= first_line:
        line = block.split("\n")[error.lineno - first_line :][:1]
        excerpt = "".join(line)[max(error.offset - 150, 0) : error.offset + 50].strip()
        if excerpt:
            problem += f" It reads: {excerpt!r}."
    return InputError(f"{problem} Mend or delete that line and any like it, or ask the publisher to.")
