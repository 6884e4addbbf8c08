"""Expressions: operators, functions, aggregates and EXISTS."""

from abc import ABC, abstractmethod

from .scanner import ParseError, keywords
from .tree import Aggregate, Call, Exists, Expression, Group, Operation
from .triples import TripleReader

_AGGREGATES = "COUNT SUM MIN MAX AVG SAMPLE GROUP_CONCAT"
_FUNCTIONS = {
    (0,): "RAND NOW UUID STRUUID",
    (0, 1): "BNODE",
    (1,): """STR LANG LANGDIR DATATYPE BOUND IRI URI ABS CEIL FLOOR ROUND STRLEN UCASE LCASE ENCODE_FOR_URI
        YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ MD5 SHA1 SHA256 SHA384 SHA512 ISIRI ISURI ISBLANK
        ISLITERAL ISNUMERIC HASLANG HASLANGDIR SUBJECT PREDICATE OBJECT ISTRIPLE""",
    (2,): "LANGMATCHES CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER STRLANG STRDT SAMETERM ADJUST",
    (2, 3): "SUBSTR REGEX",
    (3,): "IF STRLANGDIR TRIPLE",
    (3, 4): "REPLACE",
}
_ARITY = {name: counts for counts, names in _FUNCTIONS.items() for name in names.split()}
_BUILT_IN = keywords(" ".join([_AGGREGATES, *_ARITY, "CONCAT COALESCE EXISTS NOT"]))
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
        operators: list[str] = []
        # Matched on the text, not the token: here `<?b&&?c>` is two comparisons and no IRI.
        while operator := self.take_any(_INFIX):
            if operators and operators[-1].endswith("IN") and operator not in ("&&", "||"):
                raise ParseError("only && or || may follow the list after IN", self.start)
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
        if name in _AGGREGATES.split():
            return self._aggregate(name)
        arguments = self._arguments()
        if name in _ARITY and len(arguments) not in _ARITY[name]:
            counts = " or ".join(map(str, _ARITY[name]))
            raise ParseError(f"the number of arguments of {name} is {counts}, not {len(arguments)}", start)
        return Call(name, arguments)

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
