"""Takes a cataloguer's name apart: the name itself, nicknames, life dates, role and attribution."""

import re
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from ...base.text import fold
from ...ontology.dates import Life, parse_life
from ..model import Attribution
from . import qualifiers
from .qualifiers import CALLED, NOBODY, ROLE

_BRACKETS = re.compile(r"[(\[<]([^()\[\]<>]*)[)\]>]")
_ASIDE = re.compile(r"([^()]+) \(([^()]+)\)")
_DATED = re.compile(
    r"(?<![\w#])\d{3,4}(?![\d])|\b(?:sec|secolo)\b\.? ?[xvi]+\b|\b[xvi]+ sec|\d(?:th|st) cent", re.I
)
# Where dates start when only a space parts them from the name: a span, or a year after a telling word.
_BARE_DATES = re.compile(
    r" (?=(?:(?:ca?|fl|b|d|n|m)\. ?|(?:born|died|active|attivo|notizie(?: dal)?|circa) )\d{3,4}\b"
    r"|\d{4}(?: ca\.?|\?)? ?[-–/] ?(?:$|(?:ca?\.? ?)?\d{2,4}\b)|sec\. ?[XVI]+\b)"
)
_PARTS = re.compile(r"[,;]| [-–] (?!\d)")
_DIGIT = re.compile(r"\d|\bsec", re.I)
_OF_A_DATE = re.compile(
    r"(?i:born|died|active|attiv[oa]|nat[oa]|mort[oa]|notizie|documentat[oa]|fl|flourished|ca|circa|about|ante"
    r"|post|before|after|early|mid|late|fine|inizio|metà|prima|seconda|sec|secolo|founded|established)\.?"
    r"|[XVI]{2,}\.?|.*\d.*"
)
_FULL_STOP = re.compile(r"(?<=[^\W\d]{4})\.$")


class Name(NamedTuple):
    """`text` is empty when the value names nobody."""

    text: str
    # Forms to look up: the name without its nickname, then the nickname.
    forms: tuple[str, ...]
    life: Life
    attribution: Attribution


class _NameReader:
    """Takes the dates, roles and attributions out of a name, and keeps what they say."""

    def __init__(self) -> None:
        self.attribution: Attribution = "plain"
        self.dates: list[str] = []

    def _attribute(self, attribution: Attribution) -> None:
        if self.attribution != "associated":
            self.attribution = attribution

    def take_note(self, part: str, bracketed: bool = False) -> bool:
        """Keeps the dates or the attribution that a part gives. False if the part belongs to the name."""
        if _DIGIT.search(part) and _DATED.search(part):
            self.dates.append(part)
            # "1490-1576 bottega", but not "after 1576".
            if attribution := qualifiers.within(part.rpartition(" ")[2]):
                self._attribute(attribution)
        elif attribution := qualifiers.alone(part) or (qualifiers.within(part) if bracketed else None):
            self._attribute(attribution)
        else:
            return not part or bool(ROLE.fullmatch(part))
        return True

    def bracket(self, found: re.Match[str]) -> str:
        noted = [self.take_note(part.strip(), bracketed=True) for part in re.split("[,;:]", found[1])]
        return " " if any(noted) else found[0]

    def name(self, text: str) -> str:
        if "(" in text or "[" in text or "<" in text:
            text = " ".join(_BRACKETS.sub(self.bracket, text).split())
        while found := qualifiers.leading(text):
            self._attribute(found[0])
            text = found[1]
        if _DIGIT.search(text):
            text = _BARE_DATES.sub(", ", text, count=1)
        text = self._name_parts(text)
        if found := qualifiers.trailing(text):
            self._attribute(found[0])
            text = found[1]
        text = text.strip(" ,;:/")
        return _FULL_STOP.sub("", text) if text.endswith(".") else text

    def _name_parts(self, text: str) -> str:
        """Of the parts between commas, those that belong to the name."""
        first, *rest = _PARTS.split(text)
        kept = [first.strip()]
        rest = _with_given_name_apart(rest)
        for position, part in enumerate(map(str.strip, rest)):
            after_dates = bool(self.dates) and position > 1
            if not self.take_note(part, bracketed=after_dates) and not after_dates:
                kept.append(part)
        return ", ".join(kept)


def _with_given_name_apart(parts: list[str]) -> list[str]:
    """Parts "Anna 1740" into the name and the date. `parts` are those after the surname."""
    if not parts or not _DATED.search(parts[0]):
        return parts
    # In "Caravaggio, Milano 1571 - Porto Ercole 1610" the words are places.
    if any(_DATED.search(part) for part in parts[1:]):
        return parts
    words = parts[0].split()
    given = list(takewhile(_can_be_given_name, words))
    while given and not given[-1][0].isupper():
        given.pop()
    if not given or not given[0][0].isupper():
        return parts
    return [" ".join(given), " ".join(words[len(given) :]), *parts[1:]]


def _can_be_given_name(word: str) -> bool:
    return word[0].isalpha() and not _OF_A_DATE.fullmatch(word)


@lru_cache(maxsize=4096)
def parse_name(text: str, dates: str = "") -> Name:
    reader = _NameReader()
    text = " ".join(text.split())
    if text[:1] == "[" and text.find("]") == len(text) - 1:  # supplied by the cataloguer
        text = text[1:-1]
    text = reader.name(text)
    life = parse_life(dates) or parse_life(", ".join(reader.dates))
    if NOBODY.fullmatch(fold(text).strip("[]() ")):
        return Name("", (), life, reader.attribution)
    return Name(text, _forms(text, bool(life)), life, reader.attribution)


def _forms(text: str, dated: bool) -> tuple[str, ...]:
    main, aside = _split_aside(text)
    forms = CALLED.split(main)
    surname, comma, given = main.partition(", ")
    if CALLED.match(aside):
        forms += CALLED.split(aside)
    elif comma and aside[:1] == given[:1] and "." in given:  # "Turner, J. M. W. (Joseph Mallord William)"
        forms = [f"{surname}, {aside}"]
    elif dated and " " in aside:  # another name, or a town: only dates can tell
        forms.append(aside)
    stripped = [form.strip(" ,") for form in forms]
    return tuple(filter(None, stripped))


def _split_aside(text: str) -> tuple[str, str]:
    """The name, and what follows it in brackets."""
    if text.endswith(")") and (found := _ASIDE.fullmatch(text)):
        return found[1], found[2]
    return text, ""
