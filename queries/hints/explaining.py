"""From a query and its result to the hints."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pyoxigraph import Literal, NamedNode

from ...base.errors import OrditoError
from ...ontology.namespaces import PREFIXES
from ...store.snapshot.reading import Snapshot
from ..running.formats import BY_SUFFIX
from ..running.messages import QueryJob, QueryOutcome
from ..syntax.parser import parse
from ..syntax.tree import TYPE, Aggregate, Bind, Call, Query, Triple, is_iri, walk
from . import joins, names, values
from .emptiness import LONGEST_EMPTY, Emptiness, emptiness
from .looking import Lookout, OutOfHintTime, node_of, nodes_of
from .patterns import Needs, needs_of, steps

SECONDS = 0.5
_MOST_HINTS = 5
_MOST_CHOICES = 20


def with_hints(outcome: QueryOutcome, job: QueryJob, snapshot: Snapshot) -> QueryOutcome:
    """For an outcome that holds the whole of its result."""
    if len(outcome.rest) > LONGEST_EMPTY:
        return outcome
    hints: dict[str, None] = {}
    # The result is right whatever happens here, so it is never lost for the sake of a hint.
    with suppress(OutOfHintTime, OrditoError, OSError, RuntimeError, SyntaxError, ValueError):
        for hint in filter(None, _hints(outcome, job, snapshot)):
            hints[hint] = None
            if len(hints) == _MOST_HINTS:
                break
    return outcome._replace(hints=tuple(hints))


def _hints(outcome: QueryOutcome, job: QueryJob, snapshot: Snapshot) -> Iterator[str]:
    found = emptiness(outcome.rest, BY_SUFFIX[outcome.format], outcome.form)
    if found is Emptiness.NOT_EMPTY:
        return
    query = parse(job.text, PREFIXES, snapshot.iri("/sparql"), max_nesting=len(job.text))
    if query.select.limit == 0 or (found is Emptiness.ZEROS and not _only_counts(query)):
        return
    # What is only OPTIONAL can leave a count at 0, or a template without triples.
    with_optional = found is Emptiness.ZEROS or query.form == "CONSTRUCT"
    groups = list(needs_of(query.select, with_optional=with_optional))
    yield from _about_query(query, job, groups, Lookout(snapshot, SECONDS))


def _about_query(query: Query, job: QueryJob, groups: list[Needs], lookout: Lookout) -> Iterator[str]:
    default, named = _dataset(query, job)
    yield from _about_graphs([*default, *named], groups, lookout)
    yield from _about_dataset(default, named, groups)
    if query.form == "DESCRIBE":
        yield from _about_iris(list(query.select.projection or ()), lookout)
    for needs in groups:
        graphs = [needs.graph[1:-1]] if needs.graph else default
        yield from _about_group(needs, [graph for graph in graphs if graph in lookout.graphs], lookout)


def _only_counts(query: Query) -> bool:
    select = query.select
    made = [column.expression for column in select.projection or () if isinstance(column, Bind)]
    counts = any(isinstance(node, Aggregate) and node.name == "COUNT" for node in walk(*made))
    return counts and not select.group_by


def _dataset(query: Query, job: QueryJob) -> tuple[list[str], list[str]]:
    if job.default_graphs or job.named_graphs:
        return list(job.default_graphs), list(job.named_graphs)
    default = [iri[1:-1] for keyword, iri in query.dataset if keyword == "FROM"]
    named = [iri[1:-1] for keyword, iri in query.dataset if keyword != "FROM"]
    return default, named


def _about_graphs(dataset: list[str], groups: list[Needs], lookout: Lookout) -> Iterator[str]:
    in_patterns = [needs.graph[1:-1] for needs in groups if needs.graph.startswith("<")]
    for graph in dataset + in_patterns:
        yield names.about_graph(graph, lookout)


def _about_dataset(default: list[str], named: list[str], groups: list[Needs]) -> Iterator[str]:
    if default and not named and any(needs.graph for needs in groups):
        yield "With FROM alone, GRAPH has no graphs to match. Name them with FROM NAMED."
    if named and not default and any(needs.triples and not needs.graph for needs in groups):
        yield "With FROM NAMED alone, a pattern outside GRAPH matches nothing. Add FROM."


def _about_group(needs: Needs, graphs: list[str], lookout: Lookout) -> Iterator[str]:
    """Joins cost the most to look into, so they are left for when nothing else is amiss."""
    is_explained = False
    for hint in filter(None, _about_terms(needs, graphs, lookout)):
        is_explained = True
        yield hint
    if not is_explained:
        yield from joins.about_joins(needs.triples, lookout)


def _about_terms(needs: Needs, graphs: list[str], lookout: Lookout) -> Iterator[str]:
    for triple in needs.triples:
        yield from _about_triple(triple, graphs, lookout)
    compared = set()
    for left, operator, constant in needs.comparisons:
        if hint := _about_comparison(left, operator, constant, needs.triples, lookout):
            compared.add(left)
            yield hint
    for variable, terms in needs.choices:
        if variable not in compared and len(terms) <= _MOST_CHOICES:
            yield from _about_choice(variable, terms, needs.triples, graphs, lookout)


def _about_triple(triple: Triple, graphs: list[str], lookout: Lookout) -> list[str]:
    lookout.check_time()
    plain = list(steps(triple))
    hints = [_about_names(step, graphs, lookout) for step in plain]
    is_class = any(step.predicate == TYPE and step.object == triple.object for step in plain)
    hints += _about_iris([triple.subject] if is_class else [triple.subject, triple.object], lookout)
    if not any(hints):
        hints = [_about_ends(step, lookout) for step in plain]
        # One of several alternatives may well match nothing.
        if getattr(triple.predicate, "operator", "") == "|" and not all(hints):
            return []
    return list(filter(None, hints))


def _about_names(step: Triple, graphs: list[str], lookout: Lookout) -> str:
    if step.predicate == TYPE and is_iri(step.object):
        return names.about_class(step.object[1:-1], graphs, lookout)
    if is_iri(step.predicate):
        return names.about_property(str(step.predicate)[1:-1], graphs, lookout)
    return ""


def _about_iris(terms: list[object], lookout: Lookout) -> list[str]:
    nodes = map(node_of, terms)
    return [names.about_iri(node, lookout) for node in nodes if isinstance(node, NamedNode)]


def _about_ends(step: Triple, lookout: Lookout) -> str:
    subject, predicate, value = nodes_of(step)
    if isinstance(predicate, Literal):
        return ""
    hint = values.about_value(predicate, value, lookout) if value is not None else ""
    if not hint and isinstance(subject, NamedNode) and predicate:
        return joins.about_subject(subject, predicate, lookout)
    return hint


def _about_comparison(
    left: object, operator: str, constant: str, triples: list[Triple], lookout: Lookout
) -> str:
    is_language = isinstance(left, Call) and left.name == "LANG"
    variable = left.arguments[0] if isinstance(left, Call) and is_language else left
    predicates = [node_of(triple.predicate) for triple in triples if triple.object == variable]
    literal = node_of(constant)
    if not (predicates and isinstance(predicates[0], NamedNode) and isinstance(literal, Literal)):
        return ""
    if not is_language:
        return values.about_comparison(predicates[0], literal, lookout)
    tag = literal.value.lower() if operator == "LANGMATCHES" else literal.value
    return values.about_language(predicates[0], tag, lookout)


def _about_choice(
    variable: str, terms: list[str], triples: list[Triple], graphs: list[str], lookout: Lookout
) -> Iterator[str]:
    """Only if none of the terms will do."""
    for triple in triples:
        places = [name for name in ("subject", "predicate", "object") if getattr(triple, name) == variable]
        if not places:
            continue
        filled = [replace(triple, **dict.fromkeys(places, term)) for term in terms]
        hints = [_about_triple(one, graphs, lookout) for one in filled]
        if all(hints):
            yield from (found[0] for found in hints)
