"""Whether one word is enough for a link. It may have a sense that the vocabulary lacks."""

from typing import NamedTuple

from ..edition_format import PREFERRED
from ..editions import Vocabularies
from ..known import OTHER
from ..model import Mention
from .lexicon import Lexicon
from .terms import ACRONYM, TermLabel, Terms, is_language, parse_term

# The method of a suggestion that would be a link, if anything bore it out.
LONE_WORD = "lone-word"

# In these parts of AAT a word means the same to everyone. Elsewhere it often has only its sense in art.
_PLAIN = {"organisms", "people", "disciplines"}
# In these too, unless AAT itself knows another sense.
_CONCRETE = _PLAIN | {"materials", "buildings", "visual-works", "documents", "objects", "organisations"}
_FIELDS_AND_FORMS = {"disciplines", "documents", "visual-works"}
_OF_NAMES = {"styles", "legendary-beings", "brands", ""}
# The longer a word, the fewer its senses.
_LONG_WORD = 9
_LONGEST_ABBREVIATION = 4


class Support(NamedTuple):
    """What the record and its source say for a doubtful value. It is part of a cache's key."""

    # The language to try, if the value has none of its own.
    language: str = ""
    # The vocabularies that the source evidently catalogues with.
    vocabularies: tuple[str, ...] = ()
    # Whether many of the source's subjects are the names of peoples.
    peoples: bool = False
    # The subjects of a picture are things that can be seen, as most of AAT's are.
    picture: bool = False
    # Concepts that the record's other subjects are, or lie under.
    topics: frozenset[str] = frozenset()
    # Under a main heading, a word has the sense that this gives it: "Gujarati language -- Roots".
    subdivision: bool = False


class Senses:
    def __init__(self, vocabularies: Vocabularies, aat: Lexicon | None) -> None:
        self._vocabularies = vocabularies
        self._aat = aat
        self._terms: dict[str, Terms] = {}

    def is_doubtful(self, mention: Mention, uri: str, lexicon: Lexicon, support: Support) -> bool:
        """Of a subject, and the concept that it clearly matches in a vocabulary."""
        term = parse_term(mention.text)
        if len(term.words) != 1 or term.qualifier or lexicon.family == OTHER:
            return False
        if self._is_under_languages(uri) and self.names_a_people(mention.text):
            return True
        if support.topics and not support.topics.isdisjoint(self.neighbourhood(uri)):
            return False
        if lexicon.matcher == "scenes":
            return self._is_doubtful_scene(mention.text, support)
        labels = [label for label in self._labels(lexicon, mention.text) if label.uri == uri]
        if _is_abbreviation(mention.text) or any(label.capitals == ACRONYM for label in labels):
            return not any(label.capitals == ACRONYM and label.kind == PREFERRED for label in labels)
        if support.peoples and self.names_a_people(mention.text):
            return not _branches(labels) <= {"styles", ""} or lexicon.family != "aat"
        if support.subdivision and self._is_doubtful_subdivision(mention.text, labels, lexicon):
            return True
        if lexicon.family == "aat":
            return self._is_doubtful_in_aat(mention.text, labels, lexicon, support)
        if lexicon.name in support.vocabularies and _is_own_name(labels):
            return False
        return self._is_doubtful_in_thesaurus(mention.text, labels, lexicon)

    def neighbourhood(self, uri: str) -> tuple[str, ...]:
        """Another subject bears a concept out by being one of these, or under one."""
        concept = self._vocabularies.concept(uri)
        return (uri, *concept.broader) if concept else (uri,)

    def names_a_people(self, text: str) -> bool:
        """Or their language, which has the same name."""
        return any(
            label.capitals == 1 and (label.branches == "styles" or is_language(label))
            for label in self._labels(self._aat, text)
        )

    def is_heading_of(self, lexicon: Lexicon, text: str) -> bool:
        """Whether the text is a preferred label as it stands, as it would be if copied from there."""
        written = " ".join(parse_term(text).words)
        # Any list of keywords has many single words in common with a thesaurus, but few plurals.
        if " " not in written and not written.endswith("s"):
            return False
        return any(label.kind == PREFERRED and label.text == written for label in self._labels(lexicon, text))

    def _is_doubtful_scene(self, word: str, support: Support) -> bool:
        """A word that AAT has too is an everyday one, to which ICONCLASS gives the sense of a branch."""
        if self._everyday_senses(word):
            return True
        return len(word) < _LONG_WORD and not support.picture

    def _is_doubtful_subdivision(self, word: str, labels: list[TermLabel], lexicon: Lexicon) -> bool:
        if not _is_own_name(labels):
            return True
        if lexicon.family == "aat":
            return not _branches(labels) & _FIELDS_AND_FORMS
        is_as_written = any(label.text == word.casefold() for label in labels)
        return not is_as_written and self._has_other_senses(word)

    def _is_doubtful_in_aat(
        self, word: str, labels: list[TermLabel], lexicon: Lexicon, support: Support
    ) -> bool:
        branches = _branches(labels)
        if any(label.capitals for label in labels) and branches <= _OF_NAMES:
            return True
        if support.picture or lexicon.name in support.vocabularies:
            return False
        if branches & _PLAIN:
            return not _is_own_name(labels) and "organisms" not in branches
        if not _is_own_name(labels) or self._has_other_senses(word):
            return True
        return len(word) < _LONG_WORD and not branches & _CONCRETE

    def _is_doubtful_in_thesaurus(self, word: str, labels: list[TermLabel], lexicon: Lexicon) -> bool:
        """AAT serves as the dictionary: no other vocabulary tells a word's senses apart."""
        if not self._aat:
            return False
        senses = self._everyday_senses(word)
        branches = _branches(senses)
        if not _is_own_name(labels):
            # A thesaurus files a word under the nearest thing that it has, in one sense of the word.
            if branches & _PLAIN:
                return False
            if senses:
                return self._has_other_senses(word) or not branches & _CONCRETE
            return len(word) < _LONG_WORD
        # UNESCO's covers all knowledge, so its sense of a word is the usual one.
        if lexicon.family == "unesco":
            return False
        if any(label.qualifier for label in labels):
            return True
        if branches & _PLAIN or "materials" in branches:
            return False
        is_short_and_abstract = len(word) < _LONG_WORD and bool(senses) and not branches & _CONCRETE
        return is_short_and_abstract or self._has_other_senses(word)

    def _has_other_senses(self, word: str) -> bool:
        return len({label.uri for label in self._everyday_senses(word)}) > 1

    def _everyday_senses(self, word: str) -> list[TermLabel]:
        labels = self._labels(self._aat, word)
        return [label for label in labels if not label.capitals or label.branches == "organisms"]

    def _is_under_languages(self, uri: str) -> bool:
        """How a thesaurus without facets shows that a concept is a language."""
        concept = self._vocabularies.concept(uri)
        if not concept:
            return False
        parents = filter(None, map(self._vocabularies.concept, concept.broader))
        return any(parent.label("en").endswith(" languages") for parent in parents)

    def _labels(self, lexicon: Lexicon | None, text: str) -> list[TermLabel]:
        if not lexicon or lexicon.matcher != "terms":
            return []
        if lexicon.name not in self._terms:
            self._terms[lexicon.name] = Terms(self._vocabularies.edition(lexicon.name).db)
        return self._terms[lexicon.name].labels(text)


def _is_abbreviation(text: str) -> bool:
    """With a capital after its first letter: "HPV", "cD"."""
    letters = text.strip("*. ")
    return len(letters) <= _LONGEST_ABBREVIATION and any(map(str.isupper, letters[1:]))


def _is_own_name(labels: list[TermLabel]) -> bool:
    return any(label.kind == PREFERRED for label in labels)


def _branches(labels: list[TermLabel]) -> set[str]:
    return {branch for label in labels for branch in (label.branches or "").split(" ")}
