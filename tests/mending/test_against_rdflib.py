"""Seeded queries of the mended kinds get the answers of rdflib, which shares no code with Oxigraph."""

from contextlib import suppress
from random import Random

import pytest
from rdflib import Dataset

from tests.mending.asking import ENGINES, HERE, PROLOGUE, snapshot_of

THINGS = [f":n{n}" for n in range(6)]
NUMBERS = ["-3", "0", "2", "10", "0.5", "2.25"]


def trig(random):
    """No triple is in two graphs, and :up has no circles, on which rdflib repeats itself."""
    choices = {":p": THINGS, ":q": THINGS[:3], ":size": NUMBERS, "a": [":A", ":B"]}
    triples = {
        f"{random.choice(THINGS)} {predicate} {random.choice(values)}"
        for predicate, values in choices.items()
        for _ in range(6)
    }
    triples |= {f":n{n} :up :n{random.randrange(n)}" for n in range(1, 6)}
    return "".join(f"{random.choice([':g', ':h'])} {{ {triple} . }}\n" for triple in sorted(triples))


def query(random):
    pick = random.choice
    path = pick([":p|:q", "(:p|:q)/:up", "^(:q|:up)", ":p/(:q|^:p)", ":p|:q/:up", "!(:size|a)"])
    rows = pick([f"?a {path} ?b", "?a a ?b", f"?a :p ?x . {pick([*THINGS, ':absent'])} :up* ?b"])
    sizes = f"{rows} OPTIONAL {{ {pick(['?a', '?b'])} :size ?s }}"
    aggregates = ["MIN(?s)", "MAX(?s)", "SUM(?s)", "AVG(?s)", "COUNT(?s)", "STRLEN(GROUP_CONCAT(?b))"]
    total = f"({pick(aggregates)} AS ?n)"
    return pick(
        [
            f"SELECT ?a ?b {{ {rows} }}",
            f"SELECT {total} {{ {sizes} }}",
            f"SELECT ?a {total} {{ {sizes} }} GROUP BY ?a",
            f"SELECT ?a (?s / {pick([3, 7, 0.7])} * {pick(NUMBERS)} AS ?n) {{ ?a :size ?s }}",
            f"SELECT ?g ?n {{ GRAPH ?g {{ SELECT (COUNT(*) AS ?n) {{ ?a {path} ?b }} }} }}",
            f"SELECT ?g ?a {{ GRAPH ?g {{ ?a :p ?b MINUS {{ {pick(['?a', '?x'])} :q ?y }} }} }}",
        ]
    )


def rounded(word):
    """The engines keep different numbers of decimal places."""
    with suppress(ValueError):
        return str(round(float(word), 9) + 0)
    return word


def comparable(rows):
    return sorted([rounded(word) for word in row] for row in rows)


@pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")
@pytest.mark.parametrize("seed", range(3))
def test_the_answers_are_rdflibs(seed, tmp_path):
    random = Random(seed)
    data = trig(random)
    snapshot = snapshot_of(data, tmp_path)
    referee = Dataset(default_union=True)
    referee.parse(data=PROLOGUE + data, format="trig")
    for text in [query(random) for _ in range(25)]:
        rows = referee.query(PROLOGUE + text)
        table = [[row.get(name, "-").replace(HERE, ":") for name in rows.vars] for row in rows.bindings]
        for engine, ask in ENGINES.items():
            assert comparable(row.split() for row in ask(snapshot, text)) == comparable(table), (engine, text)
