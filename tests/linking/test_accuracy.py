"""The matcher against cataloguers' own links. benchmarks/linking.py has the whole table."""

from contextlib import closing

import pytest

from benchmarks.linking import FILES, GOLD, accuracy, linked_ball_players, linked_rows
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition

TARGETS = {"ulan/moma": (0.988, 0.94), "ulan/met": (0.99, 0.87), "ulan/zeri-it": (0.975, 0.80)}


@pytest.fixture(scope="module")
def ulan(data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("ulan")
    edition = build_edition("ulan", [data / "vocabularies" / FILES["ulan"]], folder, folder)
    with closing(Vocabularies([edition])) as opened:
        yield opened


@pytest.mark.parametrize("gold", [gold for gold in GOLD if gold.file in TARGETS], ids=lambda gold: gold.file)
def test_names_reach_their_targets(ulan, data, gold):
    precision, recall = accuracy(list(linked_rows(ulan, data, gold)))
    assert precision >= TARGETS[gold.file][0]
    assert recall >= TARGETS[gold.file][1]


def test_ball_players_are_not_artists(ulan, data):
    linked = linked_ball_players(ulan, data)
    assert sum(linked) <= 0.002 * len(linked)
