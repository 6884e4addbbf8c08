"""Italian materials as links to AAT, and how often the right concept is among five suggestions.

python -m benchmarks.suggestions [--data FOLDER] [--editions FOLDER] [--errors tuning|held-out]
"""

import argparse
import csv
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from ordito.ontology.namespaces import AAT
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition
from ordito.vocabularies.matching import Linker
from ordito.vocabularies.matching.notations import parse_notation, split_notations
from ordito.vocabularies.matching.ranking import MOST_SUGGESTIONS
from ordito.vocabularies.model import Field, Mention

from .linking import DATA, HALVES

# ICCD's thesaurus is left out: its mappings are the answers for its finds.
FILES = {
    "aat": "aat/aat-en.DERIVED.ttl.xz",
    "iconclass": "iconclass/data",
    "unesco": "unesco/unesco-thesaurus-2021-04.ttl.xz",
    "eurovoc": "eurovoc/eurovoc-2021-en-it-fr.DERIVED.ttl.xz",
    "pico": "pico/thesaurus_4.3.0.skos.xml",
}


class Task(NamedTuple):
    title: str
    file: str
    value_column: str
    answer_column: str
    vocabulary: str
    field: Field
    lang: str = "it"


MATERIALS = Task(
    "Italian materials to AAT",
    "linking/materials-it-aat.MODEL-LABELLED.tsv",
    "term",
    "acceptable_aat_ids",
    "aat",
    "material",
)
SUBJECTS = Task(
    "Zeri's subjects to ICONCLASS",
    "gold/iconclass/zeri-subjects-it.tsv",
    "subject",
    "notation",
    "iconclass",
    "subject",
)
TYPES = Task("Zeri's types to AAT", "gold/aat/zeri-types-it.tsv", "term", "aat_id", "aat", "type")
FINDS = TYPES._replace(title="ICCD's finds to AAT", file="gold/aat/iccd-reperti-it.tsv")
TITLES = SUBJECTS._replace(
    title="English titles to ICONCLASS", file="gold/iconclass/frick-pmc-titles-en.tsv", lang="en"
)


class Answered(NamedTuple):
    value: str
    gold: frozenset[str]
    given: list[str]

    @property
    def half(self) -> str:
        return HALVES[crc32(self.value.encode()) % 2]

    @property
    def right(self) -> int:
        return len(self.gold.intersection(self.given))


def questions(data: Path, task: Task) -> Iterator[tuple[Mention, frozenset[str]]]:
    """Each row's value, and the concepts of which any is right."""
    with (data / task.file).open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            answer = row[task.answer_column]
            if task.vocabulary == "aat":
                gold = {AAT + number for number in answer.split()}
            else:
                gold = {notation.uri for notation in map(parse_notation, split_notations(answer)) if notation}
            yield Mention(row[task.value_column], task.field, task.lang, task.vocabulary), frozenset(gold)


def linked(linker: Linker, data: Path, task: Task) -> Iterator[Answered]:
    for mention, gold in questions(data, task):
        yield Answered(mention.text, gold, [link.concept for link in linker.match(mention).links])


def suggested(linker: Linker, data: Path, task: Task) -> Iterator[Answered]:
    for mention, gold in questions(data, task):
        candidates = linker.candidates(mention, MOST_SUGGESTIONS)
        yield Answered(mention.text, gold, [link.concept for link in candidates])


def share_found(rows: list[Answered]) -> str:
    return f"{sum(row.right > 0 for row in rows) / len(rows):.3f}"


def precision_and_recall(rows: list[Answered]) -> str:
    precision = sum(row.right for row in rows) / max(sum(len(row.given) for row in rows), 1)
    return f"{precision:.3f} / {share_found(rows)}"


def _print_errors(linker: Linker, rows: list[Answered]) -> None:
    def named(uri: str) -> str:
        concept = linker.concept(uri)
        return f"{uri.rpartition('/')[2]} {concept.label('it')[:40] if concept else '(absent)'}"

    for row in rows:
        if not row.right:
            given, gold = ("; ".join(map(named, uris)) for uris in (row.given, sorted(row.gold)))
            print(f"  {row.value} -> {given} GOLD {gold}")


def report(linker: Linker, data: Path, errors: str | None) -> None:
    measures = [
        ("as links: precision / recall", linked, precision_and_recall, (MATERIALS, TYPES, FINDS)),
        ("right among five", suggested, share_found, (SUBJECTS, TYPES, FINDS, TITLES)),
    ]
    for heading, answer, figure, tasks in measures:
        print(f"\n| {heading} | rows | all | tuning half | held-out half |\n|---|--:|---|---|---|")
        for task in tasks:
            rows = list(answer(linker, data, task))
            halves = {half: [row for row in rows if row.half == half] for half in HALVES}
            print(f"| {task.title} | {len(rows):,} |", " | ".join(map(figure, (rows, *halves.values()))), "|")
            if errors:
                _print_errors(linker, halves[errors])


def open_editions(data: Path, folder: Path) -> Vocabularies:
    """Editions already in `folder` are used again."""
    paths = []
    for name, file in FILES.items():
        kept = sorted(folder.glob(f"{name}-*.sqlite"))
        paths.append(kept[0] if kept else build_edition(name, [data / "vocabularies" / file], folder, folder))
    return Vocabularies(paths)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=DATA, help="holds gold/, linking/ and vocabularies/")
    parser.add_argument("--editions", type=Path, help="keep the loaded vocabularies here between runs")
    parser.add_argument("--errors", choices=HALVES, help="list the misses of one half")
    arguments = parser.parse_args()
    if not (arguments.data / "gold").is_dir():
        parser.error(f"{arguments.data} has no gold folder: name the data with --data")
    with (
        tempfile.TemporaryDirectory() as scratch,
        closing(open_editions(arguments.data, arguments.editions or Path(scratch))) as vocabularies,
    ):
        report(Linker(vocabularies), arguments.data, arguments.errors)


if __name__ == "__main__":
    main()
