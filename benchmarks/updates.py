"""The cost of 100 changed records on a large site, beside the same on a small one.

python -m benchmarks.updates WORK --records 10000 1000000
"""

import argparse
import statistics
import time
from pathlib import Path

from benchmarks.corpus import Maker, write_page
from benchmarks.sites import existing_site
from ordito.sdk import pipeline
from ordito.store.site import SiteFolder

_CHANGED = range(1000, 1100)


def update(site: SiteFolder, turn: int) -> tuple[float, int]:
    """The records are a source of their own, and parts of collections in the largest source."""
    file = site.path / "changing.xml"
    write_page(file, Maker("museum-a", seed=100 + turn), _CHANGED)
    text = file.read_text(encoding="utf-8").replace("<identifier>oai:museum-a", "<identifier>oai:changing")
    file.write_text(text, encoding="utf-8")
    began = time.monotonic()
    done = pipeline.add_source(site, "changing", str(file), pipeline.Options())
    return time.monotonic() - began, done.publication.updated


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("--records", type=int, nargs=2, default=[10_000, 100_000])
    parser.add_argument("--rounds", type=int, default=15)
    arguments = parser.parse_args()
    sites = {records: SiteFolder(existing_site(arguments.work, records)) for records in arguments.records}
    times: dict[int, list[float]] = {records: [] for records in sites}
    for turn in range(arguments.rounds + 1):
        for records, site in sites.items():
            seconds, updated = update(site, turn)
            if turn:  # the first creates them
                assert updated >= len(_CHANGED)
                times[records].append(seconds)
    print("| Records on the site | Median seconds | Slowest |\n|--:|--:|--:|")
    for records, site in sites.items():
        print(f"| {records:,} | {statistics.median(times[records]):.2f} | {max(times[records]):.2f} |")
        pipeline.drop_source(site, "changing")
    small, large = (statistics.median(one) for one in times.values())
    print(f"\nRatio of the medians: {large / small:.2f}")


if __name__ == "__main__":
    main()
