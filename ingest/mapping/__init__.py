"""From a record's values to its part of the graph. docs/graph.md describes the result.

Read it in this order:

1. mapper.py: `Mapper.describe` withholds, maps each value, and puts the results together.
2. treatments.py: the profile says which kind of value each property takes.
3. values.py: the table that leads from a kind to the function that maps it.
4. mapped_value.py: what those functions write into.

To treat a property differently, change treatments.py. To add a kind, add a row in values.py.
"""

from .mapper import Mapper
from .source import describe_source
from .withholding import check_withholding

__all__ = ["MAPPING_VERSION", "Mapper", "check_withholding", "describe_source"]

# Raise it when the same record would give another description: every site then maps its records again.
MAPPING_VERSION = 3
