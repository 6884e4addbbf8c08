"""Which of a hit's texts matched. The index keeps only IRIs and scores, so the texts come from the graph."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from pyoxigraph import Literal, NamedNode, Quad

from ...ontology.namespaces import RDFS, SKOS, split
from ...ontology.profile import profile
from ...store.search.schema import CONCEPT_WEIGHTS, WORDS
from ...store.search.syntax import SearchGroup, Words, parse
from .arguments import TextSearch

if TYPE_CHECKING:
    from ...store.snapshot.reading import Snapshot

_LABELS = (SKOS + "prefLabel", SKOS + "altLabel", RDFS + "label")
_WORD = re.compile(r"[^\W_]+")


class LiteralFinder:
    def __init__(self, search: TextSearch, snapshot: Snapshot) -> None:
        self._search = search
        self._snapshot = snapshot
        self._words: set[str] = set()
        self._patterns: list[str] = []
        for words in _wanted(parse(search.words, every_word=False)):
            text = words.text.rstrip("?")
            if not words.quoted and ("*" in text or "?" in text):
                self._patterns.append(_WORD.sub(lambda word: "".join(WORDS.analyze(word[0])), text))
            else:
                self._words.update(WORDS.analyze(text))
        self._forms: dict[str, set[str]] = {}
        self._fields = {_field(name) for name in search.properties}

    def best(self, iri: str) -> Quad | None:
        """The statement with most of the words; None for a record found only by a linked concept's label."""
        ranked = [
            (
                len(self._found(text.value, field)),
                quad.predicate.value in self._search.properties,
                str(quad),
                quad,
            )
            for quad in self._snapshot.store.quads_for_pattern(NamedNode(iri), None, None)
            if isinstance(text := quad.object, Literal)
            and (field := _field(quad.predicate.value))
            and (not self._fields or field in self._fields)
        ]
        best = max(ranked, key=lambda entry: entry[:3], default=None)
        return best[3] if best and best[0] else None

    def shown(self, quad: Quad) -> str:
        """Its literal as a term, highlighted if that was asked."""
        text, marks = quad.object, self._search.marks
        if marks is None or not isinstance(text, Literal):
            return str(text)
        field = _field(quad.predicate.value)
        marked = _WORD.sub(lambda w: w[0].join(marks) if self._found(w[0], field) else w[0], text.value)
        return str(Literal(marked, language=text.language))

    def _found(self, text: str, field: str) -> set[str]:
        forms = self._forms_in(field)
        words = WORDS.analyze(text)
        return {word for word in words if word in forms or any(fnmatchcase(word, p) for p in self._patterns)}

    def _forms_in(self, field: str) -> set[str]:
        if field not in self._forms:
            indexes = self._snapshot.search
            places = [(indexes.records, field)]
            if field == "title":
                places += [(index, name) for index in indexes.labelled for name in CONCEPT_WEIGHTS]
            lang = self._search.lang or ""
            forms = {
                f for index, name in places for w in self._words for f in index.text.forms(name, w, lang)
            }
            self._forms[field] = self._words | forms
        return self._forms[field]


def _field(property: str) -> str:
    """Where a property's words are indexed; a concept's label counts as its title."""
    return "title" if property in _LABELS else split(profile().element(property))[1]


def _wanted(search: SearchGroup | Words) -> Iterator[Words]:
    if isinstance(search, Words):
        yield search
    else:
        for part in (*search.must, *search.should):
            yield from _wanted(part)
