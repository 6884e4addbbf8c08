"""Counting what a provider's own system marks as private."""

from collections import Counter
from dataclasses import dataclass

import orjson

from ...ontology.private_columns import may_mark, row_mark
from ...ontology.record import WHOLE_RECORD, Value
from ...store.settings.withholding import Withholding
from ..mapping.withholding import Rules


@dataclass(frozen=True, slots=True)
class WithheldCount:
    """What one mark or rule keeps from the public."""

    # "mark" or "rule".
    by: str
    # The mark, or the field that the rule names. Never a rule's values, which say what it hides.
    name: str
    # Whole records, and single values of the other records.
    records: int
    values: int
    advice: str


class MarkCounter:
    def __init__(self, source: str, withholding: Withholding) -> None:
        self._source = source
        self._rules = Rules(Withholding(release=withholding.release))
        self._records = Counter[str]()
        self._values = Counter[str]()
        self._releasable: set[str] = set()
        # Marks on values that have no property.
        self._for_good: set[str] = set()

    def add(self, values: tuple[Value, ...]) -> None:
        if not self._rules.apply_to(values):
            return
        marked = [value for value in values if value.private or may_mark(value.origin)]
        on_record = {_record_mark(value) for value in marked if self._rules.withholds_record((value,))}
        if on_record:
            self._records.update(on_record)
            self._releasable.update(on_record)
            return
        for value in marked:
            self._add_value(value)

    def _add_value(self, value: Value) -> None:
        for mark in self._rules.private_marks((value,)):
            self._values[mark] += 1
            if value.property:
                self._releasable.add(mark)
            else:
                self._for_good.add(mark)

    def counts(self) -> list[WithheldCount]:
        return [
            WithheldCount("mark", mark, self._records[mark], self._values[mark], self._advice(mark))
            for mark in sorted(self._releasable | self._for_good)
        ]

    def _advice(self, mark: str) -> str:
        if mark not in self._releasable:
            return "These values map to no property, and can never be released."
        advice = (
            f"To publish them, put release = [{orjson.dumps(mark).decode()}] "
            f"under [sources.{self._source}.withhold] in ordito.toml."
        )
        if mark in self._for_good:
            advice += " Those that map to no property can never be released."
        return advice


def _record_mark(value: Value) -> str:
    if value.scheme == WHOLE_RECORD:
        return value.private
    return row_mark(value.origin, value.text)
