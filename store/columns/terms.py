"""How a term is stored in the columns, and its id."""

import re
from enum import IntEnum
from hashlib import md5
from typing import NamedTuple

from pyoxigraph import BlankNode, Literal, NamedNode

from ...ontology.namespaces import XSD

# In the order in which SPARQL sorts them.
BLANK, IRI, LITERAL = 1, 2, 3
# The same id in SQL, from the columns of `StoredTerm`. DuckDB's own hash differs between its versions.
ID_IN_SQL = "md5_number_lower(kind || lang || '^' || datatype || '^' || text)"


class TermType(IntEnum):
    """Finer than the kind: what a query can do with a term. Numbers are in the order of their promotion."""

    BLANK = 1
    IRI = 2
    STRING = 3
    TAGGED = 4
    INTEGER = 5
    DECIMAL = 6
    FLOAT = 7
    DOUBLE = 8
    BOOLEAN = 9
    # An xsd:dateTime in UTC and in whole seconds, so that its text sorts as its time does.
    MOMENT = 10
    # Any other literal, and any that is ill formed, infinite or huge.
    OTHER = 11


DATATYPES = {
    TermType.INTEGER: XSD + "integer",
    TermType.DECIMAL: XSD + "decimal",
    TermType.FLOAT: XSD + "float",
    TermType.DOUBLE: XSD + "double",
    TermType.BOOLEAN: XSD + "boolean",
    TermType.MOMENT: XSD + "dateTime",
}
_TYPES = {datatype: type for type, datatype in DATATYPES.items()}
_FRACTION = re.compile(r"-?[0-9]{1,18}(\.[0-9]{1,18})?")
_FORMS = {
    TermType.INTEGER: re.compile("-?[0-9]{1,18}"),
    TermType.DECIMAL: _FRACTION,
    TermType.FLOAT: _FRACTION,
    TermType.DOUBLE: _FRACTION,
    TermType.BOOLEAN: re.compile("true|false"),
    TermType.MOMENT: re.compile("[0-9]{4}-[01][0-9]-[0-3][0-9]T[0-2][0-9]:[0-5][0-9]:[0-5][0-9]Z"),
}


class StoredTerm(NamedTuple):
    kind: int
    text: str
    lang: str = ""
    # Empty for strings, with or without a language.
    datatype: str = ""

    @property
    def id(self) -> int:
        key = f"{self.kind}{self.lang}^{self.datatype}^{self.text}"
        return int.from_bytes(md5(key.encode(), usedforsecurity=False).digest()[8:], "little")

    @property
    def type(self) -> TermType:
        if not self.datatype:
            return TermType.TAGGED if self.lang else TermType(self.kind)
        type = _TYPES.get(self.datatype)
        return type if type and _FORMS[type].fullmatch(self.text) else TermType.OTHER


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
    return stored_term(term).id
