"""/rest/v1/: the routes. Where Skosmos answers with JSON-LD, these give the same keys as plain JSON."""

from itertools import chain, islice
from typing import Annotated

from fastapi import APIRouter, Depends, Query
from starlette.requests import Request
from starlette.responses import Response

from ...ontology.namespaces import SKOS
from ..web.context import snapshot_of
from ..web.errors import HttpError
from .data import concept_data, vocabulary_data
from .hierarchy import MOST_LISTED, Entry, ServedVocabulary
from .searching import LabelSearch

router = APIRouter(prefix="/rest/v1", tags=["vocabularies"])

_MOST_HITS = 1000
_TYPES = [
    {"uri": SKOS + "Concept", "label": "Concept"},
    {"uri": SKOS + "Collection", "label": "Collection"},
]

Lang = Annotated[str, Query(max_length=35)]
Text = Annotated[str, Query(max_length=500)]
Uri = Annotated[str, Query(max_length=2000)]
Limit = Annotated[int, Query(ge=1, le=MOST_LISTED)]


def _served(request: Request, vocid: str, lang: Lang = "") -> ServedVocabulary:
    return ServedVocabulary(snapshot_of(request), vocid, lang)


Served = Annotated[ServedVocabulary, Depends(_served)]


@router.get("/vocabularies")
def vocabularies(request: Request) -> Entry:
    """The loaded vocabularies."""
    editions = snapshot_of(request).vocabularies.editions
    listed = [{"uri": name, "id": name, "title": edition.title} for name, edition in editions.items()]
    return {"uri": "", "vocabularies": listed}


@router.get("/search")
@router.get("/{vocid}/search", include_in_schema=False)
def search(
    request: Request,
    query: Annotated[str, Query(min_length=1, max_length=500)],
    vocab: Text = "",
    lang: Lang = "",
    labellang: Lang = "",
    type: Text = "",
    parent: Uri = "",
    group: Uri = "",
    maxhits: Annotated[int, Query(ge=1, le=_MOST_HITS)] = 100,
    offset: Annotated[int, Query(ge=0, le=MOST_LISTED)] = 0,
    unique: bool = False,
) -> Entry:
    """Concepts with a label that is `query`, which may start or end with *."""
    snapshot = snapshot_of(request)
    names = request.path_params.get("vocid", vocab).split() or list(snapshot.vocabularies.editions)
    searched = [ServedVocabulary(snapshot, name, labellang or lang) for name in dict.fromkeys(names)]
    wanted = LabelSearch(query.strip(), lang, type, parent, group, unique)
    results = chain.from_iterable(map(wanted.results, searched))
    return {"uri": "", "results": list(islice(results, offset, offset + maxhits))}


@router.get("/types")
def types() -> Entry:
    """The types that a search can ask for."""
    return {"uri": "", "types": _TYPES}


@router.get("/data")
def data_of_any_vocabulary(request: Request, uri: Uri, format: Text = "") -> Response:
    """A concept as RDF, from the first vocabulary that has it."""
    concept = snapshot_of(request).vocabularies.concept(uri)
    if not concept:
        raise HttpError(404, f"No loaded vocabulary has the concept {uri[:200]}.")
    return concept_data(request, _served(request, concept.vocabulary), uri, format)


@router.get("/{vocid}/")
@router.get("/{vocid}", include_in_schema=False)
def vocabulary_information(vocabulary: Served) -> Entry:
    """Its title, languages and schemes."""
    edition = vocabulary.edition
    schemes = [vocabulary.entry(scheme) | {"type": "skos:ConceptScheme"} for scheme in vocabulary.schemes()]
    return {
        "uri": "",
        "id": edition.name,
        "title": edition.title,
        "defaultLanguage": vocabulary.default_language,
        "languages": edition.languages,
        "conceptschemes": schemes,
    }


@router.get("/{vocid}/types")
def types_of_vocabulary(vocabulary: Served) -> Entry:
    """The types that a search can ask for."""
    return types()


@router.get("/{vocid}/vocabularyStatistics")
def vocabulary_statistics(vocabulary: Served) -> Entry:
    """The number of concepts."""
    edition = vocabulary.edition
    (retired,) = edition.db.execute("SELECT count(*) FROM replaced").fetchone()
    concepts = {"class": SKOS + "Concept", "count": edition.concept_count, "deprecatedCount": retired}
    return {"uri": "", "id": edition.name, "title": edition.title, "concepts": concepts}


@router.get("/{vocid}/data")
def data(request: Request, vocabulary: Served, uri: Uri = "", format: Text = "") -> Response:
    """A concept as RDF; without `uri`, the whole vocabulary."""
    if uri:
        return concept_data(request, vocabulary, uri, format)
    return vocabulary_data(request, vocabulary.edition, format)


@router.get("/{vocid}/topConcepts")
def top_concepts(vocabulary: Served, scheme: Uri = "") -> Entry:
    """The top concepts of a scheme, by default the main one."""
    return {"uri": scheme or vocabulary.edition.scheme, "topconcepts": vocabulary.top_concepts(scheme)}


@router.get("/{vocid}/groups")
def groups(vocabulary: Served) -> Entry:
    """The collections."""
    return {"uri": "", "groups": vocabulary.groups()}


@router.get("/{vocid}/lookup")
def lookup(vocabulary: Served, label: Text) -> Entry:
    """The concepts with that label: those that prefer it, or else the others."""
    wanted = LabelSearch(label.strip("* "), vocabulary.asked_lang, unique=True)
    found = list(islice(wanted.results(vocabulary), _MOST_HITS)) if wanted.query else []
    if not found:
        raise HttpError(404, f"{vocabulary.edition.name} has no concept with the label {label!r}.")
    preferred = [result for result in found if "altLabel" not in result and "hiddenLabel" not in result]
    return {"result": preferred or found}


@router.get("/{vocid}/label")
def label(vocabulary: Served, uri: Uri) -> Entry:
    """A concept's preferred label, in another language if it has none in `lang`."""
    return vocabulary.entry(vocabulary.concept(uri))


@router.get("/{vocid}/broader")
def broader(vocabulary: Served, uri: Uri) -> Entry:
    """A concept's parents."""
    found = vocabulary.broader(vocabulary.concept(uri))
    return {"uri": uri, "broader": list(map(vocabulary.entry, found))}


@router.get("/{vocid}/narrower")
def narrower(vocabulary: Served, uri: Uri) -> Entry:
    """A concept's children."""
    found = vocabulary.narrower(vocabulary.concept(uri))
    return {"uri": uri, "narrower": list(map(vocabulary.entry, found))}


@router.get("/{vocid}/related")
def related(vocabulary: Served, uri: Uri) -> Entry:
    """The concepts related to it."""
    found = vocabulary.related(vocabulary.concept(uri))
    return {"uri": uri, "related": list(map(vocabulary.entry, found))}


@router.get("/{vocid}/broaderTransitive")
def broader_transitive(vocabulary: Served, uri: Uri, limit: Limit = MOST_LISTED) -> Entry:
    """The concept and its ancestors, by URI."""
    return {"uri": uri, "broaderTransitive": vocabulary.transitive(vocabulary.concept(uri), "broader", limit)}


@router.get("/{vocid}/narrowerTransitive")
def narrower_transitive(vocabulary: Served, uri: Uri, limit: Limit = MOST_LISTED) -> Entry:
    """The concept and its descendants, by URI."""
    found = vocabulary.transitive(vocabulary.concept(uri), "narrower", limit)
    return {"uri": uri, "narrowerTransitive": found}
