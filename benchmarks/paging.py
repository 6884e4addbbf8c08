"""The cost of the first, middle and last page of an OAI-PMH list, in CPU time and without HTTP.

python -m benchmarks.paging --site DIR
"""

import argparse
import statistics
import time
from pathlib import Path

from ordito.api.oai.arguments import ListRequest
from ordito.api.oai.repository import SiteRepository
from ordito.store.snapshot.current import Snapshots
from ordito.store.snapshot.reading import Snapshot

ROUNDS = 15


def measure(snapshot: Snapshot, prefix: str) -> None:
    settings = snapshot.manifest.settings
    repository, last, size = (
        SiteRepository(snapshot, settings),
        snapshot.manifest.last_change,
        settings.provider.page_size,
    )
    places = {"first": 0, "middle": last // 2, "last": max(last - size, 0)}
    seconds: dict[str, list[float]] = {name: [] for name in places}
    lengths = {}
    for _ in range(ROUNDS):
        for name, after in places.items():
            began = time.process_time()
            page = repository.page(ListRequest(prefix, after=after, cursor=after), headers_only=False)
            seconds[name].append(time.process_time() - began)
            lengths[name] = len(page.entries)
    medians = {name: statistics.median(times) for name, times in seconds.items()}
    print(f"{prefix}, {snapshot.search.records.searcher.num_docs:,} records, median of {ROUNDS}")
    for name, median in medians.items():
        print(
            f"  {name:<7}{lengths[name]:>5} records{median * 1000:>8.1f} ms{median / medians['first']:>7.2f}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--site", type=Path, required=True)
    parser.add_argument("--prefix", action="append", help="by default oai_dc")
    arguments = parser.parse_args()
    for prefix in arguments.prefix or ["oai_dc"]:
        measure(Snapshots(arguments.site).open(), prefix)


if __name__ == "__main__":
    main()
