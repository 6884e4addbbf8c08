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
_THINGS = {"objects", "visual-works"}
_CONCRETE = _PLAIN | _THINGS | {"materials", "buildings", "documents", "organisations"}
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
        """Of a value, and the concept that it clearly matches in a vocabulary."""
        term = parse_term(mention.text)
        if term.qualifier or lexicon.family == OTHER:
            return False
        is_subject = mention.field == "subject"
        if is_subject and len(term.words) == 1:
            return self._is_doubtful_word(mention, uri, lexicon, support)
        if lexicon.matcher != "terms":
            return False
        # For these, a synonym is not enough.
        if support.subdivision or (lexicon.last_resort and len(term.words) == 1):
            return not _is_own_name(self._labels_of(uri, lexicon, mention.text))
        return False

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

    def may_be_a_language(self, mention: Mention, lexicon: Lexicon, support: Support) -> bool:
        """Even in a vocabulary that is named, "Latin" is as likely the language as the culture."""
        if mention.field != "subject" or support.peoples or lexicon.family != "aat":
            return False
        term = parse_term(mention.text)
        if len(term.words) > 1 or term.qualifier:
            return False
        return any(map(is_language, _as_written(mention.text, self._labels(lexicon, mention.text))))

    def is_heading_of(self, lexicon: Lexicon, text: str) -> bool:
        """Whether the text is a preferred label as it stands, as it would be if copied from there."""
        written = " ".join(parse_term(text).words)
        # Any list of keywords has many single words in common with a thesaurus, but few plurals.
        if " " not in written and not written.endswith("s"):
            return False
        return any(label.kind == PREFERRED and label.text == written for label in self._labels(lexicon, text))

    def _is_doubtful_word(self, mention: Mention, uri: str, lexicon: Lexicon, support: Support) -> bool:
        word = mention.text
        if self._is_under_languages(uri) and self.names_a_people(word):
            return True
        if not support.topics.isdisjoint(self.neighbourhood(uri)):
            return False
        if lexicon.matcher == "scenes":
            return self._is_doubtful_scene(mention, uri, support)
        labels = self._labels_of(uri, lexicon, word)
        if _is_abbreviation(word, labels):
            return not _is_own_name([label for label in labels if label.capitals == ACRONYM])
        if not mention.lang and _is_guessed_italian(word, labels):
            return True
        if support.peoples and self.names_a_people(word):
            return lexicon.family != "aat" or not _branches(labels) <= {"styles", ""}
        return self._is_doubtful_common_word(word, labels, lexicon, support)

    def _is_doubtful_common_word(
        self, word: str, labels: list[TermLabel], lexicon: Lexicon, support: Support
    ) -> bool:
        if support.subdivision and self._is_doubtful_subdivision(word, labels, lexicon):
            return True
        is_sources_own = lexicon.name in support.vocabularies
        if lexicon.family == "aat":
            if _is_proper_name(labels):
                return True
            return not (is_sources_own or support.picture) and self._is_doubtful_in_aat(word, labels)
        if not _is_own_name(labels):
            return self._is_doubtful_synonym(word)
        # UNESCO's thesaurus covers all knowledge, so its sense of a word is the usual one.
        if is_sources_own or lexicon.family == "unesco":
            return False
        return self._is_doubtful_in_special_thesaurus(word, labels, lexicon)

    def _is_doubtful_scene(self, mention: Mention, uri: str, support: Support) -> bool:
        """A word that AAT has too is an everyday one, to which ICONCLASS gives the sense of a branch."""
        word = mention.text
        if self._everyday_senses(word):
            return True
        if support.picture:
            return False
        concept = self._vocabularies.concept(uri)
        # The rest of a label narrows its first word: "transformation, metamorphosis of person".
        if concept and concept.label("en").casefold().startswith(word.casefold() + ","):
            return True
        return len(word) < _LONG_WORD

    def _is_doubtful_subdivision(self, word: str, labels: list[TermLabel], lexicon: Lexicon) -> bool:
        if not _is_own_name(labels):
            return True
        if lexicon.family == "aat":
            return not _branches(labels) & _FIELDS_AND_FORMS
        return not _as_written(word, labels) and self._has_other_senses(word)

    def _is_doubtful_in_aat(self, word: str, labels: list[TermLabel]) -> bool:
        branches = _branches(labels)
        if branches & _PLAIN:
            return not _is_own_name(labels) and "organisms" not in branches
        if not _is_own_name(labels) or self._has_other_senses(word):
            return True
        # Things are listed in the plural. The singular is often another word: "habit", "multiple".
        if branches & _THINGS and not _is_own_name(_as_written(word, labels)):
            return True
        return len(word) < _LONG_WORD and not branches & _CONCRETE

    def _is_doubtful_synonym(self, word: str) -> bool:
        """A thesaurus files a word under the nearest thing that it has, in one sense of the word."""
        senses = self._everyday_senses(word)
        if not senses:
            return self._aat is not None and len(word) < _LONG_WORD
        branches = _branches(senses)
        return not branches & _PLAIN and (self._has_other_senses(word) or not branches & _CONCRETE)

    def _is_doubtful_in_special_thesaurus(self, word: str, labels: list[TermLabel], lexicon: Lexicon) -> bool:
        if any(label.qualifier for label in labels):
            return True
        # PICO's English labels only translate its Italian ones.
        if lexicon.last_resort and word.isalpha() and all(label.lang == "en" for label in labels):
            return True
        branches = _branches(self._everyday_senses(word))
        if not branches or branches & _PLAIN or _is_a_material(branches):
            return False
        return self._has_other_senses(word) or not branches & _CONCRETE

    def _has_other_senses(self, word: str) -> bool:
        return len({label.uri for label in self._everyday_senses(word)}) > 1

    def _everyday_senses(self, word: str) -> list[TermLabel]:
        """AAT serves as the dictionary: no other vocabulary tells a word's senses apart."""
        labels = self._labels(self._aat, word)
        return [label for label in labels if not label.capitals or label.branches == "organisms"]

    def _is_under_languages(self, uri: str) -> bool:
        """How a thesaurus without facets shows that a concept is a language."""
        concept = self._vocabularies.concept(uri)
        if not concept:
            return False
        parents = filter(None, map(self._vocabularies.concept, concept.broader))
        return any(parent.label("en").endswith(" languages") for parent in parents)

    def _labels_of(self, uri: str, lexicon: Lexicon, text: str) -> list[TermLabel]:
        return [label for label in self._labels(lexicon, text) if label.uri == uri]

    def _labels(self, lexicon: Lexicon | None, text: str) -> list[TermLabel]:
        if not lexicon or lexicon.matcher != "terms":
            return []
        if lexicon.name not in self._terms:
            self._terms[lexicon.name] = Terms(self._vocabularies.edition(lexicon.name).db)
        return self._terms[lexicon.name].labels(text)


def _is_abbreviation(text: str, labels: list[TermLabel]) -> bool:
    """In the vocabulary, or by a capital after its first letter: "HPV", "cD"."""
    if any(label.capitals == ACRONYM for label in labels):
        return True
    letters = text.strip("*. ")
    return len(letters) <= _LONGEST_ABBREVIATION and any(map(str.isupper, letters[1:]))


def _is_a_material(branches: set[str]) -> bool:
    """Its colour, and things made of it, are not other senses."""
    return "materials" in branches and branches <= {"materials", "colours", *_THINGS}


def _is_proper_name(labels: list[TermLabel]) -> bool:
    return any(label.capitals for label in labels) and _branches(labels) <= _OF_NAMES


def _is_guessed_italian(word: str, labels: list[TermLabel]) -> bool:
    """Italian's endings would make "Rama" the singular of "rame"."""
    return all(label.lang == "it" for label in labels) and not _as_written(word, labels)


def _as_written(word: str, labels: list[TermLabel]) -> list[TermLabel]:
    written = parse_term(word).words
    return [label for label in labels if (label.text,) == written]


def _is_own_name(labels: list[TermLabel]) -> bool:
    return any(label.kind == PREFERRED for label in labels)


def _branches(labels: list[TermLabel]) -> set[str]:
    return {branch for label in labels for branch in (label.branches or "").split(" ")}
