"""A seeded part of `python -m benchmarks.translations`."""

from collections import Counter

import pytest

from tests.columns.generated import verdicts


@pytest.mark.parametrize(("seed", "is_incremental"), [(0, False), (1, True)])
def test_the_columns_answer_as_oxigraph_does(seed, is_incremental, tmp_path):
    found = list(verdicts(seed, 200, tmp_path))
    assert [(text, verdict) for text, verdict in found if verdict.startswith(("differs", "failed"))] == []
    assert Counter(verdict for _, verdict in found)["same"] > 120
    assert (tmp_path / "now" / "removed-quads.parquet").exists() == is_incremental
