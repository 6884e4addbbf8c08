"""A name as a sequence of words, and how alike two names are."""

import re
from enum import IntEnum
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from ...base.text import fold, words
from .bloom_filter import key_of
from .words import wordset

PARTICLES = wordset(
    "di de da del della dello dei degli delle dal dalla dai dell dall du des do dos das van von vom der den "
    "ter ten te zu la le lo il el al the and und et of"
)
_TITLES = wordset("sir dame dr prof professor rev capt captain fra frate suor")
_FIRMS = {"company": "co", "incorporated": "inc", "limited": "ltd", "brothers": "bros", "corporation": "corp"}
_ELIDED = re.compile(r"\b(?:d|l|dell|dall|de|degl)' ?")
_GENERATION = re.compile(
    r"\b(?:(the elder|il vecchio|le vieux|l'ancien|der altere|de oude|el viejo|senior|sr|pere|elder)"
    r"|(?P<younger>the younger|il giovane|le jeune|der jungere|de jonge|el joven|junior|jr|fils|younger|ii)"
    r"|(?P<later>iii|iv))\b"
    r"|(?<=\w\w )(i)(?=,|$)|\((i)\)"
)
_GENERATION_WORDS = wordset(
    "elder vecchio vieux ancien altere oude viejo senior sr pere i "
    "younger giovane jeune jungere jonge joven junior jr fils ii iii iv"
)
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_RUN_OF_INITIALS = re.compile(r"(?<=, )[A-Z]{2,3}$")
_LEGAL_FORM = re.compile(r", (?=(?:inc|ltd|llc)\b)")
_SPELLING = 80


class Form(NamedTuple):
    # In speaking order, whichever way it was written.
    sequence: tuple[str, ...]
    # The same without particles.
    core: tuple[str, ...]
    # Known only when a comma marks it.
    surname: tuple[str, ...]
    # "1" for the elder, "2" for the younger, and so on.
    generation: str

    def lookups(self, by_initials: bool = True) -> set[int]:
        """Names that differ in order, particles, spacing or initials share a key."""
        keys = {" ".join(sorted(self.core)), "".join(self.sequence)}
        if by_initials and len(self.core) > 1:
            keys.add(self.core[-1] + "." + "".join([word[0] for word in self.core[:-1]]))
        return set(map(key_of, keys))

    def packed(self) -> str:
        return "|".join((*map(" ".join, self[:3]), self.generation))

    @classmethod
    def unpacked(cls, text: str) -> "Form":
        sequence, core, surname, generation = text.split("|")
        return cls(tuple(sequence.split()), tuple(core.split()), tuple(surname.split()), generation)

    @property
    def initials(self) -> int:
        # From U+2E80 on, one character is a whole Chinese, Japanese or Korean name.
        return len([word for word in self.core if len(word) == 1 and word < "\u2e80"])


def name_form(text: str) -> Form:
    if text[-2:].isupper() and not text.isupper():  # "Turner, JMW"
        text = _RUN_OF_INITIALS.sub(lambda run: " ".join(run[0]), text)
    text, generation = _take_generation(fold(text))
    first, last = _split_at_comma(text)
    sequence = tuple([_FIRMS.get(word, word) for word in first + last if word not in _TITLES])
    core = tuple([word for word in sequence if word not in PARTICLES])
    if not first:
        return Form(sequence, core or sequence, (), generation)
    return _with_surname(sequence, core, last, generation)


def _take_generation(text: str) -> tuple[str, str]:
    """The text without "the elder", "jr" or the like, and the number that this stands for."""
    if _GENERATION_WORDS.isdisjoint(words(text)):
        return text, ""
    found = _GENERATION.search(text)
    if not found:
        return text, ""
    rest = text[: found.start()] + text[found.end() :]
    if found["younger"]:
        return rest, "2"
    return rest, found["later"] or "1"


def _split_at_comma(text: str) -> tuple[list[str], list[str]]:
    """The words after the comma, which are spoken first, and those before it."""
    if "(" in text or "[" in text:
        text = _BRACKETED.sub(" ", text)
    if "'" in text:
        text = _ELIDED.sub("di ", text).replace("'", "")
    head, _, tail = _LEGAL_FORM.sub(" ", text).partition(",")
    return words(tail), words(head)


def _with_surname(sequence: tuple[str, ...], core: tuple[str, ...], last: list[str], generation: str) -> Form:
    if len(core) < 2:  # "Le, Dinh": the particle is the surname
        core = tuple(word for word in sequence if word in last or word not in PARTICLES)
    surname = tuple([word for word in last if word in core])
    return Form(sequence, core or sequence, surname, generation)


class Likeness(IntEnum):
    NONE = 0
    ONE_WORD = 1  # only a surname or a byname is shared
    SPELLING = 2  # Jan Brueghel, Jan Breugel
    PART = 3  # Agnolo Bronzino, Agnolo di Cosimo Bronzino Tori
    MIDDLE_NAME = 4  # Judith Baca, Judith Francisca Baca
    INITIALS = 5
    SHUFFLED = 6  # the same words, in an order that may be someone else's: Paolo di Giovanni
    TURNED = 7  # surname first with no comma, as ICCD writes
    SAME = 8


def likeness(one: Form, other: Form) -> Likeness:
    if one.core == other.core or "".join(one.sequence) == "".join(other.sequence):
        return Likeness.SAME
    if set(one.core).isdisjoint(other.core):
        return _respelt_throughout(one, other)
    if sorted(one.core) == sorted(other.core):
        return Likeness.TURNED if _is_turned(one, other) else Likeness.SHUFFLED
    if len(one.core) <= len(other.core):
        return _partial_likeness(one, other)
    return _partial_likeness(other, one)


def _partial_likeness(short: Form, long: Form) -> Likeness:
    pairs = _pair_words(short.core, long.core)
    whole = [(a, b) for a, b in pairs if len(a) > 1 and len(b) > 1]
    if not _shares_surname(short, long, whole):
        return Likeness.NONE
    if len(pairs) < max(2, len(short.core)):
        return Likeness.ONE_WORD
    if any(a != b for a, b in whole):
        return Likeness.SPELLING
    return _kind_of_shortening(short, long, pairs)


def _kind_of_shortening(short: Form, long: Form, pairs: list[tuple[str, str]]) -> Likeness:
    if [b for _, b in pairs] == list(long.core):
        return Likeness.INITIALS
    same_ends = (short.core[0], short.core[-1]) == (long.core[0], long.core[-1]) and len(short.core[0]) > 1
    # Counted with particles: "Arcangelo di Jacopo" names a father, not a middle name.
    one_more = len(long.sequence) == len(short.core) + 1
    return Likeness.MIDDLE_NAME if same_ends and one_more else Likeness.PART


def _respelt_throughout(one: Form, other: Form) -> Likeness:
    alike = len(one.core) == len(other.core) and ratio(" ".join(one.core), " ".join(other.core)) >= _SPELLING
    if not alike:
        return Likeness.NONE
    return Likeness.SPELLING if len(one.core) > 1 else Likeness.ONE_WORD


def _is_turned(one: Form, other: Form) -> bool:
    if one.surname and other.surname:
        return False
    both_have_particles = one.core != one.sequence and other.core != other.sequence
    a, b = (one.sequence, other.sequence) if both_have_particles else (one.core, other.core)
    return len(a) == len(b) and f" {' '.join(a)} " in f" {' '.join(b + b)} "


def _pair_words(short: tuple[str, ...], long: tuple[str, ...]) -> list[tuple[str, str]]:
    """Each word of `short` with its own counterpart in `long`: itself, else a respelling, else an initial."""
    free = list(long)
    partners: dict[int, str] = {}
    for alike in (str.__eq__, _respelt, _abbreviated):
        for position, word in enumerate(short):
            if position not in partners:
                for candidate in free:
                    if alike(word, candidate):
                        partners[position] = candidate
                        free.remove(candidate)
                        break
    return [(short[position], partners[position]) for position in sorted(partners)]


def _respelt(a: str, b: str) -> bool:
    if len(a) < 2 or len(b) < 2:
        return False
    return a.startswith(b) or b.startswith(a) or bool(ratio(a, b, score_cutoff=_SPELLING))


def _abbreviated(a: str, b: str) -> bool:
    return a[0] == b[0] and (len(a) == 1 or len(b) == 1)


def _shares_surname(short: Form, long: Form, pairs: list[tuple[str, str]]) -> bool:
    if short.surname and not any(a in short.surname for a, _ in pairs):
        return False
    if long.surname:
        return any(b in long.surname for _, b in pairs)
    return any(b == long.core[-1] or a == short.core[-1] for a, b in pairs)
