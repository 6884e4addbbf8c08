"""What withholding must know of a row beyond its cells, and word of the rows that are marked private."""

from collections import Counter
from collections.abc import Iterator
from itertools import compress
from operator import not_

from ....ontology.namespaces import split
from ....ontology.private_columns import FALSE_IF_EMPTY, may_mark, row_mark
from ....ontology.record import Notice, Value, private_record
from ....ontology.table_header import enclosing_paths, fingerprint, header_value
from .rows import Table


class RowPrivacy:
    def __init__(self, table: Table, own_properties: set[str]) -> None:
        names = table.names()
        self._where = table.where
        self._table = table.short_name()
        self._fingerprints = list(map(fingerprint, names))
        # A rule may also name a group of columns, or the property that a mapping gives to one.
        other_names = {path for name in names for path in enclosing_paths(name)}
        other_names.update(own_properties, (split(iri)[1] for iri in own_properties))
        self._in_every_row = "".join(map(fingerprint, sorted(other_names)))
        self._flags = [(index, name) for index, name in enumerate(names) if may_mark(name)]
        self._marked: Counter[str] = Counter()

    def values(self, cells: list[str]) -> list[Value]:
        values = []
        for index, name in self._flags:
            if name == FALSE_IF_EMPTY and not cells[index]:
                values.append(private_record(name))
                self._marked[name] += 1
            elif mark := row_mark(name, cells[index]):
                self._marked[mark] += 1
        empty = "".join(compress(self._fingerprints, map(not_, cells)))
        values.append(header_value(self._table, empty + self._in_every_row))
        return values

    def notices(self) -> Iterator[Notice]:
        for mark, count in self._marked.items():
            message = (
                f'rows marked as not public by "{mark}": {count:,}. They are withheld, unless the '
                f'source\'s withholding rules have release = ["{mark}"].'
            )
            yield Notice("private rows", self._where, message)
