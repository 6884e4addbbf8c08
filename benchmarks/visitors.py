"""How often a search, as a visitor types it, has the wanted record among its first three results.

    python -m benchmarks.visitors --site DIR

DIR is the example site. The searches in visitors.tsv and their wanted records are model-labelled.
A record is named by its Italian title, and by a word of its maker where two have the same title.
"""

import argparse
import csv
from collections import Counter
from pathlib import Path

from tests.portal.visitor import Visitor

SEARCHES = Path(__file__).with_suffix(".tsv")
_FIRST = 3


def read_searches(file: Path) -> list[dict[str, str]]:
    with file.open(encoding="utf-8", newline="") as rows:
        return list(csv.DictReader(rows, delimiter="\t", restval="", quoting=csv.QUOTE_NONE))


def is_wanted(result: dict, search: dict[str, str]) -> bool:
    return result["title"] == search["title"] and search["maker"] in " ".join(result["creators"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", type=Path, required=True)
    parser.add_argument("--searches", type=Path, default=SEARCHES)
    arguments = parser.parse_args()
    visitor = Visitor(arguments.site)
    asked, found = Counter(), Counter()
    for search in read_searches(arguments.searches):
        results = visitor.search(q=search["typed"], size=_FIRST, lang="it")["results"]
        asked[search["kind"]] += 1
        if any(is_wanted(result, search) for result in results):
            found[search["kind"]] += 1
        else:
            print(f"missed: {search['typed']} gave {[result['title'] for result in results]}")
    for kind in asked:
        print(f"{kind}: {found[kind]} of {asked[kind]}")
    share = found.total() / asked.total()
    print(f"{found.total()} of {asked.total()} among the first three: {share:.1%} (target 95%)")


if __name__ == "__main__":
    main()
