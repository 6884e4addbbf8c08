"""Variables, IRIs, literals and blank nodes, read into their canonical spelling."""

import re
from collections.abc import Mapping
from typing import NoReturn

import pyoxigraph

from ...ontology.namespaces import XSD
from .scanner import ParseError, Scanner
from .tree import TYPE

_ESCAPED = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))")
_CHARACTERS = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f", '"': '"', "'": "'", "\\": "\\"}
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.\-]*:")
_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\]')


def quote(text: str) -> str:
    """The plain literal of a text."""
    return f'"{text.translate(_ESCAPES)}"'


def unquote(literal: str) -> tuple[str, str]:
    """The text of a quoted literal, and what follows it: `@it`, `^^<…>` or nothing."""
    text, _, suffix = literal[1:].rpartition('"')
    return _unescape(text), suffix


def _unescape(text: str) -> str:
    return _ESCAPED.sub(_character, text) if "\\" in text else text


def _character(escape: re.Match[str]) -> str:
    if escape[3]:
        return _CHARACTERS.get(escape[3], escape[0])
    code = int(escape[1] or escape[2], 16)
    if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
        raise ValueError(f"{escape[0]} is not a character")
    return chr(code)


class TermReader(Scanner):
    def __init__(self, text: str, max_nesting: int, prefixes: Mapping[str, str], base: str | None) -> None:
        super().__init__(text, max_nesting)
        self.prefixes = dict(prefixes)
        self.base = base
        self.blank_labels: set[str] = set()
        self._spent_labels: set[str] = set()
        self._blanks = 0
        self.has_dotted_name = False

    def variable(self) -> str:
        if self.kind != "variable":
            self.expected("a variable")
        return "?" + self.advance()[1:]

    def at_iri(self) -> bool:
        """A name with an undeclared prefix is no IRI: it may be a keyword run into what follows."""
        return self.kind == "iri" or (self.kind == "name" and self.token.partition(":")[0] in self.prefixes)

    def iri(self) -> str:
        if not self.at_iri():
            self.expected("an IRI")
        if self.kind == "iri":
            return f"<{self.iri_reference()}>"
        prefix, _, local = self.advance().partition(":")
        # Oxigraph ends a name before its second dot.
        self.has_dotted_name |= local.count(".") > 1
        return "<" + self.prefixes[prefix] + local.replace("\\", "") + ">"

    def iri_reference(self) -> str:
        if self.kind != "iri":
            self.expected("an IRI in angle brackets")
        iri = self._unescaped(self.token[1:-1])
        if wrong := _NOT_IN_IRI.search(iri):
            raise ParseError(f"an IRI cannot hold {wrong[0]!r}; percent-encode it", self.start)
        if not _SCHEME.match(iri):
            iri = self._resolved(iri)
        self.advance()
        return iri

    def _resolved(self, relative: str) -> str:
        if self.base is None:
            raise ParseError(f"<{relative[:80]}> is a relative IRI, and there is no BASE", self.start)
        # Oxigraph resolves it, so that the guard and the engine cannot disagree about an address.
        try:
            turtle = f"<{relative}> a 1 ."
            (quad,) = pyoxigraph.parse(turtle, pyoxigraph.RdfFormat.TURTLE, base_iri=self.base)
        except (SyntaxError, ValueError):
            raise ParseError(f"<{relative[:80]}> is not a valid IRI under this BASE", self.start) from None
        return str(quad.subject)[1:-1]

    def _unescaped(self, text: str) -> str:
        try:
            return _unescape(text)
        except ValueError as error:
            raise ParseError(str(error), self.start) from None

    def variable_or_iri(self) -> str:
        return self.variable() if self.kind == "variable" else self.iri()

    def at_verb(self) -> bool:
        return self.kind == "variable" or self.at_iri() or self.at("a")

    def verb(self) -> str:
        if not self.at_verb():
            self.expected("a property")
        return TYPE if not self.at_iri() and self.take("a") else self.variable_or_iri()

    def string(self) -> str:
        if self.kind != "string":
            self.expected("a string")
        quotes = 3 if self.token[:3] in ('"""', "'''") else 1
        literal = quote(self._unescaped(self.token[quotes:-quotes]))
        self.advance()
        return literal

    def blank(self) -> str:
        """A new blank node. Those that the user labelled start with another letter."""
        self._blanks += 1
        return f"_:a{self._blanks}"

    def _labelled_blank(self) -> str:
        if self.token in self._spent_labels:
            raise ParseError(f"{self.token[:40]} is used across braces; use a variable instead", self.start)
        self.blank_labels.add(self.token)
        return "_:u" + self.advance()[2:]

    def end_blank_scope(self) -> None:
        self._spent_labels |= self.blank_labels
        self.blank_labels.clear()

    def simple_term(self) -> str | None:
        """A variable, IRI, literal, labelled blank node or triple term, if one starts here."""
        kind = self.kind
        if kind == "variable":
            return self.variable()
        if self.at("<<("):
            return self._triple_term()
        if self.at_iri():
            return self.iri()
        if kind == "string":
            text = self.string()
            if self.kind == "language":
                return text + self.advance().lower()
            return f"{text}^^{self.iri()}" if self.take("^^") else text
        if kind == "number":
            return self.advance()
        if kind == "blank":
            return self._labelled_blank()
        if self.token in ("+", "-"):
            return self._signed_number()
        return "true" if self.take_keyword("TRUE") else "false" if self.take_keyword("FALSE") else None

    def _signed_number(self) -> str:
        start = self.start
        self.advance()
        if self.kind != "number":
            self.expected("a number")
        datatype = "double" if "e" in self.token.lower() else "decimal" if "." in self.token else "integer"
        literal = f"{quote(self.text[start : self.end])}^^<{XSD}{datatype}>"
        self.advance()
        return literal

    def _triple_term(self) -> str:
        self.open("<<(")
        subject, predicate, value = self.plain_term(), self.verb(), self.plain_term()
        self.close(")>>")
        return f"<<( {subject} {predicate} {value} )>>"

    def plain_term(self) -> str:
        """A term that brings no triples with it."""
        if self.take("["):
            self.expect("]")
            return self.blank()
        return self.simple_term() or self.expected("a variable, an IRI or a literal")

    def expected(self, what: str) -> NoReturn:
        if self.kind == "name" and not self.at_iri():
            prefix = self.token.partition(":")[0][:40]
            raise ParseError(f"the prefix {prefix}: is not declared; add PREFIX {prefix}: <…>", self.start)
        super().expected(what)
