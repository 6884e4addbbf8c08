"""Reading the loaded vocabularies. Loading and removing one are writes, and are in pipeline.py."""

from contextlib import closing

from ..store.site import SiteFolder
from ..vocabularies.editions import Edition, Vocabularies
from ..vocabularies.model import Concept
from .results import FoundConcept, LoadedVocabulary


def open_vocabularies(site: SiteFolder) -> Vocabularies:
    with site.reading() as ledger:
        return Vocabularies(site.vocabulary_files(ledger))


def list_loaded(site: SiteFolder) -> dict[str, LoadedVocabulary]:
    with closing(open_vocabularies(site)) as vocabularies:
        return {name: public_vocabulary(edition) for name, edition in vocabularies.editions.items()}


def search(site: SiteFolder, text: str, vocabulary: str, lang: str, limit: int) -> list[FoundConcept]:
    with closing(open_vocabularies(site)) as vocabularies:
        concepts = vocabularies.search(text, vocabulary or None, lang or None, limit)
    return [_found(concept, lang.lower()) for concept in concepts]


def public_vocabulary(edition: Edition) -> LoadedVocabulary:
    return LoadedVocabulary(
        name=edition.name,
        title=edition.title,
        version=edition.version,
        licence=edition.licence,
        attribution=edition.attribution,
        scheme=edition.scheme,
        namespaces=edition.namespaces,
        languages=edition.languages,
        concepts=edition.concept_count,
    )


def _found(concept: Concept, lang: str) -> FoundConcept:
    note = concept.note
    if not concept.linkable:
        note = f"({concept.kind}: never linked) {note}".strip()
    return FoundConcept(
        concept.uri,
        concept.vocabulary,
        concept.label(lang),
        note,
        concept.notation,
        concept.born,
        concept.died,
    )
