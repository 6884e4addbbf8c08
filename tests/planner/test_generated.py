"""Generated queries give the same answers with the planner as without it."""

import os
from collections import Counter
from random import Random

import pytest

from ordito.queries.planner import classes, counts, joins, stars
from tests.planner.generator import Generator, quads
from tests.planner.stores import UNPLANNED, MemorySnapshot, answer, both, unordered

SEEDS = int(os.environ.get("ORDITO_PLANNER_SEEDS", "12"))
QUERIES_PER_SEED = 250
RULES = [
    "Joined in this order",
    "(by hashing)",
    "OPTIONAL by hashing",
    "MINUS row by row",
    "NOT EXISTS by hashing",
    "values that FILTER allows ?y",
    "values that FILTER allows ?a",
    "?a ?b ?c from the snapshot's statistics",
    "rdf:type ?b from the snapshot's statistics",
    "/p> ?b from the snapshot's statistics",
    "Aggregated by",
    "groups within the LIMIT",
    "Left out",
    "Sorted first",
    "in order instead of sorting",
]


def compare(snapshot, query):
    """Returns the notes, if the query had an answer that could have been wrong."""
    prepared, ours, bare = both(snapshot, query.text)
    check(snapshot, query, prepared, ours, bare)
    return prepared.notes if (bare[1] if isinstance(bare, tuple) else bare) else ()


def check(snapshot, query, prepared, ours, bare):
    shown = f"{query.text}\n\n{prepared.text}"
    if query.slice:
        # Which of several tied rows fall within a LIMIT is the engine's choice.
        everything = answer(snapshot, query.unsliced, UNPLANNED)[1]
        assert (ours[0], len(ours[1])) == (bare[0], len(bare[1])), shown
        assert Counter(ours[1]) <= Counter(everything[1]), shown
    else:
        assert unordered(ours) == unordered(bare), shown
    if query.keys:
        places = [bare[0].index(key[1:]) for key in query.keys if key[1:] in bare[0]]
        ours_sorted, bare_sorted = ([[row[at] for at in places] for row in rows] for _, rows in (ours, bare))
        assert ours_sorted == bare_sorted, shown


def check_seed(seed, patch):
    random = Random(seed)
    # The graph is tiny. Moving the thresholds brings out the plans that a large one would get.
    patch.setattr(joins, "_FEW_ROWS", [0, 0, 200][seed % 3])
    patch.setattr(classes, "_MANY_ROWS", 0)
    patch.setattr(counts, "_ROWS_PER_VALUE", [0, 20][seed % 4 == 3])
    patch.setattr(stars, "_FEW_THINGS", 1)
    patch.setattr(stars, "_FEW_TO_SORT", 0)
    patch.setattr("ordito.queries.planner.narrowing.SCAN", [0.045, 0.001][seed % 2])
    patch.setattr("ordito.queries.planner.estimates.SCAN", [0.045, 2][seed % 2])
    snapshot, generator = MemorySnapshot(quads(random)), Generator(random)
    return [" ".join(compare(snapshot, generator.query())) for _ in range(QUERIES_PER_SEED)]


def test_answers_are_the_same_and_every_rule_is_exercised():
    with pytest.MonkeyPatch.context() as patch:
        notes = [note for seed in range(SEEDS) for note in check_seed(seed, patch)]
    used = {rule: sum(rule in note for note in notes) for rule in RULES}
    assert min(used.values()) >= 3, used
