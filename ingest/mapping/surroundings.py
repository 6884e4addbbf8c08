"""Which of a record's values the others throw light on, and what they say to each."""

from collections.abc import Iterable, Mapping

from ...ontology.namespaces import DCMITYPE, RDF
from ...ontology.quads import iri
from ...ontology.record import Value
from .context import RecordContext, record_language
from .linking import SourceLinker
from .mapped_value import MappedValue
from .treatments import treatment_of

_IS_PICTURE = {
    (RDF + "type", iri(DCMITYPE + "Image")),
    (RDF + "type", iri(DCMITYPE + "StillImage")),
}
_OF_TERMS = ("subject", "type", "material")
_NO_CONTEXT = RecordContext()


def is_picture(mapped: MappedValue) -> bool:
    return not _IS_PICTURE.isdisjoint(mapped.statements)


def place_context(results: Iterable[MappedValue]) -> RecordContext:
    return RecordContext(frozenset(area for mapped in results for area in mapped.areas))


def contexts_needed(
    results: Mapping[Value, MappedValue], linker: SourceLinker
) -> list[tuple[Value, RecordContext]]:
    """The values to map again. Each gets only what could matter to it, so that records share the result."""
    contexts: dict[Value, RecordContext] = {}
    places = [value for value, mapped in results.items() if mapped.needs_context]
    if places:
        contexts = dict.fromkeys(places, place_context(results.values()))

    language = record_language(results) if linker.asks_records_language else ""
    if language and language != linker.usual_language:
        for value in results:
            if not value.lang and treatment_of(value.property).kind in _OF_TERMS:
                contexts[value] = contexts.get(value, _NO_CONTEXT)._replace(language=language)

    _add_support(contexts, results, linker)
    return list(contexts.items())


def _add_support(
    contexts: dict[Value, RecordContext], results: Mapping[Value, MappedValue], linker: SourceLinker
) -> None:
    """For the subjects that are doubtful words."""
    doubtful = {}
    for value, mapped in results.items():
        if mapped.findings and (wanted := linker.topics_wanted(mapped)):
            doubtful[value] = wanted
    if not doubtful:
        return
    picture = any(map(is_picture, results.values()))
    topics = _topics(results.values())
    for value, wanted in doubtful.items():
        shared = frozenset(wanted & topics)
        if picture or shared:
            contexts[value] = contexts.get(value, _NO_CONTEXT)._replace(is_picture=picture, topics=shared)


def _topics(results: Iterable[MappedValue]) -> set[str]:
    """The concepts that are linked beyond doubt, and all above them."""
    topics: set[str] = set()
    for mapped in results:
        for facet, concepts in mapped.indexed:
            if facet == "what":
                topics.update(concepts)
    return topics
