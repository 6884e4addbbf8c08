"""What the rules share while one query is planned."""

from dataclasses import dataclass, field

from ...ontology.namespaces import compact
from ..syntax.editing import FreshVariables
from ..syntax.tree import Element, Path, Select, Triple, Union, Values
from .catalogue import Catalogue


@dataclass(slots=True)
class Context:
    catalogue: Catalogue
    names: FreshVariables
    # The default graph is the union of all graphs, which is what the statistics describe.
    whole_store: bool
    room: float  # The rows that hash tables may hold in all.
    notes: list[str] = field(default_factory=list)


def describe(element: Element) -> str:
    """A pattern in a few words, for a note."""
    match element:
        case Triple(subject, predicate, value):
            return f"{name(subject)} {name(predicate)} {name(value)}"
        case Values(variables):
            return "VALUES " + " ".join(variables)
        case Select():
            return "a subquery"
        case Union():
            return "a UNION"
    return "a group"


def name(term: Path | str) -> str:
    if isinstance(term, str):
        short = compact(term[1:-1]) if term[0] == "<" else term
        return term if short == term[1:-1] else short
    parts = [name(part) for part in term.parts]
    if term.operator in "/|":
        return f"({term.operator.join(parts)})"
    return term.operator + "|".join(parts) if term.operator in "^!" else parts[0] + term.operator
