"""From an expression to its value."""

from collections.abc import Callable, Iterator, Mapping

from ...store.columns.terms import TermType
from ..syntax.tree import Call, Exists, Expression, Operation
from .comparisons import compared, equal, is_among, truth
from .constants import constant, is_constant, plain_text
from .functions import FUNCTIONS, boolean
from .numbers import arithmetic
from .sql import NotTranslated, all_of, any_of, negation
from .strings import matches, replaced
from .values import UNBOUND, SqlValue, choice, computed


class ExpressionTranslator:
    """`exists` gives the condition of an EXISTS, where one may stand."""

    def __init__(
        self, variables: Mapping[str, SqlValue], exists: Callable[[Exists], str] | None = None
    ) -> None:
        self._variables = variables
        self._exists = exists

    def condition(self, expression: Expression) -> str:
        return truth(self.value(expression))

    def value(self, expression: Expression) -> SqlValue:
        match expression:
            case str() if is_constant(expression):
                return constant(expression)
            case str():
                return self._variables.get(expression, UNBOUND)
            case Operation():
                return self._operation(expression)
            case Call():
                return self._call(expression)
            case Exists() if self._exists:
                return computed(TermType.BOOLEAN, self._exists(expression), certain=True)
            case Exists():
                raise NotTranslated("has an EXISTS that looks at variables from two levels")
        raise NotTranslated("has an aggregate outside SELECT, HAVING and ORDER BY")

    def _operation(self, operation: Operation) -> SqlValue:
        operators, operands = operation.operators, operation.operands
        # SQL's three-valued logic is that of SPARQL, with NULL for an error.
        if operators[0] == "&&":
            return boolean(all_of(map(self.condition, operands)))
        if operators[0] == "||":
            return boolean(any_of(map(self.condition, operands)))
        result = self.value(operands[0])
        if operators[0] not in "+-*/":
            return boolean(self._comparison(result, operation))
        for operator, operand in zip(operators, operands[1:], strict=True):
            result = arithmetic(result, operator, self.value(operand))
        return result

    def _comparison(self, left: SqlValue, operation: Operation) -> str:
        if len(operation.operators) > 1:
            raise NotTranslated("chains comparisons")
        operator, right = operation.operators[0], operation.operands[1]
        if operator.endswith("IN") and isinstance(right, Call):
            found = is_among(left, [self.value(member) for member in right.arguments])
        elif operator in ("=", "!="):
            found = equal(left, self.value(right))
        else:
            found = compared(left, operator, self.value(right))
        return negation(found) if operator in ("!=", "NOT IN") else found

    def _call(self, call: Call) -> SqlValue:
        name, arguments = call.name, call.arguments
        if name == "!":
            return boolean(negation(self.condition(arguments[0])))
        if name == "IF":
            return self._if(*arguments)
        if name == "REGEX":
            pattern, flags, *_ = *_spelled_out(arguments[1:]), ""
            return matches(self.value(arguments[0]), pattern, flags)
        if name == "REPLACE":
            pattern, replacement, flags, *_ = *_spelled_out(arguments[1:]), ""
            return replaced(self.value(arguments[0]), pattern, replacement, flags)
        if name not in FUNCTIONS or (name.startswith("<") and len(arguments) != 1):
            raise NotTranslated(f"calls {name}")
        return FUNCTIONS[name](*map(self.value, arguments))

    def _if(self, test: Expression, then: Expression, otherwise: Expression) -> SqlValue:
        condition = self.condition(test)
        return choice((condition, self.value(then)), (negation(condition), self.value(otherwise)))


def _spelled_out(arguments: tuple[Expression, ...]) -> Iterator[str]:
    for argument in arguments:
        text = plain_text(argument)
        if text is None:
            raise NotTranslated("computes a regular expression")
        yield text


def conjuncts(expression: Expression) -> list[Expression]:
    """The parts that a FILTER can test one by one."""
    if isinstance(expression, Operation) and expression.operators[0] == "&&":
        return [part for operand in expression.operands for part in conjuncts(operand)]
    return [expression]
