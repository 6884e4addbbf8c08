"""Expressions. Oxigraph itself checks the number of a function's arguments."""

from abc import ABC, abstractmethod

from .scanner import keywords
from .tree import Aggregate, Call, Exists, Expression, Group, Operation
from .triples import TripleReader

_AGGREGATES = "COUNT SUM MIN MAX AVG SAMPLE GROUP_CONCAT"
_BUILT_IN = keywords(
    _AGGREGATES
    + """ EXISTS NOT STR LANG LANGMATCHES LANGDIR DATATYPE BOUND IRI URI BNODE RAND ABS CEIL FLOOR ROUND
    CONCAT SUBSTR STRLEN REPLACE UCASE LCASE ENCODE_FOR_URI CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER
    YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ NOW UUID STRUUID MD5 SHA1 SHA256 SHA384 SHA512 COALESCE
    IF STRLANG STRLANGDIR STRDT SAMETERM ISIRI ISURI ISBLANK ISLITERAL ISNUMERIC HASLANG HASLANGDIR REGEX
    TRIPLE SUBJECT PREDICATE OBJECT ISTRIPLE ADJUST"""
)
_INFIX = keywords("|| && = != <= >= < > + - * / IN NOT")
# Loosest first.
_PRECEDENCE = (("||",), ("&&",), ("=", "!=", "<", "<=", ">", ">=", "IN", "NOT IN"), ("+", "-"), ("*", "/"))
_LEVEL = {operator: level for level, operators in enumerate(_PRECEDENCE) for operator in operators}


class ExpressionReader(TripleReader, ABC):
    @abstractmethod
    def group(self) -> Group:
        """The pattern after EXISTS."""

    def expression(self) -> Expression:
        operands = [self._unary()]
        operators = []
        # Matched on the text, not the token: here `<?b&&?c>` is two comparisons and no IRI.
        while operator := self.take_any(_INFIX):
            if operator == "NOT":
                self.expect_keyword("IN")
                operator = "NOT IN"
            operators.append(operator)
            operands.append(Call("", self._arguments()) if operator.endswith("IN") else self._unary())
        return _by_precedence(operators, operands)

    def bracketed(self) -> Expression:
        self.open("(")
        inner = self.expression()
        self.close(")")
        return inner

    def at_constraint(self) -> bool:
        return self.token == "(" or self.at_iri() or bool(_BUILT_IN.match(self.text, self.start))

    def constraint(self) -> Expression:
        """What may follow FILTER or HAVING: brackets, or a call."""
        if self.token == "(":
            return self.bracketed()
        if self.at_iri():
            return Call(self.iri(), self._arguments())
        return self._built_in("'(' or a function")

    def _unary(self) -> Expression:
        if self.token == "!":
            self.open("!")  # Each one is a level of Oxigraph's stack, like a bracket.
            negated = Call("!", (self._unary(),))
            self.leave()
            return negated
        if self.token in ("+", "-"):
            return Call(self.advance(), (self._primary(),))
        return self._primary()

    def _primary(self) -> Expression:
        if self.token == "(":
            return self.bracketed()
        if self.at_iri():
            iri = self.iri()
            return Call(iri, self._arguments()) if self.token == "(" else iri
        return (self.kind != "blank" and self.simple_term()) or self._built_in("an expression")

    def _built_in(self, wanted: str) -> Expression:
        word, start = self.token, self.start
        name = self.take_any(_BUILT_IN) or self.expected(wanted)
        if name == "NOT":
            self.expect_keyword("EXISTS")
        if name in ("NOT", "EXISTS"):
            return Exists(self.group(), negated=name == "NOT")
        if len(word) > len(name):  # Only the start of the word is a function's name.
            self.start = start
            self.skip(0)
            self.expected(wanted)
        return self._aggregate(name) if name in _AGGREGATES.split() else Call(name, self._arguments())

    def _aggregate(self, name: str) -> Aggregate:
        self.open("(")
        distinct = not self.at_iri() and self.take_keyword("DISTINCT")
        argument = "*" if self.take("*") else self.expression()
        separator = None
        if self.take(";"):
            self.expect_keyword("SEPARATOR")
            self.expect("=")
            separator = self.string()
        self.close(")")
        return Aggregate(name, argument, distinct, separator)

    def _arguments(self) -> tuple[Expression, ...]:
        self.open("(")
        arguments = [] if self.token == ")" else [self.expression()]
        while self.take(","):
            arguments.append(self.expression())
        self.close(")")
        return tuple(arguments)


def _by_precedence(operators: list[str], operands: list[Expression]) -> Expression:
    if not operators:
        return operands[0]
    loosest = min(_LEVEL[operator] for operator in operators)
    cuts = [at for at, operator in enumerate(operators) if _LEVEL[operator] == loosest]
    spans = zip([0, *(cut + 1 for cut in cuts)], [*cuts, len(operators)], strict=True)
    return Operation(
        tuple(operators[cut] for cut in cuts),
        tuple([_by_precedence(operators[start:end], operands[start : end + 1]) for start, end in spans]),
    )
