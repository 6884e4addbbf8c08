"""Generated queries on the columns and on Oxigraph, which must give the same answers.

python -m benchmarks.translations --queries 100000
"""

import argparse
import sys
import tempfile
from collections import Counter
from pathlib import Path

from tests.columns.generated import verdicts

QUERIES_PER_GRAPH = 250


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("--queries", type=int, default=100_000)
    options.add_argument("--seed", type=int, default=0, help="that of the first graph")
    arguments = options.parse_args()
    counts: Counter[str] = Counter()
    for seed, done in enumerate(range(0, arguments.queries, QUERIES_PER_GRAPH), arguments.seed):
        with tempfile.TemporaryDirectory() as folder:
            for text, verdict in verdicts(
                seed, min(QUERIES_PER_GRAPH, arguments.queries - done), Path(folder)
            ):
                counts[verdict.partition(":")[0]] += 1
                if verdict.startswith(("differs", "failed")):
                    print(f"Seed {seed}, {verdict}\n{text}\n", flush=True)
    for verdict, count in counts.most_common():
        print(f"{count:8,} {verdict}")
    return 1 if counts["differs"] or counts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
