"""What one curator's decision costs on a source of 12,000 records, against mapping the whole source again.

python -m benchmarks.decisions WORK [--release PYTHON]

With --release, an earlier release's interpreter builds the site and makes the same decisions on its own copy.
"""

import argparse
import csv
import os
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
# Prints the seconds and CPU seconds of one call. The first, which changes nothing, pays for the imports.
# It is the command's function, since the first release's SDK has no review.
_TIMED_CALL = """
import contextlib, os, pathlib, sys, time
from ordito.cli.review import review
site, idle, sheet = map(pathlib.Path, sys.argv[1:])
def apply(file):
    with open(os.devnull, "w") as nowhere, contextlib.redirect_stdout(nowhere):
        review(apply=file, site=site)
apply(idle)
print(flush=True)
input()
began, cpu = time.monotonic(), sum(os.times()[:4])
apply(sheet)
print(time.monotonic() - began, sum(os.times()[:4]) - cpu)
"""


def command(python: str, site: Path, *arguments: object) -> list[float]:
    """Returns the seconds that it took, and the CPU seconds."""
    began, cpu = time.monotonic(), sum(os.times()[:4])
    words = [python, "-P", "-m", "ordito.cli", *map(str, arguments), "--site", str(site)]
    subprocess.run(words, check=True, capture_output=True)
    return [time.monotonic() - began, sum(os.times()[:4]) - cpu]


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


def one_round(python: str, site: Path, row: dict[str, str], *, whole: bool = False) -> list[float]:
    """Seconds and CPU seconds: to decide by a call, and to take it back by the command."""
    decide = write_decision(site.parent / "decide.csv", row, "1")
    undo = write_decision(site.parent / "undo.csv", row, "undo")
    words = [python, "-P", "-c", _TIMED_CALL, site, undo, decide]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        process.stdout.readline()
        if whole:
            queue_whole_source(site)
        call = [float(number) for number in process.communicate("\n")[0].split()]
    if whole:
        queue_whole_source(site)
    return call + command(python, site, "review", "--apply", undo)


def rows_to_decide(site: Path) -> list[dict[str, str]]:
    sheet = site.parent / "review.csv"
    Site(site).write_review(sheet, _SOURCE, limit=max(_ROWS), force=True)
    with sheet.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    return [rows[number - 1] for number in _ROWS]


def report(rounds: dict[str, list[list[float]]], baseline: str) -> None:
    medians = {}
    for name, times in rounds.items():
        medians[name] = [statistics.median(column) for column in zip(*times, strict=True)]
    print("| Seconds (ratio) | Call | Call, CPU | Command | Command, CPU |\n|---|--:|--:|--:|--:|")
    for name, seconds in medians.items():
        cells = [
            f"{own:.2f} ({own / base:.2f})" for own, base in zip(seconds, medians[baseline], strict=True)
        ]
        print(f"| {name} | {' | '.join(cells)} |")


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
    command(sys.executable, site, "publish")

    rows = rows_to_decide(site)
    rounds: dict[str, list[list[float]]] = {}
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
