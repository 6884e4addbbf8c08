"""How a term is stored in the columns, and its id."""

from hashlib import md5
from typing import NamedTuple

from pyoxigraph import BlankNode, Literal, NamedNode

from ...ontology.namespaces import XSD

# In the order in which SPARQL sorts them.
BLANK, IRI, LITERAL = 1, 2, 3
# The same id in SQL, from the columns of `StoredTerm`. DuckDB's own hash differs between its versions.
ID_IN_SQL = "md5_number_lower(kind || lang || '^' || datatype || '^' || text)"


class StoredTerm(NamedTuple):
    kind: int
    text: str
    lang: str = ""
    # Empty for strings, with or without a language.
    datatype: str = ""


def stored_term(term: NamedNode | BlankNode | Literal) -> StoredTerm:
    if isinstance(term, NamedNode):
        return StoredTerm(IRI, term.value)
    if isinstance(term, BlankNode):
        return StoredTerm(BLANK, term.value)
    if term.language or term.datatype.value == XSD + "string":
        return StoredTerm(LITERAL, term.value, term.language or "")
    return StoredTerm(LITERAL, term.value, "", term.datatype.value)


def term_id(term: NamedNode | BlankNode | Literal) -> int:
    """A typed literal must be in Oxigraph's canonical form."""
    kind, text, lang, datatype = stored_term(term)
    digest = md5(f"{kind}{lang}^{datatype}^{text}".encode(), usedforsecurity=False).digest()
    return int.from_bytes(digest[8:], "little")
