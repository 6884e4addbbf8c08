"""Tokens, cut where Oxigraph cuts them.

Oxigraph has no separate lexer: a keyword needs no space after it, and `<` is an operator wherever one may
stand. So tokens are read one at a time, and the parser may take just the start of one.
"""

import re
from typing import NoReturn

_LETTER = (
    "A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd"
)
_START = _LETTER + "_0-9"
_INNER = _START + "\u00b7\u0300-\u036f\u203f\u2040"
_NAME_REST = rf"[{_INNER}\-]*+(?:\.++[{_INNER}\-]++)*+"
_LOCAL_ESCAPE = r"%[0-9A-Fa-f]{2}|\\[_~.\-!$&'()*+,;=/?\#@%]"
_LOCAL_RUN = rf"(?:[{_INNER}:\-]++|{_LOCAL_ESCAPE})"
_ESCAPE = r"""\\(?:[tbnrf"'\\]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8})"""

# Possessive quantifiers make each rule as greedy as Oxigraph's, and linear.
_TOKEN = re.compile(
    rf"""(?:[ \t\r\n]++|\#[^\r\n]*+)*+(?:
      (?P<variable>[?$][{_START}][{_INNER}]*+)
    | (?P<name>(?:[{_LETTER}]{_NAME_REST})?+:
        (?:(?:[{_START}:]|{_LOCAL_ESCAPE}){_LOCAL_RUN}*+(?:\.++{_LOCAL_RUN}++)*+)?+)
    | (?P<word>[{_LETTER}][{_START}]*+)
    | (?P<iri><[^<>\x00-\x20]*+>)
    | (?P<number>(?:[0-9]++\.[0-9]*+|\.[0-9]++|[0-9]++)[eE][+-]?[0-9]++|[0-9]*+\.[0-9]++|[0-9]++)
    | (?P<string>'{{3}}(?:'{{0,2}}+(?:[^'\\]++|{_ESCAPE}))*+'{{3}}
        | "{{3}}(?:"{{0,2}}+(?:[^"\\]++|{_ESCAPE}))*+"{{3}}
        | '(?:[^'\\\r\n]++|{_ESCAPE})*+' | "(?:[^"\\\r\n]++|{_ESCAPE})*+")
    | (?P<blank>_:[{_START}]{_NAME_REST})
    | (?P<language>@[A-Za-z]++(?:-[A-Za-z0-9]++)*+(?:--[A-Za-z]++)?+)
    | (?P<sign>\^\^|&&|\|\||[!<>]=|.)
    | (?P<end>\Z))""",
    re.VERBOSE | re.DOTALL,
)
# Taking keywords off the front of an endless word would rescan the rest of it each time.
_MOST_RESCANNED = 2_000_000


class ParseError(Exception):
    def __init__(self, problem: str, position: int) -> None:
        super().__init__(problem)
        self.position = position


class NestingError(ParseError):
    """The text is too deep or too dense to be read safely."""


class UpdateError(ParseError):
    """The text is an update, not a query."""


class Scanner:
    """The current token is `token`, of the `kind` named in the pattern above; it starts at `start`."""

    def __init__(self, text: str, max_nesting: int) -> None:
        self.text = text
        self.kind = self.token = ""
        self.start = self.end = 0
        self._max_nesting = max_nesting
        self._depth = 0
        self._rescanned = 0
        self.advance()

    def advance(self) -> str:
        """Moves on, and returns the token that was current."""
        passed = self.token
        found = _TOKEN.match(self.text, self.end)
        assert found is not None  # Any character is at least a sign.
        self.kind = kind = found.lastgroup or ""
        self.token = found[kind]
        self.start, self.end = found.span(kind)
        return passed

    def skip(self, length: int) -> None:
        """Moves on by so many characters, whatever the length of the token."""
        if self.start + length < self.end:
            self._rescanned += self.end - self.start
            if self._rescanned > _MOST_RESCANNED:
                raise NestingError("too many words are run together; put spaces between them", self.start)
        self.end = self.start + length
        self.advance()

    def at(self, characters: str) -> bool:
        return self.text.startswith(characters, self.start)

    def take(self, characters: str) -> bool:
        if self.text.startswith(characters, self.start):
            self.skip(len(characters))
            return True
        return False

    def take_keyword(self, keyword: str) -> bool:
        found = self.token[: len(keyword)]
        if found.upper() == keyword and found.isascii():
            self.skip(len(keyword))
            return True
        return False

    def take_any(self, keywords: re.Pattern[str]) -> str:
        """Takes the keyword that the pattern finds here, and returns it in capitals; or nothing."""
        found = keywords.match(self.text, self.start)
        if not found:
            return ""
        self.skip(len(found[0]))
        return found[0].upper()

    def expect(self, characters: str) -> None:
        if not self.take(characters):
            self.expected(f"'{characters}'")

    def expect_keyword(self, keyword: str) -> None:
        if not self.take_keyword(keyword):
            self.expected(keyword)

    def open(self, bracket: str) -> None:
        self._depth += 1
        if self._depth > self._max_nesting:
            raise NestingError(f"it is nested more than {self._max_nesting} deep", self.start)
        self.expect(bracket)

    def leave(self) -> None:
        self._depth -= 1

    def close(self, bracket: str) -> None:
        self.leave()
        self.expect(bracket)

    def expected(self, what: str) -> NoReturn:
        if self.kind == "end":
            found = "the end of the query"
        elif self.token in ("'", '"'):
            found = "a string that is not closed on its line, or has a wrong \\ escape"
        elif self.token == "<":
            found = "'<' (an IRI ends with '>' and has no spaces)"
        else:
            found = repr(self.token[:40])
        raise ParseError(f"expected {what}, found {found}", self.start)


def keywords(words: str) -> re.Pattern[str]:
    """A pattern for `take_any`: the longest of the words, in any letter case."""
    longest_first = sorted(words.split(), key=lambda word: -len(word))
    return re.compile("|".join(map(re.escape, longest_first)), re.IGNORECASE | re.ASCII)
