"""The terms that a query spells out."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import Any

from pyoxigraph import Store

from ...ontology.namespaces import XSD
from ...store.columns.terms import IRI, LITERAL, StoredTerm, TermType, stored_term
from ..syntax.terms import unquote
from ..syntax.tree import is_iri
from . import lexical
from .sql import NotTranslated, parameter
from .values import SqlValue, TermPart

_CANONICAL_INTEGER = re.compile("0|[1-9][0-9]{0,17}")


def is_constant(term: str) -> bool:
    """A blank node in a pattern is a variable."""
    return term[0] not in "?_"


def read_terms(spellings: Iterable[str]) -> dict[str, StoredTerm]:
    """Each term as the columns would hold it."""
    terms = {spelling: _untyped(spelling) for spelling in spellings}
    typed = [spelling for spelling, term in terms.items() if term is None]
    if typed:
        # Oxigraph turns "01" into "1", in a query as in the store.
        rows = " ".join(f"({at} {spelling})" for at, spelling in enumerate(typed))
        solutions: Any = Store().query(f"SELECT ?at ?term {{ VALUES (?at ?term) {{ {rows} }} }}")
        terms.update({typed[int(at.value)]: stored_term(term) for at, term in solutions})
    return {spelling: term for spelling, term in terms.items() if term}


def _untyped(spelling: str) -> StoredTerm | None:
    if is_iri(spelling):
        return StoredTerm(IRI, spelling[1:-1])
    if spelling.startswith("<<"):
        raise NotTranslated("has a triple term")
    if _CANONICAL_INTEGER.fullmatch(spelling):
        return StoredTerm(LITERAL, spelling, "", XSD + "integer")
    if not spelling.startswith('"'):
        return None
    text, suffix = unquote(spelling)
    if suffix.startswith("^^"):
        return None
    if "--" in suffix:
        raise NotTranslated("has a text with a direction")
    return StoredTerm(LITERAL, text, suffix[1:])


@lru_cache(1000)
def read_term(spelling: str) -> StoredTerm:
    return read_terms([spelling])[spelling]


def constant(spelling: str) -> SqlValue:
    term = read_term(spelling)

    def read(part: TermPart) -> str:
        if part is TermPart.ID:
            return f"{term.id}::UBIGINT"
        if part is TermPart.INTEGER:
            return f"({int(term.text)})::BIGINT"
        if part is TermPart.DECIMAL:
            return f"({f'{Decimal(term.text):.18f}'.replace('.', '')})::HUGEINT"
        if part in (TermPart.TEXT, TermPart.LANG, TermPart.DATATYPE):
            return parameter(getattr(term, part.value))
        return lexical.value_of(term.type, parameter(term.text))

    return SqlValue(frozenset({term.type}), read, certain=True, has_id=True)


def plain_text(expression: object) -> str | None:
    """The text of a string that is spelled out and has no language."""
    if isinstance(expression, str) and expression.startswith('"'):
        term = read_term(expression)
        if term.type is TermType.STRING:
            return term.text
    return None
