"""Leaves out `?thing a Class` when, in this snapshot, another pattern matches only things of that class."""

from ..syntax.tree import TYPE, Triple, is_iri, is_variable
from .context import Context, describe, name
from .estimates import Estimate
from .pipeline import Pipeline

# Finding that out takes a pass over both patterns, which only a query that reads them whole can afford.
_MANY_ROWS = 2000
_MOST_OF_IT = 0.25


def without_implied_classes(
    estimates: list[Estimate], pipeline: Pipeline, context: Context
) -> list[Estimate]:
    smallest = min([estimate.rows for estimate in estimates], default=0)
    if pipeline.streaming or not context.whole_store or smallest < _MANY_ROWS:
        return estimates
    catalogue = context.catalogue
    witnesses = [
        (triple.subject, str(triple.predicate))
        for estimate in estimates
        if isinstance(triple := estimate.element, Triple)
        and is_iri(triple.predicate)
        and triple.predicate != TYPE
        and catalogue.total(str(triple.predicate)) * _MOST_OF_IT <= smallest
    ]
    kept = []
    for estimate in estimates:
        test = estimate.element
        if isinstance(test, Triple) and _tests_class(test) and estimate.rows <= pipeline.room:
            predicates = [predicate for subject, predicate in witnesses if subject == test.subject]
            if reason := next((p for p in predicates if catalogue.only_on(p, test.object)), None):
                pipeline.notes.append(f"Left out {describe(test)}, as all that has {name(reason)} is one.")
                continue
        kept.append(estimate)
    return kept


def _tests_class(triple: Triple) -> bool:
    return (
        is_variable(triple.subject)
        and triple.predicate == TYPE
        and is_iri(triple.object)
        and not triple.graph
    )
