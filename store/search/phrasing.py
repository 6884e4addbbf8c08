"""What a visitor means by the words in the box. `text:query` takes its words as they are."""

import re
from dataclasses import replace
from functools import lru_cache

from ...base.text import fold_words
from .small_words import SMALL_WORDS
from .syntax import SearchGroup, Words, parse
from .times import leading_date

_Item = Words | SearchGroup

_APOSTROPHE = "['’‘`´ʼ]"
_ELISION = re.compile(rf"^(?:l|d|un|gl|[dns]?[aeu]ll|coll|degl|agl){_APOSTROPHE}(?=\w)", re.I)
_POSSESSIVE = re.compile(rf"(?<=[^\W\d]){_APOSTROPHE}s\W*$", re.I)
# "S.Vitale" and "Sant'Ambrogio".
_JOINED_SAINT = re.compile(rf"(s\.|ss\.|st\.|sant{_APOSTROPHE})([^\W\d_]{{3,}}.*)", re.I)
_SAINTS = ("san", "sant", "santo", "santa", "santi", "saint", "saints")
_SAINTS_IN_SHORT = ("s", "ss", "st", "sts", "sta", "s ta", "s to")
# A phrase in quotes is matched first, so that what is in it stays as it is.
_LOWER_CASE_OR = re.compile(r'("[^"]*"|[“«„][^”»]*[”»])|(?<=\S)\s+(?:or|o|oppure)\s+(?=\S)')
_SPACED_RANGE = re.compile(r"(?<=\d{3}) - (?=\d{2})")


def without_dashes(text: str) -> str:
    """The hyphens of "1500 - 1550" and "Ultima Cena - Leonardo" do not mean NOT."""
    return _SPACED_RANGE.sub("-", text).replace(" - ", " ")


@lru_cache(maxsize=1024)
def understand(text: str, *, dates: bool = True) -> SearchGroup:
    """With `dates`, words that are a date also find the records of those years."""
    parse(text, every_word=True)  # Refuses a text that is too long, before anything else reads it.
    text = _LOWER_CASE_OR.sub(lambda found: found[1] or " O ", without_dashes(text))
    return _group(parse(text, every_word=True), dates)


def bare_word(text: str) -> str:
    """Without the article of "l'ultima", or the ending of "Michelangelo's"."""
    return _POSSESSIVE.sub("", _ELISION.sub("", text))


def _group(group: SearchGroup, dates: bool) -> SearchGroup:
    must = [part for item in group.must for part in _parts(item, dates)]
    if dates:
        must = _with_dates(must)
    should = [part for item in group.should for part in _parts(item, dates)]
    must_not = [_bare(item) for item in group.must_not]
    return SearchGroup(_without_small_words(_with_saints(must)), tuple(should), tuple(must_not))


def _loose_text(item: _Item) -> str:
    """The word, if it was typed without quotes or wildcards, or else ""."""
    if isinstance(item, Words) and not item.quoted and not item.pattern:
        return item.text
    return ""


def _bare(item: _Item) -> _Item:
    if isinstance(item, Words) and not item.quoted:
        return replace(item, text=bare_word(item.text))
    return item


def _parts(item: _Item, dates: bool) -> list[_Item]:
    if isinstance(item, SearchGroup):
        return [_group(item, dates)]
    item = _bare(item)
    if joined := _JOINED_SAINT.fullmatch(_loose_text(item)):
        return [Words(joined[1]), Words(joined[2])]
    return [item]


def _with_dates(items: list[_Item]) -> list[_Item]:
    texts = [_loose_text(item) for item in items]
    read: list[_Item] = []
    position = 0
    while position < len(items):
        length, years = leading_date(texts[position:])
        if years:
            written = _without_small_words(items[position : position + length])
            read.append(SearchGroup(must=written, years=years))
            position += length
        else:
            read.append(items[position])
            position += 1
    return read


def _with_saints(items: list[_Item]) -> list[_Item]:
    read = list(items)
    for position, item in enumerate(items[:-1]):
        title, name = fold_words(_loose_text(item)), fold_words(_loose_text(items[position + 1]))
        if name and title in (*_SAINTS, *_SAINTS_IN_SHORT):
            read[position] = _any_saint(title, name)
    return read


def _any_saint(title: str, name: str) -> SearchGroup:
    """A short form must stand just before the name, since "st" is also a street, and "s" ends "Mary's"."""
    spellings = [*_SAINTS, *(f"{short} {name}" for short in _SAINTS_IN_SHORT)]
    if title not in spellings and title != "s":
        spellings.append(title)
    return SearchGroup(should=tuple(Words(one, quoted=True) for one in spellings))


def _without_small_words(items: list[_Item]) -> tuple[_Item, ...]:
    """They stay if there is nothing else to look for."""
    kept = [item for item in items if fold_words(_loose_text(item)) not in SMALL_WORDS]
    return tuple(kept or items)
