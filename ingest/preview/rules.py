"""Counting what each of the operator's rules withholds."""

from collections import Counter

from ...ontology.record import Value
from ...store.settings.withholding import Withholding
from ..mapping.withholding import Rules, RuleTarget
from ..sources.marks import WithheldCount


class RuleCounter:
    def __init__(self, source: str, withholding: Withholding) -> None:
        self._source = source
        self._record_rules = {
            name: Rules(Withholding(records={name: values})) for name, values in withholding.records.items()
        }
        self._field_rules = [RuleTarget(name) for name in withholding.fields]
        self._records = Counter[str]()
        self._values = Counter[str]()

    def add_withheld(self, values: tuple[Value, ...]) -> None:
        """A record counts for every rule that would withhold it alone."""
        for name, rule in self._record_rules.items():
            # Only the rule's own field, so that no mark is counted as the rule's doing.
            (target,) = rule.fields()
            tested = tuple(value._replace(private="") for value in values if target.holds(value))
            self._records[name] += rule.withholds_record(tested)

    def add_published(self, values: tuple[Value, ...]) -> None:
        for field in self._field_rules:
            self._values[field.name] += sum(map(field.holds, values))

    def counts(self) -> list[WithheldCount]:
        """A rule on records that matches none is listed too, since its value may be misspelt."""
        names = dict.fromkeys([*self._record_rules, *(+self._values)])
        advice = f"The rule is under [sources.{self._source}.withhold] in ordito.toml."
        return [
            WithheldCount("rule", name, self._records[name], self._values[name], advice) for name in names
        ]
