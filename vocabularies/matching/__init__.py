"""Links names, terms and identifiers to the concepts of the loaded vocabularies."""

from .linker import Linker, decision_value

__all__ = ["Linker", "decision_value"]
