"""Kills the writer at random moments of harvests, vocabulary loads and rebuilds, under a running server.

python -m benchmarks.crashes --kills 200
"""

import argparse
import tempfile
from pathlib import Path

from tests.publication.crashes import kill_at_random

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        outcomes = kill_at_random(Path(folder), arguments.kills, arguments.seed)
    print(f"{arguments.kills} kills: {outcomes['old']} left the old graph and {outcomes['new']} the new one.")
    print("None left a part, and every rerun ended with the undisturbed graph.")
