"""Skosmos's search: a whole label, or with * its start, its end or any part. Case and accents are ignored."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ...base.text import fold, words
from ...ontology.namespaces import expand
from ...vocabularies.edition_format import ALTERNATIVE, HIDDEN, LABEL_BITS, PREFERRED
from ...vocabularies.model import Concept
from ..web.errors import HttpError
from .hierarchy import Entry, ServedVocabulary

_MOST_EXAMINED = 50_000
_MOST_WORDS = 20
_LABEL_NAMES = {PREFERRED: "prefLabel", ALTERNATIVE: "altLabel", HIDDEN: "hiddenLabel"}
_COLUMNS = "SELECT uri, text, lang, labels.kind"
_WANTED = f"labels.kind <= {HIDDEN} AND (:lang = '' OR lang IN ('', :lang) OR instr(lang, :lang || '-') = 1)"
_BY_WORDS = f"""
    {_COLUMNS} FROM label_words
    CROSS JOIN labels ON labels.rowid = label_words.rowid & {(1 << LABEL_BITS) - 1}
    CROSS JOIN concepts ON id = concept
    WHERE label_words MATCH :words AND {_WANTED} ORDER BY label_words.rowid
"""
_BY_PART = f"{_COLUMNS} FROM labels CROSS JOIN concepts ON id = concept WHERE text LIKE :part AND {_WANTED}"


@dataclass(frozen=True)
class LabelSearch:
    query: str
    lang: str = ""
    # Types are separated by spaces.
    types: str = ""
    parent: str = ""
    group: str = ""
    unique: bool = False

    def results(self, vocabulary: ServedVocabulary) -> Iterator[Entry]:
        """The shortest labels first, unless the query starts with *."""
        seen: set[str] = set()
        for examined, (uri, text, lang, kind) in enumerate(self._candidates(vocabulary)):
            if examined >= _MOST_EXAMINED:
                raise HttpError(400, f"That search reads over {_MOST_EXAMINED:,} labels. Give more letters.")
            if not self._fits(text) or (self.unique and uri in seen):
                continue
            seen.add(uri)
            concept = vocabulary.concept(uri)
            if self._admits(vocabulary, concept):
                yield _result(vocabulary, concept, text, lang, kind)

    def _candidates(self, vocabulary: ServedVocabulary) -> Iterator[Any]:
        text = self.query.strip("* ")
        starts = words(text)[:_MOST_WORDS]
        parameters = {"lang": self.lang.lower()}
        if starts and not self.query.startswith("*"):
            parameters["words"] = " ".join(f'"{start}"*' for start in starts)
            return vocabulary.edition.db.execute(_BY_WORDS, parameters)
        # LIKE knows only ASCII's case, so any other character is left open, and `_fits` decides.
        parameters["part"] = "%" + re.sub(r"[^A-Za-z0-9]", "_", text) + "%"
        return vocabulary.edition.db.execute(_BY_PART, parameters)

    def _fits(self, label: str) -> bool:
        label, wanted = fold(label), fold(self.query.strip("*"))
        any_start, any_end = self.query.startswith("*"), self.query.endswith("*")
        if any_start and any_end:
            return wanted in label
        if any_start:
            return label.endswith(wanted)
        if any_end:
            return label.startswith(wanted)
        return label == wanted

    def _admits(self, vocabulary: ServedVocabulary, concept: Concept) -> bool:
        types = [expand(name) for name in self.types.split() or ["skos:Concept"]]
        if expand(vocabulary.type_of(concept)) not in types:
            return False
        if self.parent and self.parent not in vocabulary.snapshot.vocabularies.ancestors(concept.uri):
            return False
        return not self.group or self.group in vocabulary.subjects("member", concept.uri)


def _result(vocabulary: ServedVocabulary, concept: Concept, text: str, lang: str, kind: int) -> Entry:
    result = vocabulary.entry(concept)
    result |= {"type": [vocabulary.type_of(concept)], "lang": lang, "vocab": vocabulary.edition.name}
    if kind != PREFERRED:
        result[_LABEL_NAMES[kind]] = text
    if not vocabulary.asked_lang:
        result["prefLabel"] = concept.label(lang)
    return result
