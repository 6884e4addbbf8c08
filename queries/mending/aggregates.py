"""Aggregates that skip a missing value. In Oxigraph one missing value leaves the whole aggregate unbound."""

from dataclasses import replace

from ..syntax.aggregation import aggregates, with_aggregates
from ..syntax.scope import certain, mentioned
from ..syntax.terms import quote, unquote
from ..syntax.tree import Aggregate, Call, Expression, Operation, Select, is_variable
from .sorts import TermSort, is_uniform, sort_of
from .templates import expression

# They stand for a missing value, and lose to any other term in MIN and in MAX.
_HIGHEST = '"\\U0010FFFF\\U0010FFFF"'
_LOWEST = Call("BNODE", ('"0"',))


def with_mended_aggregates(select: Select) -> Select:
    found = [aggregate for aggregate in aggregates(select) if aggregate.argument != "*"]
    if not found:
        return select
    bound = certain(select.where)
    rows = Select(select.where, group_by=select.group_by)
    instead = {}
    for aggregate in found:
        optional = sorted(mentioned(aggregate.argument) - bound)
        mended = _AggregateMender(aggregate, optional, sort_of(aggregate.argument, rows)).mended()
        if mended != aggregate:
            instead[aggregate] = mended
    return with_aggregates(select, instead) if instead else select


class _AggregateMender:
    """A value is missing if there is none and one of the `optional` variables is unbound.

    If all are bound and there is still no value, that is a type error, and it is left to empty the aggregate.
    """

    def __init__(self, aggregate: Aggregate, optional: list[str], sort: TermSort) -> None:
        self._aggregate = aggregate
        self._value = aggregate.argument
        self._optional = optional
        self._sort = sort

    def mended(self) -> Expression:
        match self._aggregate.name:
            case "COUNT":
                return self._count()
            case "SUM":
                return self._over("SUM", self._or_else("0"))
            case "AVG" if self._optional:
                total = self._over("SUM", self._or_else("0"))
                return expression("IF(?count = 0, ?total, ?total / ?count)", total=total, count=self._count())
            case "MIN":
                return self._least()
            case "MAX":
                return self._greatest()
            case "GROUP_CONCAT":
                return self._concatenation()
        return self._aggregate

    def _over(self, name: str, argument: Expression) -> Aggregate:
        return replace(self._aggregate, name=name, argument=argument)

    def _or_else(self, filler: Expression, value: Expression | None = None) -> Expression:
        """The value, or something made from it, with a filler in the rows where it is missing."""
        value = value or self._value
        if not self._optional:
            return value
        if is_variable(value):
            return Call("COALESCE", (value, filler))
        tests = tuple(Call("BOUND", (variable,)) for variable in self._optional)
        all_bound = Operation(("&&",) * (len(tests) - 1), tests) if len(tests) > 1 else tests[0]
        template = "COALESCE(?value, IF(?all_bound, ?error, ?filler))"
        return expression(template, value=value, all_bound=all_bound, filler=filler)

    def _count(self) -> Expression:
        """The standard has COUNT skip errors too. Oxigraph does so for a lone variable."""
        if is_variable(self._value):
            return self._over("COUNT", self._value)
        present = expression("COALESCE(IF(isBlank(?value), 1, 1), 0)", value=self._value)
        if not self._aggregate.distinct:
            return Aggregate("SUM", present)
        template = "COUNT(DISTINCT COALESCE(?value, ?filler)) - COALESCE(MAX(1 - ?present), 0)"
        return expression(template, value=self._value, filler=_HIGHEST, present=present)

    def _least(self) -> Expression:
        least: Expression = self._over("MIN", self._or_else(_HIGHEST))
        if not is_uniform(self._sort):
            # Numbers come before other literals, however they are spelled.
            number = expression("MIN(COALESCE(?value * 1, ?filler))", value=self._value, filler=_HIGHEST)
            template = "IF(isLiteral(?least) && isNumeric(?number), ?number, ?least)"
            least = expression(template, least=least, number=number)
        return self._unless(_HIGHEST, least)

    def _greatest(self) -> Expression:
        greatest: Expression = self._over("MAX", self._or_else(_LOWEST))
        if not is_uniform(self._sort):
            template = "MAX(COALESCE(IF(isNumeric(?value), ?filler, ?value), ?filler))"
            other = expression(template, value=self._value, filler="<a:>")
            template = "IF(isLiteral(?greatest) && isLiteral(?other), ?other, ?greatest)"
            greatest = expression(template, greatest=greatest, other=other)
        return self._unless(_LOWEST, greatest)

    def _unless(self, filler: Expression, result: Expression) -> Expression:
        if not self._optional:
            return result
        return expression("IF(sameTerm(?result, ?filler), ?error, ?result)", result=result, filler=filler)

    def _concatenation(self) -> Expression:
        """Oxigraph joins only strings, and keeps a language tag that they share."""
        if self._optional:
            return self._concatenation_with_gaps()
        text = self._value
        if self._sort not in TermSort.TEXT:
            # CONCAT keeps a language tag, by which DISTINCT tells two texts apart.
            text = expression("COALESCE(CONCAT(?value), STR(?value))", value=self._value)
        return Call("STR", (self._over("GROUP_CONCAT", text),))

    def _concatenation_with_gaps(self) -> Expression:
        """Each value brings its own separator, so a missing one leaves no trace. The first is cut off."""
        separator = unquote(self._aggregate.separator or '" "')[0]
        piece = expression("CONCAT(?separator, STR(?value))", separator=quote(separator), value=self._value)
        if self._aggregate.distinct:
            piece = expression(
                "COALESCE(STRLANG(?piece, LANG(?value)), ?piece)", piece=piece, value=self._value
            )
        joined = Aggregate("GROUP_CONCAT", self._or_else('""', piece), self._aggregate.distinct, '""')
        return expression("SUBSTR(STR(?joined), ?start)", joined=joined, start=str(len(separator) + 1))
