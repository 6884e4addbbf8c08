"""How many catalogued dates get a range, and how those ranges compare with the cataloguers' own.

python -m benchmarks.dates [FOLDER] [--misses]
"""

import argparse
import csv
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from ordito.ontology.dates import is_undated, year_range

GOLD = Path(__file__).resolve().parents[2] / "shared" / "data" / "gold" / "dates"


@dataclass(frozen=True)
class Score:
    rows: int
    unread: list[str]
    # The text, our range and the cataloguer's, for the rows that have both.
    pairs: list[tuple[str, tuple[int, int], tuple[int, int]]]

    @property
    def read(self) -> float:
        return 1 - len(self.unread) / self.rows

    @property
    def apart(self) -> list[tuple[str, tuple[int, int], tuple[int, int]]]:
        return [(text, a, b) for text, a, b in self.pairs if a[1] < b[0] or b[1] < a[0]]

    @property
    def overlap(self) -> float:
        return 1 - len(self.apart) / len(self.pairs)

    @property
    def median_widths(self) -> tuple[float, float]:
        return median(a[1] - a[0] for _, a, _ in self.pairs), median(b[1] - b[0] for _, _, b in self.pairs)


def score(*files: Path) -> Score:
    rows: list[dict[str, str]] = []
    for path in files:
        with path.open(encoding="utf-8", newline="") as file:
            rows += csv.DictReader(file, delimiter="\t")
    unread, pairs = [], []
    for row in rows:
        ours = year_range(row["text"])
        if ours is None:
            unread.append(row["text"])
        elif row.get("begin") and row.get("end"):
            first, last = sorted((int(row["begin"]), int(row["end"])))
            pairs.append((row["text"], ours, (first, last)))
    return Score(len(rows), unread, pairs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=GOLD, help="TSV files: text, begin, end")
    parser.add_argument("--misses", action="store_true", help="list the rows unread or not overlapping")
    arguments = parser.parse_args()
    files = sorted(arguments.folder.glob("*.tsv"))
    if not files:
        parser.error(f"{arguments.folder} holds no .tsv file")
    started = time.process_time()
    rows = score(*files).rows
    print(f"{rows / (time.process_time() - started):,.0f} rows a CPU-second, from an empty cache")
    for path in files:
        result = score(path)
        undated = sum(map(is_undated, result.unread))
        line = f"{path.name}: {result.rows} rows, {result.read:.1%} get a range, {undated} say undated"
        if result.pairs:
            ours, theirs = result.median_widths
            line += f"; {result.overlap:.1%} of {len(result.pairs)} overlap"
            line += f"; median width {ours:g}, theirs {theirs:g}"
        print(line)
        if arguments.misses:
            for miss in (*(text for text in result.unread if not is_undated(text)), *result.apart):
                print("   ", miss)


if __name__ == "__main__":
    main()
