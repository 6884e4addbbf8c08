"""What the rest of a record, and of its source, tell about one value."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from pydantic import BaseModel

from ...ontology.namespaces import DC, DCTERMS
from ...ontology.record import Value
from .normalise.gazetteer import Place, gazetteer
from .normalise.languages import language, language_tag
from .normalise.world import place_abroad

# An area or a language is the source's own if this share of the records that have any have it.
_USUAL = 0.5
# A few records with a place say nothing of the rest.
_FEWEST_RECORDS, _LEAST_SHARE = 3, 0.1
_LANGUAGE_PROPERTIES = (DC + "language", DCTERMS + "language")


class RecordContext(NamedTuple):
    """It is part of a cache's key, so it holds only what many records have in common."""

    # The countries, regions and subdivisions of the places that the record names beyond doubt.
    areas: frozenset[Place] = frozenset()
    # Its language, if that is not the source's.
    language: str = ""
    is_picture: bool = False
    # The concepts near a doubtful subject that the record's other subjects are, or lie under.
    topics: frozenset[str] = frozenset()


class SourceContext(BaseModel, frozen=True):
    """Worked out from a sample of the source's records. A change in it maps the whole source again."""

    # The language of most of its text, or "".
    language: str = ""
    # The codes of the countries, regions and subdivisions that most of its places lie in.
    areas: tuple[str, ...] = ()
    # The vocabularies that it evidently catalogues with.
    vocabularies: tuple[str, ...] = ()
    # Whether many of its subjects are the names of peoples.
    peoples: bool = False

    def home(self, own_language: str) -> list[Place]:
        """`own_language` is the one in the source's settings."""
        codes = self.areas
        if not codes and (own_language or self.language) == "it":
            codes = ("IT",)
        places = [place_abroad(code) if "-" in code else gazetteer().place(code) for code in codes]
        return [place for place in places if place]


def source_context(sample: Iterable[tuple[tuple[Value, ...], RecordContext]]) -> SourceContext:
    """`sample` has each record's published values, and its own context."""
    languages, areas = _Shares(), _Shares()
    records = 0
    for values, context in sample:
        records += 1
        languages.add(_languages(values))
        areas.add({area.code for area in context.areas})
    usual_languages = languages.usual(fewest=1)
    return SourceContext(
        language=usual_languages[0] if len(usual_languages) == 1 else "",
        areas=tuple(areas.usual(max(_FEWEST_RECORDS, records * _LEAST_SHARE))),
    )


def record_language(values: Iterable[Value]) -> str:
    """The one language that the record states, or ""."""
    stated = {language(value.text) for value in values if value.property in _LANGUAGE_PROPERTIES}
    tags = {found.tag for found in stated if found}
    return tags.pop() if len(tags) == 1 else ""


class _Shares:
    def __init__(self) -> None:
        self._records = 0
        self._counts = Counter[str]()

    def add(self, items: set[str]) -> None:
        self._records += bool(items)
        self._counts.update(items)

    def usual(self, fewest: float) -> list[str]:
        counts = self._counts.items()
        return sorted(item for item, count in counts if count >= fewest and count > _USUAL * self._records)


def _languages(values: tuple[Value, ...]) -> set[str]:
    """Of the record's text by its tags, or else of the thing itself."""
    tags = {language_tag(value.lang).partition("-")[0] for value in values if value.lang}
    if tags - {""}:
        return tags - {""}
    stated = [language(value.text) for value in values if value.property == DC + "language"]
    return {found.tag for found in stated if found}
