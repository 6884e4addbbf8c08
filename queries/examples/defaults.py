"""Defaults that suit the site. Those written in an example stay if the site has data for them."""

import re
from collections import Counter
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

from pyoxigraph import NamedNode, QuerySolutions

from ...ontology.namespaces import PREFIXES, compact
from ...store.snapshot.reading import Snapshot
from ..syntax.parser import parse
from ..syntax.writer import write
from ..text.hits import with_hits
from . import Example, example, examples

# Each step keeps only this many rows, so choosing takes about as long on a site of any size.
_MOST_ROWS = 1000
_MOST_NESTING = 50

_fitted: WeakKeyDictionary[Snapshot, dict[str, Example]] = WeakKeyDictionary()


def examples_for(snapshot: Snapshot) -> dict[str, Example]:
    return {name: example_for(snapshot, name) for name in examples()}


def example_for(snapshot: Snapshot, name: str) -> Example:
    fitted = _fitted.setdefault(snapshot, {})
    if name not in fitted:
        fitted[name] = _fit(example(name), snapshot)
    return fitted[name]


def _fit(written: Example, snapshot: Snapshot) -> Example:
    if not written.sample:
        return written
    needs = replace(written, template=_in_steps(written.needs or written.sample))
    if next(_rows(needs.query(snapshot.base_url), snapshot), None) is not None:
        return written
    text = _in_steps(written.sample)
    names = list(dict.fromkeys(re.findall(r"\$(\w+)", text)))
    # To SPARQL, $artist is a variable like ?artist.
    found = Counter(tuple(_as_value(row[name], snapshot) for name in names) for row in _rows(text, snapshot))
    if not found:
        return written
    commonest = min(found, key=lambda values: (-found[values], values))
    parameters = dict(written.parameters)
    for name, value in zip(names, commonest, strict=True):
        parameters[name] = parameters[name]._replace(default=value)
    return replace(written, parameters=parameters)


def _in_steps(patterns: tuple[str, ...]) -> str:
    text = f"SELECT * {{ {patterns[0]} }} LIMIT {_MOST_ROWS}"
    for pattern in patterns[1:]:
        text = f"SELECT * {{ {{ {text} }} LATERAL {{ {pattern} }} }} LIMIT {_MOST_ROWS}"
    return text


def _rows(text: str, snapshot: Snapshot) -> QuerySolutions:
    if "text:query" in text:
        query, _ = with_hits(parse(text, PREFIXES, None, _MOST_NESTING), snapshot, False)
        text = write(query)
    rows = snapshot.store.query(text, prefixes=PREFIXES, use_default_graph_as_union=True)
    assert isinstance(rows, QuerySolutions)
    return rows


def _as_value(term: Any, snapshot: Snapshot) -> str:
    """As a person would give it."""
    return compact(snapshot.path(term.value)) if isinstance(term, NamedNode) else str(term.value)
