"""A vocabulary from a Skosmos server: its dump if it offers one, else concept by concept."""

import importlib.util
import io
import json
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import IO, Any
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Triple, serialize

from ...base.archives.streams import SizeLimits
from ...base.errors import InputError
from ...base.http import HttpFailure, status_failure
from ...base.locations import redact
from ...base.progress import SILENT
from ...ontology.namespaces import DCTERMS, RDF, SKOS, VOID
from ..loading.documents import VocabularyDocument, documents
from ..loading.subjects import MAPPINGS
from ..loading.syntaxes import statements
from .download import Download
from .web import NotFetchedError, RefusedError, VocabularyClient, fetch_error

_API = re.compile(r"([^?#]+/rest/v1)(?:/([^/?#]+))?/?(?:\?[^#]*)?")
_MAX_CONCEPTS = 500_000
# Skosmos refuses a format for which it has no dump.
_DUMP_FORMATS = ("text/turtle", "application/rdf+xml", "application/n-triples", "application/ld+json")
_FOLLOWED = {SKOS + name for name in ("narrower", "broader", "related", "member", "hasTopConcept")}
_MAPPINGS = {SKOS + name for name in MAPPINGS.values()}


def is_api(url: str) -> bool:
    return _API.fullmatch(url) is not None


class Skosmos:
    def __init__(self, url: str, name: str, web: VocabularyClient) -> None:
        """`url` ends in /rest/v1/ID. Without an id, it is `name`, or the server's only vocabulary."""
        found = _API.fullmatch(url)
        assert found is not None
        self._api, self._web = found[1] + "/", web
        self._client = _client(self._api, web)
        with self._explained():
            self._id = found[2] or self._choose(name)
            try:
                self._about = self._client.get_vocabulary(self._id)
            except json.JSONDecodeError:
                raise
            except ValueError:
                raise self._unknown(self._id) from None
        self._url = self._api + self._id

    def dump(self, downloads: Path, scratch: Path, limits: SizeLimits) -> Download | None:
        """The server redirects to whatever its keeper has configured, which may be gone or be a web page."""
        fault = ""
        for media_type in _DUMP_FORMATS:
            download = Download(f"{self._url}/data?format={quote(media_type)}", downloads, self._web)
            try:
                if _holds_rdf(download.fetch(), scratch, limits):
                    return download
                fault = "What it offers is not RDF."
            except RefusedError:
                pass
            except NotFetchedError as error:
                if download.has_begun():
                    # The dump exists, and the next run goes on with it.
                    raise
                fault = f"It cannot be fetched: {getattr(error.__cause__, 'cause', error)}."
            download.discard()
        if fault:
            self._web.progress.warn(
                f"{redact(self._url)} has no usable dump. {fault} Fetching the concepts one by one."
            )
        return None

    def write_title(self, file: Path) -> Path:
        """A vocabulary's title is in the server's configuration, and not always in its data."""
        with self._explained():
            title = Literal(str(self._about.get("title") or self._id))
        dataset = NamedNode("urn:ordito:skosmos")
        typed = Triple(dataset, NamedNode(RDF + "type"), NamedNode(VOID + "Dataset"))
        serialize([typed, Triple(dataset, NamedNode(DCTERMS + "title"), title)], file, RdfFormat.N_TRIPLES)
        return file

    def crawl(self, file: Path) -> Path:
        """Follows the hierarchy from the top concepts and groups; the index finds what hangs from neither."""
        seen: set[str] = set()
        with self._explained(), file.open("wb") as output:
            schemes = [scheme["uri"] for scheme in self._about.get("conceptschemes") or ()]
            expected = self._optional("vocabularyStatistics").get("concepts", {}).get("count") or 0
            starts = [*schemes, *self._top_concepts(schemes), *self._groups()]
            concepts = self._walk(starts, seen, output, expected)
            if not expected or concepts < expected:
                concepts += self._walk(self._indexed(), seen, output, expected)
        if concepts < expected:
            self._web.progress.warn(
                f"{redact(self._url)} counts {expected:,} concepts, but its API leads to only {concepts:,}. "
                "For the rest, ask the publisher for a file."
            )
        return file

    def _walk(self, starts: list[str], seen: set[str], output: IO[bytes], expected: int) -> int:
        """Writes what `starts` lead to and is not yet in `seen`. Returns the number of concepts."""
        queue = [uri for uri in dict.fromkeys(starts) if uri not in seen]
        seen.update(queue)
        concepts, missing = 0, []
        for done, uri in enumerate(queue):
            self._check_count(max(len(seen), expected))
            self._web.progress.step(f"Fetching {self._id}", done, max(expected, len(queue)))
            quads = self._description(uri)
            if not quads:
                missing.append(uri)
            serialize(quads, output, RdfFormat.N_QUADS)
            if _is_concept(uri, quads):
                concepts += 1
            for neighbour in _neighbours(quads):
                if neighbour not in seen:
                    seen.add(neighbour)
                    queue.append(neighbour)
        if missing:
            self._web.progress.warn(
                f"{redact(self._url)} has no data for {len(missing):,} things it names, such as {missing[0]}."
            )
        return concepts

    def _check_count(self, concepts: int) -> None:
        if concepts > _MAX_CONCEPTS:
            raise InputError(
                f"{redact(self._url)} has over {_MAX_CONCEPTS:,} concepts, too many to fetch one by one. "
                "Ask the publisher for a file."
            )

    def _description(self, uri: str) -> list[Quad]:
        # The client's own data() parses RDF/XML as Turtle, and fails.
        response = self._web.get(f"{self._url}/data", {"uri": uri, "format": "text/turtle"})
        if response.status_code == 404:
            return []
        if not response.ok:
            raise fetch_error(response.url, status_failure(response.status_code, response.headers))
        document = VocabularyDocument(redact(response.url), "data", io.BytesIO(response.content))
        quads = list(statements(document))
        # The server also describes other vocabularies' concepts, where a mapping leads to them.
        foreign = {_value(quad.object) for quad in quads if quad.predicate.value in _MAPPINGS} - {uri}
        return [quad for quad in quads if _value(quad.subject) not in foreign]

    def _top_concepts(self, schemes: list[str]) -> Iterator[str]:
        for scheme in schemes or [""]:
            for concept in _unless_absent(self._client.top_concepts, self._id, None, scheme or None):
                yield concept["uri"]

    def _groups(self) -> list[str]:
        return [group["uri"] for group in _unless_absent(self._client.groups, self._id)]

    def _indexed(self) -> list[str]:
        letters = self._optional("index/").get("indexLetters", ())
        pages = (self._optional("index/" + quote(letter, safe="")) for letter in letters)
        return [entry["uri"] for page in pages for entry in page.get("indexConcepts", ())]

    def _optional(self, route: str) -> Any:
        """A route that the client has no method for, and that older servers lack."""
        response = self._web.get(f"{self._url}/{route}", {"lang": self._about.get("defaultLanguage")})
        return response.json() if response.ok else {}

    def _ids(self) -> list[str]:
        return [vocabulary["id"] for vocabulary in self._client.vocabularies("en")]

    def _choose(self, name: str) -> str:
        ids = self._ids()
        if name in ids:
            return name
        if len(ids) == 1:
            return ids[0]
        raise self._unknown(name)

    def _unknown(self, wanted: str) -> InputError:
        return InputError(
            f"{redact(self._api)} has no vocabulary {wanted!r}. "
            f"End the address with one of these: {', '.join(self._ids()[:100])}."
        )

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except HttpFailure as failure:
            raise fetch_error(self._api, failure) from failure
        except (json.JSONDecodeError, KeyError, TypeError, AttributeError) as error:
            raise InputError(
                f"{redact(self._api)} does not answer as Skosmos's REST API does ({error!r:.200}). "
                "Check the address."
            ) from error


def _holds_rdf(file: Path, scratch: Path, limits: SizeLimits) -> bool:
    with suppress(InputError), closing(documents([file], scratch, limits, SILENT)) as found:
        for document in found:
            with suppress(InputError):
                if next(statements(document), None):
                    return True
    return False


def _client(api: str, web: VocabularyClient) -> Any:
    """skosmos-client calls requests.get with no timeout. A private copy of its module calls `web` instead."""
    spec = importlib.util.find_spec("skosmos_client")
    assert spec is not None
    assert spec.loader is not None
    module: Any = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.requests = web
    return module.SkosmosClient(api)


def _unless_absent(method: Any, *arguments: str | None) -> Any:
    try:
        return method(*arguments)
    except json.JSONDecodeError:
        raise
    except ValueError:
        # skosmos-client raises this for HTTP 404.
        return []


def _is_concept(uri: str, quads: list[Quad]) -> bool:
    return any(_value(quad.subject) == uri and _value(quad.object) == SKOS + "Concept" for quad in quads)


def _neighbours(quads: list[Quad]) -> Iterator[str]:
    for quad in quads:
        if quad.predicate.value in _FOLLOWED:
            yield from (term.value for term in (quad.subject, quad.object) if isinstance(term, NamedNode))


def _value(term: object) -> str:
    return term.value if isinstance(term, NamedNode) else str(term)
