"""From a record's values to its part of the graph. docs/graph.md describes the result."""

from .mapper import Mapper
from .source import describe_source
from .withholding import check_withholding

__all__ = ["MAPPING_VERSION", "Mapper", "check_withholding", "describe_source"]

# Raise it when the same record would give another description: every site then maps its records again.
MAPPING_VERSION = 1
