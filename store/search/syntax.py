"""What people type in a search box, as a tree. Stray quotes and brackets are ignored."""

import re
import unicodedata
from dataclasses import dataclass

from ...base.errors import QueryError

MAX_LENGTH = 1000
_MAX_DEPTH = 10
_OPERATORS = {"AND": "&", "E": "&", "&&": "&", "OR": "|", "O": "|", "||": "|", "NOT": "-", "NON": "-"}
_TOKEN = re.compile(r'"[^"]*"|[()]|(?<![^\s(])[+-](?=[^\s+-])|[^\s()"]+')
_PATTERN = re.compile(r"(?:[^\W_]|[*?])+")
_QUOTES = str.maketrans("“”„«»", '"""""')


@dataclass(frozen=True)
class Words:
    """One word, which may have wildcards, or several that must stand together."""

    text: str
    quoted: bool = False


@dataclass(frozen=True)
class SearchGroup:
    """As in Lucene: all of `must` and none of `must_not`; one of `should` if there is no `must`."""

    must: tuple["Words | SearchGroup", ...] = ()
    should: tuple["Words | SearchGroup", ...] = ()
    must_not: tuple["Words | SearchGroup", ...] = ()


def sought(search: Words | SearchGroup) -> list[Words]:
    """The words that a match may have, as opposed to those that it must lack."""
    if isinstance(search, Words):
        return [search]
    return [words for item in (*search.must, *search.should) for words in sought(item)]


def wildcards(search: Words | SearchGroup) -> int:
    """How many patterns it has. As in text.py, one with a hyphen or the like in it is several."""
    if isinstance(search, Words):
        is_pattern = not search.quoted and any(sign in search.text.rstrip("?") for sign in "*?")
        return len(_PATTERN.findall(search.text)) if is_pattern else 0
    return sum(map(wildcards, (*search.must, *search.should, *search.must_not)))


def is_plain(search: Words | SearchGroup) -> bool:
    """Whether it only asks for all of some words."""
    return isinstance(search, Words) or (
        not search.should and not search.must_not and all(map(is_plain, search.must))
    )


def parse(text: str, *, every_word: bool) -> SearchGroup:
    """`every_word` says whether words with no operator between them mean AND or OR. AND binds tighter."""
    if len(text) > MAX_LENGTH:
        raise QueryError(f"The search text is longer than {MAX_LENGTH} characters. Shorten it.")
    tokens = _TOKEN.findall(unicodedata.normalize("NFC", text).translate(_QUOTES))
    tokens.reverse()
    return _group(tokens, every_word, 0)


def _group(tokens: list[str], every_word: bool, depth: int) -> SearchGroup:
    alternatives: list[list[tuple[str, Words | SearchGroup]]] = [[]]
    joint = sign = ""
    while tokens:
        token = tokens.pop()
        operator = _OPERATORS.get(token, token if token in "+-" else "")
        if token == ")" and depth:
            break
        if operator in ("&", "|"):
            joint = operator
        elif operator:
            sign = operator
        elif (item := _item(token, tokens, every_word, depth)) is not None:
            if alternatives[-1] and (joint == "|" or not (joint or every_word)):
                alternatives.append([])
            alternatives[-1].append((sign, item))
            joint = sign = ""
    return _combined(alternatives)


def _item(token: str, tokens: list[str], every_word: bool, depth: int) -> Words | SearchGroup | None:
    if token == "(":
        inner = _group(tokens, every_word, depth + 1) if depth < _MAX_DEPTH else SearchGroup()
        return inner if inner != SearchGroup() else None
    if not any(character.isalnum() for character in token):
        return None
    return Words(token.strip('"'), quoted=token[0] == '"')


def _combined(alternatives: list[list[tuple[str, Words | SearchGroup]]]) -> SearchGroup:
    groups = [
        SearchGroup(
            must=tuple(item for sign, item in items if sign != "-"),
            must_not=tuple(item for sign, item in items if sign == "-"),
        )
        for items in alternatives
    ]
    if len(groups) == 1:
        return groups[0]
    required = [len(items) == 1 and items[0][0] == "+" for items in alternatives]
    return SearchGroup(
        must=tuple(group for group, plus in zip(groups, required, strict=True) if plus),
        should=tuple(group for group, plus in zip(groups, required, strict=True) if group.must and not plus),
        must_not=tuple(item for group in groups if not group.must for item in group.must_not),
    )
