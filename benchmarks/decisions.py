"""What one curator's decision costs on a source of 12,000 records, against mapping the whole source again.

python -m benchmarks.decisions WORK [--release PYTHON]

With --release, an earlier release's interpreter builds the site and makes the same decisions on its own copy.
"""

import argparse
import csv
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

from benchmarks.corpus import DATA, VOCABULARIES, Maker, write_page
from ordito.sdk import Site
from ordito.store.ledger.pending import queue_source
from ordito.store.site import SiteFolder

_SOURCE = "library-a"
_RECORDS = 12_000
# The rows of the review sheet that are decided.
_ROWS = (1, 100)
# Prints the seconds of one call. The first, which changes nothing, pays for the imports.
_TIMED_CALL = """
import sys, time
from ordito.sdk import Site
site, idle, sheet = sys.argv[1:]
Site(site).apply_review(idle)
print(flush=True)
input()
began = time.monotonic()
Site(site).apply_review(sheet)
print(time.monotonic() - began)
"""


def command(python: str, site: Path, *arguments: object) -> float:
    """Returns the seconds that it took."""
    began = time.monotonic()
    words = [python, "-P", "-m", "ordito.cli", *map(str, arguments), "--site", str(site)]
    subprocess.run(words, check=True, capture_output=True)
    return time.monotonic() - began


def build(python: str, site: Path) -> None:
    if not site.exists():
        for name, file in VOCABULARIES.items():
            command(python, site, "vocab", "load", name, DATA / file)
    if _SOURCE not in SiteFolder(site).settings().sources:
        records = site.parent.absolute() / "records.xml"
        write_page(records, Maker(_SOURCE, seed=1), range(_RECORDS))
        command(python, site, "harvest", records, "--name", _SOURCE)


def write_decision(file: Path, row: dict[str, str], answer: str) -> Path:
    with file.open("w", encoding="utf-8", newline="") as sheet:
        writer = csv.DictWriter(sheet, row)
        writer.writeheader()
        writer.writerow(row | {"decision": answer})
    return file


def queue_whole_source(site: Path) -> None:
    with SiteFolder(site).writing("benchmark") as ledger:
        queue_source(ledger, _SOURCE)


def one_round(python: str, site: Path, row: dict[str, str], *, whole: bool = False) -> tuple[float, float]:
    """Seconds to decide by a call, and to take it back by the command."""
    decide = write_decision(site.parent / "decide.csv", row, "1")
    undo = write_decision(site.parent / "undo.csv", row, "undo")
    words = [python, "-P", "-c", _TIMED_CALL, site, undo, decide]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        process.stdout.readline()
        if whole:
            queue_whole_source(site)
        call = float(process.communicate("\n")[0])
    if whole:
        queue_whole_source(site)
    return call, command(python, site, "review", "--apply", undo)


def rows_to_decide(site: Path) -> list[dict[str, str]]:
    sheet = site.parent / "review.csv"
    Site(site).write_review(sheet, _SOURCE, limit=max(_ROWS), force=True)
    with sheet.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    return [rows[number - 1] for number in _ROWS]


def report(rounds: dict[str, list[tuple[float, float]]], baseline: str) -> None:
    medians = {
        name: [statistics.median(part) for part in zip(*times, strict=True)] for name, times in rounds.items()
    }
    base_call, base_command = medians[baseline]
    print("| | Call, seconds | Ratio | Command, seconds | Ratio |\n|---|--:|--:|--:|--:|")
    for name, (call, whole) in medians.items():
        print(f"| {name} | {call:.2f} | {call / base_call:.2f} | {whole:.2f} | {whole / base_command:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("--release", metavar="PYTHON")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    site, released = arguments.work / "decisions", arguments.work / "decisions-released"
    if arguments.release:
        build(arguments.release, released)
        if not site.exists():
            shutil.copytree(released, site)
    build(sys.executable, site)
    Site(site).publish()

    rows = rows_to_decide(site)
    rounds: dict[str, list[tuple[float, float]]] = {}
    for _ in range(arguments.rounds):
        for number, row in zip(_ROWS, rows, strict=True):
            name = f"Row {number} of the sheet, in {row['records']} records"
            rounds.setdefault(name, []).append(one_round(sys.executable, site, row))
        baseline = "The whole source"
        rounds.setdefault(baseline, []).append(one_round(sys.executable, site, rows[-1], whole=True))
        if arguments.release:
            baseline = "The release"
            rounds.setdefault(baseline, []).append(one_round(arguments.release, released, rows[-1]))
    report(rounds, baseline)


if __name__ == "__main__":
    main()
