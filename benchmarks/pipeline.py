"""From files to a linked, searchable, published snapshot, beside a bare bulk load and the usual script.

    python -m benchmarks.pipeline WORK --records 100000 1000000

The sites stay in WORK for the other benchmarks. Peers run at the first size only.
"""

import argparse
import shutil
import statistics
import sys
import time
from pathlib import Path

from pyoxigraph import NamedNode, RdfFormat, serialize

from benchmarks.sites import Cost, build_site, measured, megabytes
from ordito.store.snapshot.current import Snapshots
from tests.serving import ordito

_LOAD = "import sys, pyoxigraph; pyoxigraph.Store(sys.argv[1]).bulk_load(path=sys.argv[2])"


def bare_load(site: Path, scratch: Path) -> Cost:
    """Of the quads that the harvest added, that is, without the vocabularies."""
    snapshot = Snapshots(site).open()
    with (scratch / "output.nq").open("wb") as file:
        for graph in snapshot.statistics.graphs:
            if "/graph/vocab/" not in graph:
                serialize(
                    snapshot.store.quads_for_pattern(None, None, None, NamedNode(graph)),
                    file,
                    RdfFormat.N_QUADS,
                )
    return measured([sys.executable, "-c", _LOAD, scratch / "bare", scratch / "output.nq"])


def peers(work: Path, site: Path, records: int) -> dict[str, Cost]:
    scratch = work / "peers"
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir()
    script = [sys.executable, "-m", "benchmarks.script", work / f"corpus-{records}", scratch / "script"]
    costs = {"Bare bulk load of Ordito's output": bare_load(site, scratch), "The script": measured(script)}
    shutil.rmtree(scratch)
    return costs


def help_seconds() -> float:
    times = []
    for _ in range(11):
        began = time.monotonic()
        ordito("--help")
        times.append(time.monotonic() - began)
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("--records", type=int, nargs="+", default=[100_000])
    arguments = parser.parse_args()
    print("| Work | Records | Seconds | Records/s | CPU seconds | Stolen | Peak MB (resident) | ÷ first |")
    print("|---" + "|--:" * 7 + "|")
    first = 0.0
    sizes = []
    for records in arguments.records:
        site, cost = build_site(arguments.work, records)
        costs = {"Ordito": cost}
        if not first:
            first = cost.seconds
            costs.update(peers(arguments.work, site, records))
        for name, one in costs.items():
            figures = f"{one.seconds:.1f} | {records / one.seconds:,.0f} | {one.cpu_seconds:,.0f}"
            figures += f" | {one.stolen:.0%} | {one.memory:,.0f} ({one.resident:,.0f})"
            print(f"| {name} | {records:,} | {figures} | {one.seconds / first:.2f} |", flush=True)
        snapshot = Snapshots(site).open()
        sizes.append(
            f"{records:,} records: {snapshot.statistics.triples:,} triples; "
            f"snapshot {megabytes(snapshot.folder):,.0f} MB; "
            f"ledger {(site / 'ledger.sqlite').stat().st_size / 1e6:,.0f} MB"
        )
    print("", *sizes, f"ordito --help: {help_seconds():.2f} s (median of 11)", sep="\n")


if __name__ == "__main__":
    main()
