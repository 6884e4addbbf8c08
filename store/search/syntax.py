"""What people type in a search box, as a tree. Stray quotes and brackets are ignored."""

import re
import unicodedata
from dataclasses import dataclass

from ...base.errors import QueryError

MAX_LENGTH = 1000
_MAX_DEPTH = 10
_OPERATORS = {
    "AND": "&",
    "E": "&",
    "&&": "&",
    "OR": "|",
    "O": "|",
    "||": "|",
    "NOT": "-",
    "NON": "-",
    "+": "+",
    "-": "-",
}
_TOKEN = re.compile(r'"[^"]*"|[()]|(?<![^\s(])[+-](?=[^\s+-])|[^\s()"]+')
_PATTERN = re.compile(r"(?:[^\W_]|[*?])+")
_QUOTES = str.maketrans("“”„«»", '"""""')


@dataclass(frozen=True)
class Words:
    """One word, which may have wildcards, or several that must stand together."""

    text: str
    quoted: bool = False

    @property
    def pattern(self) -> str:
        """The text if it has wildcards, or else "". A final question mark is taken for punctuation."""
        text = self.text.rstrip("?")
        if not self.quoted and ("*" in text or "?" in text):
            return text
        return ""


@dataclass(frozen=True)
class SearchGroup:
    """As in Lucene: all of `must` and none of `must_not`; one of `should` if there is no `must`."""

    must: tuple["Words | SearchGroup", ...] = ()
    should: tuple["Words | SearchGroup", ...] = ()
    must_not: tuple["Words | SearchGroup", ...] = ()
    # If the words are a date, its first and last year. A record of those years matches without the words.
    years: tuple[int, int] | None = None


# Items that must hold together, each with its sign: "+", "-" or "".
_Alternative = list[tuple[str, Words | SearchGroup]]


def sought(search: Words | SearchGroup) -> list[Words]:
    """The words that a match may have, as opposed to those that it must lack."""
    if isinstance(search, Words):
        return [search]
    return [words for item in (*search.must, *search.should) for words in sought(item)]


def wildcards(search: Words | SearchGroup) -> int:
    """How many patterns it has. As in text.py, one with a hyphen or the like in it is several."""
    if isinstance(search, Words):
        return len(_PATTERN.findall(search.text)) if search.pattern else 0
    return sum(map(wildcards, (*search.must, *search.should, *search.must_not)))


def is_plain(search: Words | SearchGroup) -> bool:
    """Whether it only asks for all of some words."""
    return isinstance(search, Words) or (
        not search.should and not search.must_not and all(map(is_plain, search.must))
    )


def has_operators(text: str) -> bool:
    """Quotes and wildcards count as operators. Brackets alone change nothing."""
    return any(token in _OPERATORS or token[0] == '"' or Words(token).pattern for token in _tokens(text))


def parse(text: str, *, every_word: bool) -> SearchGroup:
    """`every_word` says whether words with no operator between them mean AND or OR. AND binds tighter."""
    tokens = _tokens(text)
    tokens.reverse()
    return _group(tokens, every_word, 0)


def _tokens(text: str) -> list[str]:
    if len(text) > MAX_LENGTH:
        raise QueryError(f"The search text is longer than {MAX_LENGTH} characters. Shorten it.")
    return _TOKEN.findall(unicodedata.normalize("NFC", text).translate(_QUOTES))


def _group(tokens: list[str], every_word: bool, depth: int) -> SearchGroup:
    """Takes tokens from the end of the list, up to the bracket that closes this group."""
    alternatives: list[_Alternative] = [[]]
    usual_joint = "&" if every_word else "|"
    joint, sign = usual_joint, ""
    while tokens:
        token = tokens.pop()
        if token == ")" and depth:
            break
        operator = _OPERATORS.get(token)
        if operator in ("&", "|"):
            joint = operator
        elif operator:
            sign = operator
        elif item := _item(token, tokens, every_word, depth):
            if joint == "|" and alternatives[-1]:
                alternatives.append([])
            alternatives[-1].append((sign, item))
            joint, sign = usual_joint, ""
    return _any_of(alternatives)


def _item(token: str, tokens: list[str], every_word: bool, depth: int) -> Words | SearchGroup | None:
    if token == "(":
        inner = _group(tokens, every_word, depth + 1) if depth < _MAX_DEPTH else SearchGroup()
        return inner if inner != SearchGroup() else None
    if not any(character.isalnum() for character in token):
        return None
    return Words(token.strip('"'), quoted=token[0] == '"')


def _all_of(items: _Alternative) -> SearchGroup:
    return SearchGroup(
        must=tuple(item for sign, item in items if sign != "-"),
        must_not=tuple(item for sign, item in items if sign == "-"),
    )


def _any_of(alternatives: list[_Alternative]) -> SearchGroup:
    """As in Lucene, a lone +word is required and a lone -word is forbidden, whatever else matches."""
    if len(alternatives) == 1:
        return _all_of(alternatives[0])
    must: list[SearchGroup] = []
    should: list[SearchGroup] = []
    must_not: list[Words | SearchGroup] = []
    for items in alternatives:
        group = _all_of(items)
        signs = [sign for sign, _ in items]
        if signs == ["+"]:
            must.append(group)
        elif group.must:
            should.append(group)
        else:
            must_not += group.must_not
    return SearchGroup(tuple(must), tuple(should), tuple(must_not))
